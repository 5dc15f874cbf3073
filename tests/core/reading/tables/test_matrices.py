"""Adjacency matrices as tables, and workbooks."""

import numpy as np
import pytest
from helpers.files import links_of, network_of, noted, sheet_rows, workbook, workbook_parts, zipped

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
        (",e1,e2,e3\nann,0,1,1\nbob,1,0,1\ncy,1,1,0", "same labels"),
        (",a,b,c\na,0,1,1\nb,1,0,oops\nc,1,1,0", "line 3: 'oops' is not a number"),
        ("who,a,b,c,note\na,0,5,7,hi\nb,5,0,2,ho\nc,7,2,0,ha", "a column too many"),
        (",0,1,2\n0,1,2,1\n1,2,3,2\n2,3,1,2", "matrix, or links under a row index"),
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


def test_workbook_numbers_are_names_without_a_decimal_point():
    rows = [["Roads"], [], ["From", "To", "Km"], [1, 2, 1.125], [2, "007", 3]]
    data = zipped(workbook_parts({"Sheet1": sheet_rows(rows, first_row=3, first_column="C")}))
    assert links_of(network_of(data, weighted=True)) == "007-2:3 1-2:1.125"


def test_a_workbook_refusal_names_the_row_as_excel_does():
    rows = sheet_rows([["from", "to", "weight"], ["a", "b", -1]], first_row=4)
    with pytest.raises(InputError, match="row 5: weight -1 is negative"):
        network_of(zipped(workbook_parts({"Sheet1": rows})), weighted=True)


@pytest.mark.parametrize("name", ["Edges", "Sheet3"])
def test_the_sheet_of_links_is_found(name):
    sheets = {
        "Intro": [["Welcome"]],
        "Nodes": [["Id", "Label"], [1, "Ann"]],
        name: [[1, 2], [2, 3]],
    }
    network = network_of(workbook(**sheets))
    assert links_of(network) == "2-3 2-Ann"
    assert noted(network, f"read the sheet '{name}', one of 3")


def test_a_matrix_in_a_workbook():
    rows = [[None, "a", "b"], ["a", None, 1], ["b", 1, None]]
    data = zipped(workbook_parts({"Sheet1": sheet_rows(rows, first_row=2, first_column="B")}))
    assert links_of(network_of(data)) == "a-b"


def test_an_empty_workbook_is_refused():
    with pytest.raises(InputError, match="is empty"):
        network_of(workbook(Sheet1=[]))
