"""Other tools' files as input, and other simulators as judges."""

import json
import subprocess
import sys
from pathlib import Path

import cirq
import numpy as np
import pytest
import pytket
import qfan
import stim
from pytket.qasm import circuit_to_qasm_str
from qiskit import QuantumCircuit
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Operator, hellinger_fidelity
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, ReadoutError, depolarizing_error
from scipy.stats import chi2_contingency

QFAN = Path(sys.executable).parent / "qfan"


def matrix_of(text):
    """Returns the matrix that qfan reads, with qubit 0 first, by way of its controlled form."""
    return Operator(
        Operator(qfan.build("controlled", text, style="gates")).data[1::2, 1::2]
    ).reverse_qargs()


@pytest.mark.parametrize("version", ["2.0", "3.0"])
def test_reads_what_cirq_writes(version):
    a, b, c = cirq.LineQubit.range(3)
    circuit = cirq.testing.random_circuit([a, b, c], 10, 1, random_state=1) + cirq.Circuit(
        cirq.X(a) ** -0.5,
        cirq.CZ(a, b) ** 0.3,
        cirq.CSWAP(c, a, b),
        cirq.CCZ(a, b, c),
        cirq.PhasedXPowGate(phase_exponent=0.2, exponent=0.7)(c),
        cirq.rz(1e-5)(a),
    )
    assert matrix_of(circuit.to_qasm(version=version)).equiv(cirq.unitary(circuit), atol=1e-6)


def test_reads_what_pytket_writes():
    circuit = pytket.Circuit(3).V(0).CV(0, 1).ISWAP(0.3, 1, 2).TK2(0.1, 0.2, 0.3, 0, 2)
    circuit.ZZPhase(0.4, 0, 1).CSWAP(0, 1, 2).FSim(0.2, 0.5, 1, 0).TK1(0.3, 0.6, 0.1, 2).ECR(2, 0)
    assert matrix_of(circuit_to_qasm_str(circuit)).equiv(circuit.get_unitary(), atol=1e-6)


def test_the_ion_formats_mean_what_their_vendors_say():
    circuit = random_circuit(3, 5, seed=2)
    options = {"layout": [0, 1, 2], "any_input": True}
    text = qfan.compile(circuit, "ion:3", format="quantinuum", **options).text
    read = pytket.qasm.circuit_from_qasm_str(text).get_unitary()
    assert Operator(read).reverse_qargs().equiv(Operator(circuit), atol=1e-6)
    with pytest.warns(UserWarning, match="last Z rotation"):
        job = json.loads(qfan.compile(circuit, "ion:3", format="ionq", **options).text)
    native = QuantumCircuit(3)
    for gate in job["circuit"]:
        if gate["gate"] == "zz":
            native.rzz(2 * np.pi * gate["angle"], *gate["targets"])
        else:
            native.r(
                np.pi if gate["gate"] == "gpi" else np.pi / 2,
                2 * np.pi * gate["phase"],
                gate["target"],
            )
    leftover = Operator(native).data @ Operator(circuit).adjoint().data
    np.testing.assert_allclose(abs(leftover), np.eye(8), atol=1e-6)


def test_frames_agree_with_stim(tmp_path, ghz):
    result = qfan.compile(ghz(6), "eagle", protocol="hybrid")
    (file := tmp_path / "ghz.qasm").write_text(result.text)
    text = subprocess.check_output(
        [QFAN, "simulate", file, "-d", "eagle", "--format", "stim"], text=True
    )
    records = [int(pair.split("=")[1]) for pair in text.split("{")[1].split("}")[0].split(",")]
    shots = stim.Circuit(text).compile_sampler(seed=1).sample(200_000)[:, records]
    values, counts = np.unique(shots @ (1 << np.arange(len(records))), return_counts=True)
    ours = {
        int(key.replace(" ", ""), 2): n
        for key, n in qfan.simulate(file, "eagle", shots=200_000).items()
    }
    pairs = [(n, ours.get(value, 0)) for value, n in zip(values.tolist(), counts, strict=True)]
    assert chi2_contingency([pair for pair in pairs if sum(pair) >= 20]).pvalue > 1e-4


@pytest.mark.parametrize("engine", ["state-vector", "few-amplitude"])
def test_noisy_amplitudes_agree_with_aer(tmp_path, engine):
    figures = {
        "t1_us": 1e9,
        "t2_us": 1e9,
        "sx_error": 0.004,
        "read_0_given_1": 0.08,
        "read_1_given_0": 0.01,
    }
    (device := tmp_path / "device.json").write_text(
        json.dumps(
            {
                "format_version": 1,
                "qubits": 4,
                "qubit_defaults": figures,
                "couplers": "all",
                "coupler_defaults": {"error": 0.03},
            }
        )
    )
    circuit = qfan.compile(
        random_circuit(4, 5, max_operands=2, measure=True, seed=3), device
    ).circuit
    noise = NoiseModel()
    noise.add_all_qubit_quantum_error(depolarizing_error(2 * 0.004, 1), ["sx", "x"])
    noise.add_all_qubit_quantum_error(depolarizing_error(4 / 3 * 0.03, 2), ["cz"])
    noise.add_all_qubit_readout_error(ReadoutError([[0.99, 0.01], [0.08, 0.92]]))
    aer = AerSimulator(noise_model=noise, seed_simulator=1).run(circuit, shots=100_000).result()
    assert (
        hellinger_fidelity(
            qfan.simulate(circuit, device, shots=100_000, engine=engine), aer.get_counts()
        )
        > 0.9997
    )
