"""Each output format, loaded by its vendor's own library, gives the circuit's distribution."""

import json

import numpy as np
import pytest
import pytket.qasm
import qfan
from braket.circuits import Circuit
from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.circuit import Parameter
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import Statevector
from qiskit_aer import AerSimulator
from qiskit_ionq import GPI2Gate, GPIGate, ZZGate
from qiskit_ionq.helpers import qiskit_circ_to_ionq_circ

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

WIDTH = 4
SOURCE = random_circuit(WIDTH, 6, seed=5)
SOURCE.cp(-0.8, 0, 3)
SOURCE.h(range(WIDTH))
WANTED = Statevector(SOURCE).probabilities()


def compiled(device, format, circuit=SOURCE, **options):
    measured = circuit.measure_all(inplace=False)
    return qfan.compile(measured, device, format=format, effort=1, threads=1, **options)


def distribution(circuit):
    """Of the bits, which final measurements fill, on only the qubits that are in use."""
    used = sorted({circuit.find_bit(q).index for each in circuit.data for q in each.qubits})
    small, read = QuantumCircuit(len(used)), {}
    for each in circuit.data:
        qubits = [used.index(circuit.find_bit(q).index) for q in each.qubits]
        if each.name == "measure":
            read[circuit.find_bit(each.clbits[0]).index] = qubits[0]
        else:
            small.append(each.operation, qubits)
    return Statevector(small).probabilities([read[bit] for bit in sorted(read)])


@pytest.mark.parametrize("device", ["line:5", "eagle"])
@pytest.mark.parametrize("fractional", [False, True])
def test_qiskit_loads_both_versions_of_openqasm(device, fractional):
    three = qasm3.loads(compiled(device, "qasm3", fractional=fractional).text)
    text = compiled(device, "qasm2", fractional=fractional).text
    two = qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)

    assert distribution(three) == pytest.approx(WANTED, abs=1e-9)
    assert distribution(two) == pytest.approx(WANTED, abs=1e-9)


def braket_distribution(circuit):
    """Braket puts the first qubit on the left."""
    read = [each.target[0] for each in circuit.instructions if each.operator.name == "Measure"]
    gates = Circuit([each for each in circuit.instructions if hasattr(each.operator, "to_matrix")])
    used = sorted(gates.qubits)
    state = Statevector(gates.to_unitary()[:, 0]).reverse_qargs()
    return state.probabilities([used.index(qubit) for qubit in read])


@pytest.mark.parametrize(
    "device, gates", [("garnet", {"PRx", "CZ"}), ("forte", {"GPi", "GPi2", "ZZ"})]
)
def test_braket_loads_a_verbatim_box_of_native_gates(device, gates):
    circuit = Circuit.from_ir(compiled(device, "braket").text)

    names = {each.operator.name for each in circuit.instructions}
    assert {"StartVerbatimBox", "EndVerbatimBox"} <= names
    assert names <= gates | {"StartVerbatimBox", "EndVerbatimBox", "Measure"}
    assert braket_distribution(circuit) == pytest.approx(WANTED, abs=1e-9)


@pytest.mark.parametrize("device", ["garnet", "forte"])
def test_braket_binds_the_inputs(device):
    source = SOURCE.copy()
    source.cry(Parameter("theta"), 0, 2)

    circuit = Circuit.from_ir(compiled(device, "braket", source).text, inputs={"theta": -1.3})

    wanted = Statevector(source.assign_parameters([-1.3])).probabilities()
    assert braket_distribution(circuit) == pytest.approx(wanted, abs=1e-9)


@pytest.mark.parametrize("device", ["forte", "ion:12"])
def test_an_ionq_job_is_what_ionqs_library_writes_for_those_gates(device):
    """IonQ publishes a writer and the gates' matrices, but no reader."""
    result = compiled(device, "ionq")
    job = json.loads(result.text)
    circuit = QuantumCircuit(job["qubits"])
    for gate in job["circuit"]:
        kind = {"gpi": GPIGate, "gpi2": GPI2Gate, "zz": ZZGate}[gate["gate"]]
        angle = gate["angle"] if kind is ZZGate else gate["phase"]
        circuit.append(kind(angle), gate.get("targets") or [gate["target"]])

    assert qiskit_circ_to_ionq_circ(circuit, gateset="native")[0] == job["circuit"]
    assert job["qubits"] == WIDTH
    assert all(0 < gate["angle"] <= 0.25 for gate in job["circuit"] if gate["gate"] == "zz")
    order = result.circuit.layout.final_index_layout()
    assert Statevector(circuit).probabilities(order) == pytest.approx(WANTED, abs=1e-9)


def test_an_ionq_experiment_has_no_gaps_either():
    experiment = qfan.experiment("ghz", "forte", qubits=3, format="ionq", effort=1, threads=1)

    for circuit in experiment.circuits:
        used = {circuit.find_bit(q).index for each in circuit.data for q in each.qubits}
        assert used == set(range(len(used)))


def from_tket(circuit):
    """Copies the gates by TKET's own matrices, which put the first qubit on the left."""
    copy = QuantumCircuit(circuit.n_qubits, circuit.n_bits)
    for command in circuit:
        op, qubits = command.op, [circuit.qubits.index(q) for q in command.qubits]
        if op.type == pytket.OpType.Measure:
            copy.measure(qubits[0], circuit.bits.index(command.bits[0]))
        elif op.type == pytket.OpType.Conditional:
            with copy.if_test((circuit.bits.index(command.args[0]), op.value)):
                copy.unitary(op.op.get_unitary(), qubits[::-1])
        elif op.type != pytket.OpType.Barrier:
            copy.unitary(op.get_unitary(), qubits[::-1])
    return copy


@pytest.mark.parametrize("device", ["h2", "helios", "ion:4"])
def test_tket_loads_quantinuums_dialect(device):
    circuit = pytket.qasm.circuit_from_qasm_str(compiled(device, "quantinuum").text)

    assert {each.op.type.name for each in circuit} <= {
        "PhasedX",
        "Rz",
        "ZZPhase",
        "Measure",
        "Barrier",
    }
    assert distribution(from_tket(circuit)) == pytest.approx(WANTED, abs=1e-9)


def test_tket_loads_a_measured_fan_out():
    source = QuantumCircuit(WIDTH)
    source.ry(1.0, 0)
    source.x(2)
    source.cx(0, range(1, WIDTH))
    text = compiled("h2", "quantinuum", source, protocol="measured", any_input=True).text

    circuit = from_tket(pytket.qasm.circuit_from_qasm_str(text))

    assert "if_else" in circuit.count_ops()
    counts = AerSimulator().run(circuit, shots=2000, seed_simulator=1).result().get_counts()
    found = np.bincount([int(key[-WIDTH:], 2) for key in counts], list(counts.values()), 2**WIDTH)
    assert found / 2000 == pytest.approx(Statevector(source).probabilities(), abs=0.03)
