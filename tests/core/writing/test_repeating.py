import html
import json
import re
import shlex

import networkx as nx
import pytest

import fiedlerlab as fl
from fiedlerlab.cli import main
from fiedlerlab.core.comparison import run_strategies
from fiedlerlab.core.constraints.link_lists import link_lists
from fiedlerlab.core.networks.links import Link
from fiedlerlab.core.problem import Problem
from fiedlerlab.core.reading import ReadOptions
from fiedlerlab.core.settings import Settings
from fiedlerlab.core.writing.provenance import InputFiles, Results
from fiedlerlab.core.writing.repeating import recipe


def test_the_commands_repeat_an_edited_comparison(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my net.csv").write_text('=a,b,2\nb,"c,d",1\n"c,d",e,3\ne,f,1\nf,g,1\n')
    options = ReadOptions(header=False, weighted=True)
    network = fl.read_network("my net.csv", **vars(options))
    lists = link_lists(network, forbid=[("=a", "g")])
    problem = Problem(network, 4, lists, (Link(0, 2),), Settings(seed=5, max_new_per_node=2))
    further = problem.with_kept({2: Link(0, 2), 4: Link(3, 5)})
    plans = run_strategies(further, ["exact"])[0] + run_strategies(problem, ["random", "degree"])[0]
    origin = InputFiles("my net.csv", options, {"forbid": "outdated.csv"})

    lines, attachments = recipe(Results(plans, origin, list(lists.forbidden)))
    for listing in attachments:
        (tmp_path / listing.name).write_text(listing.text)
    runs = []
    for line in lines:
        assert main([*shlex.split(line)[1:], "--json"]) == 0
        found = json.loads(capsys.readouterr().out)
        runs += found.get("runs", [found])
    assert [[(s["source"], s["target"]) for s in run["steps"]] for run in runs] == [
        plan.links for plan in plans
    ]
    assert [run["mu"] for run in runs] == pytest.approx([plan.mu for plan in plans])


def test_the_command_repeats_kept_links_whose_steps_are_not_in_the_order_of_their_file(
    tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "keep.csv").write_text("source,target\n12,34\n1,15\n")
    words = "add example:karate -k 4 --keep keep.csv --keep-at 4 2 -o"
    assert main([*words.split(), "first.csv"]) == main([*words.split(), "report.html"]) == 0
    report = (tmp_path / "report.html").read_text("utf-8")
    line, listed = (html.unescape(text) for text in re.findall(r"(?s)<pre>(.*?)</pre>", report))
    (tmp_path / "kept-links.csv").write_text(listed)
    assert main([*shlex.split(line)[1:], "-o", "again.csv"]) == 0
    assert (tmp_path / "again.csv").read_text() == (tmp_path / "first.csv").read_text()


def test_a_call_repeats_the_run_of_a_program():
    graph = nx.disjoint_union(nx.path_graph(4), nx.path_graph(3))
    offers = [(u, v, {"weight": 1 + u, "cost": v}) for u, v in nx.non_edges(graph)]
    options = {"component": "all", "candidates": offers, "keep": [(0, 2)], "budget": 11, "seed": 2}
    plan = fl.add_links(graph, 3, "random", **options)
    (line,), attachments = recipe(Results([plan]))
    names = {"fl": fl, "network": graph}
    exec("\n".join(listing.text for listing in attachments), names)
    assert eval(line, names).steps == plan.steps


def test_plans_that_were_made_apart_share_a_line_only_if_their_problems_are_equal():
    karate = fl.read_network("example:karate")
    plans = [
        fl.add_links(karate, 1, name, forbid=[("1", end)])
        for name, end in [("fiedler", "34"), ("degree", "34"), ("exact", "33")]
    ]
    assert recipe(Results(plans)).lines == [
        "fl.compare(network, k=1, strategies=['fiedler', 'degree'], forbid=forbid)",
        "fl.add_links(network, k=1, strategy='exact', forbid=forbid2)",
    ]
