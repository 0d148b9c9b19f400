from math import comb

import numpy as np

from ...chebyshev import design
from .._checks import Number

_order = next(s for s in range(1, 99) if 4**s / comb(2 * s, s) * 10**2.5 >= 10**3.2)
_found, _at_half_wave = design(29.5, 25, spacing=0.6), design(29.5, 25)

KEYS = {
    "08.1": Number(
        [(46 - 1) / 3 + 1, -36 / 3],
        0.05,
        "",
        [
            ([16, 12], "Give the level as a negative number of decibels."),
            ([15, -12], "It is the gaps, N − 1, that are multiplied by s. Add the last element."),
            ([16, -36], "The power multiplies the base's decibels by s too."),
        ],
    ),
    "08.2": Number(
        _order,
        0.01,
        "",
        [(_order - 1, "That ceiling is still just under 32 dBi.")],
    ),
    "08.3": Number(
        -20 * np.log10(2 * 10 - 1),
        0.05,
        "dB",
        [
            (-20 * np.log10(2 * 10), "Nearly: the centre element supplies part of the peak."),
            (-20 * np.log10(2 * 10**2 - 1), "The base's peak is √R, so its square is R."),
        ],
    ),
    "08.4": Number(
        [_found.base_n, _found.order],
        0.01,
        "",
        [
            ([_found.n, _found.order], "That is the side of the result. What is convolved?"),
            ([_at_half_wave.base_n, _at_half_wave.order], "The spacing is not half a wavelength."),
        ],
    ),
}
