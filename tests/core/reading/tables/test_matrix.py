"""Adjacency matrices as tables."""

import numpy as np
import pytest
from helpers.files import links_of, network_of

from fiedlerlab import InputError


@pytest.mark.parametrize(
    ("text", "links"),
    [
        (",a,b,c\na,0,1,0\nb,1,0,2\nc,0,2,0", "a-b b-c:2"),
        ("from/to,a,b,c\na,0,1,0\nb,0,0,2\nc,0,0,0", "a>b b>c:2"),
        (",a,b,c\nc,0,2,0\na,0,1,0\nb,1,0,2", "a-b b-c:2"),
        ("Title\n\ta\tb\tc\na\t-\tx\t\nb\tx\t-\tx\nc\t\tx\t-", "a-b b-c"),
        ("a b c\na 0 1 0\nb 1 0 2\nc 0 2 0", "a-b b-c:2"),
        ("a,b,c\n0,1,0\n1,0,2\n0,2,0", "a-b b-c:2"),
        ("a,0,1,0\nb,1,0,2\nc,0,2,0", "a-b b-c:2"),
        ("0 1 0\n1 0 2\n0 2 0", "1-2 2-3:2"),
        ("0.0e+00 1.5e+00 0.0e+00\n1.5e+00 0.0e+00 0.0e+00\n0 0 0", "1-2:1.5"),
        ('"","X1","X2","X3"\n"1",0,1,0\n"2",1,0,2\n"3",0,2,0', "1-2 2-3:2"),
        (",0,1,2\n0,0,1,0\n1,1,0,2\n2,0,2,0", "0-1 1-2:2"),
        (",a,b\na,0,2\nb,3,0", "a>b:2 b>a:3"),
        (",u,v,w\nu,0,1,0\nv,1,0,1\nw,0,1,0", "u-v v-w"),
        (",source,target,x\nsource,0,1,0\ntarget,1,0,1\nx,0,1,0", "source-target target-x"),
        (
            ",Room A,Room B,Hall\nRoom A,0,1,0\nRoom B,1,0,1\nHall,0,1,0",
            "Hall-Room B Room A-Room B",
        ),
        ("1,0.5,0.2\n0.5,1,0.3\n0.2,0.3,1", "1-2:0.5 1-3:0.2 2-3:0.3"),
        ("2.5,0.5,0.2\n0.5,1.5,0.3\n0.2,0.3,4", "1-2:0.5 1-3:0.2 2-3:0.3"),
        (",0.5,0.2\n0.5,,0.3\n0.2,0.3,", "1-2:0.5 1-3:0.2 2-3:0.3"),
        ("NA 5 2\n5 NA 3\n2 3 NA", "1-2:5 1-3:2 2-3:3"),
        (",a,b,c\na,inf,1,0\nb,1,inf,2\nc,0,2,-1", "a-b b-c:2"),
        ("NaN,0.5,0.2\n0.5,1,0.3\n0.2,0.3,1", "1-2:0.5 1-3:0.2 2-3:0.3"),
        (
            "left,right,a,b,c\n0,1,0,0,0\n1,0,2,0,0\n0,2,0,0,0\n0,0,0,0,1\n0,0,0,1,0",
            "a-right:2 b-c left-right",
        ),
        ("[[0, 1, 0], [1, 0, 2], [0, 2, 0]]", "1-2 2-3:2"),
        ("Town A,Town B,Town C\n0,2,0\n2,0,4\n0,4,0", "Town A-Town B:2 Town B-Town C:4"),
        ("0 2.5\n2.5 0", "1-2:2.5"),
        (",2,,5\n,,3,\n,,,4\n,,,", "1>2:2 1>4:5 2>3:3 3>4:4"),
        (",,\n2,,\n,3,", "2>1:2 3>2:3"),
        ("0,0,1,0\n1,1,0,2\n2,0,2,0", "0-1 1-2:2"),
        ("0,2,3,4,5\n2,0,1,0,0\n3,1,0,1,0\n4,0,1,0,1\n5,0,0,1,0", "2-3 3-4 4-5"),
        ("0,11,12,13,14\n11,0,5,0,0\n12,5,0,1,0\n13,0,1,0,2\n14,0,0,2,0", "11-12:5 12-13 13-14:2"),
        ("NaN,7,9\n7,0,2\n9,2,0", "7-9:2"),
        (",a,b,c,Sum\na,0,1,0,1\nb,1,0,2,3\nc,0,2,0,2", "a-b b-c:2"),
        (",a,b,c\na,0,1,0\nb,1,0,2\nc,0,2,0\nTotal,1,3,2", "a-b b-c:2"),
        (",a,b,c,Σ\na,0,1,0,1\nb,1,0,2,3\nc,0,2,0,2\nΣ,1,3,2,6", "a-b b-c:2"),
        (
            "Sum of w,Column Labels\nRow Labels,a,b,Grand Total\na,,2,2\nb,3,,3\nGrand Total,3,2,5",
            "a>b:2 b>a:3",
        ),
        (",a,b,Total\na,0,1,4\nb,1,0,0\nTotal,4,0,0", "Total-a:4 a-b"),
        ("to,a,b,c\nfrom,,,\na,0,1,0\nb,1,0,2\nc,0,2,0", "a-b b-c:2"),
        (",,n,n,s\n,,a,b,c\nn,a,0,1,0\nn,b,1,0,2\ns,c,0,2,0", "a-b b-c:2"),
        ("source,target,weight\n0,1,1\n1,0,1\n1,1,0", "0-1"),
    ],
)
def test_matrices(text, links):
    assert links_of(network_of(text, weighted=True, component="all")) == links


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("0 1 0 0\n1 0 1 0\n0 1 0 1", "not square"),
        (",a,b,c\na,0,1,1\nb,1,0,1", "same labels"),
        ("node,1,2,3,4\n1,0,1,0,1\n2,1,0,1,0\n3,0,1,0,1", "no row is called '4'"),
        (",e1,e2,e3\nann,0,1,1\nbob,1,0,1\ncy,1,1,0", "same labels"),
        (",a,b,c\na,0,1,1\nb,1,0,oops\nc,1,1,0", "line 3: 'oops' is not a number"),
        (",a,b,c\n,kg,kg,kg\na,0,2,0\nb,2,0,3\nc,0,3,0", "same labels"),
        ("a,b,c,d\n0,2,0,1\n2,0,3,0\n0,3,0,5", "not square"),
        ("who,a,b,c,note\na,0,5,7,hi\nb,5,0,2,ho\nc,7,2,0,ha", "no row is called 'note'"),
        ("0,1,2,3,4\n1,0,1,2,3\n2,1,0,1,2\n3,2,1,0,1\n4,3,2,1,0", "labels or weights"),
        (",a,b,All\na,0,2,1\nb,4,0,2\nAll,2,1,1.5", "may hold totals"),
        ("0,1,inf\n1,0,2\ninf,2,0", "line 1: 'inf' is not a number"),
        (",,n,n,n\n,,a,b,c\nn,a,0,1,0\nn,b,1,0,2\nn,c,0,2,0\ns,d,1,1,1", "not square"),
        (",0,1,2\n0,1,2,1\n1,2,3,2\n2,3,1,2", "matrix, or links"),
        (",Total,a,b,c\nTotal,6,1,3,2\na,1,0,1,0\nb,3,1,0,2\nc,2,0,2,0", "'Total', hold totals"),
        ("a,,,,\nb,0.3,,,\nc,0.1,0.5,,\nd,0.2,0.4,0.6,", "one triangle of a matrix"),
        ("0 1 2 3\n1 2 3\n2 3\n3", "adjacency list"),
        ("0\n1 0\n0 2 0\n0 0 3 0\n1 0 0 1 0", "one triangle of a matrix"),
        ("0.5,0.1,0.2,0.7\n0.3,0.4,0.6\n0.8,0.9\n0.25", "one triangle of a matrix"),
    ],
)
def test_a_doubtful_matrix_is_not_read_as_a_list(text, words):
    with pytest.raises(InputError, match=words):
        network_of(text)


