"""Error detection: beside qiskit-paulice, and under the noise that calibrations leave out."""

import json
import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import qfan
import stim
from harness import backend_of, figure, java, program_of, row
from qiskit import QuantumCircuit, transpile
from qiskit.transpiler import Target
from qiskit_paulice import NoiseModel, add_pauli_checks
from qiskit_paulice.layout import get_check_qubits

SIZES = ((12, 24), (24, 16), (40, 8))  # qubits, and layers of CZ
SHOTS = 100_000
MIN_KEPT = 0.2
ORDERS = 3  # of paulice's targets, on which its result depends
CHECKED: dict[str, Any] = {"flags": "auto", "parity_checks": True}


@dataclass(frozen=True)
class Checked:
    """A native circuit, where its data start, and the bits of each check."""

    circuit: QuantumCircuit
    layout: Sequence[int]
    checks: Sequence[Sequence[int]]


def brickwork(qubits: int, layers: int) -> QuantumCircuit:
    random = np.random.default_rng([qubits, layers])
    circuit = QuantumCircuit(qubits)
    for layer in range(layers + 1):
        for qubit in range(qubits):
            for _ in range(random.integers(3)):
                circuit.h(qubit)
                circuit.s(qubit)
            if random.integers(2):
                circuit.h(qubit)
        for qubit in range(layer % 2, qubits - 1 if layer < layers else 0, 2):
            circuit.cz(qubit, qubit + 1)
    return circuit


def loss_and_kept(gates: QuantumCircuit, checked: Checked, target: Target) -> tuple[float, float]:
    """Samples with Stim. Each shot starts in the state that should give some random bits."""
    with java() as api:
        simulator = api.Simulator.forBackend(backend_of(target))
        noisy = str(simulator.toStim(program_of(checked.circuit)))
    qubit_note, bit_note = noisy.splitlines()[:2]
    used = json.loads(qubit_note[qubit_note.index("[") : qubit_note.index("]") + 1])
    data = [used.index(place) for place in checked.layout]
    column = {int(b): len(data) + int(m) for b, m in re.findall(r"(\d+)=(\d+)", bit_note)}

    ideal = stim.Circuit()
    for gate in gates.data:
        ideal.append(gate.name.upper(), [data[gates.find_bit(q).index] for q in gate.qubits])
    answers = stim.Circuit()
    answers.append("MX", data)
    answers.append("H", data)
    shots = (answers + ideal.inverse() + stim.Circuit(noisy)).compile_sampler(seed=0).sample(SHOTS)

    kept = np.ones(SHOTS, bool)
    for check in checked.checks:
        kept &= shots[:, [column[bit] for bit in check]].sum(axis=1) % 2 == 0
    right = (shots[:, [column[bit] for bit in range(len(data))]] == shots[:, : len(data)]).all(
        axis=1
    )
    return -math.log(max(right[kept].mean(), 1 / SHOTS)), float(kept.mean())


def by_qfan(circuit: QuantumCircuit, target: Target) -> Checked:
    result = qfan.compile(circuit, target, any_input=True, **CHECKED)
    output = result.circuit
    bits = {r.name: [output.find_bit(bit).index for bit in r] for r in output.cregs}
    flags = [[bit] for name in bits if name.startswith("qfan_flag") for bit in bits[name]]
    listed = result.report["post_selection"]["parity_checks"]
    parities = [[bits[name][index] for name, index in check] for check in listed]
    return Checked(output, result.report["layout"]["initial"], flags + parities)


def by_paulice(circuit: QuantumCircuit, target: Target) -> Iterator[Checked]:
    """Gives the circuits with each number of checks, on the line that Qiskit chooses."""
    native = partial(transpile, target=target, optimization_level=1, seed_transpiler=0)
    line = native(circuit, optimization_level=2).layout.initial_index_layout(filter_ancillas=True)
    payload = native(circuit, initial_layout=line)
    coupling = target.build_coupling_map()
    gate = next(name for name in ("cz", "ecr", "cx") if name in target)
    noise = NoiseModel(
        float(np.median([calibration.error for calibration in target[gate].values()])),
        float(np.mean([target["measure"][qubit,].error for qubit in line])),
    )
    targets, ancillas = map(np.array, get_check_qubits(coupling, line))
    for seed in range(ORDERS):
        order = np.random.default_rng(seed).permutation(len(targets))
        for each in add_pauli_checks(
            payload,
            targets[order].tolist(),
            noise,
            ancilla_qubits=ancillas[order].tolist(),
            seed=seed,
        ):
            output = native(each.circuit, initial_layout=list(range(target.num_qubits)))
            bit_of = {
                output.find_bit(op.qubits[0]).index: output.find_bit(op.clbits[0]).index
                for op in output.data
                if op.name == "measure"
            }
            yield Checked(output, line, [[bit_of[q] for q in on] for on in each.check_support])


def beside_paulice(target: Target) -> None:
    for qubits, layers in SIZES:
        gates = brickwork(qubits, layers)
        circuit = gates.measure_all(inplace=False)
        circuit.data = [op for op in circuit.data if op.name != "barrier"]
        scores = (loss_and_kept(gates, each, target) for each in by_paulice(circuit, target))
        theirs = min(loss for loss, kept in scores if kept >= MIN_KEPT)
        ours, kept = loss_and_kept(gates, by_qfan(circuit, target), target)
        name = f"Clifford circuit, {qubits} qubits and {layers} layers"
        row(f"{name}: loss with checks ({kept:.0%} kept)", ours, "paulice", theirs, "")


def echo(target: Target, **options: Any) -> Iterator[tuple[float, float]]:
    """Runs a circuit and then its inverse, compiled for any input, so that all bits should be 0."""
    gates = brickwork(16, 8)
    circuit = gates.copy()
    circuit.barrier()
    circuit.compose(gates.inverse(), inplace=True)
    circuit.measure_all()
    result = qfan.compile(circuit, target, any_input=True, **options)
    shots = 20_000
    for realistic in False, True:
        kept = result.postselect(qfan.simulate(result, target, shots=shots, realistic=realistic))
        yield kept["0" * 16] / sum(kept.values()), sum(kept.values()) / shots


def measured(target: Target, kind: str, **options: Any) -> Iterator[tuple[float, float]]:
    if kind == "ghz":
        experiment = qfan.experiment(kind, target, qubits=60, method="stabilizer", **options)
    else:
        experiment = qfan.experiment(kind, target, layout=[3, target.num_qubits - 16], **options)
    for realistic in False, True:
        counts = qfan.simulate(experiment, target, shots=2000, realistic=realistic)
        results = qfan.analyze(experiment, counts)
        yield results["fidelity" if kind == "ghz" else "gate_fidelity"], results.get("kept", 1)


def survival(target: Target) -> None:
    """Each figure is a fidelity with its share of shots kept: calibrated noise, then realistic."""
    subjects: dict[str, tuple[Callable[..., Iterator[tuple[float, float]]], dict[str, Any]]] = {
        "GHZ state of 60 qubits": (partial(measured, target, "ghz"), {"flags": "auto"}),
        "CNOT across the chip": (partial(measured, target, "cnot"), {"flags": "auto"}),
        "Clifford circuit and its inverse": (partial(echo, target), CHECKED),
    }
    for subject, (run, detecting) in subjects.items():
        for name, options in (
            ("no detection", {"flags": "none"}),
            ("detection", detecting),
            ("detection and dd", detecting | {"dd": True}),
        ):
            cells = (f"{fidelity:.3f} ({kept:.0%})" for fidelity, kept in run(**options))
            figure(f"{subject}, {name}", ", realistic ".join(cells))
