"""Slips in exercises 11 to 15: the right value holds, and the printed one does not."""

import numpy as np
import pytest
from oracles import integrated_power, plain_factor

import arraylib as al
from arraylib.noise import array_gain
from arraylib.tolerances import floor_db

ERRORS = {"gain_std": 10 ** (1 / 20) - 1, "phase_std_deg": 30}


def triangle(side):
    return al.circular(3, side / np.sqrt(3))


def integrated_gain(array):
    return np.abs(array.taper).sum() ** 2 / integrated_power(array, nodes=32)


def test_the_floor_of_a_random_array_is_not_its_highest_sidelobe():
    positions = np.random.default_rng(0).uniform(-5, 5, (400, 10))
    arrays = [al.Array(x) for x in positions]
    far = np.mean([np.abs(a.factor_uv(np.linspace(0.6, 1, 9)) / 10) ** 2 for a in arrays])
    highest = np.array([al.measure(a).sidelobe_db for a in arrays])
    assert al.power_db(far) == pytest.approx(-10, abs=0.2)
    assert np.median(highest) == pytest.approx(-4.8, abs=0.25)
    assert np.mean(highest > -10) > 0.99


def test_the_faulty_weights_are_a_tenth_and_a_twentieth():
    right, printed = (al.linear(10).weighted([1 / 10, even] * 5) for even in (1 / 20, 1 / 5))
    assert right.peak**2 == pytest.approx(9 / 16)
    assert al.amplitude_db(right.peak) == pytest.approx(-2.499, abs=5e-4)
    assert printed.peak**2 == pytest.approx(9 / 4)


def test_the_five_pairs_are_two_spacings_apart():
    theta = np.linspace(-90, 90, 37)
    psi = np.pi * np.sin(np.radians(theta))
    true = np.abs(plain_factor(al.linear(10).weighted([1 / 10, 1 / 20] * 5), theta))
    right, printed = (
        np.abs(np.exp(1j * np.outer(step, range(5))).sum(axis=1) * (1 + np.exp(1j * psi) / 2)) / 10
        for step in (2 * psi, psi)
    )
    assert right == pytest.approx(true)
    assert np.abs(printed - true).max() > 0.1


def test_the_best_gain_of_the_triangle_is_above_its_estimate():
    gains = [al.power_db(integrated_gain(triangle(side))) for side in (0.714, 0.71515, 0.716)]
    assert gains[1] == max(gains) == pytest.approx(7.247, abs=5e-4)
    assert al.power_db(3 / (1 - 4 / (3 * np.pi))) == pytest.approx(7.17, abs=5e-3)
    assert al.power_db(3 * (1 - 4 / (3 * np.pi))) == pytest.approx(2.37, abs=5e-3)


def test_large_arrays_can_gain_more_than_their_number_too():
    line = al.linear(50, 0.9)
    assert array_gain(line, noise="isotropic") == pytest.approx(88.3, abs=0.05)
    assert 50**2 / integrated_power(line, nodes=192) == pytest.approx(88.3, abs=0.05)


def test_the_steering_azimuth_belongs_inside_the_cosine():
    side, phi = 0.8, np.radians(20)
    m, n = np.indices((3, 3))
    chord = 4 * np.pi * side / np.sqrt(3) * np.sin((m - n) * np.pi / 3)
    slant, correlation = np.sin(phi - (m + n) * np.pi / 3), np.sinc(chord / np.pi)
    true = integrated_gain(triangle(side).steered(90, 20))
    assert 9 / np.sum(correlation * np.cos(chord * slant)) == pytest.approx(true)
    assert 9 / np.sum(correlation * np.cos(chord) * slant) != pytest.approx(true, rel=0.5)


def test_the_gain_toward_a_corner_is_a_quotient_with_half_the_root_of_three():
    x = 2 * np.pi * 0.889
    right, printed = (
        3 + 2 * np.sin(x) / x * (1 + 2 * np.cos(x * reach))
        for reach in (np.sqrt(3) / 2, np.sqrt(3))
    )
    true = integrated_gain(triangle(0.889).steered(90))
    assert 9 / right == pytest.approx(true)
    assert min(abs(9 * printed - true), abs(9 / printed - true)) > 0.4


def test_the_best_gain_toward_a_corner():
    sides = np.append(np.linspace(0.02, 2, 100), [0.8889, 0.8891, 0.8893])
    gains = [al.power_db(array_gain(triangle(a).steered(90), noise="isotropic")) for a in sides]
    assert sides[np.argmax(gains)] == 0.8891
    assert max(gains) == pytest.approx(5.208, abs=5e-4)
    assert round(max(gains), 2) != 5.22


def test_the_floor_of_fifty_sensors_is_well_above_the_figures():
    small_errors = al.power_db((ERRORS["gain_std"] ** 2 + np.radians(30) ** 2) / 50)
    exact = floor_db(al.linear(50), **ERRORS)
    assert (small_errors, exact) == pytest.approx((-22.38, -22.93), abs=5e-3)
    assert exact > -26.8 + 3


def test_a_steeper_taper_raises_the_floor():
    tapers = [np.exp(-((steepness * np.linspace(-1, 1, 50)) ** 2) / 2) for steepness in range(4)]
    assert np.all(np.diff([np.sum((w / w.sum()) ** 2) for w in tapers]) > 0)
    assert np.all(np.diff([floor_db(al.linear(50).weighted(w), **ERRORS) for w in tapers]) > 0)


def test_the_rounded_spacing_is_past_the_limit():
    right, printed = (al.measure(al.linear(32, d * 750 / 1450).steered(90)) for d in (0.96, 0.97))
    assert right.grating_lobes_deg == ()
    assert printed.grating_lobes_deg == pytest.approx((90 - 173.3,), abs=0.05)
    assert 0.966 < 1450 / (2 * 750) < 0.967
