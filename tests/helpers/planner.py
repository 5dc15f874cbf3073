"""A user at the page, who knows only what it shows, on a small network made from a seed."""

import itertools
import math
import random
from collections import Counter
from statistics import median

import numpy as np
import oracles
from helpers.page_double import PageDouble, file

from fiedlerlab.callbacks.protocol import TabConnection
from fiedlerlab.callbacks.state.sources import Source, opened_from
from fiedlerlab.core.reading import NamedFile, ReadOptions

NODES = "abcdef"
# The controls that are inputs, in the order in which a fresh page is given them.
READING = ["directed", "weighted", "invert-weights"]
SETTINGS = ["reinforce", "new-weight", "link-count", "max-length", "max-hops", "budget"]
SETTINGS += ["max-new-per-node", "seed", "effort"]


def table(header, rows):
    return "".join(",".join(map(str, row)) + "\n" for row in [header.split(), *rows])


class SmallNetwork:
    """Six nodes with places and weighted links, and some lists of links for them."""

    def __init__(self, seed):
        rng = random.Random(seed)
        pairs = [(rng.choice(NODES[:n]), NODES[n]) for n in range(1, 6)]
        absent = [pair for pair in itertools.combinations(NODES, 2) if pair not in pairs]
        pairs += [pair[::-1] for pair in rng.sample(absent, rng.randint(0, 2))]
        self.links = {pair: rng.choice([0.5, 1.5, 2.5, 4.5]) for pair in pairs}
        spots = rng.sample(list(itertools.product(range(1000, 1400, 100), repeat=2)), 6)
        self.places = dict(zip(NODES, spots, strict=True))

        def some():
            return rng.sample(list(itertools.combinations(NODES, 2)), 9)

        priced = [(*pair, rng.choice([0.5, 1, 3]), rng.choice([50, 150, 300])) for pair in some()]
        # By file name: its header, and its rows.
        self.lists = {
            "plain.csv": ("source target", [*some(), ("a", "nowhere")]),
            "strong.csv": ("source target weight", [(*pair, 10) for pair in some()]),
            "priced.csv": ("source target weight cost", priced),
            "twice.csv": ("source target weight cost", [*priced, (*priced[0][:2], 0.25, 10)]),
            "no.csv": ("source target", [*some()[:3], ("nowhere", "b")]),
        }
        self.files = {name: table(*content) for name, content in self.lists.items()}
        rows = [(*pair, weight) for pair, weight in self.links.items()]
        self.files["links.csv"] = table("source target weight", rows)
        self.files["places.csv"] = table("id x y", [(n, *at) for n, at in self.places.items()])
        nodes = NamedFile("places.csv", self.files["places.csv"].encode())
        options = ReadOptions(component="all", nodes=nodes)
        self.opened = opened_from(
            Source("file", "links.csv", self.files["links.csv"].encode(), options)
        )

    def best_mu(self, inputs):
        """The best μ for ``inputs``, found by trying every set that holds the kept links."""
        k, offers, weights = int(inputs["link-count"]), self._offers(inputs), self._weights(inputs)
        kept = [tuple(sorted(ends)) for step, ends in inputs["kept"] if step <= k]
        most, budget = (float(inputs[name] or "inf") for name in ("max-new-per-node", "budget"))
        others, best = [pair for pair in offers if pair not in kept], -math.inf
        for size in range(k - len(kept) + 1):
            for more in itertools.combinations(others, size):
                pairs = [*kept, *more]
                busiest = max(Counter(itertools.chain(*pairs)).values(), default=0)
                if busiest <= most and sum(offers[pair][1] for pair in pairs) <= budget + 1e-9:
                    added = [(pair, offers[pair][0]) for pair in pairs]
                    best = max(best, oracles.mu(_adjacency([*weights.items(), *added])))
        return best

    def _weights(self, inputs):
        power = -1 if inputs.get("invert-weights") == "a longer link" else int(inputs["weighted"])
        return {tuple(sorted(pair)): weight**power for pair, weight in self.links.items()}

    def _length(self, pair):
        return math.dist(*map(self.places.get, pair))

    def _offers(self, inputs):
        """The strength and the cost of each link that may be added."""
        weights, rule = self._weights(inputs), inputs.get("new-weight") or "1"
        scale = median(weight * self._length(pair) for pair, weight in weights.items())

        def offer(pair, weight=None, cost=None):
            by_rule = {
                "typical": median(weights.values()),
                "by-length": min(scale / self._length(pair), max(weights.values())),
            }
            return weight or float(by_rule.get(rule, rule)), cost or self._length(pair)

        rows = itertools.combinations(NODES, 2)
        if inputs["candidates"]:
            rows = [row for row in self.lists[inputs["candidates"]][1] if "nowhere" not in row]
        # Of a link that is listed twice, the stronger offer counts.
        offers = dict(sorted((row[:2], offer(row[:2], *row[2:])) for row in rows))
        listed = self.lists[inputs["forbid"]][1] if inputs["forbid"] else []
        barred = {tuple(sorted(pair)) for pair in [*listed, *inputs["forbidden"]]}
        barred |= set() if inputs.get("reinforce") else set(weights)
        steps = np.eye(6) + _adjacency(weights.items())
        near = np.linalg.matrix_power(steps, int(inputs["max-hops"] or 6))
        return {
            pair: value
            for pair, value in offers.items()
            if pair not in barred
            and self._length(pair) <= float(inputs["max-length"] or "inf")
            and near[tuple(map(NODES.index, pair))]
        }


