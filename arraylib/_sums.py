"""The sum Σ wₙ exp(j 2π rₙ·k), in bounded memory: term by term, or factored on a lattice."""

import math
from functools import cached_property

import numpy as np

from ._lattice import Lattice
from ._types import Complexes, Reals

# Elements × directions in one call. Each limit is a few minutes' work.
MAX_PLAIN_TERMS = 5 * 10**9
MAX_LATTICE_TERMS = 2 * 10**12

_BLOCK = 2**16  # values in a temporary: it stays in the processor's cache
_FACTORING_PAYS = 3000  # terms


def unit_vectors(theta_rad: Reals | float, phi_rad: Reals | float) -> Reals:
    """Return (u, v, cos θ) along a last axis; the angles broadcast."""
    sine = np.sin(theta_rad)
    parts = sine * np.cos(phi_rad), sine * np.sin(phi_rad), np.cos(theta_rad)
    return np.stack(np.broadcast_arrays(*parts), axis=-1)


class PhasorSum:
    """The array factor as a function of vectors k of shape (..., 3), of any length."""

    def __init__(self, positions: Reals, weights: Complexes, lattice: Lattice | None) -> None:
        self.positions, self.weights, self.lattice = positions, weights, lattice

    def __call__(self, vectors: Reals) -> Complexes:
        flat = vectors.reshape(-1, 3)
        self.refuse_if_hopeless(len(flat))
        if self.lattice is None or len(flat) * len(self.weights) < _FACTORING_PAYS:
            evaluate, rows = self._plain, max(1, _BLOCK // len(self.weights))
        else:
            evaluate, rows = self._factored, max(256, _BLOCK // len(self._folded[0]))
        values = np.empty(len(flat), complex)
        for start in range(0, len(flat), rows):
            values[start : start + rows] = evaluate(flat[start : start + rows])
        return values.reshape(vectors.shape[:-1])

    def refuse_if_hopeless(self, directions: int) -> None:
        limit = MAX_PLAIN_TERMS if self.lattice is None else MAX_LATTICE_TERMS
        if directions * len(self.weights) > limit:
            raise ValueError(
                f"This needs the pattern of {len(self.weights):,} elements in {directions:,} "
                f"directions, past the limit of {limit:.0e} terms for such a geometry. "
                "Use fewer directions or a smaller array."
            )

    def _plain(self, vectors: Reals) -> Complexes:
        return np.exp(2j * np.pi * (vectors @ self.positions.T)) @ self.weights

    def _factored(self, vectors: Reals) -> Complexes:
        """Σₘ Σₙ Wₘₙ aᵐ bⁿ is one matrix product, and needs two exponentials a direction."""
        matrix, shape, steps, centre = self._folded
        first, second = (
            _cosines_and_sines(2 * np.pi * (vectors @ step), count)
            for step, count in zip(steps, shape, strict=True)
        )
        partial = (matrix @ second).reshape(2, *first.shape)
        real, imaginary = np.einsum("pmk,mk->pk", partial, first)
        values = real + 1j * imaginary
        return values * np.exp(2j * np.pi * (vectors @ centre)) if centre.any() else values

    @cached_property
    def _folded(self) -> tuple[Reals, tuple[int, ...], Reals, Reals]:
        """The weights as a real matrix, with the grid's shape, two step vectors and centre."""
        assert self.lattice is not None
        grid, centre = self.lattice.grid(self.weights), self.lattice.centre
        steps = np.eye(2, 3) * np.array(self.lattice.steps)[:, None]
        if 1 in grid.shape:
            # A line cut into √N rows of √N elements is a lattice too.
            step, width = steps[np.argmax(grid.shape)], math.isqrt(grid.size)
            padding = -grid.size % width
            grid = np.pad(grid.ravel(), (0, padding)).reshape(-1, width)
            steps, centre = np.array([width * step, step]), centre + step * padding / 2
        folded = _fold(_fold(grid.T).T)
        return np.concatenate([folded.real, folded.imag]), grid.shape, steps, centre


def _fold(grid: Complexes) -> Complexes:
    """Pair mirror-image rows into coefficients of cosines and sines: half the arithmetic."""
    count = len(grid)
    upper, lower = grid[count // 2 :], grid[(count - 1) // 2 :: -1]
    folded = np.concatenate([upper + lower, 1j * (upper - lower)])
    if count % 2:
        folded[0] /= 2  # the middle row is its own mirror image
    return folded


def _cosines_and_sines(phase_step: Reals, count: int) -> Reals:
    """Return cos, then sin, of the phases of the upper half of `count` centred grid lines."""
    half_step = np.exp(0.5j * phase_step)
    table = np.empty(((count + 1) // 2, len(phase_step)), complex)
    table[0] = 1 if count % 2 else half_step
    done, advance = 1, half_step * half_step
    while done < len(table):
        more = min(done, len(table) - done)
        np.multiply(table[:more], advance, out=table[done : done + more])
        done, advance = done + more, advance * advance
    return np.concatenate([table.real, table.imag])
