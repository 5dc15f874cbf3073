"""Links that are kept for any step, and the proofs and ceilings that assume them."""

import json
import pickle
from dataclasses import replace

import networkx as nx
import pytest
from helpers.files import FIXTURES
from helpers.small_problems import small_problem

import fiedlerlab as fl
from fiedlerlab.cli import main
from fiedlerlab.core.ceilings.ceiling import ceiling
from fiedlerlab.core.greedy import GreedyLoop
from fiedlerlab.core.strategies import STRATEGIES


@pytest.fixture(scope="module")
def karate():
    return fl.read_network("example:karate")


@pytest.mark.parametrize("seed", range(24))
def test_every_strategy_leaves_room_for_a_link_that_is_kept_for_the_last_step(seed):
    small = small_problem(seed, directed=seed % 6 == 5)
    kept, problem = small.any_link(), small.problem
    for name, strategy in STRATEGIES.items():
        if kept and strategy.suits(problem.network):
            plan = small.plan(name, given=kept, given_steps=(problem.k,))
            assert plan.added_links[-1] == kept[0], name
            assert small.fits(list(map(small.key, plan.added_links))), name
            if name == "optimal":
                best = small.optimum(kept)
                assert (plan.optimal, plan.mu) == (True, pytest.approx(best, rel=1e-6, abs=1e-9))
                assert ceiling(plan.problem) >= best - 1e-9


def test_a_greedy_strategy_picks_its_earlier_links_again(karate):
    free = fl.add_links(karate, 4, "fiedler")
    plan = fl.add_links(karate, 4, "fiedler", keep=[("12", "34"), ("1", "15")], keep_at=[4, 3])
    assert plan.links == [*free.links[:2], ("1", "15"), ("12", "34")]
    assert plan.kept == plan.links[2:]
    assert free.kept == []


def test_a_resumed_run_still_holds_a_link_that_is_kept_for_later(karate):
    whole = fl.add_links(karate, 5, "batched", keep=[("12", "34")], keep_at=[4])
    loop = GreedyLoop(whole.problem, "batched", done=whole.added_links[:2])
    assert [addition.link for addition in loop] == list(whole.added_links)


@pytest.mark.parametrize("steps", [[], [1, 2], [0], [3], [1.5], "1"])
def test_steps_that_a_kept_link_cannot_take_are_refused(karate, steps):
    with pytest.raises(fl.InputError, match="step of its own from 1 to 2: pass keep_at="):
        fl.add_links(karate, 2, keep=[("12", "34")], keep_at=steps)


def test_a_ceiling_names_the_kept_links_that_it_assumes(tmp_path, capsys):
    (tmp_path / "keep.csv").write_text("source,target,weight\n2,5,0.5\n")
    free = ["add", "example:karate", "-k", "1", "--bound"]
    keeping = [*free, "--keep", str(tmp_path / "keep.csv")]

    def output(*words):
        assert main(list(words)) == 0
        return capsys.readouterr().out

    claim = "ceiling 0.490254: smooth reaches the best possible that holds the kept links (2 – 5)"
    assert output(*keeping).splitlines()[-1][:13] == claim[:13]
    assert output(*keeping).splitlines()[-1][16:] == claim[16:]
    assert json.loads(output(*keeping, "--json"))["kept"] == [["2", "5"]]
    assert "kept" not in output(*free)
    run = json.loads(output(*free, "--json"))
    assert (run["kept"], run["upper_bound"] > 0.6376) == ([], True)


def test_the_exports_and_a_notebook_name_the_kept_links_of_a_proof(karate, tmp_path):
    plan = fl.add_links(karate, 2, "optimal", keep=[("17", "30")])
    for name in ("plan.graphml", "plan.html"):
        fl.save(plan, tmp_path / name)
    facts = nx.read_graphml(tmp_path / "plan.graphml").graph
    assert (facts["fiedlerlab_optimal"], facts["fiedlerlab_kept"]) == (True, '[["17", "30"]]')
    for text in ((tmp_path / "plan.html").read_text("utf-8"), plan._repr_html_()):
        assert "up to 2 links that holds the kept links (17 – 30) does better" in text


def test_a_report_draws_no_optimum_of_one_problem_under_the_curve_of_another(karate, tmp_path):
    proved = fl.add_links(karate, 1, "optimal")

    def report(k):
        fl.save([proved, fl.add_links(karate, k, seed=3)], tmp_path / "report.html")
        return (tmp_path / "report.html").read_text("utf-8")

    same, different = report(1), report(4)
    assert ("optimum 0.6376" in same, "different problems" in same) == (True, False)
    assert ("optimum 0.6376" in different, "different problems" in different) == (False, True)
    assert "% of the proved optimum" not in different


def test_a_copy_without_some_of_the_proved_links_is_not_called_optimal():
    plan = fl.add_links(nx.path_graph(6), 2, "optimal")
    assert replace(plan, notes=("a copy",)).optimal
    assert not replace(plan, steps=plan.steps[:1]).optimal


def test_a_copy_with_more_links_or_another_network_loses_its_proof(karate):
    plan = fl.add_links(karate, 1, "optimal")
    longer = replace(plan, steps=fl.add_links(karate, 4).steps)
    moved = replace(plan, network=fl.read_network("example:karate", weighted=True))
    for copy in (longer, moved):
        assert (copy.optimal, copy.upper_bound) == (False, None)
        assert "optimum" not in [curve.name for curve in fl.plot([plan, copy]).data]
    assert replace(plan, network=fl.read_network("example:karate")).optimal


@pytest.mark.parametrize(("weight", "applies"), [(0.5, True), (1, True), (100, False)])
def test_a_proof_does_not_cover_a_kept_link_that_is_stronger_than_those_on_offer(
    karate, weight, applies
):
    proved = fl.add_links(karate, 1, "optimal")
    keeping = fl.add_links(karate, 1, keep=[("17", "30", weight)])
    assert (keeping.mu <= proved.upper_bound) == applies
    assert ("optimum" in [curve.name for curve in fl.plot([proved, keeping]).data]) == applies


def test_a_plan_for_an_exported_network_does_not_inherit_its_proof(tmp_path):
    fl.save(fl.add_links(nx.path_graph(6), 1, "optimal"), tmp_path / "first.graphml")
    first = fl.read_network(tmp_path / "first.graphml")
    assert first.graph_attributes["fiedlerlab_optimal"]
    assert not fl.add_links(first, 1, "random").to_networkx().graph


def test_a_proved_plan_that_the_second_release_pickled(tmp_path):
    plan = pickle.loads((FIXTURES / "release-43c1698" / "plan.pickle").read_bytes())
    assert (plan.links, plan.kept, plan.optimal) == ([("a", "c"), ("a", "f")], [("a", "c")], True)
    assert (plan.given, plan.upper_bound) == (((0, 2, 1.0),), pytest.approx(1, rel=1e-6))
    assert plan.to_networkx().number_of_edges() == 7
    fl.save(replace(plan, notes=()), tmp_path / "report.html")
    assert "holds the kept links (a – c)" in (tmp_path / "report.html").read_text("utf-8")
