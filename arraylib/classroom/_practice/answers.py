"""Reading what a student gives, in the same way for every kind of key."""

import reprlib
from abc import ABC, abstractmethod
from typing import Any

import numpy as np

from ..._core.types import Reals
from .verdict import BLANK, Verdict

ROUNDING = 1e-9  # relative: the same formula, written another way


class MalformedError(ValueError):
    """An answer is not of the kind that is asked for. The message is for the student."""


class Key(ABC):
    """What judges the answers to a problem."""

    def judge(self, answer: Any) -> Verdict:
        if answer is None or has_blank(answer):
            return BLANK
        try:
            with np.errstate(all="ignore"):  # a wild answer earns a verdict, and no warning
                return self._judge(answer)
        except MalformedError as error:
            return Verdict(False, f"Not yet. {error}")

    @abstractmethod
    def _judge(self, answer: Any) -> Verdict:
        """Judge an answer that is not blank, or raise MalformedError."""


def has_blank(answer: Any) -> bool:
    """Say whether an answer, or an entry of it, is still the `...` that stood in its place."""
    parts = answer if isinstance(answer, list | tuple) else [answer]
    return any(part is ... for part in parts)


def is_whole(numbers: Reals) -> bool:
    """Say whether all the numbers are whole, but for rounding error."""
    return bool(np.all(np.abs(numbers - numbers.round()) <= ROUNDING))


def as_numbers(value: Any) -> np.ndarray | None:
    """Return an array of numbers or truth values, or None if `value` holds anything else."""
    try:
        numbers = _as_array(value)
    except OverflowError:  # an int beyond the largest float
        return np.array(np.inf)
    except (TypeError, ValueError):
        return None
    return numbers if numbers.dtype.kind in "biufc" else None


def as_reals(value: Any) -> Reals | None:
    """Return an array of floats, or None if `value` holds anything but real numbers."""
    numbers = as_numbers(value)
    if numbers is None or numbers.dtype == bool:
        return None
    # Sums of phasors leave a trace of an imaginary part, even where the result is 0.
    if np.iscomplexobj(numbers) and not np.allclose(
        numbers, numbers.real, rtol=ROUNDING, atol=1e-13, equal_nan=True
    ):
        return None
    return numbers.real.astype(float)


def read_answer(answer: Any, size: int) -> Reals:
    """Return one finite real number, or a list of `size` of them, or raise MalformedError."""
    given = as_reals(answer)
    if given is not None and not np.isfinite(given).all():
        raise MalformedError("That is not finite: is a sine above 1, or a divisor 0?")
    if given is None or given.size != size or given.squeeze().ndim > 1:
        wanted = "one real number" if size == 1 else f"a list of {size} real numbers"
        raise MalformedError(f"The answer is {wanted}, not {reprlib.repr(answer)}.")
    return given.squeeze()


def _as_array(value: Any) -> np.ndarray:
    if isinstance(value, list | tuple):  # numpy refuses [array([1.0]), 2.0] as uneven
        return np.array([_as_array(entry).squeeze() for entry in value])
    array = np.asarray(value)
    if array.dtype == object:  # such as a Fraction, a Decimal or a number from sympy
        return np.reshape([complex(entry) for entry in array.flat], array.shape)
    if np.ma.is_masked(value):  # or the values under the mask would count
        return np.where(value.mask, np.nan, array)
    return array
