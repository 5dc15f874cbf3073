"""The steps, the curves, the improved network and lists of links, as CSV."""

import math
import re
from collections.abc import Collection, Iterable, Sequence
from itertools import chain, zip_longest
from typing import TypeAlias

from ..networks.links import Links
from ..networks.network import Network
from ..plans.improved import (
    Columns,
    improved_links,
    is_weighted,
    link_details,
    node_details,
)
from ..plans.record import levels
from ..plans.step_rows import step_header, step_rows
from ..plans.values import node_ids, writable
from ..results import Plan
from ..support.formula_guard import guarded

Cell: TypeAlias = str | int | float | None

# More than the csv module would quote: whatever a reader could take for a separator or a comment.
_NEEDS_QUOTES = re.compile(r"""[,;|"'\t\n#%{]|^//""")


def steps_csv(plan: Plan) -> bytes:
    """Write a row for each added link, with μ after it and the estimates of that μ."""
    header = step_header([plan])
    return _csv(header, step_rows(plan, header, node_ids(plan.network)))


def all_steps_csv(plans: Sequence[Plan]) -> bytes:
    """Write the rows of ``steps_csv`` for one strategy after another."""
    header, ids = ["strategy", *step_header(plans)], node_ids(plans[0].network)
    return _csv(header, (row for plan in plans for row in step_rows(plan, header, ids)))


def curves_csv(plans: Collection[Plan]) -> bytes:
    """Write μ by step, one column a strategy. Step 0 is the original network."""
    rows = ([step, *values] for step, values in enumerate(zip_longest(*map(levels, plans))))
    return _csv(["step", *(plan.strategy for plan in plans)], rows)


def network_csv(plan: Plan) -> bytes:
    """Write the improved network: one row a link, then one for each lone node."""
    network, links = plan.network, improved_links(plan)
    ids, details = node_ids(network), node_details(network)
    lone = sorted(set(range(len(ids))) - {end for link in links for end in link[:2]})
    # The columns of the targets end early, which leaves their cells empty beside a lone node.
    ends = {
        "source": [link.source for link in links] + lone,
        "target": [link.target for link in links],
    }

    def at_ends(*names: str) -> Columns:
        return {
            f"{end}_{name}": [details[name][node] for node in nodes]
            for end, nodes in ends.items()
            for name in names
            if name in details
        }

    columns: Columns = {end: [ids[node] for node in nodes] for end, nodes in ends.items()}
    columns["type"] = ["Directed" if network.directed else "Undirected"] * len(ends["source"])
    of_links = link_details(plan)
    # Programs may count on the places of the columns, so newer ones follow all the older ones.
    columns |= {name: of_links.pop(name) for name in ["weight"] * is_weighted(plan) + ["step"]}
    columns |= at_ends("label", "x", "y") | at_ends("lon", "lat")
    # Weights of 1 are written only beside numbers that a reader might take for weights.
    if set(of_links) != {"weight"}:
        columns |= of_links
    return _csv(list(columns), zip_longest(*columns.values()))


def links_csv(network: Network, links: Links, with_ones: bool = False) -> bytes:
    """Write a list that can be given back as the candidate, the forbidden or the kept links.

    Weights that are all 1 are left out unless ``with_ones`` asks for them.
    """
    ids = node_ids(network)
    columns: dict[str, Sequence[Cell]] = {
        "source": [ids[link.source] for link in links],
        "target": [ids[link.target] for link in links],
    }
    if with_ones or (links.weights != 1).any():
        columns["weight"] = links.weights.tolist()
    if links.costs is not None:
        columns["cost"] = links.costs.tolist()
    return _csv(list(columns), zip(*columns.values(), strict=True))


def _csv(header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> bytes:
    text = "".join(",".join(map(_cell, row)) + "\n" for row in chain([header], rows))
    # Without the byte-order mark, Excel garbles every letter beyond ASCII.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _cell(value: Cell) -> str:
    if isinstance(value, str):
        text = guarded(writable(value).strip())
        return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
    return str(value) if value is not None and math.isfinite(value) else ""
