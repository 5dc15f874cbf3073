"""The one table of what can be exported, for ``-o``, ``save`` and the page's Export menu."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from ..core.errors import InputError, Message, Remedy
from ..core.networks.network import Network
from ..core.plans.improved import IGNORED_WEIGHT
from ..core.results import Plan
from ..core.support.wording import counted
from ..core.writing import graphs, tables
from ..core.writing.files import write_whole
from ..core.writing.geojson import network_geojson, require_degrees
from ..core.writing.provenance import Results


class Export(NamedTuple):
    """One kind of file: how its name ends, how it is written, and what it needs of a network."""

    ending: str
    write: Callable[[Results], bytes]
    check: Callable[[Network], None] = lambda _: None


def _report(results: Results) -> bytes:
    from .reports.report import report_html  # Plotly is slow to import

    return report_html(results)


EXPORTS = {
    "links": Export("links.csv", lambda results: tables.steps_csv(results.chosen)),
    "all-links": Export("all-links.csv", lambda results: tables.all_steps_csv(results.plans)),
    "curves": Export("curves.csv", lambda results: tables.curves_csv(results.plans)),
    "csv": Export("improved.csv", lambda results: tables.network_csv(results.chosen)),
    "graphml": Export("improved.graphml", lambda results: graphs.network_graphml(results.chosen)),
    "gexf": Export("improved.gexf", lambda results: graphs.network_gexf(results.chosen)),
    "geojson": Export(
        "improved.geojson", lambda results: network_geojson(results.chosen), require_degrees
    ),
    "report": Export("report.html", _report),
}
_BY_EXTENSION = {Path(export.ending).suffix: export for export in EXPORTS.values()}


def export_for(path: str | os.PathLike[str], *, compared: bool, whole: bool) -> Export:
    """Choose an export by the extension of ``path``. A plain CSV holds the steps or the curves."""
    extension = Path(path).suffix.lower()
    if extension not in _BY_EXTENSION:
        raise InputError(f"Cannot write {path}: it must end in {', '.join(_BY_EXTENSION)}.")
    if extension == ".csv":
        return EXPORTS["csv" if whole else "curves" if compared else "links"]
    return _BY_EXTENSION[extension]


def write_export(
    export: Export, results: Results, path: str | os.PathLike[str], protect: Iterable[str] = ()
) -> list[str]:
    """Write the file, with the best plan as the chosen one. Returns notes on what it leaves out."""
    if export is not EXPORTS["curves"]:
        results = replace(results, plans=results.ranked)
    write_whole(path, export.write(results), protect=protect)
    return _left_out(export, results) if export.ending.startswith("improved.") else []


def _left_out(export: Export, results: Results) -> list[str]:
    network, notes = results.chosen.network, []
    if results.plans[1:]:
        notes.append(f"the improved network is that of {results.chosen.strategy}, the best")
    if nodes := network.input_nodes - network.node_count:
        links = counted(network.input_links - network.link_count, "link")
        cut = f"the file leaves out {counted(nodes, 'node')} and {links} of smaller components; "
        notes.append(Message(cut, Remedy("component", "all"), " to keep them"))
    ignored = network.ignored_weights is not None
    if export is not EXPORTS["csv"]:
        notes += [f"the ignored weights are kept as {IGNORED_WEIGHT}"] * ignored
    elif ignored or network.node_attributes or network.link_attributes:
        notes.append("a CSV leaves out attributes and ignored weights; GraphML and GEXF keep them")
    return notes


def save(
    plan: Plan | Mapping[str, Plan] | Iterable[Plan],
    path: str | os.PathLike[str],
    *,
    whole: bool = False,
) -> None:
    """Write a plan or a comparison to a file, whole or not at all.

    Parameters
    ----------
    plan : Plan, or dict or list of Plan
        What `add_links` or `compare` returned.
    path : str or path
        Its extension says what to write: ``.html`` for a report; ``.graphml``, ``.gexf`` or
        ``.geojson`` for the improved network, which of several plans is that of the best; and
        ``.csv`` for the steps of a plan, or the curves of a comparison.
    whole : bool, default False
        Whether a ``.csv`` holds the improved network instead.

    Raises
    ------
    InputError
        If the file cannot be written, or GeoJSON is asked of a network that is on no map.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> fl.save(fl.add_links(nx.path_graph("abcd"), k=1), "ring.graphml")
    >>> nx.read_graphml("ring.graphml").edges["a", "d"]
    {'step': 1}
    """
    results = Results(plans_in(plan, "save"))
    write_export(export_for(path, compared=not isinstance(plan, Plan), whole=whole), results, path)


def plans_in(result: object, function: str) -> list[Plan]:
    """Return the plans in what a user passed to ``function``, or refuse anything else."""
    given = result.values() if isinstance(result, Mapping) else result
    plans: list[Any] = list(given) if isinstance(given, Iterable) else [given]
    if not plans or not all(isinstance(each, Plan) for each in plans):
        raise InputError(f"{function} takes what add_links or compare returned as its first value.")
    if any(each.network.nodes != plans[0].network.nodes for each in plans):
        raise InputError(f"These plans are for different networks. Call {function} once for each.")
    return plans
