"""The strength of new links, inverted weights and reinforcing, as the page's controls set them."""

import networkx as nx
import numpy as np
import pytest
from helpers.page_double import PageDouble, file

import fiedlerlab as fl
from fiedlerlab.callbacks.open_tabs import OpenTabs
from fiedlerlab.callbacks.state.sources import Source, opened_from
from fiedlerlab.core.reading import ReadOptions

ROWS = [("a", "b", 2), ("b", "c", 4), ("c", "d", 5), ("d", "e", 8), ("e", "a", 10)]
RING = file("ring.csv", "from,to,weight\n" + "".join(f"{u},{v},{w}\n" for u, v, w in ROWS))
PLACES = file("stops.csv", "id,x,y\na,0,0\nb,400,0\nc,700,400\nd,300,700\ne,0,300\n")
LONGER = ("invert-weights", "a longer link")


@pytest.fixture
def ring(page):
    page.do(("link-count", 2), ("compared", []), ("upload", RING), ("weighted", True))
    return page


def column(page, name):
    table = page.props["links-table"]["data"]
    return [row[table["head"].index(name)] for row in table["body"]]


def rule(page):
    return page.props["new-weight"]["value"]


def dense_mu(rows, directed):
    """μ or Re(μ) of the links in ``rows``, of which parallel ones add up."""
    graph = nx.MultiDiGraph() if directed else nx.MultiGraph()
    graph.add_weighted_edges_from(rows)
    adjacency = nx.to_numpy_array(graph)
    return np.sort(np.linalg.eigvals(np.diag(adjacency.sum(axis=0)) - adjacency.T).real)[1]


def test_an_unweighted_network_says_nothing_of_strength(page):
    assert "strength" not in page.props["links-table"]["data"]["head"]
    assert page.frames[1]["text"]["step-caption"] == "Link 1: 17 – 27"
    assert (rule(page), page.props["weights"]["className"]) == ("1", "")


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(("inverted", "median"), [(False, 5), (True, 0.2)])
def test_weights_start_new_links_at_the_median(ring, directed, inverted, median):
    ring.do(("directed", directed), *[LONGER] * inverted)
    assert (rule(ring), column(ring, "strength")) == ("typical", [f"{median:g}"] * 2)
    assert f"strength {median:g}" in ring.frames[1]["text"]["step-caption"]
    old = [(u, v, 1 / w if inverted else w) for u, v, w in ROWS]
    mu = dense_mu([*old, *((u, v, median) for u, v in ring.links)], directed)
    assert ring.curves.popitem()[1][-1] == pytest.approx(mu)


def test_the_rule_follows_the_weights_and_the_places(ring):
    ring.do(LONGER, ("nodes", PLACES))
    assert rule(ring) == "by-length"
    ring.do(("remove-file", "nodes"))
    assert rule(ring) == "typical"
    ring.do(("weighted", False))
    assert (rule(ring), ring.props["invert-weights"]["value"]) == ("1", "a stronger link")
    ring.do(("weighted", True), ("nodes", PLACES), ("new-weight", " By length"))
    ring.do(("remove-file", "nodes"))
    assert rule(ring) == "typical"
    assert "“New link strength” was reset" in ring.text("message")


def test_lengths_of_doubtful_unit_wait_until_it_is_settled(ring):
    rows = "id,x,y\na,9.11,52.54\nb,9.52,52.36\nc,9.38,52.02\nd,8.91,52.11\ne,8.83,52.37\n"
    ring.do(LONGER, ("nodes", file("stops.csv", rows)), ("seed", "4"), ("max-length", "60"))
    assert (rule(ring), ring.text("message"), len(ring.links)) == ("typical", "", 2)
    assert "degrees" in ring.props["max-length"]["error"]
    ring.do(("remedy", ["coordinates", "degrees"]))
    assert (rule(ring), ring.props["seed"]["value"]) == ("by-length", "4")
    assert (ring.props["max-length"]["value"], ring.props["max-length"]["error"]) == ("60", None)


