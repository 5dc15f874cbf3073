import networkx as nx
import numpy as np
import oracles
import pytest

import fiedlerlab as fl
from fiedlerlab.core.bounds import Bound
from fiedlerlab.core.ceilings import relaxation
from fiedlerlab.core.ceilings.ceiling import ceiling
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.settings import Settings
from fiedlerlab.core.support.monitor import Monitor, Stopped, watched_by


@pytest.mark.parametrize("seed", range(48))
def test_never_below_the_brute_force_optimum(seed):
    random = np.random.default_rng(seed)
    weighted, listed, limited, scattered = (bool(seed >> bit & 1) for bit in range(4))
    a = oracles.adjacency(oracles.random_graph(seed, 7, density=0.35, weighted=weighted), weighted)
    if scattered:
        a[:2, 2:] = a[2:, :2] = 0
    absent = random.permutation(oracles.absent(a, False)).tolist()
    forbid, allowed = (
        absent[:2],
        [(*link, random.uniform(0.2, 4) if listed else 1) for link in absent[2:]],
    )
    k, limit = int(random.integers(1, 4)), 1 if limited else None

    plan = fl.add_links(
        a,
        k,
        "fiedler",
        weighted=True,
        component="all",
        bound=True,
        forbid=forbid,
        candidates=allowed if listed else None,
        max_new_per_node=limit,
        effort=[0.003, 0.1, 0.3][seed % 3],
    )
    assert plan.upper_bound >= oracles.best_mu(a, allowed, k, max_new=limit) - 1e-14


@pytest.mark.parametrize("seed", range(6))
def test_holds_when_the_search_sees_only_a_few_nodes_and_modes(monkeypatch, seed):
    for name, value in (("_NODES", 4), ("_CHECKED_NODES", 3 + seed), ("_MODES", 3)):
        monkeypatch.setattr(relaxation, name, value)
    a = oracles.adjacency(oracles.random_graph(seed, 10))
    network = as_network(a)
    assert ceiling(Problem(network, 2, settings=Settings(effort=0.1))) >= oracles.best_mu(
        a, oracles.absent(a, False), 2
    )


@pytest.mark.parametrize(("k", "semidefinite_optimum"), [(5, 1.3789), (20, 2.9344)])
def test_close_to_the_semidefinite_optimum(k, semidefinite_optimum):
    assert ceiling(Problem(as_network(nx.karate_club_graph()), k)) <= 1.05 * semidefinite_optimum


def test_a_stop_gives_no_ceiling_rather_than_a_loose_one():
    monitor = Monitor()
    monitor.stop.set()
    with watched_by(monitor), pytest.raises(Stopped):
        ceiling(Problem(as_network(nx.path_graph(8)), 2))


@pytest.mark.parametrize(
    ("graph", "k", "optimum"),
    [
        (nx.star_graph(6), 2, 1),
        (nx.complete_graph(4), 3, 4),
        (nx.path_graph(3), 0, 1),
        (nx.empty_graph(5), 3, 0),
    ],
)
def test_is_tight_where_the_optimum_is_plain(graph, k, optimum):
    assert fl.add_links(graph, k, component="all", bound=True).upper_bound == pytest.approx(optimum)


@pytest.mark.slow
def test_large_networks_get_one_too():
    plan = fl.add_links(nx.grid_2d_graph(80, 40), 3, bound=True, effort=0.1)
    assert plan.mu <= plan.upper_bound <= 4 * plan.mu


def test_a_directed_network_gets_a_note_instead():
    plan = fl.add_links(nx.cycle_graph(5, nx.DiGraph), 1, bound=True)
    assert (plan.upper_bound, plan.notes) == (None, ("no ceiling is known for a directed network",))


def test_the_words_round_down():
    problem = Problem(as_network(nx.path_graph(3)), 1)
    assert Bound(problem, 1.0).standing(0.799) == "at least 79% of the best possible"
    assert Bound(problem, 1.0 + 2e-10).standing(1.0) == "the best possible"


def test_a_kept_link_may_be_stronger_than_any_on_offer():
    plan = fl.add_links(
        nx.path_graph(6),
        1,
        keep=[
            (0, 5, 50.0),
        ],
        bound=True,
    )
    assert plan.mu <= plan.upper_bound
    plan = fl.add_links(
        nx.star_graph(4), 3, keep=[(1, 2, 9.0), (3, 4, 9.0), (2, 3, 9.0)], bound=True
    )
    assert plan.upper_bound == pytest.approx(plan.mu)
