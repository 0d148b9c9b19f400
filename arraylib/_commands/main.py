"""The `arraylib` command."""

import argparse
import io
import os
import sys
from importlib.util import find_spec
from pathlib import Path

from .copies import course_files, write_missing

_DEFAULT_FOLDER = "array-course"


def main(arguments: list[str] | None = None) -> None:
    """Run `arraylib lab`, `handout` or `homework`, by default with the process's own arguments."""
    arguments = sys.argv[1:] if arguments is None else arguments
    # JupyterLab's options start at the first dash, so that their values are not taken for FOLDER.
    passed_on: list[str] = []
    if arguments[:1] == ["lab"] and not {"-h", "--help"} & set(arguments):
        dash = next((k for k, word in enumerate(arguments) if word.startswith("-")), len(arguments))
        passed_on = arguments[dash:]
        arguments = arguments[:dash]
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a folder's name may not fit a code page
    options = _parser().parse_args(arguments)
    folder = options.folder
    try:
        if folder.exists() and not folder.is_dir():
            raise NotADirectoryError(f"{folder} is a file. Name a folder, new or old.")
        if options.command == "lab":
            _lab(folder, passed_on)
        elif options.command == "handout":
            _handout(folder)
        else:
            _homework(folder, options)
    except OSError as error:
        sys.exit(f"arraylib: {error}")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="arraylib", description="A course on antenna and sonar arrays."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    lab = commands.add_parser(
        "lab",
        help="copy the notebooks to a folder and open JupyterLab there",
        epilog="Files that exist are kept. Options after FOLDER are passed on to JupyterLab.",
    )
    lab.add_argument(
        "folder",
        nargs="?",
        type=_path,
        default=_DEFAULT_FOLDER,
        metavar="FOLDER",
        help=f"{_DEFAULT_FOLDER} by default",
    )
    handout = commands.add_parser(
        "handout", help="write a class copy without the folded solutions and answers"
    )
    handout.add_argument("folder", type=_path, metavar="FOLDER")
    homework = commands.add_parser(
        "homework",
        help="write an nbgrader assignment in which each student has their own numbers",
        epilog="Nothing is overwritten. docs/teaching.md walks through a week.",
    )
    homework.add_argument(
        "folder", type=_path, metavar="COURSE", help="nbgrader's course folder, new or old"
    )
    homework.add_argument("name", metavar="NAME", help="the assignment's name, such as week1")
    homework.add_argument(
        "--lessons",
        nargs="+",
        type=int,
        action="extend",
        default=[],
        metavar="N",
        help="set the bank's problems on these notebooks",
    )
    homework.add_argument(
        "--problems",
        type=_path,
        action="append",  # or a second file would silently take the place of the first
        metavar="FILE",
        help="a Python file of your own problems",
    )
    return parser


def _path(text: str) -> Path:
    try:
        return Path(text).expanduser()
    except RuntimeError:
        raise argparse.ArgumentTypeError(f"{text} names no home folder. Start with ~/") from None


def _lab(folder: Path, jupyter_arguments: list[str]) -> None:
    files = course_files(with_answers=True)
    written = write_missing(files, folder)
    print(f"Copied {written} files to {folder}; kept {len(files) - written} that were there.")
    os.chdir(folder)
    from jupyterlab.labapp import main as jupyterlab

    jupyterlab(["--LabApp.default_url=/lab/tree/00_start_here.ipynb", *jupyter_arguments])


def _handout(folder: Path) -> None:
    files = course_files(with_answers=False)
    for name, content in files.items():
        # Keeping it silently could hand a class the solutions; replacing it could lose work.
        if (folder / name).exists() and (folder / name).read_bytes() != content:
            raise FileExistsError(
                f"{folder / name} exists and differs from the hand-out. Nothing was written; "
                "name a new folder."
            )
    write_missing(files, folder)
    print(f"The hand-out is in {folder}, without the folded solutions and answers.")
    print("The checks are for practice, not for secure grading: their keys are in the package.")


def _homework(course: Path, options: argparse.Namespace) -> None:
    from .assignments import write_assignment  # it brings in matplotlib, which is slow

    own, *others = options.problems or [None]
    if others:
        sys.exit("arraylib: Give --problems once, with all your problems in one file.")
    try:
        print(write_assignment(course, options.name, options.lessons, own))
    except ValueError as error:
        sys.exit(f"arraylib: {error}")
    if find_spec("nbgrader") is None:
        print("That needs nbgrader, which is not here yet: python -m pip install nbgrader")
