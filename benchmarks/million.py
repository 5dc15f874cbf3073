"""Ten links on a road grid of a million nodes, beside another release if one is named.

Each run has a fresh process. Its time is that of the processor, without building the network,
and its memory is the peak of the whole process.
"""

import json
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np
from scipy.sparse import csc_array, diags_array, save_npz
from scipy.sparse.linalg import eigsh

import fiedlerlab as fl

from .common import heading, other_release, road_grid, row, verdict

_RUN = """
import json, resource, sys, time
from pathlib import Path
from scipy.sparse import load_npz
import fiedlerlab as fl
from fiedlerlab.core.networks.conversion import as_network
network = as_network(load_npz(sys.argv[1]))
began = time.process_time()
plan = fl.add_links(network, 10, sys.argv[2])
seconds = time.process_time() - began
if sys.platform == "linux":  # getrusage would report the parent's peak, if that is higher
    peak = 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
else:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(json.dumps([seconds, peak / 1e9, plan.mu, plan.links]))
"""


class _Run(NamedTuple):
    seconds: float
    gigabytes: float
    mu: float
    links: list[list[int]]


def run(side: int = 1000) -> None:
    network, release = road_grid(side), other_release()
    title = f"10 links on a road grid of {network.node_count:,} nodes"
    heading(title, "strategy", "CPU s", "peak GB", "μ", "result", "target")
    with TemporaryDirectory() as folder:
        save_npz(file := Path(folder) / "grid.npz", network.adjacency, compressed=False)
        for strategy in ("fiedler", "smooth"):
            ours = _run(file, strategy)
            error = abs(ours.mu / _recomputed_mu(network, ours.links) - 1)
            goals = f"10⁻⁸: {verdict(error < 1e-8)}; 2 GB: {verdict(ours.gigabytes < 2)}"
            row(f"`{strategy}`", *_figures(ours), f"μ within {error:.0e} of ARPACK's", goals)
            if release:
                theirs = _run(file, strategy, release)
                row("the other release", *_figures(theirs), *_compared(strategy, ours, theirs))


def _run(file: Path, strategy: str, release: Path | None = None) -> _Run:
    path = {"PYTHONPATH": str(release.parent)} if release else {}
    command = [sys.executable, "-c", _RUN, str(file), strategy]
    printed = subprocess.check_output(command, cwd=file.parent, env=os.environ | path)
    return _Run(*json.loads(printed))


def _figures(run: _Run) -> tuple[str, str, str]:
    return f"{run.seconds:.0f}", f"{run.gigabytes:.1f}", f"{run.mu:.6g}"


def _compared(strategy: str, ours: _Run, theirs: _Run) -> tuple[str, str]:
    """Return our time and μ as shares of theirs, and whether those meet the targets."""
    time, mu = ours.seconds / theirs.seconds, ours.mu / theirs.mu
    if strategy == "fiedler":
        quality = f"the same links: {verdict(ours.links == theirs.links)}"
    else:
        quality = f"0.99 of its μ: {verdict(mu >= 0.99)}"
    result = f"ours: {time:.2f} of its time, {mu:.4f} of its μ"
    return result, f"half its time: {verdict(time <= 0.5)}; {quality}"


def _recomputed_mu(network: fl.Network, links: list[list[int]]) -> float:
    """Return μ once ``links`` are added, by ARPACK and none of the project's solvers."""
    sources, targets = np.array(links).T
    added = csc_array((np.ones(len(links)), (sources, targets)), network.adjacency.shape)
    adjacency = network.adjacency + added + added.T
    laplacian = csc_array(diags_array(adjacency.sum(axis=0)) - adjacency)
    return float(np.sort(eigsh(laplacian, k=3, sigma=-1e-6)[0])[1])
