import numpy as np

from ..degrees import arccos, cos, sin
from ..functions import Function
from ..numbers import Count, Number

_true_deg = arccos(-1 / (1 + 10 / 1500))
_u = cos(12)
_shift = 1 - 1 / (1 + 10 / 1500)


def _true_bearing(delay_s: float, spacing: float, speed: float) -> float:
    return arccos(1500 * delay_s / (spacing - speed * delay_s))


KEYS = {
    "20.a": Number(
        1.5e6 / (1500 + 15),
        1,
        "µs",
        [
            (1.5e6 / 1485, "That is from astern. Here the hydrophone comes to meet the wave."),
            (1.5e6 / 1500, "That is at rest."),
            (1.5 / 1515, "Give it in microseconds."),
        ],
    ),
    "20.b": Number(
        arccos(0.5 / 1.005),
        0.02,
        "°",
        [
            (arccos(0.5 / 0.995), "That corrects a report. Here the true bearing is given."),
            (arccos(0.5 / 1.01), "The denominator holds μu, not μ."),
        ],
    ),
    "20.c": Number(
        np.degrees(np.sqrt(2 * 3 / 1500)),
        0.1,
        "°",
        [(np.degrees(np.sqrt(3 / 1500)), "There is a 2 under the root.")],
    ),
    "20.1": Number(
        _true_deg,
        0.02,
        "°",
        [
            (180, "That is the report. From dead astern the delay would be longer than d/c."),
            (180 - _true_deg, "That is the error. Give the bearing from dead ahead."),
            (360 - _true_deg, "A line cannot tell port from starboard: give it below 180°."),
            (180 - np.degrees(10 / 1500), "V/c is about the error in cos β, not in β."),
            (
                arccos(10 / 1500 - 1),
                "Nearly. The hydrophone runs from the wave at V |cos β|, not at V.",
            ),
        ],
    ),
    "20.2": Number(
        arccos(_u / (1 - 0.01 * _u)),
        0.05,
        "°",
        [
            (
                arccos(_u / (1 + 0.01 * _u)),
                "That applies the bias again. The truth is nearer the bow than the report.",
            ),
            (
                12 - np.degrees(0.01 * _u**2 / sin(12)),
                "That is the approximate rule, which fails so near the axis.",
            ),
            (arccos(_u / (1 - _u / 150)), "The speed is now 15 m/s."),
        ],
    ),
    "20.3": Count(
        np.ceil(0.886 / _shift),
        "hydrophones",
        [
            (np.ceil(2 * 0.886 / _shift), "Half power is half a beamwidth from the peak."),
            (np.ceil(0.443 / _shift), "The line is N/2 wavelengths long."),
        ],
        within=1,
    ),
    "20.4": Function(
        _true_bearing,
        [(0.0005, 1.5, 0), (0.0005, 1.5, 15), (-0.0004, 1, 10), (-0.00067, 1, 12)],
        0.01,
        [
            (
                lambda tau, d, speed: _true_bearing(tau, d, 0),
                "That is the measured bearing. The rear hydrophone has moved by Vτ.",
            ),
            (
                lambda tau, d, speed: _true_bearing(tau, d, -speed),
                "The motion shortens the hypotenuse, to d − Vτ.",
            ),
            (lambda *case: np.radians(_true_bearing(*case)), "Give it in degrees."),
        ],
    ),
}
