"""``python -m benchmarks [PART ...]`` runs the named parts, or all of them."""

import os
import platform
import sys

from . import (
    dashboard,
    large_directed,
    limits,
    million,
    opening,
    proofs,
    quality,
    reading,
    search,
    speed,
)

PARTS = {
    "speed": speed.targets,
    "scaling": speed.scaling,
    "million": million.run,
    "threads": speed.threads,
    "dashboard": dashboard.run,
    "opening": opening.run,
    "reading": reading.run,
    "at-rest": dashboard.at_rest,
    "undirected": quality.undirected,
    "directed": quality.directed,
    "large": quality.large,
    "pose-graph": quality.pose_graph,
    "budgets": limits.budgets,
    "budget-sweep": limits.budget_sweep,
    "length-limit": limits.length_limit,
    "large-directed": large_directed.run,
    "exchange-large": search.undirected,
    "exchange-roads": search.roads,
    "exchange-directed": search.directed,
    "full-limits": search.full_limits,
    "optima": proofs.run,
}
_NEED_NO_DATA = (
    "scaling",
    "million",
    "reading",
    "threads",
    "length-limit",
    "opening",
    "exchange-roads",
    "full-limits",
)


def main(names: list[str]) -> None:
    if unknown := set(names) - set(PARTS):
        sys.exit(f"There is no benchmark {', '.join(unknown)}. Choose from {', '.join(PARTS)}.")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for name in names or PARTS:
        if os.environ.get("FIEDLERLAB_DATA") or name in _NEED_NO_DATA:
            PARTS[name]()
        else:
            print(f"Skipped {name}: FIEDLERLAB_DATA does not name a folder of public networks.")


if __name__ == "__main__":
    main(sys.argv[1:])
