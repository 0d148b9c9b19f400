"""Lines and squares whose sidelobes are all at one level.

R is the main beam over the sidelobes, as a ratio, T is a Chebyshev polynomial, and ψ is the phase
from one element to the next. A square of order s has the pattern

    F = [T_{n₁−1}(z₀ cos(ψx/2) cos(ψy/2))]ˢ,   n = s(n₁ − 1) + 1,   T_{n₁−1}(z₀) = R^(1/s).

Order 1 is Baklanov's square, and its cut at ψy = 0 is Dolph's line. Everywhere, `n` counts the
elements along one side, and a `sidelobe_db` of 30 means the same as −30.
"""

from ._design import Design, ceiling, design, square_directivity
from ._rules import beamwidth_deg, max_spacing, size_for_beamwidth
from ._weights import baklanov, dolph, self_convolved, separable

__all__ = [
    "Design",
    "baklanov",
    "beamwidth_deg",
    "ceiling",
    "design",
    "dolph",
    "max_spacing",
    "self_convolved",
    "separable",
    "size_for_beamwidth",
    "square_directivity",
]
