import io
import json
import os
import re
import signal
import subprocess
import sys
from dataclasses import replace

import networkx as nx
import pytest

import fiedlerlab as fl
from fiedlerlab.cli import main
from fiedlerlab.core.reading import ReadOptions
from fiedlerlab.core.settings import SETTINGS
from fiedlerlab.core.strategies import STRATEGIES
from fiedlerlab.core.support.flags import flag


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "path.csv").write_text("source,target\n001,b\nb,c\nc,d\nx,y\nb,b\n")

    def run(line, status=0):
        assert main(line.split()) == status
        return capsys.readouterr()

    return run


def test_info(run):
    out, err = run("info path.csv --json")
    found = json.loads(out)
    notes = found.pop("notes")
    assert found == {
        "directed": False,
        "nodes": 4,
        "links": 3,
        "input": {"nodes": 6, "links": 4},
        "mu": pytest.approx(2 - 2**0.5),
        "multiplicity": 1,
        "lambda1": pytest.approx((1 + 5**0.5) / 2),
        "placed": 0,
        "coordinates": None,
    }
    assert "dropped 1 self-loop" in notes
    assert all(note in err for note in notes)
    assert "0.585786" in run("info path.csv").out


def test_add(run):
    found = json.loads(run("add path.csv -k 1 --json").out)
    (step,) = found["steps"]
    assert (found["strategy"], found["upper_bound"], found["network"]["nodes"]) == (
        "smooth",
        None,
        4,
    )
    assert (step["source"], step["target"], found["mu"]) == ("001", "d", pytest.approx(2))
    assert step["one_term"] == pytest.approx(2 - 2**0.5 + 1 + 0.5**0.5)
    assert "reaches the best possible" in run("add path.csv -k 1 --bound").out


def test_an_undefined_estimate_is_null(run):
    out = run("add path.csv -k 1 --directed --component all --json").out
    assert json.loads(out)["steps"][0]["one_term"] is None


def test_compare_gives_what_the_library_gives(run):
    found = json.loads(
        run("compare example:town -k 2 --strategies random,lower-bound --seed 4 --json").out
    )
    assert [each["strategy"] for each in found["runs"]] == ["random", "lower-bound"]
    for each in found["runs"]:
        plan = fl.add_links(fl.read_network("example:town"), 2, each["strategy"], seed=4)
        assert (each["mu"], [(s["source"], s["target"]) for s in each["steps"]]) == (
            plan.mu,
            plan.links,
        )


def test_compare_runs_every_strategy_that_suits(run):
    out = run("compare path.csv -k 1").out
    assert all(name in out for name in ("exact", "batched", "random-pairs", "smooth", "exchange"))
    assert "lower-bound" not in out


def test_constraints_come_from_files(run, tmp_path):
    (tmp_path / "allowed.csv").write_text("source,target,weight\n001,d,1\n001,c,2.5\nb,nowhere,1\n")
    (tmp_path / "barred.csv").write_text("d,001\n")
    out, err = run("add path.csv -k 3 --candidates allowed.csv --forbid barred.csv --json")
    assert [(s["source"], s["target"], s["weight"]) for s in json.loads(out)["steps"]] == [
        ("001", "c", 2.5)
    ]
    assert "'nowhere' is not in the network" in err
    assert "added only 1 of 3 links" in err


