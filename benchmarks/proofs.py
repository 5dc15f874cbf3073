"""What ``optimal`` proves, and how near the greedy strategies come to it."""

import json
from functools import partial

import networkx as nx

import fiedlerlab as fl

from .common import data_folder, heading, load, recomputed_mu, row, timed, verdict

# For a network, K and the longest link in km: the optimum, where it is known from elsewhere.
PROBLEMS = {
    ("karate", 2, None): 0.744338,
    ("karate", 3, None): 0.869386,
    ("karate", 4, None): 0.985997,
    ("karate", 5, None): None,
    ("lesmis", 2, None): 0.350103,
    ("lesmis", 3, None): 0.381506,
    ("lesmis", 4, None): None,
    ("netscience", 2, None): 0.038910,
    ("rts", 5, 60): 0.0505580,
    ("rts", 10, 60): 0.0548916,
    ("geant", 5, 600): 0.295466,
    ("geant", 10, 600): 0.347463,
}
_GREEDY = ("exact", "fiedler", "smooth", "exchange")


def run() -> None:
    heading(
        "Proven optima, and each strategy's share of them",
        *("network", "K", "longest link", "optimum", "seconds", *_GREEDY, "proved"),
    )
    for (name, k, longest), known in PROBLEMS.items():
        add = partial(fl.add_links, load(name), k, max_length=longest)
        plan, seconds = timed(partial(add, "optimal"))
        mu = recomputed_mu(plan)
        shares = (f"{recomputed_mu(add(each)) / mu:.1%}" for each in _GREEDY)
        right = plan.optimal and abs(mu / (known or mu) - 1) < 2e-5
        row(name, k, longest or "", f"{mu:#.6g}", f"{seconds:.1f}", *shares, verdict(right))
    _trees()


def _trees() -> None:
    instances = json.loads((data_folder() / "optima/trees.json").read_text())
    proved, found, longest = 0, 0, 0.0
    for instance in instances:
        nodes = nx.empty_graph(range(1, instance["nodes"] + 1))
        add = partial(
            fl.add_links, nodes, instance["k"], component="all", candidates=instance["candidates"]
        )
        plan, seconds = timed(partial(add, "optimal"))
        proved += plan.optimal and abs(recomputed_mu(plan) / instance["optimum"] - 1) < 1e-6
        found += recomputed_mu(add("exchange")) > instance["optimum"] * (1 - 1e-6)
        longest = max(longest, seconds)
    print(
        f"\nSpanning trees: {proved} of {len(instances)} proved, in at most {longest:.1f} s each: "
        f"{verdict(proved == len(instances))}. `exchange` alone finds {found}."
    )
