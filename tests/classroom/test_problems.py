"""A drawn problem, its generator, and what a student sees of an assignment."""

import hashlib
import json
import subprocess
import sys
import unicodedata
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from bank_routes import numbers_in

from arraylib import classroom as cr
from arraylib.classroom._practice.bank import BANK
from arraylib.classroom._practice.draws import Draws
from arraylib.classroom._practice.problem import key_of, neighbour_rate


@pytest.mark.parametrize(
    ("answer", "options", "sentence"),
    [
        (2.5, {"within": 0.1, "unit": "°"}, "Give it to within 0.1°."),
        (2.5, {"within": 1e-5}, "Give it to within 0.00001."),
        (2.5, {"within": 1, "unit": "m", "safe": "above"}, "within 1 m, on the safe side."),
        ([1, 2], {"within": 0.5, "unit": "dB"}, "a list of 2 numbers, each to within 0.5 dB."),
        ([1, 2], {"within": [0.5, 2]}, "Give a list of 2 numbers, to within 0.5 and 2."),
        (7, {"within": 0}, "Give a whole number."),
    ],
)
def test_the_stated_precision_is_the_one_that_is_checked(answer, options, sentence):
    problem = cr.Problem("What?", answer, **options)
    assert problem.wording.endswith(sentence)
    assert problem.check(np.add(answer, np.multiply(0.99, options["within"])))
    assert not problem.check(np.add(answer, np.multiply(1.01, options["within"]) + 1e-6))


def test_a_problem_shows_its_wording_and_keeps_its_answer_for_the_solution():
    problem = cr.Problem("Is {x} < 100%?", 12.349, within=0.1, solution="So.", safe="below")
    assert repr(problem) == problem._repr_markdown_() == problem.wording
    assert problem.wording.startswith("Is {x} < 100%? Give")
    assert repr(problem.solution) == problem.solution._repr_markdown_() == "So.\n\nAnswer: 12.34."
    assert problem.check(...).passed is None


@pytest.mark.parametrize(
    ("answer", "options", "message"),
    [
        ("3", {"within": 1}, "real number"),
        (1j, {"within": 1}, "real number"),
        (np.nan, {"within": 1}, "finite"),
        (2.5, {"within": 0}, "above 0"),
        (2.5, {"within": -1}, "above 0"),
        (2.5, {"within": np.inf}, "above 0"),
        ([1, 2], {"within": [1, 2, 3]}, "one for each"),
        ([1, 2], {"within": 1, "slips": [(3, "No.")]}, "A slip is a pair"),
        (1, {"within": 1, "slips": [("No.", 3)]}, "A slip is a pair"),
        (1, {"within": 1, "safe": "under"}, "safe must be"),
    ],
)
def test_a_key_that_could_not_mark_fairly_is_refused(answer, options, message):
    with pytest.raises(ValueError, match=message):
        cr.Problem("What?", answer, **options)


def test_a_key_is_read_as_a_students_answer_is():
    assert cr.Problem("What?", Fraction(1, 3), within=Fraction(1, 100)).check(0.33)
    assert cr.Problem("What?", 0.1 * 3 * 10, within=0).check(3)


@pytest.mark.parametrize("wrong", [None, np.inf, np.nan, (-2) ** 0.5])
def test_a_slip_with_no_value_in_this_draw_is_passed_over(wrong):
    problem = cr.Problem("What?", 3, within=0.1, slips=[(wrong, "Never."), (5, "Too high.")])
    assert problem.check(5).message == "Not yet: 5. Too high."


@pytest.mark.parametrize(("limit", "safe"), [(0.29, "below"), (1.1, "above"), (-1e-17, "below")])
def test_a_limit_that_is_round_already_is_stated_as_it_is(limit, safe):
    problem = cr.Problem("What?", limit, within=0.1, safe=safe)
    assert str(problem.solution) == f"Answer: {limit:z.2f}."
    assert problem.check(round(limit, 2))


def test_problems_need_no_ipython():
    code = (
        "import sys; sys.modules.update(IPython=None, ipywidgets=None)\n"
        "from arraylib import classroom as cr\n"
        "p = cr.another(5); repr((p, p.solution, p.check(1)))\n"
        "cr.Homework('week', '02.ghost').mark(1)"
    )
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert "Only `nbgrader autograde` marks" in run.stderr.splitlines()[-1]


