import numpy as np

from ...._core.types import Complexes
from ..degrees import arcsin, cos, sin
from ..formulas import steering_vector
from ..functions import Function
from ..numbers import Count, Number


def _fewest(snr: float, theta_deg: float) -> int:
    """The shortest half-wave line whose bound is 0.1°, from 100 snapshots."""
    allowed = np.pi * cos(theta_deg) * np.radians(0.1)
    return next(n for n in range(2, 100) if 6 / (100 * snr * n * (n**2 - 1)) <= allowed**2)


def _case(n: int, spacing: float, theta_deg: float) -> tuple[Complexes, float]:
    a = steering_vector(n, spacing, theta_deg)
    return 4 * np.outer(a, a.conj()) + np.eye(n), spacing


def _direction_deg(R: Complexes, spacing: float) -> float:
    return arcsin(np.angle(R[1, 0]) / (2 * np.pi * spacing))


_gap_u = 2 * sin(3)

KEYS = {
    "28.a": Count(
        np.ceil(2 / _gap_u),
        "elements",
        [
            (np.ceil(1 / _gap_u), "The elements are half a wavelength apart, so Δu = 2/N."),
            (np.ceil(4 / _gap_u), "The ships are 6° apart, not 3°."),
        ],
    ),
    "28.b": Number(
        (19 - 3) / 2,
        0.1,
        slips=[
            (19 - 3, "Both elements hear the ship: the large eigenvalue is 2P + σ²."),
            (19 / 2, "The large eigenvalue holds noise too. Take that off first."),
        ],
    ),
    "28.c": Count(3, "sources", [(2, "The floor is near 2, and 7.5 stands well above it.")]),
    "28.d": Number(
        0.6 * np.sqrt(50 / 450),
        0.01,
        "°",
        [(0.6 / 9, "The variance falls as 1/K. The error is its square root.")],
    ),
    "28.1": Number(
        10 * np.log10((42 - 2) / 10 / 2),
        0.1,
        "dB",
        [
            (10 * np.log10(20), "That is the SNR of the whole beam. Divide by N."),
            (10 * np.log10(21), "The largest eigenvalue is NP + σ². Find P first."),
            (10 * np.log10(2.1), "The largest eigenvalue holds noise too. Take that off first."),
        ],
    ),
    "28.2": Number(
        arcsin(1 / 3),
        0.1,
        "°",
        [
            (60, "That is ψ. Turn it into a direction, by ψ = π sin θ."),
            (arcsin(2 / 3), "The middle entry is −1, so 2 cos ψ = +1."),
        ],
    ),
    "28.3": Count(
        _fewest(10**0.5, 60),
        "elements",
        [
            (_fewest(10**0.5, 0), "That is for broadside. The bound has cos θ in it."),
            (_fewest(5, 60), "Turn 5 dB into a ratio of powers first."),
        ],
    ),
    "28.4": Count(
        (8 - 3 + 1) - 3,
        "eigenvectors",
        [
            (8 - 3, "After smoothing, the covariance is smaller than 8 × 8."),
            (4, "Two subarrays lift only two eigenvalues, and there are three arrivals."),
            (2, "Three subarrays are enough, and each has N − J + 1 elements."),
        ],
    ),
    "28.5": Function(
        _direction_deg,
        [_case(2, 0.25, 30), _case(3, 0.4, -20), _case(8, 0.45, 65), _case(5, 0.3, 0)],
        0.01,
        [
            (lambda R, d: -_direction_deg(R, d), "ψ is an entry's phase less the one before it."),
            (lambda R, d: _direction_deg(R, 0.5), "Use the spacing: ψ = 2π (d/λ) sin θ."),
            (lambda R, d: np.radians(_direction_deg(R, d)), "Return degrees, not radians."),
        ],
    ),
}
