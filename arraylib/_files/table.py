"""Find the table among a file's lines: its header, if it has one, and its cells."""

import re
from dataclasses import dataclass, field

from .._core import limits
from .names import (
    UNITS,
    is_label,
    is_unit,
    position_columns,
    quantities_in,
    quantity_of,
    unit_of,
    words,
)
from .text import REAL, Line, find_separator, looks_numeric, split

_MOST_TITLES = 200  # lines that are searched for a header
_OTHER_AXES = {"angle", "el", "depth", "alt", "r", "rho", "radius", "range", "dist", "distance"}
_NUMBER_WITHIN = re.compile(r"(?i)(?<!\w)(\d|nan\b)")  # but not the 1 of A1
_OPEN_QUOTE = re.compile(r'(^|[\s,;])"')  # one that starts a cell, unlike the inches of 12"
_TOTAL = re.compile(r"(?i)(grand )?(totals?|sum|mean|average)\W*")


@dataclass
class Column:
    """A column's cells, and what is made of them: no quantity if skipped, no unit if unstated."""

    name: str
    title: str | int  # for messages: its name, or else its number
    cells: tuple[str, ...]
    quantity: str = ""
    unit: str = ""

    def read_as(self, quantity: str, unit: str = "") -> None:
        """Failing a unit, take the one in the name, if it suits the quantity."""
        unit = unit or unit_of(self.name)
        self.quantity = quantity
        self.unit = unit if unit in UNITS.get(quantity, ()) else ""


@dataclass
class Table:
    """Without a `header`, every name is empty. `notes` are titles and comments."""

    header: Line | None
    names: list[str]
    separator: str
    rows: list[Line]
    notes: list[Line]
    warnings: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.top = self.header or self.rows[0]  # the line to blame for a fault of the whole table
        if not self.rows:
            raise self.top.error("no elements follow. (# starts a comment.)")
        if len(self.rows) > limits.FILE_ROWS:
            raise ValueError(f"too many rows; the limit is {limits.FILE_ROWS:,} elements.")
        if len(self.rows) * len(self.names) > limits.FILE_BYTES:  # short rows are filled out
            raise self.top.error("too many columns for so many rows. Delete the empty ones.")
        cells = list(zip(*map(self._cells_of, self.rows), strict=True))
        self.columns = [Column(name, name or i + 1, cells[i]) for i, name in enumerate(self.names)]
        self.doubts: list[str] = []  # choices that the file left open: any one refuses it

    def read(self) -> dict[str, Column]:
        """Return the column of each quantity that has one."""
        return {column.quantity: column for column in self.columns if column.quantity}

    def _cells_of(self, line: Line) -> list[str]:
        cells = split(line.text, self.separator)
        missing = len(self.names) - len(cells)
        if line.text.count('"') % 2 and _OPEN_QUOTE.search(line.text):
            raise line.error("a quote is not closed. A cell must not hold a line break.")
        # Between spaces an empty cell leaves no trace, so the others would shift.
        if missing < 0 or (missing and self.separator == " "):
            raise line.error(
                f"{len(cells)} cell(s), where line {self.top.number} has {len(self.names)}. Fill "
                "each column; start comments with #. Decimal commas need semicolons between cells."
            )
        if any(map(_TOTAL.fullmatch, cells)):
            raise line.error("this is a row of totals, not an element. Delete it.")
        return cells + [""] * missing


def find_table(lines: list[Line], comments: list[Line]) -> Table:
    if not lines:
        raise ValueError("the file holds no elements. Give one a row, under a header such as x,y.")
    at = _find_header(lines)
    if at is None:
        return _from_first_number(lines, comments)
    names = names_in(lines[at])
    separator = find_separator(lines[at].text)
    read = [index for index, quantity in enumerate(quantities_in(names)) if quantity]
    for title in lines[:at]:
        if read and _has_numbers(title, separator, read):
            raise title.error("an element is above the header. Move it, or start it with #.")
    rows = lines[at + 1 :]
    below = split(rows[0].text, separator) if rows else []
    if any(map(is_unit, below)) and not any(map(looks_numeric, below)):
        row_of_units = Table(lines[at], names, separator, [rows.pop(0)], notes=[])
        for index, column in enumerate(row_of_units.columns):
            if not set(words(column.cells[0])) <= set(words(column.name)):  # it says something new
                names[index] += f" {column.cells[0]}"
    return Table(lines[at], names, separator, rows, comments + lines[:at])


def _find_header(lines: list[Line]) -> int | None:
    """Return the index of the last line to name a position before numbers appear below it."""
    found = None
    named: list[int] = []
    for index, line in enumerate(lines[:_MOST_TITLES]):
        if found is not None and _has_numbers(line, find_separator(lines[found].text), named[:1]):
            break
        names = names_in(line)
        if position_columns(names) and not any(map(REAL.fullmatch, names)):
            found = index
            named = position_columns(names)
    return found


def _from_first_number(lines: list[Line], comments: list[Line]) -> Table:
    """The header is then the title above that number, or a comment as numpy.savetxt writes it."""
    numeric = (i for i, row in enumerate(lines[:_MOST_TITLES]) if _NUMBER_WITHIN.search(row.text))
    start = next(numeric, 0)
    warnings = []
    if _may_start_with_count(lines, comments):
        start = 1 if all(re.search(r"\d\.", row.text) for row in lines[1:]) else 0
        fate = "left out (to keep it, write it with decimal points)" if start else "kept"
        warnings.append(f"{lines[0].text!r} may be a count or a header, and is {fate}")
    separator = find_separator(lines[start].text)
    width = len(split(lines[start].text, separator))
    above = [note for note in comments if note.number < lines[start].number][-_MOST_TITLES:]
    headers = lines[:start] or [note for note in above if _names_columns(note, width)]
    header = headers[-1] if headers else None
    names = names_in(header) if header and len(names_in(header)) == width else [""] * width
    return Table(header, names, separator, lines[start:], comments + lines[:start], warnings)


def _may_start_with_count(lines: list[Line], comments: list[Line]) -> bool:
    """Say whether the first line counts the others, or numbers the columns as pandas does."""
    cells = re.findall(r'[^\s,;"]+', lines[0].text)
    headers = [note.text for note in comments[:9] if len(names_in(note)) == len(cells)]
    if len(lines) < 3 or position_columns(headers):
        return False
    return cells in ([str(len(lines) - 1)], [str(n) for n in range(max(len(cells), 2))])


def _names_columns(comment: Line, width: int) -> bool:
    """Tell a header, such as "x y" or "radius azimuth", from prose, such as "steering angle"."""
    names = names_in(comment)
    known = any(quantities_in(names)) or len(position_columns(names)) == width
    coordinates = all(is_label(name) or _OTHER_AXES & set(words(name)) for name in names)
    return len(names) == width and (known or (coordinates and speaks_of_other_axes(comment)))


def speaks_of_other_axes(comment: Line) -> bool:
    return bool({"angle", "depth"} & set(words(comment.text)))


def names_in(line: Line) -> list[str]:
    separator = find_separator(line.text)
    if separator != " ":
        return split(line.text, separator)
    if quantity_of(line.text):  # "x position in mm" is one name,
        return [line.text.strip()]
    return split(re.sub(r"\s+(?=[(\[/])", "", line.text), separator)  # and so is "x (m)"


def _has_numbers(line: Line, separator: str, columns: list[int]) -> bool:
    cells = split(line.text, separator)
    return all(index < len(cells) and REAL.fullmatch(cells[index]) for index in columns)
