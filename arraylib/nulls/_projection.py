"""Exact nulls on any geometry, by orthogonal projection of the weights."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._core import limits
from .._core.array import Array, field_of, look_vector, require_array
from .._core.beam import measure_beam
from .._core.sums import unit_vectors
from .._core.types import Reals
from ._request import Null, NullRequest, checked_angles

_GOAL_DB = -100


def by_projection(array: Array, theta_deg: ArrayLike, phi_deg: ArrayLike = 0) -> Null:
    """Put exact nulls in the pattern of any array, with the least change in its weights.

    With C the matrix of exp(j 2π rₙ·r̂ᵢ), a row for each null,

        w ← w − Cᴴ (C Cᴴ)⁻¹ C w.

    No other weights with those nulls have a smaller Σ|Δwₙ|². From equal amplitudes in phase
    toward the beam, none has more array gain in white noise. The other sidelobes are not held.

    Parameters
    ----------
    array
        A line, a panel, a ring or a solid array, already weighted and steered.
        Elements × nulls may be up to five million.
    theta_deg, phi_deg
        The direction of each null, up to 128 of them. Either may be one angle for all.

    Returns
    -------
    Null
        `converged` says that every null is 100 dB deep or more.

    References
    ----------
    H. Steyskal, "Synthesis of antenna patterns with prescribed nulls", IEEE Transactions on
    Antennas and Propagation 30, 1982.

    Examples
    --------
    >>> from arraylib import rectangular
    >>> null = by_projection(rectangular(8, 8).steered(20, 45), [40, 10], [30, 200])
    >>> null.depth_db < -200, round(null.gain_loss_db, 2)
    (True, 0.12)
    """
    positions = require_array(array).positions
    theta_deg = checked_angles("theta_deg", theta_deg, 180)
    phi_deg = checked_angles("phi_deg", phi_deg, math.inf)
    if len(theta_deg) != len(phi_deg) and min(len(theta_deg), len(phi_deg)) > 1:
        raise ValueError(
            f"theta_deg holds {len(theta_deg)} angles and phi_deg {len(phi_deg)}; give one of "
            "each for every null, or a single angle that they all share."
        )
    theta_deg, phi_deg = np.broadcast_arrays(theta_deg, phi_deg)
    if len(array) * len(theta_deg) > limits.PROJECTION_TERMS:
        raise ValueError(
            f"{len(array):,} elements × {len(theta_deg)} nulls is over the limit of "
            f"{limits.PROJECTION_TERMS:,}. Ask for at most {limits.PROJECTION_TERMS // len(array)}."
        )

    phase_rates = 2j * np.pi * (positions - positions.mean(axis=0)).T
    beam = np.exp(_beam_vector(array) @ phase_rates)
    nulls = np.exp(unit_vectors(np.radians(theta_deg), np.radians(phi_deg)) @ phase_rates)
    request = NullRequest(array, theta_deg, phi_deg, _GOAL_DB, beam, nulls)
    if (on_beam := request.is_like_beam(nulls)).any():
        raise ValueError(
            f"The null at theta_deg={theta_deg[on_beam][0]:g}, phi_deg={phi_deg[on_beam][0]:g} is "
            "on the beam's peak, or on a copy of it such as a grating lobe or a mirror image, and "
            "would remove the beam itself. Move it, or steer the beam elsewhere."
        )
    request.require_some_beam_left()
    weights = request.start - request.projection(request.start)
    return request.result("by_projection", weights)


def _beam_vector(array: Array) -> Reals:
    """Return the direction of the main beam. Most arrays have it where they are steered."""
    look = look_vector(array)
    if abs(field_of(array)(look)) >= array.peak * (1 - 1e-12):
        return look
    return unit_vectors(*np.radians(measure_beam(array).peak_deg))
