"""Lessons 22 to 25: nulls, a design brief, zeros and monopulse."""

from math import acos, atan, degrees, pi, sqrt

from ..degrees import arcsin, cos, sin
from ..draws import Draws
from ..formulas import dolph_reach, dolph_z, uniform_line
from ..problem import Problem


def cost_of_a_null(rng: Draws) -> Problem:
    n = rng.integer(6, 24)
    spacing = rng.number(0.4, 0.6, 0.01)
    jammer = round(arcsin(rng.number(0.35, 0.75, 0.01) / (n * spacing)), 1)
    psi = 360 * spacing * sin(jammer)
    rho = uniform_line(n, psi)
    return Problem(
        f"A radar has {n} elements, {spacing:g} λ apart, with equal weights. A jammer creeps into "
        f"the side of its broadside beam, at {jammer:g}°. You null it by the smallest change of "
        "weights. What array gain G′ is left for an echo from broadside, as a ratio?",
        n * (1 - rho**2),
        within=0.02,
        slips=[
            (n * (1 - rho**2) ** 2, "The new weights are shorter, and pass less noise."),
            (n * (1 - rho), "The cancelling beam is down by ρ twice."),
        ],
        solution=f"Toward the jammer ψ = {psi:.3f}°, so the old pattern is ρ = sin(Nψ/2)/"
        f"(N sin(ψ/2)) = {rho:.4f} of its peak. Then G′ = N (1 − ρ²).",
    )


def cancelling_beam(rng: Draws) -> Problem:
    spacing = rng.number(0.4, 0.6, 0.01)
    middle = rng.number(1, 2, 0.1)
    jammer = rng.choice([-1, 1]) * rng.integer(12, 32)
    psi = 360 * spacing * sin(jammer)
    heard = middle + 2 * cos(psi)
    real = 1 - heard / 3 * cos(psi)
    imaginary = heard / 3 * sin(psi)
    return Problem(
        f"A satellite receiver has three elements, at 0 and ±{spacing:g} λ, with the weights 1, "
        f"{middle:g}, 1. You null a jammer at {jammer}° by subtracting a cancelling beam. What is "
        "the new weight of the element on the +x side? List its real part, then its imaginary "
        "part.",
        [real, imaginary],
        within=0.003,
        slips=[([real, -imaginary], "To aim a beam at the jammer, conjugate its phasors.")],
        solution=f"That element hears the jammer with the phase ψ = {psi:.2f}°. The array hears "
        f"F(u₁) = {middle:g} + 2 cos ψ = {heard:.4f}. So the new weight is 1 − ({heard:.4f}/3) "
        "(cos ψ − j sin ψ).",
    )


def two_channels(rng: Draws) -> Problem:
    low = rng.number(5, 9, 0.1)
    high = round(low + rng.number(0.5, 1.2, 0.1), 1)
    scan = rng.integer(25, 55)
    n = rng.integer(12, 26)
    level = rng.integer(24, 36)
    ratio = 10 ** (level / 20)
    scale = dolph_z(n, ratio)
    half_phase = acos(dolph_z(n, ratio / sqrt(2)) / scale)
    spacing = dolph_reach(scale) / (1 + sin(scan))

    def width(wavelengths: float) -> float:
        return 2 * arcsin(half_phase / (pi * wavelengths))

    gap = spacing * 300 / high
    return Problem(
        f"An airport radar works on two channels, {low:g} and {high:g} GHz, and scans to ±{scan}°. "
        f"You try a Dolph row of {n} isotropic elements, with the design level −{level} dB. Take "
        "c = 3×10⁸ m/s. Find the largest spacing that holds that level, in mm. Then find the "
        "beamwidth at broadside with that spacing, in degrees, on the worse channel.",
        [gap, width(spacing * low / high)],
        within=0.03,
        slips=[
            ([gap, width(spacing)], "The beam is widest at the longest wavelength."),
            ([spacing * 300 / low, width(spacing)], "The shortest wavelength limits the spacing."),
        ],
        solution=f"z₀ = {scale:.5f}, so d/λ may be {spacing:.4f} at the shortest wavelength, "
        f"{300 / high:.3f} mm. At the longest, the same row has d/λ = {spacing * low / high:.4f}. "
        f"Half power is at ψ/2 = {half_phase:.5f} radians, as in lesson 5. Solve "
        "ψ/2 = π (d/λ) sin θ for θ, and double it.",
    )


