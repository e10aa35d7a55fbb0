"""Qiskit's classical expressions and variables as circuit JSON."""

from collections.abc import Mapping
from typing import Any

from qiskit.circuit import ClassicalRegister, Clbit, QuantumCircuit
from qiskit.circuit.classical import expr, types

from qfan._symbols import Json, UnsupportedError

_OPERATORS = {
    "BIT_AND": "and",
    "BIT_OR": "or",
    "BIT_XOR": "xor",
    "LOGIC_AND": "and",
    "LOGIC_OR": "or",
    "ADD": "add",
    "SUB": "subtract",
    "MUL": "multiply",
    "DIV": "divide",
    "SHIFT_LEFT": "shift_left",
    "SHIFT_RIGHT": "shift_right",
}

#: Each comparison as an operator, whether its operands are exchanged, and whether it is negated.
_COMPARISONS = {
    "EQUAL": ("equal", False, False),
    "NOT_EQUAL": ("equal", False, True),
    "LESS": ("less", False, False),
    "GREATER": ("less", True, False),
    "GREATER_EQUAL": ("less", False, True),
    "LESS_EQUAL": ("less", True, True),
}


def apply(operator: str, *operands: Json) -> Json:
    return {"op": operator, "of": list(operands)}


def constant(value: int) -> Json:
    return {"value": int(value), "width": max(1, int(value).bit_length())}


def store(bits: list[int], value: Json) -> Json:
    return {"name": "store", "bits": bits, "expression": value}


def when(test: Json, then: list[Json], otherwise: list[Json] | None = None) -> Json:
    return {"name": "if", "expression": test, "then": then, "else": otherwise or []}


class Classical:
    """Numbers the bits of a circuit's variables, after its own, and translates expressions."""

    def __init__(self, circuit: QuantumCircuit) -> None:
        self.variable_bits = 0
        self._first = circuit.num_clbits
        self._inputs = set(circuit.iter_input_vars()) | set(circuit.iter_captured_vars())
        self._variables: dict[expr.Var, list[int]] = {}

    def new_variable(self, width: int) -> list[int]:
        start = self._first + self.variable_bits
        self.variable_bits += width
        return list(range(start, start + width))

    def value(self, node: Any, bit_of: Mapping[Clbit, int]) -> Json:
        """Translates an expression, a bit, a register, or a pair of one of those and a value."""
        if isinstance(node, tuple):
            return {"bits": self.bits(node[0], bit_of), "value": int(node[1])}
        if isinstance(node, Clbit | ClassicalRegister | expr.Var):
            return {"bits": self.bits(node, bit_of)}
        if isinstance(node, expr.Value):
            return {"value": int(node.value), "width": width_of(node)}
        if isinstance(node, expr.Cast):
            operand = self.value(node.operand, bit_of)
            if node.type == types.Bool():
                return apply("nonzero", operand)
            return apply("resize", operand) | {"width": width_of(node)}
        if isinstance(node, expr.Index):
            parts = (self.value(part, bit_of) for part in (node.target, node.index))
            return apply("resize", apply("shift_right", *parts)) | {"width": 1}
        if isinstance(node, expr.Unary) and node.op.name in ("BIT_NOT", "LOGIC_NOT"):
            return apply("not", self.value(node.operand, bit_of))
        if isinstance(node, expr.Binary) and node.op.name in _COMPARISONS:
            operator, exchanged, negated = _COMPARISONS[node.op.name]
            sides = (node.right, node.left) if exchanged else (node.left, node.right)
            test = apply(operator, *(self.value(side, bit_of) for side in sides))
            return apply("not", test) if negated else test
        if isinstance(node, expr.Binary) and node.op.name in _OPERATORS:
            return apply(_OPERATORS[node.op.name], *(self.value(o, bit_of) for o in _chain(node)))
        raise _unsupported(node)

    def bits(self, place: Any, bit_of: Mapping[Clbit, int]) -> list[int]:
        """Returns the bits of a bit, a register or a variable."""
        if isinstance(place, expr.Var) and not place.standalone:
            place = place.var
        if isinstance(place, Clbit):
            return [bit_of[place]]
        if isinstance(place, ClassicalRegister):
            return [bit_of[bit] for bit in place]
        if place in self._inputs:
            raise UnsupportedError(
                f"the variable {place.name!r} is an input, whose value comes only at run time",
                "declare it with add_var and a value, or use a Parameter for an angle",
            )
        if place not in self._variables:
            self._variables[place] = self.new_variable(width_of(place))
        return self._variables[place]

    def stores(self, place: expr.Expr, value: Json, bit_of: Mapping[Clbit, int]) -> list[Json]:
        if not isinstance(place, expr.Index):
            return [store(self.bits(place, bit_of), value)]
        bits = self.bits(place.target, bit_of)
        if isinstance(place.index, expr.Value) and place.index.value < len(bits):
            return [store([bits[place.index.value]], value)]
        index, digit = self.new_variable(width_of(place.index)), self.new_variable(1)
        return [
            store(digit, value),
            store(index, self.value(place.index, bit_of)),
            *(
                when({"bits": index, "value": i}, [store([bit], {"bits": digit})])
                for i, bit in enumerate(bits)
            ),
            store(index + digit, constant(0)),
        ]


def width_of(node: Any) -> int:
    node = expr.lift(node)
    if node.type.kind not in (types.Bool, types.Uint):
        raise _unsupported(node)
    return 1 if node.type.kind is types.Bool else int(node.type.width)


def _chain(node: expr.Binary) -> list[expr.Expr]:
    """Returns the operands of ``a ^ b ^ c`` as one list, since long parities nest deeply."""
    operands, head = [], node
    while isinstance(head, expr.Binary) and head.op == node.op:
        operands.append(head.right)
        head = head.left
    return [head, *reversed(operands)]


def _unsupported(node: expr.Expr) -> UnsupportedError:
    what = f"the variable {node.name!r}" if isinstance(node, expr.Var) else "a classical value"
    return UnsupportedError(
        f"{what} has the type {node.type}, which is not supported in a condition or a store",
        "compute with Bool and Uint",
    )