def test_a_draw_is_the_digest_of_the_seed_and_a_counter():
    rng = Draws("é", 7)
    digests = [hashlib.sha256(b'["\\u00e9", 7, %d]' % k).hexdigest() for k in range(3)]
    assert [rng.integer(0, 999) for _ in digests] == [int(text, 16) % 1000 for text in digests]


def test_draws_reach_both_ends_and_print_cleanly():
    rng = Draws()
    assert {str(rng.number(0.1, 0.3, 0.1)) for _ in range(50)} == {"0.1", "0.2", "0.3"}
    assert {rng.integer(-1, 1) for _ in range(50)} == {-1, 0, 1}
    assert {rng.choice("ab") for _ in range(50)} == {"a", "b"}


@pytest.mark.parametrize(
    ("method", "arguments"),
    [("integer", (2, 1)), ("integer", (0.5, 2)), ("number", (1, 2, 0)), ("choice", ({"a", "b"},))],
)
def test_a_bad_range_is_refused(method, arguments):
    with pytest.raises(ValueError, match=f"{method} needs"):
        getattr(Draws(), method)(*arguments)


def test_the_neighbour_rate_is_that_of_checking_every_pair():
    problems = [cr.Problem("", [k % 7, k % 3], within=1) for k in range(20)]
    passed = [bool(a.check(key_of(b).value)) for a in problems for b in problems if a is not b]
    assert neighbour_rate(problems) == pytest.approx(np.mean(passed))


def test_an_assignment_that_has_been_set_keeps_its_questions(monkeypatch, tmp_path):
    """Add a line to the file for a new problem. Never change one."""
    pinned = json.loads(Path(__file__).with_name("set_questions.json").read_text())
    assert pinned.keys() == BANK.keys()
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    for student in "ann", "bob":
        (tmp_path / student / "week1").mkdir(parents=True)
        monkeypatch.chdir(tmp_path / student / "week1")
        for name, draws in pinned.items():
            numbers, answer = draws[student]
            assert numbers_in(str(cr.Homework("week1", name).question(student))) == numbers
            cr.Homework("week1", name).mark(answer)


def test_the_numbers_follow_the_student_and_the_assignment_but_not_the_typing():
    def question(student, assignment="week1"):
        return str(cr.Homework(assignment, "02.ghost").question(student))

    assert question("josé") == question(" JOSÉ\t") == question(unicodedata.normalize("NFD", "José"))
    assert question("josé") != question("josé", "week2")
    assert len({question(f"s{number}") for number in range(40)}) == 40
    for missing in "", " ", 1234, ...:
        assert "Type your ID" in question(missing)


def test_a_student_learns_the_form_of_an_answer_and_nothing_else(monkeypatch):
    ghost = cr.Homework("week1", "02.ghost")
    assert len({ghost.check_form(angle) for angle in np.arange(-61, 61, 0.09)}) == 1
    assert ghost.check_form(1e300).passed is None
    assert "No answer yet" in ghost.check_form(...).message
    for malformed in "30°", [1, 2], np.nan, 1j, True:
        assert ghost.check_form(malformed).passed is False
    counts = cr.Homework("week1", "08.squared_pattern")
    assert "right form" in counts.check_form([3, 4.0]).message
    assert "right form" in counts.check_form((Fraction(6, 2), np.array([4]))).message
    assert "whole numbers" in counts.check_form([3, 4.5]).message
    monkeypatch.setenv("NBGRADER_EXECUTION", "validate")
    assert "right form" in ghost.check_form(3).message
    with pytest.raises(AssertionError, match="No answer yet"):
        ghost.check_form(...)


def test_marking_needs_nbgraders_folder(monkeypatch, tmp_path):
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    monkeypatch.chdir(tmp_path)
    with pytest.raises(RuntimeError, match="STUDENT/week1"):
        cr.Homework("week1", "02.ghost").mark(1)
    with pytest.raises(ValueError, match="no problem"):
        cr.Homework("week1", "02.absent")
