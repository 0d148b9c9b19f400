import numpy as np

from arraylib import power_db

from ...._core.types import Complexes
from ..formulas import steering_vector
from ..functions import Function
from ..numbers import Count, Number


def _heard(n: int, count: int, *sources: tuple[float, float]) -> Complexes:
    """Return the snapshots of unrelated tones, each given as its direction and its amplitude."""
    turns = 2j * np.pi * np.arange(count) / count
    parts = [
        np.outer(steering_vector(n, 0.5, at), size * np.exp(k * turns))
        for k, (at, size) in enumerate(sources)
    ]
    return np.asarray(np.sum(parts, axis=0))


def _safe_loading(X: Complexes, a: Complexes, least_gain: float) -> float:
    covariance = X @ X.conj().T / X.shape[1]
    for loading in 2.0 ** np.arange(60):
        w = np.linalg.solve(covariance + loading * np.eye(len(a)), a)
        if abs(np.vdot(a, w)) ** 2 >= least_gain * np.vdot(w, w).real:
            break
    return float(loading)


_snapshots = 23 / (1 - 10**-0.1) - 1
_overlap = abs(steering_vector(10, 0.5, 3).mean()) ** 2  # of the jammer with the look direction

KEYS = {
    "27.a": Number(
        1 / (1 + 9),
        0.005,
        "",
        [
            (9 / 10, "That is w₀. The noisier element gets the smaller weight."),
            (1 / 4, "The weights go as one over the noise's power, not its amplitude."),
            (1 / 9, "That is w₁/w₀. The two weights must add up to 1."),
        ],
    ),
    "27.b": Number(
        1 / (1 + 8 * 0.5),
        0.01,
        "",
        [
            (4 / 5, "That is κ, the fraction that is taken away."),
            (1 / 1.5, "A beam gains N on the jammer too: use N P₁."),
        ],
    ),
    "27.c": Number(
        -power_db(6 / 21),
        0.1,
        "dB",
        [(power_db(6 / 21), "Give the loss as a positive number of decibels.")],
    ),
    "27.d": Number(
        power_db(1 / 5),
        0.1,
        "dB",
        [
            (power_db(1 / 9), "Square each weight first, and then add."),
            (power_db(1 / 3), "(−1)² is +1."),
        ],
    ),
    "27.1": Number(
        power_db(1 + 1 / 2 + 1 / 4),
        0.05,
        "dB",
        [
            (power_db(9 / 7), "That is for equal weights."),
            (power_db(7), "The formula has the inverse of Q."),
        ],
    ),
    "27.2": Count(
        np.ceil(_snapshots),
        "snapshots",
        [
            (2 * 24, "The 2N rule is for a loss of 3 dB."),
            (np.floor(_snapshots), "Round up: this falls just short."),
            (np.ceil(23 / (1 - 10**-0.05) - 1), "The SINR is a ratio of powers: use 10 log₁₀."),
        ],
    ),
    "27.3": Number(
        16 * 1000 * 0.02 / 0.98 - 1,
        2,
        "",
        [
            (1000 * 0.02 / 0.98 - 1, "A beam gains N on the jammer too: use N P₁."),
            (16 * 1000 * 0.02 - 1, "The pretended noise is in the denominator as well."),
        ],
        safe="below",
    ),
    "27.4": Number(
        power_db(100 * (1 - _overlap * 1e5 / (1 + 1e5))),
        0.1,
        "dB",
        [
            (power_db(10 / (1e4 * _overlap + 0.1)), "That is for equal weights."),
            (power_db(10 * (1 - _overlap)), "The beacon's power is 10, not 1."),
        ],
    ),
    "27.5": Function(
        _safe_loading,
        [
            (_heard(2, 4, (20, 5)), steering_vector(2, 0.5, 0), 1.5),
            (_heard(4, 4, (-50, 30)), steering_vector(4, 0.5, 0), 2),
            (_heard(6, 12, (28, 4), (-10, 50)), steering_vector(6, 0.5, 25), 5),
            (_heard(10, 5, (-32, 3), (17, 100), (60, 20)), steering_vector(10, 0.5, -30), 8),
        ],
        0.1,
        [
            (
                lambda X, a, gain: _safe_loading(X * np.sqrt(X.shape[1]), a, gain),
                "Divide the covariance by K, the number of columns.",
            ),
            (
                lambda X, a, gain: 2 * _safe_loading(X, a, gain),
                "That is one doubling too many. Return the loading that passed.",
            ),
            (
                lambda X, a, gain: _safe_loading(X.conj(), a, gain),
                "The conjugate belongs on the second factor of the covariance.",
            ),
        ],
    ),
}
