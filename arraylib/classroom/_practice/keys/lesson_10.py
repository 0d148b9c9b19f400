from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from arraylib import minimax

from ...._core import guards
from ..degrees import sin
from ..designs import Requirement, Specification
from ..functions import Function
from ..numbers import Number


def _rho(cycles: float) -> float:
    """Of three elements that touch the ceiling where x u is `cycles`."""
    cosine = np.cos(2 * np.pi * cycles)
    return (1 + cosine) / (3 - cosine)


def _three(u_s: float) -> list[float]:
    return [1 / (1 + u_s), _rho(u_s / (1 + u_s))]


def _multipliers(at_horizon: float) -> np.ndarray:
    twins = (1 + _three(0.25)[1]) / 2
    return np.array([twins * (1 - at_horizon), twins - 1, twins * at_horizon])


def _slopes(
    half: np.ndarray, shares: np.ndarray, active_u: np.ndarray, mu: np.ndarray
) -> np.ndarray:
    return -2 * np.pi * shares * (np.sin(2 * np.pi * np.outer(half, active_u)) @ (mu * active_u))


def _distances(indices: list[int]) -> list[int]:
    return [second - first for first, second in combinations(indices, 2)]


def _repeats(indices: list[int]) -> int:
    return len(_distances(indices)) - len(set(_distances(indices)))


def _on_the_boom(*indices: float) -> float:
    half = np.array(indices) / 1.05
    return minimax.best_weights(np.append(-half, half), 0.05).rho


def _four_score(positions: ArrayLike) -> list[Requirement]:
    design = minimax.best_weights(positions, 0.07)
    advice = "Did you multiply the indices by the step?" if design.rho > 0.99 else ""
    return [
        Requirement("Elements", len(design.array), at_most=4),
        Requirement("ρ, to two decimals", round(design.rho, 2), at_most=0.56, advice=advice),
    ]


def _steered_score(answer: ArrayLike) -> list[Requirement]:
    x_m = guards.reals("The positions", answer)
    if x_m.ndim != 1 or not 2 <= len(x_m) <= 20 or np.ptp(x_m) > 50:
        raise ValueError("Give one list of nine positions, in metres.")
    x = x_m / (1500 / 3000)
    stretch = 1 + sin(20)
    rho = minimax.best_weights(stretch * x, 0.07 / stretch).rho
    advice = "Does the step leave room for the steering?" if rho > 0.5 else "Try other indices."
    return [
        Requirement("Hydrophones", len(x_m), at_most=9),
        Requirement("Length", np.ptp(x_m), "m", at_most=4.3),
        Requirement("ρ, steered within ±20°", rho, at_most=0.34, advice=advice),
    ]


