"""qfan.verify on circuits that carry a layout."""

import pytest
import qfan
from qiskit import QuantumCircuit, qasm3, transpile
from qiskit.circuit import Parameter
from qiskit.circuit.random import random_circuit
from qiskit.transpiler import CouplingMap

LINE = {"coupling_map": CouplingMap.from_line(7), "basis_gates": ["cz", "rz", "sx", "x"]}


def with_a_further_gate(circuit):
    changed = circuit.copy()
    changed.ry(0.4, 1)
    return changed


@pytest.mark.parametrize("seed", range(3))
def test_each_compilers_layout_is_honoured_on_either_side(seed):
    circuit = random_circuit(4, 5, max_operands=2, seed=seed)
    circuit.cx(0, [1, 2, 3])
    ours = qfan.compile(circuit, "line:7", any_input=True, effort=1).circuit
    theirs, again = (
        transpile(
            circuit, initial_layout=layout, qubits_initially_zero=False, seed_transpiler=1, **LINE
        )
        for layout in ([5, 3, 6, 4], [1, 0, 2, 3])
    )
    wrong = with_a_further_gate(circuit)
    for out in ours, theirs:
        assert qfan.verify(circuit, out) is qfan.verify(out, circuit) is True
        assert qfan.verify(wrong, out) is qfan.verify(out, wrong) is False
    assert qfan.verify(qasm3.dumps(circuit), theirs) is True
    assert qfan.verify(theirs, again) is qfan.verify(ours, theirs) is True
    assert qfan.verify(theirs, transpile(wrong, seed_transpiler=1, **LINE)) is False


def test_a_compilation_is_held_to_what_it_was_compiled_for(ghz):
    circuit = ghz(4, measured=False)
    result = qfan.compile(circuit, "line:7", effort=1)
    assert qfan.verify(circuit, result) is True
    assert qfan.verify(qfan.build("ghz", qubits=4), result) is True
    assert qfan.verify(circuit, result, any_input=True) is False
    assert qfan.verify(with_a_further_gate(circuit), result) is False
    with pytest.warns(UserWarning, match="any_input=False"):
        assert qfan.verify(circuit, result.circuit) is False


def test_the_compilers_proof_does_not_cover_a_circuit_that_was_changed(ghz):
    circuit = ghz(3, measured=False)
    result = qfan.compile(circuit, "line:4", effort=1)
    result.circuit.x(result.circuit.layout.final_index_layout()[0])
    assert qfan.verify(circuit, result) is False


def test_feed_forward_and_its_bits_are_understood(ghz):
    result = qfan.compile(ghz(2), "line:7", layout=[0, 6], protocol="measured")
    assert "if_else" in result.circuit.count_ops()
    assert qfan.verify(ghz(2), result.circuit, any_input=False) is True


def test_functions_of_one_parameter_give_no_false_counterexample():
    t = Parameter("t")
    twice, double = QuantumCircuit(1), QuantumCircuit(1)
    twice.rx(t.sin(), [0, 0])
    double.rx(2 * t.sin(), 0)
    assert qfan.verify(twice, double) is not False
