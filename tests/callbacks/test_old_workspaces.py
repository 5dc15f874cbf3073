"""Workspaces of version 2 open whole.

The page of release 43c1698 saved those in tests/fixtures/release-43c1698. Never edit them.
"""

import json

import pytest
from helpers.files import FIXTURES
from helpers.page_double import file

pytestmark = pytest.mark.slow

RELEASE = FIXTURES / "release-43c1698"


def opened(page, name, **settings):
    document = json.loads((RELEASE / name).read_bytes())
    document["settings"] |= settings
    page.do(("upload", file(name, json.dumps(document))))
    assert page.text("message") == ""
    return document


def runs_of(document):
    return {
        run["strategy"]: [(step["link"], step["mu"]) for step in run["steps"]]
        for run in document["runs"]
    }


@pytest.mark.parametrize("name", sorted(path.name for path in RELEASE.glob("*.json")))
def test_each_opens_with_the_links_and_mu_that_it_saved_and_can_be_saved_again(page, name):
    document = opened(page, name)
    for _ in ("as version 2", "as version 3"):
        for strategy, steps in runs_of(document).items():
            assert page.curves[strategy][1:] == [mu for _, mu in steps]
        again = page.export("workspace")
        assert runs_of(json.loads(again)).items() >= runs_of(document).items()
        for line in {"ceiling", "optimum"} & page.curves.keys():
            assert max(map(max, page.curves.values())) <= page.curves[line][0] * (1 + 1e-6)
        page.do(("upload", file("again.json", again)))


def test_frozen_picks_are_listed_as_kept_and_can_be_taken_back(page):
    opened(page, "frozen-picks.json")
    kept = ["17 – 27", "12 – 34", "5 – 26", "6 – 15"]
    assert page.edits == [
        *((name, f"kept, step {step}") for step, name in enumerate(kept, 1)),
        ("13 – 16", "forbidden"),
    ]
    assert "degree, smooth: as saved, with other kept links" in page.notes("comparison-notes")
    assert "ceiling" in page.curves
    saved = page.curves
    page.take_back(0)
    page.do(("strategy", "degree"))
    assert [" – ".join(link) for link in page.links[1:4]] == kept[1:]
    assert page.links[0] != ("17", "27")
    page.do(("undo", None))
    assert page.curves == saved


def test_a_proof_is_made_again_for_the_links_that_were_frozen(page):
    opened(page, "proof-with-kept-links.json")
    assert page.text("ceiling-words").startswith(
        "Proved: no allowed choice that keeps your links (17 – 27, 17 – 30)"
    )
    page.take_back(0)
    assert page.curves["optimum"][0] == pytest.approx(0.7443, abs=5e-5)


def test_a_proof_is_not_taken_on_trust(page):
    opened(page, "proof.json")
    assert page.text("ceiling-words") == "Proved: no allowed choice is better than this plan."
    opened(page, "proof.json", k=3)
    assert (len(page.links), page.curves["optimal"][-1] > 0.8693) == (3, True)
    opened(page, "proof.json", max_hops=2)
    assert page.curves["optimum"][0] == max(map(max, page.curves.values())) < 0.74


def test_a_saved_optimum_that_is_none_gives_way_to_the_true_one(page):
    document = json.loads((RELEASE / "proof.json").read_bytes())
    document["runs"][1]["steps"] = document["runs"][0]["steps"]
    page.do(("upload", file("edited.json", json.dumps(document))))
    assert page.curves["optimal"][-1] == pytest.approx(0.7443, abs=5e-5)


def test_a_saved_plan_stays_where_no_proof_can_be_had(page):
    document = json.loads((RELEASE / "frozen-picks.json").read_bytes())
    document["settings"] |= {"given": [], "effort": 0.01, "strategy": "optimal", "compared": []}
    run = document["runs"][1] | {"strategy": "optimal", "given": [], "optimal": True}
    page.do(("upload", file("edited.json", json.dumps(document | {"edits": {}, "runs": [run]}))))
    assert page.curves["optimal"][1:] == [step["mu"] for step in run["steps"]]
    assert page.text("ceiling-words").startswith("optimal reaches at least")


def test_the_doubled_notes_of_the_lists_are_shown_once_and_leave_with_their_list(page):
    opened(page, "lists.json")
    assert [page.notes("run-notes").count(name) for name in ("'z'", "'q'")] == [1, 1]
    page.do(("remove-file", "forbid"))
    assert [page.notes("run-notes").count(name) for name in ("'z'", "'q'")] == [1, 0]
    assert page.props["new-weight"]["value"] in ("", "1")


def test_a_stopped_run_can_be_resumed(page):
    opened(page, "stopped.json", k=9)
    saved = page.links
    page.do(("resume", None))
    assert (page.links[:7], len(page.links)) == (saved, 9)
