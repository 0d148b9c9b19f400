import numpy as np

from ..degrees import arccos, arcsin, cos
from ..functions import Function
from ..numbers import Number

_g = 1 / 2
_lobe = 10 ** (-20 / 20)


def _ghosts(period: int, spacing: float, ship_deg: float) -> np.ndarray:
    orders = np.arange(period, -period - 1, -1)
    u = cos(ship_deg) + orders[orders != 0] / (period * spacing)
    return np.degrees(np.arccos(u[np.abs(u) <= 1]))


KEYS = {
    "12.a": Number(
        20 * np.log10((1 - 0.8) / (1 + 0.8)),
        0.1,
        "dB",
        [
            (20 * np.log10(1 - 0.8), "Divide by the height at broadside."),
            (20 * np.log10((1 - 0.8) / 2), "The height at broadside is 1 + g, not 2."),
        ],
    ),
    "12.b": Number(
        arccos(cos(45) - 1),
        0.5,
        "°",
        [
            (45 + 90, "The step is fixed in u = cos β, not in β."),
            (arcsin(cos(45) - 1), "That is θ, from broadside; β runs from the axis."),
            (arccos(1 - cos(45)), "Look at the sign: the lobe is at u₀ − 1."),
        ],
    ),
    "12.c": Number(
        20 * np.log10(1 / 4),
        0.1,
        "dB",
        [(20 * np.log10(1 / 5), "That is against the healthy beam. The ship is weaker too.")],
    ),
    "12.d": Number(
        (1 + 2 + 2 + 1) ** 2 / (1 + 4 + 4 + 1),
        0.05,
        "",
        [
            (6 / 10, "The signal adds in amplitude: square the sum."),
            (6**2 / 4, "The noise passes through the weights too."),
            (6**2 / 6, "The noises add in power: square each weight below the line."),
            (10 * np.log10(6**2 / 10), "That is in dB; give the plain ratio."),
        ],
    ),
    "12.1": Number(
        20 * np.log10((1 - _g) / (1 + _g)),
        0.1,
        "dB",
        [
            (
                20 * np.log10((1 - _g) / 2),
                "That is against the healthy beam. The damaged beam is lower too.",
            ),
            (20 * np.log10((1 + _g) / 2), "That is the loss on the main beam."),
            (-12.97, "That is the healthy line's sidelobe. Look along the axis."),
        ],
    ),
    "12.2": Number(
        10 * np.log10((5 + 5 * _g) ** 2 / 10),
        0.1,
        "dB",
        [
            (
                10 * np.log10(5 * (1 + _g) ** 2 / (1 + _g**2)),
                "That holds if the fault weakens the noise too. Here it does not.",
            ),
            (20 * np.log10((1 + _g) / 2), "That is the change; give the gain that is left."),
        ],
    ),
    "12.3": Number(
        [4, (1 - 3 * _lobe) / (1 + _lobe)],
        0.01,
        "",
        [
            ([4, 1 - 4 * _lobe], "The period is right. The fault lowers the main beam as well."),
            ([4, (1 - _lobe) / (1 + _lobe)], "The period is right, but that g is for pairs."),
            ([4, 0.97 / 1.01], "The period is right. −20 dB is an amplitude of 0.1."),
            (
                [2, (1 - _lobe) / (1 + _lobe)],
                "The step in u is λ/(pd), and d is half a wavelength. Look at the period again.",
            ),
        ],
    ),
    "12.4": Function(
        _ghosts,
        [(2, 0.5, 60), (3, 0.5, 80), (4, 0.5, 130), (5, 0.4, 25), (8, 0.3, 100)],
        0.1,
        [
            (
                lambda p, d, ship: np.sort(np.append(_ghosts(p, d, ship), ship)),
                "Leave out m = 0, which is the ship.",
            ),
            (
                lambda p, d, ship: _ghosts(p, d, ship)[::-1],
                "Put the smallest bearing first. It has the largest u.",
            ),
            (lambda p, d, ship: np.radians(_ghosts(p, d, ship)), "Give the bearings in degrees."),
            (lambda p, d, ship: _ghosts(p, 0.5, ship), "The spacing is not always λ/2."),
        ],
    ),
}
