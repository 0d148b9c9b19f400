"""The largest |F| over the whole sphere, which is the 0 dB of every pattern."""

import math

from .climb import climb
from .element import Element
from .sky import ROUNDING, Sky
from .sums import PhasorSum
from .survey import survey
from .types import Reals

RIVAL = 0.8  # a lobe estimated at less than this share of another's height is the lower
MOST_RIVALS = 64  # past this many, lobes are so nearly equal that any of them will do


def peak_magnitude(field: PhasorSum, likely: Reals, element: Element | None = None) -> float:
    """Return the largest |element × F|: survey the sky, then climb its highest lobes.

    Parameters
    ----------
    field : PhasorSum
    likely : (3,) ndarray
        A direction to try first. If the weights are in phase there, nothing is searched.
    element : Element, optional

    Returns
    -------
    float
    """
    bound = field.weight_sum
    amplitude = 1 if element is None else element.amplitude(likely)
    if amplitude * abs(field(likely)) >= bound * (1 - 1e-13):
        return bound
    sky = Sky(field, element, likely, flat=1e-12)
    starts, heights = survey(sky, every_lobe=False)
    rivals = starts[heights >= RIVAL * heights[0]][:MOST_RIVALS]
    power = climb(sky, rivals)[1].max()
    require_pattern(power)
    return bound * math.sqrt(power)


def require_pattern(peak_power: float) -> None:
    """Refuse a pattern whose highest power, relative to (Σ|w|)², is only rounding noise."""
    if peak_power < ROUNDING**2:
        raise ValueError("The weights cancel in every direction: the array has no pattern.")
