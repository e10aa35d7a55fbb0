"""Quality and speed of compilation, beside Qiskit and TKET."""

import contextlib
import math
import pickle
import statistics
import subprocess
import sys
import tempfile
import warnings
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import qfan
from harness import (
    QFAN,
    backend_of,
    cpu_seconds,
    figure,
    java,
    mean,
    probes,
    program_of,
    row,
    seconds,
)
from pytket import architecture, passes, qasm
from qiskit import QuantumCircuit, qasm2, qasm3, transpile
from qiskit.circuit import library
from qiskit.transpiler import Target, generate_preset_pass_manager

#: What a Qiskit user's script does, with the target already prepared.
QISKIT_SCRIPT = """
import pickle, sys
from qiskit import qasm2, qasm3, transpile
circuit = qasm2.load(sys.argv[1], custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
target = pickle.load(open(sys.argv[2], "rb"))
qasm3.dumps(transpile(circuit, target=target, optimization_level=3, seed_transpiler=0))
"""


def working(target: Target) -> Target:
    """Tells the peers which couplers are dead, as qfan sees for itself."""
    usable = Target(
        num_qubits=target.num_qubits, dt=target.dt, qubit_properties=target.qubit_properties
    )
    for name in {"rz", "sx", "x", "cz", "ecr", "cx", "measure", "reset", "delay"} & set(target):
        alive = {on: p for on, p in target[name].items() if len(on) == 1 or (p.error or 0) < 1}
        usable.add_instruction(target.operation_from_name(name), alive)
    if "if_else" in target:
        usable.add_instruction(target.operation_from_name("if_else"), name="if_else")
    return usable


def measured(circuit: QuantumCircuit) -> QuantumCircuit:
    """Starts from a random product state, so that nothing folds away, and reads every qubit."""
    whole = QuantumCircuit(circuit.num_qubits)
    for qubit, angle in enumerate(np.random.default_rng(0).uniform(0.3, 2.8, circuit.num_qubits)):
        whole.ry(angle, qubit)
    whole.compose(circuit, inplace=True)
    whole.assign_parameters(
        np.random.default_rng(1).uniform(0, 3, whole.num_parameters), inplace=True
    )
    whole.measure_all()
    return whole


def generated() -> dict[str, dict[str, QuantumCircuit]]:
    def alone(gate: Any) -> QuantumCircuit:
        circuit = QuantumCircuit(gate.num_qubits)
        circuit.append(gate, circuit.qubits)
        return measured(circuit)

    def state(size: int) -> QuantumCircuit:
        return measured(library.real_amplitudes(size, reps=1, entanglement="pairwise"))

    fanout = {f"ghz_{n}": qfan.build("ghz", qubits=n).measure_all(inplace=False) for n in (25, 70)}
    fanout |= {f"fanout_{n}": measured(qfan.build("fanout", qubits=n)) for n in (12, 45)}
    fanout |= {
        f"swap_test_{n}": qfan.build("swap-test", state(n), state(n), style="gates")
        for n in (5, 14)
    }
    fanout |= {
        kind: qfan.build(kind, qubits=7, style="gates") for kind in ("vqls", "spectroscopy", "dme")
    }
    fanout["qft_16"] = alone(library.QFTGate(16))
    general = {
        "volume_8": measured(library.quantum_volume(8, seed=1)),
        "su2_circular_20": measured(library.efficient_su2(20, reps=2, entanglement="circular")),
        "su2_full_8": measured(library.efficient_su2(8, reps=2, entanglement="full")),
        "zz_features_9": measured(library.zz_feature_map(9)),
        "iqp_10": measured(library.random_iqp(10, seed=1)),
        "adder_4": alone(library.HalfAdderGate(4)),
        "multiplier_2": alone(library.MultiplierGate(2)),
        "mcx_7": alone(library.MCXGate(7)),
        "excitations_12": measured(
            library.excitation_preserving(12, reps=2, entanglement="linear")
        ),
    }
    return {"fanout": fanout, "general": general}


