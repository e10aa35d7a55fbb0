"""What a Qiskit circuit holds besides gates is kept, or refused by its own name."""

import pytest
import qfan
from qfan._from_qiskit import from_qiskit
from qfan._symbols import Symbols
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit import (
    AnnotatedOperation,
    Annotation,
    Clbit,
    Duration,
    Gate,
    Instruction,
    Parameter,
    PowerModifier,
)
from qiskit.circuit.classical import expr, types
from qiskit.circuit.library import MCMTGate, RYGate, XGate
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Clifford, Operator, random_clifford
from qiskit.transpiler import CouplingMap, InstructionProperties
from qiskit_ibm_runtime.circuit import MeasureReset


class Mark(Annotation):
    namespace = "test.mark"


def line(qubits=5):
    basis, shape = ["cz", "rz", "sx", "x"], CouplingMap.from_line(qubits)
    return GenericBackendV2(qubits, basis, coupling_map=shape, control_flow=True, seed=1)


def compiled(circuit, backend=None, **options):
    return qfan.compile(circuit, backend or line(), effort=1, threads=1, **options).circuit


def named(circuit, name):
    return [each for each in circuit.data if each.name == name]


def test_a_linear_angle_stays_linear_and_any_other_is_one_input():
    t, u, circuit, symbols = Parameter("t"), Parameter("u"), QuantumCircuit(1), Symbols()
    circuit.u(2 * t - u / 4 + 1, t.sin(), t.sin(), 0)
    (gate,) = from_qiskit(circuit, symbols)["operations"]
    linear, first, second = gate["angles"]
    assert linear == {"constant": 1, "terms": {"t": 2, "u": -0.25}}
    assert first == second == {"constant": 0, "terms": {"sin(t)": 1}}
    assert not symbols.independent


def test_bits_keep_their_order_whatever_registers_they_are_in():
    a, loose = ClassicalRegister(2, "a"), [Clbit(), Clbit()]
    circuit = QuantumCircuit(QuantumRegister(1), loose[:1], a, ClassicalRegister(0, "c"), loose[1:])
    circuit.add_register(ClassicalRegister(name="mixed", bits=[a[1], loose[0]]))
    assert list(from_qiskit(circuit)["bit_registers"].items()) == [("c_", 1), ("a", 2), ("c__", 1)]
    out = compiled(circuit)
    assert (out.clbits, out.cregs) == (circuit.clbits, circuit.cregs)


@pytest.mark.parametrize("annotated", [False, True])
@pytest.mark.parametrize("value", [0.9, Parameter("u") * 2])
def test_a_gate_that_is_controlled_and_then_bound_stays_whole(annotated, value):
    """Only the middle of the conjugation needs the control."""

    def controlled(angle):
        inner, circuit = QuantumCircuit(2), QuantumCircuit(3)
        inner.cx(0, 1)
        inner.ry(angle, 0)
        inner.cx(0, 1)
        circuit.append(inner.to_gate().control(1, ctrl_state=0, annotated=annotated), range(3))
        return circuit

    out = compiled(controlled(Parameter("t")).assign_parameters([value]), line(3), any_input=True)
    out = out.assign_parameters([0.45] * out.num_parameters)
    assert Operator.from_circuit(out) == Operator(controlled(0.9))
    assert out.count_ops()["cz"] <= 4


def test_operations_that_have_no_plain_definition():
    circuit = QuantumCircuit(4)
    circuit.append(MCMTGate(RYGate(0.3), 2, 2, ctrl_state=1), range(4))
    circuit.append(Clifford(random_clifford(2, seed=1)), [3, 0])
    circuit.append(XGate().power(0.25, annotated=True).control(2), [2, 0, 1])
    assert Operator.from_circuit(compiled(circuit, line(4), any_input=True)).equiv(circuit)


def test_a_wide_circuit_keeps_its_global_phase():
    """Aer's matrix product states give the amplitude of |0...0>."""
    from qiskit_aer import AerSimulator

    circuit = QuantumCircuit(24, global_phase=0.3)
    circuit.h(0)
    circuit.cx(0, range(1, 24))
    circuit.t(range(5))
    out = compiled(circuit, line(24), protocol="unitary")
    amplitudes = []
    for each in (circuit, out):
        each.save_amplitudes([0])
        result = AerSimulator(method="matrix_product_state").run(each).result()
        amplitudes.append(result.data()["amplitudes"][0])
    assert amplitudes[1] == pytest.approx(amplitudes[0])


