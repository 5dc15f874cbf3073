import json

import pytest
from helpers.page_double import file

TREE = "source,target\na,b\nb,c\nb,d\n"
UNCLEAR = "0,4,2\n1,2,3\n2,3,4\n3,4,1\n"


def test_an_unclear_table_is_a_question_until_both_ends_are_chosen(page):
    page.do(("upload", file("unclear.csv", UNCLEAR)))
    assert not page.props["answers"]["hidden"]
    assert "--" not in page.text("message")
    page.do(("source-column", "3"))
    assert page.text("network-name") == "Karate club"
    page.do(("target-column", "2"))
    assert page.text("network-name") == "unclear.csv"
    assert page.props["answers"]["hidden"]


def choices(page):
    """The label of each button under a question, with what a click on it sends."""
    buttons = [button.to_plotly_json()["props"] for button in page.text("choices")]
    return {button["children"]: json.loads(button["data-value"]) for button in buttons}


@pytest.mark.parametrize(
    ("text", "label", "facts"),
    [
        (UNCLEAR, "Link column 1 to column 2", "5 nodes · 4 links"),
        (UNCLEAR, "Link column 2 to column 3", "4 nodes · 4 links"),
        ("a1,a2,b1,b2\np,q,x,y\nq,r,y,z\nr,s,z,x", "Link b1 to b2", "3 nodes · 3 links"),
        ("4 3\n3 2\n2 1\n1 0", "Switch on “First row is a header”", "4 nodes · 3 links"),
    ],
)
def test_a_question_is_answered_with_one_click(page, text, label, facts):
    page.do(("upload", file("unclear.csv", text)))
    page.do(("answer", choices(page)[label]))
    assert facts in page.text("facts")
    assert (page.text("message"), choices(page)) == ("", {})


def test_use_weights_does_not_take_a_line_number_unless_it_is_chosen(page):
    page.do(("upload", file("metro.csv", "from,to,line\na,b,4\nb,c,4\nb,d,7")))
    page.do(("weighted", True))
    assert "3 (line) seems only to number" in page.text("message")
    assert not page.props["weighted"]["checked"]
    page.do(("answer", choices(page)["Choose line"]))
    assert page.props["weighted"]["checked"]


def test_a_question_can_be_discarded(page):
    page.do(("upload", file("unclear.csv", UNCLEAR)))
    page.do(("dismiss", None), ("directed", True))
    assert page.text("facts") == " · 34 nodes · 156 links · directed"


def test_a_refused_file_is_read_once_the_switch_that_it_names_is_set(page):
    page.do(("upload", file("tree.txt", "% asym unweighted\n1 2\n2 3\n2 4\n")))
    assert "Keep all components" in page.text("message")
    assert page.props["directed"]["checked"]
    page.do(("all-components", True))
    assert page.text("facts") == " · 4 nodes · 3 links · directed"


def test_a_file_name_that_looks_like_a_flag_is_left_alone(page):
    page.do(("upload", file("roads--undirected.csv", "")))
    assert page.text("message").startswith("roads--undirected.csv ")
    assert not page.props["directed"]["checked"]
    assert page.props["answers"]["hidden"]


def test_a_switch_that_the_open_file_cannot_follow_springs_back(page):
    page.do(("upload", file("tree.csv", TREE)))
    page.do(("directed", True))
    assert "no cycle" in page.text("message")
    assert not page.props["directed"]["checked"]


def test_a_column_of_a_list_that_is_passed_over_is_noted(page):
    page.do(("candidates", file("allowed.csv", "source,target,km\n17,27,4\n")))
    assert "allowed.csv" in page.notes("run-notes")
    page.do(("directed", True))
    assert "allowed.csv" in page.notes("run-notes")


def test_a_list_of_links_outlasts_a_new_reading_but_not_a_new_network(page):
    page.do(("candidates", file("allowed.csv", "source,target\n17,27\n")))
    page.do(("directed", True))
    assert page.links == [("17", "27")]
    page.do(("example", "ring"))
    assert page.text("candidates-summary") == ""


@pytest.mark.parametrize(
    ("text", "links"),
    [("a b", 0), ("source,target\na,b\nb,c\nc,a", 0), ("source,target\na,b\nb,c", 1)],
)
@pytest.mark.parametrize("tab", ["links", "own", "spectrum", "consensus", "theory"])
def test_a_network_that_runs_out_of_links(page, text, links, tab, caplog):
    page.do(("paste", text), ("header", "source" in text), ("tabs", tab), ("bound", True))
    assert page.text("network-name") == "Pasted links"
    assert len(page.frames) == links + 1 == page.timeline["last"] + 1
    # The reason for an empty plan stands in the amber line.
    assert "the network is complete" in (
        page.notes("run-notes") if links else str(page.text("caveats"))
    )
    assert caplog.text == ""
