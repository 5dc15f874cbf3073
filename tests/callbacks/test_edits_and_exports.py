import html
import json
import re
import shlex

import pytest
from helpers.page_double import PageDouble, file

import fiedlerlab as fl
from fiedlerlab.callbacks.inputs.exports import file_stem
from fiedlerlab.cli import main

OWN = [11, 33, 1.0]


def by_position(names):
    return [int(name) - 1 for name in names] + [1.0]


def test_every_strategy_holds_a_kept_link_at_its_step_and_makes_its_own_picks_before(page):
    first, degrees_first = page.links[0], page.curves["degree"][:2]
    page.do(("keep-link", page.offer(2, OWN)))
    assert page.timeline["step"] == 2
    assert page.links[:2] == [first, ("12", "34")]
    page.do(("strategy", "degree"))
    assert (page.curves["degree"][:2], page.links[1]) == (degrees_first, ("12", "34"))


def test_forbidding_keeps_the_steps_before_it_and_leaves_the_other_strategies_free(page):
    page.do(("strategy", "random"))
    links, degree = page.links, page.curves["degree"]
    page.do(("forbid-link", page.offer(3, by_position(links[2]))))
    assert page.links[:2] == links[:2]
    assert links[2] not in page.links
    assert page.curves["degree"][:3] == degree[:3]


def test_a_double_click_edits_once(page):
    links, forbid = page.links, ("forbid-link", page.offer(1, by_position(page.links[0])))
    page.do(forbid, forbid)
    page.do(("undo", None))
    assert page.links == links
    assert page.props["edits"]["hidden"]


@pytest.mark.slow
def test_a_workspace_brings_back_its_constraints_edits_and_ceiling(page, tabs):
    page.do(
        ("forbid", file("no.csv", "source,target\n17,27\n")),
        ("max-new-per-node", 2),
        ("bound", True),
    )
    page.do(("keep-link", page.offer(2, OWN)))
    other = PageDouble(tabs)
    other.do(("upload", file("saved.json", page.export("workspace"))))
    assert (other.links, other.curves) == (page.links, page.curves)
    assert [f["shades"] for f in other.frames] == [f["shades"] for f in page.frames]
    for each in (page, other):
        each.do(("link-count", 8))
    assert (other.links, other.curves) == (page.links, page.curves)


def test_a_workspace_with_an_unknown_strategy_opens_on_the_papers(page):
    saved = page.export("workspace").replace(b'"fiedler"', b'"from-the-future"')
    page.do(("upload", file("saved.json", saved)))
    assert list(page.curves) == ["fiedler", "degree"]


@pytest.mark.parametrize("kind", ["csv", "graphml", "gexf"])
def test_the_improved_network_reads_back(page, kind, tmp_path):
    path = tmp_path / f"improved.{kind}"
    path.write_bytes(page.export(kind))
    assert fl.connectivity(fl.read_network(path)) == pytest.approx(page.curves["fiedler"][-1])


def test_the_reports_command_repeats_the_run(page, capsys):
    page.do(("example", "lesmis"), ("weighted", True), ("compared", ["random"]))
    page.do(("link-count", 3), ("seed", 7), ("batch", 2), ("max-new-per-node", 1))
    command = re.search(r"fiedlerlab (compare [^<]*)", page.export("report").decode())[1]
    main([*shlex.split(html.unescape(command)), "--json"])
    network = fl.read_network("example:lesmis", weighted=True)
    plan = fl.add_links(network, 3, "random", new_weight="typical", seed=7, max_new_per_node=1)
    runs = {run["strategy"]: run["mu"] for run in json.loads(capsys.readouterr().out)["runs"]}
    assert list(runs) == ["fiedler", "random"]
    assert runs["random"] == pytest.approx(plan.mu)


@pytest.mark.parametrize(
    ("name", "stem"),
    [
        ("roads.csv.gz", "roads"),
        ("Karate club", "Karate-club"),
        ("../a/b", "a-b"),
        ("?", "network"),
    ],
)
def test_file_stem(name, stem):
    assert file_stem(name) == stem
