"""The book in Chromium, on loopback: each lesson's first live frame, and each panel's frames.

It needs the book's tools (`python launch.py book --no-serve`), Chromium on the path or named in
CHROMIUM, and an unpacked Pyodide. Exits with 1 if a figure falls short.
"""

import argparse
import contextlib
import io
import os
import shutil
import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, Locator, Page, sync_playwright
from timing import timed, verdict

from arraylib.classroom import Panel
from arraylib.classroom._panels.controls import value_at
from book import paths, pyodide
from book.building import build
from book.kernel.controls import described
from book.kernel.running import execute, parse
from book.links import page_of
from book.notebook import code_of
from book.serving import served

FRAMES = 9
MOST_START_RATIO = 1.5
MOST_FRAME_RATIO = 3

_BARE_WORKER = f"""
import {{ loadPyodide }} from "./_static/live/pyodide-{pyodide.VERSION}/pyodide.mjs";
const python = await loadPyodide({{ packages: {list(pyodide.PACKAGES)} }});
postMessage("loaded");
python.runPython("import numpy, scipy.special, matplotlib.figure");
postMessage("imported");
"""
_BARE_START = """() => new Promise(resolve => {
  const started = performance.now();
  const seconds = [];
  new Worker("bare.js", { type: "module" }).onmessage = () => {
    if (seconds.push((performance.now() - started) / 1000) === 2) resolve(seconds);
  };
})"""
_MOVE = """(input, position) => new Promise((resolve, reject) => {
  const started = performance.now();
  new MutationObserver((_, observer) => {
    if (input.form.ariaBusy) return;
    observer.disconnect();
    if (input.form.matches(".failed")) reject(input.form.querySelector(".readout").textContent);
    resolve((performance.now() - started) / 1000);
  }).observe(input.form, { attributes: true });
  input[input.type === "checkbox" ? "checked" : "value"] = position;
  input.dispatchEvent(new Event("input", { bubbles: true }));
})"""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pyodide", type=Path, help="the folder of an unpacked Pyodide")
    parser.add_argument("--only", nargs="+", metavar="NN", help="some notebooks, such as 01 10")
    parser.add_argument("--density", type=float, default=1, help="the screen's dots to a pixel")
    options = parser.parse_args()
    start, *lessons = paths.notebooks()
    chosen = [start, *(it for it in lessons if not options.only or it.name[:2] in options.only)]
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium")
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        site = Path(scratch)
        build(site, options.pyodide, chosen)
        (site / "bare.js").write_text(_BARE_WORKER)
        browser = playwright.chromium.launch(executable_path=chromium)
        print(f"\n{os.cpu_count()} cores, Chromium {browser.version}, density {options.density:g}")
        with served(site) as address:
            return 0 if report(browser, address, chosen, options.density) else 1


def report(browser: Browser, address: str, notebooks: list[Path], density: float) -> bool:
    print("\n| Notebook | Bare: loaded, imported (s) | First frame (s) | ms a frame (native) |")
    print("|---|---|---|---|")
    over_loaded = []
    over_imported = []
    frames: list[tuple[float, float]] = []
    for notebook in notebooks:
        if not (panels := _native_panels(notebook)):
            continue
        with _new_page(browser, address, density) as page:
            loaded, imported = page.evaluate(_BARE_START)
        with _new_page(browser, f"{address}{page_of(notebook)}.html", density) as page:
            inputs = [it.locator("input, select").first for it in page.locator(".panel").all()]
            first = inputs[0].evaluate(_MOVE, _positions(panels[0])[0])
            pairs = [_frame_seconds(*both) for both in zip(inputs, panels, strict=True)]
        over_loaded.append(first / loaded)
        over_imported.append(first / imported)
        frames += pairs
        listed = ", ".join(f"{1e3 * live:.0f} ({1e3 * native:.0f})" for live, native in pairs)
        row = f"| {notebook.stem} | {loaded:.1f}, {imported:.1f} | {first:.1f} | {listed} |"
        print(row, flush=True)

    start_ratio = max(over_imported)
    frame_ratio = statistics.median(live / native for live, native in frames)
    frame_ms = 1e3 * statistics.median(live for live, _ in frames)
    start_met = start_ratio <= MOST_START_RATIO
    frame_met = frame_ratio <= MOST_FRAME_RATIO
    print(
        f"\n- The slowest first frame: {start_ratio:.2f} times the bare start "
        f"({MOST_START_RATIO}): {verdict(start_met)}\n"
        f"- Against loading the packages without importing them: {max(over_loaded):.2f} times\n"
        f"- {len(frames)} panels: {frame_ms:.0f} ms and {frame_ratio:.1f} times native at the "
        f"median ({MOST_FRAME_RATIO}): {verdict(frame_met)}"
    )
    return start_met and frame_met


@contextlib.contextmanager
def _new_page(browser: Browser, url: str, density: float) -> Iterator[Page]:
    """Give a page with nothing in its cache."""
    page = browser.new_page(viewport={"width": 1366, "height": 768}, device_scale_factor=density)
    with page:
        page.goto(url)
        yield page


def _native_panels(notebook: Path) -> list[Panel]:
    namespace = {"__name__": "lesson"}
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        shutil.copytree(paths.DATA, "data")
        with contextlib.redirect_stdout(io.StringIO()):
            values = [execute(parse(source, "cell"), namespace) for source in code_of(notebook)]
    return [value for value in values if isinstance(value, Panel)]


def _positions(panel: Panel) -> list[int]:
    """Return where to put the first control: a step from its start, back again, and so on."""
    control = described(next(iter(panel.controls.values())))
    start = control["start"]
    nearby = start + 1 if start < control["last"] else start - 1
    return [start if frame % 2 else nearby for frame in range(FRAMES)]


def _frame_seconds(field: Locator, panel: Panel) -> tuple[float, float]:
    """Return the median frame in the browser, from the event to the canvas, and natively."""
    name, control = next(iter(panel.controls.items()))
    field.scroll_into_view_if_needed()
    live = [field.evaluate(_MOVE, position) for position in _positions(panel)]
    values = (value_at(control, position) for position in _positions(panel))
    native, _ = timed(lambda: panel.set(**{name: next(values)}), FRAMES)
    return statistics.median(live), native


if __name__ == "__main__":
    raise SystemExit(main())
