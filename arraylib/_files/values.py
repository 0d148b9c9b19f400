"""Turn the columns of a table into positions in wavelengths and complex weights."""

import re

import numpy as np

from .._core.array import Array
from .._core.types import Complexes, Reals
from .names import AXES, METRES, UNITS, Layout, Meaning, is_unit, unit_of, units_in
from .table import Table
from .text import to_number

_MAY_BE_THOUSANDS = re.compile(r"\D?[1-9]\d?\d?[.,]\d{3}")  # such as -1,250
_ROUNDING = 0.02  # of the largest weight: two decimals, or whole degrees

Values = dict[str, Complexes]  # each quantity's column


class Unclear(ValueError):
    """The refusal of a file that could be read in two ways. `load` shows its proposal as a call."""

    def __init__(self, table: Table, cause: str, proposal: Layout) -> None:
        super().__init__(table.top.error("; ".join([*table.warnings, cause])))
        self.proposal = proposal


def numbers(table: Table, index: int, *, may_be_complex: bool = False) -> Complexes:
    """Return the numbers in a column, or refuse the first cell that holds none."""
    values = np.array([to_number(cell) for cell in table.columns[index]], complex)
    good = np.isfinite(values) & (may_be_complex | (values.imag == 0))
    if not good.all():
        cell = table.columns[index][good.argmin()]
        problem = f"holds {cell[:60]!r}" if cell else "is empty"
        raise table.rows[good.argmin()].error(
            f"column {table.names[index] or index + 1!r} {problem}, but needs one finite real "
            "number, such as -1250.5. If the line is a comment, start it with #."
        )
    return values


def to_array(table: Table, layout: Layout, wavelength: float | None) -> Array:
    read = {column.quantity: index for index, column in enumerate(layout) if column.quantity}
    lone_amplitude = read.keys() - set(AXES) == {"amplitude"} and ("amplitude", "dB") not in layout
    values = {
        quantity: numbers(table, index, may_be_complex=lone_amplitude and quantity not in AXES)
        for quantity, index in read.items()
    }
    _require_one_decimal_mark(table, list(read.values()))
    _require_clear_units(table, layout, values, "m" if wavelength else "wavelengths")
    with np.errstate(over="ignore", invalid="ignore"):  # Array refuses what is not finite
        return Array(_positions(table, layout, values, wavelength), _weights(table, layout, values))


def _require_one_decimal_mark(table: Table, read: list[int]) -> None:
    """Refuse numbers in which a point or a comma may be there to group thousands."""
    points: list[tuple[int, str]] = []
    commas: list[tuple[int, str]] = []
    for index in read:
        points += [(row, cell) for row, cell in enumerate(table.columns[index]) if "." in cell]
        commas += [(row, cell) for row, cell in enumerate(table.columns[index]) if "," in cell]
    if points and commas:
        row, cell = min(points, commas, key=len)[0]
        raise table.rows[row].error(f"{cell!r} and others have different decimal marks. Use one.")
    # Semicolons go with decimal commas, and the other separators with decimal points.
    unexpected = points if table.separator == ";" else commas
    if unexpected and all(_MAY_BE_THOUSANDS.fullmatch(cell) for _, cell in unexpected):
        row, cell = unexpected[0]
        unmarked = cell[:-4] + cell[-3:]
        raise table.rows[row].error(f"{cell!r} may be thousands. Write {cell}0 or {unmarked}.")


def _require_clear_units(table: Table, layout: Layout, values: Values, length: str) -> None:
    """Refuse a column that states no unit, if the file hints at one other than the default."""
    hints = {unit: f"line {n.number} mentions" for n in table.notes for unit in units_in(n.text)}
    hints |= {unit: f"{quantity!r} is in" for quantity, unit in layout}
    for cells in [*table.columns, *([name] for name in table.names)]:
        if all(map(is_unit, cells)):
            hints |= dict.fromkeys(map(unit_of, set(cells)), "a unit has a column to itself:")
    amplitudes = values.get("amplitude", np.ones(1))
    if amplitudes.real.max() <= 0 and amplitudes.real.any() and not amplitudes.imag.any():
        hints["dB"] = "its values look like"
    phases = values.get("phase", np.ones(1)).real
    if np.abs(phases).max() < 6.3 and (phases % 1).any():  # 2π, with room for rounding
        hints["rad"] = "its values look like"
    for quantity in [quantity for quantity, unit in layout if quantity and not unit]:
        default = length if quantity in AXES else UNITS[quantity][0]
        if other := min(hints.keys() & set(UNITS[quantity]) - {default}, default=""):
            cause = f"{quantity!r} states no unit, but {hints[other]} {other}. Give it or {default}"
            raise Unclear(table, cause, [column.or_in(other) for column in layout])


def _positions(table: Table, layout: Layout, values: Values, wavelength: float | None) -> Reals:
    units = {quantity: unit for quantity, unit in layout if quantity in AXES}
    if wavelength and set(units.values()) == {"wavelengths"}:
        raise table.top.error(f"the positions are in wavelengths already. Leave out {wavelength=}.")
    if not wavelength and METRES.keys() & units.values():
        raise Unclear(table, "these are lengths, so the wavelength is needed, in metres", layout)
    positions = np.zeros((len(table.rows), 3))
    for axis, unit in units.items():
        coordinates = values[axis].real
        if wavelength and unit != "wavelengths":
            coordinates = coordinates * METRES[unit or "m"] / wavelength
        positions[:, AXES.index(axis)] = coordinates
    return positions


def _weights(table: Table, layout: Layout, values: Values) -> Complexes:
    """Use real and imaginary parts if they are given, and else amplitude and phase."""
    polar = values.get("amplitude", np.ones(len(table.rows), complex))
    if ("amplitude", "dB") in layout:
        polar = (10 ** (polar.real / 20)).astype(complex)
    if "phase" in values:
        phase = values["phase"].real
        polar = polar * np.exp(1j * (phase if ("phase", "rad") in layout else np.radians(phase)))
    if "real" in values:
        weights = values["real"]
        weights.imag = values["imaginary"].real if "imaginary" in values else 0
        agree = np.abs(polar - weights).max() <= _ROUNDING * np.abs(polar).max()
        surplus = set() if agree else {"amplitude", "phase"}
    else:
        weights = polar
        surplus = {"imaginary"}
    if surplus & values.keys():
        cause = "weights are partial or disagree. Use real and imaginary, or amplitude and phase"
        proposal = [Meaning() if column.quantity in surplus else column for column in layout]
        raise Unclear(table, cause, proposal)
    return weights
