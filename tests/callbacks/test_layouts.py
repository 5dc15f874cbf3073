"""The map and the computed layout of one network."""

from helpers.page_double import PageDouble, file


def drawn(page, *actions):
    """The id and the nodes' positions of the last drawing that the actions bring about."""
    replies = [page.send(*actions)]
    page.poll_until(lambda reply: replies.append(reply) or not reply["busy"])
    drawing = [reply["drawing"] for reply in replies if reply["drawing"]][-1]
    return drawing["id"], [each["position"] for each in drawing["elements"] if "position" in each]


def test_a_dragged_node_belongs_to_the_layout_and_never_bends_the_map(page):
    _, on_map = drawn(page, ("example", "rail"), ("compared", []))
    drawing, computed = drawn(page, ("layout", "computed"))
    page.do(("move", {"drawing": drawing, "node": 0, "x": 1, "y": 2}))
    workspace = page.export("workspace")
    assert drawn(page, ("layout", "map"))[1] == on_map != computed

    reopened = PageDouble(page.tabs)
    assert drawn(reopened, ("upload", file("rail.json", workspace)))[1] == [
        {"x": 1, "y": 2},
        *computed[1:],
    ]
    assert drawn(reopened, ("layout", "map"))[1] == on_map