def test_a_number_outlasts_a_new_reading_but_not_other_weights(ring):
    ring.do(("new-weight", "7,5"), ("directed", True))
    assert column(ring, "strength") == ["7.5", "7.5"]
    ring.do(LONGER)
    assert rule(ring) == "typical"
    ring.do(("undo", None))
    assert (rule(ring), ring.props["invert-weights"]["value"]) == ("7.5", "a stronger link")
    ring.do(("example", "ring"))
    assert rule(ring) == "1"


@pytest.mark.parametrize("typed", ["1", "3", "typical"])
def test_a_workspace_keeps_its_strength(ring, typed):
    ring.do(("new-weight", typed), ("reinforce", True))
    saved, strengths = ring.export("workspace"), column(ring, "strength")
    ring.do(("example", "ring"), ("reinforce", False), ("upload", file("saved.json", saved)))
    assert (rule(ring), column(ring, "strength")) == (typed, strengths)
    assert ring.props["reinforce"]["checked"]


@pytest.mark.parametrize(
    ("typed", "reason"),
    [("0", "above 0"), ("strong", "nor typical nor by-length"), ("by-length", "table of nodes")],
)
def test_a_bad_strength_is_refused_beside_its_field(ring, typed, reason):
    before = ring.curves
    ring.do(("new-weight", typed))
    assert reason in ring.props["new-weight"]["error"]
    assert (ring.curves, rule(ring)) == (before, typed)


def test_a_weight_of_0_is_not_inverted_and_the_network_stays(page):
    page.do(("upload", file("zero.csv", "from,to,weight\na,b,1\nb,c,2\na,c,0\n")))
    page.do(("weighted", True), LONGER)
    assert "line 4" in page.text("message")
    assert "choose “a stronger link”" in page.text("message").lower()
    assert "at-weights" in page.props["message-box"]["className"]
    assert page.props["invert-weights"]["value"] == "a stronger link"
    assert page.text("network-name") == "zero.csv"


@pytest.mark.parametrize("directed", [False, True])
def test_ones_own_link_has_the_strength_and_may_reinforce(ring, directed):
    ring.do(("directed", directed), ("tabs", "own"), ("own-source", "a"), ("own-target", "b"))
    assert "switch on “Reinforce existing links”" in ring.text("own-verdict")
    ring.do(("reinforce", True))
    mu = dense_mu([*ROWS, ("a", "b", 5)], directed)
    assert "of strength 5 gives" in ring.text("own-verdict")
    assert f"= {mu:.4f}" in ring.text("own-verdict")

    ring.do(("keep-link", ring.offer(1, [0, 1, 5.0])), ("new-weight", "3"))
    assert column(ring, "step")[0] == "1 · yours · reinforces"
    assert column(ring, "μ" if not directed else "Re(μ)")[0] == (
        f"{dense_mu([*ROWS, ('a', 'b', 3)], directed):.4f}"
    )
    assert ring.frames[1]["reinforces"]
    ring.do(("reinforce", False))
    assert "was dropped" in ring.text("message")
    assert not any(frame["reinforces"] for frame in ring.frames)


@pytest.mark.parametrize("from_program", [False, True])
def test_a_page_opened_with_inverted_weights_shows_them(tmp_path, from_program):
    path = tmp_path / "ring.csv"
    path.write_text("from,to,weight\n" + "".join(f"{u},{v},{w}\n" for u, v, w in ROWS))
    source = Source.named(str(path), ReadOptions(invert_weights=True))
    if from_program:
        source = Source.of_network(fl.read_network(path, invert_weights=True))
    tabs = OpenTabs(opened_from(source))
    try:
        page = PageDouble(tabs)
        page.do(("compared", []), ("link-count", 1))
        assert page.props["invert-weights"] == {"value": "a longer link", "disabled": from_program}
        assert (rule(page), column(page, "strength")) == ("typical", ["0.2"])
    finally:
        tabs.close()
