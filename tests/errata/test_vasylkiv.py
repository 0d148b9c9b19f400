"""Vasyl'kiv, Koval'chuk and Savenko: each right value holds, and the printed one does not.

The spacing is λ/2, so the paper's c is π and one period of u is −1 to 1.
"""

import numpy as np
import pytest

import arraylib as al

DU = 0.001
U = np.arange(-1 + DU / 2, 1, DU)
U1 = np.sin(np.radians(18))


def waves(n, u):
    return np.exp(1j * np.pi * np.multiply.outer(u, np.arange(n) - (n - 1) / 2))


def integral_step(w, weight, scale=0.5):
    """The paper's (24) for a uniform start and ε = 0.03, with `scale` for c/2π."""
    grid, notch = waves(len(w), U), abs(U - U1) <= 0.03
    p, wanted = np.where(notch, weight, 1), np.where(notch, 0, abs(grid.sum(axis=1)))
    f = grid @ w
    return scale * DU * ((wanted * p + (1 - p) * abs(f)) * np.exp(1j * np.angle(f))) @ grid.conj()


def test_the_inverse_transform_counts_each_step_once():
    steps = np.arange(11) * 2 / 11
    nodes = U1 + steps
    samples = waves(11, nodes).sum(axis=1)
    samples[0] = 0
    right, printed = (samples @ waves(11, at).conj() / 11 for at in (nodes, nodes + steps))
    assert np.allclose(right, al.nulls.by_interpolation(al.linear(11), 18).array.weights)
    assert not np.allclose(printed, right, atol=0.1)


def test_a_search_improves_on_rounding_with_the_same_shifters():
    line, c = al.linear(11), waves(11, np.sin(np.radians(20)))
    for bits in 3, 4, 5:
        turns = np.angle(1 - c.sum() * c.conj() / 11) / (2 * np.pi)
        assert not np.floor(turns * 2**bits + 0.5).any()
        assert al.nulls.phase_only(line, 20, bits).array.pattern_db(20) < -50


def test_the_signs_of_the_least_squares_matrix():
    grid = waves(17, np.linspace(-1, 1, 91))
    signs = (-1.0) ** np.add.outer(np.arange(17), np.arange(17))
    matrix = grid.conj().T @ grid
    assert np.allclose(matrix, np.where(np.eye(17), 91, signs))
    assert not np.isclose(matrix, np.where(np.eye(17), 17, -signs)).any()


def test_the_right_hand_side_needs_the_conjugate_pattern():
    grid, w = waves(17, np.linspace(-1, 1, 91)), np.linspace(1, 2, 17)
    matrix, pattern = (grid.conj().T @ grid).real, grid @ w

    def solved(sums):
        return np.linalg.solve(matrix, sums.real) + 1j * np.linalg.solve(-matrix, sums.imag)

    assert np.allclose(solved(pattern.conj() @ grid), w)
    assert not np.allclose(solved(pattern @ grid), w, atol=0.1)


def test_only_the_coarsest_grid_gives_a_null():
    line = al.linear(17)
    coarse, fine = (al.nulls.by_least_squares(line, 18, samples=m) for m in (18, 91))
    assert coarse.depth_db < -250
    assert fine.depth_db - line.pattern_db(18) == pytest.approx(-1.8, abs=0.05)


def test_the_integral_equation_needs_its_factor():
    w = al.nulls.by_weighting(al.linear(17), 18, width_deg=3.615, weight=3).array.weights
    assert np.allclose(integral_step(w, 3), w, atol=0.005)
    assert np.allclose(integral_step(w, 3, scale=1), 2 * w, atol=0.01)


@pytest.mark.parametrize(
    ("n", "weight", "converges"),
    [(11, 3, True), (17, 3, True), (17, 4, False), (11, 6, False), (17, 6, False)],
)
def test_the_limit_on_the_weight_depends_on_the_notch(n, weight, converges):
    w = np.ones(n, complex)
    for _ in range(40):
        w, last = integral_step(w, weight), w
    change = np.abs(w - last).max()
    assert change < 0.02 if converges else change > 10
    assert converges == (n / 2 * 0.06 * (weight - 1) < 1.1)


def test_the_gamma_term_needs_the_factor_too():
    notch = al.nulls.by_weighting(al.linear(17), 18, width_deg=3.615, weight=3, gamma=1)
    w, c = notch.array.weights, waves(17, U1)
    printed = (c @ w) * c.conj()
    assert np.allclose(integral_step(w, 3) - printed / 2, w, atol=0.005)
    assert not np.allclose(integral_step(w, 3) - printed, w, atol=0.02)
