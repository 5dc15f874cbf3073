"""A workspace as a JSON file: what it holds, and saving one."""

import hashlib
import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from ..bounds import Bound
from ..edits import Edits
from ..errors import Caveat, Message, Remedy
from ..networks.network import Network
from ..plans.record import problem_of
from ..plans.values import json_bytes, node_ids, plain
from ..problem import Problem
from ..results import ESTIMATES, Plan
from ..support.arrays import Floats

FORMAT = "fiedlerlab-workspace"
VERSION = 3


@dataclass(frozen=True, eq=False)
class SavedWorkspace:
    """All that the page needs to go on where it was. A plan may be a run cut short.

    ``problem`` has the ``edits`` applied. ``positions`` are as drawn, NaN for a node that is not.
    ``files`` names the files of the lists of links, and ``list_notes`` has the notes on each.
    ``viewing`` holds the page's own choices, which core never reads.
    """

    problem: Problem
    positions: Floats
    strategy: str
    compared: tuple[str, ...]
    step: int
    bound: bool
    plans: tuple[Plan, ...]
    ceiling: Bound | None = None
    edits: Edits = field(default_factory=Edits)
    files: Mapping[str, str] = field(default_factory=dict)
    list_notes: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    viewing: Mapping[str, str | bool | int | float] = field(default_factory=dict)


def fingerprint(problem: Problem, *results: object) -> str:
    """Return a digest of ``results`` and of the problem that they were computed for.

    A saved result counts only if its fingerprint still matches, so editing a file proves nothing.
    """
    settings = sorted(problem.settings.changed().items())
    facts = plain([problem.terms, problem.kept, settings, results])
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:32]


def dump_workspace(saved: SavedWorkspace) -> bytes:
    """Write ``saved`` as a file of the present version."""
    problem, lists = saved.problem, saved.problem.lists
    candidates, bound = lists.candidates, saved.ceiling
    document = {
        "format": FORMAT,
        "version": VERSION,
        "network": _network(problem.network),
        "settings": {
            "k": problem.k,
            "strategy": saved.strategy,
            "compared": saved.compared,
            "bound": saved.bound,
            **asdict(problem.settings),
        },
        "constraints": {
            "candidates": None if candidates is None else plain(list(candidates)),
            "costs": None if candidates is None else plain(candidates.costs),
            "forbidden": list(lists.forbidden),
            "candidate_notes": _notes(saved.list_notes.get("candidates", ())),
            "forbidden_notes": _notes(saved.list_notes.get("forbid", ())),
        },
        "files": dict(saved.files),
        "edits": vars(saved.edits),
        "view": {
            "step": saved.step,
            "positions": _points(saved.positions),
            "choices": dict(saved.viewing),
        },
        "ceiling": bound and plain(bound.ceiling),
        "ceiling_fingerprint": fingerprint(bound.problem, float(bound.ceiling)) if bound else "",
        "runs": [_run(plan, problem) for plan in saved.plans],
    }
    return json_bytes(document)


def _network(network: Network) -> dict[str, Any]:
    in_text = all(isinstance(node, str) for node in network.nodes)
    return {
        "name": network.name,
        "directed": network.directed,
        "weighted": network.weighted,
        "inverted": network.inverted,
        "nodes": network.nodes if in_text else node_ids(network),
        "labels": network.labels,
        "coordinates": None if network.positions is None else _points(network.positions),
        "coordinate_kind": network.coordinates,
        "crs": network.crs,
        "plane_assumed": network.plane_assumed,
        "links": list(network.links),
        "ignored_weights": plain(network.ignored_weights),
        "node_attributes": plain(network.node_attributes),
        "link_attributes": plain(network.link_attributes),
        "graph_attributes": plain(network.graph_attributes),
        "input": {"nodes": network.input_nodes, "links": network.input_links},
        "notes": _notes(network.notes),
    }


def _run(plan: Plan, problem: Problem) -> dict[str, Any]:
    numbers = ("mu", *ESTIMATES, "length", "cost")
    steps = [
        {"link": link, **{name: plain(getattr(step, name)) for name in numbers}}
        for link, step in zip(plan.added_links, plan.steps, strict=True)
    ]
    return {
        "strategy": plan.strategy,
        "given": plan.given,
        "given_steps": problem_of(plan).given_steps,
        "initial_mu": plan.initial_mu,
        "upper_bound": plain(plan.upper_bound),
        "optimal": plan.optimal,
        "stopped": plan.stopped,
        "notes": _notes(plan.notes),
        "steps": steps,
        "fingerprint": run_fingerprint(plan, problem),
    }


def run_fingerprint(plan: Plan, problem: Problem) -> str:
    """Return the fingerprint of a plan's links, its μ at each step, and what it proves.

    ``problem`` is the workspace's. A run that came from an earlier version may keep other links.
    """
    numbers = [plan.upper_bound, *(step.mu for step in plan.steps)]
    numbers += [number for link in plan.added_links for number in link]
    floats = [None if number is None else float(number) for number in numbers]
    kept = problem_of(plan).kept
    return fingerprint(problem, kept, plan.strategy, plan.optimal, plan.stopped, floats)


def _notes(notes: Iterable[str]) -> list[object]:
    return [_note(Message(note)) for note in notes]


def _note(note: Message) -> object:
    """Return a plain note as text, one with remedies as a list of parts, and a caveat marked."""
    parts = list(map(_part, note.parts))
    if isinstance(note, Caveat):
        return {"caveat": parts}
    return parts if note.remedies else note


def _part(part: str | Remedy) -> object:
    if isinstance(part, str):
        return part
    return {"option": part.option} if part.value is ... else plain(part._asdict())


def _points(points: Floats) -> list[list[float] | None]:
    return [point if all(map(math.isfinite, point)) else None for point in points.tolist()]
