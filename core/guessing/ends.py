"""Which two columns of a table hold the ends of its links."""

import math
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
from .table import CHOOSE_ENDS, Body, filled, one_of

_MOST_CHOICES = 4


def find_ends(body: Body) -> tuple[int, int]:
    """Return the positions of the source and the target, or ask which they are."""
    columns = columns_in(body)
    pairs = pairs_in(body, columns)
    named = next((naming[1:3] for naming in named_ends(body.names or ())), (0, 1))
    if not pairs or (named_ends(body.names or ()) and not body.column(named[1])):
        return named
    refuse_other_tables(body, columns, pairs)
    left = decide(pairs, _STRIKES, _EVIDENCE)
    if not left:
        raise _no_ends(min(pairs, key=lambda pair: (_rank(pair), not pair.leads)))
    taken = min(left, key=_rank)
    if not all(_is_the_same_network(pair, taken) for pair in left):
        choices = [_choice(pair) for pair in list(left)[:_MOST_CHOICES]]
        doubt = "it is unclear which columns hold the two ends of a link"
        raise body.unclear(doubt, one_of(*choices, Message(Remedy("columns"), " for others")))
    refuse_lists_in_cells(taken)
    _note(taken, left[taken] or "no others could be")
    return taken.positions


def _note(pair: Pair, evidence: str) -> None:
    """Say which columns were taken and why, unless that is plain to see."""
    body = pair.body
    may_be_index = not pair.naming and pair.source.counts_rows
    is_usual = pair.positions == (0, 1) and body.width == 3 and not (body.names or may_be_index)
    if body.width > 2 and _rank(pair) > 0 and not is_usual:
        titles = " and ".join(map(body.title_of, pair.positions))
        doubt = ", though the first may only number the rows" if may_be_index else ""
        taken = f"took columns {titles} as the ends, since {evidence}{doubt}; "
        body.origin.notes.append(Message(taken, Remedy("columns"), " for others"))


def _no_ends(pair: Pair) -> Exception:
    """Return the question for a table in which even the likeliest ``pair`` is struck out."""
    reasons = " and ".join(words for strike, words in _STRIKES.items() if strike(pair))
    titles = " and ".join(map(pair.body.title_of, pair.positions))
    doubt = (
        f"columns {titles} do not look like the ends of links, since {reasons}. "
        "This may be a list of nodes, or of something else"
    )
    as_nodes = Message("Open the file of links, and ", Remedy("nodes"), " to add a table of nodes")
    anyway = Message(_choice(pair), " if they are the ends")
    return pair.body.unclear(doubt, one_of(as_nodes, anyway, CHOOSE_ENDS))


def _choice(pair: Pair) -> Remedy:
    """Return the option that takes this pair: by name where that is unmistakable."""
    names = tuple(column.name for column in pair.ends)
    is_plain = all(
        name[:1].isalpha() and [*(pair.body.names or ())].count(name) == 1 for name in names
    )
    return Remedy("columns", names if is_plain else tuple(at + 1 for at in pair.positions))


def _rank(pair: Pair) -> float:
    """Return how well the header names the pair: 0 is best."""
    return pair.naming.rank if pair.naming else math.inf


def _is_the_same_network(pair: Pair, other: Pair) -> bool:
    """Whether two pairs give the same links, such as by id and by name."""
    return pair is other or (pair.shape == other.shape and not {*pair.ends} & {*other.ends})


# Reasons to strike out a reading.


def _holds_something_else(pair: Pair) -> bool:
    """Whether an end holds measurements, dates or row numbers, by its values or by its name."""
    if pair.naming and not any(end.fractional or end.dated for end in pair.ends):
        return False
    # Names such as 1.1 or 9:10 recur in both columns. Measurements do so only by chance.
    recur = pair.overlap >= 0.3 and (pair.body.width <= 3 or pair.is_surely_named)
    are_names = (_rank(pair) <= 1 and not pair.source.dated) or pair.source.key == "source"
    is_odd_name = all(end.fractional or end.dated for end in pair.ends[:1]) and (
        recur or (bool(pair.naming) and are_names)
    )
    return not (set(pair.ends) <= set(pair.possible) or pair.shares_words or is_odd_name)


def _is_a_period(pair: Pair) -> bool:
    """Whether from and to, or start and end, are times that follow the true ends."""
    are_years = pair.source.holds_years and all(a <= b for a, b in pair.links)
    are_times = pair.source.key in TIMES and pair.source.style is not None
    has_rival = pair.source.position > 1 or sum(bool(other.naming) for other in pair.others) > 1
    return bool(pair.naming) and has_rival and (are_years or are_times)


