"""Where Fuchs' paper misprints or claims too much. Counterexamples are checked by a plain sum."""

import numpy as np
import pytest

from arraylib.minimax import best_on_grid, best_weights

U_S = 0.07
STEP = 1 / (1 + U_S)


def peak(x, w, u_s):
    field = np.exp(2j * np.pi * np.outer(np.linspace(u_s, 1, 50_001), x)) @ w
    return np.abs(field).max() / abs(np.sum(w))


def peak_of(design, u_s):
    return peak(design.array.positions[:, 0], design.array.weights, u_s)


def test_the_optimum_is_not_always_on_the_grid():
    pairs = np.array([1.44935, 2.39599, 3.23410, 5.21004])
    weights = [0.10690, 0.14411, 0.12612, 0.10645]
    off_grid = peak([0, *pairs, *-pairs], np.array([0.03285, *weights, *weights]), 0.065)
    assert off_grid == pytest.approx(0.3210, abs=5e-5)
    assert best_on_grid(9, 0.065, 40, runners_up=0).rho == pytest.approx(0.323726, abs=1e-6)


def test_a_symmetric_geometry_does_lose_generality():
    lopsided = best_weights(STEP * np.array([0, 1, 2, 4, 5, 6, 8, 9, 11]), U_S)
    assert peak_of(lopsided, U_S) == pytest.approx(0.2518, abs=5e-5)
    assert best_on_grid(9, U_S).rho == pytest.approx(0.305, abs=5e-4)


def test_a_general_line_can_have_fewer_active_points_than_shares():
    half = np.array([0.7, 1.9, 2.6, 4.1])
    for nudge in np.random.default_rng(0).normal(0, 0.002, (5, 4)):
        design = best_weights([0, *(half + nudge), *-(half + nudge)], U_S)
        assert len(design.active_u) == 4


def test_more_elements_in_the_same_length_can_do_better():
    x = STEP * np.linspace(-4, 4, 25)
    assert peak_of(best_weights(x, U_S), U_S) == pytest.approx(0.270, abs=5e-4)
    assert best_weights(x, U_S, nonnegative=True).rho == pytest.approx(0.368413, abs=1e-6)


def test_the_half_grid_mirror_has_no_extra_index():
    u, k = np.linspace(U_S, 1, 50), 2
    x = (k + 0.5) * STEP
    term, twin = np.cos(2 * np.pi * u * x), 2 * np.pi * (1 + U_S - u) * x
    assert term == pytest.approx(-np.cos(twin))
    assert np.abs(term + np.cos(k * twin)).max() > 1


def test_the_subgradient_at_zero_bounds_v():
    def is_a_subgradient_at_zero(v):
        return np.dot(v, np.sign(v)) <= 1  # v·r ≤ max|r| for every r; the worst is sign(v)

    # The printed condition, on r = 0 itself, would admit both.
    assert is_a_subgradient_at_zero([0.5, -0.5]) and not is_a_subgradient_at_zero([1, -1])
