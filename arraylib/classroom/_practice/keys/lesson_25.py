import numpy as np

from arraylib import linear, tapers

from ..degrees import arcsin, sin
from ..functions import Function
from ..numbers import Count, Number


def _offset(x: np.ndarray, spacing: float, beam_deg: float) -> float:
    """Return u − u₀, from the phase between the two halves."""
    line = linear(len(x), spacing).steered(beam_deg)
    left, right = (line.weights * x).reshape(2, -1).sum(axis=1)
    return np.angle(right / left) / (np.pi * len(x) * spacing)


def _track(x: np.ndarray, spacing: float, beam_deg: float) -> float:
    return arcsin(sin(beam_deg) + _offset(x, spacing, beam_deg))


def _case(
    n: int, spacing: float, beam_deg: float, target_deg: float, echo: complex
) -> tuple[np.ndarray, float, float]:
    return echo * linear(n, spacing).steered(target_deg).weights.conj(), spacing, beam_deg


def _bayliss_error_deg(n: int) -> float:
    v = tapers.bayliss(n, -30, nbar=6)
    return np.degrees(
        np.linalg.norm(v) / (2 * np.pi * np.sqrt(2) * (linear(n).positions[:, 0] @ v))
    )


_rms_deg = np.degrees(2 / (np.pi * 32 * np.sqrt(2 * 64)))
_sum_db = 10 * np.log10((2 / (np.pi * 8 * np.radians(0.1))) ** 2 / 2)
_snr_db = _sum_db - 10 * np.log10(16)

KEYS = {
    "25.a": Number(
        arcsin(2 * np.arctan(0.5) / np.pi),
        0.1,
        "°",
        [
            (np.degrees(np.arctan(0.5)), "That is ψ/2. Go on to u, and then to θ."),
            (arcsin(np.arctan(0.5) / np.pi), "The arctangent is πdu, and d is ½."),
            (arcsin(1 / np.pi), "The ratio is a tangent: take its arctangent first."),
            (np.degrees(2 * np.arctan(0.5) / np.pi), "u is the sine of θ: take its arcsine."),
        ],
    ),
    "25.b": Number(
        np.pi * 20 / 2,
        0.1,
        slips=[
            (np.pi * 40 / 2, "L is in wavelengths, and the spacing is ½."),
            (np.pi * 19.5 / 2, "L is Nd, not (N − 1)d."),
        ],
    ),
    "25.c": Number(
        _rms_deg,
        0.005,
        "°",
        [
            (_rms_deg * 8, "The sum collects N times the SNR of one element."),
            (_rms_deg * np.sqrt(2), "Only half of the noise power counts: keep the 2."),
            (_rms_deg / 2, "L is in wavelengths, and the spacing is ½."),
        ],
    ),
    "25.d": Number(
        (1 - 0.5 * 2) / (1 - 0.5),
        0.05,
        "°",
        [
            ((1 + 0.5 * 2) / 1.5, "That is for echoes in phase. In antiphase the factor is −½."),
            ((2 - 0.5) / 0.5, "The weaker echo is the one from 2°."),
        ],
    ),
    "25.1": Number(
        arcsin(np.arctan(-0.4) / (4 * np.pi)),
        0.02,
        "°",
        [
            (arcsin(-0.4 / (4 * np.pi)), "That uses the slope alone. Take the arctangent."),
            (arcsin(np.arctan(-0.4) / (8 * np.pi)), "L is 8 wavelengths, not 16."),
        ],
    ),
    "25.2": Number(
        _snr_db,
        0.1,
        "dB",
        [
            (_sum_db, "That is the SNR of the sum. Each element needs N times less."),
            (_snr_db + 10 * np.log10(2), "Only half of the noise power counts: keep the 2."),
        ],
        safe="above",
    ),
    "25.3": Number(
        arcsin(np.radians(-10) / (8 * np.pi)),
        0.02,
        "°",
        [
            (arcsin(np.radians(-10) / (16 * np.pi)), "The halves are L/2 apart, not L."),
            (
                arcsin(np.radians(10) / (8 * np.pi)),
                "A target at a positive θ makes the right half lead.",
            ),
        ],
    ),
    "25.4": Function(
        _track,
        [
            _case(2, 0.5, 0, 20, 1),
            _case(16, 0.5, 0, -3, 2j),
            _case(16, 0.5, 40, 43, 0.3 - 0.4j),
            _case(10, 0.6, -25, -29, -5),
        ],
        0.001,
        [
            (lambda *case: arcsin(_offset(*case)), "The ratio gives u − u₀. Add u₀."),
            (
                lambda x, d, beam_deg: beam_deg + arcsin(_offset(x, d, beam_deg)),
                "Steering adds in u, not in θ. Add the sines, and then take the arcsine.",
            ),
            (lambda x, d, beam_deg: _track(x, d, 0), "Apply the steering phases to x first."),
        ],
    ),
    "25.5": Count(next(n for n in range(50, 100) if _bayliss_error_deg(n) <= 0.1), "elements"),
}
