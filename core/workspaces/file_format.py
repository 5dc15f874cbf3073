"""A workspace as a JSON file. docs/formats.md defines the format, which only ever grows."""

import json
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..constraints.link_lists import LinkLists
from ..errors import InputError
from ..networks.links import Link, Links
from ..networks.network import Network
from ..problem import Problem
from ..reading.formats.json_values import Value, parse_json
from ..reading.limits import MAX_WEIGHT, check_bytes, check_size
from ..reading.text.decoding import decode
from ..results import Plan, Step
from ..settings import Settings
from ..support.arrays import Floats
from ..writing.improved import ESTIMATES, added_links, node_ids

FORMAT = "fiedlerlab-workspace"
VERSION = 1

_MARK = re.compile(rf'"format"\s*:\s*"{FORMAT}"')


@dataclass(frozen=True, eq=False)
class SavedWorkspace:
    """``positions`` are as drawn, NaN for a node that is not. A plan may be a run cut short."""

    problem: Problem
    positions: Floats
    strategy: str
    compared: tuple[str, ...]
    step: int
    bound: bool
    plans: tuple[Plan, ...]


def is_workspace(data: bytes) -> bool:
    """Whether ``data`` claims to be a workspace, even a damaged one."""
    encoding = json.detect_encoding(data)
    if not data[:256].decode(encoding, "replace").lstrip().startswith("{"):
        return False
    return bool(_MARK.search(data.decode(encoding, "replace")))


def dump_workspace(saved: SavedWorkspace) -> bytes:
    problem, constraints = saved.problem, saved.problem.lists
    candidates = constraints.candidates
    document = {
        "format": FORMAT,
        "version": VERSION,
        "network": _dump_network(problem.network),
        "settings": {
            "k": problem.k,
            "strategy": saved.strategy,
            "compared": saved.compared,
            "bound": saved.bound,
            "seed": problem.settings.seed,
            "batch": problem.settings.batch,
            "epsilon": problem.settings.epsilon,
            "effort": problem.settings.effort,
            "given": list(problem.given),
        },
        "constraints": {
            "candidates": None if candidates is None else list(candidates),
            "forbidden": list(constraints.forbidden),
            "max_new_per_node": problem.settings.max_new_per_node,
            "notes": constraints.notes,
        },
        "view": {"step": saved.step, "positions": _dump_points(saved.positions)},
        "runs": [_dump_run(plan) for plan in saved.plans],
    }
    # `default` turns NumPy's scalars into Python's.
    text = json.dumps(document, separators=(",", ":"), allow_nan=False, default=np.generic.item)
    return f"{text}\n".encode()


def load_workspace(data: bytes, name: str) -> SavedWorkspace:
    check_bytes(len(data), name)
    content = parse_json(decode(data, name).text, name)
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError(f"{name} is not a saved workspace. Open it as a network instead.")
    document = Value(content, name)
    if (version := document["version"].whole(1)) > VERSION:
        raise InputError(
            f"{name} was saved by a newer fiedlerlab, in format version {version}; this one reads "
            f"up to version {VERSION}. Upgrade fiedlerlab to open it."
        )
    network = _load_network(document["network"])
    settings, view = document["settings"], document["view"]
    epsilon = settings["epsilon"].optional()
    limit = document["constraints"]["max_new_per_node"].optional()
    problem = Problem(
        network=network,
        k=settings["k"].whole(),
        lists=_load_constraints(document["constraints"], network),
        given=tuple(_load_new_links(settings["given"], network)),
        settings=Settings(
            max_new_per_node=limit.whole(1) if limit else None,
            seed=settings["seed"].whole(),
            batch=settings["batch"].whole(1),
            epsilon=epsilon.positive() if epsilon else None,
            effort=settings["effort"].positive(),
        ),
    )
    return SavedWorkspace(
        problem=problem,
        positions=_load_points(view["positions"], network.node_count),
        strategy=settings["strategy"].text(),
        compared=settings["compared"].texts(),
        step=min(view["step"].whole(), problem.k),
        bound=settings["bound"].flag(),
        plans=tuple(_load_run(run, problem) for run in document["runs"].items()),
    )


def _dump_network(network: Network) -> dict[str, Any]:
    in_text = all(isinstance(node, str) for node in network.nodes)
    return {
        "name": network.name,
        "directed": network.directed,
        "weighted": network.weighted,
        "nodes": network.nodes if in_text else node_ids(network),
        "labels": network.labels,
        "coordinates": None if network.positions is None else _dump_points(network.positions),
        "links": list(network.links),
        "input": {"nodes": network.input_nodes, "links": network.input_links},
        "notes": network.notes,
    }


