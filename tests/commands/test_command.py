"""`arraylib lab` and `arraylib handout`, from a checkout and from a wheel."""

import io
import os
import re
import site
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import course
import lab
import nbformat
import pytest

from arraylib._commands.copies import _without_answer_folds, course_files
from arraylib._commands.main import main


@pytest.fixture
def jupyterlab_calls(monkeypatch, tmp_path):
    """The folder and the arguments of each start of JupyterLab, which is not really started."""
    calls = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("jupyterlab.labapp.main", lambda given: calls.append((Path.cwd(), given)))
    return calls


def test_lab_copies_only_what_is_missing(tmp_path, jupyterlab_calls):
    folder = tmp_path / "my course é"
    folder.mkdir()
    (folder / "01_array_factor.ipynb").write_text("my work")
    main(["lab", str(folder), "--port", "9999"])
    assert (folder / "01_array_factor.ipynb").read_text() == "my work"
    assert [p.name for p in sorted(folder.glob("*.ipynb"))] == [p.name for p in course.NOTEBOOKS]
    ((where, given),) = jupyterlab_calls
    assert where == folder.resolve()
    assert given[1:] == ["--port", "9999"]


def data_files(folder):
    """The content of each file of data, by its name."""
    return {path.name: path.read_bytes() for path in folder.glob("data/[!.]*") if path.is_file()}


@pytest.mark.parametrize("verb", ["lab", "handout"])
def test_a_copy_has_all_the_data_and_their_credits(verb, tmp_path, jupyterlab_calls):
    main([verb, str(tmp_path)])
    copied = data_files(tmp_path)
    assert copied == data_files(course.ROOT / "notebooks")
    assert {"README.md", "example_array.csv", "infrasound.npz", "pyramic.npz"} <= copied.keys()


def test_hidden_files_and_folders_among_the_data_are_left_behind(tmp_path, monkeypatch):
    data = tmp_path / "notebooks" / "data"
    for folder in ".ipynb_checkpoints", "scratch":
        (data / folder).mkdir(parents=True)
    for name in "../01.ipynb", ".DS_Store", "given.npz":
        (data / name).write_text("{}")
    monkeypatch.setattr("arraylib._commands.copies._PACKAGE", tmp_path)
    assert set(course_files(with_answers=True)) == {Path("01.ipynb"), Path("data/given.npz")}


def test_an_options_value_is_not_taken_for_the_folder(tmp_path, jupyterlab_calls):
    main(["lab", "--port", "9999"])
    assert jupyterlab_calls[0][0] == tmp_path.resolve() / "array-course"


def test_a_folders_name_need_not_fit_the_code_page(tmp_path, monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", write_through=True)
    monkeypatch.setattr(sys, "stdout", stream)
    main(["handout", str(tmp_path / "Łukasz")])
    assert b"ukasz, without" in stream.buffer.getvalue()


@pytest.mark.skipif(os.name == "nt", reason="Windows guesses a home for any name")
def test_a_slash_left_out_after_the_tilde_is_explained(capsys):
    with pytest.raises(SystemExit):
        main(["handout", "~for-class"])
    assert "names no home folder" in capsys.readouterr().err


def titles(text):
    """The title of each fold."""
    return re.findall("<summary>(.*?)</summary>", text, re.S)


def code_cells(path):
    """A notebook's code, with its outputs and metadata."""
    return [cell for cell in course.read(path).cells if cell.cell_type == "code"]


def test_a_handout_loses_the_answers_and_nothing_else(tmp_path, capsys):
    main(["handout", str(tmp_path)])
    assert "not for secure grading" in capsys.readouterr().out
    for path in course.NOTEBOOKS:
        copy = tmp_path / path.name
        nbformat.validate(course.read(copy))
        assert code_cells(copy) == code_cells(path)
        full = course.prose(path)
        bare = course.prose(copy)
        others = [title for title in titles(full) if title not in ("Worked solution", "Answer")]
        assert titles(bare) == others
        assert bare.count("</details>") == len(others)
        assert re.findall("(?m)^##+ .*", bare) == re.findall("(?m)^##+ .*", full)
    assert course.broken_links([*tmp_path.glob("*.ipynb"), *tmp_path.glob("docs/*")]) == []
    lesson = tmp_path / "02_grating_lobes.ipynb"
    checks = sum("cr.check(" in cell.source for cell in code_cells(lesson))
    assert len(course.run(lesson, tmp_path).problems) == checks > 0


def fold(title, text):
    """A folded block, as the lessons write it."""
    return f"<details>\n<summary>{title}</summary>\n\n{text}\n\n</details>\n\n"


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        (fold("Hint", "a") + fold("Answer", "b") + "c", fold("Hint", "a") + "c"),
        (fold("Worked solution", fold("Why", "a") + "42") + "Next", "Next"),
        (fold("Proof", "a" + fold("Answer", "42") + "b"), fold("Proof", "ab")),
        ("Try it. <details><summary>Answer</summary> 42", "Try it. "),
    ],
)
def test_an_answer_goes_whole_and_other_folds_stay(given, kept):
    assert _without_answer_folds(given) == kept


def test_a_handout_neither_overwrites_nor_keeps_a_file_with_solutions(tmp_path):
    (tmp_path / "05_dolph_weights.ipynb").write_text("with solutions")
    with pytest.raises(SystemExit, match="exists and differs"):
        main(["handout", str(tmp_path)])
    assert [path.read_text() for path in tmp_path.iterdir()] == ["with solutions"]
    with pytest.raises(SystemExit, match="is a file"):
        main(["handout", str(tmp_path / "05_dolph_weights.ipynb")])


def test_a_wheel_carries_the_course(tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=course.ROOT, check=True)
    home = tmp_path / "environment"
    venv.create(home, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": home, "platbase": home})
    python = Path(paths["scripts"], "python.exe" if os.name == "nt" else "python")
    install = ["-m", "pip", "--python", python, "install", "-q", "--no-deps", "--no-index"]
    subprocess.run([sys.executable, *install, *tmp_path.glob("*.whl")], check=True)
    # Borrow the dependencies, so that no network is needed. The checkout is not on this path.
    borrow = f"import sys; sys.path += {site.getsitepackages()!a}"
    Path(paths["purelib"], "borrowed.pth").write_text(borrow)

    where = [python, "-c", "import arraylib; print(ascii(arraylib.__file__))"]
    assert home.name in subprocess.check_output(where, cwd=tmp_path, text=True)
    with lab.server([python.with_stem("arraylib"), "lab", "mine"], tmp_path, tmp_path) as address:
        assert len(list(tmp_path.glob("mine/*.ipynb"))) == len(course.NOTEBOOKS)
        opened = lab.ask(*address, "api/contents/00_start_here.ipynb")["content"]
        assert "version" in opened["metadata"]["language_info"], "the extension is not enabled"
    jupyter = [python, "-m", "jupyter_server", "extension"]
    subprocess.run([*jupyter, "disable", "arraylib._commands.server"], cwd=tmp_path, check=True)
    (settings,) = home.glob("etc/jupyter/jupyter_server_config.d/*.json")
    assert "false" in settings.read_text(), "the extension cannot be turned off"
    assert data_files(tmp_path / "mine") == data_files(course.ROOT / "notebooks")
    assert (home / "share/jupyter/lab/settings/overrides.d/arraylib.json").exists()
    rerun = [python, "-m", "pytest", "--nbval", "--nbval-current-env", "23_design_your_own.ipynb"]
    subprocess.run(rerun, cwd=tmp_path / "mine", check=True)
