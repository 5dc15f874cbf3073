"""After any sequence of actions, what the page shows follows from its inputs alone, and is true."""

import html
import json
import random
import re
import shlex

import pytest
from helpers.page_double import file
from helpers.planner import NODES, Planner, SmallNetwork

from fiedlerlab.cli import main

pytestmark = pytest.mark.slow

STRATEGIES = ["fiedler", "smooth", "exact", "random", "exchange", "optimal"]
VALUES = {
    "directed": [True, False, False],
    "weighted": [True, False],
    "invert-weights": ["a longer link", "a stronger link"],
    "new-weight": ["", "typical", "by-length", "2.5"],
    "reinforce": [True, False],
    "link-count": ["2", "3", "4", "4"],
    "max-length": ["", "", "250"],
    "max-hops": ["", "", "2"],
    "budget": ["", "350", "600"],
    "max-new-per-node": ["", "1", "2"],
    "seed": ["0", "7"],
    "bound": [True, True, False],
    "strategy": [*STRATEGIES, "optimal"],
}
LISTS = {"candidates": ["plain.csv", "strong.csv", "priced.csv", "twice.csv"], "forbid": ["no.csv"]}
DEEDS = {"control": 9, "keep": 4, "forbid": 2, "take back": 1, "undo": 1, "list": 2, "remove": 1}
DEEDS |= {"tick": 1, "reopen": 0.7}


def act(page, rng, deed):
    """Do something that the page lets a user do."""
    links = page.links
    # Later steps are drawn more often, since an edit there has earlier picks to get wrong.
    step = max(rng.randint(1, len(links) or 1) for _ in range(2))
    kind = rng.choice(list(LISTS))
    if deed == "control":
        name = rng.choice([name for name in VALUES if page.value(name) is not None])
        value = rng.choice(VALUES[name])
        if not page.props[name].get("disabled") and (name != "invert-weights" or is_open(page)):
            page.do((name, value))
            if name != "strategy" and page.props[name].get("error"):
                page.do((name, "typical" if name == "new-weight" else ""))
    elif deed == "keep" and links:
        source, target = rng.sample(NODES, 2)
        page.do(("step", page.offer(step, None)), ("tabs", "own"))
        page.do(("own-source", source), ("own-target", target))
        rows = page.text("own-choices").children[1].children
        if offers := [row for row in rows if row.className != "current"]:
            button = rng.choice(offers).children[-1].children.to_plotly_json()["props"]
            page.do((button["data-action"], json.loads(button["data-value"])))
        page.do(("tabs", "links"))
    elif deed == "forbid" and links:
        page.edit("forbid-link", step, links[step - 1])
    elif deed == "take back" and page.text("edit-list"):
        page.take_back(rng.randrange(len(page.text("edit-list"))))
    elif deed == "undo":
        page.do(("undo", None))
    elif deed == "list":
        page.upload(kind, rng.choice(LISTS[kind]))
    elif deed == "remove":
        page.do(("remove-file", kind))
    elif deed == "tick":
        page.do(("compared", rng.sample(STRATEGIES, 3)))
    elif deed == "reopen":
        reopen(page)


def is_open(page):
    """Whether the network's own file is open, and its weights are used."""
    return page.value("weighted") and not page.props["weighted"]["disabled"]


def reopen(page):
    page.network.files["saved.json"] = page.export("workspace").decode()
    page.upload("upload", "saved.json")


@pytest.fixture(scope="module", params=range(12))
def page(request):
    """A page after a seeded sequence of actions. Most end with a proof or a ceiling in sight."""
    page, rng = Planner(SmallNetwork(request.param)), random.Random(request.param)
    page.do(("compared", rng.sample(STRATEGIES, 2)), ("bound", True))
    for deed in ["keep", "forbid", *rng.choices(list(DEEDS), DEEDS.values(), k=16)]:
        act(page, rng, deed)
    if request.param % 3:
        page.do(("compared", [*page.value("compared"), "optimal"]))
    yield page
    page.tabs.close()


