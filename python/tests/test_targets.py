"""Qiskit targets of every kind get only their own instructions, and the same behaviour."""

from math import pi

import pytest
import qfan
from qiskit import QuantumCircuit, transpile
from qiskit.circuit import Parameter
from qiskit.circuit.classical import expr
from qiskit.circuit.random import random_circuit
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Operator, Statevector
from qiskit.transpiler import CouplingMap, InstructionProperties, Target
from qiskit_aer import AerSimulator
from qiskit_ibm_runtime import fake_provider
from qiskit_ibm_runtime.circuit import MidCircuitMeasure
from qiskit_ibm_runtime.utils.utils import is_isa_circuit

QUICK = {"effort": 1, "threads": 1}


def line(basis, size=3):
    return Target.from_configuration([*basis.split(), "measure"], size, CouplingMap.from_line(size))


@pytest.mark.parametrize(
    "basis",
    [
        "rz sx cz",
        "u cx",
        "r cz",
        "rz rx ecr",
        "rx ry rxx",
        "u1 u2 u3 cx",
        "p sx cx",
        "rz ry cz rzz",
    ],
)
@pytest.mark.parametrize("coupled", [True, False], ids=["line", "no coupling map"])
def test_any_basis(basis, coupled):
    target = line(basis) if coupled else Target.from_configuration(basis.split(), 3)
    circuit = random_circuit(3, 5, seed=4)
    circuit.crx(Parameter("a"), 0, 2)

    out = qfan.compile(circuit, target, any_input=True, **QUICK).circuit

    assert is_isa_circuit(out, target) == ""
    bound = Operator.from_circuit(out.assign_parameters([0.7]))
    assert bound.equiv(Operator(circuit.assign_parameters([0.7])))


@pytest.mark.parametrize("basis, words", [("h t cx", "h, t"), ("rz sx iswap", "iswap")])
def test_a_basis_that_qfan_cannot_use_is_refused_by_name(basis, words):
    with pytest.raises(qfan.InputError, match=words):
        qfan.compile(QuantumCircuit(1), line(basis))


@pytest.mark.parametrize(
    "name",
    # One of each kind: u1/u2/u3, one qubit, cx beside ecr, no working coupler, rzz beside cx,
    # and a wrong tick.
    ["AlmadenV2", "ArmonkV2", "CairoV2", "Kyoto", "FractionalBackend", "PoughkeepsieV2"],
)
def test_fake_backends_pass_their_own_check(name):
    backend = getattr(fake_provider, f"Fake{name}")()
    width = 1 if name in ("ArmonkV2", "Kyoto") else 4
    circuit = random_circuit(width, 6, max_operands=min(width, 2), measure=True, seed=1)

    out = qfan.compile(circuit, backend, dd=True, **QUICK).circuit

    assert is_isa_circuit(out, backend.target) == ""


def test_fractional_gates_halve_an_ising_circuit_and_stay_in_range():
    target = line("rz sx x rx cz rzz", 4)
    circuit = QuantumCircuit(4)
    for angle in -0.4, 2.0, 4.0:
        circuit.rx(0.4, range(4))
        circuit.rzz(angle, [0, 1, 2], [1, 2, 3])

    out = qfan.compile(circuit, target, any_input=True, **QUICK).circuit

    assert out.num_nonlocal_gates() == 9
    assert all(0 < each.params[0] <= pi / 2 for each in out.data if each.name == "rzz")
    assert Operator.from_circuit(out).equiv(Operator(circuit))


def test_a_simulator_gets_a_circuit_no_wider_than_the_input(ghz):
    out = qfan.compile(ghz(3, measured=False), AerSimulator(), **QUICK).circuit

    assert Statevector(out).equiv(Statevector(ghz(3, measured=False)))


@pytest.fixture
def dynamic():
    chip = CouplingMap.from_line(7)
    backend = GenericBackendV2(
        7, ["cz", "rz", "sx", "x"], coupling_map=chip, control_flow=True, seed=1
    )
    quick = {(q,): InstructionProperties(5e-7, 0.005) for q in range(7)}
    backend.target.add_instruction(MidCircuitMeasure(), quick)
    return backend


def test_own_measurements_are_quick_and_their_waits_stretch(dynamic, ghz):
    options = {"layout": [0, 6], "protocol": "measured", "dd": True} | QUICK

    out = qfan.compile(ghz(2), dynamic.target, **options).circuit
    portable = qfan.compile(ghz(2), dynamic, format="qasm3", **options).circuit

    assert (out.count_ops()["measure_2"], out.count_ops()["measure"]) == (5, 2)
    assert any(isinstance(each.params[0], expr.Expr) for each in out.data if each.name == "delay")
    assert is_isa_circuit(out, dynamic.target) == ""
    counts = AerSimulator().run(portable, shots=100, seed_simulator=1).result().get_counts()
    assert {key[-2:] for key in counts} == {"00", "11"}


def test_the_plugin_keeps_the_targets_instructions():
    target = line("r cz")
    circuit = random_circuit(3, 4, seed=2)

    out = transpile(
        circuit,
        target=target,
        layout_method="qfan",
        routing_method="qfan",
        qubits_initially_zero=False,
    )

    assert is_isa_circuit(out, target) == ""
    assert Operator.from_circuit(out).equiv(Operator(circuit))


def test_warns_of_what_a_fake_backend_cannot_simulate(ghz):
    backend = fake_provider.FakePittsburgh()
    options = {"layout": [0, 4], "protocol": "measured", "dd": True, "effort": 1}
    with pytest.warns(UserWarning, match='format="qasm3"'):
        qfan.compile(ghz(2), backend, **options)
    plain = qfan.compile(ghz(2), backend, format="qasm3", **options)
    assert set(plain.postselect(AerSimulator().run(plain.circuit, shots=200))) == {"00", "11"}
