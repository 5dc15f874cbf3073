"""The entries of a matrix in a file, on their way to becoming links."""

from array import array
from collections.abc import Sequence

import numpy as np

from ...errors import InputError
from ...networks.links import MAX_WEIGHT, Links
from ...networks.matrices import LAPLACIAN_ADVICE, is_laplacian, matrix_links, summed
from ..text.limits import check_size
from .draft import Draft


class Entries:
    """Collects the entries of a matrix, by the positions of their nodes in the draft."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self._rows, self._columns, self._lines = array("i"), array("i"), array("i")
        self._values = array("d")

    def add(self, row: int, columns: Sequence[int], values: Sequence[float], at: int) -> None:
        self._rows.extend([row] * len(columns))
        self._lines.extend([at] * len(columns))
        self._columns.extend(columns)
        self._values.extend(values)
        check_size(self.draft.name, links=len(self._values))

    def as_listed(self) -> Links:
        rows, columns = np.array(self._rows, np.intp), np.array(self._columns, np.intp)
        return Links(rows, columns, np.array(self._values))

    def finish(self) -> None:
        """Give the draft the links. Entries beyond its nodes, such as totals, are left out."""
        draft, size, listed = self.draft, len(self.draft.nodes), self.as_listed()
        inside = listed.take(np.maximum(listed.sources, listed.targets) < size)
        entries = summed(inside, size, inverted := draft.options.invert_weights)
        if draft.options.uses_weights:
            self._check(entries, listed)
        elif _is_signed_and_full(entries, size):
            raise InputError(
                f"{draft.name}: the matrix has negative entries and hardly a zero, so without "
                "weights it would be a complete graph. Write 0 where there is no link."
            )
        # Either may say that the matrix is undirected. A list of candidates stays as it is written.
        said = (draft.directed, draft.options.directed)
        directed = draft.is_link_list or (False if False in said else True in said or None)
        links, draft.directed, notes = matrix_links(entries, size, directed, inverted)
        draft.notes += notes
        draft.link_all(links, np.zeros(0, np.intp))
        draft.has_weights |= bool((entries.weights != 1).any())

    def _check(self, entries: Links, listed: Links) -> None:
        sound = (entries.weights > 0) & (entries.weights <= MAX_WEIGHT)
        for row, column, weight in entries.take(~sound & (entries.sources != entries.targets)):
            at = self._lines[np.argmax((listed.sources == row) & (listed.targets == column))]
            advice = f" {LAPLACIAN_ADVICE}." if is_laplacian(entries) else ""
            raise self.draft.bad_weight(weight, at, advice)


def _is_signed_and_full(entries: Links, size: int) -> bool:
    """Whether nearly all entries are there and many are negative, as among correlations."""
    between = entries.weights[entries.sources != entries.targets]
    is_full = size > 2 and len(between) >= 0.9 * size * (size - 1)
    return is_full and (between < 0).mean() > 0.05 and not is_laplacian(entries)
