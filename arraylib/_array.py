"""The one geometry type, and builders for the usual shapes."""

import reprlib
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _guards
from ._decibels import amplitude_db
from ._lattice import Lattice, find_lattice
from ._peak import peak_magnitude
from ._sums import PhasorSum, unit_vectors
from ._types import Complexes, Reals

MAX_POSITION = 1e9  # wavelengths: farther out, a float no longer holds the phase
_WEIGHT_RANGE = 1e-100, 1e100  # the largest weight: its square must fit in a float


class Array:
    """Isotropic elements at fixed positions, each with a complex weight. Immutable.

    Parameters
    ----------
    positions : (N,), (N, 2) or (N, 3) array_like
        x, (x, y) or (x, y, z) in wavelengths.
    weights : (N,) array_like, optional
        Real or complex. All ones by default.

    Examples
    --------
    >>> pair = Array([-0.25, 0.25]).steered(30)
    >>> pair.pattern_db([30, 0]).round(2).tolist()
    [0.0, -3.01]
    """

    def __init__(self, positions: ArrayLike, weights: ArrayLike | None = None) -> None:
        self._positions = _as_positions(positions)
        self._lattice: Lattice | None = find_lattice(self._positions)
        self._shape: tuple[int, ...] = (len(self._positions),)
        self._taper = self._as_taper(np.ones(len(self)) if weights is None else weights)
        self._steering_deg: tuple[float, float] | None = None

    @property
    def positions(self) -> Reals:
        """(N, 3) positions in wavelengths."""
        return self._positions

    @property
    def weights(self) -> Complexes:
        """(N,) complex weights, steering included."""
        return self._field.weights

    @property
    def taper(self) -> Complexes:
        """(N,) complex weights as they were given, without the steering."""
        return self._taper

    @property
    def steering_deg(self) -> tuple[float, float] | None:
        """The (θ, φ) given to `steered`, or None."""
        return self._steering_deg

    @property
    def peak(self) -> float:
        """The largest |F| in any direction: the 0 dB of `pattern_db`."""
        return self._peak

    def weighted(self, weights: ArrayLike) -> "Array":
        """Return this array with a new taper and the same steering.

        `weights` has shape (N,), or (nx, ny) for an array made by `rectangular`.
        """
        return self._with(self._as_taper(weights), self._steering_deg)

    def steered(self, theta_deg: float, phi_deg: float = 0) -> "Array":
        """Return this array with the same taper, times exp(−j 2π rₙ·r̂₀) toward (θ, φ)."""
        direction = _guards.number("theta_deg", theta_deg), _guards.number("phi_deg", phi_deg)
        return self._with(self._taper, direction)

    def factor(self, theta_deg: ArrayLike, phi_deg: ArrayLike = 0) -> Complexes:
        """Return the array factor F = Σ wₙ exp(+j 2π rₙ·r̂). The angles broadcast."""
        theta, phi = _guards.reals("theta_deg", theta_deg), _guards.reals("phi_deg", phi_deg)
        _guards.broadcast_shape(theta_deg=theta, phi_deg=phi)
        return self._field(unit_vectors(np.radians(theta), np.radians(phi)))[()]

    def factor_uv(self, u: ArrayLike, v: ArrayLike = 0) -> Complexes:
        """Return F at u = sin θ cos φ and v = sin θ sin φ, on the +z side. They broadcast.

        For an array in the xy plane, (u, v) may lie outside the unit circle of real directions.
        """
        u, v = _guards.reals("u", u), _guards.reals("v", v)
        _guards.broadcast_shape(u=u, v=v)
        _guards.number("The largest |u| or |v|", max(abs(c).max(initial=0) for c in (u, v)), 0, 1e6)
        height_squared = 1 - u**2 - v**2
        if (height_squared < -1e-12).any() and self._positions[:, 2].any():
            raise ValueError(
                f"u² + v² reaches {1 - height_squared.min():g}, but must not exceed 1 for an "
                "array with elements off the xy plane."
            )
        parts = np.broadcast_arrays(u, v, np.sqrt(np.maximum(height_squared, 0)))
        return self._field(np.stack(parts, axis=-1))[()]

    def pattern_db(self, theta_deg: ArrayLike, phi_deg: ArrayLike = 0) -> Reals:
        """Return 20 log₁₀|F| relative to the true peak, whichever angles are asked for."""
        return np.minimum(amplitude_db(self.factor(theta_deg, phi_deg) / self.peak), 0.0)

    def __setstate__(self, state: dict[str, Any]) -> None:
        # numpy forgets that an array is read-only when it is copied or pickled.
        vars(self).update(state)
        for values in self._positions, self._taper, self.weights:
            _frozen(values)

    def __len__(self) -> int:
        return len(self._positions)

    def __repr__(self) -> str:
        steering = ""
        if self._steering_deg is not None:
            steering = ", steered to θ = {:g}°, φ = {:g}°".format(*self._steering_deg)
        return f"<Array of {' × '.join(map(str, self._shape))} elements{steering}>"

    @property
    def _look(self) -> Reals:
        """The unit vector of the steering, or of broadside."""
        return unit_vectors(*np.radians(self._steering_deg or (0.0, 0.0)))

    @cached_property
    def _field(self) -> PhasorSum:
        weights = self._taper
        if self._steering_deg is not None:
            weights = _frozen(weights * np.exp(-2j * np.pi * (self._positions @ self._look)))
        return PhasorSum(self._positions, weights, self._lattice)

    @cached_property
    def _peak(self) -> float:
        return peak_magnitude(self._field, self._look)

    def _taper_for(self, weights: Complexes) -> Complexes:
        """Return the taper that this array's steering turns into `weights`."""
        if self._steering_deg is None:
            return weights
        return weights * np.exp(2j * np.pi * (self._positions @ self._look))

    def _with(self, taper: Complexes, steering_deg: tuple[float, float] | None) -> "Array":
        new = object.__new__(Array)
        new._positions, new._lattice, new._shape = self._positions, self._lattice, self._shape
        new._taper, new._steering_deg = taper, steering_deg
        return new

    def _as_taper(self, weights: ArrayLike) -> Complexes:
        taper = _guards.complexes("weights", weights)
        shapes = dict.fromkeys([self._shape, (len(self),)])
        if taper.shape not in shapes:
            raise ValueError(
                f"weights has shape {taper.shape}, but this array needs one weight an element: "
                f"shape {' or '.join(map(str, shapes))}."
            )
        largest = np.abs(taper).max()
        if largest == 0:
            raise ValueError("weights are all zero; at least one element must be on.")
        if not _WEIGHT_RANGE[0] <= largest <= _WEIGHT_RANGE[1]:
            raise ValueError(
                f"The largest of the weights is {largest:g}; scale them so that it is between "
                "{:g} and {:g}.".format(*_WEIGHT_RANGE)
            )
        return _frozen(taper.ravel())


