"""Method 2: the pattern nearest, in least squares, to the old one with a hole in it."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import cho_factor, cho_solve

from .._core import guards
from .._core.array import Array
from .._core.types import Complexes, Reals
from ._request import LineRequest, Null


def by_least_squares(
    array: Array, theta_deg: ArrayLike, *, samples: int | None = None, goal_db: float = -100
) -> Null:
    """Null any line with the least mean-square change in its pattern.

    By default the nulls are exact: with C the matrix of exp(j 2π xₙ uᵢ), a row for each null,

        w ← w − Cᴴ (C Cᴴ)⁻¹ C w.

    This minimises Σ|Δwₙ|², which is the mean of |ΔF|² over all u for any spacing. For one null
    on an even line it is the fit to a grid of N + 1 samples. `by_projection` does the same on any
    geometry.

    Parameters
    ----------
    array
        A line along x, even or not, of up to 4,096 elements.
    theta_deg
        One direction or a list: at most N − 1, and at most 128.
    samples
        Fit M > N samples of one period, both ends included, of which the one at the null is
        set to zero. That leaves about 1 − N/(M − 1) of the level there: a dip, not a null. It
        needs an even line and a single direction.
    goal_db
        The depth that counts as `converged`.

    Returns
    -------
    Null
        The array, reached in one step.

    References
    ----------
    Ya. V. Vasyl'kiv, A. M. Koval'chuk and P. A. Savenko, "Synthesis of zeroes in a linear
    radiation pattern" (in Russian): the second method.

    H. Steyskal, "Synthesis of antenna patterns with prescribed nulls", IEEE Transactions on
    Antennas and Propagation 30, 1982: the projection.

    Examples
    --------
    >>> from arraylib import Array, linear
    >>> by_least_squares(Array([0, 0.6, 1.9, 2.4, 4.0]), [-35, 20]).depth_db < -200
    True
    >>> round(by_least_squares(linear(17), 18, samples=91).depth_db, 1)
    -20.5
    """
    request = LineRequest(array, theta_deg, goal_db)
    if samples is None:
        weights = request.start - request.projection(request.start)
    else:
        weights = _fit_grid(request, guards.whole_number("samples", samples, len(array) + 1))
    return request.result("by_least_squares", weights)


def _fit_grid(request: LineRequest, samples: int) -> Complexes:
    spacing = request.require_even("A fit with samples", "Leave samples out for an uneven line.")
    if len(request.u) > 1:
        raise ValueError(
            f"theta_deg holds {len(request.u)} directions, but a grid can be shifted onto only "
            "one. Leave samples out for several nulls."
        )
    # The grid is shifted until its middle node is on the null. Phases counted from the grid's
    # centre then give the same matrix for every direction.
    centre = request.u[0] + (samples % 2 == 0) / (2 * spacing * (samples - 1))
    shift = request.rows(centre)
    order = np.argsort(request.x)
    (null,) = request.nulls
    # The start fits every other sample exactly, so only the zeroed one drives the change.
    drive = (null @ request.start) * null.conj() * shift
    change = np.empty_like(drive)
    change[order] = cho_solve(_factors(len(order), samples), drive[order])
    return request.start - change / shift


@lru_cache(maxsize=1)
def _factors(n: int, samples: int) -> tuple[Reals, bool]:
    """Factor the normal equations' matrix: `samples` on the diagonal, (−1)^(m−n) off it."""
    signs = (-1.0) ** np.arange(n)
    matrix = np.outer(signs, signs)
    np.fill_diagonal(matrix, samples)
    return cho_factor(matrix, overwrite_a=True)
