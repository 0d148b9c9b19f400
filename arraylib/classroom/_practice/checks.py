"""Checks for the practice problems. They are for practice: the keys are there to be read."""

import re
from collections.abc import Mapping
from importlib import import_module
from importlib.util import find_spec
from numbers import Real
from typing import Any

from .answers import Key
from .numbers import Number
from .verdict import Verdict

# Students hold copies whose solutions state these limits rounded to the unsafe side.
_STATED_LIMITS = {
    "02.2": 16.74,
    "07.3": 43.0,
    "15.2": 52.33,
    "16.1": 0.4844,
    "19.1": 6.05,
    "21.3": 26.4,
}


def check(problem: str, answer: Any) -> Verdict:
    """Say whether an answer solves a problem.

    Parameters
    ----------
    problem
        Its notebook and its number, such as "01.2"; a warm-up has a letter, as in "01.a".
    answer
        A number, a list, a design or a function, as the problem asks.

    Returns
    -------
    Verdict
        It is true if the answer is right, and shows its message in a notebook.

    Examples
    --------
    >>> check("01.1", ...)
    No answer yet. Replace the ... with yours and run the cell again.
    """
    key = key_for(problem)
    if (
        isinstance(key, Number)
        and isinstance(answer, Real)
        and _STATED_LIMITS.get(problem) == answer
    ):
        return Verdict(True, f"Right, to those digits. But it is a limit: stay {key.safe} it.")
    return key.judge(answer)


def key_for(problem: str) -> Key:
    keys: Mapping[str, Key] = {}
    if isinstance(problem, str) and re.fullmatch(r"\d\d\.(\d+|[a-z])", problem):
        module = f"{__package__}.keys.lesson_{problem[:2]}"
        keys = import_module(module).KEYS if find_spec(module) else {}
    if not keys or problem not in keys:
        known = f"one of {', '.join(keys)}" if keys else 'text such as "01.2", in quotes'
        raise ValueError(f"There is no problem {problem!r}; the name must be {known}.")
    return keys[problem]
