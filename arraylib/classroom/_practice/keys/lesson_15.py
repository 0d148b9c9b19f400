import numpy as np

from ..degrees import arccos, arcsin, cos, sin
from ..functions import Function
from ..numbers import Number

_reach = 1450 / 900 - 1


def _limit(speeds: np.ndarray, frequencies: np.ndarray, bearings_deg: np.ndarray) -> float:
    farthest = np.abs(np.cos(np.radians(bearings_deg))).max()
    return float(speeds.min() / (frequencies.max() * (1 + farthest)))


KEYS = {
    "15.a": Number(
        0.75 * 1000 / 1450,
        0.002,
        "λ",
        [
            (0.75 * 1000 / 1500, "That is at 1500 m/s. The wavelength is c/f, with the true c."),
            (1450 / (0.75 * 1000), "That is λ/d; turn it over."),
        ],
    ),
    "15.b": Number(
        1000 * 330 / (2 * 4000),
        0.5,
        "mm",
        [
            (
                1000 * 350 / (2 * 4000),
                "The danger is the shortest wavelength, so the lowest speed.",
            ),
            (1000 * 340 / (2 * 4000), "That is for the average speed. Take the worst."),
            (1000 * 330 / 4000, "That is a whole wavelength. The beam must reach the axis."),
            (330 / (2 * 4000), "That is in metres; give millimetres."),
        ],
        safe="below",
    ),
    "15.c": Number(
        arccos(0.5 * 1550 / 1500),
        0.1,
        "°",
        [
            (arccos(0.5 * 1500 / 1550), "The ratio of speeds is upside down."),
            (60 * 1550 / 1500, "The speed scales the cosine, not the angle."),
        ],
    ),
    "15.1": Number(
        1450 / (2 * 750),
        0.01,
        "m",
        [
            (1500 / (2 * 750), "That is half the nominal wavelength. The water may be slower."),
            (1550 / (2 * 750), "The danger is the shortest wavelength, so the lowest speed."),
            (1450 / 750, "That is enough at broadside only. The beam must reach the axis."),
        ],
        safe="below",
    ),
    "15.2": Number(
        arccos(_reach),
        0.1,
        "°",
        [
            (arcsin(_reach), "That is θ, from broadside; β runs from the axis."),
            (arccos(1500 / 900 - 1), "Design for the slowest water."),
        ],
        safe="above",
    ),
    "15.3": Number(
        arccos(cos(30) * 1450 / 1500),
        0.1,
        "°",
        [
            (arccos(cos(30) * 1500 / 1450), "The ratio of speeds is upside down."),
            (arcsin(sin(30) * 1450 / 1500), "β runs from the axis: use its cosine."),
        ],
    ),
    "15.4": Function(
        _limit,
        [
            (np.array([1500]), np.array([1000]), np.array([0])),
            (np.array([1500, 1450, 1550]), np.array([500, 800]), np.array([0, 90])),
            (np.array([1480, 1520]), np.array([2000, 1200]), np.array([90, 60, 75])),
            (np.array([1540, 1470]), np.array([300, 600, 450]), np.array([70, 100, 150])),
        ],
        0.001,
        [
            (
                lambda c, f, beta: _limit(c.max(keepdims=True), f, beta),
                "The slowest water has the shortest waves.",
            ),
            (
                lambda c, f, beta: _limit(c, f.min(keepdims=True), beta),
                "The highest frequency has the shortest waves.",
            ),
            (
                lambda c, f, beta: _limit(c, f, 0 * beta),
                "That is for a beam on the axis. These bearings allow more.",
            ),
            (
                lambda c, f, beta: _limit(c, f, beta.min(keepdims=True)),
                "A beam astern has an image too: take the largest size of cos β.",
            ),
        ],
    ),
}
