"""Which two columns of a table hold the ends of its links."""

from collections.abc import Sequence

from ..errors import Message, Remedy
from ..support.numerals import to_number
from .columns import columns_in
from .names import (
    LABELS,
    RELATIVES,
    TIMES,
    WEIGHTS,
    coordinate_columns,
    key_of,
    named_ends,
    names_a_node,
)
from .other_tables import refuse_lists_in_cells, refuse_other_tables
from .pairs import Pair, pairs_in
from .rule import Evidence, Strike, decide
from .table import CHOOSE_ENDS, Body, one_of

_MOST_CHOICES = 4
_AS_NODES = Message("Open the file of links, and ", Remedy("nodes"), " to add a table of nodes")
_FOR_OTHERS = Message(Remedy("columns"), " for others")


def find_ends(body: Body) -> tuple[int, int]:
    """Return the positions of the source and the target, or ask which they are."""
    columns = columns_in(body)
    pairs = pairs_in(body, columns)
    named = [naming[1:3] for naming in named_ends(body.header)]
    if not pairs or not all(body.column(target) for _, target in named[:1]):
        return next(iter(named), (0, 1))  # It has no links, at most lone nodes.
    refuse_other_tables(body, columns, pairs)
    left = decide(pairs, _STRIKES, _EVIDENCE)
    if not left:
        raise _no_ends(min(pairs, key=lambda pair: (pair.rank, not pair.leads)))
    taken = _favourite(list(left))
    if not all(_is_the_same_network(pair, taken) for pair in left):
        doubt = "it is unclear which columns hold the two ends of a link"
        raise body.unclear(doubt, one_of(*map(_choice, list(left)[:_MOST_CHOICES]), _FOR_OTHERS))
    refuse_lists_in_cells(taken)
    _note(taken, left[taken])
    return taken.positions


def _note(pair: Pair, evidence: str) -> None:
    """Say which columns were taken and why, unless that is plain to see."""
    body, may_be_index = pair.body, pair.source.counts_rows and not pair.naming
    is_usual = (pair.positions, body.width, body.names) == ((0, 1), 3, None) and not may_be_index
    if body.width > 2 and pair.rank > 0 and not is_usual:
        doubt = ", though the first may only number the rows" if may_be_index else ""
        taken = f"took columns {_titles(pair)} as the ends, since {evidence}{doubt}; "
        body.origin.notes.append(Message(taken, _FOR_OTHERS))


def _no_ends(pair: Pair) -> Exception:
    """Return the question for a table in which even the likeliest ``pair`` is struck out."""
    reasons = "; ".join(words for strike, words in _STRIKES.items() if strike(pair))
    doubt = (
        f"columns {_titles(pair)} do not look like the ends of links ({reasons}). "
        "This may be a list of nodes, or of something else"
    )
    anyway = Message(_choice(pair), " if they are the ends")
    return pair.body.unclear(doubt, one_of(_AS_NODES, anyway, CHOOSE_ENDS))


def _titles(pair: Pair) -> str:
    return " and ".join(map(pair.body.title_of, pair.positions))


def _choice(pair: Pair) -> Remedy:
    return Remedy("columns", tuple(position + 1 for position in pair.positions))


def _is_the_same_network(pair: Pair, other: Pair) -> bool:
    """Whether two pairs give the same links, such as by id and by name."""
    return pair.shape == other.shape and len({*pair.ends, *other.ends}) != 3


# Reasons to strike out any reading.


def _holds_measurements(pair: Pair) -> bool:
    """Whether an end holds decimals or dates. As names, like 1.1 or 9:10, they would recur."""
    recur = pair.overlap >= 0.3 and (pair.body.width <= 3 or pair.is_surely_named)
    are_names = recur or pair.source.key == "source"
    return any(end.holds_measurements for end in pair.ends) and not are_names


def _is_a_period(pair: Pair) -> bool:
    """Whether from and to, or start and end, are times that follow the true ends."""
    are_times = pair.source.holds_years or (pair.source.key in TIMES and pair.numeric)
    return are_times and pair.source.position > 1


