"""Timing, and a JVM in this process, which reaches below the package's API."""

import contextlib
import functools
import statistics
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import jpype
from qfan import _inputs, _jvm

QFAN = Path(sys.executable).parent / "qfan"


def seconds(action: Callable[[], object], runs: int = 3, warm_ups: int = 1) -> float:
    """Returns the median time of some runs."""
    times = []
    for _ in range(warm_ups + runs):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times[warm_ups:])


def cpu_seconds(action: Callable[[], object], runs: int = 3) -> float:
    """Returns the least CPU time of some runs, on all threads of this process."""
    times = []
    for _ in range(runs):
        start = time.process_time()
        action()
        times.append(time.process_time() - start)
    return min(times)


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


@contextlib.contextmanager
def java() -> Iterator[Any]:
    """Gives the package ``dev.qfan``."""
    if not jpype.isJVMStarted():
        library = next(_jvm.java_home().glob("*/server/*jvm.[sd][oly]*"))
        classes = [*(_jvm.HOME / "lib").glob("*.jar"), Path(__file__).parent / "target" / "classes"]
        jpype.startJVM(str(library), *_jvm.options(), classpath=list(map(str, classes)))
    yield jpype.JPackage("dev").qfan


def program_of(circuit: _inputs.CircuitLike) -> Any:
    sent = _inputs.program_of(circuit)
    with java() as api:
        if "json" in sent:
            return api.Program.fromJson(sent["json"], sent["name"])
        return api.Program.parse(sent["qasm"], sent["name"])


def backend_of(backend: _inputs.BackendLike) -> Any:
    sent = _inputs.backend_of(backend)
    with java() as api:
        if "json" in sent:
            return api.Backend.parse(sent["json"], "backend")
        return api.Backend.of(sent["name_or_file"])


@functools.cache
def probes() -> Any:
    with java():
        return jpype.JClass("dev.qfan.bench.Probes")
