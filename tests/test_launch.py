"""The launcher's decisions, with the slow steps recorded instead of run."""

import pytest

import launch


@pytest.fixture
def steps(monkeypatch, tmp_path):
    (tmp_path / "pyproject.toml").write_text("first")
    home = tmp_path / ".venv"
    paths = {name: home / name for name in ("PYTHON", "STAMP", "OURS")}
    paths |= {"ROOT": tmp_path, "VENV": home}
    for name, path in paths.items():
        monkeypatch.setattr(launch, name, path)
    done = []

    def call(command, cwd):
        done.append(command[2])
        launch.PYTHON.touch()
        return 0

    monkeypatch.setattr(launch.subprocess, "call", call)
    return done


def fail_to_install(monkeypatch):
    working = launch.subprocess.call
    with monkeypatch.context() as patch:
        patch.setattr(launch.subprocess, "call", lambda c, cwd: working(c, cwd) or "pip" in c)
        with pytest.raises(SystemExit, match="Could not install"):
            launch.set_up()


def test_the_second_start_does_nothing_until_the_requirements_change(steps):
    launch.set_up()
    launch.set_up()
    assert steps == ["venv", "pip"]
    (launch.ROOT / "pyproject.toml").write_text("second")
    launch.set_up()
    assert steps[2:] == ["pip"]


def test_a_failed_install_is_started_afresh(steps, monkeypatch):
    fail_to_install(monkeypatch)
    (launch.VENV / "half a package").mkdir()
    launch.set_up()
    assert steps == ["venv", "pip"] * 2
    assert not (launch.VENV / "half a package").exists()


def test_what_the_user_made_is_never_emptied(steps, monkeypatch):
    launch.VENV.mkdir()
    (launch.VENV / "notes.txt").touch()
    with pytest.raises(SystemExit, match="not a working virtual environment"):
        launch.set_up()
    launch.PYTHON.touch()
    launch.set_up()
    (launch.ROOT / "pyproject.toml").write_text("second")
    fail_to_install(monkeypatch)
    launch.set_up()
    assert steps == ["pip"] * 3
    assert (launch.VENV / "notes.txt").exists()


def test_arguments_are_passed_on():
    assert launch.command_for(["--port=9"])[1::2] == ["jupyterlab", "--port=9"]
    assert launch.command_for(["test", "-k", "x"])[-2:] == ["-k", "x"]
    assert launch.command_for(["refresh", "a.ipynb"]) == ["tools/refresh.py", "a.ipynb"]