def _is_a_place(pair: Pair) -> bool:
    """Whether an end is one of two coordinates. A leading x and y may be nodes."""
    places = coordinate_columns(pair.body.header)
    axes = {at for place in places for at in place[:2]}
    is_axis = any(end.numeric and end.position in axes for end in pair.ends)
    return is_axis and not (axes == {*pair.positions} and pair.leads)


# Reasons to strike out columns, unless the header names them as the ends.


def _is_called_something_else(pair: Pair) -> bool:
    """Whether an end is called weight, year or type, or holds arrows, row numbers or the like."""
    are_possible = all(end in pair.possible or end.holds_measurements for end in pair.ends)
    return not (are_possible or pair.shares_words)


def _gives_each_name_a_property(pair: Pair) -> bool:
    """Whether a column has each name once, beside values that do not join those names up."""
    origin, rows = pair.body.origin, len(pair.links)
    if origin.is_link_list or pair.is_tree_or_ring or not any(end.unique for end in pair.ends):
        return False
    if pair.overlap:
        return len(pair.target.distinct) <= rows / 5
    # A few separate links look the same, and are one way to start a network.
    few = 20 if origin.keeps_all_components and not pair.next else 3
    return rows > few or bool(pair.body.names)


def _describes_an_id(pair: Pair) -> bool:
    """Whether a column called id or node has each value once, and the other is not called so."""
    is_id = pair.source.unique and names_a_node(pair.source.name)
    is_node = names_a_node(pair.target.name) or pair.target.key in RELATIVES or pair.shares_words
    return is_id and not is_node


def _numbers_the_rows(pair: Pair) -> bool:
    """Whether the sources only number the rows, and the ends are the columns after them.

    Sources that each have one link make a tree or a ring, and if they count up, without a gap.
    """
    after, many = pair.next, len(pair.links) >= 10
    if after is None or not pair.source.unique:
        return False
    if not pair.numeric or not pair.source.counts_rows or pair.body.origin.is_link_list:
        return after.likeness > pair.likeness
    if pair.loops or not (pair.fills_a_range and pair.is_connected):
        return True
    rise = all(to_number(source) < to_number(target) for source, target in after.links)
    return many and (not pair.is_tree_or_ring or (rise and after.is_tidy and after.fills_a_range))


def _shares_no_words_though_others_do(pair: Pair) -> bool:
    """Whether other columns hold the same words, and these are not the first to share numbers."""
    shares = pair.shares_words or (pair.overlap and pair.leads)
    return not shares and any(other.shares_words for other in pair.others)


def _follows_others_without_cause(pair: Pair) -> bool:
    """Whether columns further right make no sound network, nor a tidy one after a row's id."""
    follows_an_id = pair.possible[1:3] == list(pair.ends) and pair.possible[0].unique
    return not (pair.leads or pair.is_sound or (follows_an_id and pair.is_tidy))


def _stands_apart(pair: Pair) -> bool:
    """Whether numbers are paired across other columns. Small ones recur by chance."""
    has_numbers = any(end.numeric for end in pair.ends)
    return has_numbers and not (pair.is_side_by_side or (pair.leads and pair.numeric))


def _is_unrelated_among_many(pair: Pair) -> bool:
    """Whether two of many columns share no names, and have nothing else to show."""
    has_weights = not {*WEIGHTS}.isdisjoint(map(key_of, pair.body.header))
    # In a table of nodes, a column of one word and one of names look like a star.
    is_plain_star = (
        pair.is_star
        and None in (pair.source.style, pair.target.style)
        and (pair.body.names or pair.source.unique)
    )
    if has_weights or pair.overlap or (pair.is_tidy and not is_plain_star):
        return False
    words = [column for column in pair.possible if not column.numeric and column.unique]
    return (len(pair.links) > 2 and pair.body.width > (3 if pair.body.names else 4)) or len(
        words
    ) > 2


