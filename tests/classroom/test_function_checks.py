import sys

import numpy as np
import pytest

from arraylib.classroom._practice.functions import Function


def sine(size, angle_deg):
    return size * np.sin(np.radians(angle_deg))


KEY = Function(
    sine,
    [(1, 0), (2, 30), (3, np.array([0.0, 90.0]))],
    1e-6,
    [(lambda size, angle_deg: size * np.sin(angle_deg), "np.sin takes radians.")],
)


def test_another_route_to_the_same_values_passes():
    assert KEY.judge(lambda a, b: (a * np.exp(1j * np.pi * b / 180)).imag)


def test_the_first_failing_trial_is_shown_with_what_was_expected():
    assert KEY.judge(lambda a, b: a * np.sin(b)).message.splitlines() == [
        "Not yet: trial 2 of 3 fails.",
        "With size = 2, angle_deg = 30,",
        "it returned -1.97606,",
        "but 1 was expected.",
        "np.sin takes radians.",
    ]


def not_written(size, angle_deg):
    raise NotImplementedError


@pytest.mark.parametrize(
    "unfinished",
    [
        lambda a, b: ...,
        lambda a, b: None,
        lambda a, b: a * ...,
        lambda a, b: np.sin(...),
        not_written,
    ],
)
def test_an_unfinished_body_is_no_answer_yet(unfinished):
    assert KEY.judge(unfinished).passed is None


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (lambda a, b: a / b, "ZeroDivisionError: division by zero\nin the line: (lambda a, b: a /"),
        (lambda a: a, "takes 1 positional argument"),
        (lambda a, b: sys.exit("bye"), "SystemExit"),
        (lambda a, b: np.sqrt(-a), "returned nan"),
        (lambda a, b: "<b>", "returned '<b>'"),
        (lambda a, b: [[1], [1, 2]], "returned [[1], [1, 2]]"),
        (lambda a, b: np.sum(sine(a, b)), "Its shape is (), and should be (2,)"),
        (lambda a, b: np.minimum(sine(a, b), 2), "entry 1, counting from 0: 2 against 3"),
        (lambda a, b: np.ones(4)[a / 2], "IndexError: only integers"),
        (lambda a, b: 1e308, "trial 1 of 3 fails"),
        (lambda a, b: np.ma.array(sine(a, b), mask=np.greater(b, 45)), "returned [0, nan]"),
        (0.5, "no brackets"),
    ],
)
def test_a_wrong_function_is_told_what_happened(answer, words):
    verdict = KEY.judge(answer)
    assert verdict.passed is False
    assert words in verdict.message


def test_a_function_that_changes_its_input_spoils_no_trial():
    def careless(size, angle):
        angle *= np.pi / 180
        return size * np.sin(angle)

    assert KEY.judge(careless)
    assert KEY.judge(careless)
