"""`arraylib homework`, and a whole week with nbgrader itself."""

import csv
import gzip
import json
import os
import re
import subprocess
import sys
import sysconfig

import bank_routes
import course
import pytest

from arraylib import classroom as cr
from arraylib._commands.main import main

TEACHING = course.prose(course.ROOT / "docs" / "teaching.md")
(OWN,) = re.findall(r"```python\n(.*?)```", TEACHING, re.S)

STATES_N = "return cr.Problem(f'{N}?', N, within=0.1)"
UNSTEADY_KEY = "return cr.Problem(f'{rng.integer(1, 10**12)}?', random.random(), within=0.01)"


def set_homework(folder, *options, own=None, name="week3"):
    if own is not None:
        (folder.parent / "mine.py").write_text(own, encoding="utf-8")
        options = (*options, "--problems", str(folder.parent / "mine.py"))
    main(["homework", str(folder), name, *options])


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_an_assignment_is_never_overwritten_nor_a_courses_settings(tmp_path):
    set_homework(tmp_path, "--lessons", "2", "5", "2")
    notebook = course.read(tmp_path / "source/week3/week3.ipynb")
    named = re.findall(r'"(\d\d\.\w+)"\)\.question', "".join(c.source for c in notebook.cells))
    assert named == ["02.ghost", "02.safe_spacing", "05.dolph_null", "05.dolph_spacing"]
    (tmp_path / "nbgrader_config.py").write_text("# mine")
    before = contents(tmp_path)
    with pytest.raises(SystemExit, match="Nothing was written"):
        set_homework(tmp_path, "--lessons", "3")
    assert contents(tmp_path) == before
    set_homework(tmp_path, "--lessons", "3", name="week4")
    assert before.items() < contents(tmp_path).items()


def test_an_old_course_with_its_settings_elsewhere_gets_none(tmp_path):
    (tmp_path / "source").mkdir()
    set_homework(tmp_path, "--lessons", "2")
    assert [path.name for path in tmp_path.iterdir()] == ["source"]


def recipe(body):
    return f"import random\nfrom arraylib import classroom as cr\ndef mine(rng):\n    {body}\n"


