"""Lessons 5 to 8: Dolph's line, and the planes that are made from it."""

from math import acos, comb, log10, pi, sqrt

from ..degrees import arcsin, cos, sin
from ..draws import Draws
from ..formulas import chebyshev, dolph_reach, dolph_z
from ..problem import Problem


def dolph_null(rng: Draws) -> Problem:
    n = rng.integer(6, 14)
    level = rng.integer(20, 42)
    spacing = rng.number(0.5, 0.7, 0.01)
    ratio = 10 ** (level / 20)
    scale = dolph_z(n, ratio)
    zero = cos(90 / (n - 1))
    half_phase = acos(zero / scale)
    u = half_phase / (pi * spacing)
    by_power = acos(zero / dolph_z(n, ratio**2)) / (pi * spacing)
    return Problem(
        f"An echo sounder has a Dolph line of {n} elements, {spacing:g} λ apart, with sidelobes at "
        f"−{level} dB. At what angle from broadside is its first null?",
        arcsin(u),
        within=0.03,
        unit="°",
        slips=[
            (arcsin(1 / (n * spacing)), "That is the null of a uniform line. A taper moves it."),
            (arcsin(by_power), "R is a ratio of amplitudes: divide the decibels by 20."),
        ],
        solution=f"R = {ratio:.3f} and M = {n - 1}, so z₀ = cosh(arccosh(R)/M) = {scale:.5f}. "
        f"The polynomial is cos(M arccos z), whose largest zero is z = cos(90°/M) = {zero:.5f}. "
        f"It is reached at ψ/2 = arccos(z/z₀) = {half_phase:.4f} radians. Since "
        f"ψ/2 = π (d/λ) sin θ, that is sin θ = {u:.4f}.",
    )


def dolph_spacing(rng: Draws) -> Problem:
    n = rng.integer(7, 20)
    level = rng.integer(22, 40)
    kilohertz = rng.integer(10, 36)
    scan = rng.integer(15, 55)
    scale = dolph_z(n, 10 ** (level / 20))
    reach = dolph_reach(scale)
    wavelength = 1500 / kilohertz
    widest = wavelength / (1 + sin(scan))
    return Problem(
        f"A fishing sonar at {kilohertz} kHz has a Dolph line of {n} elements. Its sidelobes must "
        f"stay at −{level} dB while it scans to ±{scan}°. Sound travels at 1500 m/s. What is the "
        "largest spacing?",
        reach * widest,
        within=0.1,
        unit="mm",
        safe="below",
        slips=[
            (widest, "That keeps out the grating lobe's peak, but not its skirt."),
            ((1 - 1 / n) * widest, "That is the rule for a uniform line, whose lobe is narrower."),
        ],
        solution=f"z₀ = {scale:.5f}, so 1 − arccos(1/z₀)/π = {reach:.5f}. Divide by "
        f"1 + sin {scan}° = {1 + sin(scan):.5f}, multiply by λ = {wavelength:.3f} mm, and round "
        "down.",
    )


def separable_level(rng: Draws) -> Problem:
    a = rng.number(1.2, 2, 0.1)
    b = rng.number(1.4, 2.6, 0.1)
    theta = rng.integer(14, 30)
    phi = rng.integer(20, 70)
    psi_x = 180 * sin(theta) * cos(phi)
    psi_y = 180 * sin(theta) * sin(phi)

    def row(psi: float) -> float:
        return (a + 2 * cos(psi)) / (a + 2)

    def column(psi: float) -> float:
        return (cos(1.5 * psi) + b * cos(0.5 * psi)) / (1 + b)

    return Problem(
        f"A door sensor has a separable 3 × 4 panel at half-wave spacing, looking at broadside. "
        f"Its weights are 1, {a:g}, 1 along x, and 1, {b:g}, {b:g}, 1 along y. What is its level "
        f"toward θ = {theta}°, φ = {phi}°, relative to the peak?",
        20 * log10(row(psi_x) * column(psi_y)),
        within=0.01,
        unit="dB",
        slips=[(20 * log10(row(psi_y) * column(psi_x)), "u goes with cos φ, and v with sin φ.")],
        solution=f"The phases are 180° × u = {psi_x:.2f}° along x, and 180° × v = {psi_y:.2f}° "
        f"along y. A row gives {a:g} + 2 cos ψ, which is {row(psi_x):.4f} of its peak. A column "
        f"gives 2 cos(3ψ/2) + {2 * b:g} cos(ψ/2), which is {column(psi_y):.4f} of its peak. "
        "Multiply the two, and take 20 log₁₀.",
    )


def shared_scale(rng: Draws) -> Problem:
    short = rng.integer(5, 12)
    long = short + rng.integer(2, 6)
    level = rng.number(18, 30, 0.1)
    scale = dolph_z(short, 10 ** (level / 20))
    ratio = chebyshev(long - 1, scale)
    return Problem(
        f"A marine radar has a separable {long} × {short} panel at half-wave spacing. Its designer "
        f"finds the z₀ that gives −{level:g} dB along the short side, and uses it on both axes. "
        "What is the sidelobe level along the long side?",
        -20 * log10(ratio),
        within=0.1,
        unit="dB",
        slips=[
            (-level, "The same z₀ in a polynomial of higher degree gives another ratio."),
            (-20 * log10(chebyshev(long, scale)), "The degree is one less than the elements."),
        ],
        solution=f"The short side has z₀ = cosh(arccosh(R)/{short - 1}) = {scale:.5f}. The long "
        f"side's beam is cosh({long - 1} arccosh z₀) = {ratio:.1f} times as high as its sidelobes. "
        "Take −20 log₁₀ of that.",
    )


