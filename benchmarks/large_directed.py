"""Large directed networks: the default's links beside the paper's, and the cost of Re(μ).

Times are also given in products of the network's adjacency matrix with a vector, which carries
over from one machine to another better than seconds do.
"""

import multiprocessing
import os
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median

import numpy as np
from scipy.sparse import csr_array

import fiedlerlab as fl
from fiedlerlab.core.networks.conversion import as_network

from .common import data_folder, heading, other_release, row, timed
from .speed import _peak_megabytes

_FILES = {
    "austin": "networks/austin.csv",
    "wiki-vote": "networks/wiki-vote.csv",
    "gnutella": "large-directed/p2p-Gnutella31.txt.gz",
    "slashdot": "large-directed/soc-Slashdot0902.txt.gz",
}
_LINKS = {"austin": 20, "wiki-vote": 20, "gnutella": 10, "slashdot": 4}
_DEFAULT_RUN = """
import sys, time
import fiedlerlab as fl
network = fl.read_network(sys.argv[1], directed=True)
began = time.perf_counter()
print(fl.add_links(network, int(sys.argv[2])).mu, time.perf_counter() - began)
"""


def run() -> None:
    networks = {
        name: fl.read_network(data_folder() / file, directed=True) for name, file in _FILES.items()
    }
    _links(networks)
    _connectivity(networks["slashdot"])
    if release := other_release():
        _beside(release)


def _links(networks: dict[str, fl.Network]) -> None:
    columns = "Re(μ) before", "`lower-bound`", "`smooth`", "seconds", "products", "time ratio"
    heading("`smooth` beside `lower-bound`", "network", "nodes", "K", *columns)
    for name, network in networks.items():
        (paper, paper_seconds), (smooth, seconds) = (
            timed(partial(fl.add_links, network, _LINKS[name], strategy))
            for strategy in ("lower-bound", "smooth")
        )
        row(
            name,
            f"{network.node_count:,}",
            _LINKS[name],
            *(f"{mu:.4g}" for mu in (smooth.initial_mu, paper.mu, smooth.mu)),
            f"{seconds:.1f}",
            f"{seconds / _product_seconds(network):,.0f}",
            f"{seconds / paper_seconds:.2f}×",
        )


def _beside(release: Path) -> None:
    columns = "Re(μ)", "seconds", "the release's Re(μ)", "its seconds", "time ratio"
    heading("The default beside another release, median of 3", "network", "K", *columns)
    for name in ("austin", "gnutella"):
        rounds = [(_default_run(name), _default_run(name, release)) for _ in range(3)]
        (mu, seconds), (old, before) = np.median(rounds, axis=0)
        values = f"{mu:.4g}", f"{seconds:.1f}", f"{old:.4g}", f"{before:.1f}"
        row(name, _LINKS[name], *values, f"{seconds / before:.2f}×")


def _default_run(name: str, release: Path | None = None) -> tuple[float, float]:
    """The final Re(μ) and the seconds, in a fresh process."""
    arguments = [str(data_folder() / _FILES[name]), str(_LINKS[name])]
    path = {"PYTHONPATH": str(release.parent)} if release else {}
    command = [sys.executable, "-c", _DEFAULT_RUN, *arguments]
    mu, seconds = subprocess.check_output(command, env=os.environ | path).split()
    return float(mu), float(seconds)


def _connectivity(slashdot: fl.Network) -> None:
    columns = "nodes", "Re(μ)", "seconds", "products", "peak MB", "of which the solve"
    heading("Re(μ) without a factor", "network", *columns)
    _connectivity_row("slashdot", slashdot)
    small, large = (_connectivity_row("scale-free", _scale_free(n)) for n in (12_100, 124_000))
    time, memory = (big / little for big, little in zip(large, small, strict=True))
    print(f"\nTen times the nodes take {time:.1f}× the time and {memory:.1f}× the memory.")


def _connectivity_row(name: str, network: fl.Network) -> tuple[float, float]:
    """Print the row, and return the seconds and the megabytes that the solve took."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        mu, seconds, peak, grown = pool.submit(_measure, network).result()
    products = seconds / _product_seconds(network)
    costs = (f"{figure:,.0f}" for figure in (products, peak, grown))
    row(name, f"{network.node_count:,}", f"{mu:.8f}", f"{seconds:.1f}", *costs)
    return seconds, grown


def _measure(network: fl.Network) -> tuple[float, float, float, float]:
    before = _peak_megabytes()
    mu, seconds = timed(partial(fl.connectivity, network))
    return mu, seconds, _peak_megabytes(), _peak_megabytes() - before


def _product_seconds(network: fl.Network) -> float:
    product = partial(network.adjacency.dot, np.ones(network.node_count))
    return median(timed(product)[1] for _ in range(200))


def _scale_free(size: int) -> fl.Network:
    """The strong component of a Chung–Lu digraph: five links a node, degree exponent 2.4."""
    fame = np.arange(1, size + 1) ** -0.7
    ends = np.random.default_rng(0).choice(size, (2, 5 * size), p=fame / fame.sum())
    links = csr_array((np.ones(5 * size, dtype=bool), (ends[0], ends[1])), shape=(size, size))
    return as_network(links.astype(float), directed=True, component="largest")
