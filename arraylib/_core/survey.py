"""Sample the sky finely enough to see every lobe, and estimate the height of each."""

import math
from collections.abc import Callable, Iterator

import numpy as np
from scipy import fft

from . import limits
from .climb import STENCIL, quadratic_model
from .lattice import Lattice
from .progress import tracked
from .sky import ZENITH, Sky, normalised, refuse_past, tangent_pair
from .types import Reals

_STRONG = 0.6  # of the highest: a lower estimate cannot belong to a lobe above half power
_WEAK_KEPT = 256  # in each part of the survey
_FEWEST_SAMPLES = 16  # to a radian, or to a unit of u

Tops = tuple[Reals, Reals]  # (K, 3) directions, and their estimated |element × F| / Σ|w|


def survey(sky: Sky, *, every_lobe: bool) -> Tops:
    """Return a direction near the top of each lobe, and its estimated height, highest first.

    Parameters
    ----------
    sky : Sky
    every_lobe : bool
        False if only the peak is wanted, so that a lattice's repeats can be left out.

    Returns
    -------
    starts : (K, 3) ndarray
        A lobe may appear more than once, and of the weak lobes only the highest appear.
    heights : (K,) ndarray
        Estimates of |element × F| / Σ|w|, good to a few percent.
    """
    if sky.straight:
        parts = [*_survey_line(sky), *_survey_horizon(sky)]
    elif _fft_pays(sky.field.lattice):
        parts = _survey_lattice(sky, every_lobe)
    else:
        parts = [*_survey_facets(sky), *_survey_horizon(sky)]
    # With no height, the look direction is a last resort for a pattern that shows no top.
    starts = np.concatenate([sky.look[None], *(part[0] for part in parts)])
    heights = np.concatenate([[0], *(part[1] for part in parts)])
    if sky.front is not None and sky.look @ sky.front < 0:
        starts[0] = sky.front
    order = np.argsort(-heights, kind="stable")
    return starts[order], heights[order]


def survey_beside(sky: Sky, peak: Reals) -> Reals:
    """Return the highest top on each of a dozen spokes from the peak, as (K, 3) directions.

    A strong taper squeezes the nearest sidelobes until they can slip between a survey's samples.
    """
    tangents = tangent_pair(peak, sky.axes[0])
    bearings = np.linspace(0, 2 * np.pi, 2 if sky.straight else 12, endpoint=False)
    spokes = np.column_stack([np.cos(bearings), np.sin(bearings)]) * sky.lobe_rad(tangents)
    paths = normalised(peak + np.linspace(0, 10, 160)[:, None, None] * (spokes @ tangents))
    powers = sky.power(paths)
    is_top = (powers[1:-1] > powers[:-2]) & (powers[1:-1] >= powers[2:])
    if sky.front is not None:
        is_top &= paths[1:-1] @ sky.front >= 0
    found = np.flatnonzero(is_top.any(axis=0))
    return paths[1 + np.argmax(powers[1:-1] * is_top, axis=0)[found], found]


def _fft_pays(lattice: Lattice | None) -> bool:
    """A lattice of tiny steps has little of its period in view, and needs too much padding."""
    if lattice is None:
        return False
    padded = np.maximum(2 * _FEWEST_SAMPLES / np.array(lattice.steps), lattice.shape).prod()
    return bool(padded <= np.clip(2000.0 * len(lattice.cells), 512**2, 5e6))


def _survey_line(sky: Sky) -> Iterator[Tops]:
    """Cross the cones from one end of the axis to the other: more than once, if they are bent."""
    refuse_past(limits.MEASURED_APERTURE, sky.aperture)
    count = math.ceil(np.pi * max(8 * sky.aperture, 4 * _FEWEST_SAMPLES))
    cones = np.arange(-1, count + 2) * np.pi / count
    toward = sky.look if sky.element is None else ZENITH
    for roll in np.linspace(0, 2 * np.pi, 1 if sky.girth < 1e-9 else 5, endpoint=False):
        yield _tops_along(sky, sky.about_axis(cones, np.array(roll), toward))


def _survey_horizon(sky: Sky) -> Iterator[Tops]:
    """Find the lobes that the horizon cuts, or that an element's fall toward it squeezes."""
    if sky.front is None:
        return
    count = math.ceil(2 * np.pi * max(4 * sky.aperture, _FEWEST_SAMPLES))
    bearings = np.arange(-1, count + 1) * 2 * np.pi / count
    first, second = tangent_pair(sky.front, sky.axes[0])
    ring = np.outer(np.cos(bearings), first) + np.outer(np.sin(bearings), second)
    for lift in [0] if sky.element is None or sky.element.q == 0 else [0.04, 0.15, 0.4]:
        yield _tops_along(sky, normalised(ring + lift / math.sqrt(1 + sky.aperture) * sky.front))


