"""A tabu search on the energy at one shift: always the best swap, even uphill, but never back."""

import numpy as np

from ...constraints.pool import Pool
from ...networks.links import Link, Links
from ...support.arrays import Floats, Indices
from .swap_energy import SwapEnergy

# All swaps are weighed while they are fewer than this. Otherwise a link either keeps one of its
# ends or makes way for one of the most promising links, which are renewed every few swaps.
_ALL_SWAPS, _PROMISING, _RENEWAL = 25_000, 60, 12
# A swap may raise the energy at most this many times. Nearer the shift, M would lose its digits.
_HIGHEST_ENERGY = 20
# A link that leaves is tabu for up to this many swaps; one that enters, for this share of K.
_LONGEST_ABSENCE, _LONGEST_STAY = 40, 0.2
# The walk may pass the budget by this share, at a price that rises until it is back within it.
_OVERDRAFT, _PRICE_RISE, _PRICE_FALL = 0.5, 1.5, 0.8


class Offers:
    """The allowed links by number. The last, of weight 0, fills the places that a set leaves."""

    def __init__(self, pool: Pool, places: int) -> None:
        listing, size = pool.listing, pool.network.node_count
        node = np.zeros(1, dtype=np.intp)
        self.links = Links.joined([listing, Links(node, node, np.zeros(1), np.zeros(1))])
        self.empty, self.places, self.capacity = len(listing), places, pool.capacity
        self.numbers = np.full((size, size), self.empty, dtype=np.int32)
        self.numbers[listing.sources, listing.targets] = np.arange(len(listing))
        self.numbers[listing.targets, listing.sources] = np.arange(len(listing))
        self.weighs_all = len(listing) <= max(2 * size + _PROMISING, _ALL_SWAPS // places)
        self.swaps = places * (len(listing) if self.weighs_all else 2 * size + _PROMISING)

    def numbered(self, links: list[Link]) -> Indices:
        numbers = [self.numbers[link.source, link.target] for link in links]
        return np.array(numbers + [self.empty] * (self.places - len(links)))

    def around(self, nodes: Indices) -> tuple[Indices, Links]:
        """The offers from each of ``nodes`` to every node, a row for each, and their numbers."""
        numbers, costs = self.numbers[nodes], self.links.costs
        return numbers, Links(
            nodes[:, None],
            np.arange(len(self.numbers)),
            self.links.weights.take(numbers),
            None if costs is None else costs.take(numbers),
        )

    def named(self, numbers: Indices) -> list[Link]:
        return list(self.links.take(numbers[numbers != self.empty]))


class TabuWalk:
    """``chosen`` holds a number of ``offers`` for each place; ``inverse`` is M with those added."""

    def __init__(
        self, offers: Offers, chosen: Indices, inverse: Floats, random: np.random.Generator
    ) -> None:
        self.chosen, self._offers, self._random = chosen.copy(), offers, random
        self._energy = SwapEnergy(inverse)
        self._highest = _HIGHEST_ENERGY * self.energy
        self._left = offers.capacity.after(offers.links.take(chosen))
        self._newcomers, self._newcomer_links = np.arange(offers.empty + 1), offers.links
        # The move from which an offer may enter, and from which a place may change again.
        self._moves = 0
        self._enters_from, self._leaves_from = np.zeros(offers.empty + 1), np.zeros(len(chosen))
        self._enters_from[chosen] = np.inf
        # At first, money is worth what the chosen links bring for it.
        worth = float(self._energy.falls(offers.links.take(chosen)).sum()) or self.energy
        self._price = worth / (offers.capacity.funds or 1.0)

    @property
    def energy(self) -> float:
        return self._energy.energy

    @property
    def affordable(self) -> bool:
        return self._left.funds is None or self._left.funds >= 0

    def step(self) -> bool:
        """Make the best swap that is not tabu, if there is any."""
        return self._move(np.flatnonzero(self._leaves_from <= self._moves), at_random=False)

    def shake(self) -> bool:
        """Swap a link at random, as far as μ stays above the shift."""
        return self._move(self._random.integers(len(self.chosen), size=1), at_random=True)

    def _move(self, places: Indices, at_random: bool) -> bool:
        offers, energy = self._offers, self._energy
        if not len(places):
            return False
        if not offers.weighs_all and not self._moves % _RENEWAL:
            self._find_newcomers()
        self._moves += 1
        # A link more never lowers μ, so only a budget is a reason to leave a place empty.
        self._enters_from[offers.empty] = np.inf if self._left.funds is None else 0
        leaving = offers.links.take(self.chosen[places])
        changes = energy.changes(leaving, self._newcomer_links)
        swaps = [self._best(changes, leaving, self._newcomers, self._newcomer_links, at_random)]
        if not offers.weighs_all:
            leaving = Links.joined([leaving, leaving.reversed()])
            numbers, entering = offers.around(leaving.sources)
            changes = energy.pivot_changes(leaving, entering.weights)
            swaps.append(self._best(changes, leaving, numbers, entering, at_random))
        score, row, number = min(swaps)
        if score < np.inf:
            self._swap(int(places[row % len(places)]), number)
        return score < np.inf

    def _best(
        self, changes: Floats, leaving: Links, numbers: Indices, entering: Links, at_random: bool
    ) -> tuple[float, int, int]:
        """The score, the row and the entering offer of the best of ``changes``."""
        # A swap between twins changes nothing, and the walk would circle among such swaps.
        barred = abs(changes) < 1e-7 * self.energy
        barred |= changes > self._highest - self.energy
        barred |= self._enters_from.take(numbers) > self._moves
        if self._left.room is not None:
            barred |= ~self._left.has_room_instead(leaving, entering)
        if at_random:
            changes = self._random.random(changes.shape)
        if (funds := self._offers.capacity.funds) is not None:
            excess = self._left.excess_instead(leaving, entering)
            barred |= excess > (0 if at_random else _OVERDRAFT * funds)
            changes += self._price * excess
        changes[barred] = np.inf
        row, column = divmod(int(changes.argmin()), changes.shape[1])
        number = numbers[row, column] if numbers.ndim > 1 else numbers[column]
        return float(changes[row, column]), row, int(number)

    def _swap(self, place: int, number: int) -> None:
        offers, old = self._offers, self.chosen[place]
        self._energy.swap(offers.links.take(np.array([old, number])))
        self.chosen[place] = number
        stay, absence = self._random.random(2)
        self._leaves_from[place] = self._moves + int(stay * (1 + _LONGEST_STAY * len(self.chosen)))
        self._enters_from[old] = self._moves + 2 + absence * _LONGEST_ABSENCE
        self._enters_from[number] = np.inf
        if self._left.funds is not None or self._left.room is not None:
            self._left = offers.capacity.after(offers.links.take(self.chosen))
            self._price *= _PRICE_FALL if self.affordable else _PRICE_RISE

    def _find_newcomers(self) -> None:
        """The links that lower the energy most; under a budget, also most for their cost."""
        links, funds = self._offers.links, self._offers.capacity.funds
        rankings = [falls := self._energy.falls(links)]
        if funds:
            rankings.append(falls / (links.known_costs + 0.02 * funds))
        found = [np.argpartition(-ranking, _PROMISING)[:_PROMISING] for ranking in rankings]
        self._newcomers = np.unique(np.concatenate([*found, [self._offers.empty]]))
        self._newcomer_links = links.take(self._newcomers)
