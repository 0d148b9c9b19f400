"""The lobes, minima and level crossings of a pattern along one great circle."""

import math
from collections.abc import Callable

import numpy as np

from . import limits
from .array import Array, field_of, look_vector
from .geometry import principal_axes
from .lattice import accumulate, find_lattice
from .progress import tracked
from .sky import FLAT, ROUNDING, ZENITH, aperture_of, mirrors, refuse_past
from .sums import PhasorSum
from .types import Integers, Reals

_SAMPLES_PER_LOBE = 16
_FEWEST_SAMPLES = 2048
_BATCH_TERMS = 2**22
_STRAIGHT = 2e-6  # wavelengths: this near a line, elements are taken to be on it


def cut_plane(array: Array, phi_deg: float) -> tuple[Reals, Reals, float]:
    """Return a cut's unit vectors at θ = 90° and 0, the centred positions in it, and θ₀ in radians.

    θ₀ is the direction in the cut that is nearest to the steering.
    """
    phi = math.radians(phi_deg)
    plane = np.array([[math.cos(phi), math.sin(phi), 0.0], ZENITH])
    seen = array.positions @ plane.T
    return plane, seen - seen.mean(axis=0), math.atan2(*plane @ look_vector(array))


class Cut:
    """The power |F / Σ|w||² against θ, in the plane at one φ.

    Seen in the cut's plane, the elements may lie on or near a line. The pattern is then alike on
    both sides of it, and the parameter t is the sine of the angle from the line's normal, from
    −1 to 1, on the side nearer the steering. Otherwise the cut is `closed`, and t is θ.

    Parameters
    ----------
    array : Array
    phi_deg : float
    """

    def __init__(self, array: Array, phi_deg: float) -> None:
        plane, seen, facing_rad = cut_plane(array, phi_deg)
        self.facing_deg = math.degrees(facing_rad)
        self._aperture = aperture_of(seen)
        refuse_past(limits.MEASURED_APERTURE, self._aperture)
        field = field_of(array)
        self.weight_sum = field.weight_sum
        field = PhasorSum(field.positions, field.weights / self.weight_sum, field.lattice)
        frame = line_frame(seen, facing_rad)
        along, off = frame @ seen.T
        self._tilt_rad = math.atan2(-frame[0, 1], frame[0, 0])
        self.closed = bool(off.std() > FLAT)
        if np.abs(off).max() <= _STRAIGHT:
            field, axis = _collapse(field, along, frame[0] @ plane)
            lever = (field.positions - field.positions.mean(axis=0)) @ axis
            self._sample(field, np.array([axis, 0 * axis]), [lever])
            return
        if not self.closed:
            self._sample(field, frame @ plane, [along, off])
            top = self._vectors(self._t[[self._power.argmax()]])[0]
            image = top - 2 * (top @ self._plane[1]) * self._plane[1]
            self.closed = not mirrors(self._power.max(), float(abs(field(image))) ** 2)
        if self.closed:
            self._sample(field, plane, list(seen.T))

    def angle_deg(self, t: float) -> float:
        """Return θ. On a closed cut it is not wrapped, so that differences are widths."""
        return math.degrees(t if self.closed else self._tilt_rad + math.asin(t))

    def off_steering_deg(self, t: float) -> float:
        """Return θ − θ₀, within ±180°."""
        return wrapped(self.angle_deg(t) - self.facing_deg)

    def lobes(self) -> tuple[Reals, Reals]:
        """Return the place and power of every maximum: none if the pattern is level."""
        before, after = self._turns(rising=True)
        if self.closed:
            middle_lap = (before >= len(self._t) // 3) & (before < 2 * len(self._t) // 3)
            before = before[middle_lap]
            after = after[middle_lap]
        size = max(256, _BATCH_TERMS // len(self._field.weights))
        t = np.empty(len(before))
        for first in tracked("Refining the lobes", range(0, len(t), size)):
            batch = slice(first, first + size)
            t[batch] = roots(self._slope_at, self._t[before[batch]], self._t[after[batch]])
        if not self.closed and self._sloping.size:
            # A pattern that is still climbing at the array's axis peaks there.
            ends = np.array([-1.0, 1.0])
            t = np.append(t, ends[self._slope[self._sloping[[0, -1]]] * ends > 0])
        return t, self.power_at(t)

    def first_minimum(self, start: float, side: int) -> float | None:
        """Return the first minimum from `start` toward `side` (±1); None if the axis is first."""
        before, after = self._turns(rising=False)
        far_ends = self._t[after if side > 0 else before]
        ahead = np.flatnonzero(side * (far_ends - start) > 0)
        if not ahead.size:
            return None
        nearest = ahead[::side][:1]
        low = self._t[before[nearest]]
        high = self._t[after[nearest]]
        if after[nearest] - before[nearest] > 1:
            return float((low + high)[0] / 2)  # a null flat enough to be lost in rounding
        return float(roots(self._slope_at, low, high)[0])

    def first_crossing(self, start: float, side: int, power: float) -> float | None:
        """Return where the pattern first falls to `power`; None if it never does."""
        below = (side * (self._t - start) > 0) & (self._power <= power * (1 + ROUNDING))
        if not below.any():
            return None
        outside = np.flatnonzero(below)[::side][:1]
        if self._power[outside] >= power * (1 - ROUNDING):
            return float(self._t[outside][0])
        inside = self._t[outside - side]
        return float(roots(lambda t: self.power_at(t) - power, inside, self._t[outside])[0])

    def power_at(self, t: Reals) -> Reals:
        """Return the power at some values of the parameter."""
        return np.abs(self._field(self._vectors(t))) ** 2

    @property
    def is_null(self) -> bool:
        """Whether the whole cut is lost in rounding."""
        return bool(self._power.max() < ROUNDING**2)

    def _vectors(self, t: Reals) -> Reals:
        return direction_at(t, self.closed) @ self._plane

    def _power_and_slope(self, t: Reals) -> tuple[Reals, Reals]:
        vectors = self._vectors(t)
        value = self._field(vectors)
        rate = self._derivatives[0](vectors)
        if len(self._derivatives) > 1:  # a straight line has no lever across it
            along, across = tangent_at(t, self.closed).T
            rate = along * rate + across * self._derivatives[1](vectors)
        return np.abs(value) ** 2, 2 * (value.conj() * rate).real

    def _slope_at(self, t: Reals) -> Reals:
        return self._power_and_slope(t)[1]

    def _sample(self, field: PhasorSum, plane: Reals, levers: list[Reals]) -> None:
        """Sample the cut. `levers` are the elements' coordinates along the rows of `plane`."""
        self._field = field
        self._plane = plane
        self._derivatives = [
            PhasorSum(field.positions, 2j * np.pi * lever * field.weights, field.lattice)
            for lever in levers
        ]
        end = np.pi if self.closed else 1.0
        count = max(_FEWEST_SAMPLES, 2 * math.ceil(end * self._aperture * _SAMPLES_PER_LOBE))
        field.refuse_if_hopeless(count)
        t = np.linspace(-end, end, count + 1)
        power, slope = self._power_and_slope(t)
        if self.closed:
            # Three laps, so that a walk from any lobe never meets an end.
            t = np.concatenate([t[:-1] + 2 * np.pi * lap for lap in (-1, 0, 1)])
            power = np.tile(power[:-1], 3)
            slope = np.tile(slope[:-1], 3)
        self._t = t
        self._power = power
        self._slope = slope
        noise = 0.01 * ROUNDING * (1 + 2 * np.pi * self._aperture) * np.sqrt(power)
        self._sloping = np.flatnonzero((power > ROUNDING**2) & (np.abs(slope) > noise))

    def _turns(self, *, rising: bool) -> tuple[Integers, Integers]:
        """Return the samples before and after each end of a rise, or of a fall."""
        going = (self._slope[self._sloping] > 0) == rising
        turns = np.flatnonzero(going[:-1] & ~going[1:])
        return self._sloping[turns], self._sloping[turns + 1]


def roots(function: Callable[[Reals], Reals], a: Reals, b: Reals) -> Reals:
    """Solve in many brackets at once, by the Illinois variant of false position.

    scipy's vectorised solver needs scipy 1.15, and takes milliseconds: too long behind a slider.

    Parameters
    ----------
    function : callable
        Elementwise, on an array.
    a, b : (K,) ndarray
        The ends of the brackets.

    Returns
    -------
    (K,) ndarray
        A root in each bracket, or its `b` if the function does not change sign there.

    References
    ----------
    M. Dowell and P. Jarratt, "A modified regula falsi method for computing the root of an
    equation", BIT 11, 168–174, 1971.
    """
    a = a.copy()
    b = b.copy()
    at_a = function(a)
    at_b = function(b)
    for _ in range(100):
        open_ = np.flatnonzero((np.abs(b - a) > 1e-14) & (at_a * at_b < 0))
        if not open_.size:
            break
        old = b[open_]
        at_old = at_b[open_]
        new = old - at_old * (old - a[open_]) / (at_old - at_a[open_])
        at_new = function(new)
        crossed = at_new * at_old < 0
        a[open_] = np.where(crossed | (np.abs(new - old) < 1e-15), old, a[open_])
        # Halving the value at an end that stays keeps it from staying for ever.
        at_a[open_] = np.where(crossed, at_old, at_a[open_] / 2)
        b[open_] = new
        at_b[open_] = at_new
    return b


def direction_at(t: Reals, closed: bool) -> Reals:
    """Return (sin θ, cos θ) as rows. The parameter t is θ on a `closed` cut, and else sin θ."""
    if closed:
        return np.column_stack([np.sin(t), np.cos(t)])
    return np.column_stack([t, np.sqrt(np.maximum(1 - t**2, 0))])


def tangent_at(t: Reals, closed: bool) -> Reals:
    """Return the derivative of `direction_at`."""
    sine, cosine = direction_at(t, closed).T
    if closed:
        return np.column_stack([cosine, -sine])
    # tan θ, but eased to zero at a line's axis, where any bend would make a false lobe.
    return np.column_stack([np.ones_like(t), -sine * cosine / np.maximum(cosine**2, 0.01)])


def wrapped(angle_deg: float, digits: int = 10) -> float:
    """Return the angle in (−180°, 180°], without the rounding noise that would print as −0.0."""
    angle = round(math.remainder(angle_deg, 360), digits) + 0.0
    return 180.0 if angle == -180 else angle


def line_frame(points: Reals, facing_rad: float) -> Reals:
    """Return the axis of the line nearest to centred 2-D points, and its normal on that side."""
    axis = principal_axes(points)[0] if np.abs(points).max() > _STRAIGHT else np.array([1.0, 0.0])
    if (round(axis[0], 12), -axis[1]) < (0, 0):
        axis = -axis
    if axis[0] * math.cos(facing_rad) - axis[1] * math.sin(facing_rad) <= -ROUNDING:
        axis = -axis
    return np.array([axis, [-axis[1], axis[0]]])


def _collapse(field: PhasorSum, along: Reals, axis: Reals) -> tuple[PhasorSum, Reals]:
    """Merge the elements that coincide as seen along an axis, where that is the quicker sum."""
    _, first, group = np.unique(along.round(11), return_index=True, return_inverse=True)
    if 4 * len(first) > len(along):
        return field, axis
    line = np.outer(along[first], [1.0, 0.0, 0.0])
    merged = accumulate(group, field.weights, len(first))
    return PhasorSum(line, merged, find_lattice(line)), np.array([1.0, 0.0, 0.0])
