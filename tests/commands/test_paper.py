import csv
from contextlib import nullcontext

import networkx as nx
import pytest

from fiedlerlab.commands import paper
from fiedlerlab.commands.paper import run_paper
from fiedlerlab.core.errors import InputError
from fiedlerlab.core.support.monitor import Monitor


def rows_of(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def verdicts(capsys):
    return [line.split("  ")[-1].strip() for line in capsys.readouterr().out.splitlines()[3:]]


def test_without_a_folder_the_built_in_examples_are_used(tmp_path, capsys):
    out = tmp_path / "new"
    run_paper(None, out, k=2)
    assert verdicts(capsys) == ["yes"] * 2 + ["no file"] * 4
    panels = ["1-harmful-link", "2-ring", "2-karate", "3-karate", "3-lesmis", "4-karate", "4-town"]
    expected = {"table-1.csv", "paper.html", *(f"figure-{panel}.csv" for panel in panels)}
    assert {path.name for path in out.iterdir()} == expected

    assert float(rows_of(out / "table-1.csv")[0]["mu"]) == pytest.approx(0.468525, abs=1e-6)
    (harm,) = rows_of(out / "figure-1-harmful-link.csv")
    assert float(harm["mu"]) == pytest.approx(0.675282, abs=1e-6)
    first = rows_of(out / "figure-3-karate.csv")[1]
    assert float(first["exact"]) == pytest.approx(0.637566, abs=1e-6)
    assert float(first["fiedler"]) == pytest.approx(0.620355, abs=1e-6)
    assert (out / "paper.html").read_text(encoding="utf-8").count('id="figure-') == 4


@pytest.mark.parametrize("folder", ["networks", "formats"])
def test_table_1_is_reproduced_from_clean_and_from_original_files(data, folder, capsys):
    run_paper(data / folder, None)
    assert verdicts(capsys) == ["yes"] * 6


def test_a_file_is_found_by_its_original_name_and_a_wrong_one_is_told(tmp_path, capsys):
    (tmp_path / "unpacked").mkdir()
    nx.write_gml(nx.cycle_graph(5, nx.DiGraph), tmp_path / "unpacked" / "CelegansNeural.gml")
    run_paper(tmp_path, None)
    assert verdicts(capsys) == ["yes", "yes", "no file", "no file", "no file", "no"]


def test_a_stopped_run_keeps_its_finished_panels(tmp_path, monkeypatch, capsys):
    monitor = Monitor(on_progress=lambda phrase, _: "figure 3" in phrase and monitor.stop.set())
    monkeypatch.setattr(paper, "terminal_monitor", lambda: nullcontext(monitor))
    run_paper(None, tmp_path, k=2)
    assert len(list(tmp_path.glob("figure-*.csv"))) == 3
    assert (tmp_path / "paper.html").read_text(encoding="utf-8").count('id="figure-') == 2
    assert "stopped after 3 of 7 panels" in capsys.readouterr().err


def test_a_bad_folder_or_budget_is_refused_before_any_work(tmp_path, capsys):
    (tmp_path / "file").touch()
    for arguments, words in [
        ((tmp_path, None), "none of the paper's networks"),
        ((tmp_path / "absent", None), "Cannot list"),
        ((None, tmp_path / "file"), "Cannot make the folder"),
        ((None, None, -1), "whole number"),
    ]:
        with pytest.raises(InputError, match=words):
            run_paper(*arguments)
    assert not capsys.readouterr().out
