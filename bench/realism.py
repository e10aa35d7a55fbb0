"""qfan's gains over Qiskit under --realistic noise, and that noise beside real Ramsey runs."""

import argparse
import csv
import itertools
import math
import statistics
import warnings
from collections.abc import Iterator
from pathlib import Path

import qfan
from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import XGate
from qiskit.synthesis import synth_qft_full
from qiskit.transpiler import PassManager, Target
from qiskit.transpiler.passes import ALAPScheduleAnalysis, PadDynamicalDecoupling
from qiskit_ibm_runtime import fake_provider


def ramsey(runs: Path, device: Path) -> None:
    """Predicts runs of H, a wait and H, from a table of qubit, wait_ns, shots and ones."""
    with runs.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    print(f"Measured error: {statistics.mean(int(r['ones']) / int(r['shots']) for r in rows):.3f}")
    for realistic in False, True:
        errors = []
        for seed, row in enumerate(rows):
            qubit = f"${row['qubit']}"
            hadamard = f"rz(pi/2) {qubit}; sx {qubit}; rz(pi/2) {qubit};"
            program = (
                f'OPENQASM 3; include "stdgates.inc"; bit c; {hadamard}\n'
                f"delay[{row['wait_ns']}ns] {qubit}; {hadamard} c = measure {qubit};"
            )
            counts = qfan.simulate(program, device, shots=2000, seed=seed, realistic=realistic)
            errors.append(counts.get("1", 0) / 2000)
        print(f"Predicted, realistic={realistic}: {statistics.mean(errors):.3f}")


def mirrored(block: QuantumCircuit, fresh: bool = False) -> QuantumCircuit:
    """Runs a block and its inverse, on superpositions unless fresh. All bits should be 0."""
    layer = QuantumCircuit(block.num_qubits)
    if not fresh:
        layer.sx(layer.qubits)
    circuit = QuantumCircuit(block.num_qubits)
    for part in layer, block, block.inverse(), layer.inverse():
        circuit.compose(part, inplace=True)
        circuit.barrier()
    return circuit.measure_all(inplace=False)


def workloads() -> Iterator[tuple[str, QuantumCircuit]]:
    ghz = QuantumCircuit(24)
    ghz.h(0)
    ghz.cx(range(23), range(1, 24))
    yield "GHZ state, 24 qubits", mirrored(ghz, fresh=True)
    fan_out = QuantumCircuit(14)
    fan_out.cx(0, range(1, 14))
    yield "Fan-out, 14 qubits", mirrored(fan_out)
    graph = QuantumCircuit(8)
    for pair in itertools.combinations(range(8), 2):
        graph.cz(*pair)
    yield "CZ on all pairs, 8 qubits", mirrored(graph)
    yield "QFT, 6 qubits", mirrored(synth_qft_full(6, do_swaps=False))
    swaps = QuantumCircuit(7)
    swaps.ry(1, [1, 2, 3])
    swaps.cswap([0, 0, 0], [1, 2, 3], [4, 5, 6])
    yield "Controlled SWAPs, 7 qubits", mirrored(swaps)


def faults(circuit: QuantumCircuit, target: Target, realistic: bool, shots: int) -> float:
    counts = qfan.simulate(circuit, target, shots=shots, realistic=realistic)
    right = sum(count for key, count in counts.items() if "1" not in key.split()[-1])
    return -math.log(max(right, 0.5) / shots)


def gains(backend: str, shots: int) -> None:
    """Prints -ln of the share of right shots, for qfan and for Qiskit's best of three seeds."""
    target = getattr(fake_provider, backend)().target
    echo = PassManager(
        [
            ALAPScheduleAnalysis(target=target),
            PadDynamicalDecoupling(target=target, dd_sequence=[XGate(), XGate()]),
        ]
    )
    for name, circuit in workloads():
        seeds = [
            transpile(circuit, target=target, optimization_level=3, seed_transpiler=seed)
            for seed in range(3)
        ]
        theirs = min(seeds, key=lambda each: faults(each, target, False, shots))
        ours = qfan.compile(circuit, target).circuit
        decoupled = qfan.compile(circuit, target, dd=True).circuit
        cells = [
            " / ".join(f"{faults(each, target, realistic, shots):.2f}" for each in (mine, other))
            for mine, other, realistic in (
                (ours, theirs, False),
                (ours, theirs, True),
                (decoupled, echo.run(theirs), True),
            )
        ]
        print(f"| {backend.removeprefix('Fake')} | {name} | {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--backends", nargs="*", default=["FakeFez", "FakeBrisbane"])
    parser.add_argument("--shots", type=int, default=2000)
    parser.add_argument("--ramsey", nargs=2, type=Path, metavar=("RUNS.csv", "DEVICE"))
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    if arguments.ramsey:
        ramsey(*arguments.ramsey)
        return
    print("| Device | Circuit | Calibrated | Realistic | Realistic, decoupled |")
    print("|---|---|---|---|---|")
    for backend in arguments.backends:
        gains(backend, arguments.shots)


if __name__ == "__main__":
    main()
