"""The families of IBM's Benchpress device-transpile tests, beside Qiskit at level 3.

The circuits are generated here, so they match Benchpress's in kind and in width, not gate for
gate. Those that measure nothing are compiled for any input, so that nothing folds away.
"""

import math
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import qfan
import rustworkx
from compiling import score
from qiskit import QuantumCircuit
from qiskit.circuit import library
from qiskit.quantum_info import random_clifford
from qiskit.transpiler import Target, generate_preset_pass_manager

WIDTH = 100


def fourier(width: int) -> QuantumCircuit:
    """Spelt in CNOTs and rotations, the final SWAPs included."""
    circuit = QuantumCircuit(width)
    for target in reversed(range(width)):
        for control in reversed(range(target + 1, width)):
            half = math.pi / 2 ** (control - target + 1)
            circuit.rz(half, control)
            circuit.cx(control, target)
            circuit.rz(-half, target)
            circuit.cx(control, target)
            circuit.rz(half, target)
        circuit.ry(math.pi / 2, target)
        circuit.rx(math.pi, target)
    for low, high in zip(range(width // 2), reversed(range(width)), strict=False):
        circuit.cx([low, high, low], [high, low, high])
    return circuit


def volume(width: int) -> QuantumCircuit:
    return library.quantum_volume(width, seed=1)


def ring(width: int) -> QuantumCircuit:
    ansatz = library.efficient_su2(width, entanglement="circular", reps=3)
    return ansatz.assign_parameters(np.random.default_rng(0).uniform(0.1, 3, ansatz.num_parameters))


def bernstein_vazirani(width: int) -> QuantumCircuit:
    data, ancilla = range(width - 1), width - 1
    circuit = QuantumCircuit(width, width - 1)
    circuit.x(ancilla)
    circuit.h(range(width))
    circuit.cx(data, ancilla)
    circuit.h(data)
    circuit.measure(data, data)
    return circuit


def cancelling(width: int) -> QuantumCircuit:
    """Two fan-ins around gates that commute with them."""
    data, ancilla = range(width - 1), width - 1
    circuit = QuantumCircuit(width)
    circuit.cx(data, ancilla)
    circuit.x(ancilla)
    circuit.z(ancilla - 1)
    circuit.cx(data[::-1], ancilla)
    return circuit


def heisenberg(width: int) -> QuantumCircuit:
    """Four Trotter steps on a square lattice."""
    side = math.isqrt(width)
    lattice = rustworkx.generators.grid_graph(side, side)
    colours = rustworkx.graph_bipartite_edge_color(lattice)
    circuit = QuantumCircuit(side * side)
    for _ in range(4):
        circuit.rz(0.3, circuit.qubits)
        for edge in sorted(colours, key=lambda edge: (colours[edge], edge)):
            for gate in (circuit.rxx, circuit.ryy, circuit.rzz):
                gate(0.4, *lattice.get_edge_endpoints_by_index(edge))
    return circuit


def qaoa(width: int) -> QuantumCircuit:
    """Three rounds on a Barabási-Albert graph."""
    edges = rustworkx.barabasi_albert_graph(width, 2, seed=1).edge_list()
    circuit = QuantumCircuit(width)
    circuit.h(circuit.qubits)
    for step in range(1, 4):
        for a, b in edges:
            circuit.rzz(0.3 * step, a, b)
        circuit.rx(0.8 / step, circuit.qubits)
    return circuit


def clifford(width: int) -> QuantumCircuit:
    return random_clifford(width, seed=1).to_circuit()


FAMILIES: dict[str, Callable[[], QuantumCircuit]] = {
    "QFT": partial(fourier, WIDTH),
    "Quantum volume": partial(volume, WIDTH),
    "Circular SU2": partial(ring, WIDTH),
    "Circular SU2 of 89": partial(ring, 89),
    "Bernstein-Vazirani": partial(bernstein_vazirani, WIDTH),
    "Cancelling fan-ins": partial(cancelling, WIDTH),
    "Square Heisenberg": partial(heisenberg, WIDTH),
    "QAOA": partial(qaoa, WIDTH),
    "Clifford": partial(clifford, WIDTH),
}


def figures(compile_: Callable[[], QuantumCircuit], target: Target) -> dict[str, float]:
    start = time.perf_counter()
    circuit = compile_()
    elapsed = time.perf_counter() - start

    def entangles(step: Any) -> bool:
        return bool(step.operation.num_qubits == 2 and step.operation.name != "barrier")

    return {
        "two-qubit gates": circuit.size(entangles),
        "two-qubit depth": circuit.depth(entangles),
        "error budget": score(circuit, target)[0],
        "seconds": elapsed,
    }


def by_qfan(circuit: QuantumCircuit, target: Target, fewest_gates: bool) -> QuantumCircuit:
    return qfan.compile(
        circuit,
        target,
        any_input=not circuit.num_clbits,
        goal="gates" if fewest_gates else "error",
    ).circuit


def compare(measure: str, ours: float, theirs: float) -> None:
    """Prints counts in full. Where Qiskit needs no gate, only none is as good."""
    ratio = ours / theirs if theirs else 1 + ours
    print(
        f"| {measure} | {round(ours, 2):g} | Qiskit {round(theirs, 2):g} | {ratio:.2f} |",
        flush=True,
    )


def families(target: Target) -> None:
    manager = generate_preset_pass_manager(3, target=target, seed_transpiler=0)
    for warm_up in (fourier(8), volume(8)):
        manager.run(warm_up)
        by_qfan(warm_up, target, False)
    for name, build in FAMILIES.items():
        circuit = build()
        theirs = figures(partial(manager.run, circuit), target)
        ours = figures(partial(by_qfan, circuit, target, False), target)
        fewest = figures(partial(by_qfan, circuit, target, True), target)
        for measure, value in ours.items():
            compare(f"{name}: {measure}", value, theirs[measure])
        gates = "two-qubit gates"
        compare(f"{name}: {gates} with `--goal gates`", fewest[gates], theirs[gates])
