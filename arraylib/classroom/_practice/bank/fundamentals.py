"""Lessons 1 to 4: the array factor, grating lobes, directivity and phase shifters."""

from math import log10, pi

from ..degrees import arcsin, cos, sin
from ..draws import Draws
from ..problem import Problem


def beam_direction(rng: Draws) -> Problem:
    gigahertz = rng.number(8, 12, 0.1)
    gap = rng.number(10, 12.4, 0.1)
    step = rng.choice([-1, 1]) * rng.integer(15, 85)
    wavelength = 300 / gigahertz
    u = -step / 360 * wavelength / gap
    return Problem(
        f"A weather radar works at {gigahertz:g} GHz, with elements {gap:g} mm apart. From each "
        f"element to the next toward +x, the weight's phase steps by {step:+}°. Take "
        "c = 3×10⁸ m/s. At what angle θ₀ does the beam point?",
        arcsin(u),
        within=0.05,
        unit="°",
        slips=[
            (-arcsin(u), "Phases that fall toward +x send the beam to a positive angle."),
            (arcsin(-step / 180), "The spacing is not half a wavelength. Find λ = c/f first."),
        ],
        solution=f"The wavelength is c/f = {wavelength:.3f} mm, so d/λ = {gap / wavelength:.4f}. "
        f"The step is −360° · u₀ d/λ, which gives u₀ = {u:.4f}. Its arcsine is θ₀.",
    )


def first_nulls(rng: Draws) -> Problem:
    n = rng.integer(10, 30)
    spacing = rng.number(0.3, 0.5, 0.01)
    steer = rng.choice([-1, 1]) * rng.integer(12, 38)
    offset = 1 / (n * spacing)
    u = sin(steer)
    return Problem(
        f"A ship tows a uniform line of {n} hydrophones, {spacing:g} λ apart, steered to {steer}°. "
        "A second ship would go unheard in the first null on either side of the beam. At what "
        "angles are those two nulls, the smaller first?",
        [arcsin(u - offset), arcsin(u + offset)],
        within=0.05,
        unit="°",
        slips=[
            (
                [steer - arcsin(offset), steer + arcsin(offset)],
                "The nulls are evenly placed about the beam in u, not in θ.",
            )
        ],
        solution=f"The beam is at u₀ = sin θ₀ = {u:.4f}. The nulls are λ/(Nd) = {offset:.4f} to "
        f"each side, at u = {u - offset:.4f} and {u + offset:.4f}. Take their arcsines.",
    )


def ghost(rng: Draws) -> Problem:
    hertz = 10 * rng.integer(90, 240)
    wavelength = 1500 / hertz
    gap = round(rng.number(0.76, 0.96, 0.01) * wavelength, 2)
    side = rng.choice([-1, 1])
    steer = side * rng.integer(25, 60)
    period = wavelength / gap
    u = sin(steer) - side * period
    return Problem(
        f"A harbour's hydrophones lie in a line, {gap:g} m apart. They listen at {hertz} Hz, and "
        f"sound travels at 1500 m/s. A ship at {steer:+}° makes a second mark on the screen, just "
        "as strong. At what angle is this ghost?",
        arcsin(u),
        within=0.05,
        unit="°",
        slips=[(arcsin(sin(steer) - side / period), "The period in u is λ/d, not d/λ.")],
        solution=f"The wavelength is {wavelength:.4f} m, so the pattern repeats every "
        f"λ/d = {period:.4f} in u. The ship is at u = {sin(steer):.4f}. The only copy in visible "
        f"space is at u = {u:.4f}, and the ghost is at its arcsine.",
    )


def safe_spacing(rng: Draws) -> Problem:
    n = rng.integer(6, 24)
    low = rng.number(2, 6, 0.1)
    high = round(low + rng.number(0.3, 1, 0.1), 1)
    scan = rng.integer(20, 60)
    spacing = (1 - 1 / n) / (1 + sin(scan))
    return Problem(
        f"A base station has a uniform line of {n} elements. It works from {low:g} to {high:g} "
        f"GHz, and scans to ±{scan}°. Take c = 3×10⁸ m/s. What is the largest spacing that keeps "
        "the whole grating lobe out of view, skirt included?",
        spacing * 300 / high,
        within=0.05,
        unit="mm",
        safe="below",
        slips=[
            (spacing * 300 / low, "The highest frequency has the shortest wavelength: use that."),
            (300 / high / (1 + sin(scan)), "That keeps out the peak, but not the skirt."),
        ],
        solution=f"The safe spacing is d/λ = (1 − 1/{n})/(1 + sin {scan}°) = {spacing:.5f}. "
        f"Multiply by the shortest wavelength, {300 / high:.3f} mm, and round down.",
    )


