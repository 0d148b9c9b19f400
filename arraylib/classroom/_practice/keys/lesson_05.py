import numpy as np

from ..degrees import arcsin, sin
from ..formulas import dolph_reach, dolph_z
from ..functions import Function
from ..numbers import Count, Number


def _spacing(n: int, sidelobe_db: float, scan_deg: float) -> float:
    z0 = dolph_z(n, 10 ** (abs(sidelobe_db) / 20))
    return dolph_reach(z0) / (1 + sin(scan_deg))


def _fewest(scan_deg: float | None) -> int:
    """The shortest −35 dB line with a 4° beam, at its largest spacing or (None) at λ/2."""
    ratio = 10 ** (35 / 20)
    n = 4
    while True:
        z0 = dolph_z(n, ratio)
        spacing = 0.5 if scan_deg is None else _spacing(n, -35, scan_deg)
        if z0 * np.cos(np.pi * spacing * sin(2)) <= dolph_z(n, ratio / np.sqrt(2)):
            return n
        n += 1


_half_psi = np.arccos(np.cos(np.pi / 14) / dolph_z(8, 10 ** (25 / 20)))

KEYS = {
    "05.a": Number(
        20 * np.log10(0.6 / 3.4),
        0.1,
        "dB",
        [(20 * np.log10(0.6), "Divide by the height of the beam, b + 2.")],
    ),
    "05.b": Number(
        dolph_z(5, 10),
        0.005,
        slips=[
            (dolph_z(6, 10), "The degree is N − 1, which is 4."),
            (dolph_z(5, 100), "R is a ratio of amplitudes: 20 dB is 10, not 100."),
            (dolph_z(5, 20), "Turn the decibels into the ratio R first."),
        ],
    ),
    "05.c": Number(
        _spacing(10, -30, 30),
        0.01,
        "λ",
        [(1 / 1.5, "That keeps out only the grating lobe's peak. Allow for its skirt.")],
        safe="below",
    ),
    "05.1": Number(
        2 * (10 - 1) / (10 + 1),
        0.01,
        slips=[
            (2 * 99 / 101, "R is a ratio of amplitudes: 20 dB is 10, not 100."),
            (9 / 11, "The two end elements together give 2 cos ψ."),
        ],
    ),
    "05.2": Number(
        arcsin(2 * _half_psi / np.pi),
        0.1,
        "°",
        [
            (arcsin(1 / 4), "That is the uniform line's null; a taper moves it."),
            (np.degrees(_half_psi), "That is ψ/2. Turn it into a direction."),
        ],
    ),
    "05.3": Count(
        _fewest(30),
        "elements",
        [
            (_fewest(None), "That is for half-wave spacing. This scan allows more."),
            (_fewest(0), "At that spacing a grating lobe enters when the beam scans."),
        ],
    ),
    "05.4": Number(
        10 * np.log10(2) - 36,
        0.1,
        "dB",
        [(-36, "The ceiling is 2R², not R²."), (-39.01, "The factor of 2 works in your favour.")],
        safe="below",
    ),
    "05.5": Function(
        _spacing,
        [(10, -30, 0), (10, -30, 30), (4, -20, 45), (40, -50, 60)],
        0.001,
        [
            (lambda n, db, scan: _spacing(n + 1, db, scan), "The degree is N − 1."),
            (lambda n, db, scan: _spacing(n, db, np.degrees(scan)), "np.sin takes radians."),
            (lambda n, db, scan: _spacing(n, db, 0), "Divide by 1 + sin θ for the scan."),
        ],
    ),
}
