"""The time and the memory of one call."""

import statistics
import time
import tracemalloc
from collections.abc import Callable
from typing import Any


def timed(call: Callable[[], Any], repeats: int = 1) -> tuple[float, Any]:
    """Return the median seconds, and the last result."""
    seconds = []
    for _ in range(repeats):
        started = time.perf_counter()
        result = call()
        seconds.append(time.perf_counter() - started)
    return statistics.median(seconds), result


def peak_mb(call: Callable[[], Any]) -> float:
    """Return the most that Python and numpy held at once. Tracing is slow: time it apart."""
    tracemalloc.start()
    try:
        call()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"
