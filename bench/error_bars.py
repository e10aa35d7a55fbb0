"""How often two error bars of each estimator cover the truth, and how far off its mean is.

Qiskit gives each circuit's exact outcomes and each true value. Only the analysis is qfan's.
"""

import argparse
import itertools
import json
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import qfan
from numpy.typing import NDArray
from qiskit import QuantumCircuit
from qiskit.quantum_info import (
    DensityMatrix,
    Kraus,
    Operator,
    Statevector,
    average_gate_fidelity,
    concurrence,
    purity,
    random_statevector,
    state_fidelity,
)

Chances = NDArray[np.float64]
Circuits = list[tuple[dict[str, Any], Chances]]

MISREAD = np.array([[0.99, 0.03], [0.01, 0.97]])
FLAGGED = 0.15
LEAST_COVERAGE = 0.92
TO_Z = {"X": np.array([[1, 1], [1, -1]]) / 2**0.5, "Y": np.array([[1, -1j], [1, 1j]]) / 2**0.5}


@dataclass
class Case:
    """An experiment. If mitigated, it also has a flag, readout errors and a calibration."""

    title: str
    manifest: dict[str, Any]
    circuits: Circuits
    truth: dict[str, float]
    shots: int = 500
    mitigated: bool = True
    bits: int = field(init=False)

    def __post_init__(self) -> None:
        self.bits = self.manifest["qubits"] + self.mitigated
        if self.mitigated:
            self._add_flag_and_readout()

    def _add_flag_and_readout(self) -> None:
        size = 2 ** self.manifest["qubits"]
        flagged = [
            (setting, np.append((1 - FLAGGED) * chances, np.full(size, FLAGGED / size)))
            for setting, chances in self.circuits
        ]
        corners = np.eye(2 * size)
        flagged += [({"role": "zeros"}, corners[0]), ({"role": "ones"}, corners[-1])]
        confusion = np.eye(1)
        for _ in range(self.bits):
            confusion = np.kron(confusion, MISREAD)
        self.circuits = [(setting, confusion @ chances) for setting, chances in flagged]
        self.manifest["registers"] = [
            {"name": "c", "size": self.bits - 1},
            {"name": "qfan_flag0", "size": 1},
        ]

    def runs(self, seeds: int) -> Iterator[qfan.Results]:
        listed = [{"name": f"c{i}", **setting} for i, (setting, _) in enumerate(self.circuits)]
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "manifest.json")
            file.write_text(json.dumps({"format_version": 1, **self.manifest, "circuits": listed}))
            experiment = qfan.Experiment.read(file)
            for seed in range(seeds):
                random = np.random.default_rng(seed)
                counts = [self._draw(chances, random) for _, chances in self.circuits]
                yield qfan.analyze(experiment, counts, mitigate=self.mitigated, keys="qiskit")

    def _draw(self, chances: Chances, random: np.random.Generator) -> dict[str, int]:
        drawn = random.multinomial(self.shots, chances / chances.sum())
        return {
            f"{outcome:0{self.bits}b}": int(drawn[outcome]) for outcome in np.flatnonzero(drawn)
        }


def read(state: DensityMatrix, bases: str) -> Chances:
    for qubit, basis in enumerate(bases):
        state = state.evolve(Operator(TO_Z.get(basis, np.eye(2))), [qubit])
    return np.asarray(np.maximum(state.probabilities(), 0), dtype=np.float64)


def turned(state: DensityMatrix, phase: float) -> DensityMatrix:
    turn = QuantumCircuit(state.num_qubits)
    turn.rz(phase, turn.qubits)
    return state.evolve(turn)


def damping(chance: float) -> Kraus:
    return Kraus([np.diag([1, (1 - chance) ** 0.5]), np.array([[0, chance**0.5], [0, 0]])])


def damaged(pure: Statevector, decay: float, dephasing: float) -> DensityMatrix:
    flip = Kraus([(1 - dephasing) ** 0.5 * np.eye(2), dephasing**0.5 * np.diag([1, -1])])
    state = DensityMatrix(pure)
    for qubit in range(pure.num_qubits):
        state = state.evolve(damping(decay), [qubit]).evolve(flip, [qubit])
    return state


def cat(size: int) -> Statevector:
    return (Statevector.from_label("0" * size) + Statevector.from_label("1" * size)) / 2**0.5


def ghz(title: str, method: str, state: DensityMatrix, mitigated: bool = True) -> Case:
    size = state.num_qubits
    circuits: Circuits = [({"role": "population"}, read(state, ""))]
    if method == "stabilizer":
        words = ("".join(word) for word in itertools.product("XY", repeat=size))
        even = [word for word in words if word.count("Y") % 2 == 0]
        circuits += [({"role": "pauli", "bases": word}, read(state, word)) for word in even]
    else:
        for phase in np.pi * np.arange(2 * size + 2) / (size + 1):
            chances = read(turned(state, -phase), "X" * size)
            if method == "mqc":
                # The inverse is as noisy as the preparation, which is what MQC assumes.
                back = np.vdot(state.data, turned(state, phase).data).real
                chances = np.append(back, np.full(2**size - 1, (1 - back) / (2**size - 1)))
            circuits.append(({"role": "phase", "phase": phase}, chances))
    truth = {
        "fidelity": state_fidelity(state, cat(size)),
        "population": (state.data[0, 0] + state.data[-1, -1]).real,
        "coherence": 2 * abs(state.data[0, -1]),
    }
    manifest = {"kind": "ghz", "method": method, "qubits": size}
    return Case(title, manifest, circuits, truth, mitigated=mitigated)


