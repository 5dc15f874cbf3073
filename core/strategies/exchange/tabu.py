"""A tabu search on the energy at one shift: always the best move, even uphill, but never back.

A move swaps one link for another, or crosses two links.
"""

from typing import NamedTuple

import numpy as np

from ...networks.links import Links
from ...support.arrays import Floats, Indices, Mask
from .offers import Offers
from .swap_energy import SwapEnergy

# All swaps are weighed while they are fewer than this. Otherwise a link either keeps one of its
# ends or makes way for one of the most promising links, which are renewed every few swaps.
_ALL_SWAPS, _PROMISING, _RENEWAL = 25_000, 60, 12
# A move weighs at most this many crossings, drawn at random.
_CROSSINGS = 400
# A swap may raise the energy at most this many times. Nearer the shift, M would lose its digits.
_HIGHEST_ENERGY = 20
# A link that leaves is tabu for up to this many swaps; one that enters, for this share of K.
_LONGEST_ABSENCE, _LONGEST_STAY = 40, 0.2
# The walk may pass the budget by this share, at a price that rises until it is back within it.
_OVERDRAFT, _PRICE_RISE, _PRICE_FALL = 0.5, 1.5, 0.8


class Tactics(NamedTuple):
    """How a search explores: with ``shakes`` random moves, and then a walk.

    A move weighs the links of at most ``places`` places, drawn at random. Crossings are weighed
    at every ``crossing_period``-th move, or never if that is 0. The walk's shift is drawn from
    the range ``shifts``, as a share of μ. Low shifts roam further.
    """

    places: int
    crossing_period: int
    shakes: int = 6
    shifts: tuple[float, float] = (0.75, 0.97)

    def move_work(self, offers: Offers) -> float:
        """Return about how many seconds a move among ``offers`` takes."""
        size, places = len(offers.numbers), min(self.places, offers.places)
        swaps = places * (offers.empty if _weighs_all(offers) else 2 * size + _PROMISING)
        work = 1.6e-4 + 1.2e-8 * swaps + 1.5e-9 * size**2 + 2e-9 * offers.empty
        if self.crossing_period:
            work += (1.5e-4 + 4e-7 * min(_CROSSINGS, places**2)) / self.crossing_period
        return work


