"""The controls of a panel: what each may be set to. None of them holds a widget."""

import math
from collections.abc import Iterable
from numbers import Integral
from typing import Any

from ..._core import guards


class Slider:
    """A number in a range.

    Parameters
    ----------
    label
        With the unit.
    low, high, value, step
        The range, the start and the stride. It gives ints if all four are ints, and floats
        otherwise.
    """

    def __init__(self, label: str, low: float, high: float, value: float, step: float = 1) -> None:
        if guards.number("low", low) >= guards.number("high", high):
            raise ValueError(f"low must be less than high, not {low} and {high}.")
        guards.number("value", value, low, high)
        if guards.positive("step", step) > high - low:
            raise ValueError(f"step must fit between {low} and {high}, not be {step}.")
        for name, stop in ("value", value), ("high", high):
            if abs(math.remainder(stop - low, step)) > 1e-6 * step:
                raise ValueError(f"{name}={stop} cannot be reached from {low} in steps of {step}.")
        self.label = label
        self.value = value
        self.stops: tuple[Any, ...] = (low, high)
        self.step = step


class Player(Slider):
    """A `Slider` with a play button, which runs through its range again and again.

    It takes about 15 steps a second, so a cycle of 24 to 36 steps suits a wave. For a smooth
    loop, end one step short of a whole cycle: `Player("Time (°)", 0, 345, 0, step=15)`.
    """


class Choice:
    """One of several options.

    Parameters
    ----------
    label, options
        The options are shown as `str` writes them.
    value
        The start: the first option by default.
    ordered
        Show a slider, not a menu.
    """

    def __init__(
        self, label: str, options: Iterable[Any], value: Any = None, *, ordered: bool = False
    ) -> None:
        self.label = label
        self.stops = tuple(options)
        self.ordered = ordered
        if not self.stops:
            raise ValueError("options is empty; give at least one.")
        self.value = self.stops[0] if value is None else value
        if self.value not in self.stops:
            raise ValueError(f"value must be one of {self.stops}, not {value!r}.")


class Toggle:
    """On or off, starting at `value`."""

    def __init__(self, label: str, value: bool = False) -> None:
        self.label = label
        self.value = bool(value)
        self.stops: tuple[Any, ...] = (False, True)


Control = Slider | Choice | Toggle


def is_whole(slider: Slider) -> bool:
    return all(isinstance(n, Integral) for n in (*slider.stops, slider.value, slider.step))


def decimals_of(slider: Slider) -> int:
    """Return how many decimal places it takes to show each of a slider's values."""
    numbers = slider.stops[0], slider.step
    return max(len(f"{number:.8f}".rstrip("0").partition(".")[2]) for number in numbers)


def position_of(slider: Slider, value: float) -> int:
    """Return how many steps `value` lies above the low end."""
    return round((value - slider.stops[0]) / slider.step)


def value_at(control: Control, position: int) -> Any:
    """Return a control's value so many steps from its first."""
    if isinstance(control, Slider):
        return round(control.stops[0] + position * control.step, 10)
    return control.stops[position]


def setting(name: str, control: Control, value: Any) -> Any:
    """Return where `control` comes to rest when it is moved to `value`."""
    if isinstance(control, Slider):
        low, high = control.stops
        held = min(max(guards.number(name, value), low), high)
        return int(held) if is_whole(control) else float(held)
    if value not in control.stops:
        raise ValueError(f"{name} must be one of {control.stops}, not {value!r}.")
    return control.stops[control.stops.index(value)]
