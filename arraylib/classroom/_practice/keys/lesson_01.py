import numpy as np

from ..degrees import arcsin, cos, sin
from ..functions import Function
from ..numbers import Count, Number

_step_deg = -360 * 14 / 30 * sin(25)
_length = 0.886 / np.radians(3)


def _amplitude(n: int, spacing: float, steer_deg: float, theta_deg: float) -> float:
    offset = sin(theta_deg) - sin(steer_deg)
    return abs(np.exp(2j * np.pi * spacing * offset * np.arange(n)).mean())


KEYS = {
    "01.a": Number(
        arcsin(1 / 2),
        0.5,
        "°",
        [(90, "There the extra path is a whole wavelength, so the waves add. Half cancels.")],
    ),
    "01.b": Number(
        arcsin(1 / 5),
        0.1,
        "°",
        [
            (arcsin(1 / 10), "The line is Nd = 5 wavelengths long, not 10."),
            (arcsin(1 / 4.5), "The formula has N, not N − 1."),
            (1 / 5, "That is u. The angle is its arcsine, in degrees."),
        ],
    ),
    "01.c": Number(
        np.degrees(0.886 / 20),
        0.05,
        "°",
        [(np.degrees(1 / 20), "That is the distance to the first null. Include the 0.886.")],
    ),
    "01.d": Number(
        arcsin(45 / 180),
        0.1,
        "°",
        [
            (arcsin(45 / 360), "The spacing is half a wavelength, not a whole one."),
            (45 / 180, "That is u₀. The angle is its arcsine, in degrees."),
        ],
    ),
    "01.1": Number(
        _step_deg,
        0.5,
        "°",
        [
            (-_step_deg, "That steers to −25°. The element nearer the target must lag."),
            (-360 * 14 / 30 * cos(25), "θ runs from broadside: use its sine."),
            (-360 * 14 / 30 * np.sin(25), "np.sin takes radians."),
            (-180 * sin(25), "The spacing is not quite half a wavelength."),
        ],
        period=360,
    ),
    "01.2": Number(
        [arcsin(sin(40) - 1 / 6), arcsin(sin(40) + 1 / 6)],
        0.1,
        "°",
        [([40 - arcsin(1 / 6), 40 + arcsin(1 / 6)], "Steering shifts the pattern in u, not in θ.")],
    ),
    "01.3": Count(
        np.ceil(2 * _length / cos(50)),
        "elements",
        [
            (np.ceil(2 * _length), "That holds at broadside; the beam broadens as it scans."),
            (np.floor(2 * _length / cos(50)), "Round up: this is just too wide."),
        ],
    ),
    "01.4": Number(
        20 * np.log10(2 / 4),
        0.1,
        "dB",
        [(20 * np.log10(1 / 3), "That is the level for equal weights.")],
    ),
    "01.5": Function(
        _amplitude,
        [(2, 0.5, 0, 30), (8, 0.5, 0, 20), (8, 0.5, 30, 10), (5, 0.7, -20, 45), (6, 0.4, 25, 25)],
        0.001,
        [
            (lambda n, *rest: n * _amplitude(n, *rest), "Divide by N, so that the peak is 1."),
            (
                lambda n, d, steer, theta: _amplitude(n, d, *np.degrees([steer, theta])),
                "np.sin takes radians.",
            ),
            (
                lambda n, d, steer, theta: _amplitude(n, d, 0, theta - steer),
                "Steering subtracts the sines, not the angles.",
            ),
            (
                lambda n, d, steer, theta: _amplitude(n, d, -steer, theta),
                "That steers the other way: ψ holds u − u₀.",
            ),
        ],
    ),
}