def _weighs_all(offers: Offers) -> bool:
    return offers.empty <= max(2 * len(offers.numbers) + _PROMISING, _ALL_SWAPS // offers.places)


class TabuWalk:
    """A walk from the set ``chosen``, which holds a number of ``offers`` for each place.

    ``energy`` belongs to that set, and the walk updates it in place.
    """

    def __init__(
        self,
        offers: Offers,
        chosen: Indices,
        energy: SwapEnergy,
        tactics: Tactics,
        random: np.random.Generator,
    ) -> None:
        self.chosen, self._offers, self._random = chosen.copy(), offers, random
        self._energy, self._tactics, self._weighs_all = energy, tactics, _weighs_all(offers)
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
        """Whether the set in hand is within the budget."""
        return self._left.funds is None or self._left.funds >= 0

    def step(self) -> bool:
        """Make the best move that is not tabu, and return whether there was any."""
        places = np.flatnonzero(self._leaves_from <= self._moves)
        if len(places) > self._tactics.places:
            places = self._random.permutation(places)[: self._tactics.places]
        return self._move(places, at_random=False)

    def shake(self) -> None:
        """Move a link at random, if μ can stay above the shift."""
        self._move(self._random.integers(len(self.chosen), size=1), at_random=True)

    def _move(self, places: Indices, at_random: bool) -> bool:
        offers, energy = self._offers, self._energy
        if not len(places):
            return False
        if not self._weighs_all and not self._moves % _RENEWAL:
            self._find_newcomers()
        self._moves += 1
        # A link more never lowers μ, so a place is left empty only to save money, or in a shake
        # to free two nodes, from which a chain of swaps can start where no crossing is on offer.
        may_drop = self._left.funds is not None or (at_random and self._left.room is not None)
        self._enters_from[offers.empty] = 0 if may_drop else np.inf
        leaving = offers.links.take(self.chosen[places])
        changes = energy.changes(leaving, self._newcomer_links)
        swaps = [self._best(changes, leaving, self._newcomers, self._newcomer_links, at_random)]
        if not self._weighs_all:
            leaving = Links.joined([leaving, leaving.reversed()])
            numbers, entering = offers.around(leaving.sources)
            changes = energy.pivot_changes(leaving, entering.weights)
            swaps.append(self._best(changes, leaving, numbers, entering, at_random))
        score, row, number = min(swaps)
        moved, numbers = places[[row % len(places)]], np.array([number])
        if (period := self._tactics.crossing_period) and not self._moves % period:
            crossing = self._best_crossing(places, at_random)
            if crossing[0] < score:
                score, moved, numbers = crossing
        if score < np.inf:
            self._replace(moved, numbers)
        return score < np.inf

    def _best(
        self, changes: Floats, leaving: Links, numbers: Indices, entering: Links, at_random: bool
    ) -> tuple[float, int, int]:
        """Return the score, the row and the entering offer of the best of ``changes``."""
        barred = self._enters_from.take(numbers) > self._moves
        if self._left.room is not None:
            barred = barred | ~self._left.has_room_instead(leaving, entering)
        excess = None if self._left.funds is None else self._left.excess_instead(leaving, entering)
        scores = self._scores(changes, barred, excess, at_random)
        row, column = divmod(int(scores.argmin()), scores.shape[1])
        number = numbers[row, column] if numbers.ndim > 1 else numbers[column]
        return float(scores[row, column]), row, int(number)

    def _best_crossing(self, places: Indices, at_random: bool) -> tuple[float, Indices, Indices]:
        """Return the score, the two places and the two entering offers of the best crossing.

        A crossing turns a–b and c–d into a–c and b–d, so it needs no room at any node.
        """
        offers, partners = self._offers, np.arange(len(self.chosen)) if at_random else places
        pairs = np.array([np.repeat(places, len(partners)), np.tile(partners, len(places))])
        old = offers.links.take(self.chosen[pairs])
        # Each two places come in both orders, and there are two ways to cross their links.
        ends = np.array([old.sources[1], old.targets[1]])
        ends = np.where(pairs[0] < pairs[1], ends, ends[::-1])
        numbers = offers.numbers[[old.sources[0], old.targets[0]], ends]
        possible = (numbers != offers.empty) & (self._enters_from[numbers] <= self._moves)
        which = np.flatnonzero((possible & (old.weights > 0)).all(axis=0))
        if not len(which):
            return np.inf, places, places
        if len(which) > _CROSSINGS:
            which = self._random.choice(which, _CROSSINGS, replace=False)
        pairs, numbers = pairs[:, which], numbers[:, which]
        old, new = offers.links.take(self.chosen[pairs]), offers.links.take(numbers)
        excess = None
        if self._left.funds is not None:
            extra_costs = (new.known_costs - old.known_costs).sum(axis=0)
            excess = np.maximum(extra_costs - self._left.funds, 0)
        scores = self._scores(self._energy.crossing_changes(old, new), False, excess, at_random)
        best = int(scores.argmin())
        return float(scores[best]), pairs[:, best], numbers[:, best]

    def _scores(
        self, changes: Floats, tabu: Mask | bool, excess: Floats | None, at_random: bool
    ) -> Floats:
        """Return each move's change in energy plus the price of its ``excess`` over the budget.

        A move that may not be made scores infinity.
        """
        # A swap between twins changes nothing, and the walk would circle among such swaps.
        barred = abs(changes) < 1e-7 * self.energy
        barred |= changes > self._highest - self.energy
        barred |= tabu
        if at_random:
            changes = self._random.random(changes.shape)
        if excess is not None:
            barred |= excess > (0 if at_random else _OVERDRAFT * (self._offers.capacity.funds or 0))
            changes += self._price * excess
        changes[barred] = np.inf
        return changes

    def _replace(self, places: Indices, numbers: Indices) -> None:
        """Put the offers with these ``numbers`` in one or two ``places``."""
        offers, old = self._offers, self.chosen[places]
        swaps = [(old[0], numbers[0])]
        if len(places) > 1:
            # Both new links go in before the second old one leaves, so μ stays above the shift.
            swaps = [(offers.empty, numbers[1]), *swaps, (old[1], offers.empty)]
        for pair in swaps:
            self._energy.swap(offers.links.take(np.array(pair)))
        self.chosen[places] = numbers
        stay, absence = self._random.random(2)
        self._leaves_from[places] = self._moves + int(stay * (1 + _LONGEST_STAY * len(self.chosen)))
        self._enters_from[old] = self._moves + 2 + absence * _LONGEST_ABSENCE
        self._enters_from[numbers] = np.inf
        if self._left.funds is not None or self._left.room is not None:
            self._left = offers.capacity.after(offers.links.take(self.chosen))
            self._price *= _PRICE_FALL if self.affordable else _PRICE_RISE

    def _find_newcomers(self) -> None:
        """Find the links that lower the energy most; under a budget, also most for their cost."""
        links, funds = self._offers.links, self._offers.capacity.funds
        rankings = [falls := self._energy.falls(links)]
        if funds:
            rankings.append(falls / (links.known_costs + 0.02 * funds))
        found = [np.argpartition(-ranking, _PROMISING)[:_PROMISING] for ranking in rankings]
        self._newcomers = np.unique(np.concatenate([*found, [self._offers.empty]]))
        self._newcomer_links = links.take(self._newcomers)
