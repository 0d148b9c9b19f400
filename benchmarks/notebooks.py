"""Each notebook in a fresh kernel: its time, its memory, and a frame of each of its panels."""

import json
import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from timing import verdict

HERE = Path(__file__).resolve().parent
COURSE = HERE.parent / "notebooks"
_PROBE = """
import json, resource, sys, time
from arraylib.classroom import Panel
found = {{"end": time.time(), "rss": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss}}
sys.path.append({here!r})
import in_kernel
found["panels"] = [in_kernel.compare(out) for out in list(Out.values()) if isinstance(out, Panel)]
with open("found.json", "w") as stream:
    json.dump(found, stream)
"""


def report() -> bool:
    print("\n| Notebook | Seconds | Peak MB | Panels: ms a frame (times faster than interact) |")
    print("|---|---|---|---|")
    runs, panels = [], []
    for path in sorted(COURSE.glob("*.ipynb")):
        run = _run(path)
        runs.append(run)
        panels += [panel | {"name": f"{path.name[:2]} {panel['name']}"} for panel in run["panels"]]
        frames = ", ".join(
            f"{p['name']} {1e3 * p['ours']:.0f} ({p['theirs'] / p['ours']:.1f})"
            + ("" if p["live"] else " on release")
            for p in run["panels"]
        )
        print(f"| {path.stem} | {run['seconds']:.1f} | {run['mb']:.0f} | {frames} |", flush=True)

    live = [panel for panel in panels if panel["live"]]
    ratio = statistics.median(panel["theirs"] / panel["ours"] for panel in live)
    frame = statistics.median(panel["ours"] for panel in live)
    slowest = max(live, key=lambda panel: panel["ours"])
    targets = {
        f"{len(live)} live panels: {1e3 * frame:.0f} ms and {ratio:.1f} times faster at the median "
        "(5)": ratio >= 5,
        f"The slowest live panel: {slowest['name']}, {1e3 * slowest['ours']:.0f} ms (100)": (
            slowest["ours"] <= 0.1
        ),
        "Both ways give the same read-outs": all(panel["same"] for panel in panels),
        "Every notebook within 15 s and 500 MB": all(
            run["seconds"] <= 15 and run["mb"] < 500 for run in runs
        ),
    }
    print()
    for text, met in targets.items():
        print(f"- {text}: {verdict(met)}")
    return all(targets.values())


def _run(path: Path) -> dict[str, Any]:
    notebook = nbformat.read(path, as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(_PROBE.format(here=str(HERE))))
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(COURSE / "data", Path(folder, "data"))
        started = time.time()
        client = NotebookClient(notebook, timeout=120, resources={"metadata": {"path": folder}})
        # Left on, it answers interact's Output widget mid-cell, and the kernel's reply can be lost.
        client.comm_open_handlers.clear()
        client.execute()
        found = json.loads(Path(folder, "found.json").read_text())
    bytes_a_unit = 1 if sys.platform == "darwin" else 1024
    return found | {"seconds": found["end"] - started, "mb": found["rss"] * bytes_a_unit / 1e6}
