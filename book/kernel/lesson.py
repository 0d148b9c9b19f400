"""One lesson, live: it draws any panel and runs any cell, in whatever order the reader likes."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from arraylib.classroom import Panel
from arraylib.classroom._drawing.canvas import Canvas, png
from arraylib.classroom._panels.controls import value_at

from .advice import advice_on
from .cells import Cell
from .running import Output, Transcript, execute, parse, sent_to
from .screens import Screen, width_for
from .slicing import Statement, needed


class Lesson:
    """A notebook's code cells, numbered from 0.

    Each request runs what it needs in a namespace of its own. So no answer can spoil a panel,
    and nothing is lost when Python is stopped.
    """

    def __init__(self, sources: Sequence[str]) -> None:
        self._sources = sources
        self._parsed: dict[int, list[Statement]] = {}
        self._panels: dict[int, Panel] = {}
        self._canvas: Canvas | None = None

    def draw(
        self, cell: int, positions: Sequence[int], stacked: bool, density: float
    ) -> dict[str, Any]:
        """Return a panel's frame as RGBA dots, with its read-out; or else an error."""
        screen = Screen(width_for(stacked), density, stacked, on_frame=self._keep)
        try:
            with sent_to(Transcript(), screen):
                panel = self._panel(cell)
                controls = zip(panel.controls.items(), positions, strict=True)
                panel.set(**{name: value_at(control, at) for (name, control), at in controls})
            if panel.error is not None:
                raise panel.error
        except Exception as error:
            return {"error": f"No picture for these settings. {type(error).__name__}: {error}"}
        assert self._canvas is not None
        dots = self._canvas.agg.buffer_rgba()
        return {"readout": panel.readout, "width": dots.shape[1], "dots": dots.cast("B")}

    def run(
        self, cell: int, texts: Mapping[str, str], stacked: bool, density: float
    ) -> list[Output]:
        """Return a cell's outputs. `texts` holds all that the reader has typed, by cell number."""
        transcript = Transcript()

        def show(canvas: Canvas, alt: str) -> None:
            transcript.add_picture(png(canvas.picture(), quick=True), alt)

        screen = Screen(width_for(stacked), density, stacked, on_figure=show)
        text = texts[str(cell)]
        namespace = {"__name__": "lesson"}
        files = _files_here()
        failure = None
        try:
            own = self._rewritten(cell, text, "your code")
            check = parse(Cell.from_source(self._sources[cell]).check, "the check")
            with sent_to(Transcript(), Screen()):
                execute(needed(self._before(cell, texts), own + check), namespace)
            with sent_to(transcript, screen):
                transcript.add_value(execute(own + check, namespace))
        except BaseException as error:  # exit() and the like are the reader's mistakes too
            transcript.add_error(error)
            failure = error
        wrong = any(output.get("passed") is False for output in transcript.outputs)
        if (failure or wrong) and (advice := advice_on(text, failure)):
            transcript.outputs[-1]["text"] += f"\n{advice}"
        for path, _ in sorted(_files_here() - files):  # the browser's disk is only in its memory
            transcript.add_file(path)
        return transcript.outputs

    def _keep(self, canvas: Canvas) -> None:
        self._canvas = canvas

    def _panel(self, cell: int) -> Panel:
        if cell not in self._panels:
            own = self._original(cell)
            program = needed(self._before(cell, {}), own) + own
            self._panels[cell] = execute(program, {"__name__": "lesson"})
        return self._panels[cell]

    def _before(self, cell: int, texts: Mapping[str, str]) -> list[Statement]:
        program = []
        for earlier in range(cell):
            chosen = self._original(earlier)
            if text := texts.get(str(earlier)):
                with suppress(SyntaxError):  # a half-written answer must not block a later one
                    chosen = self._rewritten(earlier, text, f"your code above, cell {earlier + 1}")
            program += chosen
        return program

    def _original(self, cell: int) -> list[Statement]:
        if cell not in self._parsed:
            self._parsed[cell] = parse(self._sources[cell], f"cell {cell + 1}")
        return self._parsed[cell]

    def _rewritten(self, cell: int, text: str, name: str) -> list[Statement]:
        return parse(Cell.from_source(self._sources[cell]).rewritten(text), name)


def _files_here() -> set[tuple[Path, int]]:
    """Return each file in the working folder, with the time at which it was written."""
    return {(path, path.stat().st_mtime_ns) for path in Path().iterdir() if path.is_file()}
