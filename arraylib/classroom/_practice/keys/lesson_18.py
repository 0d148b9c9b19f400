import numpy as np

from ...._core.types import Reals
from ..degrees import arccos, arcsin, sin
from ..formulas import uniform_line
from ..functions import Function
from ..numbers import Count, Number


def _level_db(offset: float, n: int = 17) -> float:
    """The level of n hydrophones at half a wavelength, `offset` from the peak in u."""
    return float(20 * np.log10(abs(uniform_line(n, 180 * offset))))


_fewest = next(beams for beams in range(17, 99) if _level_db(1 / (beams - 1)) > -1)


def _gaps(bearings_deg: Reals) -> Reals:
    return np.abs(np.diff(np.cos(np.radians(bearings_deg))))


def _deepest_db(n: int, bearings_deg: Reals) -> float:
    return _level_db(_gaps(bearings_deg).max() / 2, n)


KEYS = {
    "18.a": Number(
        _level_db(1 / 4, 2),
        0.05,
        "dB",
        [(_level_db(1 / 2, 2), "The gap is 0.5, and δ is half of it.")],
    ),
    "18.b": Number(
        arcsin(1 / 40),
        0.05,
        "°",
        [
            (arcsin(2 / 40), "That is the next beam. The dip is half a gap away."),
            (180 / 80, "The beams are even in u, not in angle."),
            (arccos(1 / 40), "That is its bearing. Broadside is at 90°."),
        ],
    ),
    "18.c": Number(
        10 * np.log10(16 / 18),
        0.02,
        "dB",
        [(10 * np.log10(16 / 6), "That is the gain G. Divide it by N.")],
    ),
    "18.1": Number(
        _level_db(1 / 18),
        0.05,
        "dB",
        [
            (_level_db(1 / 19), "With a beam at each end, 19 beams leave 18 gaps."),
            (_level_db(2 / 18), "That is a whole gap away, on the peak of the next beam."),
            (_level_db(sin(10) / 2), "Beams even in angle leave deep holes."),
            (_level_db(1 / 36), "The fan covers u from −1 to 1, a span of 2."),
        ],
    ),
    "18.2": Count(
        _fewest,
        "beams",
        [(_fewest - 1, "That is the number of gaps. There is one more beam.")],
    ),
    "18.3": Number(
        _level_db(1 / 19),
        0.05,
        "dB",
        [
            (_level_db(1 / 18), "That fan forms one of its beams twice."),
            (_level_db(1 / 20), "Nineteen beams can serve only 19 cells of u."),
        ],
    ),
    "18.4": Function(
        _deepest_db,
        [
            (2, np.array([0.0, 90, 180])),
            (4, np.array([0.0, 50, 80, 115, 180])),
            (17, np.linspace(0, 180, 19)),
            (5, np.array([0.0, 60, 75, 90, 110, 135, 180])),
        ],
        0.02,
        [
            (
                lambda n, beams: _level_db(_gaps(beams).mean() / 2, n),
                "These beams are not even in u. Find the widest gap.",
            ),
            (
                lambda n, beams: _level_db(_gaps(beams).min() / 2, n),
                "That is the narrowest gap. Take the gaps' sizes before their maximum.",
            ),
            (lambda n, beams: _deepest_db(n, beams) / 2, "An amplitude in decibels is 20 log₁₀."),
        ],
    ),
}
