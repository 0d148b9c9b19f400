"""From a file's bytes to its lines, to their cells, and to the numbers in those."""

import csv
import io
import json
import os
import re
from pathlib import Path
from typing import NamedTuple

from .._core import limits

_WORKBOOK_SIGNATURES = b"PK\3\4", b"\xd0\xcf\x11\xe0"  # .xlsx and .ods; .xls
_BLANK = re.compile(r'[\s,;"]*')
_COMMENT = re.compile(r'[\s"]*(#+|%+|//|```|sep=)')
# These only look like comments: the cells #N/A, #DIV/0! and ####, and a column named #.
_HASH_CELL = re.compile(r'[\s"]*#(N/?[AVDB]\b|[A-Z¡¿/0]+[!?]|##+"?[,;\t].*\d|"?[,;] *"?\w)')
_END_COMMENT = re.compile(r"(?<=\d) +#| # (?![,;])")  # but not the # of "Mic #1"
_UNSIGNED = r"(\d+([.,]\d*)?|[.,]\d+)([eE][-+−]?\d+)?"
REAL = re.compile(f"[-+−]?{_UNSIGNED}")
# MATLAB writes 1 - 2i, and numpy (1-2j) or 1+-2j.
_COMPLEX = re.compile(rf"\(?({REAL.pattern} ?(?=[-+−]))?([-+−] ?|\+-)?{_UNSIGNED}[ij]\)?")


class Line(NamedTuple):
    """Some text, and the number that an editor shows beside it."""

    number: int
    text: str

    def error(self, cause: str) -> ValueError:
        return ValueError(f"line {self.number}: {cause}")


def as_path(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f'path must be a file name, such as "array.csv", not {path!r:.60}.')
    return Path(os.path.expanduser(path))


def read_text(path: Path) -> str:
    """Decode a file, and end each of its lines with a bare newline."""
    with path.open("rb") as file:
        data = file.read(limits.FILE_BYTES + 1)
    if len(data) > limits.FILE_BYTES:
        raise ValueError(f"the file is larger than the limit of {limits.FILE_BYTES / 1e6:g} MB.")
    encoding = json.detect_encoding(data)  # UTF-8, 16 or 32, with or without a byte-order mark
    try:
        text = data.decode(encoding, "strict" if encoding.startswith("utf-8") else "replace")
    except UnicodeDecodeError:
        # Digits and separators are alike in all Windows code pages, and a garbled unit is refused.
        text = data.removeprefix("\ufeff".encode()).decode("cp1252", "replace")
    if "\0" in text or data.startswith(_WORKBOOK_SIGNATURES):
        raise ValueError("this is binary data, not text. In a spreadsheet, Save As CSV.")
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")


def sort_lines(text: str) -> tuple[list[Line], list[Line]]:
    """Return the lines with content, and the comments without their markers."""
    content: list[Line] = []
    comments: list[Line] = []
    for number, raw in enumerate(io.StringIO(text), 1):
        line = Line(number, raw.rstrip("\n"))
        if len(line.text) > limits.FILE_LINE_LENGTH:
            raise line.error(f"over {limits.FILE_LINE_LENGTH:,} characters; put one element a row.")
        if _BLANK.fullmatch(line.text):
            continue
        if len(content) + len(comments) == limits.FILE_LINES:
            raise line.error(f"too many lines; the limit is {limits.FILE_ROWS:,} elements.")
        if (marker := _COMMENT.match(line.text)) and not _HASH_CELL.match(line.text):
            comments.append(Line(number, line.text[marker.end() :].strip()))
        elif "#" in line.text and (marker := _END_COMMENT.search(line.text)):
            content.append(Line(number, line.text[: marker.start()]))
            comments.append(Line(number, line.text[marker.start() :]))
        else:
            content.append(line)
    return content, comments


def find_separator(text: str) -> str:
    """Return the separator of one line: a semicolon, a tab, a comma, or else a space."""
    bare = re.sub(r'"[^"]*"', "_", text).replace(",\t", ", ")
    if ";" in bare or "\t" in bare:
        return ";" if ";" in bare else "\t"
    words = bare.split()
    decimal_commas = len(words) > 1 and all(REAL.fullmatch(w) and w == w.strip(",") for w in words)
    return "," if "," in bare and not decimal_commas else " "


def split(text: str, separator: str) -> list[str]:
    """Return the cells of one line, so that a stray quote can never swallow the next."""
    if separator == " ":
        text = " ".join(text.split())
    reader = csv.reader([text], delimiter=separator, skipinitialspace=True)
    cells = [cell.strip() for cell in next(reader)]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def looks_numeric(cell: str) -> bool:
    """Say whether a cell starts like a number, as 45°, 3 dB and (1+2j) do."""
    return bool(re.match(r"[-+−–(.,]*\d", cell))


def to_number(cell: str) -> complex:
    """Return the real or complex number in a cell, or NaN if it holds anything else."""
    if not (REAL.fullmatch(cell) or _COMPLEX.fullmatch(cell)):
        return float("nan")
    plain = cell.strip("()").replace(" ", "").replace(",", ".").replace("−", "-")
    return complex(plain.replace("+-", "-").replace("i", "j"))
