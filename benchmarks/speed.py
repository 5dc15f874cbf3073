"""Time and memory. Each ratio comes from two measurements made side by side in one run."""

import multiprocessing
import os
import resource
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Literal

import networkx as nx
import numpy as np
from threadpoolctl import threadpool_limits

import fiedlerlab as fl
from fiedlerlab.core.greedy import GreedyLoop
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.problem import Problem

from .common import heading, load, rough, row, timed, verdict

_SAMPLED_CANDIDATES = 30


def targets() -> None:
    heading("Speed", "work", "seconds", "beside", "result", "target")
    for name, k, target in (("netscience", 40, 5000), ("berlin", 10, 200), ("celegans", 10, 200)):
        network = load(name)
        _, seconds = timed(partial(fl.add_links, network, k, "exact"))
        naive = _naive_exact_seconds(network, k)
        baseline = f"one dense eigensolve a candidate: {rough(naive)} s, extrapolated"
        _ratio_row(f"`exact`, {name}, {k} links", seconds, baseline, naive / seconds, target)

    power = load("power")
    _, seconds = timed(partial(fl.add_links, power, 50, "fiedler"))
    _, best = timed(partial(_networkx_loop, power, 50, "tracemin_lu"))
    baseline = f"NetworkX `tracemin_lu`: {best:.1f} s"
    _ratio_row("`fiedler`, power, 50 links", seconds, baseline, best / seconds, 5)
    default = 25 * timed(partial(_networkx_loop, power, 2, "tracemin_pcg"))[1]
    baseline = f"NetworkX's default: {rough(default)} s, extrapolated from 2 links"
    row("the same", f"{seconds:.2f}", baseline, f"{rough(default / seconds)}×", "")

    for name, strategy, megabytes, aim in (
        ("caida", "fiedler", 2000, 60),
        ("austin", "lower-bound", 500, 10),
    ):
        seconds, peak, _ = _in_fresh_process(load(name), strategy)
        goal = f"{megabytes:,} MB: {verdict(peak < megabytes)}; {aim} s: {verdict(seconds < aim)}"
        row(f"`{strategy}`, {name}, 10 links", f"{seconds:.1f}", "", f"{peak:,.0f} MB", goal)


def scaling() -> None:
    heading(
        "Ten times the nodes: `fiedler`, 10 links",
        "network",
        "10,000 nodes",
        "100,000 nodes",
        "time",
        "memory",
    )
    for kind, build in (("road-like", _road_like), ("scale-free", _scale_free)):
        runs = [_in_fresh_process(build(size), "fiedler") for size in (10_000, 100_000)]
        (small_time, _, small_memory), (large_time, _, large_memory) = runs
        cells = (f"{seconds:.2f} s, {grown:.0f} MB" for seconds, _, grown in runs)
        row(kind, *cells, f"{large_time / small_time:.1f}×", f"{large_memory / small_memory:.1f}×")


def threads() -> None:
    heading("BLAS threads", "work", "one", "all", "one, busy machine", "all, busy machine")
    for strategy, size, k in (("exact", 100, 20), ("exact", 380, 10), ("exact", 1200, 1)):
        problem, cells = Problem(_scale_free(size), k), []
        for rivals in (0, (os.cpu_count() or 2) - 1):
            with _busy_cores(rivals):
                for limit in (1, None):
                    with threadpool_limits(limit):
                        cells.append(
                            f"{timed(partial(list, GreedyLoop(problem, strategy)))[1]:.2f} s"
                        )
        row(f"`{strategy}`, {size:,} nodes, K = {k}", *cells)


@contextmanager
def _busy_cores(count: int) -> Iterator[None]:
    """Other work on the machine, as the browser and the other strategies are in the dashboard."""
    rivals = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(count)]
    try:
        yield
    finally:
        for rival in rivals:
            rival.kill()
            rival.wait()


def _ratio_row(work: str, seconds: float, baseline: str, ratio: float, target: int) -> None:
    row(
        work,
        f"{seconds:.2f}",
        baseline,
        f"{rough(ratio)}×",
        f"{target:,}×: {verdict(ratio >= target)}",
    )


def _naive_exact_seconds(network: fl.Network, k: int) -> float:
    """From the median of a sample of candidates, eigenvalues only, at the better thread count."""
    size, laplacian = network.node_count, network.dense_laplacian()
    solve = np.linalg.eigvals if network.directed else np.linalg.eigvalsh
    absent = np.argwhere(laplacian.T == 0)
    medians = []
    for limit in (1, None):
        seconds = []
        for source, target in np.random.default_rng(0).choice(absent, _SAMPLED_CANDIDATES):
            pull = np.eye(size)[target] - np.eye(size)[source]
            changed = laplacian + np.outer(pull.clip(0) if network.directed else pull, pull)
            with threadpool_limits(limit):
                seconds.append(timed(partial(solve, changed))[1])
        medians.append(float(np.median(seconds)))
    candidates = len(absent) // (1 if network.directed else 2)
    return min(medians) * sum(candidates - step for step in range(k))


def _networkx_loop(
    network: fl.Network, k: int, method: Literal["tracemin_lu", "tracemin_pcg"]
) -> None:
    graph = nx.Graph(link[:2] for link in network.links)
    nodes = list(graph)
    for _ in range(k):
        z = nx.fiedler_vector(graph, method=method, seed=0)
        graph.add_edge(nodes[z.argmin()], nodes[z.argmax()])


def _road_like(size: int) -> fl.Network:
    """A square grid with a quarter of its streets missing."""
    side, random = round(size**0.5), np.random.default_rng(0)
    graph = nx.grid_2d_graph(side, side)
    graph.remove_edges_from([link for link in graph.edges if random.random() < 0.25])
    return as_network(graph, component="largest")


def _scale_free(size: int) -> fl.Network:
    return as_network(nx.barabasi_albert_graph(size, 3, seed=0))


def _in_fresh_process(network: fl.Network, strategy: str) -> tuple[float, float, float]:
    """Seconds for 10 links, the process's peak memory in MB, and how much of that the run added."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_measure, network, strategy).result()


def _measure(network: fl.Network, strategy: str) -> tuple[float, float, float]:
    before = _peak_megabytes()
    _, seconds = timed(partial(fl.add_links, network, 10, strategy))
    return seconds, _peak_megabytes(), _peak_megabytes() - before


def _peak_megabytes() -> float:
    # Linux lets a child inherit the peak that getrusage reports, but not this one.
    if (status := Path("/proc/self/status")).exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1024**2 if sys.platform == "darwin" else 1024
    )
