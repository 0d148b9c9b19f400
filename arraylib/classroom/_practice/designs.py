"""Keys to design problems, which are scored against a specification."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .answers import Key, MalformedError
from .verdict import Verdict, suffix


@dataclass(frozen=True)
class Requirement:
    """One line of a specification: a measured value, its bounds, and advice for a miss."""

    name: str
    value: float | None
    unit: str = ""
    at_least: float = field(default=-np.inf, kw_only=True)
    at_most: float = field(default=np.inf, kw_only=True)
    advice: str = field(default="", kw_only=True)

    @property
    def met(self) -> bool:
        # The slack lets a design for exactly −30 dB meet "at most −30 dB".
        return self.value is not None and self.at_least - 1e-6 <= self.value <= self.at_most + 1e-6

    def __str__(self) -> str:
        unit = suffix(self.unit)
        bounds = ("at least", self.at_least), ("at most", self.at_most)
        wanted = " and ".join(f"{word} {at:g}{unit}" for word, at in bounds if np.isfinite(at))
        value = "none"
        if self.value is not None:
            # A narrow miss gets the digits that show it.
            looks_met = self.at_least <= round(self.value, 2) <= self.at_most
            value = f"{round(self.value, 2 if self.met or not looks_met else 6):z.9g}{unit}"
        if self.met:
            return f"✓ {self.name}: {value} (wanted {wanted})"
        return f"✗ {self.name}: {value} (wanted {wanted}) {self.advice}".strip()


@dataclass(frozen=True)
class Specification(Key):
    """The key to a design problem, scored line by line.

    `wrong` makes a plausible design that falls short, which proves that the check can fail.
    """

    score: Callable[[Any], Sequence[Requirement]]
    wrong: Callable[[], Any]

    def _judge(self, answer: Any) -> Verdict:
        try:
            lines = self.score(answer)
        except (TypeError, ValueError, OverflowError) as error:
            raise MalformedError(error) from error
        met = sum(line.met for line in lines)
        summary = f"{'Right' if met == len(lines) else 'Not yet'}: {met} of {len(lines)} met."
        return Verdict(met == len(lines), "\n".join([summary, *map(str, lines)]))