def test_chosen_columns_make_a_square_an_edge_list():
    assert links_of(network_of("0,1,2\n1,2,0\n2,0,0", columns=(1, 2))) == "0-1 0-2 1-2"


@pytest.mark.parametrize("seed", range(24))
def test_random_matrices_read_back(seed):
    random = np.random.default_rng(seed)
    size = [3, 4, 5, 9, 40, 230][seed % 6]
    matrix = random.integers(1, 9, (size, size)) * (random.random((size, size)) < 3 / size)
    np.fill_diagonal(matrix, 0)
    matrix[0, 1] = 9
    rows = matrix.astype(str).tolist()
    labels = [f"n{node}" for node in range(size)]
    if seed // 6 % 2:
        rows = [[label, *row] for label, row in zip(labels, rows, strict=True)]
    if seed // 12:
        rows.insert(0, [""] * (len(rows[0]) - size) + labels)
    network = network_of("\n".join(map(",".join, rows)), weighted=True, component="all")
    assert np.array_equal(network.adjacency.toarray(), matrix)


@pytest.mark.parametrize(("header", "nodes"), [(True, 4), (False, 5)])
def test_the_header_settles_whether_numbers_are_labels(header, nodes):
    text = "\n".join(",".join(str(abs(i - j)) for j in range(5)) for i in range(5))
    assert network_of(text, header=header).node_count == nodes


def test_a_matrix_has_no_repeated_links_to_report():
    network = network_of("0,0.3,0\n0.3000000000000001,0,1\n0,1,0", weighted=True)
    assert network.notes == (
        "took the matrix as symmetric, which it is but for rounding",
        "read the table as an adjacency matrix",
    )


def test_a_laplacian_is_called_one():
    with pytest.raises(InputError, match=r"line 1: weight -1 is negative.*Laplacian"):
        network_of("1,-1,0\n-1,2,-1\n0,-1,1", weighted=True)


def test_labels_that_sound_like_the_ends_of_links_still_head_a_matrix():
    network = network_of("St A,St B,Hall\n0,0.5,0\n0.5,0,1.5\n0,1.5,0", weighted=True)
    assert links_of(network) == "Hall-St B:1.5 St A-St B:0.5"


def test_any_whole_numbers_may_label_the_rows_of_a_square_with_an_empty_diagonal():
    network = network_of("17 0 6 0 0\n23 6 0 2 0\n40 0 2 0 1\n41 0 0 1 0", weighted=True)
    assert links_of(network) == "17-23:6 23-40:2 40-41"
