import numpy as np
from numpy.typing import ArrayLike

from arraylib import Array, amplitude_db, minimax

from ..designs import Requirement, Specification
from ..formulas import chebyshev
from ..functions import Function
from ..numbers import Count, Number

_POSITIONS = np.array([0, 0.5, 1.2, 1.7, 2.5, 3.0, 3.6, 4.4, 4.9, 5.5])


def _dolph_db(degree: int, half_psi: float) -> float:
    return -20 * np.log10(chebyshev(degree, 1 / np.cos(half_psi)))


def _steered_score(weights: ArrayLike) -> list[Requirement]:
    line = Array(_POSITIONS, weights)
    beam = abs(line.weights.sum())
    if beam == 0:
        raise ValueError("The weights sum to zero, so there is no beam.")

    def level_db(reach: float) -> float:
        u = np.linspace(0.2, reach, 4001)
        return float(amplitude_db(np.abs(line.factor_uv([-u, u])).max() / beam))

    return [
        Requirement("Sidelobes, unsteered", level_db(1), "dB", at_most=-12.8),
        Requirement("Sidelobes, steered within ±30°", level_db(1.5), "dB", at_most=-12.8),
    ]


def _pattern(half: np.ndarray, shares: np.ndarray, u_s: float) -> np.ndarray:
    return np.cos(2 * np.pi * np.outer(np.linspace(u_s, 1, 10_001), half)) @ shares


def _true_peak(half: np.ndarray, shares: np.ndarray, u_s: float) -> float:
    return np.abs(_pattern(half, shares, u_s)).max()


_first = 2 / (3 - np.cos(2 * np.pi * 0.6 * 0.2))
_steps = 0.93 * np.pi * 4.4 / np.arccos(10 ** (-0.1 / np.array([20, 10])))

KEYS = {
    "09.a": Number(1 / 3, 0.01, slips=[(1 / 7, "That is the old corner. The ceiling has moved.")]),
    "09.b": Count(
        1 + 6 + 1,
        "unknowns",
        [(7, "Those are the shares; ρ is an unknown too."), (14, "A pair has only one share.")],
    ),
    "09.c": Number(
        4 / (2 + 4),
        0.01,
        slips=[(2 / (2 + 4), "That is p₂. The gentler wall carries more of the weight.")],
    ),
    "09.1": Number(
        _dolph_db(11, 0.1 * np.pi),
        0.1,
        "dB",
        [
            (_dolph_db(12, 0.1 * np.pi), "The polynomial's degree is N − 1."),
            (_dolph_db(11, 0.2 * np.pi), "z₀ takes the cosine of ψ/2, not of ψ."),
            (_dolph_db(11, 0.2 * np.pi / 1.2), "The spacing is λ/2, not the largest allowed."),
        ],
    ),
    "09.2": Number(
        [_first, _first - 1],
        0.005,
        slips=[
            ([_first, 1 - _first], "A multiplier has the sign of F, and the trough is negative.")
        ],
    ),
    "09.3": Count(
        np.ceil(_steps[0]) + 1,
        "samples",
        [
            (np.ceil(_steps[0]), "That counts the steps; the samples are one more."),
            (np.ceil(2 * _steps[0]) + 1, "A peak is never more than half a step from a sample."),
            (np.ceil(_steps[1]) + 1, "F is an amplitude: use 20 log₁₀."),
        ],
    ),
    "09.4": Specification(
        _steered_score, lambda: minimax.best_weights(_POSITIONS, 0.2).array.weights.real
    ),
    "09.5": Function(
        _true_peak,
        [
            (np.array([0, 0.5]), np.array([0.5, 0.5]), 0.5),
            (np.array([0, 0.5]), np.array([0.2, 0.8]), 0.5),
            (np.array([0, 0.8, 1.9, 3.1, 4.4]), np.array([1, 2, 2, 2, 2]) / 9, 0.07),
            (np.array([1.3, 3.7, 4.9]), np.array([0.2, 0.3, 0.5]), 0.1),
        ],
        0.001,
        [
            (lambda *case: _pattern(*case).max(), "A trough counts too: take the magnitude."),
            (lambda x, a, u_s: _true_peak(x, a, 0), "That includes the main beam. Start at u_s."),
        ],
    ),
}
