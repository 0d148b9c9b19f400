"""The main calls at their usual size and at ten times that, and requests past the limits."""

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from timing import peak_mb, timed, verdict

import arraylib as al

ANGLES = np.linspace(-90, 90, 1801)


def _cloud(n: int) -> al.Array:
    return al.Array(np.random.default_rng(0).uniform(-5, 5, (n, 3)))


def _square(n: int) -> al.Array:
    return al.rectangular(n, n).weighted(al.chebyshev.baklanov(n, -30))


def _uneven(n: int) -> np.ndarray:
    return np.cumsum(np.random.default_rng(0).uniform(0.5, 1, n))


def _round_trip(n: int) -> al.Array:
    with tempfile.TemporaryDirectory() as folder:
        al.save(al.linear(n).steered(20), Path(folder, "line.csv"))
        return al.load(Path(folder, "line.csv"))


# The call, its usual size, and the power of that size which the work needs.
JOBS: dict[str, tuple[Callable[[int], Any], int, int]] = {
    "factor, a line": (lambda n: al.linear(n).factor(ANGLES), 1000, 1),
    "factor, a cloud": (lambda n: _cloud(n).factor(ANGLES), 200, 1),
    "measure, a line": (lambda n: al.measure(al.linear(n)), 500, 2),
    "directivity, a cloud": (lambda n: al.directivity(_cloud(n).steered(0)), 400, 2),
    "peak, an unsteered cloud": (lambda n: _cloud(n).peak, 40, 1),
    "directivity, Baklanov n × n": (lambda n: al.directivity(_square(n)), 128, 2),
    "dolph": (lambda n: al.chebyshev.dolph(n, -30), 2000, 1),
    "baklanov, n × n": (lambda n: al.chebyshev.baklanov(n, -30), 200, 2),
    "best_weights, uneven": (lambda n: al.minimax.best_weights(_uneven(n), 1.5 / n), 10, 4),
    "best_on_grid, N = 5, index n": (lambda n: al.minimax.best_on_grid(5, 0.07, n), 10, 4),
    "by_least_squares": (lambda n: al.nulls.by_least_squares(al.linear(n), 25), 32, 2),
    "phase_only": (lambda n: al.nulls.phase_only(al.linear(n), 25), 32, 2),
    "by_weighting": (lambda n: al.nulls.by_weighting(al.linear(n), 25), 32, 3),
    "save and load": (_round_trip, 1000, 1),
}
HOPELESS: list[Callable[[], Any]] = [
    lambda: al.rectangular(10**5, 10**5),
    lambda: al.linear(8).factor(np.zeros((10**5, 1)), np.zeros(10**5)),
    lambda: al.measure(al.linear(2, 1e7)),
    lambda: al.directivity(_cloud(40_000)),
    lambda: al.chebyshev.baklanov(20_000, -30),
    lambda: al.minimax.best_weights(_uneven(1000), 0.1),
    lambda: al.minimax.best_on_grid(21, 0.03, 60),
    lambda: al.nulls.by_weighting(al.linear(5000), 25),
]


def report() -> bool:
    print("\n| Call | n | ms | MB | ms at 10 n | MB at 10 n | Work grows as | Target |")
    print("|---|---|---|---|---|---|---|---|")
    all_met = True
    for name, (call, n, power) in JOBS.items():
        call(n)  # imports are not part of the job
        small, large = (timed(partial(call, size), 3)[0] for size in (n, 10 * n))
        less, more = (peak_mb(partial(call, size)) for size in (n, 10 * n))
        # Three times over, for logarithms and for arrays that outgrow the processor's cache.
        met = large / small <= 3 * 10**power and more / less <= 3 * 10**power
        all_met &= met
        print(
            f"| {name} | {n} | {1e3 * small:.1f} | {less:.1f} | {1e3 * large:.0f} | {more:.0f} "
            f"| n{'¹²³⁴'[power - 1].strip('¹')} | {verdict(met)} |",
            flush=True,
        )
    slowest = max(timed(partial(_refused, call))[0] for call in HOPELESS)
    print(f"\n- The slowest of {len(HOPELESS)} refusals: {1e3 * slowest:.0f} ms (100): ", end="")
    print(verdict(slowest < 0.1))
    return all_met and slowest < 0.1


def _refused(call: Callable[[], Any]) -> None:
    try:
        call()
    except ValueError:
        return
    raise AssertionError("A request past a limit was accepted.")
