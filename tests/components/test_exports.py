import networkx as nx
import pytest

import fiedlerlab as fl
from fiedlerlab.cli import main


@pytest.mark.parametrize("name", ["a.csv", "a.graphml", "a.gexf", "a.GeoJSON"])
@pytest.mark.parametrize("compared", [False, True])
def test_save_writes_what_the_commands_write(tmp_path, name, compared):
    plans = fl.compare(fl.read_network("example:rail"), 2, ["degree", "fiedler"])
    fl.save(plans if compared else plans["degree"], tmp_path / name)
    saved = (tmp_path / name).read_bytes()
    line = "compare --strategies degree,fiedler" if compared else "add --strategy degree"
    assert main([*line.split(), "example:rail", "-k", "2", "-o", str(tmp_path / name)]) == 0
    assert saved == (tmp_path / name).read_bytes()


def test_a_comparison_is_saved_as_its_best_plan(tmp_path):
    plans = fl.compare(nx.path_graph(9), 1, ["random", "exact"])
    fl.save(plans, tmp_path / "best.csv", whole=True)
    assert fl.connectivity(fl.read_network(tmp_path / "best.csv")) == pytest.approx(
        plans["exact"].mu
    )
    fl.save(plans, tmp_path / "report.html")
    assert "1 link added by exact" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_what_cannot_be_saved_is_refused_and_leaves_no_file(tmp_path):
    plan, other = (fl.add_links(nx.path_graph(size), 1) for size in (3, 4))
    for what, name, words in [
        (plan, "a.pdf", ".graphml"),
        (plan, "a.geojson", "has none"),
        (plan, "missing/a.csv", "does not exist"),
        (nx.path_graph(3), "a.csv", "what add_links or compare returned"),
        ({}, "a.csv", "what add_links or compare returned"),
        ([plan, other], "a.csv", "different networks"),
    ]:
        with pytest.raises(fl.InputError, match=words):
            fl.save(what, tmp_path / name)
    assert list(tmp_path.iterdir()) == []
