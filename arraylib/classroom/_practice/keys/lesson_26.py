import numpy as np

from ...._core.types import Complexes
from ..degrees import arcsin, sin
from ..formulas import steering_vector
from ..functions import Function
from ..numbers import Count, Number

_psi = np.angle(-1 + 2j)
_elements = 5 / (10**-2.2 * np.sqrt(500))


def _heard(n: int, spacing: float, *sources: tuple[float, list[complex]]) -> Complexes:
    """Return the snapshots of sources, each given as its bearing and its envelopes."""
    parts = [np.outer(steering_vector(n, spacing, at), s) for at, s in sources]
    return np.asarray(np.sum(parts, axis=0))


def _loudest_deg(X: Complexes, spacing: float) -> float:
    theta = np.linspace(-90, 90, 18_001)
    phases = 2j * np.pi * spacing * np.outer(np.sin(np.radians(theta)), np.arange(len(X)))
    return float(theta[np.argmax(np.sum(abs(np.exp(-phases) @ X) ** 2, axis=1))])


KEYS = {
    "26.a": Number(
        arcsin(-60 / 180),
        0.1,
        "°",
        [
            (arcsin(60 / 180), "Element 1 lags, so the source is on element 0's side."),
            (arcsin(-60 / 360), "The spacing is half a wavelength, so ψ = 180° × u."),
            (-60, "That is ψ. Turn it into u, and then into θ."),
        ],
    ),
    "26.b": Number(3 / 2, 0.05, "", [(3 / 5, "The diagonal holds the source as well as noise.")]),
    "26.c": Number(
        -7 + 10 * np.log10(40),
        0.1,
        "dB",
        [
            (-7 + 20 * np.log10(40), "G is a ratio of powers: take 10 log₁₀."),
            (10 * np.log10(40), "That is the gain. Add the SNR at one element."),
        ],
    ),
    "26.d": Number(
        8 * 0.01 * np.sqrt(400),
        0.05,
        "",
        [
            (8 * 0.1 * np.sqrt(400), "The SNR is a ratio of powers: −20 dB is 0.01."),
            (8 * 0.01 * 400, "Snapshots help only by their square root."),
        ],
    ),
    "26.1": Number(
        arcsin(_psi / (2 * np.pi * 0.4)),
        0.1,
        "°",
        [
            (arcsin(_psi / np.pi), "The spacing is 0.4 λ, not half a wavelength."),
            (
                arcsin(np.arctan(-2) / (2 * np.pi * 0.4)),
                "The arctangent has lost the quadrant: the real part is negative.",
            ),
            (np.degrees(_psi), "That is ψ. Turn it into u, and then into θ."),
        ],
    ),
    "26.2": Number(
        arcsin(sin(40) - 12.5 / 10),
        0.1,
        "°",
        [
            (arcsin(sin(40) - 10 / 12.5), "The scan repeats every λ/d, not every d/λ."),
            (-40, "The ghost is not a mirror image: it lies λ/d away in u."),
        ],
    ),
    "26.3": Number(
        10 * np.log10((10**0.4 - 1) / 20),
        0.1,
        "dB",
        [
            (4 - 10 * np.log10(20), "The peak is the source plus the floor. Take the floor out."),
            (10 * np.log10(10**0.4 - 1), "That is the SNR at the output. Take off the array gain."),
        ],
    ),
    "26.4": Count(
        np.ceil(_elements),
        "elements",
        [
            (np.floor(_elements), "Round up: this falls just short."),
            (np.ceil(_elements * np.sqrt(5)), "There are 5 snapshots in each of the 100 seconds."),
            (np.ceil(_elements / np.sqrt(500)), "Snapshots help only by their square root."),
        ],
    ),
    "26.5": Function(
        _loudest_deg,
        [
            (_heard(2, 0.5, (30, [1, 1j, -1])), 0.5),
            (_heard(4, 0.5, (-12.35, [1, -1])), 0.5),
            (_heard(6, 0.3, (41.5, [1, 2j, -1, 1])), 0.3),
            (_heard(12, 0.4, (20, [1, 1, 1, 1]), (-56.6, [0, 3, -3j, -3])), 0.4),
        ],
        0.1,
        [
            (
                lambda X, d: -_loudest_deg(X, d),
                "That is the mirror image. Is the conjugate on the wrong factor?",
            ),
            (lambda X, d: round(_loudest_deg(X, d)), "Scan in finer steps."),
            (lambda X, d: _loudest_deg(X, 0.5), "Use the spacing that is given."),
            (lambda X, d: _loudest_deg(X[:, :1], d), "Average the power over all the snapshots."),
        ],
    ),
}
