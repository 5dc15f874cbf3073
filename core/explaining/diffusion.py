"""Solving dv/dt = −Qv: where v ends up, and its way there.

The equation is stiff, so time advances by the matrix exponential itself: of Q in a small network,
and of Q's projection on a shift-and-invert Krylov space in a large one (van den Eshof and
Hochbruck). Only the deviation from the limit is carried, which keeps its digits as it shrinks.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from typing import TypeAlias

import numpy as np
from scipy.linalg import expm
from scipy.sparse import csr_array, diags_array, eye_array
from scipy.sparse.linalg import bicgstab, cg, gcrotmk

from ..errors import SolverError
from ..networks.network import Network
from ..spectra.factoring import factor, fills_in
from ..spectra.strong_components import StrongComponents
from ..support.arrays import Floats, Indices, Sparse
from ..support.monitor import checkpoint

Solver: TypeAlias = Callable[[Floats], Floats]

DENSE_NODES = 200

_MOST_VECTORS = 80
_CHECK_EVERY = 4
_TOLERANCE = 1e-6
_ITERATIONS = 5000


class Diffusion:
    """The flow of dv/dt = −Qv on one network."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self._parts = StrongComponents.of(network.adjacency)
        self._leads = self._parts.is_root[self._parts.label]
        self._factorable = not fills_in(network.adjacency)

    def limit(self, state: Floats) -> Floats:
        """Return v(∞). A part that listens to no other settles on its own weighted average."""
        label, leads = self._parts.label, self._leads
        averages = np.bincount(label, self._influence * state)
        if self._parts.root_count == 1:
            return np.full(len(state), averages.sum())
        settled = averages[label]
        if not leads.all():
            settled[~leads] = self._followers(-(self.network.laplacian @ settled)[~leads])
        return np.asarray(settled, dtype=float)

    def advance(self, deviation: Floats, interval: float, count: int) -> Floats:
        """What becomes of a deviation from the limit after 1, 2, … ``count`` intervals."""
        checkpoint()
        if self.network.node_count <= DENSE_NODES:
            propagator = expm(-interval * self.network.laplacian.toarray())
            return _iterated(lambda row: self._deviating(propagator @ row), deviation, count)
        rows = self._by_krylov(deviation, interval, count)
        if rows is not None:
            return rows
        if count == 1:
            raise SolverError(f"The consensus simulation did not converge on {self.network.name}.")
        early = self.advance(deviation, interval, count // 2)
        return np.vstack([early, self.advance(early[-1], interval, count - count // 2)])

    def _deviating(self, state: Floats) -> Floats:
        """Remove the part of ``state`` that never decays, which rounding keeps adding."""
        return state - self.limit(state)

    @cached_property
    def _influence(self) -> Floats:
        """The left null vector of each leading part, scaled to sum to 1; 0 elsewhere."""
        label, laplacian = self._parts.label, self.network.laplacian
        influence = self._leads.astype(float)
        if self.network.directed and self._leads.sum() > self._parts.root_count:
            free = self._leads.copy()
            free[self._most_influential()] = False
            # With one node of each part held at 1, yᵀQ = 0 fixes the rest.
            block = csr_array(self._block(np.flatnonzero(free)).T)
            influence[free] = self._solver(block)(-((self._leads & ~free) @ laplacian)[free])
        totals = np.bincount(label, influence)[label]
        influence[self._leads] /= totals[self._leads]
        return influence

    def _most_influential(self) -> Indices:
        """Return roughly the most influential node of each leading part.

        Rough must do, since influence can span more digits than a float holds.
        """
        degrees = self.network.degrees
        leak = diags_array(1e-4 * np.where(degrees > 0, degrees, 1.0))
        rough = self._solver(csr_array(self.network.laplacian.T + leak))(np.ones(len(degrees)))
        order = np.argsort(-rough)
        return order[np.unique(self._parts.label[order], return_index=True)[1]]

    @cached_property
    def _followers(self) -> Solver:
        return self._solver(self._block(np.flatnonzero(~self._leads)))

    def _block(self, nodes: Indices) -> Sparse:
        return csr_array(self.network.laplacian[nodes][:, nodes])

    def _by_krylov(self, deviation: Floats, interval: float, count: int) -> Floats | None:
        """Compute ``advance`` by Arnoldi on (I + γQ)⁻¹; None if it needs too many vectors."""
        size, length = len(deviation), np.linalg.norm(deviation)
        if length < 1e-140:
            return np.zeros((count, size))
        gamma = interval * count / 20
        solve = self._solver(csr_array(eye_array(size) + gamma * self.network.laplacian))
        basis = np.empty((_MOST_VECTORS + 1, size))
        hessenberg = np.zeros((_MOST_VECTORS + 1, _MOST_VECTORS))
        basis[0], earlier = deviation / length, np.zeros((count, _MOST_VECTORS))
        for used in range(1, _MOST_VECTORS + 1):
            checkpoint()
            vector = solve(basis[used - 1])
            for _ in range(2):
                vector = self._deviating(vector)
                overlaps = basis[:used] @ vector
                vector = vector - overlaps @ basis[:used]
                hessenberg[:used, used - 1] += overlaps
            hessenberg[used, used - 1] = remainder = np.linalg.norm(vector)
            exhausted = remainder < 1e-10 * np.linalg.norm(hessenberg[:, used - 1])
            if exhausted or used % _CHECK_EVERY == 0:
                rows = _coordinates(hessenberg[:used, :used], interval / gamma, count)
                change = np.abs(rows - earlier[:, :used]).max(axis=1)
                allowed = _TOLERANCE * (np.abs(rows).max(axis=1) + _TOLERANCE)
                if exhausted or (used > _CHECK_EVERY and (change < allowed).all()):
                    return np.asarray(length * rows @ basis[:used])
                earlier[:, :used] = rows
            basis[used] = vector / remainder
        return None

    def _solver(self, matrix: Sparse) -> Solver:
        """Return a solver for ``matrix``: by LU if the factors stay sparse, else by iteration."""
        if self._factorable:
            with suppress(RuntimeError):  # SuperLU's word for a matrix singular in rounding
                return factor(matrix).solve
        jacobi = diags_array(1 / matrix.diagonal())

        def solve(right: Floats) -> Floats:
            for method in (bicgstab if self.network.directed else cg, gcrotmk):
                solution, _ = method(
                    matrix,
                    right,
                    rtol=1e-9,
                    maxiter=_ITERATIONS,
                    M=jacobi,
                    callback=lambda _: checkpoint(),
                )
                if np.linalg.norm(matrix @ solution - right) <= 1e-7 * np.linalg.norm(right):
                    return np.asarray(solution, dtype=float)
            raise SolverError(f"A linear system of {self.network.name} did not converge.")

        return solve


def _coordinates(hessenberg: Floats, interval: float, count: int) -> Floats:
    """The path in the Krylov basis, where γQ is H⁻¹ − I; ``interval`` is in units of γ."""
    identity = np.eye(len(hessenberg))
    # Too small a space may hold a growing mode; it then fails the caller's comparison.
    with np.errstate(over="ignore", invalid="ignore"):
        propagator = expm(interval * (identity - np.linalg.inv(hessenberg)))
        rows = _iterated(lambda row: propagator @ row, identity[0], count)
    return np.where(np.abs(rows) < 1e100, rows, np.nan)


def _iterated(step: Solver, row: Floats, count: int) -> Floats:
    rows = np.empty((count, len(row)))
    for index in range(count):
        rows[index] = row = step(row)
    return rows
