"""Decide what each column holds. Where the file does not say, choose, and record the doubt."""

import re

import numpy as np

from .names import AXES, is_label, quantities_in, quantity_of, unit_of, words
from .table import Column, Table, speaks_of_other_axes
from .text import looks_numeric
from .values import numbers

_ONE_NUMBER = re.compile(r"([^,]*\s)?[-+−]?\d+(,\d+([eE][-+]?\d+)?(\s[^,]*)?)?")  # 0,5 or A1 0,5


def identify_columns(table: Table, told: list[str]) -> None:
    """Follow `columns=`, or else the header. Failing positions, the first numbers are x, y, z."""
    numeric = [column for column in table.columns if any(map(looks_numeric, column.cells))]
    if told:
        _follow_call(table, told, numeric)
    elif table.header:
        _follow_header(table, numeric)
    unknown = [column for column in numeric if not column.quantity and not _is_label(table, column)]
    if table.read().keys().isdisjoint(AXES):
        for axis, column in zip(AXES, unknown or numeric or table.columns, strict=False):
            column.read_as(axis)
        if told or table.header:
            table.doubts.append("no column of positions is named")
        else:
            _doubt_unnamed_positions(table, len(numeric))
    elif unknown and not told and not table.doubts:
        skipped = [column.title for column in unknown]
        table.warnings.append(f"skipped the unknown columns {skipped}. To read one, pass columns=")


def _follow_call(table: Table, told: list[str], numeric: list[Column]) -> None:
    columns = table.columns
    if len(told) != len(columns):
        table.doubts.append(f"the file has {len(columns)} columns, not {len(told)}. None skips one")
        told = [name for name in told if name]
        columns = numeric
    for name, column in zip(told, columns, strict=False):
        column.read_as(quantity_of(name), unit_of(name))


def _follow_header(table: Table, numeric: list[Column]) -> None:
    for quantity, column in zip(quantities_in(table.names), table.columns, strict=True):
        if quantity in table.read():
            table.doubts.append(f"{column.name!r} and an earlier column both give {quantity}")
        else:
            column.read_as(quantity)
    unknown = [column for column in numeric if not column.quantity and not is_label(column.name)]
    angles = [column.name for column in unknown if {"angle", "deg", "rad"} & {*words(column.name)}]
    if angles and not {"x", "y"} <= table.read().keys():
        raise table.top.error(
            f"the columns {angles} are angles, of unknown convention, and only lengths are read. "
            "Work out x, y and z from them, and call al.Array(positions / wavelength)."
        )
    # To skip a "depth" or a "phase (π)" would lose a quantity that the file does give.
    for column in unknown:
        found = words(column.name)
        likely = "z" if "depth" in found else quantity_of("".join(found[:1]))
        if likely and likely not in table.read():
            table.doubts.append(f"{column.name!r} may be {likely}; its sign or unit is not known")
            column.read_as(likely)


def _is_label(table: Table, column: Column) -> bool:
    if column.name or not table.header:
        return is_label(column.name)
    # pandas and R number the rows, from 0 and from 1, in a column without a name.
    counting = tuple(map(str, range(len(table.rows) + 1)))
    return column.cells in (counting[:-1], counting[1:])


def _doubt_unnamed_positions(table: Table, width: int) -> None:
    """Say what else the numbers that were taken as x, y, z could well be. `width` counts all."""
    above = [note for note in table.notes if note.number < table.top.number]
    if aside := next(filter(speaks_of_other_axes, above), None):
        table.warnings.append(f"{aside.text!r} is no header. If these are x, y, z, pass columns=")
    points = np.column_stack([numbers(table, column).real for column in table.read().values()])
    points = (points / (np.abs(points).max() or 1)).round(12)
    distinct = len(np.unique(points, axis=0))
    one_number_a_row = all(_ONE_NUMBER.fullmatch(row.text) for row in table.rows)
    # A weight could stand last, unless it is zero or is all that keeps two elements apart.
    last = np.flatnonzero(points.any(axis=0)).max(initial=0)
    if len(points) <= 3 < width:
        table.doubts.append("the table looks transposed. If so, save it with one element a row")
    if table.separator == "," and one_number_a_row and points[:, -1].any():
        table.doubts.append(
            "a comma may be a decimal mark or a separator. For 0,5 add the header x"
        )
    elif width > 3 or (last and len(np.unique(points[:, :last], axis=0)) == distinct):
        table.doubts.append("these could be positions or weights. Add a first line that names them")
    elif width == 1 and distinct < len(points):
        table.doubts.append("these would coincide, so they may be weights, for array.weighted")
