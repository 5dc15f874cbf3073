"""The shape of the project: the package is whole, and the docs work."""

import doctest
import re
import shlex
import tomllib
from importlib import import_module
from pathlib import Path

import pytest

import fiedlerlab as fl
from fiedlerlab.cli import main
from fiedlerlab.core.strategies import STRATEGIES

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
FOLDERS = {"core", "components", "callbacks", "commands"}


def test_every_source_file_is_packaged():
    patterns = PROJECT["tool"]["setuptools"]["package-data"]["fiedlerlab"]
    packaged = {path for pattern in patterns for path in ROOT.glob(pattern)}
    folders = {init.parent for init in ROOT.glob("*/__init__.py")} - {ROOT / "benchmarks"}
    assert {folder.name for folder in folders} == FOLDERS
    assert {path for folder in folders for path in folder.rglob("*.py")} <= packaged


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_python_in_the_docs_runs(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in blocks(page, "python"):
        exec(compile(block, page.name, "exec"), names)
    assert len(names) > 2


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "console")], ids=lambda p: p.name)
def test_commands_in_the_docs_print_what_they_show(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for block in blocks(page, "console"):
        for example in block.split("$ fiedlerlab ")[1:]:
            line, _, shown = example.partition("\n")
            assert main(shlex.split(line, comments=True)) == 0
            assert shown.strip() in capsys.readouterr().out


def modules_with_examples():
    folders = [ROOT.glob("*.py"), *((ROOT / folder).rglob("*.py") for folder in FOLDERS)]
    paths = (path for folder in folders for path in folder)
    found = (path for path in paths if ">>> " in path.read_text(encoding="utf-8"))
    return sorted(".".join(path.relative_to(ROOT).with_suffix("").parts) for path in found)


@pytest.mark.parametrize("name", modules_with_examples())
def test_examples_in_the_docstrings_hold(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    module = import_module(f"fiedlerlab.{name}".removesuffix(".__init__"))
    failed, attempted = doctest.testmod(module, optionflags=doctest.ELLIPSIS)
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
def test_links_in_the_docs_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_docs_name_every_strategy_and_public_name():
    strategies, reference = (
        (ROOT / f"docs/{name}.md").read_text(encoding="utf-8")
        for name in ("strategies", "reference")
    )
    assert [name for name in STRATEGIES if f"`{name}`" not in strategies] == []
    assert [name for name in fl.__all__ if name not in reference] == []


@pytest.mark.parametrize("name", sorted(set(fl.__all__) - {"__version__", "StrategyName"}))
def test_every_public_function_and_result_has_an_example(name):
    public = getattr(fl, name)
    if isinstance(public, type) and issubclass(public, Exception):
        assert public.__doc__
    else:
        assert re.search(r"Examples\s+-{8}\s+>>> ", public.__doc__)
