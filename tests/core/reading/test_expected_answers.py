"""Files with known answers, through the `info` command."""

import json
import os
from pathlib import Path

import numpy as np
import pytest
from helpers.files import FIXTURES

from fiedlerlab import add_links, read_network
from fiedlerlab.cli import main
from fiedlerlab.core.networks.geometry import Ruler
from fiedlerlab.core.networks.links import Link, Links

LARGE = ("synapse_count_matrices.xlsx", "wiki-Vote.txt")


def entries(folder):
    return json.loads((folder / "expected.json").read_text(encoding="utf-8"))


def public(*folders):
    root = os.environ.get("FIEDLERLAB_DATA")
    return [
        pytest.param(folder, name, marks=[pytest.mark.slow] * (name in LARGE))
        for folder in folders
        for name in (entries(Path(root) / folder) if root else ["any"])
    ]


def check(folder, name, capsys):
    entry = entries(folder)[name]
    path = folder / entry.get("file", name)
    flags = [str(folder / flag) if (folder / flag).is_file() else flag for flag in entry["flags"]]
    status = main(["info", str(path), *flags, "--json"])
    output = capsys.readouterr()
    if "refuse" in entry or (status and "or_refuse" in entry):
        assert status == 2
        words = entry.get("refuse") or entry["or_refuse"]
        assert words.lower() in output.err.replace(path.name, "").lower()
        return
    assert status == 0, output.err
    found, expected = json.loads(output.out), entry["expect"]
    expected["mu"] = pytest.approx(expected["mu"], rel=entry.get("tolerance", 1e-6), abs=0)
    assert {key: found[key] for key in expected} == expected
    if "names" in entry:
        assert set(entry["names"]) <= set(read_network(path).nodes)


@pytest.mark.parametrize(
    ("folder", "name"),
    [(f, name) for f in ("inputs", "misread", "tables") for name in entries(FIXTURES / f)],
)
def test_small_cases(folder, name, capsys):
    check(FIXTURES / folder, name, capsys)


@pytest.mark.parametrize(("folder", "name"), public("formats", "misread-public", "places"))
def test_public_files(folder, name, data, capsys):
    check(data / folder, name, capsys)


def placed_network(folder, entry):
    flags = dict(zip(entry["flags"][::2], entry["flags"][1::2], strict=True))
    nodes = folder / flags["--nodes"] if "--nodes" in flags else None
    return read_network(folder / entry["file"], nodes=nodes, coordinates=flags.get("--coordinates"))


@pytest.mark.parametrize(
    "name", ["rts", "geant", "scigrid", pytest.param("minnesota", marks=pytest.mark.slow)]
)
def test_short_links_between_public_places(name, data):
    entry = entries(data / "places")[name]
    network, short = placed_network(data / "places", entry), entry["short"]
    pairs = Links.unweighted(*np.triu_indices(network.node_count, 1))
    near = pairs.take(Ruler(network).lengths(pairs) <= short["max_length"])
    assert (network.adjacency[near.sources, near.targets] == 0).sum() == short["candidates"]
    plan = add_links(network, short["k"], "fiedler", max_length=short["max_length"])
    assert plan.mu == pytest.approx(short["fiedler"], rel=1e-6)


def test_a_public_bus_has_its_name_and_its_place(data):
    network = placed_network(data / "places", entries(data / "places")["rts"])
    link = Link(network.nodes.index("101"), network.nodes.index("102"))
    assert network.label(link.source) == "Abel"
    assert Ruler(network).lengths(Links.of([link])) == pytest.approx([4.366718])
