"""Which two columns of a table hold the ends of its links."""

from ..errors import Message, Remedy
from ..support.numerals import to_number
from .columns import columns_in
from .names import COORDINATES, LABELS, RELATIVES, WEIGHTS, key_of, named_ends, names_a_node
from .other_tables import refuse_lists_in_cells, refuse_other_tables
from .pairs import Pair, pairs_in
from .rule import Strike, decide, surviving
from .table import CHOOSE_ENDS, Body, one_of

_MOST_CHOICES = 4
_AS_NODES = Message("Open the file of links, and ", Remedy("nodes"), " to add a table of nodes")
_FOR_OTHERS = Message(Remedy("columns"), " for others")


def find_ends(body: Body) -> tuple[int, int]:
    """Return the positions of the source and the target, or ask which they are."""
    columns = columns_in(body)
    pairs, named = pairs_in(body, columns), [each[1:3] for each in named_ends(body.header)[:1]]
    if not pairs or any(_has_only_lone_nodes(body, pairs, *ends) for ends in named):
        return next(iter(named), (0, 1))  # It has no links, at most lone nodes.
    if not any(pair.is_surely_named for pair in pairs):
        refuse_other_tables(body, columns)
    if not (survivors := surviving(pairs, _STRIKES)):
        raise _no_ends(min(pairs, key=lambda pair: (pair.rank, not pair.leads)))
    # The favourite has the best names, or else comes first.
    taken = min(survivors, key=lambda pair: pair.rank)
    left = decide(survivors, lambda pair: _has_evidence(pair, taken))
    if not all(_is_the_same_network(pair, taken) for pair in left):
        doubt = "it is unclear which columns hold the two ends of a link"
        raise body.unclear(doubt, one_of(*map(_choice, left[:_MOST_CHOICES]), _FOR_OTHERS))
    refuse_lists_in_cells(taken)
    _note(taken)
    return taken.positions


def _has_only_lone_nodes(body: Body, pairs: list[Pair], source: int, target: int) -> bool:
    """Whether the named targets are blank, and no columns before the sources make a network."""
    are_links = (max(pair.positions) < source and pair.is_sound for pair in pairs)
    return not (body.column(target) or any(are_links))


def _note(pair: Pair) -> None:
    """Say which columns were taken and why, unless that is plain to see."""
    body, why = pair.body, "they are the first that could be"
    if pair.is_named:
        why = "the header names them as a pair"
    elif pair.source.counts_rows:
        why += ", though the first may only number the rows"
    elif (pair.positions, body.width, body.names) == ((0, 1), 3, None):
        return
    if body.width > 2 and pair.rank > 0:
        taken = f"took columns {_titles(pair)} as the ends, since {why}; "
        body.origin.notes.append(Message(taken, _FOR_OTHERS))


def _no_ends(pair: Pair) -> Exception:
    """Return the question for a table in which even the likeliest ``pair`` is struck out."""
    reasons = "; ".join(words for strike, words in _STRIKES.items() if strike(pair))
    doubt = (
        f"columns {_titles(pair)} do not look like the ends of links ({reasons}), and it is "
        "unclear which columns do. This may be a list of nodes, or of something else"
    )
    anyway = Message(_choice(pair), " if they are the ends")
    return pair.body.unclear(doubt, one_of(_AS_NODES, anyway, CHOOSE_ENDS))


def _titles(pair: Pair) -> str:
    return " and ".join(map(pair.body.title_of, pair.positions))


def _choice(pair: Pair) -> Remedy:
    return Remedy("columns", tuple(position + 1 for position in pair.positions))


def _is_the_same_network(pair: Pair, other: Pair) -> bool:
    """Whether two pairs give the same links from columns of their own, as by id and by name."""
    return pair.shape == other.shape and len({*pair.ends, *other.ends}) != 3


# Reasons to strike out any reading.


def _holds_measurements(pair: Pair) -> bool:
    """Whether an end holds decimals or dates. As names, like 1.1 or 9:10, they would recur."""
    recur = pair.overlap >= 0.3 and (
        pair.body.width <= 3 or (pair.positions, pair.rank) == ((0, 1), 0)
    )
    are_names = recur or pair.source.key == "source"
    return any(end.holds_measurements for end in pair.ends) and not are_names


def _is_a_period(pair: Pair) -> bool:
    """Whether from and to, or start and end, are years that follow the true ends."""
    return pair.source.holds_years and pair.source.position > 1


# Reasons to strike out columns, unless the header names them as the ends.


def _is_called_something_else(pair: Pair) -> bool:
    """Whether an end is called weight, year or type, or holds arrows, row numbers or the like."""
    return not all(end in pair.possible or end.holds_measurements for end in pair.ends)


def _is_a_place(pair: Pair) -> bool:
    """Whether an end is a coordinate. An x and a y that come first may be nodes."""
    return any(end.numeric and end.key in COORDINATES for end in pair.ends) and not pair.leads


def _gives_each_name_a_property(pair: Pair) -> bool:
    """Whether a column has each name once, beside values that do not join those names up."""
    is_joined = pair.is_tree_or_ring or pair.overlap >= 1 / 3
    return any(end.unique for end in pair.ends) and not (is_joined or _may_be_separate_links(pair))