@pytest.mark.parametrize("output", ["out.graphml", "out.gexf", "out.csv --whole"])
def test_the_improved_network_reads_back(run, output):
    run(f"add path.csv -k 1 -o {output}")
    assert fl.connectivity(fl.read_network(output.split()[0])) == pytest.approx(2)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("add path.csv -k 1 -o out.csv", "001,d"),
        ("compare path.csv -k 1 --strategies fiedler,degree -o out.csv", "step,fiedler,degree"),
        ("add path.csv -k 1 -o out.html", "fiedlerlab add path.csv -k 1"),
    ],
)
def test_output_goes_by_extension(run, tmp_path, line, words):
    run(line)
    assert words in (tmp_path / line.split()[-1]).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("info missing.csv", "missing.csv"),
        ("info example:nope", "karate"),
        ("info path.csv --columns a", "SRC DST"),
        ("info path.csv --directed --undirected", "not allowed"),
        ("add path.csv", "-k"),
        ("add path.csv -k -2", "0 or more"),
        ("add path.csv -k 1 --strategy upper-bound", "for directed"),
        ("add path.csv -k 1 -o out.pdf", ".graphml"),
        ("add path.csv -k 1 -o path.csv", "path.csv"),
        ("add path.csv -k 1 --whole", "-o"),
        ("add path.csv -k 1 -o out.geojson", "Pass --nodes"),
        ("add path.csv -k 1 --keep path.csv", "kept"),
        ("info path.csv --node-columns a b", "ID X Y"),
        ("compare path.csv -k 1 --strategies fiedler,nope", "nope"),
        ("compare path.csv -k 1 --strategies ,", "no strategy"),
        ("missing.csv --no-browser", "missing.csv"),
    ],
)
def test_a_refusal_is_one_message_and_status_2(run, line, cause):
    out, err = run(line, status=2)
    assert not out
    assert cause in err
    assert len(err.splitlines()) == 1


def test_control_characters_in_names_do_not_reach_the_terminal(run, tmp_path):
    (tmp_path / "odd.json").write_text(
        json.dumps(nx.node_link_data(nx.path_graph(["a\x1b[2J", "b", "c"]), edges="links"))
    )
    assert "a\\x1b[2J" in run("add odd.json -k 1").out


@pytest.mark.parametrize("encoding", ["cp1252", "ascii", "utf-8"])
def test_tables_stay_in_line_in_any_encoding(run, tmp_path, monkeypatch, encoding):
    (tmp_path / "wide.csv").write_text("source,target\n東京,b\nb,Zürich\n", encoding="utf-8")
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding))
    run("add wide.csv -k 1")
    text = sys.stdout.buffer.getvalue().decode(encoding)
    header, row = text.splitlines()[2:4]
    assert len(header) == len(row) + 2 * ("東京" in row)
    assert header.split()[3] == ("μ" if encoding == "utf-8" else "mu")
    assert "\\u03bc" not in text
    assert "\\u2192" not in text


def test_compare_keeps_the_other_runs_when_a_solver_fails(run, monkeypatch):
    def fail(_):
        raise fl.SolverError("No luck.")

    monkeypatch.setitem(STRATEGIES, "degree", replace(STRATEGIES["degree"], pick=fail))
    out, err = run("compare path.csv -k 1 --strategies fiedler,degree,exact --json")
    found = json.loads(out)
    assert [each["strategy"] for each in found["runs"]] == ["fiedler", "exact"]
    assert found["notes"] == ["degree failed: No luck."]
    assert "degree failed" in err
    assert "No luck" in run("add path.csv -k 1 --strategy degree", status=2).err


def test_every_reading_option_and_setting_has_its_flag(capsys):
    with pytest.raises(SystemExit):
        main(["add", "--help"])
    found = set(re.findall(r"--[-\w]+", capsys.readouterr().out))
    assert {flag(name) for name in (*vars(ReadOptions()), *SETTINGS)} <= found


