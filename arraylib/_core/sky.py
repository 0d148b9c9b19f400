"""A power pattern over the sphere, with what the array's shape says about its lobes."""

import math

import numpy as np

from .element import Element
from .geometry import principal_axes
from .sums import PhasorSum
from .types import Reals

ZENITH = np.array([0.0, 0.0, 1.0])
ROUNDING = 1e-12  # of Σ|w|: nothing below this is a feature of the pattern
FLAT = 0.02  # wavelengths rms: a mirror image is then within 0.3 dB of a beam that is in phase
_STRAIGHT = 0.02  # wavelengths of girth: round a cone, the pattern has no time to turn twice


def aperture_of(positions: Reals) -> float:
    """Return the distance from the outermost element to the one farthest from it."""
    outermost = np.argmax(np.linalg.norm(positions - positions.mean(axis=0), axis=1))
    return float(np.linalg.norm(positions - positions[outermost], axis=1).max())


def refuse_past(limit: int, aperture: float) -> None:
    """Refuse an array that is too many wavelengths across for its lobes to be searched."""
    if aperture > limit:
        raise ValueError(
            f"The array is {aperture:,.0f} wavelengths across; lobes can be searched up to "
            f"{limit:,}. Are its positions in wavelengths?"
        )


def mirrors(beam_power: float, image_power: float) -> bool:
    """Say whether a thin array's beam has a mirror image: a differential array's has none."""
    return bool(beam_power / 2 <= image_power <= 2 * beam_power)


def normalised(vectors: Reals) -> Reals:
    """Return vectors along a last axis, scaled to unit length."""
    return vectors / np.sqrt((vectors * vectors).sum(axis=-1, keepdims=True))


def perpendicular(vectors: Reals, toward: Reals) -> Reals:
    """Return the unit vector at right angles to each vector that points most nearly `toward`."""
    rest = toward - (vectors * toward).sum(axis=-1, keepdims=True) * vectors
    parallel = (rest * rest).sum(axis=-1, keepdims=True) < 1e-14
    if parallel.any():
        spare = np.eye(3)[np.argmin(np.abs(vectors), axis=-1)]
        rest = np.where(parallel, np.cross(vectors, spare), rest)
    return normalised(rest)


def tangent_pair(vectors: Reals, toward: Reals) -> Reals:
    """Return (..., 2, 3) unit tangents at each vector: `perpendicular`, then one across it."""
    first = perpendicular(vectors, toward)
    return np.stack([first, np.cross(vectors, first)], axis=-2)


class Sky:
    """The power |element × F / Σ|w||² toward unit vectors.

    Parameters
    ----------
    field : PhasorSum
    element : Element or None
    look : (3,) ndarray
        The steered direction.
    flat : float
        An array within this rms distance of a plane is searched on the steered side only.

    Attributes
    ----------
    offsets, axes, extents
        The centred positions of the elements that are on, their principal axes, and their spread
        along each.
    aperture, girth
        Their size overall, and round the longest axis, in wavelengths.
    straight
        Whether they lie so near a line that its lobes are cones.
    front
        The pole of the hemisphere to search, or None for the whole sphere.
    """

    def __init__(self, field: PhasorSum, element: Element | None, look: Reals, flat: float) -> None:
        self.field = field
        self.element = element
        self.look = look
        live = field.positions[field.weights != 0]
        self.offsets = live - live.mean(axis=0)
        self.axes = principal_axes(self.offsets)
        spread = self.axes @ self.offsets.T
        self.extents = np.ptp(spread, axis=1)
        self.aperture = aperture_of(self.offsets)
        self.girth = min(math.hypot(*self.extents[1:]), self.aperture)
        self.straight = self.girth <= min(_STRAIGHT, self.aperture / 20)
        self.front: Reals | None = None
        if element is not None:
            self.front = ZENITH
        elif not self.straight and spread[2].std() <= flat:
            normal = self.axes[2]
            leanings = np.round([normal @ look, *normal[::-1]], 9)
            self.front = normal * np.sign(leanings[np.flatnonzero(leanings)[0]])

    def power(self, vectors: Reals, *, continued: bool = False) -> Reals:
        """Return the power. `continued` mirrors the element in its horizon, leaving no step."""
        heights = np.abs(self.field(vectors)) / self.field.weight_sum
        if self.element is not None:
            heights *= self.element.amplitude(np.abs(vectors) if continued else vectors)
        return heights**2

    def lobe_rad(self, tangents: Reals) -> Reals:
        """Return about the least angle from null to null, moving along each unit tangent."""
        extent = np.minimum(np.abs(tangents @ self.axes.T) @ self.extents, self.aperture)
        # The sphere curves away from the tangent, which brings the array's depth into play.
        return 1 / (extent + math.sqrt(self.aperture) + 1)

    def about_axis(self, cone_rad: Reals, roll_rad: Reals, toward: Reals) -> Reals:
        """Return the directions at angles from the longest axis, rolled round it from `toward`."""
        first, second = tangent_pair(self.axes[0], toward)
        radial = np.cos(roll_rad)[..., None] * first + np.sin(roll_rad)[..., None] * second
        return np.cos(cone_rad)[..., None] * self.axes[0] + np.sin(cone_rad)[..., None] * radial
