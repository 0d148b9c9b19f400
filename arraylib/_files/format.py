"""The saved format. Version 1 must open in every later release."""

import math
import re
import zlib

import numpy as np

from .._core.array import Array, assemble, geometry_of
from .._core.geometry import Geometry
from .table import Table
from .text import Line, to_number

VERSION = 1
_HEADER = "x (wavelengths),y (wavelengths),z (wavelengths),weight (real),weight (imaginary)"
_VERSION_MARK = re.compile(r"arraylib\W+file\W+version\W+(\d+(\.\d+)?)", re.IGNORECASE)
_PADDING = re.compile(r'[\s;"]+|,(?!\d)|(?<!\d),')  # a spreadsheet's, but no decimal comma
_GRID = re.compile(r"grid +(\d{1,7}) +by +(\d{1,7})\b")
_STEERING = re.compile(r"steering +to +theta +(\S+) +phi +(\S+) .*alignment +(\S+)")
_DRIFT = 1e-3  # of the alignment: well above what a spreadsheet's rounding does


def to_text(array: Array) -> str:
    # The lines above the header hold no comma, so a spreadsheet keeps each in one cell.
    shape = geometry_of(array).shape
    lines = ["# grid {} by {}".format(*shape)] if len(shape) == 2 else []
    if array.steering_deg is not None:
        theta, phi = array.steering_deg
        lines.append(
            f"# weights include steering to theta {theta!r} phi {phi!r} degrees "
            f"with alignment {_alignment(array, theta, phi):.6f}"
        )
    numbers = np.column_stack([array.positions, array.weights.real, array.weights.imag])
    lines.append(_HEADER)
    lines += [",".join(map(repr, row)) for row in numbers.tolist()]
    body = "\n".join(lines) + "\n"
    return _first_line(body) + "\n" + body


def is_as_saved(text: str) -> bool:
    """Say whether `to_text` wrote this text, and nobody has changed it since."""
    first, _, body = text.partition("\n")
    return first == _first_line(body)


def require_known_version(text: str) -> None:
    mark = _VERSION_MARK.search(text)
    if mark and float(mark[1]) > VERSION:
        line = Line(text.count("\n", 0, mark.start()) + 1, mark[0])
        raise line.error(f"the format is version {mark[1]}, newer than {VERSION}. Update arraylib.")


def restore(array: Array, table: Table) -> Array:
    """Give a newly read array its saved grid and steering, where the rows still bear them out."""
    for note in table.notes:
        text = _PADDING.sub(" ", note.text.lower())
        if grid := _GRID.search(text):
            shape = int(grid[1]), int(grid[2])
            if _is_grid(array, shape):
                array = assemble(Geometry(array.positions, shape), array.taper, array.steering_deg)
        elif steering := _STEERING.search(text):
            theta, phi, alignment = (to_number(cell).real for cell in steering.groups())
            if _is_aligned(array, theta, phi, alignment):
                array = array.steered(theta, phi).with_weights(array.weights)
            else:
                cause = f"the rows no longer match the steering on line {note.number}"
                table.warnings.append(f"{cause}, so it is dropped. You may delete that line")
    return array


def _is_grid(array: Array, shape: tuple[int, int]) -> bool:
    """Say whether the rows fill this shape, with x rising along one side and y along the other."""
    if math.prod(shape) != len(array):
        return False
    x = array.positions[:, 0].reshape(shape)
    y = array.positions[:, 1].reshape(shape)
    return bool((np.diff(x, axis=0) > 0).all() and (np.diff(y, axis=1) > 0).all())


def _is_aligned(array: Array, theta_deg: float, phi_deg: float, saved: float) -> bool:
    readable = math.isfinite(theta_deg + phi_deg)
    return readable and abs(_alignment(array, theta_deg, phi_deg) - saved) <= _DRIFT


def _first_line(body: str) -> str:
    return f"# arraylib file version {VERSION} checksum {zlib.crc32(body.encode()):08x}"


def _alignment(array: Array, theta_deg: float, phi_deg: float) -> float:
    """Return |F| / Σ|wₙ|, which is 1 in a direction where all the elements add in phase."""
    return float(abs(array.factor(theta_deg, phi_deg)) / np.abs(array.weights).sum())
