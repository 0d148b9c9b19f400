"""Directions of arrival, from the subspaces of a covariance."""

import math
import warnings

import numpy as np
from numpy.typing import ArrayLike

from .._core import guards, limits
from .._core.array import Array, look_vector
from .._core.cut import cut_plane, direction_at, line_frame, roots, tangent_at, wrapped
from .._core.progress import tracked
from .._core.sky import FLAT
from .._core.types import Complexes, Reals
from ._eigen import decomposed

_SAMPLES_PER_LOBE = 256  # sources nearer each other than two samples are found as one
_BLOCK = 2**18  # values in a temporary
_LEVEL = 1e-12  # eigenvalues this close, over the largest, are equal
_ALIKE = 0.999  # steering vectors that correlate so well, on different lobes, are aliases
_FITS = 0.5  # a source has more than this share of its steering vector's power in the subspace


def music(
    array: Array, covariance: ArrayLike, sources: int, *, phi_deg: float | None = None
) -> Reals:
    """Return the directions whose steering vectors lie nearest the signal subspace.

    That subspace is spanned by the eigenvectors of the `sources` largest eigenvalues. The noise
    must be white, and no source an echo of another. A pair too close to resolve is found as one,
    and a false direction takes the other's place.

    Parameters
    ----------
    array : Array
        Only its positions count, and its steering, to choose among aliases.
    covariance : (N, N) array_like
    sources : int
        How many there are: fewer than the elements.
    phi_deg : float, optional
        The cut in which the sources lie. Only a line on x may leave it out.

    Returns
    -------
    (sources,) ndarray
        θ in degrees, rising. Elements that the cut sees on or very near a line hear both sides of
        it alike, so only the steered side is searched. Any others are searched all round.

    Warns
    -----
    UserWarning
        If a direction has an alias, as with spacings over λ/2. The nearer to the steering is given.
        Also if no direction fits, as when the sources lie in another cut.

    References
    ----------
    R. O. Schmidt, "Multiple emitter location and signal parameter estimation", 1986.

    Examples
    --------
    >>> from arraylib import linear, signals
    >>> music(linear(8), signals.covariance(linear(8), [10, 13], noise=1), 2).round(6).tolist()
    [10.0, 13.0]
    """
    values, vectors = decomposed(array, covariance)
    sources = guards.whole_number("sources", sources)
    if sources >= len(array):
        raise ValueError(
            f"sources={sources} is too many: {len(array)} elements can find {len(array) - 1} at "
            "most, because one eigenvector must be left for the noise."
        )
    if values[-sources] - values[-sources - 1] <= _LEVEL * values[-1]:
        raise ValueError(
            f"covariance shows fewer than sources={sources}: the last of their eigenvalues is "
            "level with the noise. Lower sources, or take more snapshots. If one source is an "
            "echo of another, average the covariances of subarrays first (spatial smoothing)."
        )
    if phi_deg is None and np.ptp(array.positions[:, 1:], axis=0).any():
        raise ValueError("array is not a line on x, so say in which cut to search: give phi_deg.")
    phi_deg = guards.number("phi_deg", 0 if phi_deg is None else phi_deg)
    search = _Search(array, vectors[:, -sources:], phi_deg)
    found = _without_aliases(search, search.summits(), look_vector(array), sources)
    if search.fit(found).max() < _FITS:
        warnings.warn(
            f"No direction in the cut at phi_deg={phi_deg:g} fits the covariance, so those given "
            "mean little. Check the cut and the positions, or take more snapshots.",
            stacklevel=2,
        )
    return np.sort([wrapped(angle) for angle in search.angles_deg(found)])


