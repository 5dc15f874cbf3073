import networkx as nx
import numpy as np
import pytest
from helpers.sample_plans import AWKWARD, dense_laplacian, plan_for, random_graph

from fiedlerlab.core.errors import InputError
from fiedlerlab.core.explaining.spectrum_history import spectrum_history

UNDIRECTED = {name: graph for name, graph in AWKWARD.items() if not graph.is_directed()} | {
    "weighted": random_graph(0, weighted=True),
    "sparse path": nx.connected_watts_strogatz_graph(450, 4, 0.05, seed=0),
}


@pytest.mark.parametrize("name", UNDIRECTED)
def test_each_row_is_the_low_end_of_that_steps_spectrum(name):
    plan = plan_for(UNDIRECTED[name], 3, weighted=True)
    history = spectrum_history(plan, 0)
    assert history.steps == tuple(range(len(plan.steps) + 1))
    for step, row in zip(history.steps, history.eigenvalues, strict=True):
        expected = np.linalg.eigvalsh(dense_laplacian(plan, step))[1:7]
        assert row == pytest.approx(expected, rel=1e-4, abs=1e-10)


def test_a_long_plan_is_thinned_but_keeps_the_step_asked_for():
    plan = plan_for(nx.path_graph(15), 70)
    history = spectrum_history(plan, 38, count=2)
    assert len(history.steps) <= 62
    assert {0, 38, 70} <= set(history.steps)
    assert history.after == pytest.approx(np.linalg.eigvalsh(dense_laplacian(plan, 38))[1:3])


@pytest.mark.parametrize("seed", range(3))
def test_a_directed_network_gives_its_whole_spectrum_before_and_after(seed):
    plan = plan_for(random_graph(seed, directed=True, weighted=True), 4, weighted=True)
    history = spectrum_history(plan, 2)
    assert (history.steps, history.complete) == ((0, 2), True)
    for step, found in [(0, history.before), (2, history.after)]:
        assert found == pytest.approx(np.sort(np.linalg.eigvals(dense_laplacian(plan, step)))[1:])


def test_a_large_directed_network_gives_its_slowest_modes():
    history = spectrum_history(plan_for(nx.cycle_graph(900, nx.DiGraph)))
    angles = 2 * np.pi * np.repeat([1, 2, 3], 2) / 900
    assert not history.complete
    assert history.after.real == pytest.approx(1 - np.cos(angles))
    assert abs(history.after.imag) == pytest.approx(np.sin(angles))


def test_no_eigenvalues_is_refused():
    with pytest.raises(InputError, match="1 or more"):
        spectrum_history(plan_for(nx.path_graph(4)), count=0)
