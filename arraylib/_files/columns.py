"""Decide what each column holds. Where the file does not say, refuse, and propose a `columns=`."""

import re

import numpy as np

from .names import AXES, Layout, Meaning, is_label, meaning, meanings, quantities, unit_of, words
from .table import Table
from .text import looks_numeric
from .values import Unclear, numbers

_ONE_NUMBER = re.compile(r"([^,]*\s)?[-+−]?\d+(,\d+([eE][-+]?\d+)?(\s[^,]*)?)?")  # 0,5 or A1 0,5


def layout_as_told(table: Table, told: Layout) -> Layout:
    """An entry with no unit keeps the unit in the header."""
    width = len(table.names)
    if len(told) != width:
        cause = f"the file has {width} columns, not {len(told)}. None skips one"
        raise Unclear(table, cause, (told + [Meaning()] * width)[:width])
    return [column.or_in(unit_of(name)) for column, name in zip(told, table.names, strict=True)]


def layout_as_named(table: Table) -> Layout:
    layout = meanings(table.names)
    unknown = [i for i, column in enumerate(layout) if not column.quantity and _is_data(table, i)]
    skipped = [table.names[index] or index + 1 for index in unknown]
    angles = [name for name in skipped if {"angle", "deg", "rad"} & set(words(str(name)))]
    if angles and not {"x", "y"} <= quantities(layout):
        raise table.top.error(
            f"the columns {angles} are angles, of unknown convention, and only lengths are read. "
            "Work out x, y and z from them, and call al.Array(positions / wavelength)."
        )
    doubts = _mend_doubtful_names(table.names, unknown, layout)
    if quantities(layout).isdisjoint(AXES):
        doubts.append("no column of positions is named")
        for axis, index in zip(AXES, unknown or [0], strict=False):
            layout[index] = Meaning(axis).or_in(unit_of(table.names[index]))
    if doubts:
        raise Unclear(table, f"{'; '.join(doubts)}. Mend the header, or say what is meant", layout)
    if skipped:
        table.warnings.append(f"skipped the unknown columns {skipped}. To read one, pass columns=")
    return layout


def _mend_doubtful_names(names: list[str], unknown: list[int], layout: Layout) -> list[str]:
    """Change `layout` to read names such as "depth" or "phase (π)", and to skip any repeat."""
    doubts = []
    for index, name in enumerate(names):
        likely = "z" if "depth" in words(name) else meaning("".join(words(name)[:1])).quantity
        if index in unknown and likely and likely not in quantities(layout):
            doubts.append(f"{name!r} may be {likely}, but its sign or unit is not known")
            layout[index] = Meaning(likely).or_in(unit_of(name))
        elif layout[index].quantity in quantities(layout[:index]):
            doubts.append(f"{name!r} and an earlier column both give {layout[index].quantity}")
            layout[index] = Meaning()
    return doubts


def _is_data(table: Table, index: int) -> bool:
    name = table.names[index]
    # pandas and R number the rows, from 0 and from 1, in a column without a name.
    counting = tuple(map(str, range(len(table.rows) + 1)))
    labels = is_label(name) if name else table.columns[index] in (counting[:-1], counting[1:])
    return not labels and any(map(looks_numeric, table.columns[index]))


def layout_without_header(table: Table) -> Layout:
    """Take the numbers as x, y, z, provided that they cannot well be anything else."""
    numeric = [i for i, cells in enumerate(table.columns) if any(map(looks_numeric, cells))]
    axes = dict(zip(numeric or [0], AXES, strict=False))  # with no numbers, column 0 says so
    layout = [Meaning(axes.get(index, "")) for index in range(len(table.names))]
    points = np.column_stack([numbers(table, index).real for index in axes])
    points = (points / (np.abs(points).max() or 1)).round(12)
    distinct = len(np.unique(points, axis=0))
    # A weight could stand last, unless it is zero or is all that keeps two elements apart.
    last = np.flatnonzero(points.any(axis=0)).max(initial=0)
    one_number_a_row = all(_ONE_NUMBER.fullmatch(row.text) for row in table.rows)
    if table.separator == "," and one_number_a_row and points[:, -1].any():
        doubt = "the comma may be a decimal mark or a separator. For decimals, add the header x"
    elif len(numeric) > 3 or (last and len(np.unique(points[:, :last], axis=0)) == distinct):
        doubt = "these columns could be positions or weights. Add a first line that names them"
        if len(points) <= 3 < len(numeric):
            doubt = f"the table looks transposed: save it with one element a row. If not, {doubt}"
    elif len(numeric) == 1 and distinct < len(points):
        doubt = "as positions these would coincide, so they may be weights, for array.weighted"
    else:
        return layout
    raise Unclear(table, f"{doubt}. Or, to read them as positions", layout)
