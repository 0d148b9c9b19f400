"""One problem, with its numbers drawn."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .answers import as_reals, is_whole
from .draws import Draws
from .numbers import Count, Form, Number, Slips
from .verdict import Verdict, suffix


@dataclass(frozen=True, repr=False)
class Markdown:
    """Text that a notebook shows as Markdown, and a terminal as it is."""

    text: str

    def __repr__(self) -> str:
        return self.text

    def _repr_markdown_(self) -> str:
        return self.text


class Problem:
    """A problem whose answer is a number, or a list of them. A notebook shows its wording.

    Parameters
    ----------
    wording
        The question, in Markdown. A sentence on the unit and the precision is added to it.
    answer
        A real number, or a list of them.
    within
        The absolute tolerance: one for all the entries, or one each. 0 asks for a whole number.
    unit
        Such as "mm". The usual slips with "°" and "dB" are known already.
    slips
        Pairs of a likely wrong answer and what to say about it.
    solution
        The worked solution, in Markdown.
    safe
        For a limit, the side on which a rounded answer must stay: "below" or "above".

    Attributes
    ----------
    wording : str
        The question, with its precision.
    solution
        The worked solution and the answer. A notebook shows it as Markdown.

    Examples
    --------
    >>> problem = Problem("How long is a wave of 500 Hz in water?", 3, within=0.1, unit="m")
    >>> problem
    How long is a wave of 500 Hz in water? Give it to within 0.1 m.
    >>> problem.check(2.96)
    Right: 2.96 m.
    """

    def __init__(
        self,
        wording: str,
        answer: ArrayLike,
        *,
        within: float | Sequence[float],
        unit: str = "",
        slips: Slips = (),
        solution: str = "",
        safe: Literal["below", "above"] | None = None,
    ) -> None:
        for name, text in ("wording", wording), ("unit", unit), ("solution", solution):
            if not isinstance(text, str):
                raise TypeError(f"{name} must be text; got {text!r}.")
        self._key = _key(answer, within, unit, slips, safe)
        self.wording = f"{wording.strip()} {_precision(self._key)}"
        self.solution = Markdown(f"{solution.strip()}\n\nAnswer: {_result(self._key)}.".lstrip())

    def check(self, answer: Any) -> Verdict:
        """Say whether an answer is right.

        Parameters
        ----------
        answer
            A number or a list, as the problem asks.

        Returns
        -------
        Verdict
            It is true if the answer is right, and shows its message in a notebook.
        """
        return self._key.judge(answer)

    def __repr__(self) -> str:
        return self.wording

    def _repr_markdown_(self) -> str:
        return self.wording


Recipe = Callable[[Draws], Problem]


def key_of(problem: Problem) -> Number:
    """Return the key by which a problem judges its answers."""
    return problem._key


def form_of(problem: Problem) -> Form:
    """Return the kind of answer that a problem asks for."""
    key = key_of(problem)
    return Form(int(np.size(key.value)), whole=isinstance(key, Count))


def neighbour_rate(problems: Sequence[Problem]) -> float:
    """Return the chance that the exact answer to one of these draws is near enough for another."""
    keys = [key_of(problem) for problem in problems]
    answers = np.array([np.ravel(key.value) for key in keys])
    near = sum(
        int((np.abs(answers - key.value) <= key.within).all(axis=1).sum()) - 1 for key in keys
    )
    return near / (len(keys) * (len(keys) - 1))


def _key(answer: Any, within: Any, unit: str, slips: Slips, safe: Any) -> Number:
    value = as_reals(answer)
    if value is None or value.ndim > 1 or not value.size:
        raise ValueError(f"answer must be a real number, or a list of them; got {answer!r}.")
    if not np.isfinite(value).all():
        raise ValueError(f"answer must be finite; got {answer!r}. Draw from narrower ranges.")
    tolerance = as_reals(within)
    if tolerance is None or tolerance.shape not in ((), value.shape):
        raise ValueError(f"within must be one number, or one for each entry; got {within!r}.")
    if safe not in (None, "below", "above"):
        raise ValueError(f'safe must be "below", "above" or None; got {safe!r}.')
    slips = _possible_slips(slips, value.shape)
    value = value.squeeze()
    if not tolerance.any() and is_whole(value):
        return Count(value.round(), unit=unit, slips=slips)
    if not (np.isfinite(tolerance) & (tolerance > 0)).all():
        raise ValueError(f"within must be above 0, or 0 for a whole number; got {within!r}.")
    return Number(value, tolerance.squeeze().tolist(), unit, slips, safe=safe)


def _possible_slips(slips: Slips, shape: tuple[int, ...]) -> Slips:
    """Keep the slips that a student could give. In some draws, a wrong formula has no value."""
    possible = []
    for slip in slips:
        paired = isinstance(slip, tuple | list) and len(slip) == 2 and isinstance(slip[1], str)
        if not paired or np.shape(slip[0]) != shape:
            raise ValueError(f"A slip is a pair: a whole wrong answer, then advice; got {slip!r}.")
        wrong = as_reals(slip[0])
        if wrong is not None:
            possible.append((wrong, slip[1]))
    return possible


def _precision(key: Number) -> str:
    size = np.size(key.value)
    if isinstance(key, Count):
        wanted = "a whole number" if size == 1 else f"a list of {size} whole numbers"
        return f"Give {wanted}{f', in {key.unit}' if key.unit else ''}."
    steps = " and ".join(
        np.format_float_positional(step, trim="-") + suffix(key.unit)
        for step in np.ravel(key.within).astype(float)
    )
    wanted = "it" if size == 1 else f"a list of {size} numbers,"
    each = " each" if size > 1 and np.ndim(key.within) == 0 else ""
    return f"Give {wanted}{each} to within {steps}{', on the safe side' if key.safe else ''}."


def _result(key: Number) -> str:
    """Write the answer to one more place than the tolerance, rounded so that it passes."""
    rounded = {None: np.rint, "below": np.floor, "above": np.ceil}[key.safe]
    places = 0
    if not isinstance(key, Count):
        places = max(0, 1 - int(np.floor(np.log10(np.min(key.within)))))
    # 0.29 × 100 falls just short of 29, and must not be rounded down to 28.
    scaled = np.round(np.ravel(key.value) * 10.0**places, 9)
    values = rounded(scaled) / 10.0**places
    return ", ".join(f"{value:z.{places}f}{suffix(key.unit)}" for value in values)
