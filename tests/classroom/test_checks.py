from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from arraylib import classroom as cr
from arraylib.classroom._practice.designs import Requirement, Specification
from arraylib.classroom._practice.numbers import Count, Number


@pytest.mark.parametrize("blank", [..., None, [1, ...]])
def test_a_blank_is_answered_kindly(blank):
    verdict = cr.check("01.2", blank)
    assert verdict.passed is None
    assert not verdict
    assert "No answer yet" in verdict.message


@pytest.mark.parametrize(
    ("unit", "answer", "words"),
    [
        ("°", np.radians(12), "radians"),
        ("°", 6, "a full width"),
        ("dB", 6, "20 log"),
        ("dB", -12, "sign"),
        ("dB", 10**1.2, "plain ratio"),
        ("", 12.2, "Close, but not within 0.05"),
        ("", 50, "stuck"),
        ("", np.nan, "not finite"),
        ("", "12", "one real number"),
        ("", 12 + 1j, "one real number"),
        ("", [12, 12], "one real number"),
        ("", [[1], [1, 2]], "one real number"),
        ("", complex(12, np.inf), "one real number"),
        ("", [None], "one real number"),
        ("", np, "one real number"),
        ("", np.ma.array(12, mask=True), "not finite"),
        ("°", 1e308, "stuck"),
        pytest.param("", 10**5000, "not finite", id="beyond a float"),
    ],
)
def test_the_usual_slips_are_named(unit, answer, words):
    verdict = Number(12, 0.05, unit).judge(answer)
    assert verdict.passed is False
    assert words in verdict.message


@pytest.mark.parametrize(
    "answer", [12, 12.04, np.array([12.0]), 12 + 0j, 12 + 1e-12j, Fraction(601, 50), Decimal(12)]
)
def test_a_right_answer_passes_in_any_wrapping(answer):
    assert Number(12, 0.05).judge(answer)


def test_each_entry_of_a_list_may_have_its_own_wrapping():
    assert Number([12, 0.5, 3], 0.05).judge((np.array([12.0]), Fraction(1, 2), 3))


def test_the_tolerance_holds_to_its_edge_at_any_scale():
    assert Number(0.3, 0.1).judge(0.4)
    assert Number(3e-12, 1e-13).judge(3.1e-12)
    assert not Number(3e-12, 1e-13).judge(0)
    assert not Count(3 * 10**9).judge(3 * 10**9 + 2)
    assert Count(3).judge(0.1 * 3 * 10)


def test_a_wrong_answer_is_quoted_with_the_digits_that_make_it_wrong():
    assert Count(123456).judge(123457).message.startswith("Not yet: 123457.")
    assert Number(1500.25, 0.001).judge(1500.254).message.startswith("Not yet: 1500.254. Close")


def test_an_answer_rounded_too_far_is_told_the_precision():
    assert "rounded too far: give it to within 0.01 dB" in Number(5.84, 0.01, "dB").judge(6).message


def test_each_entry_of_a_list_has_its_own_precision_and_is_named_when_off():
    key = Number([100, 0.5], [1, 0.01])
    assert key.judge([100.9, 0.509])
    assert not key.judge([100, 0.52])
    assert "Entry 2 is off" in key.judge([100, 7]).message
    assert "reversed" in key.judge([0.5, 100]).message


@pytest.mark.parametrize(
    ("safe", "good", "bad"), [("below", 0.966, 0.967), ("above", 0.967, 0.966)]
)
def test_a_limit_knows_its_safe_side(safe, good, bad):
    key = Number(29 / 30, 0.001, "m", safe=safe)
    assert key.judge(good)
    assert key.judge(1450 / 1500)
    assert key.judge(bad).passed is False
    assert "past the limit" in key.judge(bad).message


def test_a_phase_wraps():
    key = Number(-71, 0.5, "°", period=360)
    assert key.judge(289).message == "Right: 289° is -71° again."
    assert not key.judge(109)
    assert not Number(-71, 0.5, "°").judge(289)


@pytest.mark.parametrize(
    ("answer", "words"),
    [(52.65, "Which neighbour"), (7.5, "whole number"), (54, "too many"), (52, "too few")],
)
def test_a_count_is_whole_and_is_never_asked_for_more_digits(answer, words):
    key = Count(53, "elements")
    assert key.judge(53.0)
    assert key.judge(answer).passed is False
    assert words in key.judge(answer).message


def test_a_specification_is_scored_line_by_line():
    def score(x):
        return [Requirement("Low", x, "dB", at_most=-30), Requirement("High", x, at_least=-40)]

    key = Specification(score, wrong=float)
    assert key.judge(-30)
    assert key.judge(-20).message.splitlines()[:2] == [
        "Not yet: 1 of 2 met.",
        "✗ Low: -20 dB (wanted at most -30 dB)",
    ]
    unmeasured = Specification(lambda _: score(None), wrong=float)
    assert unmeasured.judge(-30).passed is False
    assert not key.judge(None)


@pytest.mark.parametrize("spacing", [1e308, pytest.param(10**400, id="beyond a float")])
def test_a_design_too_large_to_score_is_not_right(spacing):
    assert cr.check("03.4", spacing).passed is False


def test_an_answer_stays_text():
    assert "<script>" not in cr.check("01.1", "<script>")._repr_html_()


@pytest.mark.parametrize("name", ["01.99", "99.1", 1.1, "../x"])
def test_an_unknown_problem_is_refused(name):
    with pytest.raises(ValueError, match="There is no problem"):
        cr.check(name, 1)
