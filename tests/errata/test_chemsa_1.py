"""The slips in chapter 1 of Chemsa's thesis: the right value holds, and the printed one fails."""

import numpy as np
import pytest
from oracles import integrated_power, plain_factor

import arraylib as al
from arraylib.hardware import at_frequency, quantised


def asin_deg(u):
    return np.degrees(np.arcsin(u))


def test_the_electric_field_has_a_minus_sign():
    # A plane wave A = x̂ exp(−jkz) at z = 0, with ω = k = μ₀ = 1. It has no divergence.
    potential = np.array([1, 0, 0])
    magnetic = np.cross([0, 0, -1j], potential)
    right, printed = (np.cross(s * 1j * potential, magnetic.conj()).real[2] for s in (-1, 1))
    assert right > 0 > printed  # the power must flow the way the wave goes


def test_the_beamwidth_needs_its_factor():
    line = al.linear(200)
    printed = np.degrees(1 / 100)
    assert al.measure(line).beamwidth_deg == pytest.approx(0.886 * printed, rel=1e-3)
    assert line.pattern_db(printed / 2) == pytest.approx(-3.92, abs=0.005)


def test_the_beam_is_widest_at_endfire():
    line = al.linear(40, 0.25)
    broadside, endfire = (al.measure(line.steered(t)).beamwidth_deg for t in (0, 90))
    assert (broadside, endfire) == pytest.approx((5.08, 34.2), rel=0.005)
    assert al.directivity(line.steered(90)) > 1.9 * al.directivity(line)


def test_multiples_of_n_are_not_nulls():
    p = np.arange(9)
    heights = np.abs(al.linear(8, 1).factor_uv(p / 8))
    assert heights == pytest.approx(np.where(p % 8, 0, 8), abs=1e-12)


def test_the_first_sidelobe_is_at_an_arcsine():
    line, u = al.linear(64), 1.43 / 32
    assert line.pattern_db(asin_deg(u)) == pytest.approx(al.measure(line).sidelobe_db, abs=0.01)
    assert line.pattern_db(np.degrees(np.arccos(u))) < -40


def level_at_the_band_edge_db(line, band):
    return at_frequency(line, 1 + band / 2).pattern_db(line.steering_deg[0])


def test_the_bandwidth_takes_the_broadside_beamwidth():
    line, sine = al.linear(200).steered(60), np.sin(np.radians(60))
    broadside, scanned = (np.radians(al.measure(a).beamwidth_deg) for a in (line.steered(0), line))
    assert level_at_the_band_edge_db(line, broadside / sine) == pytest.approx(-3.01, abs=0.005)
    assert level_at_the_band_edge_db(line, scanned / sine) < -15


def test_the_bandwidth_factor_is_0_886():
    line = al.linear(200).steered(30)
    assert level_at_the_band_edge_db(line, 0.886 / 50) == pytest.approx(-3.01, abs=0.005)
    assert level_at_the_band_edge_db(line, 0.866 / 50) == pytest.approx(-2.87, abs=0.005)


def test_a_line_on_z_integrates_over_the_cosine():
    z = 0.3 * np.arange(6)
    exact = integrated_power(al.Array(np.column_stack([0 * z, 0 * z, z])))
    nodes, shares = np.polynomial.legendre.leggauss(64)
    right, printed = (
        np.abs(al.Array(z).factor_uv(u)) ** 2 @ shares / 2 for u in (nodes, np.sqrt(1 - nodes**2))
    )
    assert right == pytest.approx(exact)
    assert printed < exact / 2


def test_the_sinc_sum_needs_the_steering():
    line, lags = al.linear(10, 0.25), np.subtract.outer(np.arange(10), np.arange(10))
    printed = 100 / np.sinc(lags / 2).sum()
    assert printed == pytest.approx(5.1660, abs=1e-4)
    assert al.directivity(line) == pytest.approx(printed)
    assert 100 / integrated_power(line.steered(90)) == pytest.approx(10)


