"""Opening a workspace, with the checks that span several of its fields."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence, Sized
from contextlib import suppress
from dataclasses import replace
from itertools import count

import numpy as np

from ..bounds import Bound
from ..constraints.link_lists import LinkLists
from ..constraints.pool import Pool
from ..edits import Edits, KeptLink
from ..errors import Caveat, InputError, Message, Remedy
from ..networks.links import MAX_WEIGHT, Link, Links
from ..networks.network import Network
from ..problem import Problem
from ..reading.text.decoding import decode
from ..reading.text.json_values import parse_json
from ..reading.text.limits import check_bytes, check_size
from ..results import Plan, Step
from ..settings import SETTINGS, Settings
from ..support.arrays import Floats
from . import schema
from .file_format import FORMAT, VERSION, SavedWorkspace, fingerprint, run_fingerprint
from .migration import upgrade
from .schema import Damage, SavedLink


def load(data: bytes, name: str) -> SavedWorkspace:
    check_bytes(len(data), name)
    content = parse_json(decode(data, name, notes=[])[0], name)
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError(f"{name} is not a saved workspace. Open it as a network instead.")
    if isinstance(version := content.get("version"), int) and version > VERSION:
        raise InputError(
            f"{name} was saved by a newer fiedlerlab, in format version {version}; this one reads "
            f"up to version {VERSION}. Upgrade fiedlerlab to open it."
        )
    try:
        document = schema.validated(content)
        check_size(name, nodes=len(document.network.nodes), links=len(document.network.links))
        upgrade(document)
        return _workspace(document)
    except Damage as damage:
        raise InputError(
            f"{name} is damaged: {damage}. Use another copy, or save it again."
        ) from None


def _workspace(document: schema.Document) -> SavedWorkspace:
    network, settings, saved = _network(document.network), document.settings, document.constraints
    edits = _edits(document.edits, network, bool(getattr(settings, "reinforce", False)))
    lists = _lists(saved, network, edits)
    notes = {"candidates": _notes(saved.candidate_notes), "forbid": _notes(saved.forbidden_notes)}
    lists = replace(lists, notes=sum(notes.values(), ()))
    numbers = {name: value for name, value in settings if name in SETTINGS}
    try:
        problem = edits.applied_to(Problem(network, settings.k, lists, (), Settings(**numbers)))
    except (InputError, OverflowError) as error:
        raise Damage(f"its settings cannot be used ({str(error).rstrip('.')})") from None
    ceiling = None if document.ceiling is None else Bound(problem, document.ceiling)
    if ceiling and document.ceiling_fingerprint != fingerprint(problem, ceiling.ceiling):
        ceiling = None
    return SavedWorkspace(
        problem=problem,
        positions=_points(document.view.positions, network.node_count, "view.positions"),
        strategy=settings.strategy,
        compared=tuple(settings.compared),
        step=min(document.view.step, problem.k),
        bound=settings.bound,
        plans=tuple(_plans(document, problem)),
        ceiling=ceiling,
        edits=edits,
        files=document.files,
        list_notes=notes,
        viewing=document.view.choices,
    )


def _edits(saved: schema.SavedEdits, network: Network, reinforce: bool) -> Edits:
    kept = sorted(map(KeptLink._make, saved.kept))
    _new_links([(*each[1:], 1.0) for each in kept], network, "edits.kept", reinforce)
    _require(len({each.step for each in kept}) == len(kept), "edits.kept", "at different steps")
    forbidden = _links(saved.forbidden, network.node_count, "edits.forbidden")
    return Edits(tuple(kept), tuple(Link(*link[:2]) for link in forbidden))


def _network(saved: schema.SavedNetwork) -> Network:
    size, directed = len(saved.nodes), saved.directed
    _require(len(set(saved.nodes)) == size > 1, "network.nodes", "two or more different names")
    links = _links(saved.links, size, "network.links")
    _require(_distinct(links, size, directed), "network.links", "without self-loops or repeats")
    _require(saved.weighted or bool((links.weights == 1).all()), "network.links", "of weight 1")
    _require_length(saved.labels, size, "network.labels")
    _require_length(saved.ignored_weights, len(links), "network.ignored_weights")
    for name, column in saved.node_attributes.items():
        _require_length(column, size, f"network.node_attributes.{name}")
    for name, column in saved.link_attributes.items():
        _require_length(column, len(links), f"network.link_attributes.{name}")
    positions = None
    if saved.coordinates is not None:
        positions = _points(saved.coordinates, size, "network.coordinates")
        on_globe = saved.coordinate_kind != "degrees" or not (abs(positions) > (360, 90)).any()
        _require(on_globe, "network.coordinates", "longitudes and latitudes")
    # The network lists its links in the order of their keys, whatever order the file has.
    order = np.argsort(links.keys(size, directed))
    ignored = saved.ignored_weights
    return Network(
        nodes=tuple(saved.nodes),
        adjacency=links.adjacency(size, directed),
        directed=directed,
        weighted=saved.weighted,
        inverted=saved.inverted,
        name=saved.name,
        labels=None if saved.labels is None else tuple(saved.labels),
        positions=positions,
        coordinates=None if positions is None else saved.coordinate_kind,
        crs=saved.crs,
        plane_assumed=saved.plane_assumed,
        node_attributes=saved.node_attributes,
        link_attributes={
            name: [column[link] for link in order.tolist()]
            for name, column in saved.link_attributes.items()
        },
        graph_attributes=saved.graph_attributes,
        ignored_weights=None if ignored is None else np.array(ignored, dtype=float)[order],
        notes=_notes(saved.notes),
        input_nodes=saved.input.nodes,
        input_links=saved.input.links,
    )


def _lists(saved: schema.SavedLists, network: Network, edits: Edits) -> LinkLists:
    """Return the lists as their files had them, without the links forbidden by hand."""
    candidates = None
    if saved.candidates is not None:
        listed = [(u, v, np.nan if weight is None else weight) for u, v, weight in saved.candidates]
        candidates = _links(listed, network.node_count, "constraints.candidates")
        _require_length(saved.costs, len(candidates), "constraints.costs")
        if saved.costs is not None:
            candidates = replace(candidates, costs=np.array(saved.costs, dtype=float))
    forbidden = _links(saved.forbidden, network.node_count, "constraints.forbidden")
    from_file = Counter(link[:2] for link in forbidden) - Counter(e[:2] for e in edits.forbidden)
    return LinkLists(candidates, Links.of(Link(*ends) for ends in from_file.elements()))


def _plans(document: schema.Document, problem: Problem) -> Iterator[Plan]:
    """Yield the saved runs that were made for ``problem``. The page computes the others again."""
    for number, run in enumerate(document.runs):
        if document.version < 3:  # no fingerprints yet
            plan = _plan(run, problem, f"runs[{number}]")
            if _breaks_no_rule(plan, problem):
                yield plan
            continue
        with suppress(Damage):
            plan = _plan(run, problem, f"runs[{number}]")
            if run.fingerprint == run_fingerprint(plan, problem):
                yield plan


def _breaks_no_rule(plan: Plan, problem: Problem) -> bool:
    """Whether each link that the strategy chose is on offer, at its strength, and within limits."""
    rules = problem.rules()
    pool, chosen = Pool(rules, taken=plan.given), Links.of(plan.added_links[len(plan.given) :])
    left = pool.after(*chosen).capacity
    return not len(chosen) or bool(
        list(pool.allowed(chosen)) == list(chosen)
        and (rules.listed is None or rules.find_listed(chosen)[0].all())
        and (rules.vicinity is None or rules.vicinity.holds(chosen).all())
        and (left.room is None or left.room.min() >= 0)
        and (left.funds is None or left.funds >= 0)
    )


def _plan(saved: schema.SavedRun, problem: Problem, path: str) -> Plan:
    network, labels = problem.network, problem.network.labels
    _require(len(saved.steps) <= problem.k, f"{path}.steps", f"at most k = {problem.k} long")
    again = problem.settings.reinforce
    links = _new_links([step.link for step in saved.steps], network, f"{path}.steps", again)
    given = _new_links(saved.given or [], network, f"{path}.given", again)
    if (kept := dict(zip(saved.given_steps or count(1), given, strict=False))) != problem.kept:
        problem = problem.with_kept(kept)
    steps = (
        Step(
            source=network.nodes[link.source],
            target=network.nodes[link.target],
            weight=link.weight,
            source_label=labels[link.source] if labels else None,
            target_label=labels[link.target] if labels else None,
            reinforces=bool(network.adjacency[link.source, link.target]),
            **step.model_dump(exclude={"link"}),
        )
        for link, step in zip(links, saved.steps, strict=True)
    )
    return Plan(
        network=network,
        steps=tuple(steps),
        notes=_notes(saved.notes),
        problem=problem,
        **saved.model_dump(exclude={"given", "given_steps", "steps", "notes", "fingerprint"}),
    )


def _notes(saved: Iterable[schema.Note]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(_note, saved)))


def _note(saved: schema.Note) -> str:
    if isinstance(saved, schema.SavedCaveat):
        return Caveat(*map(_part, saved.caveat))
    return saved if isinstance(saved, str) else Message(*map(_part, saved))


def _part(part: str | schema.SavedRemedy) -> str | Remedy:
    if isinstance(part, str):
        return part
    return Remedy(part.option, tuple(part.value) if isinstance(part.value, list) else part.value)


def _links(saved: Sequence[SavedLink], size: int, path: str) -> Links:
    for place, (source, target, weight) in enumerate(saved):
        if max(source, target) >= size:
            raise Damage(f"{path}[{place}] must join nodes from 0 to {size - 1}")
        if weight > MAX_WEIGHT:
            raise Damage(f"{path}[{place}] must weigh at most {MAX_WEIGHT:g}")
    return Links.of(map(Link._make, saved))


def _new_links(saved: Sequence[SavedLink], network: Network, path: str, reinforce: bool) -> Links:
    size, directed = network.node_count, network.directed
    links = _links(saved, size, path)
    present = not reinforce and network.has_links(links).any()
    is_new = _distinct(links, size, directed) and not present
    _require(is_new, path, "different links that the network lacks")
    return links


def _distinct(links: Links, size: int, directed: bool) -> bool:
    no_loops = bool((links.sources != links.targets).all())
    return no_loops and len(np.unique(links.keys(size, directed))) == len(links)


def _points(saved: schema.Points, size: int, path: str) -> Floats:
    _require_length(saved, size, path)
    return np.array([point or (np.nan, np.nan) for point in saved], dtype=float)


def _require_length(saved: Sized | None, length: int, path: str) -> None:
    _require(saved is None or len(saved) == length, path, f"a list of {length}")


def _require(holds: bool, path: str, expected: str) -> None:
    if not holds:
        raise Damage(f"{path} must be {expected}")
