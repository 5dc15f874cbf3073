"""The best set of at most K links of an undirected network, with a proof where the search ends."""

import math
from dataclasses import replace

from ...ceilings.ceiling import ceilings
from ...errors import Message, Remedy
from ...networks.links import Link
from ...spectra.state import State
from ...spectra.undirected.spectrum import DENSE_LIMIT
from ...support.monitor import Stopped, checkpoint, unstoppable
from ..base import SearchResult, Strategy, Turn, Work, too_many_nodes
from ..exchange import search_by_exchange
from ..smooth import pick_smoothly
from .branching import MARGIN
from .proof import Proof

# The bounds hold several numbers for each allowed link and each link to add.
_MOST_NUMBERS = 20_000_000


def search_with_proof(turn: Turn) -> SearchResult:
    """Find a good set with ``exchange``, then try to prove it the best or improve it."""
    # More effort is meant for the proof, which needs no better start.
    settings = turn.problem.settings
    modest = replace(turn.problem, settings=replace(settings, effort=min(settings.effort, 1.0)))
    found = prove(turn, search_by_exchange(replace(turn, problem=modest)).links)
    if found.optimal or found.stopped or settings.effort <= 1:
        return found
    try:
        longer = search_by_exchange(turn)
    except Stopped:
        return replace(found, stopped=True)
    links = max(found.links, longer.links, key=lambda links: _mu_with(turn, links))
    return replace(found, links=links, stopped=longer.stopped)


def prove(turn: Turn, links: tuple[Link, ...]) -> SearchResult:
    """Improve on ``links`` until no set can, or until the work is spent or a stop comes."""
    count, offers = turn.links_left, turn.pool.listing
    if not count or len(links) == len(offers):  # a link more never lowers μ
        return SearchResult(
            links=links, optimal=True, upper_bound=_mu_with(turn, links) * (1 + 1e-9)
        )
    bounds = ceilings(turn.state, turn.pool, count)
    bound, proof = next(bounds), None
    try:
        checkpoint()
        if count == 1 or len(offers) * (count + 10) <= _MOST_NUMBERS:
            proof = Proof(turn, links)
            # Where the bound is met already, the search would only go through countless ties.
            if bound > proof.search.mu * (1 + MARGIN) and (met := proof.optimum()) is not None:
                return SearchResult(links=proof.search.links, optimal=True, upper_bound=met)
        for lower in bounds:
            bound = lower
        if proof and bound > proof.search.mu * (1 + MARGIN):
            bound = proof.lowered(bound)
    except Stopped:
        links, note = proof.search.links if proof else links, _unproved("the search was stopped")
        return SearchResult(links=links, stopped=True, upper_bound=bound, notes=(note,))
    links = proof.search.links if proof else links
    if proof and proof.is_trustworthy and bound <= proof.search.mu * (1 + MARGIN):
        return SearchResult(links=links, optimal=True, upper_bound=bound)
    return SearchResult(links=links, upper_bound=bound, notes=(_why_unproved(turn, proof),))


def _mu_with(turn: Turn, links: tuple[Link, ...]) -> float:
    with unstoppable():
        return State(turn.state.network.with_links(links)).mu


def _why_unproved(turn: Turn, proof: Proof | None) -> str:
    if proof and not proof.is_trustworthy:
        return _unproved("μ is too small beside the largest weights for rounding to be ruled out")
    limit = "max_length" if turn.state.network.coordinates else "max_hops"
    ways = Message("ask for fewer links, ", Remedy(limit), ", or ", Remedy("candidates"))
    needed, effort = (proof and proof.needed) or 0.0, turn.problem.settings.effort
    if proof is None or needed > 1000:
        return _unproved("the search is far too large to finish. For a proof, ", ways)
    more = Remedy("effort", math.ceil(3 * max(needed, effort)))
    return _unproved("the search needs more work. For a proof, ", more, " and wait, or ", ways)


def _unproved(*cause: str | Remedy) -> str:
    return Message("optimal is unproved, and these are the best links found: ", *cause)


OPTIMAL = Strategy(
    name="optimal",
    title="Proven optimum",
    summary="Finds the best set of links, and proves it where the problem is small enough.",
    kind="undirected",
    pick=pick_smoothly,
    search=search_with_proof,
    work=Work.SEARCH,
    beyond_paper=True,
    compared_by_default=False,
    obstacle=lambda network: too_many_nodes("optimal", network, DENSE_LIMIT),
    is_slow=lambda _: True,
)
