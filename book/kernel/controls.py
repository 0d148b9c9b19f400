"""A panel's controls as a page sees them: each stands at a whole number, counted from 0."""

from typing import Any

from arraylib.classroom import Choice, Player, Slider, Toggle
from arraylib.classroom._panels.controls import Control, decimals_of, position_of


def described(control: Control) -> dict[str, Any]:
    """Return what a page needs in order to show a control before Python has started."""
    if isinstance(control, Slider):
        low, high = control.stops
        decimals = decimals_of(control)
        return {
            "kind": "player" if isinstance(control, Player) else "slider",
            "label": control.label,
            "start": position_of(control, control.value),
            "last": position_of(control, high),
            "shown": f"{control.value:z.{decimals}f}".replace("-", "−"),
            "scale": {"low": float(low), "step": float(control.step), "decimals": decimals},
        }
    return {
        "kind": _kind(control),
        "label": control.label,
        "start": control.stops.index(control.value),
        "last": len(control.stops) - 1,
        "shown": str(control.value),
        "scale": {"names": [str(stop) for stop in control.stops]},
    }


def _kind(control: Choice | Toggle) -> str:
    if isinstance(control, Toggle):
        return "toggle"
    return "slider" if control.ordered else "menu"
