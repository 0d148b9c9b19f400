"""Keys to problems whose answer is a number, or a list of them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ..._core.types import Reals
from .answers import ROUNDING, Key, is_whole, read_answer
from .verdict import Verdict, suffix

_POWER_OR_AMPLITUDE = "Decibels are 20 log₁₀ of an amplitude, and 10 log₁₀ of a power."
_SLACK = 1e-6  # of the tolerance, so that an answer on its very edge passes

Slips = Sequence[tuple[ArrayLike, str]]


@dataclass(frozen=True)
class Number(Key):
    """A measured quantity.

    Attributes
    ----------
    value, unit
        The usual slips with angles and decibels are known from the unit.
    within
        The absolute tolerance, which the problem states: one for all the entries, or one each.
    slips
        Each likely wrong answer, with what to say about it.
    safe
        For a limit, the side on which a rounded answer still keeps to it.
    period
        For a phase, 360: whole turns make no difference.
    """

    value: ArrayLike
    within: float | Sequence[float]
    unit: str = ""
    slips: Slips = ()
    safe: Literal["below", "above"] | None = field(default=None, kw_only=True)
    period: float | None = field(default=None, kw_only=True)

    def _judge(self, answer: Any) -> Verdict:
        right = np.asarray(self.value, float)
        given = read_answer(answer, right.size)
        if fault := self._fault(given, right):
            return Verdict(False, f"Not yet: {self._written(given)}. {fault}")
        if self.period and (np.abs(given - right) > self.period / 2).any():
            return Verdict(True, f"Right: {self._written(given)} is {self._written(right)} again.")
        return Verdict(True, f"Right: {self._written(given)}.")

    def _fault(self, given: Reals, right: Reals) -> str | None:
        """Return what is wrong with a well-formed answer, or None."""
        if self._near(given, right).all():
            return self._past_the_limit(given, right)
        for wrong, advice in (*self.slips, *self._usual_slips(right)):
            if self._near(given, wrong).all():
                return advice
        if self.unit == "°" and self._near(np.degrees(given), right).all():
            return "That looks like radians; np.degrees converts them."
        if near_miss := self._near_miss(given, right):
            return near_miss
        if (good := self._near(given, right)).any():
            return f"Entry {np.argmin(good) + 1} is off, but entry {np.argmax(good) + 1} is right."
        return "If you are stuck, go through your steps again and check the units."

    def _near(self, given: ArrayLike, target: ArrayLike) -> np.ndarray:
        error = np.subtract(given, target)
        if self.period:
            error = (error + self.period / 2) % self.period - self.period / 2
        return np.abs(error) <= np.multiply(self.within, 1 + _SLACK)

    def _past_the_limit(self, given: Reals, right: Reals) -> str | None:
        excess = given - right if self.safe == "below" else right - given
        if self.safe and (excess > ROUNDING * (np.abs(right) + self.within)).any():
            way = "down" if self.safe == "below" else "up"
            return f"That is just past the limit. Round it {way}, to the safe side."
        return None

    def _near_miss(self, given: Reals, right: Reals) -> str | None:
        precision = " and ".join(f"{step:g}" for step in np.ravel(self.within)) + suffix(self.unit)
        close = np.abs(given - right) <= np.maximum(0.02 * np.abs(right), np.dot(3, self.within))
        roundings = [right.round(places) for places in range(5)]
        rounded = np.isclose(given, roundings, rtol=ROUNDING, atol=0).any(axis=0)
        if ((rounded & (given != 0)) | self._near(given, right)).all():
            return f"That is rounded too far: give it to within {precision}."
        if close.all():
            return f"Close, but not within {precision}. Did you round or approximate on the way?"
        return None

    def _usual_slips(self, right: Reals) -> Slips:
        slips: list[tuple[ArrayLike, str]] = [(-right, "The size is right; look at the sign.")]
        if right.ndim:
            slips += [(right[::-1], "The values are right, but the order is reversed.")]
        if self.unit == "°" and not self.period:
            slips += [
                (right / 2, "That is half the answer. Is a 2 lost, or a full width wanted?"),
                (right * 2, "That is twice the answer. Is a 2 extra, or a half width wanted?"),
            ]
        if self.unit.startswith("dB"):
            slips += [
                (right / 2, f"That is half the answer. {_POWER_OR_AMPLITUDE}"),
                (right * 2, f"That is twice the answer. {_POWER_OR_AMPLITUDE}"),
            ]
            ratios = 10 ** (right / 10), 10 ** (right / 20)
            slips += [(ratio, "That may be a plain ratio; give it in dB.") for ratio in ratios]
        return slips

    def _written(self, numbers: Reals) -> str:
        """Write five digits, or more where five could not tell a wrong answer from a right one."""
        steps = np.abs(self.value) / np.where(self.within, self.within, 1)
        digits = max(5, len(f"{steps.max():.0f}"))
        return ", ".join(f"{number:z.{digits}g}" for number in numbers.flat) + suffix(self.unit)


@dataclass(frozen=True)
class Count(Number):
    """A whole number of things. It must be exact, unless the problem states a `within`."""

    within: float = field(default=0, kw_only=True)

    def _fault(self, given: Reals, right: Reals) -> str | None:
        if is_whole(given):
            return super()._fault(given.round(), right)
        if (np.abs(given - right) < 1 + self.within).all():
            return "Nearly, but a count is a whole number. Which neighbour meets the requirement?"
        return "A count is a whole number."

    def _near_miss(self, given: Reals, right: Reals) -> str | None:
        if right.ndim or abs(given - right) > np.maximum(1, 0.03 * right):
            return None
        return f"Close, but too {'many' if given > right else 'few'}. Test it against the question."


@dataclass(frozen=True)
class Form(Key):
    """The kind of answer that a problem asks for: how many numbers, and whether they are whole."""

    size: int
    whole: bool

    def _judge(self, answer: Any) -> Verdict:
        given = read_answer(answer, self.size)
        if self.whole and not is_whole(given):
            return Verdict(False, "Not yet. This problem asks for whole numbers.")
        return Verdict(True, "That has the right form.")
