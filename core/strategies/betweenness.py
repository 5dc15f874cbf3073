"""Betweenness centrality from rustworkx.

It holds the interpreter while it works, which would freeze the dashboard and ignore a stop. So for
a large network this file runs as a process of its own, and must import nothing from the package.
"""

import json
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait


def betweenness(size: int, pairs: list[tuple[int, int]]) -> list[float]:
    """How many shortest paths, counted in links, run through each node."""
    import rustworkx  # only this strategy pays for the import

    graph: rustworkx.PyGraph[int, None] = rustworkx.PyGraph()
    graph.add_nodes_from(range(size))
    graph.add_edges_from_no_data(pairs)
    found = rustworkx.graph_betweenness_centrality(graph, normalized=False, parallel_threshold=500)
    return [found[node] for node in range(size)]


def betweenness_apart(
    size: int, pairs: list[tuple[int, int]], checkpoint: Callable[[], None]
) -> list[float] | None:
    """The same from another process, which ends if ``checkpoint`` raises; None if it fails."""
    command, pipe = [sys.executable, "-P", __file__], subprocess.PIPE
    with (
        subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as process,
        ThreadPoolExecutor(1) as waiter,
    ):
        reply = waiter.submit(process.communicate, json.dumps([size, pairs]).encode())
        try:
            while not wait([reply], timeout=0.1).done:
                checkpoint()
        finally:
            process.kill()
    checkpoint()
    return None if process.returncode else list(json.loads(reply.result()[0]))


if __name__ == "__main__":
    node_count, links = json.load(sys.stdin)
    json.dump(betweenness(node_count, [tuple(link) for link in links]), sys.stdout)
