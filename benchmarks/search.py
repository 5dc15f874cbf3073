"""``exchange`` on large networks, and where every node's limit is used up.

The reference values come from simpler searches, and are recorded, not run here. Undirected, that
search made one-for-one swaps among 300 nodes for 16 rounds. Directed, it redrew one to three links
with ``smooth`` 40 times. Under full limits, it crossed pairs of links from 20 random starts.
"""

import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from statistics import geometric_mean, median
from typing import NamedTuple

import networkx as nx

import fiedlerlab as fl

from .common import heading, load, recomputed_mu, road_grid, row, timed, verdict
from .speed import _peak_megabytes

# For a network and K: the reference μ.
UNDIRECTED = {
    ("minnesota", 20): 0.00937860,
    ("power", 10): 0.00421421,
    ("power", 50): 0.0141708,
    ("pgp", 10): 0.0169074,
    ("pgp", 50): 0.0280384,
    ("internet-as", 10): 0.0654540,
    ("internet-as", 50): 0.0927748,
}
# For a network and K: the reference Re(μ), and its time as a multiple of that of smooth.
DIRECTED = {("austin", 20): (0.00541196, 7.1), ("wiki-vote", 20): (1.95135, 7.0)}
_COLUMNS = "network", "nodes", "K", "`smooth`", "`exchange`", "gain", "CPU s", "× `smooth`'s", "MB"


class _Run(NamedTuple):
    mu: float
    seconds: float
    megabytes: float


def undirected() -> None:
    heading("`exchange`, large and undirected", *_COLUMNS, "reference", "of the reference")
    shares, multiples, peaks = [], [], []
    for (name, k), reference in UNDIRECTED.items():
        smooth, found, cells = _side_by_side(name, load(name), k)
        shares.append(found.mu / reference)
        multiples.append(found.seconds / smooth.seconds)
        peaks.append(found.megabytes)
        row(*cells, reference, f"{shares[-1]:.3f}")
    least, mean, multiple = min(shares), geometric_mean(shares), median(multiples)
    print(f"\nAt least {least:.3f} of the reference; 0.98: {verdict(least >= 0.98)}")
    print(f"{mean:.3f} in the geometric mean; 1.02: {verdict(mean >= 1.02)}")
    print(f"{multiple:.1f}× the time of `smooth` in the median; 10×: {verdict(multiple <= 10)}")
    print(f"At most {max(peaks):,.0f} MB; 1,000 MB: {verdict(max(peaks) < 1000)}")


def roads(side: int = 500) -> None:
    heading("`exchange` on a road grid", *_COLUMNS)
    smooth, found, cells = _side_by_side("road grid", road_grid(side), 10)
    row(*cells)
    multiple, memory = found.seconds / smooth.seconds, found.megabytes / smooth.megabytes
    print(f"\nAhead of `smooth`: {verdict(found.mu > smooth.mu)}")
    print(f"{multiple:.1f}× its time; 10×: {verdict(multiple <= 10)}")
    print(f"{memory:.2f}× its memory; 2×: {verdict(memory <= 2)}")


def directed() -> None:
    columns = "reference", "of the reference", "its time multiple"
    heading("`exchange`, large and directed", *_COLUMNS, *columns)
    shares = []
    for (name, k), (reference, multiple) in DIRECTED.items():
        smooth, found, cells = _side_by_side(name, load(name), k)
        shares.append(found.mu / reference)
        in_time = verdict(found.seconds <= multiple * smooth.seconds)
        row(*cells, reference, f"{shares[-1]:.3f}", f"{multiple}×: {in_time}")
    least, mean = min(shares), geometric_mean(shares)
    print(f"\nAt least {least:.3f} of the reference; 0.95: {verdict(least >= 0.95)}")
    print(f"{mean:.3f} in the geometric mean; 1: {verdict(mean >= 1)}")


def full_limits() -> None:
    columns = "`smooth`", "`exchange`", "seconds", "reference", "of the reference"
    heading("One more link for each node", "network", *columns)
    clique = nx.complete_graph(4)
    for name, graph, reference in (
        ("path of 16", nx.path_graph(16), 0.930372),
        ("ring of 20", nx.cycle_graph(20), 1.064568),
        ("4 × 5 grid", nx.grid_2d_graph(4, 5), 1.726675),
        ("K₄ × K₄", nx.cartesian_product(clique, clique), 4.763932),
    ):
        add = partial(fl.add_links, graph, len(graph) // 2, max_new_per_node=1)
        plan, seconds = timed(partial(add, strategy="exchange"))
        smooth, mu = recomputed_mu(add(strategy="smooth")), recomputed_mu(plan)
        share = f"{mu / reference:.3f}; 0.99: {verdict(mu >= 0.99 * reference)}"
        row(name, f"{smooth:.6f}", f"{mu:.6f}", f"{seconds:.1f}", reference, share)


def _side_by_side(name: str, network: fl.Network, k: int) -> tuple[_Run, _Run, list[object]]:
    """Run ``smooth`` and ``exchange``, each in a fresh process. Also return their row's cells."""
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, context, max_tasks_per_child=1) as pool:
        smooth, found = pool.map(partial(_measure, network, k), ("smooth", "exchange"))
    cells: list[object] = [name, f"{network.node_count:,}", k, f"{smooth.mu:#.6g}"]
    cells += [f"{found.mu:#.6g}", f"×{found.mu / smooth.mu:.2f}", f"{found.seconds:.1f}"]
    return (
        smooth,
        found,
        [*cells, f"{found.seconds / smooth.seconds:.1f}", f"{found.megabytes:.0f}"],
    )


def _measure(network: fl.Network, k: int, strategy: str) -> _Run:
    began = time.process_time()
    plan = fl.add_links(network, k, strategy)
    seconds, peak = time.process_time() - began, _peak_megabytes()
    # On the others, a plain eigensolve would take longer than the run.
    checked = not network.directed and network.node_count < 20_000
    return _Run(recomputed_mu(plan) if checked else plan.mu, seconds, peak)
