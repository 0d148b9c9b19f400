"""Exercises 16 to 21: the right value holds, and the printed one does not."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar
from scipy.special import j0

import arraylib as al
from arraylib.nearfield import focused, response


def test_the_angle_in_the_rings_pattern_is_from_the_axis_not_an_elevation():
    def printed(angle_deg, steering_deg):
        sine, steered = np.sin(np.radians([angle_deg, steering_deg]))
        xi = np.sqrt(sine**2 + steered**2 - 2 * sine * steered * np.cos(np.radians(20)))
        return j0(2 * np.pi * xi)

    summed = al.circular(60, 1).steered(90).factor(80, 20) / 60
    assert printed(80, 90) == pytest.approx(summed)
    assert abs(printed(10, 0) - summed) > 0.5


def test_nineteen_beams_can_be_placed_better_than_from_end_to_end():
    def worst_db(centres):
        offsets = np.linspace(-1, 1, 2 * 18 * 19 + 1)[:, None] - centres
        return al.amplitude_db(al.linear(17).factor_uv(offsets) / 17).max(axis=1).min()

    assert al.linear(17).steered(90).weights == pytest.approx(al.linear(17).steered(-90).weights)
    assert worst_db(np.linspace(-1, 1, 19)) == pytest.approx(-3.448, abs=5e-4)
    assert worst_db(np.linspace(-18, 18, 19) / 19) == pytest.approx(-3.066, abs=5e-4)


def end_to_end_phase(f, theta_deg=90):
    weights = al.linear(32, f / 1500).steered(theta_deg).weights
    return np.ptp(np.unwrap(np.angle(weights)))


def at(f, theta_deg=90):
    return al.hardware.at_frequency(al.linear(32, 0.4).steered(theta_deg), f / 600)


def test_the_phase_rule_allows_6_hz_not_12():
    def change(band):
        return end_to_end_phase(600 + band / 2) - end_to_end_phase(600 - band / 2)

    assert change(6.05) == pytest.approx(np.pi / 4, rel=1e-3)
    assert change(12) == pytest.approx(np.pi / 2, rel=1e-2)


def test_halving_the_depth_takes_a_sector_of_60_degrees():
    assert end_to_end_phase(600, 60 / 2) / end_to_end_phase(600) == pytest.approx(0.5)
    assert end_to_end_phase(600, 120 / 2) / end_to_end_phase(600) == pytest.approx(0.866, abs=1e-3)


def test_the_wideband_pattern_has_half_psi_in_its_denominator():
    psi, summed = 2 * np.pi * 12 / 1500, abs(at(612).factor(90))
    assert np.sin(16 * psi) / np.sin(psi / 2) == pytest.approx(summed)
    assert np.sin(16 * psi) / np.sin(psi) == pytest.approx(summed / 2, rel=1e-3)


def test_a_band_of_12_hz_loses_a_quarter_of_a_decibel():
    assert al.amplitude_db(at(606).factor(90) / 32) == pytest.approx(-0.235, abs=5e-4)
    assert al.amplitude_db(at(612).factor(90) / 32) == pytest.approx(-0.957, abs=5e-4)


def test_a_higher_frequency_squints_toward_broadside():
    u = np.sin(np.radians(al.measure(at(630, 30)).peak_deg))
    assert u - 0.5 == pytest.approx(-30 / 600 * u)
    assert u - 0.5 < 0 < 30 / 600 * u


def test_the_parabolic_band_is_40_hz_not_its_square():
    def contrast(band):
        return quad(lambda df: 1 - 1023 / 3 * (np.pi * df / 1500) ** 2, 0, band / 2)[0] / band**0.5

    best = minimize_scalar(lambda band: -contrast(band), bounds=(1, 80)).x
    assert best == pytest.approx(40.06, abs=5e-3)
    assert best**2 == pytest.approx(7.2 * (1500 / np.pi) ** 2 / 1023)


def fresnel_mean(x):
    return quad(lambda t: np.exp(1j * t**2), 0, x, complex_func=True)[0] / x


def heard(focus_m, range_m):
    return abs(response(focused(al.linear(300), 3 * focus_m), 3 * range_m) / 300) ** 2


def test_the_fresnel_variable_needs_a_square_root_and_the_power_a_modulus():
    scale = np.pi * 3 / 2000  # πα/λ, for a source at 2000 m and a focus at infinity
    assert abs(fresnel_mean(25 * scale**0.5)) ** 2 == pytest.approx(heard(np.inf, 2000), abs=1e-4)
    assert abs(fresnel_mean(25 * scale)) ** 2 > heard(np.inf, 2000) + 0.5
    assert (fresnel_mean(25 * scale**0.5) ** 2).imag > 0.4


def test_half_power_in_range_is_at_1_65227():
    x = brentq(lambda x: abs(fresnel_mean(x)) ** 2 - 0.5, 1, 2)
    assert x == pytest.approx(1.65227, abs=5e-6)
    assert abs(fresnel_mean(1.65086)) ** 2 - 0.5 > 1e-3
    assert brentq(lambda focus: heard(focus, np.inf) - 0.5, 1500, 3000) == pytest.approx(
        2158, abs=0.5
    )


def test_with_a_focus_at_infinity_300_m_needs_a_fifth():
    assert max(heard(focus, 300) for focus in (np.inf, 1080, 540, 360)) < 0.4
    assert heard(360, 309) > 0.5 and heard(270, 300) > 0.5


def test_the_first_minimum_in_range_needs_a_square_root():
    lowest = minimize_scalar(lambda focus: heard(focus, np.inf), bounds=(850, 1300))
    assert lowest.x == pytest.approx(1026, abs=0.5)
    assert al.power_db(lowest.fun) == pytest.approx(-10.88, abs=0.01)
    assert np.sqrt(np.pi * 7500 / lowest.x) / 2 == pytest.approx(2.396, abs=5e-4)
    assert heard(np.sqrt(np.pi) / 2 * 7500 / 2.42, np.inf) > 0.6


def test_the_parabolic_depth_of_field_is_too_short():
    assert heard(7500 / (np.sqrt(90) / np.pi), np.inf) > 0.59
    assert heard(7500 / 3.476, np.inf) == pytest.approx(0.5, abs=1e-3)
