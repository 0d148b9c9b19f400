"""Formulas that several keys share. They are written apart from the library, which they check."""

from math import acos, acosh, cosh, pi

import numpy as np
from numpy.typing import ArrayLike

from ..._core.types import Complexes, Reals
from .degrees import sin


def chebyshev(degree: int, z: float) -> float:
    """Return the height of the Chebyshev polynomial at z ≥ 1."""
    return cosh(degree * acosh(z))


def dolph_z(n: int, height: float) -> float:
    """Return the z at which the polynomial of n elements reaches a height. For R, that is z₀."""
    return cosh(acosh(height) / (n - 1))


def dolph_reach(z0: float) -> float:
    """Return the largest d/λ of a Dolph line at broadside. To scan, divide it by 1 + sin θ₀."""
    return 1 - acos(1 / z0) / pi


def uniform_line(n: int, psi_deg: ArrayLike) -> Reals:
    """Return F/N = sin(Nψ/2) / (N sin(ψ/2)), for ψ within one turn of the peak."""
    turns = np.divide(psi_deg, 360)
    return np.sinc(n * turns) / np.sinc(turns)


def steering_vector(n: int, spacing: float, theta_deg: float) -> Complexes:
    """Return the phasors with which an even line hears a wave, relative to its first element."""
    return np.exp(2j * np.pi * spacing * np.arange(n) * sin(theta_deg))