def test_the_line_estimate_fails_short_of_a_wavelength():
    assert al.directivity(al.linear(10, 0.8)) == pytest.approx(16, rel=0.05)
    assert 100 / integrated_power(al.linear(10, 0.99)) == pytest.approx(11.0, abs=0.05)  # not 19.8


def test_the_uniform_sidelobe_tends_to_13_26_db():
    levels = [al.measure(al.linear(n)).sidelobe_db for n in (8, 64, 2048)]
    assert levels == sorted(levels, reverse=True)
    assert levels[-1] == pytest.approx(-13.26, abs=0.005)


def test_equal_weights_are_not_always_the_best():
    line = al.linear(5, 0.25)
    sincs = np.sinc(np.subtract.outer(np.arange(5), np.arange(5)) / 2)
    best = line.weighted(np.linalg.solve(sincs, np.ones(5)))
    assert al.directivity(line) == pytest.approx(2.70, abs=0.005)
    assert abs(best.weights.sum()) ** 2 / integrated_power(best) == pytest.approx(3.80, abs=0.005)
    heavy_ends = al.linear(5).weighted([2, 1, 1, 1, 2])
    assert al.measure(heavy_ends).beamwidth_deg < al.measure(al.linear(5)).beamwidth_deg


def test_the_planar_sum_must_not_steer_twice():
    plane, u0 = al.rectangular(9, 9), 0.2
    steered, u = plane.steered(asin_deg(u0)), np.linspace(-1, 1, 201)
    assert plane.factor_uv(u - u0) == pytest.approx(plain_factor(steered, asin_deg(u)), abs=1e-9)
    assert u[np.abs(steered.factor_uv(u - u0)).argmax()] == pytest.approx(2 * u0)


def test_a_grating_lobe_may_have_one_index_zero():
    plane = al.rectangular(8, 8, 1.2)
    assert plane.pattern_db(asin_deg(1 / 1.2)) == pytest.approx(0, abs=1e-9)
    assert np.hypot(1 / 1.2, 1 / 1.2) > 1  # the nearest lobe with both indices non-zero is unseen


def test_the_beam_is_at_cosine_then_sine():
    plane, (theta, phi) = al.rectangular(16, 16).steered(40, 10), np.radians([40, 10])
    u0, v0 = np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi)
    assert abs(plane.factor_uv(u0, v0)) == pytest.approx(256)
    assert abs(plane.factor_uv(v0, u0)) < 3


def test_the_directivity_integrates_over_all_directions():
    plane = al.rectangular(4, 4)
    peak = abs(plain_factor(plane, 0)) ** 2
    assert al.directivity(plane) == pytest.approx(peak / integrated_power(plane))
    assert al.directivity(plane) > 22  # the printed integrand is the peak itself, giving 1


@pytest.mark.parametrize("steer_deg", [0, 45])
def test_the_aperture_formula_is_for_a_half_space(steer_deg):
    printed = 4 * np.pi * 256**2 * 0.25 * np.cos(np.radians(steer_deg))
    exact = al.directivity(al.rectangular(256, 256).steered(steer_deg))
    assert exact == pytest.approx(printed / 2, rel=0.005)


def test_a_stair_has_a_positive_length():
    line = quantised(al.linear(640, 0.05).steered(asin_deg(1 / 16)), 3)
    edges = line.positions[1:, 0][np.abs(np.diff(line.weights)) > 0.1]
    assert np.diff(edges) == pytest.approx(16 / 2**3)


def test_stairs_under_a_wavelength_can_show_a_lobe():
    u0, bits = 0.3, 2
    assert 1 / (1 + u0) < 1 / (2**bits * u0) < 1
    line = quantised(al.linear(2400, 1 / 24).steered(asin_deg(u0)), bits)
    assert line.pattern_db(asin_deg(-3 * u0)) == pytest.approx(-20 * np.log10(3), abs=0.1)
