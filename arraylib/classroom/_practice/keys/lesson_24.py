import numpy as np
from numpy.polynomial.polynomial import polyfromroots
from scipy.optimize import linprog

from ..degrees import arccos, cos, sin
from ..formulas import dolph_z, uniform_line
from ..functions import Function
from ..numbers import Count, Number


def _dolph_zero_deg(m: int) -> float:
    z0 = dolph_z(20, 10 ** (30 / 20))
    return 2 * arccos(np.cos((m - 0.5) * np.pi / 19) / z0)


def _with_nulls(nulls_deg: np.ndarray, spacing: float) -> np.ndarray:
    return polyfromroots(np.exp(2j * np.pi * spacing * np.sin(np.radians(nulls_deg))))


def _outside_db(n: int, ripple_db: float) -> float:
    """Return the lowest level beyond ±40° of a half-wave line that is flat over ±30°."""
    theta_deg = np.linspace(0, 90, 181)
    cosines = np.cos(np.pi * np.outer(np.sin(np.radians(theta_deg)), np.arange(n // 2) + 0.5))
    outside = theta_deg >= 40
    top = 10 ** (ripple_db / 20)
    ceilings = np.column_stack([cosines, -1.0 * outside])
    floors = np.column_stack([-cosines, -1.0 * outside])
    limits = np.tile(np.where(outside, 0, top), 2)
    limits[len(theta_deg) :][theta_deg <= 30] = -1 / top
    cost = [0] * (n // 2) + [1]
    return 20 * np.log10(
        linprog(cost, np.vstack([ceilings, floors]), limits, bounds=(None, None)).fun
    )


_fewest = next(n for n in range(18, 41, 2) if _outside_db(n, 0.25) <= -35)
_half_beam = uniform_line(16, 180 / 16)

KEYS = {
    "24.a": Number(
        -2 * cos(135),
        0.01,
        slips=[(-cos(135), "Each of the two zeros adds to the middle term.")],
    ),
    "24.b": Number(
        54 / _dolph_zero_deg(3) * _dolph_zero_deg(1),
        0.2,
        "°",
        [
            (_dolph_zero_deg(1), "That is Dolph's first zero. Stretch it by σ."),
            (
                _dolph_zero_deg(3) / 54 * _dolph_zero_deg(1),
                "σ is the uniform line's angle over Dolph's, not the other way up.",
            ),
        ],
    ),
    "24.c": Count(
        2 * np.floor(10 * sin(25)) + 1,
        "samples",
        [
            (8, "There is a sample at u = 0 too."),
            (4, "Count both sides of broadside, and the sample at u = 0."),
            (5, "Count both sides of broadside."),
            (17, "The samples are 1/(Nd) apart, and d is ½."),
        ],
    ),
    "24.d": Number(
        -(10 ** (-1 / 20)),
        0.005,
        slips=[
            (10 ** (-1 / 20), "That is the floor on F. Change the sign of both sides."),
            (-(10 ** (-1 / 10)), "F is an amplitude, so divide the decibels by 20."),
            (-(10 ** (1 / 20)), "That comes from the ceiling. The floor is at −1 dB."),
        ],
    ),
    "24.1": Number(
        polyfromroots([-1, -1, 1j, -1j]).real,
        0.01,
        slips=[
            ([1, -2, 2, -2, 1], "A zero at −1 gives the factor Z + 1."),
            ([-1, -2, 0, 2, 1], "(Z − j)(Z + j) is Z² + 1, since j² = −1."),
        ],
    ),
    "24.2": Number(
        20 * np.log10(0.1 / 1.9),
        0.1,
        "dB",
        [
            (20 * np.log10(0.1), "Divide by the beam's height, which is the greatest distance."),
            (20 * np.log10(0.1 / 2), "The beam is a little less than 2 high."),
        ],
    ),
    "24.3": Number(
        2 * _half_beam,
        0.01,
        slips=[
            (_half_beam, "That is one beam. Add the other."),
            (1, "The sum is 1 at the samples, but not between them."),
        ],
    ),
    "24.4": Function(
        _with_nulls,
        [
            (np.array([30.0]), 0.5),
            (np.array([-30.0, 30.0]), 0.25),
            (np.array([-50.0, 10.0, 35.0]), 0.5),
            (np.array([-70.0, -20.0, 25.0, 40.0, 90.0]), 0.7),
        ],
        0.001,
        [
            (lambda *case: _with_nulls(*case)[::-1], "np.poly lists the highest power first."),
            (lambda at, d: _with_nulls(at, 0.5), "ψ depends on the spacing: it is 2π d sin θ."),
            (
                lambda at, d: polyfromroots(np.exp(1j * np.radians(at))),
                "A zero's angle on the circle is ψ, not θ.",
            ),
        ],
    ),
    "24.5": Count(
        _fewest,
        "elements",
        [
            (_fewest - 2, "Those miss −35 dB. Is the ripple ±0.25 dB?"),
            (_fewest // 2, "That counts the pairs."),
        ],
    ),
}
