"""Measure the speed and memory figures of docs/performance.md. Exits with 1 if one falls short."""

import argparse
import os
import platform
from importlib.metadata import version

import library
import scaling

import notebooks

PARTS = {"library": library.report, "notebooks": notebooks.report, "scaling": scaling.report}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS)
    only = parser.parse_args().only
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "matplotlib"))
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    print(packages)
    met = [report() for name, report in PARTS.items() if only in (None, name)]
    print("\nEvery target is met." if all(met) else "\nA target is missed.")
    return 0 if all(met) else 1


if __name__ == "__main__":
    raise SystemExit(main())
