"""The notes that change the meaning of a result, and the buttons that settle them."""

import json

from helpers.files import FIXTURES
from helpers.page_double import file

from fiedlerlab.components.page.caveats import with_buttons
from fiedlerlab.core.errors import Caveat, Remedy

PARTS = file("parts.csv", "from,to\na,b\nb,c\nc,d\nu,v\nx,y\n")


def pieces(page):
    return [piece for item in page.text("caveats") for piece in item.children.children]


def words(page):
    return "".join(getattr(piece, "children", piece) for piece in pieces(page))


def click(page, label):
    (button,) = [piece for piece in pieces(page) if label in getattr(piece, "children", "")]
    page.do((getattr(button, "data-action"), json.loads(getattr(button, "data-value"))))


def test_the_first_screen_has_no_caveat(page):
    assert page.text("caveats") == []


def test_the_cut_and_then_too_few_links_are_each_settled_by_a_click(page):
    page.do(("link-count", 1), ("upload", PARTS))
    assert words(page).startswith("4 of the 8 nodes are left out")
    click(page, "Keep all components")
    assert page.text("facts").startswith(" · 8 nodes")
    assert "takes 2 links" in words(page)
    assert "takes 2 links" not in page.notes("run-notes")
    click(page, "Links to add")
    assert (page.props["link-count"]["value"], page.text("caveats")) == ("2", [])
    assert page.curves["fiedler"][-1] > 0


def test_a_table_of_nodes_does_not_hide_the_cut(page):
    nodes = "id,name\n" + "".join(f"{node},{node.upper()}\n" for node in "abcduvxy")
    page.do(("upload", PARTS), ("nodes", file("names.csv", nodes)))
    assert page.text("nodes-found") == "The 4 nodes that were kept (4 left out) were found in it."


def test_a_length_taken_as_a_strength_is_inverted_by_a_click(page):
    page.do(("upload", file("km.csv", "from,to,length\na,b,2\nb,c,4\nc,d,8\n")))
    page.do(("weight-column", "3"))
    click(page, "a longer link")
    assert (page.props["invert-weights"]["value"], page.text("caveats")) == ("a longer link", [])


def test_an_old_workspace_tells_of_its_cut_but_offers_no_way_back(page):
    document = json.loads((FIXTURES / "workspace-2.json").read_bytes())
    document["network"]["input"]["nodes"] = len(document["network"]["nodes"]) + 1
    page.do(("upload", file("old.json", json.dumps(document))))
    assert words(page).startswith("1 of the 6 nodes is left out")
    assert "Keep all" not in words(page)


def test_a_remedy_without_a_value_leads_to_its_control_and_a_fixed_one_is_text():
    note = Caveat("<b>odd</b>; ", Remedy("seed"), ", or ", Remedy("directed", True))
    start, button, *rest = with_buttons(note, fixed={"directed"})
    assert (start, button.children) == ("<b>odd</b>; ", "fill in “Seed”")
    assert json.loads(getattr(button, "data-value")) == ["seed", "more"]
    assert "".join(rest) == ", or switch on “Directed”."


def test_the_reason_for_an_empty_plan_is_in_sight(page):
    page.do(("example", "rail"), ("max-length", "1"))
    assert "the limit allows no link" in words(page)
    page.do(("max-length", ""), ("budget", "60"))
    assert page.text("caveats") == []