def _is_a_place(pair: Pair) -> bool:
    """Whether an end is one of two coordinates. A leading x and y may be nodes."""
    axes = {at for place in coordinate_columns(pair.body.names or ()) for at in place[:2]}
    return bool(axes & {*pair.positions}) and not (axes == {*pair.positions} and pair.leads)


def _gives_each_name_a_property(pair: Pair) -> bool:
    """Whether a column has each name once, beside values that are not among those names."""
    body, rows = pair.body, len(pair.links)
    if pair.overlap or pair.is_star or _are_said_to_be_nodes(pair):
        return False
    # A few separate links look the same, and are one way to start a network.
    few = 20 if body.origin.keeps_all_components and not pair.next else 3
    may_be_links = (pair.source.style is None) == (pair.target.style is None) and (
        pair.naming or not body.names
    )
    return any(end.unique for end in pair.ends) and (rows > few or not may_be_links)


def _assigns_groups(pair: Pair) -> bool:
    """Whether each source has one row and one of a few numbers, which make no tree."""
    are_few = pair.target.numeric and 1 < len(pair.target.distinct) <= len(pair.links) / 5
    if not (are_few and pair.source.unique) or _are_said_to_be_nodes(pair):
        return False
    return pair.has_a_stray_cycle or not pair.is_connected


def _describes_an_id(pair: Pair) -> bool:
    """Whether a column called id or node has each value once, and the other is not called so."""
    is_id = pair.source.unique and names_a_node(pair.source.name) and len(pair.links) > 2
    is_other = not (pair.naming or pair.shares_words or names_a_node(pair.target.name))
    return (
        is_id
        and is_other
        and not _are_said_to_be_nodes(pair)
        and (pair.target.numeric or bool(pair.next))
    )


def _are_said_to_be_nodes(pair: Pair) -> bool:
    """Whether the header, or the purpose of the list, says that both columns hold nodes."""
    return pair.is_surely_named or pair.target.key in RELATIVES or pair.body.origin.is_link_list


def _numbers_the_rows(pair: Pair) -> bool:
    """Whether the sources only number the rows, and the ends are the columns after them.

    Sources that each have one link make a tree or a ring, and if they count up, without a gap.
    """
    source, after, many = pair.source, pair.next, len(pair.links) >= 10
    is_id = source.counts_rows or (source.unique and many and pair.body.is_all_sampled)
    if not is_id or after is None or pair.naming:
        return False
    if not pair.numeric or pair.body.origin.is_link_list:
        return source.counts_rows and after.is_of_one_kind > pair.is_of_one_kind
    are_sorted = all(to_number(a) < to_number(b) for a, b in after.links)
    is_outdone = pair.has_a_stray_cycle or (are_sorted and after.is_tidy and after.fills_a_range)
    has_gaps = source.counts_rows and not pair.fills_a_range
    return bool(pair.loops) or has_gaps or not pair.is_connected or (many and is_outdone)


def _shares_no_words_though_others_do(pair: Pair) -> bool:
    """Whether other columns hold the same words, and these have no name in common."""
    is_backed = pair.naming or pair.shares_words or (pair.overlap and pair.leads)
    return not is_backed and any(other.shares_words for other in pair.others)


def _follows_other_columns_without_cause(pair: Pair) -> bool:
    """Whether columns further right are neither named as ends nor make a sound network."""
    return not (pair.leads or pair.is_surely_named or pair.shares_names or pair.is_tidy)


