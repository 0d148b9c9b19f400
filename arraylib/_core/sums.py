"""The sum Σ wₙ exp(j 2π rₙ·k), in bounded memory, by the quickest way that the geometry allows."""

import math
from functools import cached_property

import numpy as np

from . import limits
from .lattice import Lattice
from .progress import tracked
from .shortcuts import LABEL, Shortcut, by_nufft, on_uv_grid
from .types import Complexes, Reals

_BLOCK = 2**16  # values in a temporary: it stays in the processor's cache
_FACTORING_PAYS = 3000  # terms
_SHORTCUTS_PAY = 100_000  # terms
_FEW = 16  # elements or directions: no shortcut beats the plain sum of so few
_TOLERANCE = 1e-12
_SEARCH_TOLERANCE = 3e-14  # a search tells a level pattern from lobes by the last digits


def unit_vectors(theta_rad: Reals | float, phi_rad: Reals | float) -> Reals:
    """Return (u, v, cos θ) along a last axis; the angles broadcast."""
    sine = np.sin(theta_rad)
    parts = sine * np.cos(phi_rad), sine * np.sin(phi_rad), np.cos(theta_rad)
    return np.stack(np.broadcast_arrays(*parts), axis=-1)


class PhasorSum:
    """The array factor as a function of vectors k of shape (..., 3), of any length.

    On a lattice the sum is factored. Off one, a u-v grid is a matrix product, and many other
    directions go to FINUFFT if it is installed. So ask for many directions in one call.

    Parameters
    ----------
    positions : (N, 3) ndarray
    weights : (N,) complex ndarray
    lattice : Lattice or None
        That of the positions.
    """

    def __init__(self, positions: Reals, weights: Complexes, lattice: Lattice | None) -> None:
        self.positions = positions
        self.weights = weights
        self.lattice = lattice

    @cached_property
    def weight_sum(self) -> float:
        """Σ|wₙ|, which is |F| where all the elements add in phase."""
        return float(np.abs(self.weights).sum())

    def __call__(self, vectors: Reals, *, searching: bool = True) -> Complexes:
        """Return the sums, of shape (...). `searching` is False if the user chose the vectors."""
        flat = vectors.reshape(-1, 3)
        if shortcut := self._shortcut(flat, _SEARCH_TOLERANCE if searching else _TOLERANCE):
            return shortcut.run().reshape(vectors.shape[:-1])
        self.refuse_if_hopeless(len(flat), searching=searching)
        plain = self.lattice is None or len(flat) * len(self.weights) < _FACTORING_PAYS
        values = self._plain(flat) if plain else self._factored(flat)
        return values.reshape(vectors.shape[:-1])

    def refuse_if_hopeless(self, directions: int, *, searching: bool = True) -> None:
        """Refuse so many directions if, with no shortcut, they would take over a few minutes."""
        limit = limits.PLAIN_TERMS if self.lattice is None else limits.LATTICE_TERMS
        if directions * len(self.weights) > limit:
            remedy = (
                "The array's size sets that number: use a smaller array, or call factor() at "
                "angles of your own."
                if searching
                else "Use fewer directions in each call, or a smaller array."
            )
            raise ValueError(
                f"This needs the pattern of {len(self.weights):,} elements in {directions:,} "
                f"directions, past the limit of {limit:.0e} terms for such a geometry. {remedy}"
            )

    def _shortcut(self, vectors: Reals, tolerance: float) -> Shortcut | None:
        terms = len(vectors) * len(self.weights)
        if self.lattice or terms < _SHORTCUTS_PAY or min(len(vectors), len(self.weights)) < _FEW:
            return None
        offers = [
            on_uv_grid(self.positions, self.weights, vectors),
            by_nufft(self.positions, self.weights, vectors, tolerance),
        ]
        paying = [offer for offer in offers if offer and offer.cost < terms / 2]
        return min(paying, key=lambda offer: offer.cost, default=None)

    def _plain(self, vectors: Reals) -> Complexes:
        values = np.empty(len(vectors), complex)
        size = max(1, _BLOCK // len(self.weights))
        for start in tracked(LABEL, range(0, len(vectors), size)):
            turns = vectors[start : start + size] @ self.positions.T
            values[start : start + size] = np.exp(2j * np.pi * turns) @ self.weights
        return values

    def _factored(self, vectors: Reals) -> Complexes:
        """Σₘ aᵐ Σₙ Wₘₙ bⁿ: the inner sums are one matrix product, and the outer Horner's rule."""
        matrix, columns, geometry = self._folded
        down, across, at_first_row = 2 * np.pi * (geometry @ vectors.T)
        values = np.exp(1j * at_first_row)
        size = np.clip(8 * _BLOCK // max(matrix.shape), 16, 4096)
        # The inner sums depend on b alone, and on any grid of directions most values of b recur.
        blocks = np.array_split(np.argsort(across), math.ceil(len(vectors) / size))
        for block in tracked(LABEL, blocks):
            distinct, which = np.unique(across[block].round(14), return_inverse=True)
            parts = matrix @ _cosines_and_sines(distinct, columns)
            total = np.zeros(len(block), complex)
            advance = np.exp(1j * down[block])
            row_sum = np.empty(len(distinct), complex)
            for real, imaginary in parts.reshape(-1, 2, len(distinct))[::-1]:
                row_sum.real = real
                row_sum.imag = imaginary
                total *= advance
                total += row_sum.take(which)
            values[block] *= total
        return values

    @cached_property
    def _folded(self) -> tuple[Reals, int, Reals]:
        """The weights as a real matrix, the length of a row of elements, and three vectors.

        They are the step between rows, the step along a row, and the first row's middle.
        """
        assert self.lattice is not None
        grid = self.lattice.grid(self.weights)
        steps = np.eye(2, 3) * np.array(self.lattice.steps)[:, None]
        corner = self.lattice.centre - (np.array(grid.shape) - 1) / 2 @ steps
        if grid.shape[0] > grid.shape[1]:  # few rows, because they are summed in a loop
            grid = grid.T
            steps = steps[::-1]
        down, across = steps
        if len(grid) == 1:
            # A line cut into √N rows of √N elements is a lattice too.
            width = math.isqrt(grid.size)
            grid = np.pad(grid[0], (0, -grid.size % width)).reshape(-1, width)
            down = width * across
        columns = grid.shape[1]
        folded = _fold(grid.T).T
        matrix = np.stack([folded.real, folded.imag], axis=1).reshape(2 * len(grid), -1)
        return matrix, columns, np.array([down, across, corner + across * (columns - 1) / 2])


def _fold(grid: Complexes) -> Complexes:
    """Pair mirror-image rows into coefficients of cosines and sines: half the arithmetic."""
    count = len(grid)
    upper = grid[count // 2 :]
    lower = grid[(count - 1) // 2 :: -1]
    folded = np.concatenate([upper + lower, 1j * (upper - lower)])
    if count % 2:
        folded[0] /= 2  # the middle row is its own mirror image
    return folded


def _cosines_and_sines(phase_step: Reals, count: int) -> Reals:
    """Return cos, then sin, of the phases of the upper half of `count` centred grid lines.

    Each pass doubles the table by one multiplication, which is far cheaper than a cosine.
    """
    half_step = np.exp(0.5j * phase_step)
    table = np.empty(((count + 1) // 2, len(phase_step)), complex)
    table[0] = 1 if count % 2 else half_step
    done = 1
    advance = half_step * half_step
    while done < len(table):
        more = min(done, len(table) - done)
        np.multiply(table[:more], advance, out=table[done : done + more])
        done += more
        advance = advance * advance
    return np.concatenate([table.real, table.imag])
