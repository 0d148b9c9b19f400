"""Try a teacher's own problems, so that a fault shows when they are set and not at marking."""

import ast
import contextlib
import tempfile
import traceback
from collections import Counter
from pathlib import Path
from typing import Any

from ..classroom._practice.draws import Draws
from ..classroom._practice.homework import recipes_in
from ..classroom._practice.problem import Problem, Recipe, form_of, key_of

_VARIANTS = 3000
_RULES = "Every function is a problem, unless its name begins with _. The file must stand alone."


class _UnfitError(Exception):
    """A teacher's file runs, but could not be marked fairly."""


def draw_variants(assignment: str, source: bytes, path: Path) -> dict[str, list[Problem]]:
    """Return every draw that a student may get, by problem. A ValueError says what is amiss."""
    variants = {}
    place = str(path)
    try:
        # The marker runs the file afresh, and away from the teacher's other files.
        with tempfile.TemporaryDirectory() as empty, contextlib.chdir(empty):
            recipes = recipes_in(source, path)
            rerun = recipes_in(source, path)
            _refuse_repeated_names(source)
            for name, recipe in recipes.items():
                place = f"{path}, in {name}"
                variants[name] = _draw_all(assignment, name, recipe)
                _refuse_unsteady(assignment, name, rerun[name], variants[name])
    except _UnfitError as error:
        raise ValueError(f"{place}: {error}") from error
    except (Exception, SystemExit) as error:  # the teacher's code may raise anything
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(path)]
        if lines:
            place += f", line {lines[-1]}"
        reason = f"{error} ({type(error).__name__})".lstrip()
        raise ValueError(f"{place}: {reason}\n{_RULES}") from error
    if not variants:
        raise ValueError(f"{path} defines no function from a generator to a cr.Problem.")
    return variants


def _refuse_repeated_names(source: bytes) -> None:
    """A function that was copied and not renamed would silently replace the first."""
    names = [node.name for node in ast.parse(source).body if isinstance(node, ast.FunctionDef)]
    for name, count in Counter(names).items():
        if count > 1:
            raise _UnfitError(f"{count} functions are named {name}. Give each its own name.")


def _draw_all(assignment: str, name: str, recipe: Recipe) -> list[Problem]:
    problems = [recipe(Draws(assignment, name, variant)) for variant in range(_VARIANTS)]
    if not all(isinstance(problem, Problem) for problem in problems):
        raise _UnfitError("it must return a cr.Problem. Start a helper's name with an underscore.")
    if len({form_of(problem) for problem in problems}) > 1:
        raise _UnfitError("every draw must ask for the same kind of answer.")
    answers: dict[str, Any] = {}
    for problem in problems:
        first_answer = answers.setdefault(problem.wording, key_of(problem).value)
        if not problem.check(first_answer):
            raise _UnfitError("one wording has two answers. Put every drawn number in the wording.")
    return problems


def _refuse_unsteady(assignment: str, name: str, recipe: Recipe, problems: list[Problem]) -> None:
    # Going backwards exposes a draw that depends on those before it.
    for variant in reversed(range(_VARIANTS)):
        first = problems[variant]
        again = recipe(Draws(assignment, name, variant))
        if again.wording != first.wording or not again.check(key_of(first).value):
            raise _UnfitError("it changes from run to run. Draw only from the generator given.")
