"""Files with known answers, through the `info` command."""

import json
import os
from pathlib import Path

import pytest
from helpers.files import FIXTURES

from fiedlerlab import read_network
from fiedlerlab.cli import main


def entries(folder):
    return json.loads((folder / "expected.json").read_text(encoding="utf-8"))


def public_files():
    folder = os.environ.get("FIEDLERLAB_DATA")
    return list(entries(Path(folder) / "formats")) if folder else ["any"]


def check(folder, name, capsys):
    entry = entries(folder)[name]
    status = main(["info", str(folder / name), *entry["flags"], "--json"])
    output = capsys.readouterr()
    if "refuse" in entry:
        assert status == 2
        assert entry["refuse"] in output.err
        return
    assert status == 0, output.err
    found, expected = json.loads(output.out), entry["expect"]
    expected["mu"] = pytest.approx(expected["mu"], rel=entry.get("tolerance", 1e-6), abs=0)
    assert {key: found[key] for key in expected} == expected
    if "names" in entry:
        assert set(entry["names"]) <= set(read_network(folder / name).nodes)


@pytest.mark.parametrize("name", entries(FIXTURES / "inputs"))
def test_small_cases(name, capsys):
    check(FIXTURES / "inputs", name, capsys)


@pytest.mark.parametrize("name", public_files())
def test_public_files(name, data, capsys):
    check(data / "formats", name, capsys)
