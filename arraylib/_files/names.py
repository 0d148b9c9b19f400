"""What a column's name says: the quantity and its unit."""

import re
import unicodedata
from itertools import pairwise

AXES = ("x", "y", "z")
METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "km": 1000.0, "inches": 0.0254, "ft": 0.3048}
UNITS = {  # a weight's first unit is its default
    **dict.fromkeys(AXES, ("wavelengths", *METRES)),
    "real": ("linear",),
    "imaginary": ("linear",),
    "amplitude": ("linear", "dB"),
    "phase": ("deg", "rad"),
}
_ALL_UNITS = set().union(*UNITS.values())
# A general word may go with any of its kinds. Alone, it means the first.
_KINDS = {"position": AXES, "weight": ("amplitude", "phase", "real", "imaginary")}
_REMARKS = re.compile(r"name|label|notes?|comments?|remarks?")
_LABELS = re.compile(
    r"#|n|no|nr|num|number|id|idx|index|serial|element|elem|channel|ch|port|sensor|antenna"
    r"|hydrophone|microphone|mic|date|description"
)
_SPELLINGS = {
    "real": "re",
    "imaginary": "im imag",
    "amplitude": "amp ampl magnitude mag abs",
    "phase": "arg",
    "weight": "w weights taper excitation",
    "position": "pos positions coordinate coordinates coord",
    "east": "easting",
    "north": "northing",
    "depth": "depths height heights altitude",
    "angle": "angles az azi azim azimuth elev elevation bearing theta θ phi φ polar spherical "
    "lat latitude lon longitude",
    "wavelengths": "wavelength λ lambda lambdas wl",
    "m": "metre metres meter meters",
    "cm": "centimetre centimetres centimeter centimeters",
    "mm": "millimetre millimetres millimeter millimeters",
    "inches": "inch",
    "ft": "foot feet",
    "linear": "lin",
    "dB": "db decibels",
    "deg": "° degree degrees",
    "rad": "radian radians",
}
_USUAL = {word: usual for usual, others in _SPELLINGS.items() for word in others.split()}
_CAMEL_JOINT = re.compile(r"(?<=[a-z])(?=[XYZ](\b|_))|(?<=\b[xyz])(?=[A-Z])")  # posX, xPos
_WORD = re.compile(r"[^\W\d_]+|\d+|[^\s_()\[\]{}/.,;:=-]")  # letters, digits, or one odd symbol


def quantity_of(name: str) -> str:
    """Return what a name such as "X position [mm]" or "Re(w)" gives, or "" if a word is unknown."""
    unit = unit_of(name)
    rest = words(name)[:-1] if unit else words(name)
    rest = [word for word in rest if word not in ("in", "of", "element", "part")]
    if rest == ["gain"] and unit == "dB":  # a plain ratio might be one of powers
        return "amplitude"
    for general, kinds in _KINDS.items():
        if general in rest and set(rest) <= {general, *kinds}:
            rest = [word for word in rest if word != general] or [kinds[0]]
    known = len(rest) == 1 and rest[0] in UNITS and unit in ("", *UNITS[rest[0]])
    return rest[0] if known else ""


def quantities_in(header: list[str]) -> list[str]:
    """Read a whole header. Failing a plain x or y, a set such as Global_X or E, N, U serves."""
    plain = [quantity_of(name) for name in header]
    if "x" in plain or "y" in plain:
        return plain
    for frame in AXES, ("east", "north", "up"), ("e", "n", "u"):
        parts = [_split_at_axis(name, frame) for name in header]
        prefixes = {prefix for prefix, axis in parts if axis == "x"} - {*UNITS, "angle"}
        found = [axis if prefix in prefixes else "" for prefix, axis in parts]
        # A lone E may be anything. Nor is phase_x a position, or sigma_x beside a plain z.
        if "y" in found or (prefixes and frame == AXES and "z" not in plain):
            return [axis or quantity for axis, quantity in zip(found, plain, strict=True)]
    return plain


def _split_at_axis(name: str, frame: tuple[str, ...]) -> tuple[str, str]:
    """Return the prefix and the axis of a name: "global" and "y" for Global_North_mm."""
    found = words(name)
    for at in reversed(range(len(found))):
        if found[at] in frame:
            axis = AXES[frame.index(found[at])]
            return " ".join(found[:at]), quantity_of(" ".join([axis, *found[at + 1 :]]))
    return "", ""


def position_columns(header: list[str]) -> list[int]:
    """Return the columns that are meant as positions, even if their unit is not understood."""
    named = zip(quantities_in(header), header, strict=True)
    clues = [{quantity, *words(name)[:2]} for quantity, name in named]
    return [index for index, found in enumerate(clues) if found & {*AXES, "position"}]


def is_label(name: str) -> bool:
    """Say whether a name such as "Element No." or "note 2" marks a column that is not data."""
    found = words(name)
    return bool(found and (_REMARKS.fullmatch(found[0]) or all(map(_LABELS.fullmatch, found))))


def unit_of(name: str) -> str:
    """Return the unit that ends a name, or ""."""
    last = "".join(words(name)[-1:])
    if last == "in":
        return "inches"
    return last if last in _ALL_UNITS else ""


def is_unit(cell: str) -> bool:
    return len(words(cell)) == 1 and bool(unit_of(cell))


def units_in(note: str) -> set[str]:
    """Return the units that a note gives to the table: mm, in "30 dB taper, positions in mm"."""
    units = set()
    for before, word in pairwise(["", *words(re.sub(r"[(\[/]", " in ", note))]):
        has_other_senses = word in ("m", "wavelengths", "linear")
        if not before.isdigit() and (before in ("in", "unit", "units") or not has_other_senses):
            units.add(word)
    return units & _ALL_UNITS


def words(text: str) -> list[str]:
    """Split into words in their usual spelling. Any odd symbol counts as a word, so is noticed."""
    text = unicodedata.normalize("NFKC", text.replace("º", "°"))
    text = _CAMEL_JOINT.sub(" ", text).casefold()
    return [_USUAL.get(word, word) for word in _WORD.findall(text)]
