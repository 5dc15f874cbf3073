"""A matrix as links: its entries are summed, and then its symmetry is judged, once."""

from dataclasses import replace
from decimal import Decimal

import numpy as np

from ..errors import Caveat, Remedy
from ..support.arrays import Floats, Mask
from ..support.wording import counted
from .links import Links

LAPLACIAN_ADVICE = (
    "It looks like a Laplacian; give the adjacency matrix, which is its negative without the "
    "diagonal"
)

# The relative gaps that arithmetic leaves in double precision and in single.
_DOUBLE, _SINGLE = 1e-9, 5e-7
# Once the user calls a matrix undirected, halves this close are two measurements of one weight.
_MEASURED = 0.05


def summed(entries: Links, size: int, inverted: bool) -> Links:
    """Return one entry for each row and column, as SciPy reads repeats, and none that is zero.

    Entries that are to be ``inverted`` add up as parallel resistances do.
    """
    matrix = entries.adjacency(size, directed=True).tocoo()
    if inverted and matrix.nnz < len(entries := entries.take(entries.weights != 0)):
        matrix = replace(entries, weights=1 / entries.weights).adjacency(size, True).tocoo()
        with np.errstate(divide="ignore"):
            matrix.data = 1 / matrix.data
    links = Links(matrix.row.astype(np.intp), matrix.col.astype(np.intp), matrix.data)
    return links.take(links.weights != 0)


def is_laplacian(entries: Links) -> bool:
    on_diagonal = entries.sources == entries.targets
    signs = np.sign(entries.weights)
    return bool(on_diagonal.any() and (signs == np.where(on_diagonal, 1, -1)).all())


def melted_zeros(links: Links, column: str, notes: list[str]) -> Mask:
    """Mark the rows of value 0 in a table that lists every pair of nodes, as a matrix does.

    Without their values, such rows would make a complete graph. Other zeros only get a note.
    """
    zeros = ~(np.abs(links.weights) > 0)
    if not (links.weights == 0).any() or zeros.all():
        return np.zeros_like(zeros)
    sources, targets = np.unique(links.sources), np.unique(links.targets)
    shared, between = len(np.intersect1d(sources, targets)), links.sources != links.targets
    pairs = len(sources) * len(targets) - shared * (shared + 1) // 2
    listed = np.unique(links.take(between).keys(max(sources[-1], targets[-1]) + 1, directed=False))
    took = f"took {counted(int(zeros.sum()), 'row')} with 0 in column {column}"
    if len(listed) == pairs and len(links) > 3 and min(len(sources), len(targets)) > 1:
        notes.append(f"{took} as no link, since every pair is listed")
        return zeros
    notes.append(Caveat(f"{took} as links; ", Remedy("weighted", True), " to drop them"))
    return np.zeros_like(zeros)


def matrix_links(
    entries: Links, size: int, directed: bool | None, inverted: bool
) -> tuple[Links, bool, tuple[str, ...]]:
    """Return the links of ``summed`` entries, whether they are directed, and any notes.

    Unless ``directed`` says, a symmetric matrix is undirected.
    """
    if directed:
        return entries, True, ()
    loops = entries.take(entries.sources == entries.targets)
    arcs = entries.take(entries.sources != entries.targets)
    keys, pair = np.unique(arcs.keys(size, directed=False), return_inverse=True)
    upper, lower = (
        np.bincount(pair[half], arcs.weights[half], len(keys)).astype(float)
        for half in (arcs.sources < arcs.targets, arcs.sources > arcs.targets)
    )
    with np.errstate(invalid="ignore", over="ignore"):
        equal = (upper == lower) | (np.isnan(upper) & np.isnan(lower))
        gaps = np.where(equal, 0, np.abs(upper - lower))
        alike = equal if equal.all() else gaps <= _rounding(upper, lower)
        if directed is None and not alike.all():
            return entries, True, ()
        notes: tuple[str, ...] = ()
        if not alike.all() and (gaps <= _MEASURED * np.abs(upper)).all():
            alike[:], notes = True, ("took the mean of the matrix's two halves, which differ",)
        elif ((upper != 0) & (lower != 0) & ~alike).any():
            notes = ("added up the two directions of a link where their weights differ",)
        elif alike.all() and not equal.all():
            notes = ("took the matrix as symmetric, which it is but for rounding",)
        weights = np.where(equal, upper, (upper + lower) / np.where(alike, 2, 1))
        if inverted:
            weights = np.where(alike | (upper * lower == 0), weights, upper * lower / weights)
    return Links.joined([Links(*np.divmod(keys, size), weights), loops]), False, notes


def _rounding(upper: Floats, lower: Floats) -> Floats:
    """How far apart rounding may have put each pair, judged by the digits that the numbers have."""
    sizes = np.fmax(np.abs(upper), np.abs(lower))
    differ = upper != lower
    sample = np.concatenate([upper[:500], upper[differ][:250], lower[differ][:250]])
    sample = sample[np.isfinite(sample) & (sample != 0)]
    if (sample % 1 == 0).all():
        return np.zeros(len(sizes))
    written = [Decimal(repr(value)).normalize() for value in sample.tolist()]
    digits = np.array([len(number.as_tuple().digits) for number in written])
    in_single = bool((sample == sample.astype(np.float32)).all())
    allowed = sizes * (_SINGLE if in_single or digits.max() <= 9 else _DOUBLE)
    if (digits > 3).mean() <= 0.5:
        return np.asarray(allowed)
    # The numbers were computed, not typed: they were cut to some decimals or to some digits.
    last_decimal = 10.0 ** min(int(number.as_tuple().exponent) for number in written)
    last_digit = 10.0 ** (np.floor(np.log10(sizes)) + 1 - digits.max())
    last_place = 1.5 * np.maximum(last_decimal, last_digit) * ((upper != 0) & (lower != 0))
    cancelled = np.abs(sample).max() * (1e-7 if in_single else 1e-15)
    return np.asarray(np.maximum(np.maximum(allowed, last_place), cancelled))