def _agrees_by_chance(pair: Pair) -> bool:
    """Whether several more columns hold the same values, as columns of small counts do."""
    columns = [column for column in pair.possible if not column.counts_rows]
    alike = sum(pair.source.overlap(column) >= 0.4 for column in columns)
    return alike > (4 if pair.leads else 3)


def _unless_named(strike: Strike[Pair]) -> Strike[Pair]:
    """Spare columns with sure names, and a pair such as left and right whose values agree."""
    return lambda pair: (
        not (pair.is_surely_named or (pair.naming and pair.is_tidy)) and strike(pair)
    )


_DOUBTS: dict[Strike[Pair], str] = {
    _is_called_something_else: "one is named for something else",
    _stands_apart: "they are far apart",
    _shares_no_words_though_others_do: "other columns share their names",
    _describes_an_id: "the second seems to describe the first",
    _gives_each_name_a_property: "each name has one row, beside a property of it",
    _numbers_the_rows: "the first may number the rows",
    _follows_others_without_cause: "nothing sets them above the columns before them",
    _is_unrelated_among_many: "they share no names, and it is unclear which columns do",
    _agrees_by_chance: "their numbers seem to agree by chance",
}
_STRIKES: dict[Strike[Pair], str] = {
    _holds_measurements: "one holds measurements or dates",
    _is_a_period: "they hold periods of time",
    _is_a_place: "one holds coordinates",
    **{_unless_named(strike): words for strike, words in _DOUBTS.items()},
}


# Evidence for a reading among those that survive.


def _favourite(pairs: Sequence[Pair]) -> Pair:
    """Return the pair with the best names, the soundest if they tie; or else the first."""
    return min(pairs, key=lambda pair: (pair.rank, bool(pair.naming) and not pair.is_sound))


def _is_named_best(pair: Pair, survivors: Sequence[Pair]) -> bool:
    """Whether the header names them as a pair, and no other pair better."""
    return pair is _favourite(survivors) and bool(pair.naming)


def _comes_first(pair: Pair, survivors: Sequence[Pair]) -> bool:
    """Whether they are the first of the survivors, and the header names none."""
    return pair is _favourite(survivors) and not pair.naming


def _rivals_the_favourite(pair: Pair, survivors: Sequence[Pair]) -> bool:
    """Whether the values speak for a pair so well that names or position cannot settle it."""
    favourite = _favourite(survivors)
    rivals = _rivals_the_named if favourite.naming else _rivals_the_first
    return pair is not favourite and pair.is_sound and rivals(pair, favourite)


def _rivals_the_first(pair: Pair, first: Pair) -> bool:
    """Whether the first columns make a poor network, or may hold an index or a date."""
    if first.flaws > 0.15 or not (first.is_tidy or first.is_connected):
        return not first.shares_words
    is_suspect = first.source.counts_rows or first.source.holds_years
    could_be_weights = (
        first.target.unique and len(pair.target.distinct) <= 3 and "0" not in pair.target.distinct
    )
    is_tidy = pair.is_tidy and (pair.is_tree_or_ring or not pair.source.unique)
    return is_suspect and pair is first.next and is_tidy and not could_be_weights


def _rivals_the_named(pair: Pair, named: Pair) -> bool:
    """Whether two other columns come first or are named as well, and do not label the ends."""
    is_other = len({*pair.ends, *named.ends}) == 4 and pair.flaws <= 0.25
    is_likely = pair.shares_words or not named.is_surely_named
    if pair.naming:
        is_likely = pair.naming.stem not in LABELS and pair.shares_words >= named.shares_words
    is_ahead = (
        pair.positions < named.positions or pair.rank == named.rank or named.source.holds_years
    )
    return is_other and is_likely and is_ahead


_EVIDENCE: dict[Evidence[Pair], str] = {
    _is_named_best: "the header names them as a pair",
    _comes_first: "they are the first that could be",
    _rivals_the_favourite: "they make a sound network",
}