def three_elements(rng: Draws) -> Problem:
    middle = rng.number(1.1, 2.5, 0.1)
    spacing = rng.number(0.15, 0.42, 0.01)
    steer = rng.integer(15, 90)
    turn = 360 * spacing
    step = turn * sin(steer)
    near = sin(turn) / (2 * pi * spacing)
    far = sin(2 * turn) / (4 * pi * spacing)
    own = 2 + middle**2
    mean = own + 4 * middle * cos(step) * near + 2 * cos(2 * step) * far
    peak = (2 + middle) ** 2
    return Problem(
        f"A beacon has three isotropic elements in a line, {spacing:g} λ apart, with the "
        f"amplitudes 1, {middle:g}, 1. It is steered to {steer}°. By the sinc sum, what is its "
        "directivity D, as a ratio?",
        peak / mean,
        within=0.003,
        slips=[
            (peak / own, "The pairs drop out only at half-wave spacing."),
            (2 * peak / (own + mean), "Each pair comes twice in the sum."),
            (peak / (own + 4 * middle * near + 2 * far), "Steering puts a cosine on each pair."),
        ],
        solution=f"The elements on their own give {own:.2f}. Neighbours differ in phase by "
        f"{step:.2f}°, and have the sinc {near:.4f}. The outer pair differ by twice that, and have "
        f"the sinc {far:.4f}. So the mean is {own:.2f} + 4 × {middle:g} × {cos(step):.4f} × "
        f"{near:.4f} + 2 × ({cos(2 * step):.4f}) × ({far:.4f}) = {mean:.4f}. D is the peak, "
        f"{2 + middle:g}² = {peak:.2f}, over that mean.",
    )


def uplink_power(rng: Draws) -> Problem:
    nx = rng.integer(16, 28)
    ny = rng.integer(16, 28)
    efficiency = rng.number(0.7, 0.9, 0.01)
    scan = rng.integer(20, 50)
    kilowatts = rng.integer(8, 60)
    directivity = pi * efficiency * nx * ny * cos(scan)
    watts = 1000 * kilowatts / directivity
    return Problem(
        f"A ground station has {nx} × {ny} elements at half-wave spacing, on a ground plane. Its "
        f"taper has η = {efficiency:g}. It must show a satellite an EIRP of {kilowatts} kW, at "
        f"{scan}° from broadside. By the aperture formula, what power must it radiate?",
        watts,
        within=0.05,
        unit="W",
        slips=[
            (watts * cos(scan), "Seen from the satellite, the area is foreshortened."),
            (watts / cos(scan), "Count the scan loss once."),
            (2 * watts, "On a ground plane, nothing goes behind."),
        ],
        solution=f"At half-wave spacing D ≈ π η N cos θ₀ = π × {efficiency:g} × {nx * ny} × "
        f"{cos(scan):.4f} = {directivity:.1f}. The power is the EIRP over D.",
    )


def quantisation_lobe(rng: Draws) -> Problem:
    bits = rng.integer(2, 4)
    settings = 2**bits
    # Few enough degrees that the lobe is in view, and a stair holds several elements.
    steer = rng.choice([-1, 1]) * rng.number(8 / 2 ** (bits - 1), 48 / settings, 0.005)
    u = (1 - settings) * sin(steer)
    level = -20 * log10(settings - 1)
    other = [arcsin((1 + settings) * sin(steer)), -20 * log10(settings + 1)]
    return Problem(
        f"A long half-wave line with {bits}-bit phase shifters is steered to {steer:+g}° on a test "
        "range. Predict its quantisation lobe with m = −1: first its angle in degrees, then its "
        "level in dB, relative to the beam.",
        [arcsin(u), level],
        within=0.05,
        slips=[
            (other, "That is the lobe with m = +1, on the beam's own side."),
            ([arcsin(u), level / 2], "The ratio is one of amplitudes: take 20 log₁₀."),
            ([(1 - settings) * steer, level], "Multiply u₀, not the angle."),
        ],
        solution=f"There are {settings} settings. The lobe is at u = (1 − {settings}) u₀ = "
        f"{u:.4f}; take its arcsine. It is 1/{settings - 1} as high as the beam; take 20 log₁₀.",
    )


def squint(rng: Draws) -> Problem:
    design = rng.number(8, 12, 0.1)
    actual = round(design + rng.choice([-1, 1]) * rng.number(0.2, 0.8, 0.05), 2)
    steer = rng.integer(20, 58)
    u = design / actual * sin(steer)
    return Problem(
        f"A radar's phase shifters are set to steer a line to {steer}° at {design:g} GHz. To dodge "
        f"a jammer it hops to {actual:g} GHz, and leaves the shifters as they were. At what angle "
        "does the beam now point?",
        arcsin(u),
        within=0.03,
        unit="°",
        slips=[
            (arcsin(actual / design * sin(steer)), "A higher frequency pulls toward broadside."),
            (steer * design / actual, "It is the sine that scales, not the angle."),
        ],
        solution=f"The phasors line up where f u = f₀ u₀. So sin θ = ({design:g}/{actual:g}) × "
        f"sin {steer}° = {u:.4f}.",
    )


LESSONS = {
    1: [beam_direction, first_nulls],
    2: [ghost, safe_spacing],
    3: [three_elements, uplink_power],
    4: [quantisation_lobe, squint],
}
