import numpy as np

from arraylib.chebyshev import beamwidth_deg

from ..degrees import cos, sin
from ..formulas import chebyshev, dolph_z
from ..functions import Function
from ..numbers import Count, Number

_middle = 6 * cos(45) - 4 * cos(45)
_outer = 2 * cos(45)
_ratio = 10 ** (25 / 20)


def _fewest(width_deg: float) -> int:
    return next(n for n in range(2, 200) if (beamwidth_deg(n, 30) or 180) <= width_deg)


def _line_db(weights: np.ndarray, sine: float) -> float:
    phasors = np.exp(1j * np.pi * sine * np.arange(len(weights)))
    return 20 * np.log10(abs(weights @ phasors) / weights.sum())


def _panel_db(a: np.ndarray, b: np.ndarray, theta_deg: float, phi_deg: float) -> float:
    uv = sin(theta_deg) * np.exp(1j * np.radians(phi_deg))
    return _line_db(a, uv.real) + _line_db(b, uv.imag)


KEYS = {
    "06.a": Number(
        20 * np.log10(2 / 28),
        0.1,
        "dB",
        [
            (20 * np.log10(2), "That is |F| itself. Divide by the peak first."),
            (20 * np.log10(1 / 11), "The two brackets are multiplied, not added."),
        ],
    ),
    "06.b": Number(
        -46 / 2,
        0.5,
        "dB",
        [
            (-46, "That would put the cross at −46 dB. In the quarters both lines help."),
            (-46 * 2, "The two lines' decibels add up to the quarters' level."),
            (-46 + 20 * np.log10(2), "The amplitudes multiply, so the decibels add."),
        ],
    ),
    "06.c": Count(
        4 * 3,
        "terms",
        [
            (8 * 5 / 4, "The middle row, q = 0, belongs to the quadrant whole."),
            (4 * 2, "Count the middle row, q = 0, too."),
            (5 * 3, "An even side has no place 0."),
        ],
    ),
    "06.d": Number(
        10 * np.log10(np.pi * 20 * 8),
        0.2,
        "dBi",
        [
            (
                10 * np.log10(np.pi / 2 * 20 * 8),
                "That is for elements that radiate both ways. A ground plane adds 3 dB.",
            ),
            (10 * np.log10(20 * 8), "That is the bare product. Include the factor π."),
        ],
    ),
    "06.1": Number(
        20 * np.log10((_middle + _outer) / 22),
        0.1,
        "dB",
        [
            (
                20 * np.log10((2 * _middle + _outer) / 32),
                "The middle row has no mirror image: count it once.",
            ),
            (20 * np.log10((_middle + _outer) / 12), "The peak is the sum of the weights."),
        ],
    ),
    "06.2": Number(
        [-25, -60],
        0.5,
        "dB",
        [
            ([-35, -60], "The highest sidelobe is on the higher pair of arms."),
            ([-25, -50], "In the quarters, one factor is 25 dB down and the other 35 dB."),
            ([-25, -35], "In the quarters both factors are down, and their decibels add."),
        ],
    ),
    "06.3": Number(
        -20 * np.log10(4 * _ratio**3 - 3 * _ratio),
        0.2,
        "dB",
        [
            (-75, "The decibels grow faster than the degree. Evaluate T₁₅ at z₀."),
            (
                -20 * np.log10(chebyshev(16, dolph_z(7, _ratio))),
                "The degree is one less than the number of elements.",
            ),
        ],
    ),
    "06.4": Count(
        [_fewest(4), _fewest(15)],
        "elements",
        [
            ([_fewest(15), _fewest(4)], "The narrow beam needs the long side."),
            (
                np.ceil(0.886 / (0.5 * np.radians([4, 15]))),
                "That rule is for equal weights. A taper widens the beam.",
            ),
        ],
    ),
    "06.5": Function(
        _panel_db,
        [
            (np.array([1.0, 2, 1]), np.array([2.0, 3, 2]), 30, 0),
            (np.array([1.0, 2, 1]), np.array([2.0, 3, 2]), 30, 90),
            (np.array([1.0, 2, 1]), np.array([2.0, 3, 2]), 50, 45),
            (np.array([3.0, 5, 5, 3]), np.ones(7), 70, 160),
        ],
        0.01,
        [
            (
                lambda a, b, *angles: _panel_db(b, a, *angles),
                "The weights a run along x, and go with u = sin θ cos φ.",
            ),
            (lambda *case: _panel_db(*case) / 2, "F is an amplitude: take 20 log₁₀."),
            (
                lambda a, b, *angles: _panel_db(a, b, *angles) + 20 * np.log10(a.sum() * b.sum()),
                "Divide by the peak, which is the sum of all the weights.",
            ),
            (lambda a, b, *angles: _panel_db(a, b, *np.degrees(angles)), "np.sin takes radians."),
        ],
    ),
}