def _adjacency(links):
    a = np.zeros((6, 6))
    for pair, weight in links:
        a[tuple(map(NODES.index, pair))] += weight
    return a + a.T


class Planner(PageDouble):
    """A page on a ``SmallNetwork``, with the means to read its inputs off it and give them anew."""

    def __init__(self, network):
        super().__init__(TabConnection(network.opened))
        self.network = network
        self.do(("compared", []), ("effort", "0.05"), ("link-count", "3"))

    def value(self, control):
        props = self.props[control]
        return props.get("checked", props.get("value"))

    def edit(self, deed, step, ends):
        self.do((deed, self.offer(step, [*map(NODES.index, ends), 1.0])))

    def upload(self, kind, name):
        self.do((kind, file(name, self.network.files[name])))

    @property
    def inputs(self):
        """The controls' values, the names of the lists, and the kept and forbidden links."""
        controls = [*READING, *SETTINGS, "strategy", "compared", "bound"]
        inputs = {name: self.value(name) for name in controls if self.value(name) is not None}
        for kind in ("candidates", "forbid"):
            inputs[kind] = self.text(f"{kind}-summary").partition(" · ")[2]
        edits = [(kind.split()[-1], (name[0], name[-1])) for name, kind in self.edits]
        inputs["kept"] = [(int(step), ends) for step, ends in edits if step != "forbidden"]
        inputs["forbidden"] = [ends for step, ends in edits if step == "forbidden"]
        return inputs

    def give(self, inputs):
        """Set a fresh page to ``inputs``."""
        for name in READING:
            if name in inputs and self.value(name) != inputs[name]:
                self.do((name, inputs[name]))
        for kind in ("candidates", "forbid"):
            if inputs[kind]:
                self.upload(kind, inputs[kind])
        self.do(*((name, inputs[name]) for name in SETTINGS if name in inputs))
        for ends in inputs["forbidden"]:
            self.edit("forbid-link", 1, ends)
        for step, ends in inputs["kept"]:
            self.edit("keep-link", step, ends)
        self.do(("strategy", inputs["strategy"]))
        self.do(("compared", inputs["compared"]), ("bound", inputs["bound"]))

    @property
    def results(self):
        """All that the page shows of the outcome."""
        rows = self.props["ranking"]["data"]["rows"]
        return {
            "table": self.props["links-table"]["data"],
            "curves": {name: np.round(mus, 7).tolist() for name, mus in self.curves.items()},
            "ranking": {row["name"]: (row["proved"], row["cells"]) for row in rows},
            "shares of": self.props["ranking"]["data"]["head"][-1],
            "verdict": self.text("ceiling-words"),
            "notes": (self.notes("run-notes"), self.notes("comparison-notes")),
        }
