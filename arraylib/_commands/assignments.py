"""Write an assignment into an nbgrader course. nbgrader releases it, and marks it."""

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..classroom._practice import homework
from ..classroom._practice.bank import names_for
from ..classroom._practice.problem import neighbour_rate
from .copies import write_missing
from .own_problems import draw_variants

_EASILY_COPIED = 0.05  # the share of neighbours' answers that pass

_INTRODUCTION = """\
# Homework `{name}`

Your numbers are your own: they are drawn from your ID. Type it in the cell below, **exactly as it
is on the class list**, and choose **Run ▸ Run All Cells** to see your questions. Capitals make no
difference. With any other ID you would answer another student's questions, and get no marks.

Replace each `...` with a number, a list or a formula, with no unit. Add cells for your working if
you like, but delete none. The cell under each answer says whether it has the right form, but not
whether it is right. Each problem is worth one mark.

Before you hand in, choose **Kernel ▸ Restart Kernel and Run All Cells**, and save. Keep this file's
name."""

_IMPORTS = """\
import numpy as np

import arraylib as al
from arraylib import classroom as cr"""

# It needs nothing from the other cells but the answer, so a fault in one of them costs no mark.
_TEST = """\
from arraylib.classroom import Homework

{problem}.check_form(answer_{number})
### BEGIN HIDDEN TESTS
{problem}.mark(answer_{number}, globals().get("student_id"))
### END HIDDEN TESTS"""


def write_assignment(course: Path, name: str, lessons: Sequence[int], own: Path | None) -> str:
    """Write an assignment, and set the course up if it is new. No file is ever overwritten.

    Parameters
    ----------
    course
        nbgrader's course folder.
    name
        The assignment's name.
    lessons
        All the bank's problems on these are set.
    own
        A Python file of the teacher's own problems, or None.

    Returns
    -------
    str
        What to tell the teacher.
    """
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]*", name):
        raise ValueError(f"Name the assignment with letters, digits, - and _ alone; got {name!r}.")
    if not lessons and own is None:
        raise ValueError("Choose some problems, with --lessons or --problems.")
    source = Path("source", name)
    keys = Path(homework.KEYS, f"{name}.py")
    for path in course / source, course / keys:
        if path.exists():
            raise FileExistsError(f"{path} exists. Nothing was written; choose another name.")

    problems = [problem for lesson in dict.fromkeys(lessons) for problem in names_for(lesson)]
    files = {}
    warnings = []
    if own is not None:
        files[keys] = own.read_bytes()
        variants = draw_variants(name, files[keys], own)
        files[source / homework.QUESTIONS] = homework.packed_questions(variants)
        problems += variants
        warnings = [
            f"Warning: in {problem}, a neighbour's answer passes {rate:.0%} of the time. Draw from "
            "wider ranges, or ask for more precision."
            for problem, drawn in variants.items()
            if (rate := neighbour_rate(drawn)) > _EASILY_COPIED
        ]
    files[source / f"{name}.ipynb"] = _notebook(name, problems)
    if not (course / "source").exists():  # an older course may keep its settings elsewhere
        course_id = re.sub(r"[^A-Za-z0-9_-]", "_", course.resolve().name)
        settings = f'c = get_config()\nc.CourseDirectory.course_id = "{course_id}"\n'
        files[Path("nbgrader_config.py")] = settings.encode()
    write_missing(files, course)
    return "\n".join(
        [
            f"Set {', '.join(problems)} in {course / source}.",
            *warnings,
            f"Next, in {course.resolve()}: nbgrader generate_assignment {name}",
        ]
    )


def _notebook(name: str, problems: Sequence[str]) -> bytes:
    cells = [
        _cell("introduction", "markdown", _INTRODUCTION.format(name=name), locked=True),
        _cell("imports", "code", _IMPORTS, locked=True),
        _cell("id", "code", 'student_id = ""'),
    ]
    for number, problem_name in enumerate(problems, 1):
        problem = f'Homework("{name}", "{problem_name}")'
        test = _TEST.format(problem=problem, number=number)
        cells += [
            _cell(f"title-{number}", "markdown", f"## Problem {number}", locked=True),
            _cell(f"question-{number}", "code", f"cr.{problem}.question(student_id)", locked=True),
            _cell(f"answer-{number}", "code", f"answer_{number} = ..."),
            _cell(f"problem-{number}", "code", test, locked=True, marked=True),
        ]
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    notebook = {
        "cells": cells,
        "metadata": {"kernelspec": kernel},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def _cell(
    name: str, kind: str, source: str, *, locked: bool = False, marked: bool = False
) -> dict[str, Any]:
    # The student's cells are plain ones. nbgrader would fill a solution cell with a stub that
    # raises, and Run All would then stop at the first question.
    metadata: dict[str, Any] = {"deletable": False}
    if locked:
        metadata["nbgrader"] = {
            "schema_version": 3,
            "grade_id": name,
            "grade": marked,
            "solution": False,
            "locked": True,
            **({"points": 1} if marked else {}),
        }
    cell: dict[str, Any] = {"cell_type": kind, "id": name, "metadata": metadata, "source": source}
    if kind == "code":
        cell.update(execution_count=None, outputs=[])
    return cell
