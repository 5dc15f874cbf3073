"""A large network must never cost an array with a place for each pair of nodes."""

import tracemalloc

import pytest
from helpers import digraphs
from scipy.sparse import block_diag

import fiedlerlab as fl
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.strategies import default_comparison


@pytest.mark.slow
@pytest.mark.parametrize("directed", [False, True])
def test_no_strategy_builds_a_square_array_for_a_large_network(directed):
    with_island = block_diag([digraphs.streets(10_000, seed=2), [[0]]], format="csr")
    network = as_network(with_island, directed=directed, component="all")
    tracemalloc.start()
    try:
        for name in default_comparison(network)[0]:
            assert fl.add_links(network, 1 + (name == "smooth"), name, max_new_per_node=1).steps
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < network.node_count**2  # not even one byte for each pair
