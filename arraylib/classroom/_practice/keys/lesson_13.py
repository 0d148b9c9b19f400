import numpy as np
from scipy.optimize import brentq
from scipy.special import j0, jn_zeros

from ..degrees import cos
from ..functions import Function
from ..numbers import Number

_best = brentq(lambda x: x * np.cos(x) - np.sin(x), 4, 5)
_least = np.sin(_best) / _best
_least_flat = j0(jn_zeros(1, 1)[0])


def _line_gain(x: np.ndarray, beta_deg: float) -> float:
    gaps = np.subtract.outer(x, x)
    steering = np.cos(2 * np.pi * gaps * cos(beta_deg))
    return float(len(x) ** 2 / (np.sinc(2 * gaps) * steering).sum())


KEYS = {
    "13.a": Number(
        2 / (1 - 0.2),
        0.05,
        "",
        [
            (2 / (1 + 0.2), "The correlation is negative, so it lowers the noise."),
            (4 / (2 - 0.2), "There are two cross terms: the noise power is 2 + 2C."),
            (10 * np.log10(2 / (1 - 0.2)), "That is in dB; give the plain ratio."),
        ],
    ),
    "13.b": Number(
        np.sinc(2 / 4),
        0.01,
        "",
        [
            (np.sinc(1 / 4), "X is 2πr/λ: mind the 2."),
            (np.sinc(np.pi / 2), "np.sinc multiplies by π itself. Write sin X / X out."),
        ],
    ),
    "13.c": Number(
        2 / (1 + np.sinc(4 / 4)),
        0.05,
        "",
        [
            (2 / (1 + np.sinc(2 / 4)), "That is at broadside. Include the steering phase."),
            (10 * np.log10(2), "That is in dB; give the plain ratio."),
        ],
    ),
    "13.1": Number(
        _best / (2 * np.pi),
        0.005,
        "λ",
        [
            (0.5, "There the noises are uncorrelated and G = 3. A negative correlation is better."),
            (0.75, "That is the minimum of sin X. Dividing by X moves it a little."),
            (_best, "That is X = 2πa/λ; give a/λ."),
            (_best / np.pi, "The correlation is sin X / X with X = 2πa/λ: mind the 2."),
        ],
    ),
    "13.2": Number(
        10 * np.log10(3 / (1 + _least)),
        0.1,
        "dB",
        [
            (10 * np.log10((3 + 3 / (1 + 2 * _least)) / 2), "Add the noise powers, not the gains."),
            (
                10 * np.log10(3 / (2 + 2 * _least)),
                "The single sensor that you compare with hears both noises too.",
            ),
        ],
    ),
    "13.3": Number(
        10 * np.log10(3 / (1 + 2 * _least_flat)),
        0.1,
        "dB",
        [
            (10 * np.log10(3 / (1 + 2 * _least)), "That is for noise from the whole sphere."),
            (10 * np.log10(3 / (1 + 2 * j0(_best))), "The best side has changed as well."),
            (_least_flat, "That is the lowest correlation. Put it in the triangle's gain."),
        ],
    ),
    "13.4": Function(
        _line_gain,
        [
            (np.array([0, 0.3]), 90),
            (np.array([0, 0.3]), 0),
            (np.array([0, 0.7, 1.4]), 60),
            (np.array([-1, -0.2, 0.1, 0.9, 1.25]), 125),
        ],
        0.001,
        [
            (lambda x, beta: len(x), "That is the gain in white noise. Add the cross terms."),
            (
                lambda x, beta: _line_gain(x, 90),
                "Multiply each correlation by the cosine of the steering phase.",
            ),
            (
                lambda x, beta: _line_gain(x, 90 - beta),
                "A bearing runs from the axis: u₀ is its cosine.",
            ),
            (lambda x, beta: _line_gain(x, beta) / len(x), "The signal's power is N², not N."),
        ],
    ),
}