def _survey_lattice(sky: Sky, every_lobe: bool) -> list[Tops]:
    """Sample the u-v plane by a zero-padded FFT, which gives one period of it."""
    lattice = sky.field.lattice
    assert lattice is not None
    steps = np.array(lattice.steps)
    shape = np.array(lattice.shape, float)
    area = np.maximum(shape * steps, _FEWEST_SAMPLES).prod()
    if every_lobe and area > limits.SURVEYED_AREA:
        raise ValueError(
            f"The lattice covers {area:,.0f} square wavelengths, counting a side as at least "
            f"{_FEWEST_SAMPLES}; the whole sky can be searched up to {limits.SURVEYED_AREA:,}. "
            "Use measure() on one cut at a time."
        )
    # An element is strongest at the zenith, so the peak lies in the period round it.
    reach = np.ones(2) if every_lobe else np.minimum(0.5 / steps, 1)
    cells = np.maximum(shape * np.maximum(2 * reach * steps, 1), _FEWEST_SAMPLES).prod()
    per_lobe = 8 if every_lobe and cells <= 100**2 else 4 if cells <= 1100**2 else 2
    wanted = np.maximum(per_lobe * shape, 2 * _FEWEST_SAMPLES / steps)
    sizes = [fft.next_fast_len(math.ceil(size)) for size in wanted]
    period = np.abs(fft.fft2(lattice.grid(sky.field.weights / sky.field.weight_sum), sizes))
    pitch = 1 / (steps * sizes)
    rows = _samples_past(reach[0] / pitch[0])
    columns = _samples_past(reach[1] / pitch[1])
    heights = period[np.ix_(-rows % sizes[0], -columns % sizes[1])]
    del period  # on the largest lattices, each grid here takes over 100 MB
    u = rows * pitch[0]
    v = columns * pitch[1]
    radii = np.hypot(u[:, None], v)
    near_horizon = heights.max(where=np.abs(radii - 1) < 2 * pitch.max(), initial=0)
    visible = radii < 1
    del radii
    side = 1 if sky.front is None else np.sign(sky.front[2])

    def directions(row: np.ndarray, column: np.ndarray) -> Reals:
        cosine = side * np.sqrt(np.maximum(1 - np.hypot(u[row], v[column]) ** 2, 0))
        return np.stack(np.broadcast_arrays(u[row], v[column], cosine), axis=-1)

    if sky.element is not None:
        for row in range(len(u)):
            heights[row] *= sky.element.amplitude(directions(np.array(row), np.arange(len(v))))
    starts, tops = _tops(heights, directions, visible)
    # The horizon needs a survey of its own only if a lobe that it cuts could matter.
    rivals = tops[tops < _STRONG * tops.max(initial=0)] if every_lobe else tops
    if near_horizon <= 0.5 * rivals.max(initial=0) and tops.size:
        return [(starts, tops)]
    return [(starts, tops), *_survey_horizon(sky)]


def _survey_facets(sky: Sky) -> Iterator[Tops]:
    """Tile the sphere with facets, each so small that its samples are one matrix product.

    At (a, b) across a facet, the sphere lies √(1 − a² − b²) along its normal. Taking that as
    √(1 − a²) + √(1 − b²) − 1, which errs by a²b²/4, splits each element's phase into a part in a
    and a part in b. Radio astronomers image a wide field in facets for the same reason.

    References
    ----------
    T. J. Cornwell and R. A. Perley, "Radio-interferometric imaging of very large fields", 1992.
    """
    count = len(sky.offsets)
    squared = (3 * sky.aperture) ** 2
    # At three samples a lobe, the sphere has 4π × `squared` of them.
    most = min(limits.SURVEYED_APERTURE, math.sqrt(limits.SURVEYED_TERMS / (36 * np.pi * count)))
    if sky.aperture > most:
        raise ValueError(
            f"The array is {sky.aperture:,.0f} wavelengths across; with {count:,} elements off "
            f"any line or lattice, all directions can be searched up to {most:,.0f}. factor() and "
            "measure() need no such search, nor does the peak of weights put in phase by steered()."
        )
    # Three samples a lobe are enough, and a small array can afford more.
    per_lobe = float(np.clip(3 * math.sqrt(2e7 / (squared * (count + 100))), 3, 8))
    bands = max(4, math.ceil(3.4 * sky.aperture**0.25))  # the split then errs by under 0.1 turn
    half = 0.6 * np.pi / bands  # facets overlap, so that no top is lost on an edge
    # Single precision is several times quicker, and its noise is some 100 dB down.
    precision = np.float32 if squared * count > 1e6 else np.float64
    weights = sky.field.weights[sky.field.weights != 0] / sky.field.weight_sum
    weights = weights.astype(np.result_type(precision, np.complex64))
    for frame in tracked("Surveying the sky", _facet_frames(sky, bands, half)):
        phases = 2 * np.pi * frame @ sky.offsets.T
        spans = np.ptp(phases, axis=1) / (2 * np.pi)
        rates = np.maximum(per_lobe * (spans[:2] + half * spans[2]), _FEWEST_SAMPLES)
        a = _samples_past(half * rates[0]) / rates[0]
        b = _samples_past(half * rates[1]) / rates[1]
        along_a = np.column_stack([a, 0 * a, np.sqrt(1 - a**2)])
        along_b = np.column_stack([0 * b, b, np.sqrt(1 - b**2) - 1])
        heights = np.abs(_separable_sum(along_a, along_b, phases.astype(precision), weights))
        yield _facet_tops(sky, heights, along_a @ frame, along_b @ frame)


