import numpy as np

from ..degrees import arcsin, cos, sin
from ..functions import Function
from ..numbers import Number

_reach = 1 + sin(40)
_period = 1 / 0.74


def _nearest(dx: float, dy: float, theta_deg: float, phi_deg: float) -> float:
    return _nearest_of(0.5, dx, dy, theta_deg, phi_deg)


def _nearest_of(shift: float, dx: float, dy: float, theta_deg: float, phi_deg: float) -> float:
    """The nearest copy when every second row is shifted by this fraction of dx."""
    beam = sin(theta_deg) * np.exp(1j * np.radians(phi_deg))
    p, q = np.mgrid[-4:5, -4:5]
    copies = beam + p / dx + 1j * (q - shift * p) / dy
    return float(np.abs(copies[(p != 0) | (q != 0)]).min())


KEYS = {
    "02.a": Number(
        arcsin(1 / 3),
        0.1,
        "°",
        [
            (arcsin(1 / 6), "That is a null. The extra path must be a whole λ."),
            (1 / 3, "That is the sine. Turn it into an angle."),
        ],
    ),
    "02.b": Number(
        0.1 - 2 / 2.5,
        0.01,
        slips=[
            (0.1 - 2 * 2.5, "The period in u is λ/d, not d/λ."),
            (0.1 - 1 / 2.5, "That is m = −1. Go one period farther."),
            (-2 / 2.5, "Count the periods from the beam, at u₀."),
        ],
    ),
    "02.c": Number(
        1 / (1 + sin(60)),
        0.01,
        "λ",
        [(1 / 1.5, "θ runs from broadside: use its sine.")],
        safe="below",
    ),
    "02.d": Number(
        [0.5 * cos(120), 0.5 * sin(120)],
        0.01,
        slips=[([-np.sqrt(3) / 4, 0.75], "The distance from the centre is sin θ, not cos θ.")],
    ),
    "02.e": Number(
        2 / np.sqrt(3) / 0.8,
        0.01,
        slips=[
            (1 / 0.8, "That is for a square lattice."),
            (2 / np.sqrt(3) * 0.8, "Divide by the spacing: wider spacings bring the copies in."),
        ],
    ),
    "02.1": Number(
        arcsin(0.5 - 1.25),
        0.1,
        "°",
        [
            (arcsin(0.5 - 0.8), "The period in u is λ/d, not d/λ."),
            (0.5 - 1.25, "That is u. Turn it into an angle."),
        ],
    ),
    "02.2": Number(
        30 * 11 / 12 / _reach,
        0.1,
        "mm",
        [
            (30 / _reach, "That puts the lobe's peak on the horizon. Allow for the skirt."),
            (37.5 * 11 / 12 / _reach, "The highest frequency is the dangerous one."),
            (100 / 3 * 11 / 12 / _reach, "It must hold at the top of the band, not its middle."),
        ],
        safe="below",
    ),
    "02.3": Number(
        arcsin((_period - np.sqrt(2 - _period**2)) / np.sqrt(2)),
        0.1,
        "°",
        [
            (arcsin(_period - 1), "That is the limit along an axis."),
            (
                arcsin((_period - np.sqrt(2 - _period**2)) / 2),
                "That takes u₀ for sin θ₀. On the diagonal, sin θ₀ is √2 times u₀.",
            ),
            (
                arcsin(np.sqrt(2) * _period - 1),
                "That is the diagonal copy. The two beside it arrive sooner.",
            ),
        ],
    ),
    "02.4": Number(
        np.hypot(1 / 0.8, 1 / 1.2),
        0.01,
        slips=[
            (1 / 0.8, "There the shifted rows are in antiphase with the others, and cancel them."),
            (1 / 0.6, "That is a copy, but another is nearer."),
            (2 / np.sqrt(3) / 0.8, "The 1.155 is for equilateral triangles, and these are not."),
        ],
    ),
    "02.5": Function(
        _nearest,
        [
            (0.8, 0.6, 0, 0),
            (0.9, 0.9, 0, 0),
            (0.7, 0.6, 40, 0),
            (0.7, 0.5, 50, 90),
            (1, 0.4, 60, 200),
        ],
        0.001,
        [
            (
                lambda *case: _nearest_of(0, *case),
                "That is a rectangular lattice: v needs its p/2.",
            ),
            (
                lambda dx, dy, theta, phi: sin(theta),
                "That is the beam itself. Leave out p = q = 0.",
            ),
            (lambda dx, dy, *_: _nearest(dx, dy, 0, 0), "Steering adds (u₀, v₀) to every copy."),
            (
                lambda dx, dy, theta, phi: _nearest(dx, dy, *np.degrees([theta, phi])),
                "np.sin takes radians.",
            ),
        ],
    ),
}
