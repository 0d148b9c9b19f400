"""Patterns, figures of merit and designs for antenna and sonar arrays.

Positions are in wavelengths and angles in degrees from broadside.

>>> import arraylib as al
>>> round(al.measure(al.linear(64)).sidelobe_db, 2)
-13.25
"""

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from ._array import Array, circular, linear, rectangular
from ._decibels import amplitude_db, power_db
from ._directivity import directivity
from ._files import load, save
from ._measure import Measurement, measure

if TYPE_CHECKING:
    from . import chebyshev, hardware, minimax, nearfield, noise, nulls, tolerances

__all__ = [
    "Array",
    "Measurement",
    "amplitude_db",
    "chebyshev",
    "circular",
    "directivity",
    "hardware",
    "linear",
    "load",
    "measure",
    "minimax",
    "nearfield",
    "noise",
    "nulls",
    "power_db",
    "rectangular",
    "save",
    "tolerances",
]


def __getattr__(name: str) -> ModuleType:
    # Topic modules load on first use: some need parts of scipy that are slow to import.
    if name in __all__:
        return import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
