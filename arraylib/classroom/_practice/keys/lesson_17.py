import numpy as np
from scipy.special import j0, j1, spherical_jn

from ..degrees import arccos, arcsin, cos, sin
from ..functions import Function
from ..numbers import Number

_xi = np.hypot(sin(80) * cos(20) - 1, sin(80) * sin(20))
_ring_db = 20 * np.log10(abs(j0(2 * np.pi * _xi)))
_height_db = 20 * np.log10(np.sinc(3 * cos(80)))
_level_ring_db = 20 * np.log10(abs(j0(4 * np.pi * sin(20 / 2))))
_x = np.linspace(4.5, 7.5, 3001)


def _disc(radius: float, theta_deg: float) -> float:
    x = 2 * np.pi * radius * sin(theta_deg)
    return float(2 * j1(x) / x)


def _washer(inner: float, outer: float, theta_deg: float) -> float:
    hole = (inner / outer) ** 2
    return (_disc(outer, theta_deg) - hole * _disc(inner, theta_deg)) / (1 - hole)


KEYS = {
    "17.a": Number(
        2 * sin(90 / 2),
        0.01,
        slips=[
            (2, "The formula has half the angle γ."),
            (np.pi / 2, "That is the arc between the tips. Δ is the straight line."),
        ],
    ),
    "17.b": Number(
        arcsin(2.405 / (4 * np.pi)),
        0.1,
        "°",
        [
            (arcsin(1 / 4), "The first zero of J₀ is at 2.405, not at π."),
            (arcsin(2.405 / (2 * np.pi)), "X holds the radius, which is 2 λ."),
        ],
    ),
    "17.c": Number(
        arcsin(1 / 4),
        0.1,
        "°",
        [(arccos(1 / 4), "That is θ, from the z axis. The horizon is at 90°.")],
    ),
    # Earlier copies of the notebook ask this one.
    "17.1": Number(
        2,
        0.01,
        slips=[
            (1, "A disc's rings differ in size, so their patterns differ too."),
            (3, "A sphere's pattern is simple, but it does not come simply from the ring's."),
        ],
    ),
    "17.2": Number(
        _ring_db + _height_db,
        0.1,
        "dB",
        [
            (_ring_db, "That is the ring alone. Multiply by the pattern of the height."),
            (_height_db, "That is the height alone. Multiply by the pattern of the ring."),
            (_level_ring_db + _height_db, "The elevation changes ξ as well as Y."),
        ],
    ),
    "17.3": Number(
        20 * np.log10(np.abs(3 * spherical_jn(1, _x) / _x).max()),
        0.1,
        "dB",
        [
            (-13.26, "That is the hollow sphere. A ball's slices do not hold equal shares."),
            (-17.57, "That is the disc. A ball's slices shrink as 1 − t², not as its root."),
        ],
    ),
    "17.4": Number(
        np.degrees(1.029 * 0.03 / 0.2),
        0.1,
        "°",
        [
            (
                np.degrees(0.886 * 0.03 / 0.2),
                "That is a line, or a sphere. A disc has lighter ends.",
            ),
            (np.degrees(0.717 * 0.03 / 0.2), "That is a ring. This face is filled."),
            (np.degrees(1.029 * 0.03 / 0.4), "The 0.2 m is the diameter, 2a."),
            (np.degrees(1.029 * 0.03 / 0.1), "Divide λ by the diameter, and not by the radius."),
        ],
    ),
    "17.5": Function(
        _washer,
        [(0.5, 1, 10), (1, 2, 20), (0.2, 3, 5), (1.9, 2, 40)],
        0.001,
        [
            (
                lambda inner, outer, theta: _disc(outer, theta) - _disc(inner, theta),
                "Weight each disc's pattern by its area before you subtract.",
            ),
            (
                lambda inner, outer, theta: (
                    _washer(inner, outer, theta) * (1 - (inner / outer) ** 2)
                ),
                "Divide by the area of the washer, not of the whole disc.",
            ),
            (lambda *case: abs(_washer(*case)), "Keep the sign of F."),
        ],
    ),
}
