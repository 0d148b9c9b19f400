"""Weights whose sidelobes are all at one level.

R is the main beam over the sidelobes, as a ratio, and T is a Chebyshev polynomial.
"""

import math

import numpy as np
from scipy import fft

from . import _guards
from ._types import Reals

__all__ = ["dolph"]

_MAX_LINE = 100_000  # longer lines push z₀ too near 1 for a float


def dolph(n: int, sidelobe_db: float) -> Reals:
    """Return Dolph's weights for an evenly spaced line.

    The pattern is T_{n−1}(z₀ cos(ψ/2)) with z₀ = cosh(arccosh(R) / (n − 1)), where ψ is the
    phase from one element to the next. The weights are the transform of n samples of it.

    Parameters
    ----------
    n
        The number of elements, up to 100,000.
    sidelobe_db
        The level of every sidelobe; 30 and −30 mean the same.

    Returns
    -------
    (n,) real weights, with largest magnitude 1.

    Examples
    --------
    >>> dolph(6, -10).round(3).tolist()
    [1.0, 0.607, 0.681, 0.681, 0.607, 1.0]
    """
    n = _guards.whole_number("n", n, high=_MAX_LINE)
    ratio = _guards.sidelobe_ratio(sidelobe_db)
    if n == 1:
        return np.ones(1)
    return _weights_from_samples(_polynomial(n - 1, _scale(n, ratio) * _sampled_cosine(n)))


def _scale(n: int, ratio: float) -> float:
    """Return z₀, where T_{n−1} reaches R."""
    return math.cosh(math.acosh(ratio) / (n - 1))


def _polynomial(degree: int, z: Reals) -> Reals:
    """Return T(z) by its closed forms, whose cost does not grow with the degree."""
    size = np.abs(z)
    inside = np.cos(degree * np.arccos(np.minimum(size, 1)))
    outside = np.cosh(degree * np.arccosh(np.maximum(size, 1)))
    return np.where(size <= 1, inside, outside) * np.where(z < 0, (-1) ** degree, 1)


def _sampled_cosine(n: int) -> Reals:
    """Return cos(ψ/2) at ψ = 2πk/n: n samples fix the pattern of n elements."""
    return np.cos(np.pi * np.arange(n) / n)


def _weights_from_samples(samples: Reals) -> Reals:
    """Transform a symmetric pattern, sampled as above on every axis, into its weights."""
    weights = samples
    for axis, n in enumerate(samples.shape):
        to_first_element = np.exp(1j * np.pi * np.arange(n) * (n - 1) / n)
        along_last = fft.fft(np.moveaxis(weights, axis, -1) * to_first_element).real
        weights = np.moveaxis(along_last + along_last[..., ::-1], -1, axis)
    return weights / np.abs(weights).max()