@pytest.mark.slow
def test_info_and_add_import_neither_dash_nor_plotly():
    program = (
        "import sys; from fiedlerlab.cli import main;"
        "main(['info', 'example:ring']); main(['add', 'example:ring', '-k', '1']);"
        "sys.exit(any(name in sys.modules for name in ('dash', 'plotly', 'flask')))"
    )
    narrow = {**os.environ, "PYTHONIOENCODING": "ascii"}
    assert (
        subprocess.run([sys.executable, "-c", program], capture_output=True, env=narrow).returncode
        == 0
    )


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process")
@pytest.mark.slow
def test_ctrl_c_keeps_the_best_set_of_a_search():
    line = "-m fiedlerlab add example:ring -k 3 --strategy exchange --effort 1e4 --json"
    with subprocess.Popen(
        [sys.executable, *line.split()],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A test run in the background would pass on its own deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        next(line for line in process.stderr if line.startswith("searching"))
        process.send_signal(signal.SIGINT)
        out, err = process.communicate(timeout=60)
    assert (process.returncode, len(json.loads(out)["steps"])) == (130, 3)
    assert "stopped early" in err


@pytest.fixture
def places(tmp_path):
    """Four stops along the equator, a degree apart."""
    rows = ["code,title,east,north", "001,Ash,0,0", "b,Birch,1,0", "c,Cedar,2,0", "d,Date,3,0"]
    (tmp_path / "stops.csv").write_text("\n".join(rows))
    return "path.csv --nodes stops.csv --node-columns code east north title --coordinates degrees"


def test_names_places_and_limits(run, places):
    found = json.loads(run(f"add {places} -k 3 --budget 300 --max-length 250 --json").out)
    (step,), two_degrees = found["steps"], pytest.approx(222.39, abs=0.01)
    assert (found["network"]["placed"], found["network"]["coordinates"]) == (4, "degrees")
    assert (step["length"], step["cost"], found["cost"]) == (two_degrees,) * 3
    assert (step["source_label"], step["target_label"]) in [("Ash", "Cedar"), ("Birch", "Date")]
    assert found["optimal"] is False
    out = run(f"add {places} -k 1 --budget 300").out
    assert f"{step['source_label']} ({step['source']})" in out
    assert "cost 222 km; within a budget of 300 km" in out
    assert "222 km" in run(f"compare {places} -k 1 --budget 300 --strategies fiedler,exact").out


def test_what_is_unknown_is_null(run):
    found = json.loads(run("add path.csv -k 1 --json").out)
    unknown = [found["steps"][0][key] for key in ("length", "cost", "source_label", "target_label")]
    assert [found["cost"], *unknown] == [None] * 5


def test_links_far_longer_than_any_that_exist_get_a_note(run):
    assert "--max-length" in run("add example:rail -k 3 --strategy fiedler").err
    assert "--max-length" not in run("add example:rail -k 3 --strategy fiedler --budget 40").err


def test_weight_names_a_column(run, tmp_path):
    (tmp_path / "pair.csv").write_text("source,target,weight,lanes\na,b,1,4\n")
    assert json.loads(run("info pair.csv --weight lanes --json").out)["mu"] == pytest.approx(8)


def test_the_command_says_what_a_file_leaves_out(run, places):
    err = run(f"add {places} -k 1 -o out.geojson").err
    assert "leaves out 2 nodes and 1 link of smaller components; pass --component all" in err
    assert "kept as ignored_weight" in run("add example:karate -k 1 -o out.gexf").err
    assert "leaves out" not in run("add path.csv -k 1 --component all -o out.graphml").err
    assert "input file" in run(f"add {places} -k 1 -o stops.csv", status=2).err


def test_the_steps_of_one_run_can_be_kept_in_the_next(run):
    first = json.loads(run("add example:rail -k 2 --budget 20 -o first.csv --json").out)
    second = json.loads(run("add example:rail -k 3 --keep first.csv --json").out)
    assert second["steps"][: len(first["steps"])] == [pytest.approx(s) for s in first["steps"]]


def test_a_closed_pipe_does_not_lose_the_file(run, tmp_path, monkeypatch):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w", buffering=1) as closed:
        monkeypatch.setattr(sys, "stdout", closed)
        run("add path.csv -k 1 -o out.csv")
    assert "001,d" in (tmp_path / "out.csv").read_text()


def test_other_strategies_are_a_share_of_a_proved_optimum(run):
    line = "compare example:ring -k 2 --strategies degree,optimal --effort 0.05"
    other, best = json.loads(run(f"{line} --json").out)["runs"]
    assert (other["optimal"], best["optimal"], best["share_of_optimum"]) == (False, True, 1)
    assert other["share_of_optimum"] == pytest.approx(other["mu"] / best["mu"])
    assert other["upper_bound"] == best["upper_bound"] == pytest.approx(best["mu"], rel=2e-6)
    out = run(line).out
    assert f"{int(1000 * other['share_of_optimum']) / 10:g}% of the proved optimum" in out
    assert "proved optimal: no allowed set of up to 2 links" in out


def test_an_unfinished_search_claims_nothing(run):
    line = "add example:karate -k 15 --strategy optimal --effort 0.01"
    out = run(line).out
    assert "optimal reaches at least" in out
    assert "proved" not in out
