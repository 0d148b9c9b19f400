"""Exercises 15 to 21: the speed of sound, round arrays, fans, bands, motion and focus."""

from math import log10, pi, radians, sqrt

from scipy.special import j0, j1

from ..degrees import arccos, cos, sin
from ..draws import Draws
from ..formulas import uniform_line
from ..problem import Problem


def true_bearing(rng: Draws) -> Problem:
    assumed = rng.integer(1490, 1510)
    shown = rng.number(22, 68, 0.5) + rng.choice([0, 90])
    speed = assumed + rng.choice([-1, 1]) * rng.integer(15, 40)
    u = speed / assumed * cos(shown)
    return Problem(
        f"A sonar that assumes {assumed} m/s shows a trawler at the bearing {shown:g}° from its "
        f"line's axis. A probe then measures {speed} m/s at the array. What is the true bearing?",
        arccos(u),
        within=0.05,
        unit="°",
        slips=[
            (arccos(assumed / speed * cos(shown)), "The ratio of the speeds is upside down."),
            (shown * speed / assumed, "It is the cosine that scales, not the bearing."),
        ],
        solution="The delay between sensors is right, whatever speed is assumed. So cos β = "
        f"({speed}/{assumed}) × cos {shown:g}° = {u:.5f}.",
    )


def spacing_for_any_sea(rng: Draws) -> Problem:
    low = 10 * rng.integer(20, 50)
    high = 10 * rng.integer(70, 160)
    slow = rng.integer(1440, 1480)
    fast = rng.integer(1510, 1550)
    bearing = rng.integer(20, 60)
    reach = 1 + cos(bearing)
    return Problem(
        f"A line on the sea bed listens from {low} to {high} Hz. Over the year the speed of sound "
        f"runs from {slow} to {fast} m/s, and the sonar steers with the speed of the day. Its "
        f"beams cover the bearings from {bearing}° to 90°. Below what spacing does the peak of an "
        "image never appear?",
        slow / (high * reach),
        within=0.001,
        unit="m",
        safe="below",
        slips=[
            (fast / (high * reach), "The slowest water has the shortest wavelength."),
            (slow / (low * reach), "The highest frequency has the shortest wavelength."),
            (slow / (2 * high), "No beam looks dead ahead, so the spacing may be wider."),
        ],
        solution=f"The worst beam has u₀ = cos {bearing}° = {cos(bearing):.4f}. With the slowest "
        f"water and the highest tone, d < {slow}/({high} × {reach:.4f}). Round down.",
    )


def hidden_image(rng: Draws) -> Problem:
    p = rng.integer(4, 12)
    hertz = 10 * rng.integer(50, 150)
    slow = rng.integer(1440, 1485)
    wavelength = slow / hertz
    return Problem(
        f"A towed line of {2 * p} hydrophones has the triangular weights 1, 2, …, {p}, {p}, …, 2, "
        f"1. It listens dead ahead, up to {hertz} Hz, in water where sound may be as slow as "
        f"{slow} m/s. What is the largest spacing that hides the whole image lobe?",
        wavelength * (1 - 1 / (p + 1)) / 2,
        within=0.001,
        unit="m",
        safe="below",
        slips=[
            (wavelength * (1 - 1 / (2 * p)) / 2, "That suits equal weights. A taper widens lobes."),
            (wavelength * (1 - 1 / p) / 2, "Of the two uniform lines, the longer sets the null."),
            (wavelength / 2, "That leaves the image's peak dead astern."),
        ],
        solution=f"The triangle is built from uniform lines of p = {p} and q = {p + 1}, so its "
        f"first null is at ψ₁ = 2π/{p + 1}. Steered ahead, it needs d/λ ≤ (1 − 1/{p + 1})/2. The "
        f"shortest wavelength is {wavelength:.4f} m. Round down.",
    )


def cylinder(rng: Draws) -> Problem:
    radius = rng.number(1, 2, 0.1)
    height = rng.number(2, 4, 0.1)
    above = rng.integer(3, 10)
    azimuth = rng.number(3, 9, 0.5)
    shadow = sqrt((cos(above) * cos(azimuth) - 1) ** 2 + (cos(above) * sin(azimuth)) ** 2)
    x = 2 * pi * radius * shadow
    y = pi * height * sin(above)
    line = sin(180 * height * sin(above)) / y
    return Problem(
        f"A bow sonar is an evenly covered, transparent cylinder, of radius a = {radius:g} λ and "
        f"height H = {height:g} λ. It is steered to the horizon, θ₀ = 90°, at φ₀ = 0. What is its "
        f"level toward θ = {90 - above}°, φ = {azimuth:g}°, relative to the peak?",
        20 * log10(j0(x) * line),
        within=0.02,
        unit="dB",
        slips=[
            (20 * log10(j0(x)), "That is one ring. Multiply by the vertical line's pattern."),
            (20 * log10(2 * j1(x) / x * line), "A cylinder is a stack of rings, not of discs."),
        ],
        solution=f"The shadow of Δ has the length ξ = {shadow:.5f}, so X = {x:.4f} and J₀(X) = "
        f"{j0(x):.4f}. The line has Y = π (H/λ) cos θ = {y:.4f}, and sin Y/Y = {line:.4f}. "
        "Multiply the two, and take 20 log₁₀.",
    )