def _samples_past(reach: float) -> np.ndarray:
    """Return the whole numbers to just past ±`reach`, with a border to compare them with."""
    return np.arange(-int(reach) - 2, int(reach) + 3)


def _facet_frames(sky: Sky, bands: int, half: float) -> Reals:
    """Return two tangents and the normal of each facet, in bands round the longest axis."""
    centres = []
    for cone in (np.arange(bands) + 0.5) * np.pi / bands:
        widest = math.sin(min(min(cone, np.pi - cone) + np.pi / (2 * bands), np.pi / 2))
        rolls = np.linspace(0, 2 * np.pi, math.ceil(2 * bands * widest), endpoint=False)
        centres.append(sky.about_axis(np.array(cone), rolls, sky.axes[2]))
    normals = np.concatenate(centres)
    if sky.front is not None:
        normals = normals[normals @ sky.front > -1.2 * half]
    return np.concatenate([tangent_pair(normals, sky.axes[0]), normals[:, None]], axis=1)


def _separable_sum(rows: Reals, columns: Reals, phases: Reals, weights: np.ndarray) -> np.ndarray:
    """Return Σ wₙ exp(j (row + column)·phasesₙ) for every row and column."""

    def phasors(vectors: Reals, block: slice) -> np.ndarray:
        angles = vectors.astype(phases.dtype) @ phases[:, block]
        values = np.empty(angles.shape, weights.dtype)
        values.real = np.cos(angles)
        values.imag = np.sin(angles)
        return values

    total = np.zeros((len(rows), len(columns)), weights.dtype)
    for first in range(0, len(weights), 1024):
        block = slice(first, first + 1024)
        total += (phasors(rows, block) * weights[block]) @ phasors(columns, block).T
    return total


def _facet_tops(sky: Sky, heights: Reals, rows: Reals, columns: Reals) -> Tops:
    in_front: np.ndarray | bool = True
    if sky.front is not None:
        in_front = (rows @ sky.front)[:, None] + columns @ sky.front >= 0
    if sky.element is not None:
        heights *= sky.element.amplitude(np.abs(normalised(rows[:, None] + columns)))
    return _tops(heights, lambda row, column: normalised(rows[row] + columns[column]), in_front)


def _tops(
    heights: Reals,
    directions: Callable[[np.ndarray, np.ndarray], Reals],
    allowed: np.ndarray | bool,
) -> Tops:
    """Find the maxima inside a grid's border, and the height of a paraboloid through each."""
    found = np.flatnonzero(_is_top(heights) & allowed)
    values = heights.ravel()[found[:, None] + STENCIL @ [heights.shape[1], 1]].astype(float)
    slopes, curvatures, _ = quadratic_model(values)
    # The damping keeps a ridge, which has no curvature along it, from promising too much.
    bends = np.abs(curvatures) + 0.02 * np.abs(curvatures[:, :1]) + 1e-300
    moves = np.minimum(np.abs(slopes) / bends, 1)
    estimates = values[:, 4] + (np.abs(slopes) * moves).sum(axis=1) / 2
    strong = np.count_nonzero(estimates >= _STRONG * estimates.max(initial=0))
    kept = np.argsort(-estimates)[: strong + _WEAK_KEPT]
    return directions(*np.unravel_index(found[kept], heights.shape)), estimates[kept]


def _is_top(heights: Reals) -> np.ndarray:
    """Say which samples inside the border are as high as their eight neighbours, and not zero."""
    inner = heights[1:-1, 1:-1]
    is_top = np.zeros(heights.shape, bool)
    is_top[1:-1, 1:-1] = inner > 0
    for down, across in STENCIL + 1:
        is_top[1:-1, 1:-1] &= inner >= heights[down:, across:][: len(inner), : inner.shape[1]]
    return is_top


def _tops_along(sky: Sky, path: Reals) -> Tops:
    """Find the maxima between the ends of a path, as those of a grid of three equal rows."""
    heights = np.tile(np.sqrt(sky.power(path)), (3, 1))
    return _tops(heights, lambda _, column: path[column], True)
