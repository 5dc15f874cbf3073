"""What the benchmarks share: the data folder, an independent μ, and tables in Markdown."""

import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import numpy as np
from scipy.sparse import csr_array, diags_array
from scipy.sparse.linalg import eigsh

import fiedlerlab as fl
from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.networks.network import Coordinates

Result = TypeVar("Result")
_DIRECTED = {"illinois", "berlin", "celegans", "austin", "wiki-vote"}
# The networks with coordinates: their links, their table of nodes, and what its x and y are.
_PLACED: dict[str, tuple[str, str | None, Coordinates | None]] = {
    "rts": ("places/rts-branch.csv", "places/rts-bus.csv", None),
    "minnesota": ("places/minnesota-roads.csv", "places/minnesota-junctions.csv", None),
    "geant": ("formats/Geant2012.graphml", None, None),
    "scigrid": ("formats/scigrid-de-lines.csv", "places/scigrid-de-buses.csv", "degrees"),
}


def data_folder() -> Path:
    return Path(os.environ["FIEDLERLAB_DATA"])


def other_release() -> Path | None:
    """A checkout to measure beside this one. Its folder must be called fiedlerlab."""
    folder = os.environ.get("FIEDLERLAB_RELEASE")
    return Path(folder).resolve() if folder else None


def load(name: str) -> fl.Network:
    if name == "karate-directed":
        return fl.read_network("example:karate-directed")
    if name in _PLACED:
        links, nodes, coordinates = _PLACED[name]
        table = data_folder() / nodes if nodes else None
        return fl.read_network(data_folder() / links, nodes=table, coordinates=coordinates)
    (path,) = data_folder().glob(f"networks/{name}.csv*")
    return fl.read_network(path, directed=name in _DIRECTED)


def road_grid(side: int) -> fl.Network:
    """Return the largest component of a square grid with a quarter of its streets missing."""
    node = np.arange(side**2).reshape(side, side)
    sources = np.concatenate([node[:, :-1].ravel(), node[:-1].ravel()])
    targets = np.concatenate([node[:, 1:].ravel(), node[1:].ravel()])
    kept = np.random.default_rng(0).random(len(sources)) >= 0.25
    streets = csr_array((np.ones(kept.sum()), (sources[kept], targets[kept])), (side**2,) * 2)
    return as_network(streets + streets.T, component="largest")


def timed(work: Callable[[], Result]) -> tuple[Result, float]:
    began = time.perf_counter()
    return work(), time.perf_counter() - began


def recomputed_mu(plan: fl.Plan) -> float:
    """The final μ from the plan's links, by LAPACK or ARPACK and none of the project's solvers."""
    network = plan.network
    position = {node: index for index, node in enumerate(network.nodes)}
    adjacency = network.adjacency.tolil()
    for step in plan.steps:
        source, target = position[step.source], position[step.target]
        if source == target or adjacency[source, target]:
            raise RuntimeError(f"{plan.strategy} added {step}, which is no absent link")
        adjacency[source, target] = step.weight
        if not network.directed:
            adjacency[target, source] = step.weight
    laplacian = csr_array(diags_array(adjacency.sum(axis=0)) - adjacency.T)
    if network.directed or network.node_count < 2000:
        return float(np.sort(np.linalg.eigvals(laplacian.toarray()).real)[1])
    return float(np.sort(eigsh(laplacian.tocsc(), k=4, sigma=-1e-4)[0])[1])


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def verdict(holds: bool) -> str:
    return "met" if holds else "MISSED"


def rough(value: float) -> str:
    """Format a time, or a ratio of times, to the two digits that a noisy machine supports."""
    return f"{float(f'{value:.2g}'):,g}"
