"""Keys to problems in which the student writes a function."""

import copy
import inspect
import reprlib
import traceback
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .answers import Key, MalformedError, as_numbers, has_blank
from .verdict import BLANK, Verdict

Case = tuple[Any, ...]


@dataclass(frozen=True)
class Function(Key):
    """A function, tried on several inputs.

    Attributes
    ----------
    right
        A right answer, whose arguments are named as in the problem. It returns a number, or an
        array or tuple of them, real or complex.
    cases
        The arguments of each trial, the simplest first: the first that fails is shown.
    within
        The absolute tolerance, which the problem states.
    slips
        Each likely wrong function, with what to say about it.
    """

    right: Callable[..., Any]
    cases: Sequence[Case]
    within: float
    slips: Sequence[tuple[Any, str]] = ()

    def _judge(self, answer: Any) -> Verdict:
        if not callable(answer):
            raise MalformedError(
                "Give the function itself, by its name with no brackets after it, "
                f"not {reprlib.repr(answer)}."
            )
        for passed, case in enumerate(self.cases):
            try:
                given = _call(answer, case)
            except (Exception, SystemExit) as error:
                if _is_unfinished(error):
                    return BLANK
                return self._failed(passed, f"it stopped with {_described(error, answer)}")
            if has_blank(given):
                return BLANK
            if given is None and passed == 0:
                return Verdict(None, "No answer yet: the function returns nothing. Add a return.")
            wanted = np.asarray(_call(self.right, case))
            if not self._agree(given, wanted):
                return self._failed(passed, self._mismatch(given, wanted, case))
        return Verdict(True, f"Right, on all {len(self.cases)} trials.")

    def _agree(self, given: Any, wanted: Any) -> bool:
        close = self._close_entries(given, wanted)
        return close is not None and bool(close.all())

    def _close_entries(self, given: Any, wanted: Any) -> np.ndarray | None:
        """Say which entries agree, or return None unless `given` is numbers of the right shape."""
        numbers = as_numbers(given)
        if numbers is None or numbers.squeeze().shape != np.squeeze(wanted).shape:
            return None
        return np.abs(numbers.astype(complex).ravel() - np.ravel(wanted)) <= self.within

    def _mismatch(self, given: Any, wanted: np.ndarray, case: Case) -> str:
        outcome = f"it returned {_written(given)},\nbut {_written(wanted)} was expected."
        numbers = as_numbers(given)
        if numbers is None:
            return outcome
        for wrong, advice in self.slips:
            if self._agree(numbers, _call(wrong, case)):
                return f"{outcome}\n{advice}"
        close = self._close_entries(numbers, wanted)
        if close is None:
            return f"{outcome}\nIts shape is {numbers.shape}, and should be {wanted.shape}."
        if close.size == 1:
            return outcome
        first = np.argmin(close)
        pair = f"{_written(numbers.flat[first])} against {_written(wanted.flat[first])}"
        return f"{outcome}\nThey first differ at entry {first}, counting from 0: {pair}."

    def _failed(self, passed: int, outcome: str) -> Verdict:
        names = inspect.signature(self.right).parameters
        inputs = zip(names, self.cases[passed], strict=True)
        given = ", ".join(f"{name} = {_written(value)}" for name, value in inputs)
        heading = f"Not yet: trial {passed + 1} of {len(self.cases)} fails."
        return Verdict(False, f"{heading}\nWith {given},\n{outcome}")


def _call(function: Callable[..., Any], case: Case) -> Any:
    """Call with copies, so that a function that changes its arguments spoils no later trial."""
    return function(*copy.deepcopy(case))


def _is_unfinished(error: BaseException) -> bool:
    """Arithmetic on a `...` that is still in the body fails with its name in the message."""
    if isinstance(error, IndexError):  # numpy names the ellipsis among the valid kinds of index
        return False
    return isinstance(error, NotImplementedError) or "ellipsis" in str(error).lower()


def _described(error: BaseException, function: Callable[..., Any]) -> str:
    """Name an error, and quote the student's own line where it can be found."""
    source = getattr(getattr(function, "__code__", None), "co_filename", None)
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.line for frame in frames if frame.filename == source and frame.line]
    where = f"\nin the line: {lines[-1]}" if lines else ""
    return f"{type(error).__name__}: {error}{where}"


def _written(value: Any) -> str:
    numbers = as_numbers(value)
    if numbers is None:
        return reprlib.repr(value)
    numbers = np.real_if_close(numbers * 1)  # truth values become 0 and 1
    formats: Any = {"all": lambda number: f"{np.round(number, 12) + 0:.6g}"}
    return np.array2string(numbers, separator=", ", threshold=12, formatter=formats)
