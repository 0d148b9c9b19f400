import numpy as np
from scipy.optimize import brentq
from scipy.special import fresnel

from ...._core.types import Reals
from ..degrees import cos
from ..functions import Function
from ..numbers import Count, Number

# The half-power defocus, in units of λ/L²: from the Fresnel integral, and from its parabola.
_half = 2 * brentq(lambda z: np.hypot(*fresnel(z)) / z - 2**-0.5, 1, 2) ** 2
_rough = np.sqrt(90) / np.pi


def _limits_m(half: float) -> np.ndarray:
    return 1 / (1 / 500 + np.array([1, -1]) * half / 7500)


_x = (np.arange(300) - 149.5) / 6


def _exact_path(range_m: float, bearing_deg: float) -> Reals:
    return np.abs(complex(range_m * np.exp(1j * np.radians(bearing_deg))) - _x)


def _fresnel_path(range_m: float, bearing_deg: float) -> Reals:
    u = cos(bearing_deg)
    return -_x * u + _x**2 * (1 - u**2) / (2 * range_m)


def _power(leftover_m: Reals) -> float:
    return float(abs(np.exp(6j * np.pi * leftover_m).mean()) ** 2)


def _heard(focus_m: float, steer_deg: float, range_m: float, bearing_deg: float) -> float:
    return _power(_exact_path(range_m, bearing_deg) - _exact_path(focus_m, steer_deg))


KEYS = {
    "21.a": Number(
        3 * 25**2 / (2 * 500),
        0.02,
        "λ",
        [
            (25**2 / 1000, "That is in metres. A wavelength is 1/3 m."),
            (3 * 50**2 / 1000, "An end is L/2 from the middle."),
            (3 * 25**2 / 500, "The extra path is x²/(2r)."),
        ],
    ),
    "21.b": Number(
        (4 - 2) * 0.5**2,
        0.01,
        "per km",
        [
            (2, "That is at broadside. Multiply by sin²β."),
            (1, "Square the sine."),
            (1.5, "The bearing is from the axis, and the curvature holds its sine."),
            (0.0005, "That is per metre."),
        ],
    ),
    "21.c": Number(
        7500 / _half,
        10,
        "m",
        [
            (7500 / (2 * _half), "Only half of this zone is on our side of infinity."),
            (7500, "That is the Fresnel range. Divide it by 3.476."),
        ],
    ),
    "21.1": Count(
        np.ceil(25 / (2 * _half)),
        "foci",
        [
            (
                np.ceil(25 / (2 * _rough)),
                "A parabola for the lobe gives that, and so does keeping one focus at infinity. "
                "You can do better.",
            ),
            (np.ceil(25 / _half), "Each focus covers ranges on both sides of it."),
            (np.floor(25 / (2 * _half)), "Round up: that leaves a gap."),
        ],
    ),
    "21.2": Number(
        _limits_m(2 * _half),
        5,
        "m",
        [
            (_limits_m(_half), "That is at broadside. From 45° the line looks shorter."),
            (_limits_m(2**0.5 * _half), "The curvature goes as the square of sin β."),
            (_limits_m(2 * _rough), "That is the parabola's depth; use the exact one."),
        ],
    ),
    "21.3": Number(
        np.sqrt(round(_half, 3) * 600 / 3),  # the limit by the notebook's own constant
        0.1,
        "m",
        [
            (np.sqrt(_half * 300 / 3), "A focus at infinity, or at 300 m, wastes half its zone."),
            (np.sqrt(_rough * 600 / 3), "That is the parabola's depth; use the exact one."),
            (np.sqrt(_half * 600 * 3), "That is in wavelengths; give it in metres."),
        ],
        safe="below",
    ),
    "21.4": Function(
        _heard,
        [(500, 90, 400, 90), (300, 60, 260, 60), (1000, 80, 800, 80.1), (40, 45, 42, 45.3)],
        0.002,
        [
            (lambda *case: np.sqrt(_heard(*case)), "That is the amplitude. Square it."),
            (
                lambda r0, beta0, r, beta: _heard(r0, 90, r, 90),
                "That is at broadside. Use the bearings, in the cosine rule.",
            ),
            (
                lambda r0, beta0, r, beta: _power(
                    _fresnel_path(r, beta) - _fresnel_path(r0, beta0)
                ),
                "That is the Fresnel approximation, which fails so close in.",
            ),
        ],
    ),
}