def _load_network(saved: Value) -> Network:
    size, directed = saved["nodes"].length(), saved["directed"].flag()
    check_size(saved.file, nodes=size, links=saved["links"].length())
    nodes = saved["nodes"].texts()
    saved["nodes"].require(len(set(nodes)) == size > 1, "two or more different names")
    links = _load_links(saved["links"], size)
    saved["links"].require(_distinct(links, size, directed), "without self-loops or repeats")
    weighted = saved["weighted"].flag()
    saved["links"].require(weighted or bool((links.weights == 1).all()), "of weight 1")
    labels, coordinates = saved["labels"].optional(), saved["coordinates"].optional()
    return Network(
        nodes=nodes,
        adjacency=links.adjacency(size, directed),
        directed=directed,
        weighted=weighted,
        name=saved["name"].text(),
        labels=labels.texts(size) if labels else None,
        positions=_load_points(coordinates, size) if coordinates else None,
        notes=saved["notes"].texts(),
        input_nodes=saved["input"]["nodes"].whole(),
        input_links=saved["input"]["links"].whole(),
    )


def _load_constraints(saved: Value, network: Network) -> LinkLists:
    candidates = saved["candidates"].optional()
    return LinkLists(
        candidates=_load_new_links(candidates, network) if candidates else None,
        forbidden=_load_links(saved["forbidden"], network.node_count),
        notes=saved["notes"].texts(),
    )


def _dump_run(plan: Plan) -> dict[str, Any]:
    steps = [
        {"link": [link.source, link.target, link.weight], "mu": step.mu}
        | {name: _finite(getattr(step, name)) for name in ESTIMATES}
        for link, step in zip(added_links(plan), plan.steps, strict=True)
    ]
    return {
        "strategy": plan.strategy,
        "initial_mu": plan.initial_mu,
        "upper_bound": _finite(plan.upper_bound),
        "notes": plan.notes,
        "steps": steps,
    }


def _load_run(saved: Value, problem: Problem) -> Plan:
    network, listed = problem.network, saved["steps"]
    listed.require(listed.length() <= problem.k, f"at most k = {problem.k} long")
    links = [_load_link(step["link"], network.node_count) for step in listed.items()]
    _require_new(listed, links, network)
    steps = (
        Step(
            source=network.nodes[link.source],
            target=network.nodes[link.target],
            weight=link.weight,
            mu=step["mu"].number(),
            one_term=step["one_term"].number_or_none(),
            two_term=step["two_term"].number_or_none(),
            one_term_previous=step["one_term_previous"].number_or_none(),
            two_term_previous=step["two_term_previous"].number_or_none(),
        )
        for link, step in zip(links, listed.items(), strict=True)
    )
    return Plan(
        network=network,
        strategy=saved["strategy"].text(),
        initial_mu=saved["initial_mu"].number(),
        steps=tuple(steps),
        problem=problem,
        upper_bound=saved["upper_bound"].number_or_none(),
        notes=saved["notes"].texts(),
    )


def _load_link(saved: Value, size: int) -> Link:
    source, target, weight = saved.items(3)
    weight.require(weight.positive() <= MAX_WEIGHT, f"at most {MAX_WEIGHT:g}")
    return Link(source.whole(0, size - 1), target.whole(0, size - 1), weight.number())


def _load_links(saved: Value, size: int) -> Links:
    return Links.of(_load_link(link, size) for link in saved.items())


def _load_new_links(saved: Value, network: Network) -> Links:
    links = _load_links(saved, network.node_count)
    _require_new(saved, links, network)
    return links


def _require_new(saved: Value, listed: Iterable[Link], network: Network) -> None:
    links, size, directed = Links.of(listed), network.node_count, network.directed
    present = np.isin(links.keys(size, directed), network.links.keys(size, directed)).any()
    saved.require(
        _distinct(links, size, directed) and not present, "different links that the network lacks"
    )


def _distinct(links: Links, size: int, directed: bool) -> bool:
    no_loops = bool((links.sources != links.targets).all())
    return no_loops and len(np.unique(links.keys(size, directed))) == len(links)


def _dump_points(points: Floats) -> list[list[float] | None]:
    return [point if all(map(math.isfinite, point)) else None for point in points.tolist()]


def _load_points(saved: Value, size: int) -> Floats:
    return np.array(
        [
            [part.number() for part in point.items(2)] if point.optional() else [np.nan, np.nan]
            for point in saved.items(size)
        ]
    )


def _finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None
