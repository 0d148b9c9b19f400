"""Other programs' files, rewritten as the lines of a table with a header. Both are in metres."""

import re
from xml.parsers import expat

from .._core import limits
from .names import is_label, quantity_of
from .table import names_in
from .text import REAL, Line, find_separator, looks_numeric, sort_lines, split

_CASA = re.compile(r"(?i)coordsys\s*=\s*(XYZ|LOC|UTM)")


def table_lines(text: str) -> tuple[list[Line], list[Line]]:
    """Return the content and the comments of Acoular's XML, CASA's .cfg or any other table."""
    if re.match(r"\s*<(\?xml|!|MicArray)", text):
        return _acoular_lines(text), []
    lines, comments = sort_lines(text)
    above = [note for note in comments if lines and note.number < lines[0].number]
    if any(_CASA.match(note.text) for note in above):
        separator = find_separator(lines[0].text.replace("\t", " "))  # it mixes tabs and spaces
        cells = split(lines[0].text, separator)
        has_own_header = any(_names_every_number(names_in(note), cells) for note in above)
        if len(cells) > 3 and REAL.fullmatch(cells[0]) and not has_own_header:
            # After the position come the dish's diameter, which is no weight, and its names.
            names = ["x (m)", "y (m)", "z (m)"] + ["note"] * (len(cells) - 3)
            lines.insert(0, Line(lines[0].number, separator.join(names)))
    return lines, comments


def _names_every_number(names: list[str], cells: list[str]) -> bool:
    over_numbers = (name for name, cell in zip(names, cells, strict=True) if looks_numeric(cell))
    return len(names) == len(cells) and all(quantity_of(n) or is_label(n) for n in over_numbers)


def _acoular_lines(text: str) -> list[Line]:
    if "<!DOCTYPE" in text:  # entities can be declared nowhere else
        raise ValueError("XML with a DOCTYPE or entities is not read. Delete the declaration.")
    if text.count("<") > limits.FILE_LINES + 200:  # two for each element, and a few around them
        raise ValueError(f"too many tags; the limit is {limits.FILE_ROWS:,} elements.")
    lines = [Line(1, "x (m)\ty (m)\tz (m)")]

    def take_tag(tag: str, attributes: dict[str, str]) -> None:
        if tag == "pos":
            cells = [" ".join(attributes.get(axis, "").split()) for axis in "xyz"]
            lines.append(Line(parser.CurrentLineNumber, "\t".join(cells)))

    parser = expat.ParserCreate()
    parser.StartElementHandler = take_tag
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        raise ValueError(f"the XML is broken: {error}.") from None
    return lines
