import numpy as np
from scipy.optimize import brentq

from ...._core.types import Reals
from ..degrees import arccos, arcsin, cos, sin
from ..formulas import uniform_line
from ..functions import Function
from ..numbers import Count, Number

_depth_s = 31 / 1500
_edge_hz = brentq(lambda df: uniform_line(32, 360 * df / 1500) - 10**-0.05, 1, 40)


def _contrast(offsets_hz: Reals, rho: Reals, n: int, bearing_deg: float) -> float:
    psi_deg = 360 * offsets_hz * cos(bearing_deg) / 1500
    passed = uniform_line(n, psi_deg) ** 2
    return float(n * rho @ passed / np.sqrt(len(rho)))


KEYS = {
    "19.a": Number(
        1000 * 45 * 0.5 / 1500,
        0.1,
        "ms",
        [
            (45 / 1.5, "That is at endfire. Multiply by u₀."),
            (30 * sin(60), "The bearing is from the axis, so u₀ is its cosine."),
            (45 * 0.5 / 1500, "That is in seconds."),
        ],
    ),
    "19.b": Number(
        arccos(0.5 * 600 / 500),
        0.1,
        "°",
        [
            (arccos(0.5 * 500 / 600), "A lower frequency squints toward the axis."),
            (60 * 500 / 600, "The squint scales cos β, not β."),
        ],
    ),
    "19.c": Number(
        0.443 * 1500 / (20 * 0.5),
        1,
        "Hz",
        [
            (0.443 * 1500 / 20, "That is at endfire. Divide by u₀."),
            (0.886 * 1500 / 10, "That is the whole band. Give the offset to one edge."),
            (0.443 * 1500 / 9.5, "This formula has N, not N − 1."),
        ],
    ),
    "19.d": Number(
        32 * 0.01 * np.sqrt(50 * 8),
        0.1,
        slips=[
            (32 * 0.01 * 400, "That is the rise. Divide it by the spread."),
            (0.01 * 20, "That is one hydrophone. The beam multiplies ρ by N."),
        ],
    ),
    "19.1": Number(
        1 / (8 * _depth_s),
        0.1,
        "Hz",
        [
            (1 / (4 * _depth_s), "That allows π/4 from the centre to each edge: π/2 in all."),
            (1500 / (8 * 32), "Thirty-two hydrophones span 31 spacings."),
            (1500 / 8, "That is between neighbours. The two ends differ far more."),
            (1 / (16 * _depth_s), "That is from the centre to one edge; give the whole band."),
        ],
        safe="below",
    ),
    "19.2": Number(
        arccos(cos(45) * 600 / 660),
        0.1,
        "°",
        [
            (arccos(cos(45) * 660 / 600), "A higher frequency squints to broadside."),
            (arcsin(cos(45) * 600 / 660), "That is θ. Give β, from the axis."),
            (45 * 660 / 600, "The squint scales cos β, not β."),
        ],
    ),
    "19.3": Count(
        np.ceil(150 / _edge_hz),
        "slices",
        [
            (np.floor(150 / _edge_hz), "Round up: the edges of these slices lose over 1 dB."),
            (np.ceil(300 / _edge_hz), "A slice reaches that far to each side of its centre."),
            (np.ceil(300 * 8 * _depth_s), "The π/4 rule is far stricter than 1 dB."),
        ],
    ),
    "19.4": Function(
        _contrast,
        [
            (np.array([0.0]), np.array([0.1]), 32, 0),
            (np.array([-20.0, 0, 20]), np.array([0.1, 0.1, 0.1]), 32, 0),
            (np.array([-30.0, -10, 10, 30]), np.array([0.5, 0.1, 0.1, 0.02]), 48, 60),
            (np.arange(-40.0, 41), np.linspace(0.1, 0.01, 81), 16, 20),
        ],
        0.01,
        [
            (
                lambda df, rho, n, beta: _contrast(df, rho, n, beta) * np.sqrt(len(df)),
                "That is the rise. Divide it by the spread, √K.",
            ),
            (
                lambda df, rho, n, beta: _contrast(df, rho, n, beta) / n,
                "The beam multiplies ρ by N.",
            ),
            (
                lambda df, rho, n, beta: _contrast(df, rho, n, 0),
                "That is at endfire. The power passed depends on u₀ = cos β₀.",
            ),
            (
                lambda df, rho, n, beta: _contrast(df, 0 * rho + rho.mean(), n, beta),
                "Multiply each cell's own ρ by its own P before you add.",
            ),
        ],
    ),
}
