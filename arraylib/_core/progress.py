"""A line of plain text on stderr that shows how far a long calculation has come."""

import sys
from collections.abc import Collection, Iterator
from time import monotonic
from typing import TypeVar

_Step = TypeVar("_Step")

_QUIET_S = 3.0  # quicker work prints nothing, so neither do the stored outputs of a notebook
_REFRESH_S = 1.0


class Progress:
    """A `with` block that reports its share of `total`, once it has run for a few seconds.

    Parameters
    ----------
    label : str
        What is being done, in ASCII, such as "Searching the grid".
    total : float
        The sum of the amounts that `advance` will be given, or a bound on it.

    Examples
    --------
    >>> with Progress("Counting", 3) as progress:
    ...     for _ in range(3):
    ...         progress.advance()
    """

    _showing: "Progress | None" = None  # whose line is open: a step within it must not write there

    def __init__(self, label: str, total: float) -> None:
        self._label = label
        self._total = total
        self._done = 0.0
        self._started = monotonic()
        self._due = self._started + _QUIET_S
        self._width = 0

    def advance(self, amount: float = 1) -> None:
        """Count `amount` more of the work as done."""
        self._done += amount
        now = monotonic()
        if now < self._due or not 0 < self._done < self._total:
            return
        if Progress._showing not in (None, self):
            return
        Progress._showing = self
        self._due = now + _REFRESH_S
        share = self._done / self._total
        left_s = (now - self._started) * (1 - share) / share
        self._write(f"{share:.0%}, about {left_s:,.0f} s left")

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, error_type: type | None, *_: object) -> None:
        if Progress._showing is self:
            Progress._showing = None
            # A loop that leaves `tracked` early may have succeeded or failed: claim neither.
            outcomes: dict[type | None, str] = {None: "done in", GeneratorExit: "ran for"}
            outcome = outcomes.get(error_type, "stopped after")
            self._write(f"{outcome} {monotonic() - self._started:,.0f} s", end="\n")

    def _write(self, state: str, end: str = "") -> None:
        line = f"{self._label}: {state}".ljust(self._width)
        self._width = len(line)
        print(f"\r{line}", end=end, file=sys.stderr, flush=True)


def tracked(label: str, steps: Collection[_Step]) -> Iterator[_Step]:
    """Yield `steps` of about equal cost, such as a range, reporting on them as `Progress` does."""
    with Progress(label, len(steps)) as progress:
        for step in steps:
            yield step
            progress.advance()
