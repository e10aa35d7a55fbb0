"""The size from which each measured protocol beats the best circuit that does not measure.

It prints the tables of docs/protocols.md. Every figure is predicted from the built-in devices.
"""

import argparse
import bisect
import functools
import itertools
import json
import math
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

import qfan
from qiskit import QuantumCircuit

#: The built-in devices with feed-forward. The other lattices have the figures of heron.
DEVICES = ("heron", "eagle", "line:100", "grid:10x10", "h2", "helios")
SIZES = (3, 4, 6, 8, 12, 16, 20, 27, 36, 48, 64, 96)
FAMILIES = ("measured", "hybrid")
FIGURES = {"error": "error_budget", "time": "duration_ns"}


class Case(NamedTuple):
    circuit: QuantumCircuit
    layout: list[int] | None = None
    any_input: bool = True


@functools.cache
def couplers(device: str) -> dict[int, set[int]]:
    near: dict[int, set[int]] = {}
    for coupler in json.loads(str(qfan.device(device).export))["couplers"]:
        for a, b in itertools.permutations(coupler["qubits"]):
            near.setdefault(a, set()).add(b)
    return near


def cnot(device: str, size: int) -> Case | None:
    """Between a corner of the chip and a qubit with ``size`` others on the way to it."""
    seen, front = {0}, {0}
    for _ in range(size + 1):
        front = {b for a in front for b in couplers(device)[a]} - seen
        seen |= front
    circuit = QuantumCircuit(2)
    circuit.cx(0, 1)
    return Case(circuit, [0, min(front)]) if front else None


def fan_out(device: str, size: int) -> Case | None:
    circuit = QuantumCircuit(size + 1)
    circuit.cx(0, range(1, size + 1))
    return Case(circuit) if 2 * size + 1 <= len(couplers(device)) else None


def ladder(device: str, size: int) -> Case | None:
    circuit = QuantumCircuit(size + 1)
    circuit.cx(range(size), range(1, size + 1))
    return Case(circuit) if 2 * size + 1 <= len(couplers(device)) else None


def ghz(device: str, size: int) -> Case | None:
    circuit = QuantumCircuit(size)
    circuit.h(0)
    circuit.cx(0, range(1, size))
    return Case(circuit, any_input=False) if size <= len(couplers(device)) else None


def shared_control(device: str, size: int) -> Case | None:
    circuit = QuantumCircuit(size + 1)
    for target in range(1, size + 1):
        circuit.cry(0.1 + target / size, 0, target)
    return Case(circuit) if 2 * size + 1 <= len(couplers(device)) else None


STRUCTURES: dict[str, Callable[[str, int], Case | None]] = {
    "Long-range CNOT, ancillas between": cnot,
    "Fan-out, targets": fan_out,
    "CNOT ladder, rungs": ladder,
    "GHZ state, qubits": ghz,
    "Shared control, gates": shared_control,
}


def cost(case: Case, device: str, goal: str, protocol: str) -> float | None:
    """Returns None if the compiler had to fall back on a circuit of the other kind."""
    options: dict[str, Any] = {"layout": case.layout, "any_input": case.any_input}
    result = qfan.compile(
        case.circuit, device, goal=goal, protocol=protocol, effort=1, threads=1, **options
    )
    if ("measure" in result.text) != (protocol in FAMILIES):
        return None
    return float(result.report["metrics"][FIGURES[goal]])


def crossover(build: Callable[[str, int], Case | None], device: str, goal: str) -> str:
    """Bisects, which assumes that a family goes on winning once it wins."""
    cases = {size: case for size in SIZES if (case := build(device, size))}

    @functools.cache
    def price(size: int, protocol: str) -> float:
        return cost(cases[size], device, goal, protocol) or math.inf

    def first_win(family: str) -> str:
        def wins(size: int) -> bool:
            return price(size, family) < min(price(size, "unitary"), price(size, "swap"))

        sizes = list(cases)
        while sizes and price(sizes[-1], family) == math.inf:
            sizes.pop()
        if not sizes:
            return "-"
        # The largest size may be too crowded for the protocol's proper form.
        if not wins(largest := sizes[-1]):
            sizes.pop()
            if not (sizes and wins(sizes[-1])):
                return f">{largest}"
        return str(sizes[bisect.bisect_left(sizes, True, hi=len(sizes) - 1, key=wins)])

    return " / ".join(map(first_win, FAMILIES))


def table(goal: str, devices: list[str]) -> None:
    print(f"| `--goal {goal}` | " + " | ".join(f"`{name}`" for name in devices) + " |")
    print("|---" * (len(devices) + 1) + "|")
    for label, build in STRUCTURES.items():
        cells = (crossover(build, device, goal) for device in devices)
        print(f"| {label} | " + " | ".join(cells) + " |", flush=True)
    print()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("devices", nargs="*", default=list(DEVICES))
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    for goal in FIGURES:
        table(goal, arguments.devices)
