"""A problem of an assignment: each student's own draw of it, and its marking under nbgrader."""

import gzip
import inspect
import json
import os
import sys
import unicodedata
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import ModuleType
from typing import Any

from .bank import BANK
from .draws import Draws
from .numbers import Form
from .problem import Markdown, Problem, Recipe, form_of
from .verdict import Verdict

# A teacher's file would give its keys away. So students get a table of the wordings alone, and the
# file stays in the course, in a folder that nbgrader does not release.
QUESTIONS = "questions.json.gz"
KEYS = "keys"


class Homework:
    """One problem of an assignment, as `arraylib homework` writes it into the notebook.

    Parameters
    ----------
    assignment
        Its name in nbgrader.
    problem
        A problem in the bank, such as "02.ghost", or the name of a teacher's own function.

    Examples
    --------
    >>> Homework("week1", "02.ghost").check_form(12.3)
    That has the right form. It is marked after you hand in.
    """

    def __init__(self, assignment: str, problem: str) -> None:
        if not (isinstance(assignment, str) and isinstance(problem, str)):
            raise TypeError(f"Both names must be text; got {assignment!r} and {problem!r}.")
        if problem not in BANK and not problem.isidentifier():
            raise ValueError(f"The bank has no problem {problem!r}. Update the course.")
        self._assignment = assignment
        self._problem = problem

    def question(self, student_id: str) -> Markdown | Verdict:
        """Show the question with one student's numbers.

        Parameters
        ----------
        student_id
            Its case, and any spaces round it, make no difference.

        Returns
        -------
        object
            The wording, which a notebook shows as Markdown, or a request for the ID.
        """
        if not isinstance(student_id, str) or not student_id.strip():
            return Verdict(None, "Type your ID above, inside the quotes. Then run all the cells.")
        if self._problem in BANK:
            return Markdown(self._draw(student_id).wording)
        _, wording = self._set_question(student_id)
        return Markdown(wording)

    def check_form(self, answer: Any) -> Verdict | None:
        """Say whether an answer is of the kind that is asked for, but not whether it is right.

        Parameters
        ----------
        answer
            A number or a list.

        Returns
        -------
        Verdict or None
            None while nbgrader is marking.

        Raises
        ------
        AssertionError
            Under nbgrader's Validate, if the answer is blank or of the wrong kind.
        """
        stage = os.environ.get("NBGRADER_EXECUTION")
        if stage == "autograde":
            return None  # nbgrader gives full marks to a cell that shows a result before it fails
        verdict = self._form().judge(answer)
        if verdict:
            return Verdict(None, f"{verdict.message} It is marked after you hand in.")
        if stage == "validate":
            raise AssertionError(verdict.message)
        return verdict

    def mark(self, answer: Any, typed_id: Any = None) -> None:
        """Mark an answer, for the student in whose folder nbgrader is running the notebook.

        Parameters
        ----------
        answer
            A number or a list.
        typed_id
            The ID in the notebook. It can be copied with the answers, so it earns nothing: it
            only helps the feedback to explain a failure.

        Raises
        ------
        AssertionError
            Unless the answer is right. It holds the student's question and its worked solution.
        RuntimeError
            Anywhere but under `nbgrader autograde`.
        """
        folder = _notebook_folder()
        if os.environ.get("NBGRADER_EXECUTION") != "autograde" or folder.name != self._assignment:
            raise RuntimeError(
                f"Only `nbgrader autograde` marks, in a folder STUDENT/{self._assignment}. To try "
                "the assignment, open its copy in the release folder."
            )
        student_id = folder.parent.name
        with warnings.catch_warnings(action="ignore"):  # nbgrader gives 0 to a cell that warns
            problem = self._draw(student_id)
            verdict = problem.check(answer)
        if verdict:
            print(verdict.message)
            return
        fault = "No answer." if verdict.passed is None else verdict.message
        if not isinstance(typed_id, str) or _plain(typed_id) != _plain(student_id):
            fault += f"\nThe notebook has the ID {typed_id!r}, but came from {student_id!r}."
        raise AssertionError(f"{fault}\n\nYour question: {problem}\n\n{problem.solution}")

    def _form(self) -> Form:
        if self._problem in BANK:
            return form_of(self._draw(student_id=""))  # it is the same for every student
        return Form(*self._table()["form"])

    def _draw(self, student_id: str) -> Problem:
        if self._problem in BANK:
            return BANK[self._problem](self._draws_for(student_id))
        path = _notebook_folder().parents[2] / KEYS / f"{self._assignment}.py"
        variant, wording = self._set_question(student_id)
        recipe = recipes_in(path.read_bytes(), path)[self._problem]
        problem = recipe(Draws(self._assignment, self._problem, variant))
        if problem.wording != wording:
            raise RuntimeError(f"{path} no longer draws the question that was set. Restore it.")
        return problem

    def _draws_for(self, student_id: str) -> Draws:
        return Draws(self._assignment, self._problem, _plain(student_id))

    def _set_question(self, student_id: str) -> tuple[int, str]:
        """Return which variant of a teacher's problem a student has, and its wording."""
        wordings = self._table()["wordings"]
        variant = self._draws_for(student_id).integer(0, len(wordings) - 1)
        return variant, wordings[variant]

    def _table(self) -> dict[str, Any]:
        path = _notebook_folder() / QUESTIONS
        tables = json.loads(gzip.decompress(path.read_bytes())) if path.exists() else {}
        if self._problem not in tables:
            raise FileNotFoundError(f"Put this assignment's {QUESTIONS} in {path.parent}.")
        return tables[self._problem]


def recipes_in(source: bytes, path: Path) -> dict[str, Recipe]:
    """Run a teacher's file, and return the functions that it defines, except any named _so."""
    module = ModuleType("_arraylib_own_problems")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module  # a dataclass looks for its module there
    exec(compile(source, path, "exec"), vars(module))
    return {
        name: value
        for name, value in vars(module).items()
        if inspect.isfunction(inspect.unwrap(value))  # a decorator must not hide a problem
        and value.__module__ == module.__name__
        and name[0] != "_"
    }


def packed_questions(variants: Mapping[str, Sequence[Problem]]) -> bytes:
    """Return the file that carries a teacher's questions to the students, with no key."""
    tables = {}
    for name, problems in variants.items():
        form = form_of(problems[0])
        wordings = [problem.wording for problem in problems]
        tables[name] = {"form": [form.size, form.whole], "wordings": wordings}
    return gzip.compress(json.dumps(tables).encode(), mtime=0)


def _plain(student_id: str) -> str:
    # macOS may store the accent in a folder's name apart from its letter.
    return unicodedata.normalize("NFC", student_id.strip().casefold())


def _notebook_folder() -> Path:
    """Return where the kernel started, since a cell may have changed directory."""
    ipython = sys.modules.get("IPython")
    shell = ipython.get_ipython() if ipython else None
    return Path(shell.starting_dir) if shell else Path.cwd()
