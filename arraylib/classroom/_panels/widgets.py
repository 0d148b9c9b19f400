"""A panel's front in Jupyter. It keeps to what ipywidgets 7 and 8 both have."""

import html
from functools import partial
from typing import TYPE_CHECKING, Any

import ipywidgets

from .._colours import BLUE
from .._drawing.canvas import WIDTH
from .controls import Choice, Control, Player, Slider, decimals_of, is_whole, position_of, value_at

if TYPE_CHECKING:
    from .panel import Panel

_CONTROL_WIDTH = 440  # pixels: two to a row
_BUTTONS_WIDTH = 84
_PLAY_INTERVAL_MS = 66


class Front:
    """The widgets that move a panel and show its frames."""

    def __init__(self, panel: "Panel", height: int) -> None:
        self._panel = panel
        self._following = False
        self.inputs = {name: input_for(control) for name, control in panel.controls.items()}
        fitted = {"max_width": "100%", "height": "auto", "align_self": "flex-start"}
        self.image = ipywidgets.Image(format="png", width=WIDTH, height=height, layout=fitted)
        self.text = ipywidgets.HTML(layout={"min_height": "28px"})
        self.reset = ipywidgets.Button(description="Reset", icon="undo", layout={"width": "90px"})
        self.reset.on_click(lambda _: panel.reset())
        controls = [self._placed(name) for name in panel.controls]
        row = ipywidgets.Box([*controls, self.reset], layout={"flex_flow": "row wrap"})
        self._box = ipywidgets.VBox([row, self.image, self.text], layout={"max_width": "920px"})

    def bundle(self) -> dict[str, Any]:
        view = {"version_major": 2, "version_minor": 0, "model_id": self._box.model_id}
        return {"application/vnd.jupyter.widget-view+json": view}

    def show(self, *, follow_drags: bool) -> None:
        """Bring the widgets into line with the panel."""
        panel = self._panel
        self._following = True
        try:
            for name, value in panel.values.items():
                self.inputs[name].value = value
                if self.inputs[name].has_trait("continuous_update"):
                    self.inputs[name].continuous_update = follow_drags
        finally:
            self._following = False
        self.image.value = panel.png
        if panel.error is None:
            self._say(panel.readout, "inherit")
        else:
            message = f"No picture for these settings. {type(panel.error).__name__}: {panel.error}"
            self._say(message, "var(--jp-error-color1, #c62828)")

    def _placed(self, name: str) -> Any:
        """Label an input and wire it to the panel. Return it, with its play button if any."""
        control = self._panel.controls[name]
        widget = self.inputs[name]
        longest = max(len(other.label) for other in self._panel.controls.values())
        widget.description = control.label
        widget.style.description_width = f"{min(7 * longest + 10, 220)}px"
        if widget.style.has_trait("handle_color"):
            widget.style.handle_color = BLUE  # the default white is hard to find on a light page
        widget.observe(partial(self._moved, name), "value")
        if not isinstance(control, Player):
            widget.layout.width = f"{_CONTROL_WIDTH}px"
            return widget
        widget.layout.width = f"{_CONTROL_WIDTH - _BUTTONS_WIDTH - 4}px"
        return ipywidgets.HBox([widget, _play_button(control, widget)])

    def _moved(self, name: str, change: Any) -> None:
        if not self._following:
            self._panel.set(**{name: change["new"]})

    def _say(self, text: str, colour: str) -> None:
        style = f"color:{colour};white-space:pre-wrap;line-height:1.5;font-size:1.1em"
        # The image widget takes no alt text, so screen readers get it here.
        self.text.value = (
            f'<span role="img" aria-label="{html.escape(self._panel.alt)}"></span>'
            f'<div role="status" style="{style}">{html.escape(text)}</div>'
        )


def input_for(control: Control) -> Any:
    """Return the bare widget for a control."""
    if isinstance(control, Choice):
        kind = ipywidgets.SelectionSlider if control.ordered else ipywidgets.Dropdown
        options = [(str(option), option) for option in control.stops]
        return kind(options=options, value=control.value)
    if not isinstance(control, Slider):
        return ipywidgets.Checkbox(value=control.value)
    low, high = control.stops
    span = {"value": control.value, "min": low, "max": high, "step": control.step}
    if is_whole(control):
        return ipywidgets.IntSlider(**{name: int(n) for name, n in span.items()})
    return ipywidgets.FloatSlider(**span, readout_format=f".{decimals_of(control)}f")


def _play_button(player: Player, slider: Any) -> Any:
    """Return the buttons that run a slider. They count its steps, being able to give ints only."""
    play = ipywidgets.Play(
        value=position_of(player, player.value),
        max=position_of(player, player.stops[-1]),
        interval=_PLAY_INTERVAL_MS,
        show_repeat=False,
        layout={"width": f"{_BUTTONS_WIDTH}px"},
    )
    play.set_trait("repeat" if play.has_trait("repeat") else "_repeat", True)

    def advance(change: Any) -> None:
        if change["new"] != position_of(player, slider.value):
            slider.value = value_at(player, change["new"])

    def follow(change: Any) -> None:
        play.value = position_of(player, change["new"])

    play.observe(advance, "value")
    slider.observe(follow, "value")
    return play
