"""Hamiltonians and controlled circuits, beside PHOENIX and Qiskit."""

import itertools
import json
import math
from collections.abc import Iterable
from functools import partial
from pathlib import Path

import numpy as np
import phoenix
import qfan
from compiling import by_qiskit
from harness import figure, row, seconds
from qiskit import QuantumCircuit
from qiskit.circuit.library import PauliEvolutionGate, efficient_su2
from qiskit.quantum_info import SparsePauliOp
from qiskit.transpiler import Target


def electrons(orbitals: int) -> SparsePauliOp:
    """A molecule's kind of Hamiltonian, with random integrals, in the Jordan-Wigner encoding."""
    size, rng = 2 * orbitals, np.random.default_rng(orbitals)

    def lower(mode: int) -> SparsePauliOp:
        letters = [("Z" * mode + p, range(mode + 1), c) for p, c in (("X", 0.5), ("Y", 0.5j))]
        return SparsePauliOp.from_sparse_list(letters, size)

    def hop(p: int, q: int) -> SparsePauliOp:
        both = SparsePauliOp.sum([lower(p + s).adjoint() @ lower(q + s) for s in (0, orbitals)])
        return both + both.adjoint()

    hops = [hop(p, q) for p, q in itertools.combinations_with_replacement(range(orbitals), 2)]
    pairs = itertools.combinations_with_replacement(hops, 2)
    return SparsePauliOp.sum([rng.normal(0, 0.1) * (a @ b + b @ a) for a, b in pairs]).simplify()


def hamiltonians(folder: Path | None) -> dict[str, SparsePauliOp]:
    if folder is None:
        return {f"{n} random orbitals": electrons(n) for n in (4, 5)}
    files = sorted(folder.glob("*.json"))
    return {f.stem: SparsePauliOp.from_list(json.loads(f.read_text()).items()) for f in files}


def gates(circuit: QuantumCircuit) -> int:
    return sum(len(step.qubits) == 2 and step.name != "barrier" for step in circuit.data)


def fewest(circuits: Iterable[QuantumCircuit]) -> int:
    return min(map(gates, circuits))


def evolutions(folder: Path | None, target: Target) -> None:
    """One Trotter step on any input, where each tool chooses the order of the terms."""
    for name, operator in hamiltonians(folder).items():
        terms = {label: c.real for label, c in operator.to_list() if set(label) != {"I"}}
        built = qfan.build("evolution", operator)
        ours = qfan.compile(built, target, any_input=True, goal="gates").circuit
        theirs = phoenix.compile_hamiltonian_simulation(
            phoenix.Hamiltonian(list(terms), list(terms.values()))
        )
        measure = f"Trotter step of {name}: two-qubit gates"
        row(measure, gates(ours), "PHOENIX and Qiskit", fewest(by_qiskit(theirs, target)), "")


def controlled_ansatz(target: Target) -> None:
    ansatz = efficient_su2(16, entanglement="pairwise", reps=2)
    angles = np.random.default_rng(0).uniform(0.1, math.pi, ansatz.num_parameters)
    ansatz.assign_parameters(angles, inplace=True)
    from_qiskit = ansatz.control(annotated=False)
    theirs = min(
        each["error_budget"] for each in qfan.estimate(by_qiskit(from_qiskit, target), target)
    )
    sources = {"`build controlled`": qfan.build("controlled", ansatz), "Qiskit": from_qiskit}
    for source, circuit in sources.items():
        ours = qfan.estimate(qfan.compile(circuit, target, any_input=True), target)["error_budget"]
        measure = f"Controlled 16-qubit ansatz from {source}, on any input: error budget"
        row(measure, ours, "`.control()`", theirs, "")


def growth(target: Target) -> None:
    """Times rotations about random strings on 12 qubits."""
    rng, times = np.random.default_rng(0), []
    for count in (1000, 10_000):
        labels = ["".join(rng.choice(list("IXYZ"), 12)) for _ in range(count)]
        circuit = QuantumCircuit(12)
        circuit.append(PauliEvolutionGate(SparsePauliOp(labels), 0.1), circuit.qubits)
        job = partial(qfan.compile, circuit, target, any_input=True)
        times.append(seconds(job, runs=1, warm_ups=0))
    figure(
        "Compile time of 10,000 Pauli rotations over that of 1,000", f"{times[1] / times[0]:.1f}"
    )


def compare(folder: Path | None, target: Target) -> None:
    evolutions(folder, target)
    controlled_ansatz(target)
    growth(target)
