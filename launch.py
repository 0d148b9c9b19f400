"""Set up the course on first use, then run it. Needs only Python 3.11 or later.

python launch.py            open JupyterLab
python launch.py test       run the tests
python launch.py refresh    run the notebooks again and store their outputs

Further arguments are passed on to JupyterLab, pytest or the refresh tool.
"""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "launch-stamp"  # empty while an install is under way


def set_up() -> None:
    """Make the environment, unless it is complete and still matches this folder."""
    recipe = (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    wanted = hashlib.sha256(recipe).hexdigest()
    if PYTHON.exists() and STAMP.exists() and STAMP.read_text() == wanted:
        return
    # A half-finished install of ours starts afresh; an environment that you made is only added to.
    ours = STAMP.exists() or not (VENV / "pyvenv.cfg").exists()
    if ours and (not PYTHON.exists() or not STAMP.exists() or not STAMP.read_text()):
        if not STAMP.exists() and VENV.exists() and any(VENV.iterdir()):
            sys.exit(f"{VENV} is not a virtual environment. Move it away and try again.")
        print("[1/2] Making a virtual environment in .venv", flush=True)
        VENV.mkdir(exist_ok=True)
        STAMP.write_text("")
        step([sys.executable, "-m", "venv", "--clear", "--without-pip", VENV], "make .venv")
        STAMP.write_text("")
        step([sys.executable, "-m", "venv", VENV], "add pip (on Debian: apt install python3-venv)")
    if ours:
        STAMP.write_text("")
    print("[2/2] Installing the course: a minute or two, once", flush=True)
    step([PYTHON, "-m", "pip", "install", "-e", ".[test]"], "install; check the network")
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