def _stand_apart(pair: Pair) -> bool:
    """Whether unrelated columns have others between them. A verb, as in "a likes b", may."""
    first, last = sorted(pair.positions)
    between = [column for column in pair.possible if first < column.position < last]
    most = max(1, min(12, len(pair.links) // 3))
    are_verbs = all(column.style is None and len(column.distinct) <= most for column in between)
    are_alike = pair.source.numeric == pair.target.numeric
    return last - first > 1 and not (pair.naming or pair.shares_words or (are_verbs and are_alike))


def _are_unrelated_among_many(pair: Pair) -> bool:
    """Whether a wide table's two columns share no names, and have nothing else to show."""
    body = pair.body
    has_weights = any(key_of(name) in WEIGHTS for name in body.names or ())
    if pair.naming or has_weights or pair.shares_words or (pair.numeric and pair.overlap):
        return False
    if pair.is_tidy and (not pair.is_star or None not in (pair.source.style, pair.target.style)):
        return False
    is_wide = len(pair.links) > 2 and (body.width > 4 or len(filled(body.names or ())) > 3)
    words = [c for c in pair.possible if not c.numeric and c.unique and c not in pair.ends]
    return is_wide or (bool(words) and not pair.is_connected)


def _agree_by_chance(pair: Pair) -> bool:
    """Whether numbers recur as they do in any columns of small counts or codes."""
    if pair.is_surely_named or not pair.numeric or pair.body.width < 3:
        return False
    alike = sum(pair.source.overlap(column) >= 0.4 for column in pair.possible)
    has_loops_by_chance = 3 * pair.loops * len(pair.nodes) > len(pair.links) > 10
    most = 2 + (not pair.flaws) if pair.body.names and not pair.leads else 4
    return alike > most or (has_loops_by_chance and pair.flaws > 0.5)


_STRIKES: dict[Strike[Pair], str] = {
    _holds_something_else: "one holds measurements, dates or row numbers",
    _is_a_period: "they hold periods of time",
    _is_a_place: "one holds coordinates",
    _stand_apart: "they are unrelated and far apart",
    _gives_each_name_a_property: "each name has one row, beside a property of it",
    _assigns_groups: "they seem to put each name in a group",
    _describes_an_id: "the second seems to describe the first",
    _shares_no_words_though_others_do: "they share no names, though others do",
    _follows_other_columns_without_cause: "nothing sets them above the columns before them",
    _are_unrelated_among_many: "they share no names, and it is unclear which columns do",
    _agree_by_chance: "their numbers seem to agree by chance",
    _numbers_the_rows: "the first may number the rows",
}


# Evidence for a reading among those that survive.


def _are_named_best(pair: Pair, survivors: Sequence[Pair]) -> bool:
    """Whether no pair has better names, or as good ones and sounder values."""

    def standing(pair: Pair) -> tuple[float, bool, bool]:
        return _rank(pair), not pair.shares_names, pair.flaws > 0.5

    named = [other for other in survivors if other.naming]
    return pair in named and standing(pair) == min(map(standing, named))


def _come_first(pair: Pair, survivors: Sequence[Pair]) -> bool:
    """Whether they are the first columns of a table that names no ends, and are no worse."""
    if pair is not survivors[0] or any(other.naming for other in survivors):
        return False
    return pair.flaws <= 0.25 or not any(_challenges(other, pair) for other in survivors[1:])


def _share_their_names(pair: Pair, survivors: Sequence[Pair]) -> bool:
    """Whether the values speak for them, against the pair that names or position would pick."""
    favourite = min(survivors, key=_rank)
    if pair is favourite:
        return pair.shares_names and not pair.naming and pair.flaws <= 0.5
    return _challenges_names(pair, favourite) if favourite.naming else _challenges(pair, favourite)


def _challenges(rival: Pair, first: Pair) -> bool:
    """Whether a later pair makes so good a network that the first cannot be taken for granted."""
    if first.shares_words or (
        rival.numeric
        and not first.source.numeric
        and not first.target.numeric
        and first.flaws <= 0.25
    ):
        return False
    if not first.is_tidy:
        return rival.shares_names or (
            first.flaws > 0.25 and rival.is_tidy and not rival.target.numeric
        )
    if not rival.numeric:
        return rival.shares_names and not first.shares_names
    # A column that counts up may be an index, and years may date the links.
    is_suspect = (
        first.source.counts_rows
        or first.source.holds_years
        or first.source.numeric != first.target.numeric
    )
    could_be_weights = len(rival.target.distinct) <= 3 and "0" not in rival.target.distinct
    is_sound = rival.is_tidy and rival.shares_names and not rival.has_a_stray_cycle
    return is_suspect and is_sound and rival.source is first.target and not could_be_weights


def _challenges_names(rival: Pair, named: Pair) -> bool:
    """Whether other columns make a network too, and come first or make a better one."""
    holds_labels = rival.naming is not None and rival.naming.stem in LABELS
    if {*rival.ends} & {*named.ends} or rival.flaws > 0.25 or holds_labels:
        return False
    is_likely = rival.naming or rival.shares_words or not named.is_surely_named
    is_sound = rival.shares_names or (bool(rival.naming) and rival.leads and not named.shares_names)
    return (
        bool(is_likely)
        and is_sound
        and (rival.positions < named.positions or not (named.is_tidy or named.shares_names))
    )


_EVIDENCE: dict[Evidence[Pair], str] = {
    _come_first: "they come first",
    _share_their_names: "they share their names",
    _are_named_best: "the header names them as a pair",
}