def placed_zeros(rng: Draws) -> Problem:
    first = rng.number(22, 45, 0.5)
    second = rng.number(48, 80, 0.5)
    a = -2 * cos(180 * sin(first))
    b = -2 * cos(180 * sin(second))
    return Problem(
        "A mast has five elements, half a wavelength apart. To spare its neighbours it must have "
        f"nulls at ±{first:g}° and ±{second:g}°. Its weights are 1, w₁, w₂, w₁, 1. Find w₁ and w₂.",
        [a + b, 2 + a * b],
        within=0.005,
        slips=[
            ([-a - b, 2 + a * b], "Each factor is Z minus its zero."),
            ([a + b, a * b], "Z² also comes from Z² × 1, and from 1 × Z²."),
        ],
        solution=f"The zeros lie on the unit circle, at ψ = 180° × sin θ = ±{180 * sin(first):.2f}°"
        f" and ±{180 * sin(second):.2f}°. Each pair multiplies out to Z² − 2Z cos ψ + 1. So F = "
        f"(Z² {a:+.4f} Z + 1)(Z² {b:+.4f} Z + 1). Read off the coefficients of Z and Z².",
    )


def woodward_weight(rng: Draws) -> Problem:
    n = 2 * rng.integer(4, 10) + 1
    inner = rng.number(0.6, 1, 0.05)
    outer = rng.number(0.2, 0.55, 0.01)
    place = rng.integer(1, 3)
    phase = 360 * place / n
    weight = (1 + 2 * inner * cos(phase) + 2 * outer * cos(2 * phase)) / n
    return Problem(
        f"A column of {n} loudspeakers, half a wavelength apart, is shaped by the Woodward–Lawson "
        f"method. Its beams k = −2 to 2 have the heights {outer:g}, {inner:g}, 1, {inner:g}, "
        f"{outer:g}, and all the others 0. What is the weight of the loudspeaker at "
        f"x = {place / 2:g} λ from the middle?",
        weight,
        within=0.0005,
        slips=[(n * weight, "A beam of height 1 has weights of size 1/N.")],
        solution=f"The beams are 1/(Nd) = 2/{n} apart in u. At this x, each step in k turns the "
        f"weight by {phase:.3f}°. Mirror-image beams pair up into cosines, so the weight is "
        f"(1 + {2 * inner:g} cos {phase:.3f}° + {2 * outer:g} cos {2 * phase:.3f}°)/{n}.",
    )


def one_echo(rng: Draws) -> Problem:
    n = 2 * rng.integer(4, 10)
    steer = rng.integer(-30, 30)
    total = complex(rng.integer(2, 7), rng.choice([-1, 1]) * rng.integer(1, 6))
    ratio = rng.choice([-1, 1]) * rng.number(0.2, 0.9, 0.1)
    real = round(-ratio * total.imag, 1)
    imaginary = round(ratio * total.real, 1)
    ratio = (complex(real, imaginary) / total).imag
    offset = 4 / (pi * n) * atan(ratio)
    return Problem(
        f"A tracking radar has {n} elements, half a wavelength apart, steered to {steer}°. One "
        f"echo gives the sum {total.real:g}{total.imag:+g}j. The difference, right half less left "
        f"half, is {real:g}{imaginary:+g}j. At what angle θ is the aircraft?",
        arcsin(sin(steer) + offset),
        within=0.02,
        unit="°",
        slips=[
            (arcsin(sin(steer) - offset), "Look at the sign of the imaginary part of the ratio."),
            (arcsin(offset), "The ratio gives u − u₀. Add the steering."),
        ],
        solution=f"The difference over the sum has the imaginary part r = {ratio:.4f}. With "
        f"L = {n // 2} wavelengths, u − u₀ = 2/(πL) × arctan r = {offset:.5f}. Add u₀ = "
        f"{sin(steer):.5f}, and take the arcsine.",
    )


def tracking_error(rng: Draws) -> Problem:
    n = 2 * rng.integer(6, 16)
    snr = rng.number(8, 20, 0.5)
    kilometres = rng.integer(5, 40)
    error = 4 / (pi * n * sqrt(2 * n * 10 ** (snr / 10)))
    metres = 1000 * kilometres * error
    return Problem(
        f"A monopulse radar splits its {n} elements, half a wavelength apart, into two halves. The "
        f"SNR at each element is {snr:g} dB. A drone is on the axis, {kilometres} km away. What is "
        "the rms error of its sideways position, from one pulse?",
        metres,
        within=0.1,
        unit="m",
        slips=[
            (metres * sqrt(2), "Only half of the noise's power is at right angles to the sum."),
            (metres * sqrt(n), "The sum has N times the SNR of one element."),
        ],
        solution=f"L = {n // 2} wavelengths, and SNR = {10 ** (snr / 10):.3f}. The rms error is "
        f"2/(πL √(2N SNR)) = {error:.6f} radians, or {degrees(error):.4f}°. Multiply the radians "
        "by the range.",
    )


LESSONS = {
    22: [cost_of_a_null, cancelling_beam],
    23: [two_channels],
    24: [placed_zeros, woodward_weight],
    25: [one_echo, tracking_error],
}
