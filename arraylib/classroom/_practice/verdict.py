"""What a check says."""

import html
from dataclasses import dataclass

from .._colours import GREEN, ORANGE


@dataclass(frozen=True, repr=False)
class Verdict:
    """What `check` says. `passed` is None while there is no answer."""

    passed: bool | None
    message: str

    def __bool__(self) -> bool:
        return bool(self.passed)

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        edge = {True: GREEN, False: ORANGE, None: "#999999"}[self.passed]
        style = f"border-left: 4px solid {edge}; padding: 4px 10px"
        return f'<div style="{style}">{html.escape(self.message).replace(chr(10), "<br>")}</div>'


BLANK = Verdict(None, "No answer yet. Replace the ... with yours and run the cell again.")


def suffix(unit: str) -> str:
    """Return a unit as it follows a number."""
    return unit if unit in ("", "°") else f" {unit}"
