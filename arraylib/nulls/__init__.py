"""Nulls and notches in the pattern of a line, after Vasyl'kiv, Koval'chuk and Savenko.

Every method starts from an array, changes its weights a little, and keeps its steering.

>>> import arraylib as al
>>> result = al.nulls.by_least_squares(al.linear(11), 20)
>>> result.converged, round(result.loss_db, 3)
(True, 0.037)
"""

from ._interpolation import by_interpolation
from ._least_squares import by_least_squares
from ._phase_only import phase_only
from ._problem import Null
from ._weighting import Notch, by_weighting

__all__ = ["Notch", "Null", "by_interpolation", "by_least_squares", "by_weighting", "phase_only"]
