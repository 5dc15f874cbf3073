"""The form w bᵀMb, with b = e_i − e_j, which is a link's term in the secular equation."""

import numpy as np

from ...networks.links import Links
from ...support.arrays import Floats


def quadratic_form(matrix: Floats, links: Links) -> Floats:
    """Return w bᵀMb for every link, from a symmetric M."""
    diagonal, first, second = matrix.diagonal(), links.sources, links.targets
    return np.asarray(
        links.weights * (diagonal[first] + diagonal[second] - 2 * matrix[first, second])
    )
