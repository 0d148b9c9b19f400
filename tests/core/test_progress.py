import itertools

import numpy as np
import pytest

import arraylib as al
from arraylib._core import progress


@pytest.fixture
def slow_clock(monkeypatch):
    """Two seconds pass each time that the clock is read."""
    monkeypatch.setattr(progress, "monotonic", itertools.count(0, 2).__next__)


def test_quick_work_prints_nothing(capsys):
    assert list(progress.tracked("Counting", range(1000))) == list(range(1000))
    assert capsys.readouterr() == ("", "")


@pytest.mark.usefixtures("slow_clock")
def test_long_work_rewrites_one_line_on_stderr(capsys):
    assert list(progress.tracked("Counting", "abcd")) == list("abcd")
    printed = capsys.readouterr()
    assert printed.out == ""
    assert printed.err.split("\r") == [
        "",
        "Counting: 50%, about 4 s left",
        "Counting: 75%, about 2 s left",
        "Counting: done in 10 s       \n",
    ]


@pytest.mark.usefixtures("slow_clock")
def test_steps_within_long_work_do_not_write_over_its_line(capsys):
    for _ in progress.tracked("Outer", range(3)):
        list(progress.tracked("Inner", range(4)))
    first_step, rest = capsys.readouterr().err.split("Outer", 1)
    assert "Inner: done" in first_step
    assert "Inner" not in rest
    list(progress.tracked("Later", range(4)))
    assert "Later: done" in capsys.readouterr().err


@pytest.mark.usefixtures("slow_clock")
def test_interrupted_work_ends_its_line(capsys):
    with pytest.raises(KeyboardInterrupt), progress.Progress("Counting", 9) as report:
        report.advance()
        report.advance()
        raise KeyboardInterrupt
    last = capsys.readouterr().err.split("\r")[-1]
    assert last.startswith("Counting: stopped after 6 s")
    assert last.endswith("\n")


@pytest.mark.parametrize(
    "work",
    [
        lambda: al.circular(12).factor(np.linspace(0, 90, 20_000)),
        lambda: al.rectangular(8, 8).factor(np.linspace(0, 90, 20_000)),
        lambda: al.directivity(al.circular(1000, 50), 0),
        lambda: al.nearfield.response(al.linear(100), np.linspace(60, 90, 1000)),
    ],
)
@pytest.mark.usefixtures("slow_clock")
def test_each_long_sum_reports(work, capsys):
    work()
    assert "s left" in capsys.readouterr().err


@pytest.mark.usefixtures("slow_clock")
def test_a_search_that_ends_early_is_not_called_stopped(capsys):
    for step in progress.tracked("Counting", range(9)):
        if step == 3:
            break
    assert capsys.readouterr().err.split("\r")[-1].startswith("Counting: ran for 8 s")
