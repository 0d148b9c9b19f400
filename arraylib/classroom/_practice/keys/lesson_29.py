import numpy as np

from ...._core.types import Reals
from ..degrees import arccos, arcsin
from ..functions import Function
from ..numbers import Number

# Measured from the notebook's data, which a key cannot read. The lesson's tests measure them again.
_THIRD_SPEED = 385.3  # m/s
_LEAD_ERRORS = np.array([11.11e-6, 2.83e-6])  # s: by hand, and calibrated

_CORNER = np.array([[0, 0], [0.1, 0], [0, 0.1]])
_FIVE = np.array([[0.3, 0.1], [0.42, 0.15], [0.25, 0.28], [0.37, 0.02], [0.33, 0.19]])


def _slowness(positions: Reals, arrivals: Reals) -> Reals:
    return -np.linalg.pinv(positions - positions.mean(axis=0)) @ (arrivals - arrivals.mean())


KEYS = {
    "29.a": Number(
        1000 / np.hypot(2.8, 1),
        1,
        "m/s",
        [
            (100 / 0.28, "That uses only the east sensor. Take the length of the whole slowness."),
            (np.hypot(2.8, 1), "That is the slowness in s/km. The speed is one over it."),
            (1 / np.hypot(2.8, 1), "That is in km/s. Give m/s."),
            (np.hypot(100 / 0.28, 1000), "Slownesses add as a vector, and speeds do not."),
        ],
    ),
    "29.b": Number(
        arccos(340 / 370),
        0.5,
        "°",
        [(arcsin(340 / 370), "That is from the vertical. Measure from the ground.")],
    ),
    "29.c": Number(
        360 * 8000 * 11e-6, 0.5, "°", [(8000 * 11e-6, "That is in cycles, of 360° each.")]
    ),
    "29.1": Number(
        np.degrees(np.arctan2(-2.4, -1)),
        0.5,
        "°",
        [
            (np.degrees(np.arctan2(2.4, 1)), "That is where the wave is going. Point back."),
            (np.degrees(np.arctan2(-1, -2.4)), "Measure clockwise from north, not from east."),
        ],
        period=360,
    ),
    "29.2": Number(
        arccos(340 / _THIRD_SPEED),
        1,
        "°",
        [
            (arccos(340 / 370), "That is the first burst. Look at 815 s."),
            (arcsin(340 / _THIRD_SPEED), "Measure from the ground."),
        ],
    ),
    "29.3": Number(
        10 / (360 * _LEAD_ERRORS) / 1000,
        0.2,
        "kHz",
        [
            (10 / (360 * _LEAD_ERRORS), "That is in Hz. Give kHz."),
            (10 / (2 * np.pi * _LEAD_ERRORS) / 1000, "2πfτ is in radians, and the limit is 10°."),
        ],
    ),
    "29.4": Function(
        _slowness,
        [
            (_CORNER, np.array([0, -0.2, -0.15])),
            (_CORNER, np.array([7, 7.28, 6.9])),
            (_FIVE, np.array([52.01, 52.15, 51.48, 52.29, 51.83])),
        ],
        0.001,
        [
            (lambda p, t: -_slowness(p, t), "A larger lead is an earlier arrival: mind the sign."),
            (lambda p, t: -np.linalg.pinv(p) @ t, "The clock's start is a third unknown."),
            (
                lambda p, t: -np.linalg.pinv(p - p[0]) @ (t - t[0]),
                "That takes sensor 0's time as exact. Fit the clock's start as a third unknown.",
            ),
        ],
    ),
}
