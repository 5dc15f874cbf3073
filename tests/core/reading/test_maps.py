"""The small maps with known answers, through the `add` command."""

import json

import pytest
from helpers.maps import MAPS

from fiedlerlab.cli import main

CASES = json.loads((MAPS / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_a_link_has_its_true_length(case, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(MAPS)
    (listed := tmp_path / "one.csv").write_text("source,target\n" + ",".join(case["link"]))
    flags = ["-k", "1", "--max-length", "1e9", "--json", "--candidates", str(listed)]
    status, output = main(["add", *case["words"], *flags]), capsys.readouterr()
    if status:
        assert (status, case["or_refuse"] in output.err) == (2, True)
        return
    run = json.loads(output.out)
    network, lengths = run["network"], [step["length"] for step in run["steps"]]
    assert lengths == pytest.approx([case["length"]] if "length" in case else [], rel=1e-5)
    assert network["nodes"] - network["placed"] == case.get("unplaced", "says" in case)
    assert case.get("says", "") in " ".join(network["notes"])
    expected = case.get("expect", {})
    assert {key: network[key] for key in expected} == pytest.approx(expected)
