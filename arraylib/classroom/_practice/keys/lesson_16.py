import numpy as np

from ...._core.types import Reals
from ..degrees import cos
from ..functions import Function
from ..numbers import Number

_reach = 1 + cos(30)


def _astern(weights: Reals, spacing: float, steer_deg: float) -> float:
    psi = 2 * np.pi * spacing * (1 + cos(steer_deg))
    return float(abs(weights @ np.exp(1j * psi * np.arange(len(weights)))) / weights.sum())


KEYS = {
    "16.a": Number(
        360 * 2 * 0.4,
        1,
        "°",
        [(360 * 0.4, "It arrives that late, and is then delayed by as much again.")],
        period=360,
    ),
    "16.b": Number(
        (1 - 1 / 5) / 1.5,
        0.005,
        "λ",
        [
            (1 / 1.5, "That hides only the peak of the image."),
            (0.8 / 2, "That is for a beam steered dead ahead."),
            (0.8 / _reach, "The 60° is from the axis, so u₀ is its cosine."),
        ],
        safe="below",
    ),
    "16.c": Number(
        360 / 4,
        1,
        "°",
        [
            (360 / 7, "That holds for seven equal weights. Which two lines make these?"),
            (360 / 5, "Two lines of p and q make p + q − 1 weights, with one peak if q = p."),
        ],
    ),
    "16.1": Number(
        31 / 64,
        0.001,
        "λ",
        [
            (0.5, "That leaves the peak of the image dead astern."),
            (30 / 64, "That is the second null. A larger spacing hides the lobe too."),
            (31 / 32, "That suits broadside. From ahead to astern, u changes by 2."),
            (33 / 64, "That null is beyond the image, whose peak is then in full view."),
            ((1 - 0.443 / 32) / 2, "That hides the image only down to half power."),
        ],
        safe="below",
    ),
    "16.2": Number(
        1.45 * 0.95 / _reach,
        0.01,
        "m",
        [
            (1.45 / _reach, "That hides only the peak of the image."),
            (1.5 * 0.95 / _reach, "Design for the slowest water."),
            (1.45 * 0.95 / 1.5, "The 30° is from the axis, so u₀ is its cosine."),
            (1.45 * 0.95 / 2, "That allows steering right to the axis; there is room to spare."),
            (0.95 / _reach, "That is in wavelengths; give it in metres."),
        ],
        safe="below",
    ),
    "16.3": Number(
        12 / 26 * 1500 / 0.9,
        1,
        "Hz",
        [
            (0.5 * 1500 / 0.9, "At that frequency the peak of the image is dead astern."),
            (24 / 50 * 1500 / 0.9, "That holds for equal weights; the triangle's lobe is wider."),
            (12.5 / 27 * 1500 / 0.9, "Lines of p and p + 1 make an even N. Which make this one?"),
        ],
        safe="below",
    ),
    "16.4": Function(
        _astern,
        [
            (np.ones(2), 0.4, 0),
            (np.ones(8), 0.47, 0),
            (np.array([1.0, 2, 2, 1]), 0.45, 0),
            (np.array([1.0, 3, 4, 2, 1]), 0.55, 50),
        ],
        0.001,
        [
            (
                lambda w, d, steer: _astern(w, d, steer) * w.mean(),
                "The peak is the sum of the weights, not their number.",
            ),
            (
                lambda w, d, steer: _astern(w, d, steer) * w.sum(),
                "Divide by the peak, which is the sum of the weights.",
            ),
            (
                lambda w, d, steer: _astern(w, d, 90 - steer),
                "The bearing is from the axis, so u₀ is its cosine.",
            ),
            (lambda w, d, steer: _astern(w, d, np.degrees(steer)), "np.cos takes radians."),
        ],
    ),
}
