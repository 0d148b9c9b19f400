"""Set up the course on first use, then run it. Needs only Python 3.11 or later.

python launch.py            open JupyterLab
python launch.py test       run the tests
python launch.py refresh    run the notebooks again and store their outputs

Further arguments are passed on to JupyterLab, pytest or the refresh tool.
"""

import hashlib
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OURS = VENV / "made-by-launch"  # without it, the environment is the user's and is never emptied
STAMP = VENV / "installed-by-launch"  # written last, so that an interrupted install has none


def set_up() -> None:
    """Make the environment, unless it is complete and still matches this folder."""
    recipe = (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    wanted = hashlib.sha256(recipe).hexdigest()
    finished = PYTHON.exists() and STAMP.exists()
    if finished and STAMP.read_text() == wanted:
        return
    VENV.mkdir(exist_ok=True)
    if not any(VENV.iterdir()):
        OURS.touch()
    if OURS.exists() and not finished:
        print("[1/2] Making a virtual environment in .venv", flush=True)
        for leftover in set(VENV.iterdir()) - {OURS}:
            if leftover.is_dir() and not leftover.is_symlink():
                shutil.rmtree(leftover)
            else:
                leftover.unlink()
        step([sys.executable, "-m", "venv", VENV], "make .venv (Debian needs python3-venv)")
    if not PYTHON.exists():
        sys.exit(f"{VENV} is not a working virtual environment. Move it away and try again.")
    STAMP.unlink(missing_ok=True)
    print("[2/2] Installing the course: a minute or two, once", flush=True)
    step([PYTHON, "-m", "pip", "install", "-e", ".[test]"], "install the course")
    STAMP.write_text(wanted)


def step(command: list[str | Path], purpose: str) -> None:
    if subprocess.call(command, cwd=ROOT):
        sys.exit(f"Could not {purpose}. See the message above, then run this again.")


def command_for(arguments: list[str]) -> list[str]:
    if arguments[:1] == ["test"]:
        return ["-m", "pytest", "-n", "auto", "--maxprocesses=4", *arguments[1:]]
    if arguments[:1] == ["refresh"]:
        return ["tools/refresh.py", *arguments[1:]]
    start = "--LabApp.default_url=/lab/tree/notebooks/00_start_here.ipynb"
    return ["-m", "jupyterlab", start, *arguments]


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("The course needs Python 3.11 or later; this is " + sys.version.split()[0] + ".")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    try:
        set_up()
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run this again to finish the set-up.")
    os.chdir(ROOT)
    os.environ["PATH"] = str(PYTHON.parent) + os.pathsep + os.environ.get("PATH", "")
    command = [str(PYTHON), *command_for(arguments)]
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for the child to answer
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
