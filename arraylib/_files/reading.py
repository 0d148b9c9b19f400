"""Read an array: text → lines → a table → what its columns mean → their values."""

import csv
import os
import warnings
from pathlib import Path

import numpy as np

from .._core import guards
from .._core.array import Array
from .columns import identify_columns
from .foreign import table_lines
from .format import is_as_saved, require_known_version, restore
from .names import AXES, quantity_of
from .table import Table, find_table
from .text import as_path, read_text
from .values import interpret, needs_wavelength

Names = tuple[str | None, ...] | list[str | None]


def load(
    path: str | os.PathLike[str], wavelength: float | None = None, *, columns: Names | None = None
) -> Array:
    """Read an array from a table with one element a row, Acoular's XML or CASA's .cfg.

    Parameters
    ----------
    path : str or path
        Up to 262,144 elements and 40 MB. docs/files.md lists the names and units of columns.
    wavelength : float, optional
        In metres. Positions that state no unit are in metres if it is given, else in wavelengths.
    columns : tuple of str or None, optional
        What each column holds, in place of any header: ``("x (mm)", None, "phase")``. None skips.

    Returns
    -------
    Array
        With weights of 1 if the file gives none. One that `save` wrote keeps its grid and steering.

    Raises
    ------
    ValueError
        If the file is broken or ambiguous, with the line, the cause and the remedy.

    Warns
    -----
    UserWarning
        If the file loads but may surprise: unknown columns are skipped, say, or positions repeat.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "pair.csv")
    ...     _ = path.write_text("x (mm),weight\\n0,1\\n15,0.5")
    ...     pair = load(path, wavelength=0.03)
    ...     upright = load(path, wavelength=0.03, columns=("z", None))
    >>> pair.positions[1].tolist(), pair.weights.real.tolist()
    ([0.5, 0.0, 0.0], [1.0, 0.5])
    >>> upright.positions[1].tolist(), upright.weights.real.tolist()
    ([0.0, 0.0, 0.5], [1.0, 1.0])
    """
    file = as_path(path)
    wavelength = None if wavelength is None else guards.positive("wavelength", wavelength)
    told = [] if columns is None else _as_names(columns)
    try:
        text = read_text(file)
        require_known_version(text)
        table = find_table(*table_lines(text))
        identify_columns(table, told)
        positions, weights = interpret(table, wavelength)
        if table.doubts:
            causes = "; ".join(table.warnings + table.doubts)
            call = _loading_call(file, table, wavelength)
            raise table.top.error(f"{causes}. This call loads it, if it is what you mean:\n{call}")
        array = restore(Array(positions, weights), table)
    except (ValueError, csv.Error) as error:  # csv refuses a huge attribute of XML
        raise ValueError(f"{file}: {error}") from None
    if not is_as_saved(text):
        _note_surprises(array, table, wavelength or 1)
    for warning in table.warnings:
        warnings.warn(f"{file}: {warning}.", stacklevel=2)
    return array


def _as_names(columns: Names) -> list[str]:
    if not isinstance(columns, list | tuple) or not all(isinstance(c, str | None) for c in columns):
        raise TypeError(f'columns must be a tuple such as ("x", "y", None), not {columns!r:.80}.')
    named = [quantity_of(name) for name in columns if name is not None]
    if "" in named or len(set(named)) < len(named) or set(named).isdisjoint(AXES):
        raise ValueError(
            f"columns={columns!r:.200} must name a position, and nothing twice. Use x, y, z (m, mm "
            "and so on), real, imaginary, amplitude (linear, dB), phase (deg, rad) or None."
        )
    return [name or "" for name in columns]


def _loading_call(file: Path, table: Table, wavelength: float | None) -> str:
    """Write out the choices that were made for the columns, so that none is left in doubt."""
    names = [f"{c.quantity} ({c.unit})" if c.unit else c.quantity or None for c in table.columns]
    in_metres = needs_wavelength(table, wavelength)
    length = f"wavelength={wavelength or 'speed / frequency'}, " if in_metres else ""
    return f"    al.load({str(file)!r}, {length}columns={tuple(names)})"


def _note_surprises(array: Array, table: Table, wavelength: float) -> None:
    if 6.35e6 < np.linalg.norm(array.positions[0]) * wavelength < 6.39e6:  # the earth's radius
        table.warnings.append("the positions are earth-centred: θ = 0 is the pole, not the zenith")
    first_lines: dict[tuple[float, ...], int] = {}
    for line, position in zip(table.rows, map(tuple, array.positions.tolist()), strict=True):
        if (first := first_lines.setdefault(position, line.number)) != line.number:
            table.warnings.append(f"lines {first} and {line.number} give the same position")
            return
