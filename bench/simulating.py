"""The three engines, beside Stim, Aer and qsim."""

import os
from functools import partial

import cirq
import numpy as np
import qfan
import qsimcirq
import stim
from harness import backend_of, figure, java, probes, program_of, row, seconds
from qiskit import QuantumCircuit
from qiskit.circuit.library import quantum_volume
from qiskit.quantum_info import Operator
from qiskit.transpiler import Target
from qiskit_aer import AerSimulator

THREADS = os.cpu_count() or 1
SHOTS = 10_000_000


def frames(target: Target) -> None:
    ghz = qfan.compile(qfan.build("ghz", qubits=78).measure_all(inplace=False), target)
    bell = qfan.build("ghz", qubits=2).measure_all(inplace=False)
    cnot = qfan.compile(bell, target, layout=[0, target.num_qubits - 1], protocol="measured")
    device = backend_of(target)
    for name, result in ("GHZ state of 78 qubits", ghz), ("measured long-range CNOT", cnot):
        with java() as api:
            text = api.Simulator.forBackend(device).toStim(program_of(result.text))
        sampler = stim.Circuit(str(text)).compile_sampler()
        ours = partial(probes().sample, result.text, device.toJson(), SHOTS, THREADS)
        theirs = partial(sampler.sample, SHOTS, bit_packed=True)
        ones = np.bitwise_count(theirs()).sum()
        if abs(ours() / ones - 1) > 0.002:
            raise AssertionError(f"qfan and Stim disagree on the {name}")
        row(
            f"Frames, 10 million shots of a {name}",
            seconds(ours, 5, 3),
            "Stim",
            seconds(theirs, 1, 0),
        )


def fourier(size: int) -> QuantumCircuit:
    circuit = QuantumCircuit(size)
    for qubit in range(size):
        circuit.ry(1 + qubit, qubit)
    for high in reversed(range(size)):
        circuit.h(high)
        for low in reversed(range(high)):
            circuit.cp(np.pi / 2 ** (high - low), low, high)
    return circuit


def by_aer(circuit: QuantumCircuit) -> None:
    AerSimulator(method="statevector").run(circuit, shots=100).result()


def state_vector() -> None:
    qsim = qsimcirq.QSimSimulator(qsimcirq.QSimOptions(cpu_threads=THREADS, max_fused_gate_size=4))
    with java() as api:
        simulator = api.Simulator.ideal().engine(api.Engine.STATE_VECTOR).shots(100)
        single = api.Simulator.ideal().engine(api.Engine.STATE_VECTOR).shots(100)
        single.precision(api.Precision.SINGLE)
    for size in 24, 26:
        for name, circuit in (
            ("quantum volume", quantum_volume(size, seed=1)),
            ("QFT", fourier(size)),
        ):
            line = cirq.LineQubit.range(size)
            gates = [
                cirq.MatrixGate(Operator(each.operation).data)(
                    *(line[circuit.find_bit(q).index] for q in reversed(each.qubits))
                )
                for each in circuit.data
            ]
            circuit.measure_all()
            ours = seconds(partial(simulator.run, program_of(circuit)), 3, 2)
            theirs = seconds(partial(by_aer, circuit), 1, 0)
            row(f"State vector, {name} {size}", ours, "Aer", theirs)
            sampled = cirq.Circuit(gates, cirq.measure(*line))
            theirs = seconds(partial(qsim.run, sampled, repetitions=100))
            row(f"State vector, {name} {size}", ours, "qsim", theirs)
            ours = seconds(partial(single.run, program_of(circuit)), 3, 2)
            row(f"State vector in single precision, {name} {size}", ours, "qsim", theirs)


def few_amplitudes(target: Target) -> None:
    prepare = qfan.compile(qfan.build("ghz", qubits=120), target).circuit
    data = prepare.layout.final_index_layout()
    circuit = prepare.copy()
    for qubit, angle in zip(data, np.random.default_rng(0).uniform(0, 6, 120), strict=True):
        circuit.rz(angle, qubit)
    for each in reversed(prepare.data):
        # The inverse of sx is sx between two half turns about Z.
        turn = [circuit.find_bit(each.qubits[0]).index] if each.name == "sx" else []
        for qubit in turn:
            circuit.rz(np.pi, qubit)
        circuit.append(each.operation if turn else each.operation.inverse(), each.qubits)
        for qubit in turn:
            circuit.rz(np.pi, qubit)
    circuit.measure_active()
    with java() as api:
        simulator = api.Simulator.forBackend(backend_of(target)).shots(500_000)
        for noise, khz in ("calibrated noise", 0.0), ("drift and ZZ too", 10.0):
            run = partial(simulator.driftKhz(khz).zzKhz(khz).run, program_of(circuit))
            figure(
                f"Few amplitudes, 120-qubit GHZ state turned and undone, {noise}",
                f"{500 / seconds(run):.0f}k shots/s",
            )
