"""Qiskit's symbolic values as circuit JSON: angles and durations that are linear in named terms."""

from dataclasses import dataclass, field
from typing import Any, TypeAlias, TypeVar

from qiskit.circuit import Instruction, Parameter, ParameterExpression
from qiskit.circuit.classical import expr, types

Json: TypeAlias = dict[str, Any]
_Kept = TypeVar("_Kept")

#: A box's label travels as an annotation in this namespace.
LABEL = "qiskit.label"

_NANOSECONDS = {"s": 1e9, "ms": 1e6, "us": 1e3, "ns": 1.0, "ps": 1e-3}


class UnsupportedError(Exception):
    """Something in a circuit that qfan cannot keep. Its arguments are a problem and a remedy."""


@dataclass
class Symbols:
    """The Qiskit objects for which circuit JSON has only names.

    Circuits that share one ``Symbols`` get the same names for the same things.
    """

    #: Each is a ``Parameter``, or an expression that is not linear in its parameters.
    inputs: dict[str, ParameterExpression] = field(default_factory=dict)
    stretches: dict[str, expr.Stretch] = field(default_factory=dict)
    annotations: dict[str, Any] = field(default_factory=dict)
    instructions: dict[str, Instruction] = field(default_factory=dict)

    @property
    def independent(self) -> bool:
        """Whether the inputs can take any values, which ``t`` and ``sin(t)`` cannot."""
        return all(each.is_symbol() for each in self.inputs.values())

    def angle(self, value: Any) -> Json:
        if type(value) is float:
            return {"constant": _finite(value)}
        if isinstance(value, Parameter):
            self.inputs.setdefault(value.name, value)
            return {"constant": 0, "terms": {value.name: 1}}
        if not isinstance(value, ParameterExpression) or not value.parameters:
            return {"constant": _real(value)}
        try:
            parameters = sorted(value.parameters, key=str)
            factors = [_real(value.gradient(each)) for each in parameters]
            constant = _real(value.bind(dict.fromkeys(parameters, 0)))
        except (UnsupportedError, ArithmeticError, RuntimeError):
            return {"constant": 0, "terms": {name_in(self.inputs, str(value), value): 1}}
        for each in parameters:
            self.inputs.setdefault(each.name, each)
        names = (each.name for each in parameters)
        return {"constant": constant, "terms": dict(zip(names, factors, strict=True))}

    def duration(self, length: Any, unit: str) -> Json:
        if not isinstance(length, expr.Expr):
            scale, linear = _NANOSECONDS.get(unit, 1), self.angle(length)
            terms = {name: scale * factor for name, factor in linear.get("terms", {}).items()}
            unit = "dt" if unit == "dt" else "ns"
            return {"length": scale * linear["constant"], "unit": unit, "terms": terms}
        parts = _linear_duration(length)
        ticks, nanoseconds = parts.pop("dt", 0), parts.pop("ns", 0)
        if ticks and nanoseconds:
            raise UnsupportedError(f"the duration {length} mixes dt with seconds", "use one unit")
        terms = {self._stretch(each): factor for each, factor in parts.items()}
        return {"length": ticks or nanoseconds, "unit": "dt" if ticks else "ns", "terms": terms}

    def annotation(self, annotation: Any) -> str:
        text = f"{annotation.namespace or 'qiskit'} {type(annotation).__name__}"
        return name_in(self.annotations, text, annotation)

    def _stretch(self, stretch: expr.Stretch) -> str:
        wanted = stretch.name
        while wanted in self.inputs:
            wanted += "_"
        return name_in(self.stretches, wanted, stretch)


def name_in(table: dict[str, _Kept], wanted: str, kept: _Kept) -> str:
    """Enters an object under the wanted name, or with a number if another has that."""
    name, number = wanted, 1
    while table.setdefault(name, kept) is not kept and table[name] != kept:
        number += 1
        name = f"{wanted}_{number}"
    return name


def _real(value: Any) -> float:
    try:
        number = complex(value)
    except (TypeError, ValueError):
        raise UnsupportedError(f"{value} is not a number", "give a real number") from None
    if abs(number.imag) > 1e-12:
        raise UnsupportedError(f"the value {value} is complex", "give a real number")
    return _finite(number.real)


def _finite(number: float) -> float:
    if number - number:
        raise UnsupportedError(f"an angle or a duration is {number}", "give a finite number")
    return number


def _linear_duration(node: expr.Expr) -> dict[Any, float]:
    """Returns the factor of each stretch and of the units ``dt`` and ``ns``; a number is ``""``."""
    if isinstance(node, expr.Stretch):
        return {node: 1}
    if isinstance(node, expr.Value) and node.type == types.Duration():
        unit, amount = node.value.unit(), node.value.value()
        return {"dt": amount} if unit == "dt" else {"ns": amount * _NANOSECONDS[unit]}
    if isinstance(node, expr.Value):
        return {"": float(node.value)}
    if isinstance(node, expr.Cast) and node.type == types.Float():
        return _linear_duration(node.operand)
    if isinstance(node, expr.Unary) and node.op.name == "NEGATE":
        return _scaled(_linear_duration(node.operand), -1)
    if isinstance(node, expr.Binary) and node.type.kind is not types.Uint:
        left, right = _linear_duration(node.left), _linear_duration(node.right)
        if node.op.name in ("ADD", "SUB"):
            sign = 1 if node.op.name == "ADD" else -1
            return {key: left.get(key, 0) + sign * right.get(key, 0) for key in left | right}
        if node.op.name == "MUL":
            return _scaled(left, right[""]) if "" in right else _scaled(right, left[""])
        if node.op.name == "DIV" and right.get(""):
            return _scaled(left, 1 / right[""])
    raise UnsupportedError(
        f"the duration {node} is not supported", "use sums and multiples of durations and stretches"
    )


def _scaled(parts: dict[Any, float], factor: float) -> dict[Any, float]:
    return {key: factor * amount for key, amount in parts.items()}
