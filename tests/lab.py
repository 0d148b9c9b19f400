"""A JupyterLab server on loopback, and a headless Chromium to look at it."""

import contextlib
import json
import os
import shutil
import subprocess
import time

import pytest

BROWSERS = "chromium", "chromium-browser", "google-chrome", "chrome"
PATIENCE = 120  # seconds


@contextlib.contextmanager
def server(command, folder, scratch):
    """Run a command that starts JupyterLab; give its address and token."""
    private = {
        f"JUPYTER{name}_DIR": str(scratch / name)
        for name in ("_RUNTIME", "_CONFIG", "_DATA", "LAB_SETTINGS", "LAB_WORKSPACES")
    }
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
        "--LabApp.expose_app_in_browser=True",
    ]
    log = scratch / "server.log"
    with log.open("w") as stream:
        process = subprocess.Popen(
            [*command, *options],
            cwd=folder,
            env=os.environ | private,
            stdin=subprocess.DEVNULL,
            stdout=stream,
            stderr=stream,
        )
    try:
        deadline = time.monotonic() + PATIENCE
        while "is running at" not in log.read_text(errors="replace"):
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.1)
        (record,) = (scratch / "_RUNTIME").glob("jpserver-*.json")
        info = json.loads(record.read_text())
        yield info["url"], info["token"]
    finally:
        process.terminate()
        process.wait(PATIENCE)


@contextlib.contextmanager
def browser_page(**options):
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Chromium; set CHROMIUM to one")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        page = browser.new_page(**{"viewport": {"width": 1366, "height": 1400}} | options)
        page.set_default_timeout(PATIENCE * 1000)
        yield page
        browser.close()


def run_all_cells(page):
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'"
    )
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")
