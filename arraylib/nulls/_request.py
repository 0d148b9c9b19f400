"""What the methods share: the checked request, and the result measured on the array."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from .._core import guards, limits
from .._core.array import Array, fitted, require_array
from .._core.decibels import FLOOR_DB
from .._core.measure import measure
from .._core.types import Complexes, Reals

_NOTHING_LEFT = 1e-6  # of the beam's power


@dataclass(frozen=True)
class Null:
    """An array with its nulls, and how well they came out.

    Attributes
    ----------
    array
        The positions and steering of the start, with the new weights. They hold for that
        steering only, so steer first.
    depth_db
        The highest `array.pattern_db` among the directions asked for, or across the notches.
    converged
        Whether `depth_db` reached the goal. An iteration that settles short of it gives False.
    loss_db
        How far |F| fell in the direction of the starting beam. It changes with the scale of the
        weights, so it is not the loss in signal to noise.
    history_db
        The depth at the start and after each step, against the beam of that step.
    gain_loss_db
        How far the array gain in white noise, |F|² / Σ|wₙ|², fell in that same direction: the
        loss in signal to noise. It is negative if the gain rose, and NaN if it was not given.
    """

    array: Array
    depth_db: float
    converged: bool
    loss_db: float
    history_db: tuple[float, ...] = field(repr=False)
    gain_loss_db: float = field(default=math.nan, kw_only=True)

    @property
    def steps(self) -> int:
        """The number of steps from the start to `array`."""
        return len(self.history_db) - 1


class NullRequest:
    """An array of any geometry, and the directions to null.

    `start` holds its weights, the largest scaled to 1. `beam` and the rows of `nulls` turn
    weights into F toward the starting beam and toward each null.
    """

    def __init__(
        self,
        array: Array,
        theta_deg: Reals,
        phi_deg: Reals | float,
        goal_db: float,
        beam: Complexes,
        nulls: Complexes,
    ) -> None:
        self.array = array
        self.theta_deg = theta_deg
        self.phi_deg = phi_deg
        self.goal_db = goal_db
        self.beam = beam
        self.nulls = nulls
        self._scale = np.abs(array.weights).max()
        self.start: Complexes = array.weights / self._scale
        _, self._singular_values, self._modes = np.linalg.svd(nulls, full_matrices=False)

    def basis(self, tolerance: float = 1e-12) -> Complexes:
        """Return orthonormal rows that span those of the nulls.

        The SVD stays accurate when nulls nearly coincide. Combinations that are weaker than
        `tolerance` are left out, so a direction and its alias count once.
        """
        return self._modes[self._singular_values > tolerance * self._singular_values[0]]

    def projection(self, weights: Complexes) -> Complexes:
        """Return Cᴴ (C Cᴴ)⁻¹ C w: the smallest part of w whose removal leaves exact nulls."""
        basis = self.basis()
        return (basis @ weights) @ basis.conj()

    def on_beam(self, weights: Complexes) -> float:
        """Return |F| in the direction of the starting beam."""
        return float(abs(self.beam @ weights))

    def level_db(self, weights: Complexes) -> float:
        """Return the worst null against the beam's direction: never better than the true depth."""
        return ratio_db(np.abs(self.nulls @ weights).max(), self.on_beam(weights))

    def loss_db(self, weights: Complexes) -> float:
        return ratio_db(self.on_beam(self.start), self.on_beam(weights))

    def is_like_beam(self, rows: Complexes) -> np.ndarray:
        """Return, for each row, whether the array cannot tell its direction from the beam's."""
        return np.abs(rows @ self.beam.conj() / len(self.beam)) ** 2 > 1 - _NOTHING_LEFT

    def require_some_beam_left(self) -> None:
        for vector in self.beam.conj(), self.start:
            if energy(vector - self.projection(vector)) < _NOTHING_LEFT * energy(vector):
                raise ValueError(
                    f"The nulls at theta_deg={self.theta_deg.tolist()} together leave nothing of "
                    "the beam. Ask for fewer, move them away from it, or use a larger array."
                )

    def result(
        self,
        by: str,
        weights: Complexes,
        history_db: Sequence[float] = (),
        theta_deg: Reals | None = None,
    ) -> Null:
        """Build the array for the method `by`, and measure it at `theta_deg` or at the nulls.

        With no `history_db`, the method took one step.
        """
        array = fitted(self.array, self._scale * weights, by=by)
        theta_deg = self.theta_deg if theta_deg is None else theta_deg
        depth_db = float(array.pattern_db(theta_deg, self.phi_deg).max())
        loss_db = self.loss_db(weights)
        noise_db = ratio_db(energy(weights), energy(self.start)) / 2
        return Null(
            array,
            depth_db,
            depth_db <= self.goal_db,
            loss_db,
            tuple(history_db) or (self.level_db(self.start), self.level_db(weights)),
            gain_loss_db=loss_db + noise_db,
        )