@pytest.mark.parametrize(
    ("name", "options", "own", "message"),
    [
        ("../up", ["--lessons", "2"], None, "letters, digits"),
        ('a"b', ["--lessons", "2"], None, "letters, digits"),
        ("w", [], None, "Choose some problems"),
        ("w", ["--lessons", "2", "77"], None, "none for 77"),
        ("w", ["--problems", "absent.py"], None, "absent.py"),
        ("w", [], "x = 1", "defines no function"),
        ("w", [], "def (", r"mine\.py.*line 1"),
        ("w", [], recipe("return 1 / rng.integer(0, 99)"), "in mine, line 4: division by zero"),
        ("w", [], recipe("return 3"), "must return a cr.Problem"),
        ("w", [], recipe("return cr.Problem(str(random.random()), 1, within=1)"), "run to run"),
        ("w", [], recipe("return cr.Problem('?', rng.integer(1, 9), within=0)"), "two answers"),
        ("w", [], recipe("return cr.Problem('?', [1] * rng.integer(1, 2), within=0)"), "same kind"),
        ("w", ["--problems", "other.py"], OWN, "--problems once"),
        ("w", [], OWN + OWN, "2 functions are named first_echo"),
        ("w", [], OWN + "raise SystemExit", r"line \d+: \(SystemExit\)"),
        ("w", [], recipe("return {}['depth']"), r"'depth' \(KeyError\)"),
        ("w", [], OWN + "def wavelength(f): return 1500 / f", "unless its name begins with _"),
        ("w", [], recipe(STATES_N) + "N = random.random()", "run to run"),
        ("w", [], recipe("N = R.random(); " + STATES_N) + "R = random.Random(1)", "run to run"),
        ("w", [], recipe(UNSTEADY_KEY), "run to run"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(tmp_path, name, options, own, message):
    with pytest.raises(SystemExit, match=message):
        set_homework(tmp_path / "course", *options, own=own, name=name)
    assert not (tmp_path / "course").exists()


def test_a_file_that_the_marker_would_lack_is_missed_at_once(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "depths.txt").write_text("40")
    with pytest.raises(SystemExit, match=r"depths\.txt.*\n.*must stand alone"):
        set_homework(tmp_path / "course", own=OWN + "import numpy\nnumpy.loadtxt('depths.txt')")


def test_a_teachers_file_may_define_a_dataclass(tmp_path, capsys):
    boat = "import dataclasses\n@dataclasses.dataclass\nclass Boat:\n    speed: 'float'\n"
    set_homework(tmp_path / "course", own=boat + OWN)
    assert "Set first_echo in" in capsys.readouterr().out


def test_a_decorated_problem_is_set_too(tmp_path, capsys):
    own = "import functools\n" + OWN.replace("def first_echo", "@functools.cache\ndef first_echo")
    set_homework(tmp_path / "course", own=own)
    assert "Set first_echo in" in capsys.readouterr().out


def test_a_problem_that_is_easy_to_copy_draws_a_warning(tmp_path, capsys):
    own = recipe("n = rng.integer(1, 4); return cr.Problem(f'Twice {n}?', 2 * n, within=0)")
    set_homework(tmp_path / "course", own=own)
    assert "in mine, a neighbour's answer passes 25%" in capsys.readouterr().out


def test_an_own_problem_travels_without_its_key_and_must_not_change(tmp_path, monkeypatch, capsys):
    folder = tmp_path / "course"
    set_homework(folder, own=OWN)
    assert "Warning" not in capsys.readouterr().out
    questions = (folder / "source/week3/questions.json.gz").read_bytes()
    table = json.loads(gzip.decompress(questions))["first_echo"]
    assert table.keys() == {"form", "wordings"}
    assert len(set(table["wordings"])) > 2900

    marking = folder / "autograded/ann/week3"
    marking.mkdir(parents=True)
    monkeypatch.chdir(marking)
    problem = cr.Homework("week3", "first_echo")
    with pytest.raises(FileNotFoundError, match=r"questions\.json\.gz"):
        problem.question("ann")
    (marking / "questions.json.gz").write_bytes(questions)
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    # Warnings are errors here, as they are to nbgrader.
    noisy = OWN + "\nimport warnings\nwarnings.warn('invalid value')\n"
    (folder / "keys/week3.py").write_text(noisy, encoding="utf-8")
    problem.mark(solve(str(problem.question("ann"))))
    assert capsys.readouterr().out.startswith("Right")
    (folder / "keys/week3.py").write_text(OWN.replace("40, 400", "41, 400"), encoding="utf-8")
    with pytest.raises(RuntimeError, match="no longer draws"):
        problem.mark(1)


def solve(wording):
    """Answer a question from its wording, as a student would."""
    numbers = bank_routes.numbers_in(wording)
    if "echo" in wording:
        return 2000 * numbers[0] / numbers[1]
    if "ghost" in wording:
        return bank_routes.ghost(*numbers)
    return bank_routes.safe_spacing(*numbers) - 0.01


def nbgrader(folder, *arguments):
    # The kernel is whichever python is first on the path, as in an activated environment.
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    environment = {**os.environ, "PATH": path, "PYTHONPATH": str(course.ROOT)}
    command = [sys.executable, "-m", "nbgrader", *arguments]
    run = subprocess.run(command, cwd=folder, env=environment, capture_output=True)
    output = (run.stdout + run.stderr).decode(errors="replace")
    assert run.returncode == 0, output
    return output


def test_a_week_from_setting_to_the_marks(tmp_path, monkeypatch):
    pytest.importorskip("nbgrader", reason="nbgrader is absent: install the homework extra")
    folder = tmp_path / "my arrays"
    set_homework(folder, "--lessons", "2", own=OWN)
    nbgrader(folder, "generate_assignment", "week3")
    release = folder / "release/week3"
    assert {path.name for path in release.iterdir()} == {"week3.ipynb", "questions.json.gz"}
    released = (release / "week3.ipynb").read_text(encoding="utf-8")
    assert not re.search(r"\.mark\(|HIDDEN|solution=|delay", released)
    monkeypatch.chdir(release)

    def answers(student):
        """The cells of a student who reads the released questions, and solves them."""
        calls = [cell["source"][0] for cell in json.loads(released)["cells"][4::4]]
        cells = {"id": f"student_id = {student!r}"}
        for number, call in enumerate(calls, 1):
            wording = str(eval(call, {"cr": cr, "student_id": student}))
            cells[f"answer-{number}"] = f"answer_{number} = {float(solve(wording))}"
        return cells

    show_all = "get_ipython().ast_node_interactivity = 'all'\n"
    submissions = {
        "José": (3, answers(" JOSÉ ")),
        "blank": (0, {}),
        "copied": (0, answers("José")),
        "renamed": (0, answers("José") | {"id": "student_id = 'renamed'"}),
        "no_id": (3, answers("no_id") | {"id": None, "imports": None, "question-1": None}),
        "wrong": (
            1,
            answers("wrong")
            | {"answer-1": show_all + "answer_1 = 89", "problem-1": "pass", "answer-2": "'30 mm'"},
        ),
        "crashed": (
            1,
            answers("crashed")
            | {"id": "%cd ..\nstudent_id = (", "answer-1": "answer_1 = 1 / 0", "problem-2": None},
        ),
    }
    for student, (_, changes) in submissions.items():
        notebook = json.loads(released)
        cells = [
            cell | {"source": changes.get(cell["id"], cell["source"])} for cell in notebook["cells"]
        ]
        notebook["cells"] = [cell for cell in cells if cell["source"] is not None]
        handed_in = folder / "submitted" / student / "week3"
        handed_in.mkdir(parents=True)
        (handed_in / "week3.ipynb").write_text(json.dumps(notebook), encoding="utf-8")

    nbgrader(folder, "autograde", "week3", "--Execute.timeout=300")
    nbgrader(folder, "generate_feedback", "week3", "--student", "copied")
    nbgrader(folder, "export")
    with (folder / "grades.csv").open(newline="") as stream:
        rows = list(csv.DictReader(stream))
    marks = {row["student_id"]: (float(row["score"]), float(row["max_score"])) for row in rows}
    assert marks == {student: (mark, 3) for student, (mark, _) in submissions.items()}
    feedback = (folder / "feedback/copied/week3/week3.html").read_text(encoding="utf-8")
    assert "but came from" in feedback
    assert "so the pattern repeats every" in feedback
