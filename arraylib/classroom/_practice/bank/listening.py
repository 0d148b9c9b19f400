"""Lessons 26 to 29: snapshots, adaptive beams, direction finding and a real array."""

from math import atan2, degrees, hypot, log10, pi, sqrt

from ..degrees import arcsin, cos, sin
from ..draws import Draws
from ..problem import Problem


def phase_of_a_product(rng: Draws) -> Problem:
    spacing = rng.number(0.42, 0.5, 0.01)
    real = rng.number(-2, 3, 0.1)
    imaginary = rng.choice([-1, 1]) * rng.number(1.5, 4, 0.1)
    psi = degrees(atan2(imaginary, real))
    u = psi / (360 * spacing)
    return Problem(
        f"Two hydrophones are {spacing:g} λ apart, with element 1 toward +x. They hear one boat in "
        "white noise. Over many snapshots, x₁ times the conjugate of x₀ has the mean "
        f"{real:g}{imaginary:+g}j. At what angle θ is the boat?",
        arcsin(u),
        within=0.05,
        unit="°",
        slips=[(arcsin(psi / 180), "The spacing is not half a wavelength.")],
        solution=f"The noise drops out of this mean, and its angle is ψ = {psi:.2f}°. Since "
        f"ψ = 360° × (d/λ) u, the boat has u = {u:.4f}. Take the arcsine.",
    )


def time_to_detect(rng: Draws) -> Problem:
    n = rng.integer(12, 32)
    snr = rng.number(19, 24, 0.1)
    rate = rng.integer(2, 8)
    deflection = rng.integer(4, 7)
    output = n * 10 ** (-snr / 10)
    snapshots = (deflection / output) ** 2
    return Problem(
        f"A sonar adds {n} hydrophones with equal weights, in white noise. A distant ferry has an "
        f"SNR of −{snr:g} dB at each one. The sonar takes {rate} independent snapshots a second. "
        f"How long must it listen to the ferry's beam for a deflection of {deflection}?",
        snapshots / rate,
        within=0.5,
        unit="s",
        slips=[
            (sqrt(snapshots) / rate, "The deflection grows as the square root of K."),
            (snapshots, "That is the number of snapshots."),
            (n * snapshots / rate, "The deflection is proportional to G itself, not to its root."),
        ],
        solution=f"The array gain is G = {n}, so the SNR at the output is {output:.5f}. The "
        f"deflection is that times √K, so K = {snapshots:.1f}. Divide by the rate.",
    )


def unequal_noises(rng: Draws) -> Problem:
    signal = rng.integer(2, 30)
    quiet = rng.number(1, 2, 0.1)
    loud = rng.number(3, 6, 0.1)
    shared = rng.choice([-1, 1]) * rng.number(0.3, 1.5, 0.1)
    determinant = quiet * loud - shared**2
    gain = (quiet + loud - 2 * shared) / determinant
    equal = 4 / (quiet + loud + 2 * shared)
    return Problem(
        f"Two microphones hear a voice of power {signal} from broadside. Their noises, from a fan, "
        f"have the powers {quiet:g} and {loud:g}, and share the real part c = {shared:g}. What is "
        "the best SINR that any weights can give?",
        10 * log10(signal * gain),
        within=0.02,
        unit="dB",
        slips=[
            (10 * log10(signal * equal), "That is with equal weights. The best use Q's inverse."),
            (10 * log10(signal / quiet + signal / loud), "The shared part can be cancelled."),
        ],
        solution=f"Q has {quiet:g} and {loud:g} on its diagonal, and c off it. Its determinant is "
        f"{determinant:.2f}. With a = (1, 1), the best SINR is P times the sum of the entries of "
        f"its inverse. That sum is {quiet + loud - 2 * shared:.1f}/{determinant:.2f} = {gain:.4f}. "
        "Take 10 log₁₀ of the product.",
    )


def loaded_null(rng: Draws) -> Problem:
    n = rng.integer(8, 24)
    jammer = rng.integer(20, 40)
    loading = 5 * rng.integer(2, 30)
    strength = n * 10 ** (jammer / 10)
    left = (1 + loading) / (1 + loading + strength)
    return Problem(
        f"A navigation receiver has {n} antennas, each with white noise of power σ² = 1. A jammer "
        f"is {jammer} dB above that noise, and the signal is too weak to count. The adaptive beam "
        f"has the loading δ = {loading}. Before the weights are rescaled, it hears the jammer "
        "with 1 − κ times the plain beam's amplitude. What is that factor in decibels?",
        20 * log10(left),
        within=0.05,
        unit="dB",
        slips=[
            (-20 * log10(1 + strength), "The loading adds to the white noise."),
            (20 * log10((1 + loading) / (1 + loading + strength / n)), "The beam hears N P₁."),
        ],
        solution=f"N P₁ = {strength:.0f}, and the beam takes the white noise to be σ² + δ = "
        f"{1 + loading}. So 1 − κ = {1 + loading}/{1 + loading + strength:.0f}. It is a ratio of "
        "amplitudes: take 20 log₁₀.",
    )


