"""Lessons 9 to 14: uneven and random lines, faults, noise and errors."""

from math import ceil, exp, log, log10, pi, radians

from ..degrees import arccos, cos, sin
from ..draws import Draws
from ..formulas import chebyshev
from ..problem import Problem


def best_even_line(rng: Draws) -> Problem:
    n = rng.integer(9, 18)
    spacing = rng.number(0.5, 0.75, 0.01)
    edge = rng.number(0.12, 0.2, 0.005)
    scale = 1 / cos(180 * spacing * edge)
    ratio = chebyshev(n - 1, scale)
    return Problem(
        f"A hull carries {n} hydrophones in a line, evenly spaced {spacing:g} λ apart. The beam "
        f"may reach out to u_s = {edge:g}. Without solving a program, find the lowest sidelobe "
        "level, 20 log₁₀ ρ, that any weights can give.",
        -20 * log10(ratio),
        within=0.05,
        unit="dB",
        slips=[(-20 * log10(chebyshev(n, scale)), "The degree is one less than the elements.")],
        solution="On an even line the minimax weights are Dolph's. His pattern comes down to the "
        f"sidelobe level at u_s if z₀ = 1/cos(π d u_s) = {scale:.5f}. Then "
        f"1/ρ = cosh({n - 1} arccosh z₀) = {ratio:.3f}.",
    )


def two_active_points(rng: Draws) -> Problem:
    x = rng.number(0.3, 0.48, 0.005)
    edge = rng.number(0.25, 0.7, 0.005)
    near = 2 * (1 - cos(360 * x * edge))
    far = 2 * (1 - cos(360 * x))
    weight = 2 / (near + far)
    rho = 1 - near * weight
    return Problem(
        f"A hearing aid has three microphones, at 0 and ±{x:g} λ. The outer two have the weight w, "
        f"and the middle one has 1 − 2w. The beam may reach out to u_s = {edge:g}. Find the "
        "minimax w, and then its ρ.",
        [weight, rho],
        within=0.002,
        slips=[([2 * weight, rho], "That is the pair's share. Each microphone has half of it.")],
        solution="F = 1 − 2w + 2w cos(2π x u) falls all the way from u_s to 1, so only the ends "
        f"matter. The ceiling gives 1 − {near:.4f} w = ρ, and the floor gives 1 − {far:.4f} w = "
        "−ρ. Add the two equations to find w.",
    )


def grid_step(rng: Draws) -> Problem:
    low = rng.number(1.5, 4, 0.1)
    high = round(low + rng.number(0.2, 0.9, 0.1), 1)
    edge = rng.number(0.05, 0.15, 0.01)
    scan = rng.integer(5, 35)
    wavelength = 1500 / high
    period = 1 + edge + sin(scan)
    return Problem(
        f"A boom of hydrophones is laid out on Fuchs' grid. It listens from {low:g} to {high:g} "
        f"kHz, with u_s = {edge:g}, and is steered within ±{scan}°. Sound travels at 1500 m/s. "
        "What step leaves just enough room for the flank of the grating lobe?",
        wavelength / period,
        within=0.3,
        unit="mm",
        slips=[
            (wavelength / (1 + edge), "That step leaves no room to steer."),
            (1500 / low / period, "Take the shortest wavelength."),
            (wavelength / (1 + sin(scan)), "The grating lobe's flank reaches u_s from its peak."),
        ],
        solution=f"The shortest wavelength is {wavelength:.2f} mm. The grating lobe must be "
        f"1 + u_s + sin {scan}° = {period:.4f} from the beam, and that distance is λ/d.",
    )


def lever(rng: Draws) -> Problem:
    edge = rng.number(0.05, 0.2, 0.01)
    u = rng.number(0.22, 0.48, 0.01)
    multiplier = rng.choice([-1, 1]) * rng.number(0.12, 0.45, 0.01)
    twin = 1 + edge - u
    part = multiplier * u / (u + twin)
    return Problem(
        f"A row of radio telescopes stands on the grid for u_s = {edge:g}. Its best pattern has an "
        f"active point at u = {u:g}. That point and its twin have the multiplier {multiplier:g} "
        "between them. Where is the twin, and how much of the multiplier must it take for the "
        "forces on the positions to balance?",
        [twin, part],
        within=0.001,
        slips=[
            ([twin, multiplier - part], "As on a lever, the longer arm takes the smaller part."),
            ([twin, multiplier / 2], "It is multiplier times u that must be equal for the two."),
        ],
        solution=f"The twin is the mirror image, u′ = 1 + u_s − u = {twin:.2f}. The two have "
        f"opposite sines, so multiplier times arm must be equal. The twin takes u/(u + u′) = "
        f"{u / (u + twin):.4f} of the whole.",
    )


