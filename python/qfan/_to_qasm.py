"""Qiskit circuits as OpenQASM that loses nothing: no phase, no parameter and no name."""

from collections.abc import Iterator, Sequence
from typing import Any

from qiskit.circuit import (
    BoxOp,
    ClassicalRegister,
    Clbit,
    ControlledGate,
    ForLoopOp,
    IfElseOp,
    ParameterExpression,
    QuantumCircuit,
)
from qiskit.circuit.classical import expr
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.transpiler.passes import HighLevelSynthesis

from qfan._jvm import InputError

_KNOWN = "x y z h s sdg t tdg sx sxdg rx ry rz p u r id swap iswap ecr rxx ryy rzz rzx cx cz cu"
_BUILT_IN = {name: get_standard_gate_name_mapping()[name].base_class for name in _KNOWN.split()}
_OPERATORS = {
    "BIT_AND": "&",
    "BIT_OR": "|",
    "BIT_XOR": "^",
    "LOGIC_AND": "&&",
    "LOGIC_OR": "||",
    "EQUAL": "==",
    "NOT_EQUAL": "!=",
    "LESS": "<",
    "LESS_EQUAL": "<=",
    "GREATER": ">",
    "GREATER_EQUAL": ">=",
    "BIT_NOT": "~",
    "LOGIC_NOT": "!",
}


class Exporter:
    """Writes circuits with one register ``q`` and one ``c``, in Qiskit's order of bits.

    Each distinct parameter expression becomes an input, so it may be any function.
    """

    def __init__(self) -> None:
        self.inputs: dict[ParameterExpression, str] = {}
        self._definitions: list[str] = []
        self._name = ""

    def text(self, circuit: QuantumCircuit) -> str:
        self._name, self._definitions = circuit.name, []
        qubits = [f"q[{i}]" for i in range(circuit.num_qubits)]
        body = list(self._body(circuit, qubits, range(circuit.num_clbits)))
        head = ["OPENQASM 3;", *(f"input float {name};" for name in self.inputs.values())]
        head += [f"qubit[{circuit.num_qubits}] q;"] if qubits else []
        head += [f"bit[{circuit.num_clbits}] c;"] if circuit.clbits else []
        return "\n".join([*head, *self._definitions, *body])

    def _body(
        self, circuit: QuantumCircuit, qubits: Sequence[str], bits: Sequence[int]
    ) -> Iterator[str]:
        wire_of = dict(zip(circuit.qubits, qubits, strict=True))
        bit_of = dict(zip(circuit.clbits, bits, strict=True))
        if circuit.global_phase != 0:
            yield f"gphase({self._angle(circuit.global_phase)});"
        for instruction in circuit.data:
            wires = [wire_of[qubit] for qubit in instruction.qubits]
            written = [bit_of[bit] for bit in instruction.clbits]
            operation = instruction.operation
            if isinstance(operation, IfElseOp):
                blocks = [" ".join(self._body(each, wires, written)) for each in operation.blocks]
                branches = " else ".join(f"{{ {block} }}" for block in blocks)
                yield f"if ({self._test(operation.condition, bit_of)}) {branches}"
            else:
                yield from self._operation(operation, wires, written)

    def _operation(self, operation: Any, wires: list[str], bits: list[int]) -> Iterator[str]:
        name, operands = operation.name, ", ".join(wires)
        if name in _BUILT_IN and isinstance(operation, _BUILT_IN[name]):
            angles = ", ".join(self._angle(angle) for angle in operation.params)
            yield f"{name}({angles}) {operands};" if angles else f"{name} {operands};"
        elif name == "measure":
            yield f"c[{bits[0]}] = measure {operands};"
        elif name in ("reset", "barrier"):
            yield f"{name} {operands};"
        elif name == "delay":
            yield f"delay[{operation.duration}{operation.unit}] {operands};"
        elif isinstance(operation, ControlledGate) and self._is_plain(operation):
            yield self._controlled(operation, wires)
        elif isinstance(operation, BoxOp):
            yield from self._body(operation.body, wires, bits)
        elif isinstance(operation, ForLoopOp):
            values, counter, body = operation.params
            for value in values:
                bound = body.assign_parameters({counter: value}, strict=False) if counter else body
                yield from self._body(bound, wires, bits)
        else:
            yield from self._body(self._definition(operation), wires, bits)

    @staticmethod
    def _is_plain(gate: ControlledGate) -> bool:
        """Some controlled gates have ancillas, or a phase that their base gate lacks."""
        base = gate.base_gate
        fits = gate.num_ctrl_qubits + base.num_qubits == gate.num_qubits
        return bool(fits and len(gate.params) == len(base.params) and gate.name[:3] != "cu_")

    def _controlled(self, gate: ControlledGate, wires: list[str]) -> str:
        """Keeps the base gate whole, so that qfan sees which parts of it need no control."""
        own = [f"a{i}" for i in range(gate.base_gate.num_qubits)]
        body = " ".join(self._operation(gate.base_gate, own, []))
        angles = f"({', '.join(self.inputs.values())})" if "in_" in body else ""
        name = f"g{len(self._definitions)}{angles}"
        self._definitions.append(f"gate {name} {', '.join(own)} {{ {body} }}")
        states = (gate.ctrl_state >> i & 1 for i in range(gate.num_ctrl_qubits))
        modifiers = "".join("ctrl @ " if state else "negctrl @ " for state in states)
        return f"{modifiers}{name} {', '.join(wires)};"

    def _definition(self, operation: Any) -> QuantumCircuit:
        if getattr(operation, "definition", None) is not None:
            return operation.definition
        # Permutations, Cliffords and annotated gates have a synthesis in place of a definition.
        alone = QuantumCircuit(operation.num_qubits, operation.num_clbits)
        alone.append(operation, alone.qubits, alone.clbits)
        spelt = HighLevelSynthesis(qubits_initially_zero=False)(alone)
        if operation.name in spelt.count_ops():
            problem = f"{operation.name} is not supported, and has no definition"
            raise InputError(self._name, problem, "spell it with gates, measurements and if_test")
        return spelt

    def _angle(self, angle: Any) -> str:
        if isinstance(angle, ParameterExpression) and angle.parameters:
            return self.inputs.setdefault(angle, f"in_{len(self.inputs)}")
        return repr(float(angle))

    def _test(self, node: Any, bit_of: dict[Clbit, int]) -> str:
        if isinstance(node, tuple):
            return f"{self._test(node[0], bit_of)} == {int(node[1])}"
        if isinstance(node, Clbit):
            return f"c[{bit_of[node]}]"
        if isinstance(node, ClassicalRegister):
            return f"c[{{{', '.join(str(bit_of[bit]) for bit in node)}}}]"
        if isinstance(node, expr.Var) and not node.standalone:
            return self._test(node.var, bit_of)
        if isinstance(node, expr.Value):
            return str(int(node.value))
        if isinstance(node, expr.Cast):
            return self._test(node.operand, bit_of)
        if isinstance(node, expr.Index) and isinstance(node.index, expr.Value):
            return self._test(node.target.var[node.index.value], bit_of)
        if isinstance(node, expr.Unary) and node.op.name in _OPERATORS:
            return f"{_OPERATORS[node.op.name]}({self._test(node.operand, bit_of)})"
        if isinstance(node, expr.Binary) and node.op.name in _OPERATORS:
            left, right = self._test(node.left, bit_of), self._test(node.right, bit_of)
            return f"({left}) {_OPERATORS[node.op.name]} ({right})"
        raise InputError(self._name, f"the condition {node} is not supported", "test bits only")