class LineRequest(NullRequest):
    """A request on a line along x. `x` is measured from its middle, and the nulls are at `u`."""

    def __init__(self, array: Array, theta_deg: ArrayLike, goal_db: float) -> None:
        self.x = _line(array)
        theta_deg = checked_angles("theta_deg", theta_deg, 90)
        goal_db = -abs(guards.number("goal_db", goal_db, -200, 200))
        if goal_db == 0:
            raise ValueError("goal_db must not be 0: a null lies below the beam. Try -50.")
        self.u = np.unique(np.sin(np.radians(theta_deg)))
        self.require_room(len(array) - 1, "each takes one weight, and the beam needs one too")

        measured = measure(array)
        self._peaks = np.sin(np.radians([measured.peak_deg, *measured.grating_lobes_deg]))
        super().__init__(array, theta_deg, 0, goal_db, self.rows(self._peaks[0]), self.rows(self.u))
        self.require_clear_of_beam(theta_deg, theta_deg)
        self.require_some_beam_left()

    def rows(self, u: ArrayLike) -> Complexes:
        """Return exp(j 2π xₙ u) with n along a last axis, so that F = rows @ weights."""
        return np.exp(2j * np.pi * np.multiply.outer(u, self.x))

    @property
    def spacing(self) -> float | None:
        """The distance between neighbours, or None if it varies."""
        gaps = np.diff(np.sort(self.x))
        return float(gaps.mean()) if np.ptp(gaps) <= 1e-9 * gaps.mean() else None

    def require_even(self, who: str, remedy: str) -> float:
        if (spacing := self.spacing) is None:
            gaps = np.diff(np.sort(self.x))
            raise ValueError(
                f"{who} samples one period of the pattern, so array must be evenly spaced, but "
                f"its gaps run from {gaps.min():.10g} to {gaps.max():.10g} wavelengths. {remedy}"
            )
        return spacing

    def require_room(self, most: int, reason: str) -> None:
        if len(self.u) > most:
            raise ValueError(
                f"theta_deg asks for {len(self.u)} null(s), but an array of {len(self.x)} can "
                f"hold at most {most}: {reason}. Ask for fewer, or add elements."
            )

    def require_clear_of_beam(self, lows_deg: Reals, highs_deg: Reals) -> None:
        """Refuse a sector with a direction that the line cannot tell from its beam's."""
        for low, high in zip(lows_deg, highs_deg, strict=True):
            nearest = np.clip(self._peaks, *np.sin(np.radians([low, high])))
            copies = nearest[self.is_like_beam(self.rows(nearest))]
            if not copies.size:
                continue
            what = f"a null at {low:g}°" if low == high else f"a notch from {low:g}° to {high:g}°"
            is_main = abs(copies[0] - self._peaks[0]) * np.ptp(self.x) < 0.5
            where = "the beam's peak" if is_main else "a grating lobe, a copy of the beam's peak"
            raise ValueError(
                f"theta_deg puts {what} on {where}, and would remove the beam itself. "
                "Move it, or steer the beam elsewhere."
            )


def energy(values: Complexes) -> float:
    """Return Σ|value|²."""
    return float(np.vdot(values, values).real)


def ratio_db(top: float, bottom: float) -> float:
    """Return 20 log₁₀(top / bottom), held within ±300 dB."""
    level = 20 * (math.log10(max(top, 1e-300)) - math.log10(max(bottom, 1e-300)))
    return min(max(level, FLOOR_DB), -FLOOR_DB)


def checked_angles(name: str, angles_deg: ArrayLike, most_deg: float) -> Reals:
    """Return one angle or a list of them as a list, each within ±`most_deg`."""
    angles = np.atleast_1d(guards.reals(name, angles_deg))
    if angles.ndim > 1 or not 1 <= angles.size <= limits.NULLS:
        raise ValueError(
            f"{name} must be one angle or a list of 1 to {limits.NULLS}, not of shape "
            f"{angles.shape}."
        )
    guards.number(name, angles[np.abs(angles).argmax()], -most_deg, most_deg)
    return angles


def _line(array: Array) -> Reals:
    """Return the positions along x, measured from the middle."""
    positions = require_array(array).positions
    guards.whole_number("The number of elements in array", len(array), 1, limits.NULL_ELEMENTS)
    length, *across = np.ptp(positions, axis=0)
    if max(across) > 1e-12:
        raise ValueError(
            f"array must be a line along x, but it spreads {max(across):g} wavelengths across "
            "that axis. Use al.linear(n), or al.Array(x) with a list of positions. "
            "by_projection takes any geometry."
        )
    if length == 0 and len(array) > 1:
        raise ValueError("array has all its elements in one place; spread them along x.")
    return positions[:, 0] - positions[:, 0].min() - length / 2