def echo_sounder(rng: Draws) -> Problem:
    diameter = 2 * rng.integer(40, 70)
    kilohertz = rng.integer(28, 50)
    angle = rng.number(6, 12.5, 0.5)
    x = pi * diameter * kilohertz / 1500 * sin(angle)
    return Problem(
        f"An echo sounder's face is an evenly covered disc, {diameter} mm across. It looks "
        f"straight down, at {kilohertz} kHz, and sound travels at 1500 m/s. A fish is {angle:g}° "
        "off the beam. What is the level of the disc's pattern there, relative to the peak?",
        20 * log10(2 * j1(x) / x),
        within=0.01,
        unit="dB",
        slips=[
            (20 * log10(abs(j1(2 * x) / x)), "The formula wants the radius, not the diameter."),
            (20 * log10(abs(j0(x))), "That is a ring. A disc has 2J₁(X)/X."),
        ],
        solution=f"The radius is {diameter // 2} mm and λ = {1500 / kilohertz:.3f} mm. Here "
        f"ξ = sin {angle:g}°, so X = 2π a ξ/λ = {x:.4f}. Then 2J₁(X)/X = {2 * j1(x) / x:.4f}; take "
        "20 log₁₀.",
    )


def scalloping(rng: Draws) -> Problem:
    n = rng.integer(12, 90)
    beams = rng.integer(n * 4 // 5 + 1, n * 3 // 2)
    dip = uniform_line(n, 180 / (beams - 1))
    return Problem(
        f"A line of {n} hydrophones, half a wavelength apart and equally weighted, guards a "
        f"strait. Its fan has {beams} beams, evenly spread in u from −1 to 1. What is the "
        "scalloping loss, as a negative number of decibels?",
        20 * log10(dip),
        within=0.01,
        unit="dB",
        slips=[(20 * log10(uniform_line(n, 180 / beams)), "M beams leave M − 1 gaps.")],
        solution=f"Half a gap is δ = 1/{beams - 1}. In the dip, S = sin(Nπδ/2)/(N sin(πδ/2)) = "
        f"{dip:.4f}. Take 20 log₁₀.",
    )


def total_loss(rng: Draws) -> Problem:
    beams = rng.integer(5, 9)
    end = rng.number(0.2, 0.7, 0.01)
    inner = rng.number(0.75, 0.95, 0.01)
    psi = 180 / (beams - 1)
    total = 1 + 2 * inner + 2 * end
    dip = (1 + 2 * inner * cos(psi) + 2 * end * cos(2 * psi)) / total
    efficiency = total**2 / (5 * (1 + 2 * inner**2 + 2 * end**2))
    return Problem(
        f"A buoy has five hydrophones, half a wavelength apart, with the weights {end:g}, "
        f"{inner:g}, 1, {inner:g}, {end:g}. It forms {beams} beams, evenly spread in u from −1 to "
        "1. Find the scalloping loss, and then the total loss, both as negative decibels.",
        [20 * log10(dip), 10 * log10(efficiency * dip**2)],
        within=0.01,
        unit="dB",
        slips=[([20 * log10(dip), 20 * log10(efficiency * dip)], "η is a ratio of powers.")],
        solution=f"In the dip δ = 1/{beams - 1}, so ψ = {psi:.2f}°. There S = (1 + {2 * inner:g} "
        f"cos ψ + {2 * end:g} cos 2ψ)/{total:g} = {dip:.4f}. The efficiency is η = "
        f"{efficiency:.4f}. The losses are 20 log₁₀ S, and that plus 10 log₁₀ η.",
    )


def off_centre_tone(rng: Draws) -> Problem:
    n = rng.integer(24, 40)
    gap = rng.number(0.8, 1.2, 0.05)
    bearing = rng.integer(20, 55)
    centre = 10 * rng.integer(40, 58)
    offset = rng.choice([-1, 1]) * rng.integer(14, 28)
    psi = 360 * gap * cos(bearing) * offset / 1500
    return Problem(
        f"A uniform line of {n} hydrophones, {gap:g} m apart, is steered to the bearing "
        f"β = {bearing}° by phases that are worked out for {centre} Hz. A ship on that very "
        f"bearing has a tone of {centre + offset} Hz. Sound travels at 1500 m/s. At what level "
        "does the beam pass the tone, relative to true delays?",
        20 * log10(uniform_line(n, psi)),
        within=0.01,
        unit="dB",
        slips=[
            (
                20 * log10(abs(uniform_line(n, psi * sin(bearing) / cos(bearing)))),
                "A bearing runs from the axis, so u = cos β.",
            )
        ],
        solution=f"The offset is Δf = {offset} Hz. It leaves the phase step ψ = 360° × d u₀ Δf/c = "
        f"{psi:.4f}°. So P is the square of sin(Nψ/2)/(N sin(ψ/2)) = {uniform_line(n, psi):.4f}.",
    )


def phase_rule(rng: Draws) -> Problem:
    n = rng.integer(8, 32)
    gap = rng.number(0.2, 0.6, 0.01)
    bearing = rng.integer(15, 70)
    transit = (n - 1) * gap * cos(bearing) / 1500
    return Problem(
        f"A diver's sonar has {n} hydrophones in a line, {gap:g} m apart, and one set of phase "
        f"shifters. It is steered to the bearing β = {bearing}°, and sound travels at 1500 m/s. "
        "How wide a band does the phase rule allow?",
        1 / (8 * transit),
        within=0.05,
        unit="Hz",
        slips=[
            ((n - 1) / (8 * n * transit), "The two ends are N − 1 gaps apart."),
            (1 / transit, "That is the band that detects best. The phase rule is more cautious."),
        ],
        solution=f"The transit time is τ = {n - 1} × {gap:g} × cos {bearing}°/1500 s = "
        f"{1000 * transit:.4f} ms. The needed phase changes by 2πBτ across the band. That stays "
        "under π/4 if B < 1/(8τ).",
    )


def moving_line(rng: Draws) -> Problem:
    speed = rng.number(4, 14, 0.5)
    sound = rng.integer(1470, 1530)
    shown = rng.number(12, 44, 0.5) + rng.choice([0, 124])
    mu = speed / sound
    u = cos(shown) / (1 - mu * cos(shown))
    return Problem(
        f"A frigate tows a line at {speed:g} m/s, through water where sound travels at {sound} "
        f"m/s. Its sonar takes the line to be at rest, and reports a contact at the bearing "
        f"{shown:g}° from dead ahead. What is the true bearing?",
        arccos(u),
        within=0.02,
        unit="°",
        slips=[
            (
                arccos(cos(shown) / (1 + mu * cos(shown))),
                "That adds the bias again. The report has been dragged toward the stern.",
            )
        ],
        solution=f"μ = V/c = {mu:.6f}, and the measured cosine is {cos(shown):.6f}. Divide it by 1 "
        f"less μ times itself, which gives u = {u:.6f}. The bearing is its arccosine.",
    )


def depth_of_field(rng: Draws) -> Problem:
    length = rng.integer(30, 60)
    hertz = 100 * rng.integer(30, 60)
    fresnel = length**2 * hertz / 1500
    focus = 10 * (length**2 * hertz * rng.integer(6, 14) // 1_500_000)
    defocus = 3.476 / fresnel
    return Problem(
        f"A submarine's flank carries a dense line, {length} m long. It listens at {hertz} Hz, and "
        f"is focused at broadside on a range of {focus} m. Sound travels at 1500 m/s. In the "
        "Fresnel approximation, at what two ranges does it lose 3 dB, the nearer first?",
        [1 / (1 / focus + defocus), 1 / (1 / focus - defocus)],
        within=2,
        unit="m",
        slips=[
            (
                [1 / (1 / focus + defocus / 2), 1 / (1 / focus - defocus / 2)],
                "The zone reaches a whole ε₃ to each side of the focus.",
            )
        ],
        solution=f"The Fresnel range is L²/λ = {fresnel:.1f} m, so ε₃ = 3.476/{fresnel:.1f} m = "
        f"{1000 * defocus:.5f} per km. The focus has 1/r₀ = {1000 / focus:.5f} per km. The edges "
        "of the zone have 1/r = 1/r₀ ± ε₃.",
    )


def curvature(rng: Draws) -> Problem:
    x = rng.integer(10, 25)
    distance = 50 * rng.integer(12, 40)
    bearing = rng.integer(30, 65)
    hertz = 100 * rng.integer(20, 50)
    path = x**2 * sin(bearing) ** 2 / (2 * distance)
    lag = 360 * path * hertz / 1500
    return Problem(
        f"A hydrophone is {x} m from the centre of a line. A pinger is at a range of {distance} m, "
        f"on the bearing β = {bearing}°, and sends {hertz} Hz. Sound travels at 1500 m/s. In the "
        "Fresnel approximation, by how much does the curvature make this hydrophone lag a plane "
        "wave? Leave in any whole turns.",
        lag,
        within=0.1,
        unit="°",
        slips=[
            (lag / sin(bearing) ** 2, "Off broadside the line looks shorter, by sin β."),
            (2 * lag, "The extra path has 2r in its denominator."),
            (radians(lag), "That is in radians."),
        ],
        solution=f"The extra path is x² sin²β/(2r) = {1000 * path:.2f} mm. Each wavelength of "
        f"{1_500_000 / hertz:.1f} mm is 360°.",
    )


LESSONS = {
    15: [true_bearing, spacing_for_any_sea],
    16: [hidden_image],
    17: [cylinder, echo_sounder],
    18: [scalloping, total_loss],
    19: [off_centre_tone, phase_rule],
    20: [moving_line],
    21: [depth_of_field, curvature],
}