def test_boxes_keep_their_contents_and_all_that_they_say():
    first, second, circuit = Mark(), Mark(), QuantumCircuit(5)
    circuit.ry(1, range(4))
    with circuit.box([first], label="outer", duration=800):
        circuit.noop(4)
        with circuit.box([second]):
            circuit.cx(0, 1)
    circuit.cx(2, 3)
    (outer,) = named(compiled(circuit, layout=range(5)), "box")
    (inner,) = outer.operation.body.data
    assert (outer.label, outer.operation.duration, len(outer.qubits)) == ("outer", 800, 3)
    assert (outer.operation.annotations, inner.operation.annotations) == ([first], [second])
    assert inner.operation.body.count_ops()["cz"] == 1


def test_stretches_stay_the_users_own():
    circuit = QuantumCircuit(1)
    gap = circuit.add_stretch("gap")
    circuit.x(0)
    circuit.delay(expr.sub(expr.div(gap, 2.0), Duration.dt(16)), 0)
    out = compiled(circuit)
    wanted = expr.sub(expr.mul(gap, 0.5), Duration.dt(16))
    assert [each.operation.duration for each in named(out, "delay")] == [wanted]


def test_a_targets_own_instructions_come_out_as_they_went_in():
    backend, angle, circuit = line(), Parameter("t"), QuantumCircuit(3, 1)
    anywhere = {(q,): InstructionProperties(5e-8, 1e-3) for q in range(5)}
    backend.target.add_instruction(Gate("wiggle", 1, [Parameter("a")]), anywhere)
    backend.target.add_instruction(MeasureReset(), anywhere)
    backend.target.add_instruction(Gate("shake", 2, []), dict.fromkeys(backend.target["cz"]))
    circuit.append(Gate("wiggle", 1, [2 * angle], label="mine"), [0])
    circuit.cx(0, 1)
    circuit.append(Gate("shake", 2, []), [0, 2])
    circuit.append(MeasureReset(), [2], [0])
    out = compiled(circuit, backend, layout=[0, 1, 4]).assign_parameters([0.2])
    (wiggle,), (shake,), (reading,) = (named(out, n) for n in ("wiggle", "shake", "measure_reset"))
    assert (wiggle.params, wiggle.label, reading.clbits) == ([0.4], "mine", tuple(circuit.clbits))
    assert backend.target.instruction_supported("shake", tuple(map(out.qubits.index, shake.qubits)))
    assert out.count_ops()["cz"] >= 1, "wiggle may have flipped the control"


def test_counts_have_no_bits_for_variables():
    circuit = QuantumCircuit(2, 1)
    circuit.h(0)
    circuit.measure(0, 0)
    before = circuit.add_var("before", circuit.clbits[0])
    circuit.measure(1, 0)
    circuit.store(circuit.clbits[0], expr.bit_xor(before, circuit.clbits[0]))
    assert set(qfan.simulate(circuit, shots=100)) == {"0", "1"}
    result = qfan.compile(circuit, line(), effort=1)
    assert set(result.postselect(qfan.simulate(result, shots=100))) == {"0", "1"}


def while_loop(circuit):
    with circuit.while_loop((0, False)):
        circuit.measure(0, 0)


def run_time_input(circuit):
    with circuit.if_test(circuit.add_input("switched_on", types.Bool())):
        circuit.x(0)


def long_loop(circuit):
    with circuit.for_loop(range(10**9)):
        circuit.x(0)


@pytest.mark.parametrize(
    "add, name",
    [
        (while_loop, "while_loop"),
        (run_time_input, "switched_on"),
        (long_loop, "for_loop"),
        (lambda circuit: circuit.add_var("gain", 0.5), "Float"),
        (lambda circuit: circuit.append(Gate("mystery", 1, []), [0]), "mystery"),
        (lambda circuit: circuit.append(Instruction("measure_x", 1, 1, []), [0], [0]), "measure_x"),
        (lambda circuit: circuit.rx(float("nan"), 0), "nan"),
        (
            lambda c: c.append(AnnotatedOperation(RYGate(Parameter("t")), PowerModifier(0.5)), [0]),
            "ry",
        ),
    ],
)
def test_the_rest_is_refused_by_its_own_name(add, name):
    circuit = QuantumCircuit(1, 1, name="mine")
    add(circuit)
    with pytest.raises(qfan.InputError, match=f"^mine: .*{name}"):
        compiled(circuit)
