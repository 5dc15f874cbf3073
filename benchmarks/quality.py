"""How good the links are, beside the paper's strategies and MAC.

MAC is Doherty, Rosen and Leonard's solver at commit 60c8b6e, at its best of 20 or 200 iterations
and 100 random roundings. Its values and the reference ceilings are recorded, not run here.
"""

from functools import partial
from statistics import geometric_mean

import fiedlerlab as fl
from fiedlerlab.core.reading import read_link_list

from .common import data_folder, heading, load, recomputed_mu, row, timed, verdict

# The best μ recorded for exact, fiedler and MAC, then the reference ceiling.
UNDIRECTED = {
    ("karate", 5): (1.0784, 1.0349, 1.0724, 1.3789),
    ("karate", 10): (1.3506, 1.4179, 1.3178, 1.9868),
    ("karate", 20): (1.8369, 2.1030, 1.7504, 2.9344),
    ("karate", 40): (2.7646, 3.3811, 2.6203, 4.6090),
    ("lesmis", 5): (0.4408, 0.4189, 0.4706, 0.7954),
    ("lesmis", 10): (0.5891, 0.6701, 0.6493, 1.0664),
    ("lesmis", 20): (0.7605, 0.8765, 0.8864, 1.5140),
    ("lesmis", 40): (0.9143, 1.4219, 1.1918, 2.2933),
    ("netscience", 5): (0.0469, 0.0459, 0.0450, 0.0810),
    ("netscience", 10): (0.0614, 0.0594, 0.0603, 0.1247),
    ("netscience", 20): (0.0703, 0.0947, 0.0845, 0.2069),
    ("netscience", 40): (0.1200, 0.1588, 0.1368, 0.3569),
}
# The best Re(μ) recorded for the paper's five strategies, at K = 10, 20 and 40.
DIRECTED = {
    "karate-directed": (1.4150, 1.7960, 2.7765),
    "illinois": (0.9469, 1.1817, 1.8115),
    "berlin": (0.1171, 0.1630, 0.2299),
    "celegans": (0.8356, 0.9766, 1.3107),
}
MAC_ON_INTEL = {10: 0.01876, 78: 0.04914, 235: 0.05311}


def undirected() -> None:
    heading(
        "Undirected",
        *("network", "K", "best of `exact`, `fiedler`", "MAC", "`smooth`", "`exchange`", "ahead"),
        *("seconds", "ceiling", "above reference"),
    )
    leads, excesses = [], []
    for (name, k), (exact, fiedler, mac, reference) in UNDIRECTED.items():
        network = load(name)
        own = [recomputed_mu(fl.add_links(network, k, each)) for each in ("exact", "fiedler")]
        paper = max(exact, fiedler, *own)
        smooth = fl.add_links(network, k, "smooth", bound=True)
        plan, seconds = timed(partial(fl.add_links, network, k, "exchange"))
        mu, ceiling = recomputed_mu(plan), smooth.upper_bound or 0.0
        leads.append(mu / max(paper, mac))
        excesses.append(ceiling / reference - 1)
        values = (f"{value:.4f}" for value in (paper, mac, recomputed_mu(smooth), mu))
        row(
            name,
            k,
            *values,
            f"{leads[-1] - 1:.1%}",
            f"{seconds:.1f}",
            f"{ceiling:.4f}",
            f"{excesses[-1]:.1%}",
        )
    _print_leads(leads, 1.15)
    print(f"Ceiling at most {max(excesses):.1%} above: {verdict(max(excesses) <= 0.05)}")


def directed() -> None:
    heading(
        "Directed", "network", "K", "paper's best", "`smooth`", "`exchange`", "ahead", "seconds"
    )
    leads = []
    for name, records in DIRECTED.items():
        network = load(name)
        for k, paper in zip((10, 20, 40), records, strict=True):
            plan, seconds = timed(partial(fl.add_links, network, k, "exchange"))
            smooth, mu = recomputed_mu(fl.add_links(network, k, "smooth")), recomputed_mu(plan)
            leads.append(mu / paper)
            values = (f"{value:.4f}" for value in (paper, smooth, mu))
            row(name, k, *values, f"{leads[-1] - 1:.1%}", f"{seconds:.1f}")
    _print_leads(leads, 1.10)


def large() -> None:
    heading(
        "Large networks, 50 links", "network", "`fiedler`", "`smooth`", "ahead", "seconds", "target"
    )
    for name, target in (("power", 1.40), ("pgp", 0.97), ("internet-as", 0.97)):
        network = load(name)
        fiedler = recomputed_mu(fl.add_links(network, 50, "fiedler"))
        plan, seconds = timed(partial(fl.add_links, network, 50, "smooth"))
        lead = recomputed_mu(plan) / fiedler
        values = f"{fiedler:.5f}", f"{lead * fiedler:.5f}", f"{lead - 1:.1%}", f"{seconds:.1f}"
        row(name, *values, f"{target - 1:+.0%}: {verdict(lead >= target)}")


def pose_graph() -> None:
    folder = data_folder() / "optima"
    heading("Intel pose graph", "K", "MAC", "`exchange`", "ahead", "seconds", "within 0.2%")
    base = fl.read_network(folder / "intel-base.csv", weighted=True)
    closures = read_link_list(folder / "intel-candidates.csv")
    for k, mac in MAC_ON_INTEL.items():
        plan, seconds = timed(partial(fl.add_links, base, k, "exchange", candidates=closures))
        mu = recomputed_mu(plan)
        row(
            k, mac, f"{mu:.5f}", f"{mu / mac - 1:.1%}", f"{seconds:.1f}", verdict(mu >= 0.998 * mac)
        )


def _print_leads(leads: list[float], target: float) -> None:
    mean = geometric_mean(leads)
    summary = f"Ahead by {min(leads) - 1:.1%} at least, {mean - 1:.1%} in the geometric mean"
    print(f"\n{summary}: {verdict(min(leads) > 1 and mean >= target)}")
