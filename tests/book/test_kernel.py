"""The part of the book that runs cells, tried without a browser."""

import contextlib

import course
import numpy as np
import pytest
import reader

from arraylib import classroom as cr
from arraylib.classroom._panels.controls import value_at
from book.kernel.cells import Cell
from book.kernel.controls import described
from book.kernel.lesson import Lesson
from book.kernel.slicing import needed, statements
from book.notebook import blocks_of

IMPORTS = "import numpy as np\nfrom arraylib import classroom as cr"
QUESTION = 'spacing = ...\ncr.check("00.1", spacing)'
PANEL = """
def draw(left, right, n):
    left.plot([0, 1], [0, 0], label="A line")
    return f"{1 / n}"
cr.Panel(draw, cr.pattern_view(), cr.polar_view(), n=cr.Slider("N", 0, 4, 2), alt="A line")
"""


def last_output(sources, texts):
    typed = {str(cell): text for cell, text in texts.items()}
    return Lesson(sources).run(len(sources) - 1, typed, stacked=False, density=1)[-1]


@pytest.mark.parametrize(
    ("earlier", "cell", "kept"),
    [
        (["x = 1", "y = 2", "x = 3", "print(x)"], "x", [2]),
        (["x = 1", "x += 1", "x = x * 2"], "x", [0, 1, 2]),
        (["w = [1]", "w[0] = 2", "w.append(3)", "v = len(w)"], "w", [0, 1, 2]),
        (["import numpy as np", "r = np.eye(2)", "np.fill_diagonal(r, 0)"], "r", [0, 1, 2]),
        (["import arraylib as al", "al.save(1, 2)"], "al", [0]),
        (["def f(n): return g(n)", "n = 1", "def g(n): return n"], "f(2)", [0, 2]),
        (["x = 1", "if False: x = 2"], "x", [0, 1]),
        (["k = 2", "y = [k * n for n in (1, 2)]", "z = [k for k in (1, 2)]"], "y, k", [0, 1]),
        (["rng = np.random.default_rng(0)", "a = f(rng)", "b = rng.normal()"], "b", [0, 1, 2]),
    ],
)
def test_a_cell_gets_the_statements_that_it_needs_and_no_others(earlier, cell, kept):
    program = statements("\n".join(earlier), "earlier")
    assert needed(program, statements(cell, "cell")) == [program[index] for index in kept]


@pytest.mark.usefixtures("pyodide_folder")  # too slow for every run
@pytest.mark.parametrize("notebook", **reader.EACH_NOTEBOOK)
def test_each_open_cell_prints_alone_what_it_prints_in_its_notebook(notebook, tmp_path):
    (tmp_path / "data").symlink_to(notebook.parent / "data")
    cells = [cell for cell in course.read(notebook).cells if cell.cell_type == "code"]
    lesson = Lesson([block.source for block in blocks_of(notebook) if block.is_code])
    for number, cell in enumerate(cells):
        stored = "".join(output.get("text", "") for output in cell.outputs)
        if stored and not course.is_folded(cell):
            with contextlib.chdir(tmp_path):
                outputs = lesson.run(number, {str(number): cell.source}, stacked=False, density=1)
            assert "".join(output.get("text", "") for output in outputs).startswith(stored), outputs


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("0.4", "Right"),
        (" −0.2 × −2 ", "Right"),
        ("wavelength = 0.5\nspacing = 0.2 / wavelength", "Right"),
        ("for spacing in 0.3, 0.4:\n    pass", "Right"),
        ("d = 0.4", "No answer yet"),
        ("np.sqrt(0.16)", "Right"),
        ("sqrt(0.16)", "Write np.sqrt"),
        ("0.16^0.5", "a power is written **"),
        ("0.4 λ", "without its unit"),
        ("0,4", "one real number"),
        ("...", "check again"),
        ("(0.4", "SyntaxError"),
        ("exit()", "in your code: spacing = exit()"),
    ],
)
def test_a_field_takes_a_formula_and_explains_a_slip(text, said):
    assert said in last_output([IMPORTS, QUESTION], {1: text})["text"]


def test_an_answer_may_use_an_earlier_one_and_is_not_blocked_by_a_broken_one():
    sources = [IMPORTS, QUESTION.replace("spacing", "half"), QUESTION]
    assert last_output(sources, {1: "0.2", 2: "2 * half"})["passed"]
    assert last_output(sources, {1: "1 / 0", 2: "0.4"})["passed"]
    assert last_output(sources, {1: "((", 2: "0.4"})["passed"]
    assert "your code above" in last_output(sources, {1: "1 / 0", 2: "half"})["text"]


def test_a_saved_file_is_handed_to_the_reader(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old.csv").touch()
    output = last_output(["pass"], {0: "from pathlib import Path\nPath('new.csv').write_text('x')"})
    assert output == {"kind": "file", "name": "new.csv", "content": "eA=="}


def test_a_finished_progress_line_is_left_out():
    text = r"print('a'); print('\r5%', end=''); print('\rdone'); print('b')"
    assert last_output(["pass"], {0: text})["text"] == "a\nb\n"


def test_printing_is_cut_short():
    output = last_output(["pass"], {0: "for n in range(100_000): print(n)"})
    assert len(output["text"]) < 21_000
    assert output["text"].endswith("not shown.")


def test_a_check_is_kept_apart_from_what_the_reader_writes():
    assert Cell.from_source('x = ...  # in dB\ncr.check("01.a", x)') == Cell(
        "x = ...  # in dB", 'cr.check("01.a", x)', "01.a", "x", "in dB"
    )
    assert Cell.from_source("answer = ...\nproblem.check(answer)").variable == "answer"
    assert Cell.from_source('x = [..., ...]\ncr.check("01.1", x)').variable == ""


@pytest.mark.parametrize(
    "control",
    [
        cr.Slider("d", 0.2, 1.5, 0.5, step=0.05),
        cr.Player("t", -90, 90, 15, step=15),
        cr.Choice("taper", ["Hann", "Dolph"], "Dolph"),
        cr.Choice("bits", [2, 4, 8], 4, ordered=True),
        cr.Toggle("on", True),
    ],
)
def test_a_controls_positions_reach_its_start_and_its_ends(control):
    description = described(control)
    assert value_at(control, description["start"]) == control.value
    assert value_at(control, 0) == control.stops[0]
    assert value_at(control, description["last"]) == control.stops[-1]


@pytest.mark.usefixtures("pyodide_folder")  # too slow for every run
def test_a_panel_is_drawn_dense_or_stacked_and_survives_a_bad_setting():
    lesson = Lesson([IMPORTS, "raise SystemExit", PANEL])

    def dots(**screen):
        frame = lesson.draw(2, [4], **screen)
        assert frame["readout"] == "0.25"
        return np.array(frame["dots"]).reshape(-1, frame["width"], 4)

    assert "ZeroDivisionError" in lesson.draw(2, [0], stacked=False, density=1)["error"]
    plain = dots(stacked=False, density=1)
    dense = dots(stacked=False, density=2)
    assert plain.shape == (360, 900, 4)
    assert np.abs(dense.reshape(360, 2, 900, 2, 4).mean(axis=(1, 3)) - plain).mean() < 5
    stacked = dots(stacked=True, density=1)
    assert stacked.shape[0] > stacked.shape[1]
    for edge in stacked[-1], stacked[:, 0], stacked[:, -1]:
        assert edge.min() == 255, "something is cut off"
