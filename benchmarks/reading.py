"""How long a million links take to read, beside pandas building the same sparse matrix."""

import csv
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.sparse import csr_array

import fiedlerlab as fl

from .common import heading, rough, row, timed, verdict

_LINKS, _NODES = 1_000_000, 200_000
_ROUNDS = 3
_TARGET = 3
# For each kind of file: the prefix of the names, whether it has weights, and how it is written.
_FILES: dict[str, tuple[str, bool, dict[str, Any]]] = {
    "numbers, CSV": ("", False, {}),
    "names and weights, CSV": ("n", True, {}),
    "names in quotes and weights, CSV": ("n", True, {"quoting": csv.QUOTE_NONNUMERIC}),
    "numbers and weights, spaces, no header": ("", True, {"sep": " ", "header": False}),
}


def run() -> None:
    title = f"Reading {_LINKS:,} links, best of {_ROUNDS}"
    heading(title, "file", "read_csv alone", "pandas to a matrix", "fiedlerlab", "ratio", "")
    random = np.random.default_rng(0)
    ends = pd.DataFrame(random.integers(_NODES, size=(_LINKS, 2)), columns=["source", "target"])
    weights = random.uniform(0.1, 10, _LINKS).round(3)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "links.csv")
        for name, (prefix, weighted, form) in _FILES.items():
            frame = prefix + ends.astype(str)
            (frame.assign(weight=weights) if weighted else frame).to_csv(path, index=False, **form)
            header = 0 if form.get("header", True) else None
            parse = partial(pd.read_csv, path, sep=form.get("sep", ","), header=header)
            parsing, theirs = _best(parse), _best(partial(_matrix_by_pandas, parse))
            ours = _best(partial(fl.read_network, path, weighted=weighted))
            times = (f"{rough(seconds)} s" for seconds in (parsing, theirs, ours))
            row(name, *times, f"{rough(ours / theirs)}×", verdict(ours <= _TARGET * theirs))


def _matrix_by_pandas(parse: Callable[[], Any]) -> object:
    """Number the nodes and build the symmetric adjacency matrix, with no checks or cleaning."""
    frame = parse()
    numbers, nodes = pd.factorize(pd.concat([frame.iloc[:, 0], frame.iloc[:, 1]]))
    weights = frame.iloc[:, 2].to_numpy() if frame.shape[1] > 2 else np.ones(len(frame))
    matrix = csr_array((weights, tuple(numbers.reshape(2, -1))), shape=(len(nodes), len(nodes)))
    return matrix + matrix.T


def _best(work: Callable[[], object]) -> float:
    return min(timed(work)[1] for _ in range(_ROUNDS))