KEYS = {
    "10.a": Number(
        _rho(0.85),
        0.01,
        slips=[(_rho(0.85 * 0.25), "They are past the best spacing, so the horizon sets C.")],
    ),
    "10.b": Number(
        1 + 0.07 - 0.23, 0.01, slips=[(1 - 0.23, "The mirror is at (1 + u_s)/2, not at 1/2.")]
    ),
    "10.c": Number(
        1 / (1 + 0.1 + sin(45)),
        0.005,
        "λ",
        [
            (1 / (1 + sin(45)), "That hides only the grating lobe's peak. Add u_s."),
            (1 / (1 + 0.1 + np.pi / 4), "Take the sine of the angle."),
            (1 / (1 + 0.1), "That step leaves no room to steer. Add sin θ_max."),
        ],
    ),
    "10.d": Number(
        0.6 * 1 / (0.2 + 1),
        0.01,
        slips=[
            (0.6 * 0.2 / (0.2 + 1), "That is the other twin's. The shorter arm takes more."),
            (0.6 / 2, "Equal parts do not balance on unequal arms."),
        ],
    ),
    "10.1": Number(
        _three(sin(15)),
        0.001,
        slips=[
            (_three(np.radians(15)), "u_s is the sine of the angle, not the angle in radians."),
            (_three(sin(7.5)), "15° is already the half width."),
        ],
    ),
    "10.2": Number(
        [1.1 - 0.3, 0.22 * 0.3 / 1.1],
        0.005,
        slips=[
            ([0.8, 0.22 * 0.8 / 1.1], "That part stays at 0.3: the larger u takes the smaller."),
            ([0.8, 0.11], "An even split leaves μ u sin(2π x u) unbalanced."),
            ([0.7, 0.22 * 0.3], "The mirror is at (1 + u_s)/2, not at 1/2."),
        ],
    ),
    # Earlier copies of the notebook ask this one.
    "10.3": Number(
        _on_the_boom(0.5, 2.5, 3.5, 4.5),
        0.0006,
        slips=[
            (_on_the_boom(1, 3, 4, 5), "That line is 10 steps long, and the boom holds 9.24."),
            (_on_the_boom(1, 2, 3, 4), "The half grid can reach 4.5 steps, and still fit."),
            (_on_the_boom(1, 3, 6, 7), "The indices count from the centre: use half the boom."),
        ],
    ),
    "10.4": Specification(_four_score, lambda: np.array([-2.5, -1.5, 1.5, 2.5]) / 1.07),
    "10.5": Number(
        _multipliers(0.25 / 1.25),
        0.005,
        slips=[
            (_multipliers(1 / 1.25), "The edge has the shorter arm, so it takes the larger part."),
            (_multipliers(0), "Those satisfy Lemma 1. Split the first with its twin."),
            (_multipliers(0.25), "The arms are 0.25 and 1 here, so the parts are as 4 to 1."),
            (
                _multipliers(0.25 / 1.25) / 3 / _three(0.25)[1],
                "The right sides are ρ, ρ and 0, and ρ is no longer 1/3.",
            ),
            (abs(_multipliers(0.25 / 1.25)), "The trough's multiplier is negative, as F is."),
        ],
    ),
    "10.6": Function(
        _slopes,
        [
            tuple(np.array(part) for part in case)
            for case in (
                ([0, 0.75], [1 / 3, 2 / 3], [1 / 3, 2 / 3], [2 / 3, -1 / 3]),
                ([0, 0.75], [1 / 3, 2 / 3], [1 / 3, 2 / 3, 1], [1 / 2, -1 / 3, 1 / 6]),
                ([0.4, 1.3], [0.7, 0.3], [0.2, 0.55, 0.9], [0.5, -0.2, -0.3]),
                (
                    [0, 0.8, 1.9, 3.1, 4.4],
                    [0.209, 0.281, 0.196, -0.010, 0.324],
                    [0.070, 0.216, 0.458, 0.791, 0.924],
                    [0.355, 0.043, 0.025, -0.256, 0.321],
                ),
            )
        ],
        0.001,
        [
            (lambda *case: -_slopes(*case), "The derivative of a cosine is minus a sine."),
            (lambda x, a, u, mu: _slopes(x, a, u, mu / u), "Each term needs its arm, u."),
            (
                lambda x, a, u, mu: _slopes(x, np.ones(len(a)), u, mu),
                "Multiply each slope by its share.",
            ),
            (lambda *case: _slopes(*case) / (2 * np.pi), "The derivative brings out a 2π."),
        ],
    ),
    "10.7": Specification(_steered_score, lambda: np.arange(9) * 0.5 / 1.07),
    "10.8": Function(
        _repeats,
        [([0, 1, 2],), ([0, 1, 3],), ([0, 1, 2, 3],), ([-5, -4, -2, -1, 0, 1, 2, 4, 5],)],
        0,
        [
            (
                lambda indices: len(set(_distances(indices))),
                "That counts the different distances. Take it from the number of all of them.",
            ),
            (
                lambda indices: len(indices) - 1 - len(set(np.diff(indices))),
                "Take every two elements, and not only neighbours.",
            ),
        ],
    ),
}