def noise_axis(rng: Draws) -> Problem:
    spacing = rng.number(0.42, 0.5, 0.01)
    end = rng.integer(10, 30)
    middle = rng.choice([-1, 1]) * rng.integer(1, 3 * end // 2)
    psi = 90 + arcsin(middle / (2 * end))
    u = psi / (360 * spacing)
    return Problem(
        f"Three hydrophones in a line, {spacing:g} λ apart, hear two unrelated ships. The "
        f"covariance's noise eigenvector is a multiple of ({end}, {middle}, {end}). One ship is at "
        "a positive angle θ. What is that angle?",
        arcsin(u),
        within=0.05,
        unit="°",
        slips=[(arcsin((180 - psi) / (360 * spacing)), "Look at the sign of cos ψ.")],
        solution="A ship's steering vector is at right angles to the noise eigenvector. Counting "
        f"phases from the middle, that is {2 * end} cos ψ {middle:+} = 0, so ψ = ±{psi:.2f}°. "
        f"Since ψ = 360° × (d/λ) sin θ, the ships have sin θ = ±{u:.4f}.",
    )


def best_accuracy(rng: Draws) -> Problem:
    n = rng.integer(4, 9)
    angle = rng.integer(25, 65)
    snr = rng.integer(5, 15)
    snapshots = 5 * rng.integer(4, 20)
    variance = 6 / (snapshots * 10 ** (snr / 10) * n * (n**2 - 1))
    error = degrees(sqrt(variance) / (pi * cos(angle)))
    return Problem(
        f"A rescue boat has {n} antennas in a line, half a wavelength apart. It hears a beacon at "
        f"θ = {angle}°, with an SNR of {snr} dB at each antenna, and takes {snapshots} snapshots. "
        "By the Cramér–Rao bound, what is the least r.m.s. error in θ?",
        error,
        within=0.001,
        unit="°",
        slips=[(error * cos(angle), "Off broadside, ψ changes more slowly with θ.")],
        solution=f"The phase step has the variance 6/(K SNR N(N² − 1)), whose root is "
        f"{sqrt(variance):.6f} radians. Each radian of θ changes ψ by π cos θ = "
        f"{pi * cos(angle):.4f}. Divide, and turn the result into degrees.",
    )


def slowness(rng: Draws) -> Problem:
    east = 10 * rng.integer(6, 15)
    north = 10 * rng.integer(6, 15)
    # Not 30° or 60°: a lead could then end in a half, and round either way on different machines.
    azimuth = rng.choice([-1, 1]) * (rng.number(15.5, 74.5, 1) + rng.choice([0, 90]))
    speed = rng.integer(350, 440)
    east_lead = round(1000 * east * sin(azimuth) / speed)
    north_lead = round(1000 * north * cos(azimuth) / speed)
    to_east = east_lead / east
    to_north = north_lead / north
    answer = [degrees(atan2(to_east, to_north)), 1000 / hypot(to_east, to_north)]
    return Problem(
        f"Infrasound from a quarry blast crosses three sensors. One, {east} m east of the centre "
        f"sensor, leads it by {east_lead} ms. Another, {north} m north of it, leads by "
        f"{north_lead} ms. "
        "A negative lead is a lag. Find the back azimuth in degrees, between −180 and 180, and "
        "then the trace speed in m/s.",
        answer,
        within=0.3,
        slips=[
            ([degrees(atan2(-to_east, -to_north)), answer[1]], "Slowness points to the source."),
            ([degrees(atan2(to_north, to_east)), answer[1]], "Measure clockwise from north."),
        ],
        solution=f"Each lead over its distance is one part of the slowness: s = ({to_east:.4f}, "
        f"{to_north:.4f}) s/km, east and north. Its direction, clockwise from north, is the back "
        f"azimuth. Its length, {hypot(to_east, to_north):.4f} s/km, is one over the trace speed.",
    )


LESSONS = {
    26: [phase_of_a_product, time_to_detect],
    27: [unequal_noises, loaded_null],
    28: [noise_axis, best_accuracy],
    29: [slowness],
}