class _Search:
    """How well the steering vectors of one cut fit a subspace, against a parameter t.

    As in `Cut`, t is θ if the cut is `closed`, and otherwise the sine of the angle from the normal
    of the line. There it may pass ±1, because noise can push a source's summit out of sight.
    """

    def __init__(self, array: Array, basis: Complexes, phi_deg: float) -> None:
        self._basis = basis
        self.plane, seen, facing_rad = cut_plane(array, phi_deg)
        self.aperture = math.hypot(*np.ptp(seen, axis=0))
        if self.aperture < 1e-9:
            raise ValueError(f"array has no width in the cut at phi_deg={phi_deg:g}; try another.")
        distinct = len(np.unique(seen.round(9), axis=0))
        if distinct <= basis.shape[1]:
            raise ValueError(
                f"The cut at phi_deg={phi_deg:g} sees only {distinct} distinct positions, which "
                f"can find {distinct - 1} sources at most. Lower sources."
            )
        frame = line_frame(seen, facing_rad)
        self.closed = (seen @ frame[1]).std() > min(FLAT, self.aperture / 50)
        self._frame = np.eye(2) if self.closed else frame
        self._phases = 2 * np.pi * self._frame @ seen.T

    def directions(self, t: Reals) -> Reals:
        """Return (sin θ, cos θ) as rows. Whatever is out of sight is put on the line's axis."""
        return direction_at(t if self.closed else np.clip(t, -1, 1), self.closed) @ self._frame

    def angles_deg(self, t: Reals) -> Reals:
        return np.degrees(np.arctan2(*self.directions(t).T))

    def waves(self, t: Reals) -> Complexes:
        """Return the steering vectors as rows of unit length."""
        phasors: Complexes = np.exp(1j * (direction_at(t, self.closed) @ self._phases))
        return phasors / math.sqrt(len(self._basis))

    def fit(self, t: Reals) -> Reals:
        """Return the share of each steering vector's power that lies in the subspace."""
        return (np.abs(self.waves(t).conj() @ self._basis) ** 2).sum(axis=1)

    def summits(self) -> Reals:
        """Return the t where the fit peaks, the best first."""
        end = np.pi if self.closed else 1 + min(1 / self.aperture, 1)
        count = math.ceil(2 * end * _SAMPLES_PER_LOBE * max(self.aperture, 4))
        terms = count * self._basis.size
        guards.number("The search's directions × elements × sources", terms, 0, limits.PLAIN_TERMS)
        t = np.linspace(-end, end, count + 1) + end / count  # so that 180° is bracketed
        blocks = np.array_split(t, 1 + len(t) * len(self._basis) // _BLOCK)
        slopes = [self._slope(block) for block in tracked("Searching the cut", blocks)]
        rising = np.concatenate(slopes) > 0
        before = np.flatnonzero(rising[:-1] & ~rising[1:])
        if not self.closed:
            # Out of sight, only a summit whose slope reaches into view is a source at endfire.
            dips = t[1:][~rising[:-1] & rising[1:]]
            low = dips[dips < -1].max(initial=-end)
            high = dips[dips > 1].min(initial=end)
            before = before[(low <= t[before]) & (t[before] < high)]
        summits = roots(self._slope, t[before], t[before + 1])
        in_sight = summits if self.closed else np.clip(summits, -1, 1)
        return summits[np.argsort(-self.fit(in_sight))]

    def _slope(self, t: Reals) -> Reals:
        waves = self.waves(t)
        rates = 1j * (tangent_at(t, self.closed) @ self._phases) * waves
        return ((waves.conj() @ self._basis) * (rates @ self._basis.conj())).real.sum(axis=1)


def _without_aliases(search: _Search, summits: Reals, look: Reals, sources: int) -> Reals:
    """Keep the first `sources` summits that the array can tell apart."""
    waves = search.waves(summits)
    directions = search.directions(summits)
    nearness = directions @ search.plane @ look
    in_sight = search.closed | (np.abs(summits) < 1 + 1e-9)
    unused = np.ones(len(summits), bool)
    kept: list[float] = []
    while len(kept) < sources:
        if not unused.any():
            raise ValueError(
                f"Only {len(kept)} of sources={sources} directions stand out. Lower sources, or "
                "take more snapshots."
            )
        likeness = unused * np.abs(waves[unused.argmax()].conj() @ waves.T)
        alike: list[int] = []
        for k in np.argsort(-likeness)[: np.count_nonzero(likeness > _ALIKE)]:
            # A close pair of sources is alike too, so a lobe gives only its likest summit.
            apart = np.linalg.norm(directions[alike] - directions[k], axis=1)
            if (apart * search.aperture > 0.5).all():
                alike.append(k)
        unused[alike] = False
        rivals = [k for k in alike if in_sight[k]] or alike
        kept.append(summits[max(rivals, key=lambda k: nearness[k])])
        if len(rivals) > 1:
            angles = np.sort(search.angles_deg(summits[rivals]))
            listed = ", ".join(f"{angle:z.1f}" for angle in angles[:8])
            warnings.warn(
                f"The array cannot tell apart theta = {listed}. The nearest to its steering is "
                "given; only a closer spacing can settle it.",
                stacklevel=3,
            )
    return np.array(kept)