def nine_weights(rng: Draws) -> Problem:
    level = rng.number(14, 26, 0.1)
    total = rng.integer(20, 99)
    ratio = 10 ** (level / 20)
    product = (ratio + 1) / 4
    volts = total / ratio
    centre = (product - 1) * volts
    return Problem(
        f"A 3 × 3 Baklanov square of loudspeakers is to have sidelobes at −{level:g} dB. Its nine "
        f"drive voltages are the weights, and add up to {total} V. Find the voltage at the centre, "
        "at the middle of an edge, and at a corner.",
        [centre, product * volts / 2, product * volts / 4],
        within=0.01,
        unit="V",
        slips=[
            (
                [centre, product * volts, product * volts],
                "A single cosine is shared by a pair, and the product by the four corners.",
            )
        ],
        solution=f"R = {ratio:.4f} = 2z₀² − 1, so z₀²/2 = {product:.4f}. The pattern is that "
        "number times (1 + cos ψ) for each axis, less 1. Multiplied out, it gives the centre "
        f"{product - 1:.4f}, each edge {product / 2:.4f}, and each corner {product / 4:.4f}. These "
        f"add up to R, so multiply them by {total}/R = {volts:.4f}.",
    )


def diagonal_width(rng: Draws) -> Problem:
    n = rng.integer(7, 16)
    level = rng.integer(20, 36)
    spacing = rng.number(0.45, 0.55, 0.01)
    steer = rng.integer(15, 42)
    ratio = 10 ** (level / 20)
    fall = dolph_z(n, ratio / sqrt(2)) / dolph_z(n, ratio)
    delta = sqrt(2) / (pi * spacing) * acos(sqrt(fall))
    u = sin(steer)
    return Problem(
        f"A tracking radar has a Baklanov square of {n} × {n} elements, {spacing:g} λ apart, with "
        f"sidelobes at −{level} dB. It is steered {steer}° from broadside, along a diagonal. How "
        "wide is its beam at half power, in that diagonal cut?",
        arcsin(u + delta) - arcsin(u - delta),
        within=0.02,
        unit="°",
        slips=[(2 * arcsin(delta), "That is the width at broadside. Steering widens the beam.")],
        solution=f"R = {ratio:.3f}. The polynomial reaches R/√2 at {fall:.6f} times z₀. So "
        f"δ = √2 λ/(π d) × arccos √{fall:.6f} = {delta:.5f}. The edges are at sin θ = {u:.5f} ± δ, "
        f"which is {arcsin(u - delta):.3f}° and {arcsin(u + delta):.3f}°.",
    )


def squared_pattern(rng: Draws) -> Problem:
    end = rng.integer(1, 9)
    inner = end + rng.integer(1, 16)
    middle = inner + rng.integer(1, 16)
    centre = 2 * end**2 + 2 * inner**2 + middle**2
    beside = 2 * inner * (end + middle)
    return Problem(
        f"A line of five microphones has the weights {end}, {inner}, {middle}, {inner}, {end}. A "
        "longer line with the same spacing is to have exactly the square of its array factor. With "
        "no scaling, what are the new weights at the centre, and at the place next to it?",
        [centre, beside],
        within=0,
        slips=[([middle**2, inner**2], "Squaring a pattern convolves the weights.")],
        solution="Slide a copy of the line along it, and multiply the weights that face each "
        f"other. At m = 0 they give 2 × {end}² + 2 × {inner}² + {middle}². At m = 1 they give "
        f"2 × {end} × {inner} + 2 × {inner} × {middle}.",
    )


def ceiling(rng: Draws) -> Problem:
    order = rng.integer(2, 5)
    nulls = rng.integer(4, 9)
    level = rng.number(18, 36, 0.1)
    n = 2 * order * nulls + 1
    factor = 4**order / comb(2 * order, order)
    answer = level + 10 * log10(2 * factor)
    return Problem(
        f"A radio link has a self-convolved {n} × {n} panel on a ground plane, at half-wave "
        f"spacing. Its sidelobes are at −{level:g} dB, and along an axis it has {nulls} nulls "
        "between the beam and the horizon. At what directivity do ever larger panels of the same "
        "order and level stop?",
        answer,
        within=0.02,
        unit="dBi",
        slips=[
            (answer - 10 * log10(2), "On a ground plane the ceiling is twice as high."),
            (level + 10 * log10(4), "That is the ceiling of order 1. Count the nulls."),
        ],
        solution=f"The base has 2 × {nulls} zeros, and as many gaps. The panel has {n - 1} gaps, "
        f"so s = {order}. Both ways, the ceiling is {4**order}/{comb(2 * order, order)} times R², "
        f"and on a ground plane it is {2 * factor:.4f} R². In decibels R² is {level:g}.",
    )


LESSONS = {
    5: [dolph_null, dolph_spacing],
    6: [separable_level, shared_scale],
    7: [nine_weights, diagonal_width],
    8: [squared_pattern, ceiling],
}
