import numpy as np
import pytest
import qfan
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, qasm3, transpile
from qiskit.circuit import Parameter, ParameterVector
from qiskit.circuit.classical import expr
from qiskit.circuit.library import (
    PermutationGate,
    QFTGate,
    UnitaryGate,
    get_standard_gate_name_mapping,
)
from qiskit.circuit.random import random_circuit
from qiskit.primitives import StatevectorEstimator
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Operator, SparsePauliOp, hellinger_fidelity, random_unitary
from qiskit_aer import AerSimulator
from qiskit_ibm_runtime import SamplerV2
from qiskit_ibm_runtime.fake_provider import FakeBrisbane, FakeGuadalupeV2
from qiskit_ibm_runtime.utils.utils import is_isa_circuit

LINE = GenericBackendV2(
    8,
    ["cz", "rz", "sx", "x"],
    coupling_map=[[i, i + 1] for i in range(7)],
    control_flow=True,
    seed=1,
)
GATES = [
    gate
    for name, gate in get_standard_gate_name_mapping().items()
    if name not in ("measure", "reset", "delay", "global_phase")
]


def ideal(circuit, shots=4000):
    return AerSimulator(seed_simulator=1).run(circuit, shots=shots).result().get_counts()


def expectation(circuit, observable, values=None):
    return StatevectorEstimator().run([(circuit, observable, values)]).result()[0].data.evs


@pytest.mark.parametrize("gate", GATES, ids=lambda gate: gate.name)
def test_every_standard_gate_keeps_its_matrix_and_phase(gate):
    circuit = QuantumCircuit(gate.num_qubits, global_phase=0.3)
    circuit.append(
        gate.base_class(*(0.4 + 0.7 * i for i in range(len(gate.params)))), circuit.qubits
    )
    assert Operator(qfan.build("controlled", circuit)) == Operator(
        circuit.control(1, annotated=True)
    )


def test_composite_gates_keep_their_matrices():
    angle = Parameter("θ")
    inner = QuantumCircuit(2, global_phase=angle)
    inner.ry(angle**2, 0)
    inner.cx(0, 1)
    circuit = QuantumCircuit(4)
    circuit.append(inner.to_gate().control(2, ctrl_state=1, annotated=False), [3, 0, 1, 2])
    circuit.append(UnitaryGate(random_unitary(4, seed=1)), [2, 0])
    circuit.append(QFTGate(3).control(1, annotated=True), range(4))
    circuit.cu(1, 2, 3, 4, 0, 1, ctrl_state=0)
    circuit.append(PermutationGate([1, 2, 0]), [3, 1, 0])
    built = qfan.build("controlled", circuit).assign_parameters([0.8])
    assert Operator(built) == Operator(circuit.assign_parameters([0.8]).control(1, annotated=True))


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("through_transpile", [False, True])
def test_observables_follow_the_layout(seed, through_transpile):
    circuit = QuantumCircuit(6).compose(
        random_circuit(5, 6, max_operands=3, seed=seed), [0, 1, 2, 4, 5]
    )
    circuit.swap(0, 4)
    observables = [SparsePauliOp(p) for p in ("IIIIIZ", "XYZIII", "IZIYII", "ZIIIXI")]
    if through_transpile:
        compiled = transpile(
            circuit, LINE, layout_method="qfan", routing_method="qfan", optimization_level=seed % 4
        )
    else:
        compiled = qfan.compile(circuit, LINE).circuit
    assert is_isa_circuit(compiled, LINE.target) == ""
    placed = [observable.apply_layout(compiled.layout) for observable in observables]
    np.testing.assert_allclose(
        expectation(compiled, placed), expectation(circuit, observables), atol=1e-6
    )


def test_parameters_survive_and_bind_afterwards():
    angles = ParameterVector("θ", 3)
    circuit = QuantumCircuit(4)
    circuit.rz(angles[2], 3)
    circuit.ry(angles[0].sin(), 0)
    circuit.crx(angles[0] * angles[1], 0, 3)
    compiled = qfan.compile(circuit, LINE).circuit
    observable, values = SparsePauliOp("ZIIZ"), [0.3, 2.0, 1.0]
    assert list(compiled.parameters) == list(angles)
    assert expectation(compiled, observable.apply_layout(compiled.layout), values) == pytest.approx(
        expectation(circuit, observable, values)
    )


def test_dynamic_circuits_keep_their_registers_and_distribution():
    early, late = ClassicalRegister(2, "early"), ClassicalRegister(3, "late")
    circuit = QuantumCircuit(QuantumRegister(5), early, late)
    circuit.ry(1, [0, 1])
    circuit.measure([0, 1], early)
    with circuit.if_test(expr.bit_xor(early[0], early[1])) as otherwise:
        circuit.x(2)
    with otherwise:
        circuit.ry(1, 2)
    with circuit.if_test((early, 2)):
        circuit.cx(2, 4)
    with circuit.if_test((early[0], False)):
        circuit.h(3)
    circuit.measure([2, 3, 4], late)
    compiled = qfan.compile(circuit, LINE).circuit
    assert compiled.cregs == circuit.cregs
    assert hellinger_fidelity(ideal(compiled), ideal(circuit)) > 0.995
    assert hellinger_fidelity(qfan.simulate(circuit, shots=4000), ideal(circuit)) > 0.995


@pytest.mark.parametrize("protocol", ["auto", "measured", "hybrid"])
def test_real_backends_accept_the_output(fez, ghz, protocol):
    result = qfan.compile(ghz(14), fez, protocol=protocol, flags="auto", dd=True, effort=1)
    assert is_isa_circuit(result.circuit, fez.target) == ""
    assert result.report["verified"]["status"] == "proved"
    assert set(result.postselect(ideal(result.circuit, 50))) == {"0" * 14, "1" * 14}
    assert "srcdoc" in result._repr_html_()


def test_the_default_text_loads_in_qiskit(ghz):
    backend = FakeBrisbane()
    text = qfan.compile(ghz(9), backend, format="qasm3", protocol="measured", dd=True).text
    assert is_isa_circuit(qasm3.loads(text, num_qubits=127), backend.target) == ""


def test_a_sampler_runs_it_and_flags_help(ghz):
    backend = FakeGuadalupeV2()
    result = qfan.compile(ghz(8), backend, flags="auto")
    job = SamplerV2(backend, options={"simulator": {"seed_simulator": 1}}).run(
        [result.circuit], shots=4000
    )
    every, kept = job.result()[0].data.meas.get_counts(), result.postselect(job.result())

    def population(counts):
        return (counts["0" * 8] + counts["1" * 8]) / sum(counts.values())

    assert population(kept) > population(every) > 0.6


def test_analyze_takes_a_sampler_result_as_it_is(tmp_path):
    backend = FakeGuadalupeV2()
    experiment = qfan.experiment("ghz", backend, qubits=4, effort=1)
    sampled = SamplerV2(backend).run(experiment.circuits, shots=2000).result()
    experiment.write(tmp_path / "ghz")
    ours = qfan.analyze(experiment, qfan.simulate(experiment, backend, shots=2000))
    assert qfan.analyze(tmp_path / "ghz", sampled)["fidelity"] == pytest.approx(
        ours["fidelity"], abs=0.04
    )