def buoys_needed(rng: Draws) -> Problem:
    length = 10 * rng.integer(30, 200)
    level = rng.number(13, 22, 0.1)
    percent = rng.choice([80, 90, 95])

    def margin(tries: int) -> float:
        return -log(1 - (percent / 100) ** (1 / tries))

    gain = 10 ** (level / 10)
    needed = margin(2 * length) * gain
    return Problem(
        f"An aircraft drops buoys at random along a line {length} λ long. In {percent}% of drops, "
        f"no peak of the floor may be above −{level:g} dB. By the rule of thumb, with two tries in "
        "each lobe, what is the fewest buoys that will do?",
        ceil(needed),
        within=0,
        slips=[
            (ceil(gain), "That puts the mean floor there. The highest peak is t times as strong."),
            (ceil(margin(length) * gain), "Count two tries in each lobe: M = 2L/λ."),
        ],
        solution=f"There are M = {2 * length} tries, so t = −ln(1 − Q^(1/M)) = "
        f"{margin(2 * length):.4f}. The level t/N must be at most 1/{gain:.3f}. So "
        f"N ≥ {needed:.2f}; round up.",
    )


def scattered_mean(rng: Draws) -> Problem:
    n = rng.integer(8, 40)
    spread = rng.number(2, 5, 0.1)
    bearing = rng.number(86, 88.5, 0.1)
    k = 2 * pi * cos(bearing)
    filled = exp(-((k * spread) ** 2))
    return Problem(
        f"The tide scatters {n} buoys along a line. Their positions are independent and Gaussian, "
        f"with the standard deviation σ = {spread:g} λ. The beam is at broadside. What is the mean "
        f"of the power pattern P at the bearing β = {bearing:g}°, in decibels?",
        10 * log10(1 / n + (1 - 1 / n) * filled),
        within=0.02,
        unit="dB",
        slips=[
            (10 * log10(filled), "The filled aperture's pattern stands on the floor, 1/N."),
            (10 * log10(1 / n + (1 - 1 / n) * filled**0.5), "A cross term has the mean |Φ|²."),
        ],
        solution=f"With u = cos β, kσ = 2π u σ/λ = {k * spread:.4f}. So |Φ|² = exp(−k²σ²) = "
        f"{filled:.5f}. The mean is 1/{n} + (1 − 1/{n}) |Φ|²; take 10 log₁₀.",
    )


def weak_board(rng: Draws) -> Problem:
    boards = rng.integer(3, 6)
    n = boards * rng.integer(8, 16)
    gain = rng.number(0.1, 0.7, 0.01)
    ship = rng.integer(30, 100)
    u = cos(ship) - 2 / boards
    ratio = (1 - gain) / (boards - 1 + gain)
    return Problem(
        f"The {n} sensors of a half-wave line are wired in turn to {boards} amplifier boards. One "
        f"board passes only g = {gain:g} of the amplitude. A ship is at the bearing β = {ship}°. "
        "Predict the nearest ghost at a larger bearing: first that bearing in degrees, then its "
        "level in dB, relative to the ship.",
        [arccos(u), 20 * log10(ratio)],
        within=0.1,
        slips=[
            ([arccos(u), 10 * log10(ratio)], "The ratio is one of amplitudes: take 20 log₁₀."),
            ([arccos(u), 20 * log10((1 - gain) / boards)], "The fault has lowered the beam too."),
        ],
        solution=f"Ghosts are λ/(pd) = 2/{boards} apart in u. A larger bearing has a smaller u, so "
        f"this one is at cos {ship}° − 2/{boards} = {u:.4f}. Its height is (1 − g)/(p − 1 + g) = "
        f"{ratio:.4f} of the ship's.",
    )


def gain_after_fault(rng: Draws) -> Problem:
    period = rng.integer(2, 5)
    weak = rng.integer(4, 24)
    gain = rng.number(0.05, 0.6, 0.01)
    n = period * weak
    signal = n - weak + weak * gain
    noise = n - weak + weak * gain**2
    return Problem(
        f"Water has got into a cable, and one in every {period} of a line's {n} channels passes "
        f"only g = {gain:g} of the amplitude. The noise is white, and enters ahead of the fault. "
        "What is the array gain G, as a ratio?",
        signal**2 / noise,
        within=0.05,
        slips=[(signal**2 / n, "The weak channels pass less noise, too.")],
        solution=f"There are {n - weak} weights of 1, and {weak} of {gain:g}. They add up to "
        f"{signal:.2f}, and their squares to {noise:.4f}. G is the first sum squared, over the "
        "second.",
    )