def test_the_page_equals_a_fresh_one_with_the_same_inputs(page):
    fresh, inputs = Planner(page.network), page.inputs
    fresh.give(inputs)
    if "optimum" in page.curves and "optimal" not in inputs["compared"]:  # its proof outlasts it
        fresh.do(("compared", [*inputs["compared"], "optimal"]))
        fresh.do(("compared", inputs["compared"]))
    fresh.tabs.close()
    assert fresh.inputs == inputs
    assert fresh.results == page.results


def test_what_is_called_proved_is_the_best_of_all_sets(page):
    results, inputs = page.results, page.inputs
    proved = [name for name, (is_proved, _) in results["ranking"].items() if is_proved]
    proved += [inputs["strategy"]] * bool(re.search("^Proved|reaches the", results["verdict"]))
    proved += ["optimum"] * ("optimum" in page.curves)
    assert bool(proved) >= ("optimal" in inputs["compared"])
    for name in proved:
        assert not inputs["directed"]
        assert page.curves[name][-1] == pytest.approx(page.network.best_mu(inputs), rel=2e-6)


def test_a_verdict_speaks_of_kept_links_only_if_there_are_some(page):
    results, inputs = page.results, page.inputs
    keeps = any(step <= int(inputs["link-count"]) for step, _ in inputs["kept"])
    assert ("keeps your links" in results["verdict"]) == bool(keeps and results["verdict"])


def test_no_curve_and_no_set_passes_a_ceiling(page):
    curves, inputs = page.curves, page.inputs
    lines = [name for name in ("ceiling", "optimum") if name in curves]
    assert page.results["shares of"] == f"of {(lines or ['best'])[0]}"
    assert len(lines) >= (inputs["bound"] and not inputs["directed"])
    for name in lines:
        highest = max(page.network.best_mu(inputs), *map(max, curves.values()))
        assert highest <= curves[name][0] * (1 + 2e-6)


def test_the_page_the_report_and_the_json_give_the_same_figures(
    page, tmp_path, monkeypatch, capsys
):
    report, results, inputs = page.export("report").decode(), page.results, page.inputs
    headline = re.search(r'class="headline">[^<]*→ ([^ <]*)', report)[1]
    assert headline == results["ranking"][inputs["strategy"]][1][0]
    standing = re.search(r"reaches (?:100% of )?(.*(?:optimum|possible))", results["verdict"])
    assert re.findall(r"so this is ([^<]*(?:optimum|possible))", report) == [
        *(standing.groups() if standing else ())
    ]
    assert ("Proved optimal" in report) == results["verdict"].startswith("Proved")

    # The JSON comes from the report's own command, with the lists that the report gives.
    monkeypatch.chdir(tmp_path)
    listings = re.findall(r"<summary>(\S+): [^<]*</summary>\s*<pre>(.*?)</pre>", report, re.S)
    for name, text in [*page.network.files.items(), *listings]:
        (tmp_path / name).write_text(html.unescape(text), encoding="utf-8")
    (command,) = re.findall(r"fiedlerlab ((?:add|compare) [^<\n]*)", report)
    assert main([*shlex.split(html.unescape(command)), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    runs = {run["strategy"]: run for run in found.get("runs", [found])}
    assert [(s["source"], s["target"]) for s in runs[inputs["strategy"]]["steps"]] == page.links
    kept = [list(ends) for step, ends in inputs["kept"] if step <= int(inputs["link-count"])]
    line = page.curves.get("optimum") or page.curves.get("ceiling")
    for name in inputs["compared"]:
        run = runs[name]
        assert [step["mu"] for step in run["steps"]] == pytest.approx(page.curves[name][1:])
        assert (run["optimal"], run.get("kept", kept)) == (results["ranking"][name][0], kept)
        assert run["upper_bound"] == (line and pytest.approx(line[0], rel=2e-6))


def test_neither_reopening_nor_a_network_dropped_by_accident_loses_anything(page):
    before = page.inputs, page.results
    page.upload("upload", "no.csv")
    page.do(("undo", None))
    assert (page.inputs, page.results) == before
    page.do(("upload", file("again.json", page.export("workspace"))))
    assert (page.inputs, page.results) == before