def from_folder(folder: Path) -> dict[str, dict[str, QuantumCircuit]]:
    """Reads OpenQASM files, and makes a group of each folder that holds some."""
    groups: dict[str, dict[str, QuantumCircuit]] = {}
    for file in sorted(folder.rglob("*.qasm")):
        text = file.read_text()
        legacy = partial(qasm2.loads, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
        groups.setdefault(file.parent.name, {})[file.stem] = (
            qasm3.loads if "OPENQASM 3" in text else legacy
        )(text)
    return groups


def score(circuit: QuantumCircuit, target: Target) -> tuple[float, float]:
    """Returns the error budget and the duration."""
    with java() as api:
        text = program_of(circuit).toText(api.Format.QASM3_XOR)
        budget, duration = probes().score(text, backend_of(target).toJson())
    return float(budget), float(duration)


def by_qiskit(circuit: QuantumCircuit, target: Target) -> list[QuantumCircuit]:
    return [
        transpile(circuit, target=target, optimization_level=3, seed_transpiler=seed)
        for seed in range(5)
    ]


def by_tket(circuit: QuantumCircuit, target: Target) -> list[QuantumCircuit]:
    """Returns nothing for a circuit that TKET's reader or router cannot take."""
    with contextlib.suppress(Exception):
        plain = transpile(circuit, basis_gates=["u3", "cx"], optimization_level=0)
        routed = qasm.circuit_from_qasm_str(qasm2.dumps(plain), maxwidth=256)
        chip = architecture.Architecture(list(target.build_coupling_map().get_edges()))
        steps = [
            passes.FullPeepholeOptimise(),
            passes.DefaultMappingPass(chip),
            passes.KAKDecomposition(allow_swaps=False),
        ]
        passes.SequencePass([*steps, passes.SynthesiseTket()]).apply(routed)
        text = qasm.circuit_to_qasm_str(routed, maxwidth=256)
        placed = qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
        layout = list(range(placed.num_qubits))
        return [
            transpile(
                placed,
                target=target,
                initial_layout=layout,
                routing_method="none",
                optimization_level=1,
            )
        ]
    return []


def quality(groups: dict[str, dict[str, QuantumCircuit]], target: Target) -> None:
    for group, circuits in groups.items():
        budgets, durations = {}, []
        for name, circuit in circuits.items():
            peers = [
                score(each, target)
                for each in by_qiskit(circuit, target) + by_tket(circuit, target)
            ]
            budgets[name] = score(qfan.compile(circuit, target).circuit, target)[0] / min(
                p[0] for p in peers
            )
            durations.append(
                score(qfan.compile(circuit, target, goal="time").circuit, target)[1]
                / min(p[1] for p in peers)
            )
        worst = max(budgets, key=lambda name: budgets[name])
        figure(f"{group}: error budget, over the best peer's", f"{mean(budgets.values()):.2f}")
        figure(f"{group}: the worst of those ({worst})", f"{budgets[worst]:.2f}")
        figure(f"{group}: duration with `--goal time`", f"{mean(durations):.2f}")


def warm_cpu(circuits: list[QuantumCircuit], target: Target) -> None:
    """Compares CPU time at the default effort, which no number of cores changes."""
    manager = generate_preset_pass_manager(3, target=target, seed_transpiler=0)
    theirs = [cpu_seconds(partial(manager.run, circuit)) for circuit in circuits]
    with java() as api:
        compiler = api.CircuitCompiler.forBackend(backend_of(target)).threads(1)
    programs = [program_of(circuit) for circuit in circuits]
    # The JIT needs this long to go quiet, and its threads would be counted.
    for program in 20 * programs:
        compiler.compile(program)
    ours = [cpu_seconds(partial(compiler.compile, program)) for program in programs]
    row(
        "Compile with proof, warm, default effort: CPU",
        statistics.geometric_mean(ours),
        "Qiskit",
        statistics.geometric_mean(theirs),
    )
    worst = max(a / b for a, b in zip(ours, theirs, strict=True))
    figure("The largest of those ratios", f"{worst:.1f}")


def speed(groups: dict[str, dict[str, QuantumCircuit]], target: Target) -> None:
    circuits = [circuit for group in groups.values() for circuit in group.values()]
    warm_cpu(circuits, target)
    manager = generate_preset_pass_manager(3, target=target, seed_transpiler=0)
    with java() as api:
        compiler = api.CircuitCompiler.forBackend(backend_of(target)).effort(1)
    programs = [program_of(circuit) for circuit in circuits]
    for program in 8 * programs:
        compiler.compile(program)
    ours = statistics.geometric_mean(seconds(partial(compiler.compile, p)) for p in programs)
    theirs = statistics.geometric_mean(seconds(partial(manager.run, c)) for c in circuits)
    row("Compile with proof, warm, `--effort 1`", ours, "Qiskit", theirs)
    ratios = [
        compiler.compile(p).errorBudget() / score(manager.run(c), target)[0]
        for p, c in zip(programs, circuits, strict=True)
    ]
    figure(
        "Its error budget over that run's: mean, worst", f"{mean(ratios):.2f}, {max(ratios):.2f}"
    )

    cold: list[list[float]] = []
    with tempfile.TemporaryDirectory() as name:
        source, device, pickled = (
            Path(name, file) for file in ("in.qasm", "device.json", "target")
        )
        device.write_text(str(backend_of(target).toJson()))
        pickled.write_bytes(pickle.dumps(target))
        for circuit in circuits:
            with contextlib.suppress(qasm2.QASM2ExportError):
                qasm2.dump(circuit, source)
                commands = (
                    [QFAN, "compile", source, "-d", device],
                    [sys.executable, "-c", QISKIT_SCRIPT, source, pickled],
                )
                cold.append(
                    [
                        seconds(
                            partial(subprocess.run, c, check=True, capture_output=True), 1, not cold
                        )
                        for c in commands
                    ]
                )
    ours, theirs = (statistics.geometric_mean(column) for column in zip(*cold, strict=True))
    row("Compile with proof, whole process", ours, "Qiskit", theirs)
    figure("The slowest of those", f"{max(times[0] for times in cold):.1f} s")


def constructions(target: Target) -> None:
    """Sets built circuits beside what a Qiskit user would write."""
    ansatz = library.real_amplitudes(16, reps=2, entanglement="pairwise")
    ansatz.assign_parameters(
        np.random.default_rng(0).uniform(0, math.pi, ansatz.num_parameters), inplace=True
    )
    ours = measured(qfan.build("controlled", ansatz))
    with warnings.catch_warnings(action="ignore"):
        peers = [score(each, target) for each in by_qiskit(measured(ansatz.control()), target)]
    budget = score(qfan.compile(ours, target).circuit, target)[0]
    duration = score(qfan.compile(ours, target, goal="time").circuit, target)[1]
    row(
        "Controlled 16-qubit ansatz: error budget",
        budget,
        "`.control()`",
        min(p[0] for p in peers),
        "",
    )
    row(
        "Its duration with `--goal time`",
        duration / 1000,
        "`.control()`",
        min(p[1] for p in peers) / 1000,
        " µs",
    )

    words = np.random.default_rng(0).integers(1 << 16, size=64).tolist()
    plain = QuantumCircuit(22)
    plain.h(range(6))
    for address, word in enumerate(words):
        first, *others = [6 + bit for bit in range(16) if word >> bit & 1]
        plain.cx(first, others)
        plain.mcx(list(range(6)), first, ctrl_state=address)
        plain.cx(first, others)
    plain.measure_all()
    budget = score(
        qfan.compile(qfan.build("memory", words, address="all"), target).circuit, target
    )[0]
    row(
        "QROM of 64 words of 16 bits: error budget",
        budget,
        "one MCX a word",
        min(score(each, target)[0] for each in by_qiskit(plain, target)),
        "",
    )
