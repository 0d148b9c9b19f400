from collections.abc import Callable

import numpy as np

from arraylib.chebyshev import beamwidth_deg, size_for_beamwidth

from ..degrees import arccos, arcsin
from ..formulas import dolph_reach, dolph_z
from ..functions import Function
from ..numbers import Count, Number


def _argument(n: int, height_db: float) -> float:
    return dolph_z(n, 10 ** (height_db / 20))


def _width_deg(cosine: float, stretch: float = np.sqrt(2)) -> float:
    return 2 * arcsin(stretch * np.arccos(cosine) / (np.pi / 2))


def _carried(a: np.ndarray, mapping: Callable[[np.ndarray, np.ndarray], np.ndarray]) -> np.ndarray:
    """The square whose pattern at (ψx, ψy) is the line's at `mapping(ψx, ψy)`."""
    places = np.arange(len(a)) - (len(a) - 1) / 2
    phases = 2 * np.pi * np.arange(len(a)) / len(a)
    samples = np.cos(mapping(phases[:, None], phases)[..., None] * places) @ a
    modes = np.cos(np.outer(places, phases)) / len(a)
    return modes @ samples @ modes.T


def _half_psi(psi_x: np.ndarray, psi_y: np.ndarray) -> np.ndarray:
    return np.arccos(np.cos(psi_x / 2) * np.cos(psi_y / 2))


def _with_rings(a: np.ndarray) -> np.ndarray:
    return _carried(a, lambda *phases: 2 * _half_psi(*phases))


_quotient = _argument(6, 25 - 20) / _argument(6, 25)
_reach = dolph_reach(_argument(16, 25))
_side = size_for_beamwidth(4, 35, scan_deg=40)
_at_half_wave = next(
    n for n in range(2, 200) if (beamwidth_deg(n, 35, scan_deg=40, phi_deg=45) or 180) <= 4
)

KEYS = {
    "07.a": Number(
        2 * arccos(1 / 2),
        0.5,
        "°",
        [
            (arccos(1 / 2), "That is half of the phase: c = cos(ψx/2) on the axis."),
            (np.hypot(90, 90), "That would be a circle. Keep the product of the cosines the same."),
            (90, "Each cosine takes half of its phase, and both count: c = cos 45° cos 45°."),
        ],
    ),
    "07.b": Number(
        1 * 1 / 0.5,
        0.01,
        "",
        [(1, "That is the weight that it has. Make the middle row a multiple of the top row.")],
    ),
    "07.c": Number(
        arcsin(0.6) - arcsin(0.4),
        0.1,
        "°",
        [(2 * arcsin(0.1), "That is at broadside. The edges are at sin θ₀ ± δ.")],
    ),
    "07.1": Number(
        [11 / 4 - 1, 11 / 8, 11 / 16],
        0.01,
        "",
        [
            ([11 / 4, 11 / 8, 11 / 16], "T₂ has a constant term too, and it lands on the centre."),
            (
                [11 / 4 - 1, 11 / 4, 11 / 4],
                "A cosine is shared by two elements; a product, by four.",
            ),
        ],
    ),
    "07.2": Number(
        _width_deg(np.sqrt(_quotient)),
        0.1,
        "°",
        [
            (_width_deg(_quotient), "On the diagonal there are two cosines: take a square root."),
            (_width_deg(_quotient, 1), "That is the width along an axis."),
            (
                _width_deg(np.sqrt(_argument(6, 20) / _argument(6, 25))),
                "The edge is 20 dB below the peak, not 20 dB above the sidelobes.",
            ),
        ],
    ),
    "07.3": Number(
        arcsin(_reach / 0.55 - 1),
        0.2,
        "°",
        [
            (arcsin(1 / 0.55 - 1), "That is where the lobe's peak arrives. Mind its flank."),
            (arcsin(_reach / 0.495 - 1), "That holds at 9 GHz only."),
        ],
        safe="below",
    ),
    "07.4": Count(
        _side,
        "elements",
        [
            (size_for_beamwidth(4, 35), "That holds at broadside only."),
            (_at_half_wave, "That is at half-wave spacing. The sector allows more."),
            (_side**2, "That is all of them; give one side."),
        ],
    ),
    "07.5": Function(
        _with_rings,
        [(np.array(a, float),) for a in ([2, 3, 2], [1, 1], [3, 5, 5, 3], [1, 1, 1, 1, 1])],
        0.001,
        [
            (
                lambda a: np.outer(a, a) / a.sum(),
                "That is the separable square. Multiply the cosines, not the patterns.",
            ),
            (lambda a: _carried(a, _half_psi), "The arccosine of c is ψ/2: double it."),
            (lambda a: _carried(a, np.hypot), "The contours of c are not quite circles."),
            (
                lambda a: _with_rings(a) / _with_rings(a).max(),
                "Leave the weights unscaled, so that each column adds up to the line's weight.",
            ),
        ],
    ),
}
