"""Random networks, written as tables of links in the ways that people and programs write them."""

import csv
import io
import random
from typing import NamedTuple

import networkx as nx

GRAPHS = {
    "tree": lambda n, seed: nx.random_labeled_tree(n, seed=seed),
    "grown tree": lambda n, seed: nx.barabasi_albert_graph(n, 1, seed=seed),
    "star": lambda n, _: nx.star_graph(n - 1),
    "path": lambda n, _: nx.path_graph(n),
    "ring": lambda n, _: nx.cycle_graph(n),
    "grid": lambda n, _: nx.convert_node_labels_to_integers(
        nx.grid_2d_graph(2 + n // 20, 3 + n // 8)
    ),
    "small world": lambda n, seed: nx.connected_watts_strogatz_graph(n + 1, 4, 0.3, seed=seed),
    "hubs": lambda n, seed: nx.barabasi_albert_graph(n, 2, seed=seed),
    "two kinds": lambda n, seed: nx.bipartite.random_graph(n // 2 + 2, n // 3 + 3, 0.6, seed=seed),
}
SYLLABLES = ["ba", "ren", "ko", "lin", "sa", "tor", "mi", "del", "fu", "gan", "é", "wick"]
ENDS = [
    *("source target", "From To", "u v", "node1 node2", "bus0 bus1", "src dst", "from_id to_id"),
    *("person friend", "Stadt Nachbar", "station_a station_b", "V1 V2", "author coauthor"),
]


class Written(NamedTuple):
    """A table's text, and the weight of each link in it; 1 where it has no weights."""

    text: str
    links: dict
    weighted: bool


def node_names(count, chance):
    words = [a + b + c for a in SYLLABLES for b in SYLLABLES for c in SYLLABLES]
    return chance.choice(
        [
            list(map(str, range(count))),
            list(map(str, range(1, count + 1))),
            list(map(str, range(101, count + 101))),
            list(map(str, chance.sample(range(1, 99_999), count))),
            [f"n{node}" for node in range(count)],
            [f"Bus {node + 1}" for node in range(count)],
            [word.title() for word in chance.sample(words, count)],
        ]
    )


def random_table(seed):
    chance = random.Random(seed)
    graph = chance.choice(list(GRAPHS.values()))(chance.choice([5, 8, 12, 20, 40, 90]), seed)
    graph = graph.subgraph(max(nx.connected_components(graph), key=len))
    names = node_names(max(graph) + 1, chance)
    pairs = sorted(pair[:: chance.choice([1, -1])] for pair in graph.edges)
    pairs = chance.choice(
        [sorted(map(sorted, pairs)), sorted(sorted(p)[::-1] for p in pairs), pairs]
    )
    if chance.random() < 0.4:
        chance.shuffle(pairs)

    header = chance.choice(ENDS).split() if chance.random() < 0.65 else None
    columns = [
        (name, [names[pair[at]] for pair in pairs]) for at, name in enumerate(header or "  ")
    ]
    weights = [1] * len(pairs)
    if weighted := chance.random() < 0.6:
        most = chance.choice([3, 9, 100, None])
        weights = [chance.randint(1, most) if most else chance.randint(1, 999) / 100 for _ in pairs]
        columns.append((chance.choice(["weight", "Weight", "capacity", "count", "w"]), weights))
    if chance.random() < 0.2:
        columns.append(("year", [chance.randint(1990, 2024) for _ in pairs]))
    if chance.random() < 0.2:
        columns.append(("kind", [chance.choice(["road", "rail", "ferry"]) for _ in pairs]))
    if chance.random() < 0.25:
        start, form = chance.choice([(0, "{}"), (1, "{}"), (1, "L{}"), (5001, "{}")])
        name = chance.choice(["", "id", "edge_id", "No"])
        columns.insert(0, (name, [form.format(start + row) for row in range(len(pairs))]))

    rows = [list(row) for row in zip(*(values for _, values in columns), strict=True)]
    separator = chance.choice(",,;\t ")
    if header:
        rows.insert(0, [name or "id" * (separator == " ") for name, _ in columns])
    text = io.StringIO()
    text.write(chance.choice([""] * 6 + ["# made by a script\n", "Links of the network\n\n"]))
    quoting = chance.choice([csv.QUOTE_MINIMAL] * 4 + [csv.QUOTE_NONNUMERIC])
    csv.writer(text, delimiter=separator, quoting=quoting).writerows(rows)
    links = {
        frozenset(names[end] for end in pair): w for pair, w in zip(pairs, weights, strict=True)
    }
    return Written(text.getvalue(), links, weighted)