def linear(n: int, spacing: float = 0.5) -> Array:
    """Return `n` elements on the x axis, `spacing` wavelengths apart and centred on the origin.

    >>> linear(3).positions[:, 0].tolist()
    [-0.5, 0.0, 0.5]
    """
    return Array(_centred(_guards.whole_number("n", n), spacing))


def rectangular(nx: int, ny: int, spacing: float | tuple[float, float] = 0.5) -> Array:
    """Return an nx × ny grid in the xy plane. `spacing` is one number or (dx, dy).

    Its weights may be given as an (nx, ny) matrix; element (i, k) is number i·ny + k.

    >>> rectangular(12, 5)
    <Array of 12 × 5 elements>
    """
    nx, ny = _guards.whole_number("nx", nx), _guards.whole_number("ny", ny)
    _guards.whole_number("nx × ny", nx * ny)
    steps = _guards.reals("spacing", spacing)
    if steps.shape not in ((), (2,)):
        raise ValueError(f"spacing must be one number or a pair (dx, dy), not {spacing!r}.")
    dx, dy = np.broadcast_to(steps, 2)
    x, y = _centred(nx, dx), _centred(ny, dy)
    array = Array(np.column_stack([np.repeat(x, ny), np.tile(y, nx)]))
    array._shape = nx, ny
    return array


def circular(n: int, radius: float = 1.0) -> Array:
    """Return `n` elements evenly spread round a ring in the xy plane, the first on +x."""
    n = _guards.whole_number("n", n)
    angles = 2 * np.pi * np.arange(n) / n
    ring = np.column_stack([np.cos(angles), np.sin(angles)])
    return Array(_guards.positive("radius", radius) * ring)


def require_array(array: object) -> Array:
    """Return `array` if it is one, for functions that take an `Array` first."""
    if not isinstance(array, Array):
        raise TypeError(
            f"array must be an Array, such as al.linear(8), not {reprlib.repr(array)}. "
            "To use weights, write al.linear(len(w)).weighted(w)."
        )
    return array


def _centred(n: int, spacing: float) -> Reals:
    return (np.arange(n) - (n - 1) / 2) * _guards.positive("spacing", spacing)


def _as_positions(positions: ArrayLike) -> Reals:
    given = _guards.reals("positions", positions)
    columns = given[:, None] if given.ndim == 1 else given
    if columns.ndim != 2 or not 1 <= columns.shape[1] <= 3 or not len(columns):
        raise ValueError(
            f"positions has shape {given.shape}; give one row an element, and at least one: "
            "shape (N,), (N, 2) or (N, 3)."
        )
    _guards.whole_number("The number of positions", len(columns))
    if np.abs(columns).max() > MAX_POSITION:
        raise ValueError(
            f"positions reach {np.abs(columns).max():g} wavelengths; the limit is "
            f"{MAX_POSITION:g}. Put the origin near the array."
        )
    padded = np.zeros((len(columns), 3))
    padded[:, : columns.shape[1]] = columns
    return _frozen(padded)


def _frozen(values: np.ndarray) -> np.ndarray:
    values.flags.writeable = False
    return values