def steered_pair(rng: Draws) -> Problem:
    gap = rng.number(0.5, 1.2, 0.01)
    hertz = 10 * rng.integer(25, 55)
    bearing = rng.integer(0, 70)
    turn = 360 * gap * hertz / 1500
    correlation = sin(turn) / radians(turn)
    phase = turn * cos(bearing)
    return Problem(
        f"Two hydrophones hang {gap:g} m apart, in isotropic noise. They listen for a whale's call "
        f"of {hertz} Hz, with equal amplitudes, steered to the bearing β = {bearing}° from their "
        "axis. Sound travels at 1500 m/s. What is the array gain G, as a ratio?",
        2 / (1 + correlation * cos(phase)),
        within=0.002,
        slips=[
            (2 / (1 + correlation), "Steering multiplies the correlation by a cosine."),
            (2, "That is the gain in white noise. These noises are correlated."),
        ],
        solution=f"X = 2π r/λ = {radians(turn):.4f}, so C = sin X/X = {correlation:.4f}. The "
        f"steering phase is ψ = X cos β = {phase:.2f}°. Then G = 4/(2 + 2C cos ψ).",
    )


def square_of_four(rng: Draws) -> Problem:
    side = rng.number(0.6, 1.6, 0.01)
    hertz = 10 * rng.integer(40, 80)
    turn = 360 * side * hertz / 1500
    along = sin(turn) / radians(turn)
    across = sin(turn * 2**0.5) / radians(turn * 2**0.5)
    return Problem(
        f"Four hydrophones sit at the corners of a square frame, of side {side:g} m. They are "
        f"added with equal weights, to hear a tone of {hertz} Hz that arrives square to the frame. "
        "The noise is isotropic, and sound travels at 1500 m/s. What is the array gain G, as a "
        "ratio?",
        4 / (1 + 2 * along + across),
        within=0.01,
        slips=[
            (4 / (1 + 3 * along), "Two of the pairs lie along a diagonal, and are farther apart."),
            (8 / (2 + 2 * along + across), "Each pair comes twice in the double sum."),
        ],
        solution=f"A side has X = {radians(turn):.4f} and C = {along:.4f}. A diagonal is √2 times "
        f"as long, and has C = {across:.4f}. Of the 16 terms, 4 pair a sensor with itself, 8 lie "
        f"along a side and 4 along a diagonal. They add up to {4 + 8 * along + 4 * across:.4f}, "
        "and |F|² = 16.",
    )


def error_floor(rng: Draws) -> Problem:
    n = rng.integer(24, 96)
    gain = round(n * rng.number(0.65, 0.9, 0.01), 1)
    decibels = rng.number(0.2, 0.8, 0.05)
    phase = rng.number(2, 9, 0.5)
    spread = 10 ** (decibels / 20) - 1
    variance = spread**2 + radians(phase) ** 2
    return Problem(
        f"A tapered line of {n} sensors has the array gain G = {gain:g} in white noise. The "
        f"factory's sensors have errors of {decibels:g} dB in gain and {phase:g}° in phase "
        "(standard deviations). By the rule for small errors, where is the floor, relative to the "
        "error-free beam?",
        10 * log10(variance / gain),
        within=0.03,
        unit="dB",
        slips=[
            (10 * log10(variance / n), "A taper raises the floor: divide by G, not N."),
            (10 * log10((spread**2 + phase**2) / gain), "The phase error must be in radians."),
            (10 * log10((spread + radians(phase)) ** 2 / gain), "Add the squares of the errors."),
        ],
        solution=f"The gain error is 10^({decibels:g}/20) − 1 = {spread:.5f}, and the phase error "
        f"is {radians(phase):.5f} radians. Their squares add up to V = {variance:.6f}. The floor "
        "is V/G, a ratio of powers.",
    )


LESSONS = {
    9: [best_even_line, two_active_points],
    10: [grid_step, lever],
    11: [buoys_needed, scattered_mean],
    12: [weak_board, gain_after_fault],
    13: [steered_pair, square_of_four],
    14: [error_floor],
}
