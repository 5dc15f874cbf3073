import networkx as nx
import pytest
from helpers.maps import MAPS
from helpers.page_double import PageDouble, file

from fiedlerlab.callbacks.open_tabs import OpenTabs
from fiedlerlab.callbacks.state.sources import Source, opened_from
from fiedlerlab.core.networks.conversion import as_network

LINES = file("lines.csv", "from,to\ns1,s2\ns2,s3\ns3,s4\ns4,s5\n")
ROWS = "s1,Ash,0,0\ns2,Birch,1,0\ns3,Cedar,1,1\ns4,Dogwood,0,1\n"
STOPS = file("stops.csv", "id,name,lon,lat\n" + ROWS)


def limits(page):
    return [page.props[name]["display"] != "none" for name in ("max-length", "budget")]


def columns(page):
    return [page.props[f"{role}-column"]["value"] for role in ("id", "x", "y", "label")]


@pytest.mark.parametrize("files", [[LINES, STOPS], [STOPS, LINES]])
def test_two_files_at_once_in_either_order(page, files):
    assert limits(page) == [False, False]
    page.do(("upload", files))
    assert (page.text("network-name"), page.text("nodes-summary")) == ("lines.csv", "stops.csv")
    assert columns(page) == ["1", "3", "4", "2"]
    assert page.text("nodes-found") == "1 of 5 nodes was not found in it."
    assert limits(page) == [True, True]
    assert page.text("limits-hint") == "A typical link is 111 km long."


def test_a_node_table_joins_the_open_network_and_can_be_removed(page):
    page.do(("upload", LINES))
    page.do(("keep-link", page.offer(1, [0, 3, 1.0])), ("upload", STOPS))
    assert (page.text("network-name"), page.links[0]) == ("lines.csv", ("Ash", "Dogwood"))
    page.do(("max-length", 120))
    assert page.links == [("Ash", "Dogwood")]
    page.do(("remove-file", "nodes"))
    assert "“Longest link”" in page.text("message")
    assert (limits(page), page.links[0]) == ([False, False], ("s1", "s4"))


def test_links_with_unclear_columns_are_not_taken_for_the_open_networks_nodes(page):
    page.do(("upload", file("path.csv", "from,to\n0,1\n1,2\n2,3\n3,4\n")))
    page.do(("upload", file("unclear.csv", "0,4,2\n1,2,3\n2,3,4\n3,4,1\n")))
    assert "unclear which columns" in page.text("message")
    assert not page.text("nodes-summary")


def test_the_columns_and_the_kind_of_coordinates_can_be_corrected(page):
    page.do(("upload", [LINES, STOPS]), ("coordinates", "plane"))
    assert page.text("limits-hint").startswith("A typical link is 1 long.")
    page.do(("x-column", "4"))
    assert columns(page) == ["1", "4", "3", "2"]
    page.do(("y-column", None), ("label-column", None))
    assert columns(page) == ["1", None, None, None]
    assert page.links[0] == ("s1", "s5")
    page.do(("x-column", "3"))
    assert not page.props["answers"]["hidden"]
    page.do(("y-column", "4"))
    assert (page.props["answers"]["hidden"], limits(page)) == (True, [True, True])


def test_coordinates_out_of_range_are_a_question(page):
    far = file("far.csv", "id,name,lon,lat\n" + ROWS + "s5,Elm,3,400\n")
    page.do(("upload", [LINES, far]))
    assert "line 6" in page.text("message")
    assert page.text("network-name") == "Karate club"
    page.do(("coordinates", "plane"))
    assert (page.text("network-name"), limits(page)) == ("lines.csv", [True, True])


def test_a_workspace_takes_a_node_table_and_keeps_its_lists(page):
    page.do(("upload", LINES), ("candidates", file("allowed.csv", "source,target\ns1,s3\n")))
    page.do(("upload", file("saved.json", page.export("workspace"))))
    page.do(("upload", STOPS))
    assert page.links == [("Ash", "Cedar")]


def test_a_programs_network_takes_a_node_table():
    tabs = OpenTabs(opened_from(Source.of_network(as_network(nx.path_graph(["s1", "s2", "s3"])))))
    page = PageDouble(tabs)
    page.do(("compared", []), ("nodes", STOPS))
    assert page.links == [("Ash", "Cedar")]


def test_costs_in_a_list_bring_a_budget_without_coordinates(page):
    priced = file("priced.csv", "source,target,cost\n17,27,4\n12,30,5\n")
    page.do(("candidates", priced), ("budget", "4,5"))
    assert (limits(page), page.links) == ([False, True], [("17", "27")])
    page.do(("remove-file", "candidates"))
    assert (limits(page), len(page.links)) == ([False, False], 5)


def test_long_links_are_pointed_out_until_a_limit_is_set(page):
    page.do(("example", "rail"))
    assert "fill in “Longest link”" in page.notes("run-notes")
    page.do(("max-length", 12))
    assert "Longest link" not in page.notes("run-notes")


def test_many_notes_on_the_compared_strategies_are_folded(page):
    page.do(("example", "rail"), ("link-count", 20), ("budget", 60))
    assert page.props["strategy-notes"]["hidden"]
    page.do(("compared", ["degree", "eigenvector", "smooth", "random", "exact", "batched"]))
    assert not page.props["strategy-notes"]["hidden"]
    assert page.notes("comparison-notes") == ""
    assert "smooth: added only" in page.notes("strategy-notes-list")


def test_the_weight_of_a_graph_format_can_be_chosen(page):
    graph = nx.path_graph(3)
    nx.set_edge_attributes(graph, {link: {"lanes": 2, "load": 5} for link in graph.edges})
    page.do(("upload", file("roads.graphml", "".join(nx.generate_graphml(graph)))))
    assert set(page.props["weight-name"]["data"]) == {"lanes", "load"}
    for name, mu in [("load", 5), ("lanes", 2)]:
        page.do(("weight-name", name))
        assert page.curves["fiedler"][0] == pytest.approx(mu)
    page.do(("weighted", False))
    assert page.curves["fiedler"][0] == pytest.approx(1)


def map_file(name):
    return file(name, (MAPS / name).read_text())


def test_geojson_is_a_network_and_a_table_of_nodes(page):
    for files in ["lines-and-points.geojson"], ["stops.geojson", "links.csv"]:
        page.do(("upload", [map_file(name) for name in files]))
        assert (page.text("network-name"), limits(page)) == (files[-1], [True, True])
        assert page.links[0][0].startswith("Stop ")
    page.do(("remove-file", "nodes"), ("upload", map_file("stops.geojson")))
    assert (page.text("network-name"), limits(page)) == ("links.csv", [True, True])
    page.do(("upload", file("plan.geojson", page.export("geojson"))))
    assert page.text("network-name") == "plan.geojson"


@pytest.mark.parametrize("kind", ["degrees", "plane"])
def test_a_limit_waits_until_the_user_says_what_x_and_y_are(page, kind):
    page.do(("upload", [map_file("links.csv"), map_file("xy-degrees.csv")]), ("max-length", 30))
    assert "look like degrees" in page.props["max-length"]["error"]
    assert page.props["coordinates"]["value"] is None
    page.do(("coordinates", kind))
    assert (page.props["max-length"]["value"], page.props["max-length"]["error"]) == ("30", None)
    assert b'"max_length":30' in page.export("workspace")


def test_a_projected_network_has_a_unit_and_exports_geojson(page):
    page.do(("upload", map_file("web-mercator.graphml")))
    assert page.props["max-length"]["rightSection"] == "m"
    assert not page.props["export-geojson"]["disabled"]
