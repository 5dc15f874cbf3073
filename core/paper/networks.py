"""The six networks of the paper's Table 1, and how to find them in a folder."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError
from ..networks.network import Network
from ..opening import read_network
from ..reading import read_example


class Row(NamedTuple):
    """A line of Table 1; ``lambda1`` is the largest adjacency eigenvalue."""

    nodes: int
    links: int
    lambda1: float
    mu: float

    def agrees_with(self, printed: "Row") -> bool:
        """Whether this matches the paper's digits. The paper sometimes truncates λ₁."""
        return (
            (self.nodes, self.links) == (printed.nodes, printed.links)
            and abs(self.lambda1 - printed.lambda1) < 0.01
            and abs(self.mu - printed.mu) <= 0.0005
        )


@dataclass(frozen=True)
class PaperNetwork:
    """One of the paper's networks. Its file is called ``key`` or ``original``, with any suffix."""

    key: str
    original: str
    title: str
    directed: bool
    printed: Row


PAPER_NETWORKS = (
    PaperNetwork("karate", "karate", "Karate", False, Row(34, 78, 6.73, 0.469)),
    PaperNetwork("lesmis", "lesmis", "Les Misérables", False, Row(77, 254, 12.00, 0.205)),
    PaperNetwork("netscience", "netscience", "NetScience", False, Row(379, 914, 10.38, 0.015)),
    PaperNetwork(
        "illinois", "out.moreno_highschool_highschool", "Illinois", True, Row(67, 359, 5.78, 0.115)
    ),
    PaperNetwork("berlin", "friedrichshain-center_net", "Berlin", True, Row(216, 514, 3.35, 0.022)),
    PaperNetwork("celegans", "celegansneural", "C. elegans", True, Row(239, 1912, 9.15, 0.364)),
)

_BUILT_IN = ("karate", "lesmis")
_EXTENSIONS = ("", ".csv", ".tsv", ".txt", ".gml", ".graphml", ".gexf", ".net", ".mtx", ".tntp")


def find_networks(folder: Path | None) -> dict[str, Network]:
    """The paper's networks by key: those in ``folder``, and else those that are built in."""
    paths = {} if folder is None else _paths_in(folder)
    found = {}
    for entry in PAPER_NETWORKS:
        if entry.key in paths:
            network = read_network(paths[entry.key], directed=entry.directed)
        elif entry.key in _BUILT_IN:
            network = read_example(entry.key).network
        else:
            continue
        found[entry.key] = replace(network, name=entry.title)
    return found


def _paths_in(folder: Path) -> dict[str, Path]:
    try:
        # Archives usually unpack into a folder of their own, so one level down counts too.
        files = [*sorted(folder.iterdir()), *sorted(folder.glob("*/*"))]
    except OSError as error:
        raise InputError(f"Cannot list the folder {folder}: {error.strerror}.") from error
    paths: dict[str, Path] = {}
    for path in filter(Path.is_file, files):
        name = path.name.lower().removesuffix(".gz").removesuffix(".zip")
        for entry in PAPER_NETWORKS:
            if any(name.removesuffix(end) in (entry.key, entry.original) for end in _EXTENSIONS):
                paths.setdefault(entry.key, path)
    if not paths:
        names = ", ".join(entry.key for entry in PAPER_NETWORKS)
        raise InputError(
            f"{folder} holds none of the paper's networks. Name the files {names}, with their "
            "extension, or leave out the folder to use the built-in examples."
        )
    return paths
