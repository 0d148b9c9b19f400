import numpy as np
from scipy.optimize import brentq

from arraylib import Array, amplitude_db, linear, nulls

from ...._core.array import require_array
from ...._core.types import Complexes, Reals
from ..degrees import arcsin
from ..designs import Requirement, Specification
from ..formulas import uniform_line
from ..functions import Function
from ..numbers import Count, Number

_RADAR = linear(24).steered(-20)


def _angle_deg(level: float) -> float:
    """Where the main beam of 32 elements has fallen to this amplitude."""
    u = brentq(lambda u: uniform_line(32, 180 * u) - level, 0, 1 / 16)
    return arcsin(u)


def _steps(shrinks_db: float) -> float:
    return float(np.ceil((-80 + 18) / shrinks_db))


def _score(answer: Array) -> list[Requirement]:
    if isinstance(answer, nulls.Null):
        raise TypeError("That is the whole result; give its .array.")
    array = require_array(answer)
    if len(array) != len(_RADAR) or not np.allclose(array.positions, _RADAR.positions):
        raise ValueError("Keep the 24 elements of radar where they are.")
    sizes = np.abs(array.weights) / np.abs(array.weights).max()
    heard = np.abs(array.factor_uv(0.5 * np.linspace(0.95, 1.05, 401))).max() / array.peak
    heard_db = float(amplitude_db(heard))
    loss_db = _loss_db(array.weights)
    spread = round(100 * np.ptp(sizes), 6)

    band_advice = "Each null is narrow: lay more of them from u = 0.475 to 0.525."
    beam_advice = "Start from radar.weights, and put the new ones back by radar.with_weights(w)."
    if _loss_db(array.weights / _RADAR.weights) < min(loss_db, 3):
        band_advice = "Mend the beam first."
        beam_advice = (
            "The array is steered twice. Your weights hold the steering already, and "
            "radar.weighted(w) adds it again: use radar.with_weights(w)."
        )
    spread_advice = "Keep only the phases, after the last projection too."
    return [
        Requirement("Jammer, worst in the band", heard_db, "dB", at_most=-50, advice=band_advice),
        Requirement("Loss on the beam", loss_db, "dB", at_most=0.5, advice=beam_advice),
        Requirement("Spread of the amplitudes", spread, "%", at_most=0.1, advice=spread_advice),
    ]


def _loss_db(weights: Complexes) -> float:
    """How far the radar's beam at −20° falls short of phasors that are all in step."""
    beam = _RADAR.with_weights(weights).factor(-20)
    return -float(amplitude_db(beam / np.abs(weights).sum()))


def _rows(x: Reals, jammers: Reals) -> Complexes:
    return np.exp(2j * np.pi * np.outer(jammers, x))


def _null_all(x: Reals, w: Complexes, jammers: Reals) -> Complexes:
    rows = _rows(x, jammers)
    return w - np.linalg.pinv(rows) @ rows @ w


def _one_by_one(x: Reals, w: Complexes, jammers: Reals) -> Complexes:
    for u in jammers:
        w = _null_all(x, w, np.array([u]))
    return w


def _each_alone(x: Reals, w: Complexes, jammers: Reals) -> Complexes:
    rows = _rows(x, jammers)
    return w - rows.conj().T @ rows @ w / len(x)


_kept = 10 ** (-1 / 20)
_eight = linear(8).steered(-15)
_TOGETHER = "Each cancelling beam is heard at the other jammers too: solve C Cᴴ h = C w for h."

KEYS = {
    "22.a": Number(
        1 - 1 / 3,
        0.01,
        slips=[
            (1 + 1 / 3, "Here F(u₁) = +1, so the small beam is subtracted."),
            (0, "The beam aimed at the jammer has the height 3: subtract only a third of it."),
        ],
    ),
    "22.b": Number(
        2 / np.sqrt(16),
        0.01,
        slips=[
            (2 / 16, "That is the change in one weight. There are 16 of them."),
            (2**2 / 16, "That is the square of the length."),
            (2, "Add the squares of the 16 changes, and then take the root."),
        ],
    ),
    "22.c": Number(
        -10 * np.log10(1 - 0.5**2),
        0.05,
        "dB",
        [
            (-20 * np.log10(1 - 0.5**2), "That is the fall in |F|. The gain is a ratio of powers."),
            (-10 * np.log10(1 - 0.5), "The level ρ enters twice: the gain keeps 1 − ρ²."),
        ],
    ),
    "22.d": Number(
        arcsin(0.5 * 1.1),
        0.1,
        "°",
        [
            (30 * 1.1, "It is u = sin θ that grows by 10%, and not the angle."),
            (arcsin(0.5 / 1.1), "The phases grow with f: multiply u₁ by f/f₀."),
            (0.5 * 1.1, "That is u. The angle is its arcsine, in degrees."),
        ],
    ),
    "22.e": Number(
        np.degrees(np.arctan(0.2 / 0.9)),
        0.2,
        "°",
        [(np.degrees(np.arctan(0.2)), "Take the phase of the whole wanted weight, 0.9 + 0.2j.")],
        period=360,
    ),
    "22.1": Number(
        _angle_deg(np.sqrt(1 - _kept)),
        0.05,
        "°",
        [
            (_angle_deg(1 - _kept), "The level ρ enters twice: the beam keeps 1 − ρ²."),
            (
                _angle_deg(np.sqrt(1 - _kept**2)),
                "There the gain loses 1 dB. |F| is an amplitude: use 20 log₁₀.",
            ),
            (_angle_deg(_kept), "That is where the old pattern is 1 dB down."),
        ],
    ),
    "22.2": Count(
        _steps(20 * np.log10(3 / 4)),
        "steps",
        [
            (_steps(10 * np.log10(3 / 4)), "1 − N/M multiplies an amplitude: use 20 log₁₀."),
            (
                _steps(20 * np.log10(1 / 4)),
                "N/M is the part that a step removes, not what is left.",
            ),
            (np.ceil(-80 / (20 * np.log10(3 / 4))), "The level starts at −18 dB, not at 0 dB."),
        ],
    ),
    "22.3": Number(
        np.degrees(np.sqrt(64e-5)),
        0.1,
        "°",
        [
            (np.degrees(np.sqrt(1e-5)), "The array helps: the floor is the phase variance over N."),
            (np.degrees(64 * np.sqrt(1e-5)), "Independent errors add in power: N, not N²."),
            (np.degrees(np.sqrt(64 * 10**-2.5)), "The floor is a power: use 10 log₁₀."),
        ],
    ),
    "22.4": Specification(_score, lambda: nulls.phase_only(_RADAR, 30).array),
    "22.5": Function(
        _null_all,
        [
            (np.array([-0.5, 0, 0.5]), np.ones(3), np.array([0.5])),
            (np.array([-0.5, 0, 0.5]), np.ones(3), np.array([0.5, 1])),
            (_eight.positions[:, 0], _eight.weights, np.array([0.3, 0.45])),
            (np.array([0, 0.4, 1.1, 1.5, 2.3]), np.arange(1.0, 6), np.array([-0.6, 0.4, 0.7])),
        ],
        0.001,
        [
            (_one_by_one, f"One null after another will not do. {_TOGETHER}"),
            (_each_alone, f"The sizes are not simply F/N. {_TOGETHER}"),
            (
                lambda x, w, jammers: _null_all(x, w, -jammers),
                "That nulls the mirror directions. The rows of C hold exp(+j 2π x u).",
            ),
            (
                lambda x, w, jammers: w - _null_all(x, w, jammers),
                "Those are the cancelling beams. Subtract them from w.",
            ),
        ],
    ),
}
