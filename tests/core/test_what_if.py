import networkx as nx
import oracles
import pytest

import fiedlerlab as fl
from fiedlerlab.core.constraints.link_lists import link_lists
from fiedlerlab.core.greedy import GreedyLoop
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.links import Link
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.settings import Settings
from fiedlerlab.core.what_if import runners_up, try_link, z_after


def test_an_own_link_gets_the_exact_mu_and_its_listed_weight():
    network = as_network(nx.path_graph(6))
    problem = Problem(network, 3, link_lists(network, [(0, 5), (1, 4, 2.5)]))
    step = try_link(problem, [Link(0, 5)], Link(4, 1))
    a = oracles.added(oracles.adjacency(nx.cycle_graph(6)), [(1, 4, 2.5)], False)
    assert (step.weight, step.mu) == (2.5, pytest.approx(oracles.mu(a)))


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ((2, 2), "two different"),
        ((1, 2), "already"),
        ((0, 3), "limit"),
        ((1, 3), "forbidden"),
        ((2, 4), "candidates"),
    ],
)
def test_an_own_link_obeys_the_constraints(link, cause):
    network = as_network(nx.path_graph(6))
    problem = Problem(
        network, 3, link_lists(network, [(0, 5)], [(3, 1)]), settings=Settings(max_new_per_node=1)
    )
    with pytest.raises(fl.InputError, match=cause):
        try_link(problem, [Link(0, 5)], Link(*link))


def test_the_runners_up_of_exact_are_the_next_best_links():
    a = oracles.adjacency(oracles.random_graph(4, weighted=True), weighted=True)
    problem = Problem(as_network(a, weighted=True), 1)
    (move,) = GreedyLoop(problem, "exact")
    ranked = sorted(
        oracles.mu(oracles.added(a, [link], False)) for link in oracles.absent(a, False)
    )
    found = [step.mu for _, step in runners_up(problem, "exact", [], move.link)]
    assert found == pytest.approx(ranked[-2:-5:-1])


def test_z_is_recomputed_as_the_run_gave_it():
    problem = Problem(fl.read_network("example:karate"), 4)
    moves = list(loop := GreedyLoop(problem, "fiedler"))
    first, *later = z_after(problem, [move.link for move in moves])
    assert first == pytest.approx(loop.start.z)
    for z, move in zip(later, moves, strict=True):
        assert z == pytest.approx(move.z)
