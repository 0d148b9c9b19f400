"""Turn the columns of a table into positions in wavelengths and complex weights."""

import re

import numpy as np

from .._core.types import Complexes, Reals
from .names import AXES, METRES, UNITS, is_unit, unit_of, units_in
from .table import Column, Table
from .text import to_number

_MAY_BE_THOUSANDS = re.compile(r"\D?[1-9]\d?\d?[.,]\d{3}")  # such as -1,250
_ROUNDING = 0.02  # of the largest weight: two decimals, or whole degrees

Values = dict[str, Complexes]  # each quantity's column


def interpret(table: Table, wavelength: float | None) -> tuple[Reals, Complexes]:
    """Return the positions and the weights. They hold only if the table is left with no doubts."""
    values = {quantity: numbers(table, column) for quantity, column in table.read().items()}
    _require_one_decimal_mark(table)
    _follow_hints(table, values, "m" if wavelength else "wavelengths")
    with np.errstate(over="ignore", invalid="ignore"):  # Array refuses what is not finite
        return _positions(table, values, wavelength), _weights(table, values)


def numbers(table: Table, column: Column) -> Complexes:
    """Return the numbers in a column, or refuse the first cell that holds none."""
    values = np.array([to_number(cell) for cell in column.cells], complex)
    is_whole_weight = table.read().keys() - AXES == {"amplitude"} and column.quantity not in AXES
    may_be_complex = is_whole_weight and column.unit != "dB"
    good = np.isfinite(values) & (may_be_complex | (values.imag == 0))
    if not good.all():
        cell = column.cells[good.argmin()]
        problem = f"holds {cell[:60]!r}" if cell else "is empty"
        cause = (
            f"column {column.title!r} {problem}, but needs one finite real number, such as "
            "-1250.5. If the line is a comment, start it with #."
        )
        raise table.rows[good.argmin()].error("; ".join([*table.doubts, cause]))
    return values


def needs_wavelength(table: Table, wavelength: float | None) -> bool:
    """Say whether any position is a length, as those without a unit are if it is given."""
    units = {column.unit for column in table.columns if column.quantity in AXES}
    return bool(units & METRES.keys() or (wavelength and "" in units))


def _require_one_decimal_mark(table: Table) -> None:
    """Refuse numbers in which a point or a comma may be there to group thousands."""
    read = [column.cells for column in table.read().values()]
    points = [(row, cell) for cells in read for row, cell in enumerate(cells) if "." in cell]
    commas = [(row, cell) for cells in read for row, cell in enumerate(cells) if "," in cell]
    if points and commas:
        row, cell = min(points, commas, key=len)[0]
        raise table.rows[row].error(f"{cell!r} and others have different decimal marks. Use one.")
    # Semicolons go with decimal commas, and the other separators with decimal points.
    unexpected = points if table.separator == ";" else commas
    if unexpected and all(_MAY_BE_THOUSANDS.fullmatch(cell) for _, cell in unexpected):
        row, cell = unexpected[0]
        unmarked = cell[:-4] + cell[-3:]
        raise table.rows[row].error(f"{cell!r} may be thousands. Write {cell}0 or {unmarked}.")


def _follow_hints(table: Table, values: Values, length: str) -> None:
    """Doubt a column that states no unit, if the file hints at one other than the default."""
    hints = {unit: f"line {n.number} mentions" for n in table.notes for unit in units_in(n.text)}
    for column in table.columns:
        hints[column.unit] = f"{column.quantity!r} is in"
        for cells in column.cells, [column.name]:
            if all(map(is_unit, cells)):
                hints |= dict.fromkeys(map(unit_of, set(cells)), "a unit has a column to itself:")
    amplitudes = values.get("amplitude", np.ones(1))
    if amplitudes.real.max() <= 0 and amplitudes.real.any() and not amplitudes.imag.any():
        hints["dB"] = "its values look like"
    phases = values.get("phase", np.ones(1)).real
    if np.abs(phases).max() < 6.3 and (phases % 1).any():  # 2π, with room for rounding
        hints["rad"] = "its values look like"
    for quantity, column in table.read().items():
        default = length if quantity in AXES else UNITS[quantity][0]
        others = hints.keys() & set(UNITS[quantity]) - {default}
        if others and not column.unit:
            unit = min(others)
            cause = f"{quantity!r} states no unit, but {hints[unit]} {unit}. Give it or {default}"
            table.doubts.append(cause)
            for alike in table.columns:  # one doubt serves for x, y and z
                alike.read_as(alike.quantity, alike.unit or unit)


def _positions(table: Table, values: Values, wavelength: float | None) -> Reals:
    if wavelength and not needs_wavelength(table, wavelength):
        table.doubts.append(f"the positions are in wavelengths already. Leave out {wavelength=}")
    if not wavelength and needs_wavelength(table, wavelength):
        table.doubts.append("these are lengths, so the wavelength is needed, in metres")
    positions = np.zeros((len(table.rows), 3))
    for axis in values.keys() & AXES:
        coordinates = values[axis].real
        unit = table.read()[axis].unit
        if wavelength and unit != "wavelengths":
            coordinates = coordinates * METRES[unit or "m"] / wavelength
        positions[:, AXES.index(axis)] = coordinates
    return positions


def _weights(table: Table, values: Values) -> Complexes:
    """Use real and imaginary parts if they are given, and else amplitude and phase."""
    read = table.read()
    polar = values.get("amplitude", np.ones(len(table.rows), complex))
    if "amplitude" in read and read["amplitude"].unit == "dB":
        polar = (10 ** (polar.real / 20)).astype(complex)
    if "phase" in read:
        phase = values["phase"].real
        polar = polar * np.exp(1j * (phase if read["phase"].unit == "rad" else np.radians(phase)))
    if "real" in read:
        weights = values["real"]
        weights.imag = values["imaginary"].real if "imaginary" in read else 0
        agree = np.abs(polar - weights).max() <= _ROUNDING * np.abs(polar).max()
        surplus = set() if agree else read.keys() & {"amplitude", "phase"}
    else:
        weights = polar
        surplus = read.keys() & {"imaginary"}
    if surplus:
        cause = "weights are partial or disagree. Use real and imaginary, or amplitude and phase"
        table.doubts.append(cause)
    for quantity in surplus:
        read[quantity].read_as("")
    return weights
