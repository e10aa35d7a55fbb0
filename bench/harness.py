"""Timing, and the ways into qfan's JVM."""

import functools
import statistics
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import jpype
from qfan._jvm import java

QFAN = Path(sys.executable).parent / "qfan"


def seconds(action: Callable[[], object], runs: int = 3, warm_ups: int = 1) -> float:
    """Returns the median time of some runs."""
    times = []
    for _ in range(warm_ups + runs):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times[warm_ups:])


def mean(ratios: Iterable[float]) -> float:
    """A geometric mean in which no ratio counts as less than 0.1, so that a few cannot carry it."""
    return statistics.geometric_mean(max(0.1, ratio) for ratio in ratios)


def row(measure: str, ours: float, peer: str, theirs: float, unit: str = " s") -> None:
    print(
        f"| {measure} | {ours:.3g}{unit} | {peer} {theirs:.3g}{unit} | {ours / theirs:.2g} |",
        flush=True,
    )


def figure(measure: str, value: str) -> None:
    print(f"| {measure} | | | {value} |", flush=True)


@functools.cache
def probes() -> Any:
    with java():
        jpype.addClassPath(str(Path(__file__).parent / "target" / "classes") + "/")
        return jpype.JClass("dev.qfan.bench.Probes")
