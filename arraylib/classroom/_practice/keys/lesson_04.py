import numpy as np

from ..degrees import arcsin, sin
from ..functions import Function
from ..numbers import Count, Number

_band_mhz = 0.886 * 300 / (3 * sin(60))
_stretch = 10 / np.sqrt(10**2 - 6.56**2)  # λg/λ at 10 GHz
_extra_turns = 5 * (np.sqrt(10.3**2 - 6.56**2) * _stretch / 10 - 1)


def _level(n: int, wanted_u: float, path_u: float, bits: int) -> float:
    """|F|/N toward `path_u`, with the phases for `wanted_u` rounded to these bits."""
    x = 0.5 * np.arange(n)
    turns = x * path_u - np.round(x * wanted_u * 2**bits) / 2**bits
    return float(abs(np.exp(2j * np.pi * turns).mean()))


def _toward_target(n: int, steer_deg: float, bits: int, ratio: float) -> float:
    u0 = sin(steer_deg)
    return _level(n, u0, u0 * ratio, bits)


def _reset_for_the_frequency(n: int, steer_deg: float, bits: int, ratio: float) -> float:
    u = sin(steer_deg) * ratio
    return _level(n, u, u, bits)


KEYS = {
    "04.a": Number(
        45 * round(-160 / 45) + 160,
        0.5,
        "°",
        [
            (160 - 135, "The setting −180° is nearer than −135°."),
            (-180, "That is the setting. Take away the wanted phase."),
        ],
        period=360,
    ),
    "04.b": Number(
        [(1 - 2**3) * 0.1, (1 + 2**3) * 0.1],
        0.01,
        slips=[
            ([-0.8, 0.8], "The lobes are 2ᵖu₀ from the beam, not from broadside."),
            ([-0.5, 0.7], "Three bits give 2³ = 8 settings, not 6."),
        ],
    ),
    "04.c": Number(
        arcsin(sin(50) / 0.95),
        0.1,
        "°",
        [
            (arcsin(sin(50) * 0.95), "The factor is f₀/f, not f/f₀."),
            (50 / 0.95, "Scale the sine, not the angle."),
        ],
    ),
    "04.d": Number(
        0.886 * 1500 / (2 * 0.5),
        10,
        "Hz",
        [
            (1500, "For half power, keep the factor 0.886."),
            (0.886 * 1500 / (2 * sin(60)), "θ₀ runs from broadside: the extra path is L sin θ₀."),
        ],
    ),
    "04.1": Number(
        -20 * np.log10(2**4 - 1),
        0.1,
        "dB",
        [
            (-20 * np.log10(2**4), "Four bits is right, but the ratio is 2ᵖ − 1, not 2ᵖ."),
            (-20 * np.log10(2**4 + 1), "That is the weaker lobe, on the beam's own side."),
            (-20 * np.log10(31.6 / 2), "Compare the sines of the angles, not the angles."),
        ],
    ),
    "04.2": Number(
        _band_mhz,
        0.5,
        "MHz",
        [
            (_band_mhz / 2, "The band runs to both sides of the carrier."),
            (_band_mhz / 0.886, "For half power, keep the factor 0.886."),
            (_band_mhz * sin(60) / 0.5, "θ₀ runs from broadside: the extra path is L sin θ₀."),
        ],
    ),
    "04.3": Count(
        np.ceil(750 / _band_mhz),
        "sections",
        [
            (np.floor(750 / _band_mhz), "Round up: these sections are just too long."),
            (np.ceil(375 / _band_mhz), "Both bandwidths are full widths; do not halve one."),
        ],
    ),
    "04.4": Number(
        arcsin(300 / 10.3 / 15 * _extra_turns),
        0.1,
        "°",
        [
            (arcsin(2 * _extra_turns), "The wavelength in air has changed too."),
            (arcsin(10 * _stretch**2 * 0.03), "That is the rule for small changes of f."),
            (arcsin(300 / 10.3 / 15 * 5 * 0.03), "That is a cable; a guide has a cut-off."),
        ],
    ),
    "04.5": Number(
        1 / (1.2 + sin(60)),
        0.005,
        "λ",
        [
            (1 / (1 + sin(60)), "That keeps out the grating lobe; blindness comes sooner."),
            (1 / (1.2 + sin(50)), "That is blind at 50° itself; add the margin."),
        ],
        safe="below",
    ),
    "04.6": Function(
        _toward_target,
        [(2, 20, 2, 1), (8, 25, 3, 1), (16, 40, 2, 1.05), (32, -50, 3, 0.98), (20, 35, 2, 1.08)],
        0.001,
        [
            (lambda n, *rest: n * _toward_target(n, *rest), "Divide by N, so that the best is 1."),
            (
                lambda n, steer, bits, ratio: _toward_target(n, steer, 30, ratio),
                "That is for exact phases. Round each shifter to its nearest setting.",
            ),
            (
                lambda n, steer, bits, ratio: _toward_target(n, steer, bits, 1),
                "That is the level at f₀. The path's phase grows with the frequency.",
            ),
            (_reset_for_the_frequency, "The shifters keep the phases that they had at f₀."),
        ],
    ),
}