def _may_be_separate_links(pair: Pair) -> bool:
    """Whether the table is a list of candidates, or a few bare rows to start a network from."""
    body = pair.body
    is_few = len(pair.links) <= (20 if body.origin.keeps_all_components else 3)
    is_bare = not body.names and sum(not column.numeric for column in pair.possible) <= 2
    return body.origin.is_link_list or (is_few and is_bare)


def _describes_an_id(pair: Pair) -> bool:
    """Whether a column called id or node has each value once, and the other is not called so."""
    is_id = pair.source.unique and names_a_node(pair.source.name)
    is_node = names_a_node(pair.target.name) or pair.target.key in RELATIVES or pair.shares_words
    return is_id and not is_node


def _numbers_the_rows(pair: Pair) -> bool:
    """Whether the sources only count the rows. As nodes, they would make a tree or a ring."""
    if not (pair.source.counts_rows and (after := pair.next)):
        return False
    is_sorted = all(to_number(source) < to_number(target) for source, target in after.links)
    is_outdone = not pair.is_tree_or_ring or (is_sorted and after.is_tidy and after.fills_a_range)
    # Among a few rows, either may be chance.
    return bool(pair.loops) or (is_outdone and len(pair.links) >= 10)


def _is_an_id_or_a_class(pair: Pair) -> bool:
    """Whether the two are unlike, and one is an id or a class beside columns that are alike."""
    is_odd = any(end.unique for end in pair.ends) or pair.flaws > 0.15
    return is_odd and not pair.is_alike and any(other.is_sound for other in pair.others)


def _shares_no_words_though_others_do(pair: Pair) -> bool:
    """Whether other columns hold the same words, and these are not the first to share numbers."""
    shares = pair.shares_words or (pair.overlap and pair.leads)
    return not shares and any(other.shares_words for other in pair.others)


def _is_out_of_place(pair: Pair) -> bool:
    """Whether the two stand apart or further right, and share no words. Numbers recur by chance."""
    is_near = pair.leads or (pair.source.position <= 2 and pair.is_sound)
    return not (pair.shares_words or (pair.is_side_by_side and is_near))


def _is_unrelated_among_many(pair: Pair) -> bool:
    """Whether two of many columns share no names, and have nothing else to show."""
    has_weights = not {*WEIGHTS}.isdisjoint(map(key_of, pair.body.header))
    # In a table of nodes, a column of names and one of a single word look like a star.
    is_network = pair.is_tidy and (pair.is_alike or not pair.source.unique)
    return pair.body.width > 3 and not (has_weights or pair.overlap or is_network)


def _agrees_by_chance(pair: Pair) -> bool:
    """Whether several more columns hold the same values, as columns of small counts do."""
    columns = [column for column in pair.possible if not column.counts_rows]
    return sum(pair.source.overlap(column) >= 0.4 for column in columns) > 3 + pair.leads


def _unless_named(strike: Strike[Pair]) -> Strike[Pair]:
    return lambda pair: not pair.is_named and strike(pair)


_DOUBTS: dict[Strike[Pair], str] = {
    _is_called_something_else: "one is named for something else",
    _is_a_place: "one holds coordinates",
    _is_out_of_place: "they stand apart, or behind other columns",
    _describes_an_id: "the second seems to describe the first",
    _gives_each_name_a_property: "each name has one row, beside a property of it",
    _numbers_the_rows: "the first may number the rows",
    _is_an_id_or_a_class: "they are written in different ways",
    _shares_no_words_though_others_do: "other columns share their names",
    _is_unrelated_among_many: "they share no names",
    _agrees_by_chance: "their numbers seem to agree by chance",
}
_STRIKES: dict[Strike[Pair], str] = {
    _holds_measurements: "one holds measurements or dates",
    _is_a_period: "they hold periods of time",
    **{_unless_named(strike): words for strike, words in _DOUBTS.items()},
}


# Evidence for a reading among those that survive.


def _has_evidence(pair: Pair, favourite: Pair) -> bool:
    """Whether it is the favourite, or so sound that names or position cannot settle the matter."""
    rivals = _rivals_the_named if favourite.is_named else _rivals_the_first
    return pair is favourite or (pair.is_sound and rivals(pair, favourite))


def _rivals_the_first(pair: Pair, first: Pair) -> bool:
    """Whether the first columns make a poor network, or may be an index and the sources."""
    could_be_weights = pair.target.distinct <= {"1", "2", "3"}
    is_as_good = pair.fills_a_range >= first.fills_a_range and not could_be_weights
    follows_an_index = first.source.counts_rows and is_as_good
    return not first.is_sound or follows_an_index or (pair.shares_words and pair.is_tidy)


def _rivals_the_named(pair: Pair, named: Pair) -> bool:
    """Whether two columns are named as well, or come first and do not just label the ends."""
    is_other = {*pair.ends}.isdisjoint(named.ends) and not named.is_surely_named
    is_ahead = pair.positions < named.positions and not pair.source.key.endswith(LABELS)
    return pair.rank == named.rank or (is_ahead and (is_other or pair.shares_words))
