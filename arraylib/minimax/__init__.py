"""The lowest sidelobes for a beam of given width: the best weights, and the best positions.

Every function here solves, for a line of elements with its beam at broadside,

    minimise  ρ = max |F(u)| over u_s ≤ |u| ≤ 1,   with F(0) = 1,   u = sin θ.
"""

from ._grid import GridDesign, best_on_grid
from ._off_grid import best_off_grid
from ._weights import Design, best_weights

__all__ = ["Design", "GridDesign", "best_off_grid", "best_on_grid", "best_weights"]
