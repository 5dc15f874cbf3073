"""Links under a budget or a length limit.

The reference values come from a simpler search that dropped one to four links and refilled
greedily for 12 s. They are recorded, not run here.
"""

import tracemalloc
from functools import partial
from itertools import product
from statistics import geometric_mean

import networkx as nx
import numpy as np
from scipy.spatial import KDTree

import fiedlerlab as fl
from fiedlerlab.core.networks.geometry import typical_length

from .common import heading, load, recomputed_mu, row, timed, verdict

# For a network, K and a budget in km: the reference μ.
BUDGETS = {
    ("rts", 10, 100): 0.045914,
    ("rts", 10, 300): 0.081902,
    ("geant", 10, 2000): 0.31628,
    ("geant", 10, 5000): 0.48597,
    ("scigrid", 20, 150): 0.017081,
    ("scigrid", 20, 600): 0.022848,
}


def budgets() -> None:
    heading(
        "Under a budget",
        *("network", "K", "budget, km", "`fiedler`", "`smooth`", "`exchange`", "its links"),
        *("seconds", "ceiling", "of the reference"),
    )
    leads, shares = [], []
    for (name, k, budget), reference in BUDGETS.items():
        add = partial(fl.add_links, load(name), k, budget=budget)
        fiedler, smooth = add("fiedler"), add("smooth", bound=True)
        plan, seconds = timed(partial(add, "exchange"))
        values = [recomputed_mu(each) for each in (fiedler, smooth, plan)]
        leads.append(values[1] / values[0])
        shares.append(values[2] / reference)
        row(
            *(name, k, f"{budget:,}", *(f"{value:#.5g}" for value in values), len(plan.steps)),
            *(f"{seconds:.1f}", f"{smooth.upper_bound:#.3g}", f"{shares[-1]:.3f}"),
        )
    lead, mean = geometric_mean(leads), geometric_mean(shares)
    print(f"\n`smooth` is {lead:.3f}× `fiedler`: {verdict(lead >= 1.10)}")
    print(f"`exchange` is {mean:.3f}× the reference: {verdict(mean >= 1 and min(shares) >= 0.99)}")


def budget_sweep() -> None:
    """Count the runs in which ``smooth`` trails ``fiedler`` although it has money left."""
    heading(
        "`smooth` over `fiedler` for many K, budgets and longest links",
        *("network", "runs", "geometric mean", "least", "least with a fifth of the money left"),
    )
    worst = []
    for name in ("rail", "rts", "geant", "scigrid"):
        network = fl.read_network("example:rail") if name == "rail" else load(name)
        typical, ratios, with_money = typical_length(network) or 1.0, [], []
        for k, links, longest in product((2, 4, 10), (5, 15, 40, 100), (None, 2, 4)):
            budget, limit = links * typical, longest and longest * typical
            plans = fl.compare(network, k, ["smooth", "fiedler"], budget=budget, max_length=limit)
            smooth, fiedler = plans.values()
            ratios.append(smooth.mu / fiedler.mu)
            with_money += ratios[-1:] * ((smooth.cost or 0.0) <= 0.8 * budget)
        worst.append(min(with_money))
        figures = geometric_mean(ratios), min(ratios), worst[-1]
        row(name, len(ratios), *(f"{figure:.3f}" for figure in figures))
    print(f"\nNever 3% behind with money left: {verdict(min(worst) >= 0.97)}")


def length_limit(side: int = 316, limit: float = 3.0) -> None:
    heading(
        f"A length limit on {side**2:,} nodes, 5 links",
        *("strategy", "pairs within it", "seconds", "peak MB", "same links as from a list"),
    )
    graph = nx.grid_2d_graph(side, side)
    places = np.array(graph.nodes) + np.random.default_rng(0).uniform(-0.3, 0.3, (side**2, 2))
    matrix, pairs = nx.to_scipy_sparse_array(graph), list(KDTree(places).query_pairs(limit))
    for strategy in ("fiedler", "smooth"):
        add = partial(fl.add_links, matrix, 5, strategy)
        limited = partial(add, positions=dict(enumerate(places)), max_length=limit)
        plan, seconds = timed(limited)
        tracemalloc.start()
        limited()
        peak = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        same = plan.links == add(candidates=pairs).links
        row(f"`{strategy}`", f"{len(pairs):,}", f"{seconds:.1f}", f"{peak:.0f}", verdict(same))
