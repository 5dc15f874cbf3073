"""When a matrix counts as symmetric."""

import numpy as np
import pytest
from helpers.files import links_of, noted
from scipy.io import mmwrite
from scipy.sparse import coo_array

import fiedlerlab as fl
from fiedlerlab.core.networks.conversion import as_network


def symmetric(size=6):
    upper = np.triu(np.random.default_rng(1).uniform(0.1, 2, (size, size)), 1)
    return upper + upper.T


@pytest.mark.parametrize("precision", [np.float32, np.float64])
@pytest.mark.parametrize("held_as", [np.asarray, np.float64, coo_array])
@pytest.mark.parametrize("directed", [None, False])
def test_a_last_bit_neither_directs_a_matrix_nor_doubles_it(precision, held_as, directed):
    matrix = symmetric().astype(precision)
    matrix += np.triu(np.spacing(matrix), 1)
    network = as_network(held_as(matrix), weighted=True, directed=directed)
    assert not network.directed
    assert network.adjacency.toarray() == pytest.approx(symmetric(), rel=1e-6)


def test_a_last_written_digit_is_rounding_too():
    matrix = symmetric().round(5)
    matrix[0, 1] = round(matrix[0, 1] + 1e-5, 5)
    assert not as_network(matrix, weighted=True).directed


@pytest.mark.parametrize(
    "matrix",
    [
        symmetric() * (1 + 1e-7 * np.tri(6)),
        [[0, 1, 2], [1.001, 0, 2], [2, 2, 0]],
        [[0, 10**8], [10**8 + 1, 0]],
        [[0, 1e9, 1e-9], [1e9, 0, 1], [0, 1, 0]],
    ],
)
def test_a_difference_beyond_the_precision_is_a_direction(matrix):
    assert as_network(matrix, weighted=True).directed


def test_repeated_entries_add_up_before_symmetry_is_judged():
    matrix = coo_array(([1, 1, 2], ([0, 0, 1], [1, 1, 0])))
    network = as_network(matrix, weighted=True)
    assert (links_of(network), network.notes) == ("0-1:2", ())


@pytest.mark.parametrize(
    ("matrix", "links", "note"),
    [
        ([[0, 2, 0], [3, 0, 4], [0, 4, 0]], "0-1:5 1-2:4", "added up the two directions"),
        ([[0, 2, 0], [2.02, 0, 4], [0, 4, 0]], "0-1:2.01 1-2:4", "took the mean"),
    ],
)
def test_a_directed_matrix_taken_as_undirected(matrix, links, note):
    network = as_network(matrix, weighted=True, directed=False)
    assert links_of(network) == links
    assert noted(network, note)


@pytest.mark.parametrize(
    ("rows", "columns", "times"),
    [
        ([0, 0, 1, 1, 1, 2], [1, 1, 0, 0, 2, 1], [2, 4, 2, 4, 5, 5]),  # two circuits
        ([0, 1, 1], [1, 0, 2], [2, 4, 5]),  # two directions that differ
    ],
)
def test_entries_are_inverted_before_they_are_added_up(rows, columns, times, tmp_path):
    matrix = coo_array((np.array(times, float), (rows, columns)), shape=(3, 3))
    mmwrite(tmp_path / "times.mtx", matrix, symmetry="general")
    options = {"directed": False, "invert_weights": True}
    for read in (as_network(matrix, **options), fl.read_network(tmp_path / "times.mtx", **options)):
        assert read.links.weights == pytest.approx([1 / 2 + 1 / 4, 1 / 5])


def test_a_bad_weight_to_invert_names_the_option_that_asked_for_it(tmp_path):
    (tmp_path / "times.csv").write_text("source,target,weight\na,b,2\nb,c,-1\n")
    with pytest.raises(fl.InputError, match="pass invert_weights=False to ignore them"):
        fl.read_network(tmp_path / "times.csv", invert_weights=True)
    with pytest.raises(fl.InputError, match="pass invert_weights=False to ignore them"):
        fl.connectivity([("a", "b", 2), ("b", "c", -1)], invert_weights=True)
