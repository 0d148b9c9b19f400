import numpy as np

from arraylib import directivity, linear

from ...._core import guards
from ...._core.types import Reals
from ..degrees import cos, sin
from ..designs import Requirement, Specification
from ..functions import Function
from ..numbers import Count, Number

_neighbours = 4 * 2 / np.pi
_triangle = 23 - np.abs(np.arange(-22, 23))
_eta = _triangle.sum() ** 2 / (45 * np.sum(_triangle**2))
_one_beam = 2 * _eta * 45 * 0.8
_panel = 4 * np.pi * 50 * cos(45)
_side = np.sqrt(10**3.5 / (np.pi * 0.7 * 0.5))


def _over_the_scan(spacing: float) -> list[Requirement]:
    line = linear(16, guards.positive("spacing", spacing))
    least = min(directivity(line.steered(angle)) for angle in np.linspace(0, 30, 121))
    advice = "The line is too short." if spacing < 0.625 else "A grating lobe is taking power."
    return [Requirement("Least directivity from 0° to 30°", least, at_least=19, advice=advice)]


def _lobes(spacing: float, steer_deg: float) -> int:
    u0 = sin(steer_deg)
    return int(1 + np.floor((1 - u0) * spacing) + np.floor((1 + u0) * spacing))


def _estimate(w: Reals, spacing: float, steer_deg: float) -> float:
    return float(2 * spacing * w.sum() ** 2 / np.sum(w**2) / _lobes(spacing, steer_deg))


KEYS = {
    "03.a": Number(
        2 * 10**2.3,
        5,
        "W",
        [
            (2 * 23, "Turn the dBi into a ratio first."),
            (2 * 10 ** (23 / 20), "D is a ratio of powers: divide the decibels by 10, not 20."),
        ],
    ),
    "03.b": Number(
        4 / (2 + 4 / np.pi),
        0.01,
        slips=[
            (2, "That needs the sinc to vanish, as it does at half a wavelength."),
            (4 / (2 + 2 * np.sinc(np.pi / 2)), "np.sinc(x) is sin(πx)/(πx): it supplies the π."),
            (4 / (2 + 2 / 90), "In sin X / X, the X must be in radians."),
        ],
    ),
    "03.c": Number(
        8**2 / (4 * 20), 0.01, slips=[(8**2 / 20, "That is D at half-wave spacing. Divide by N.")]
    ),
    "03.d": Number(
        2 * 0.75 * 30 * 0.6,
        0.5,
        slips=[
            (2 * 30 * 0.6, "That is for equal weights; include η."),
            (0.75 * 30, "That is for half-wave spacing. This line is longer."),
        ],
    ),
    "03.e": Number(
        10 * np.log10(_panel),
        0.2,
        "dBi",
        [
            (10 * np.log10(_panel / 2), "On a ground plane there is no beam behind: keep 4π."),
            (10 * np.log10(_panel * np.sqrt(2)), "That holds at broadside; scanning costs cos θ₀."),
            (10 * np.log10(_panel / np.sqrt(2)), "Count the scan loss once only."),
        ],
    ),
    "03.1": Number(
        [9 / (3 + _neighbours), 3],
        0.01,
        slips=[
            ([9 / (3 + _neighbours / 2), 3], "Each pair comes twice, as (m, n) and as (n, m)."),
            ([9 / (3 + _neighbours)] * 2, "Steering changes the weights in the sum too."),
            ([1.5, 3], "That is the estimate for a long line. Use the sinc sum."),
            ([3, 3], "D = N needs the cross terms to vanish. At broadside they do not."),
        ],
    ),
    "03.2": Number(
        10 * np.log10(_one_beam / 2),
        0.2,
        "dBi",
        [
            (10 * np.log10(_one_beam), "A grating lobe is in view, and takes its share."),
            (10 * np.log10(_one_beam / 3), "Count again: only one grating lobe is in view."),
            (10 * np.log10(_one_beam / 2 / _eta), "That is for equal weights; include η."),
            (
                10 * np.log10(_one_beam / 2 * cos(40)),
                "The factor cos θ₀ belongs to a plane, not to a line.",
            ),
        ],
    ),
    "03.3": Count(
        np.ceil(_side),
        "elements",
        [
            (np.floor(_side), "Round up: this falls just short."),
            (np.ceil(_side * np.sqrt(2)), "A ground plane keeps 4π, and cos θ₀ counts only once."),
            (np.ceil(_side * np.sqrt(0.5)), "That holds at broadside; scanning costs cos θ₀."),
            (np.ceil(_side * np.sqrt(0.7)), "That is for equal weights; include η."),
        ],
    ),
    "03.4": Specification(_over_the_scan, wrong=lambda: 2 / 3),
    "03.5": Function(
        _estimate,
        [
            (np.ones(10), 0.5, 0),
            (np.array([1.0, 2, 3, 4, 3, 2, 1]), 0.6, 0),
            (np.ones(20), 0.8, 40),
            (np.ones(20), 1.5, 0),
            (np.array([1.0, 2, 2, 2, 2, 1]), 2.3, -50),
        ],
        0.01,
        [
            (
                lambda w, d, steer: _estimate(w**0, d, steer),
                "That is for equal weights; include η.",
            ),
            (
                lambda w, d, steer: _estimate(w, d, steer) * _lobes(d, steer),
                "A grating lobe is in view. Divide by K, which counts the beam and its copies.",
            ),
            (lambda *case: _estimate(*case) / 2, "That is half the estimate. Is the 2 there?"),
        ],
    ),
}