def tomography(title: str, pure: Statevector, noise: float, mitigated: bool) -> Case:
    state = damaged(pure, noise, noise)
    words = ["".join(word) for word in itertools.product("XYZ", repeat=pure.num_qubits)]
    truth = {"fidelity": state_fidelity(state, pure), "purity": purity(state).real}
    if pure.num_qubits == 2:
        truth["concurrence"] = concurrence(state)
    target = [part for amplitude in pure.data for part in (amplitude.real, amplitude.imag)]
    manifest = {"kind": "tomography", "qubits": pure.num_qubits, "target": target}
    circuits: Circuits = [({"role": "pauli", "bases": word}, read(state, word)) for word in words]
    return Case(title, manifest, circuits, truth, mitigated=mitigated)


def cnot() -> Case:
    gate = QuantumCircuit(2)
    gate.cx(0, 1)
    channel = Kraus(Operator(gate)).compose(damping(0.06).tensor(damping(0.03)))
    labels = {"+X": "+", "-X": "-", "+Y": "r", "-Y": "l", "+Z": "0", "-Z": "1"}
    designed = qfan.experiment("cnot", "line:2", layout=[0, 1])
    with tempfile.TemporaryDirectory() as folder:
        designed.write(folder)
        settings = json.loads(Path(folder, "manifest.json").read_text())["circuits"]
    circuits: Circuits = []
    for setting in settings:
        del setting["name"]
        start = labels[setting["prepare"][2:]] + labels[setting["prepare"][:2]]
        circuits.append(
            (setting, read(DensityMatrix.from_label(start).evolve(channel), setting["bases"]))
        )
    truth = {"gate_fidelity": average_gate_fidelity(channel, Operator(gate))}
    return Case("CNOT", {"kind": "cnot", "qubits": 2}, circuits, truth)


def overlap(title: str, kind: str, value: complex) -> Case:
    parts = {"X": value.real} if kind == "swap-test" else {"X": value.real, "Y": value.imag}
    circuits: Circuits = [
        ({"role": "pauli", "bases": basis}, np.array([1 + part, 1 - part]) / 2)
        for basis, part in parts.items()
    ]
    truth = {"real": value.real, "imaginary": value.imag, "overlap": abs(value) ** 2}
    if kind == "swap-test":
        truth = {"overlap": value.real}
    return Case(title, {"kind": kind, "qubits": 1}, circuits, truth)


CASES: dict[str, Callable[[], Case]] = {
    "mqc": lambda: ghz("GHZ, MQC", "mqc", damaged(cat(4), 0.04, 0.03)),
    "parity": lambda: ghz("GHZ, parity", "parity", damaged(cat(4), 0.04, 0.03)),
    "stabilizer": lambda: ghz("GHZ, stabilisers", "stabilizer", damaged(cat(4), 0.04, 0.03)),
    "pure": lambda: ghz("GHZ, nearly perfect *", "parity", damaged(cat(4), 1e-3, 2e-4), False),
    "dephased": lambda: ghz("GHZ, no coherence *", "mqc", damaged(cat(4), 0.04, 0.5), False),
    "cnot": cnot,
    "bell": lambda: tomography("Bell pair", cat(2), 0.03, True),
    "tomography": lambda: tomography(
        "Tomography of 4 qubits *", random_statevector(16, seed=1), 0.005, False
    ),
    "swap-test": lambda: overlap("SWAP test", "swap-test", 0.6),
    "hadamard-test": lambda: overlap("Hadamard test", "hadamard-test", 0.5 - 0.3j),
    "orthogonal": lambda: overlap("Interference, no overlap", "interference", 0),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", help=f"{', '.join(CASES)}; default: all")
    parser.add_argument("--seeds", type=int, default=200)
    arguments = parser.parse_args()
    for unknown in set(arguments.cases) - set(CASES):
        parser.error(f"there is no case {unknown}")
    print("| Experiment | Figure | Truth | Error bar | Bias, in error bars | Covered |")
    print("|---|---|---|---|---|---|")
    worst = 1.0
    for name in arguments.cases or CASES:
        case = CASES[name]()
        runs = list(case.runs(arguments.seeds))
        for figure, truth in case.truth.items():
            misses = np.array([run[figure] - truth for run in runs])
            bars = np.array([run.errors[figure] for run in runs])
            covered = float(np.mean(abs(misses) <= 2 * bars + 1e-12))
            worst = min(worst, covered)
            print(
                f"| {case.title} | `{figure}` | {truth:.3f} | {bars.mean():.4f} "
                f"| {misses.mean() / bars.mean():+.2f} | {covered:.1%} |",
                flush=True,
            )
    if worst < LEAST_COVERAGE:
        raise SystemExit(f"some figure is covered in only {worst:.1%} of runs")


if __name__ == "__main__":
    main()
