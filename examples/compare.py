"""Compiles a Hadamard test of a Hubbard model's evolution with Qiskit and with qfan."""

import json
from pathlib import Path

import qfan
from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import PauliEvolutionGate
from qiskit.quantum_info import SparsePauliOp
from qiskit_ibm_runtime.fake_provider import FakeFez

terms = json.loads(Path(__file__).with_name("hubbard.json").read_text())
hamiltonian = SparsePauliOp.from_list(terms.items())
circuit = QuantumCircuit(1 + hamiltonian.num_qubits, 1)
circuit.h(0)
circuit.ry(1.0, circuit.qubits[1:])
circuit.append(PauliEvolutionGate(hamiltonian, time=0.2).control(), circuit.qubits)
circuit.h(0)
circuit.measure(0, 0)

backend = FakeFez()
theirs = transpile(circuit, backend, optimization_level=3, seed_transpiler=1)
ours = qfan.compile(circuit, backend).circuit

scores = qfan.estimate([theirs, ours], backend)
print(f"{'':24}{'Qiskit level 3':>16}{'qfan':>8}")
for label, name, style in [
    ("Two-qubit gates", "two_qubit_gates", ".0f"),
    ("Two-qubit depth", "two_qubit_depth", ".0f"),
    ("Expected faults per shot", "error_budget", ".2f"),
]:
    print(f"{label:24}{scores[0][name]:16{style}}{scores[1][name]:8{style}}")
