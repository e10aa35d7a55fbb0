"""Qiskit circuits as circuit JSON.

Each instruction is mapped one to one, expanded through its definition, or refused by its name.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any

from qiskit.circuit import (
    CASE_DEFAULT,
    AnnotatedOperation,
    Barrier,
    Bit,
    BoxOp,
    BreakLoopOp,
    CircuitInstruction,
    Clbit,
    ContinueLoopOp,
    ControlFlowOp,
    ControlledGate,
    ControlModifier,
    Delay,
    ForLoopOp,
    Gate,
    IfElseOp,
    Instruction,
    InverseModifier,
    Measure,
    Parameter,
    ParameterExpression,
    PowerModifier,
    QuantumCircuit,
    Register,
    Reset,
    Store,
    SwitchCaseOp,
)
from qiskit.circuit.library import UnitaryGate
from qiskit.quantum_info import Operator
from qiskit.transpiler import Target

from qfan._classical import Classical, apply, constant, store, when, width_of
from qfan._definitions import STANDARD, alone, base_of, definition_of
from qfan._errors import InputError
from qfan._symbols import LABEL, Json, Symbols, UnsupportedError, name_in

_OWN = "x y z h s sdg t tdg sx sxdg rx ry rz p u swap ecr rxx ryy rzz".split()  # noqa: SIM905

#: The standard gates that are one of qfan's, under some number of controls.
_GATES = {"c" * controls + name: (name, controls) for name in _OWN for controls in (0, 1, 2)}
_GATES |= {"u1": ("p", 0), "u3": ("u", 0), "global_phase": ("gphase", 0)}
del _GATES["cu"]  # It has a fourth angle.

_UNITARY = {*_OWN, "gphase", "controlled", "inverse"}

_MOST_OPERATIONS = 10_000_000

#: A power of a gate on up to so many qubits may be taken of its matrix.
_WIDEST_MATRIX = 10


def from_qiskit(
    circuit: QuantumCircuit, symbols: Symbols | None = None, target: Target | None = None
) -> Json:
    """Returns a circuit as JSON, and notes in ``symbols`` what the names in it stand for.

    Instructions that are the target's own are kept as they are.
    """
    symbols = Symbols() if symbols is None else symbols
    translator = _Translator(symbols, Classical(circuit), target)
    for parameter in circuit.parameters:
        symbols.inputs.setdefault(parameter.name, parameter)
    try:
        operations = translator.circuit(
            circuit, range(circuit.num_qubits), range(circuit.num_clbits)
        )
    except UnsupportedError as error:
        raise InputError(circuit.name, *error.args) from None
    taken = {register.name for register in [*circuit.qregs, *circuit.cregs]}
    return {
        "format_version": 2,
        "qubits": circuit.num_qubits,
        "qubit_registers": _runs(circuit.qubits, circuit.qregs, "q", taken),
        "bit_registers": _runs(circuit.clbits, circuit.cregs, "c", taken),
        "variable_bits": translator.classical.variable_bits,
        "inputs": list(symbols.inputs),
        "operations": operations,
    }


def _runs(
    bits: Sequence[Bit], registers: Sequence[Register], stem: str, taken: set[str]
) -> dict[str, int]:
    """Cuts bits into named runs. In Qiskit a bit may be in no register, or in several."""
    bits, sizes, loose, at = list(bits), {}, "", 0
    starting: dict[Bit, list[Register]] = {}
    for register in filter(len, registers):
        starting.setdefault(register[0], []).append(register)
    while at < len(bits):
        fitting = [r for r in starting.get(bits[at], ()) if list(r) == bits[at : at + len(r)]]
        if fitting:
            longest = max(fitting, key=len)
            sizes[longest.name], loose = len(longest), ""
            at += len(longest)
            continue
        if not loose:
            loose = stem
            while loose in taken or loose in sizes:
                loose += "_"
        sizes[loose] = sizes.get(loose, 0) + 1
        at += 1
    return sizes


@dataclass
class _Loop:
    """The variables of a loop that may be left early."""

    broken: list[int]
    skipping: list[int]
    exits: int = 0


class _Translator:
    def __init__(self, symbols: Symbols, classical: Classical, target: Target | None) -> None:
        self.classical = classical
        self._symbols = symbols
        self._target = target
        self._loops: list[_Loop] = []
        self._modified = 0

    def circuit(
        self, circuit: QuantumCircuit, qubits: Sequence[int], bits: Sequence[int]
    ) -> list[Json]:
        """Translates a circuit, a block or a definition whose wires are the given ones."""
        wire_of = dict(zip(circuit.qubits, qubits, strict=True))
        bit_of = dict(zip(circuit.clbits, bits, strict=True))
        operations: list[Json] = []
        if circuit.global_phase != 0:
            operations.append(self._gate("gphase", [], [circuit.global_phase]))
        rest, exits = operations, self._exits()
        for instruction in circuit.data:
            if self._loops and self._exits() != exits:
                exits = self._exits()
                operations.append(when({"bits": self._loops[-1].skipping, "value": 0}, rest := []))
            wires = [wire_of[qubit] for qubit in instruction.qubits]
            if instruction.is_standard_gate() and instruction.name in _GATES:
                name, controls = _GATES[instruction.name]
                rest.append(self._gate(name, wires, instruction.params, controls))
            else:
                rest.extend(self._instruction(instruction, wires, bit_of))
        return operations

    def _instruction(
        self, instruction: CircuitInstruction, wires: list[int], bit_of: Mapping[Clbit, int]
    ) -> list[Json]:
        operation, bits = instruction.operation, [bit_of[bit] for bit in instruction.clbits]
        if isinstance(operation, ControlFlowOp):
            return self._control_flow(operation, wires, bits, bit_of)
        if isinstance(operation, BreakLoopOp | ContinueLoopOp) and self._loops:
            loop = self._loops[-1]
            loop.exits += 1
            flags = [loop.skipping, *([loop.broken] if isinstance(operation, BreakLoopOp) else [])]
            return [store(flag, constant(1)) for flag in flags]
        if isinstance(operation, Store):
            value = self.classical.value(operation.rvalue, bit_of)
            return self.classical.stores(operation.lvalue, value, bit_of)
        if isinstance(operation, Barrier):
            return [{"name": "barrier", "qubits": wires}]
        if isinstance(operation, Delay):
            length = self._symbols.duration(operation.duration, operation.unit)
            return [{"name": "delay", "qubits": wires} | length]
        if isinstance(operation, Measure) or _is_variant(operation, "measure"):
            return [self._named(operation, {"name": "measure", "qubits": wires, "bit": bits[0]})]
        if isinstance(operation, Reset) or _is_variant(operation, "reset"):
            return [self._named(operation, {"name": "reset", "qubits": wires})]
        if self._is_the_targets_own(operation):
            return [self._opaque(operation, wires, bits)]
        return self._expanded(operation, wires, bits)

    def _expanded(self, operation: Any, wires: list[int], bits: list[int]) -> list[Json]:
        if isinstance(operation, AnnotatedOperation):
            return self._annotated(operation.base_op, operation.modifiers, wires)
        if isinstance(operation, ControlledGate) and (base := base_of(operation)) is not None:
            count = operation.num_ctrl_qubits
            gates = self._gates(base, wires[count:])
            return self._controlled(gates, wires[:count], operation.ctrl_state)
        if _is_runtime_class(operation, "MeasureReset"):
            measure = {"name": "measure", "qubits": wires, "bit": bits[0]}
            return [measure, {"name": "reset", "qubits": wires}]
        if getattr(operation, "base_class", None) is STANDARD["rzx"].base_class:
            turn = self._gate("h", wires[1:])
            return [turn, self._gate("rzz", wires, operation.params), turn]
        # A definition may leave out ancillas that it has no use for.
        body = definition_of(operation)
        return self.circuit(body, wires[: body.num_qubits], bits[: body.num_clbits])

    def _gate(
        self, name: str, wires: list[int], angles: Sequence[Any] = (), controls: int = 0
    ) -> Json:
        gate: Json = {"name": name, "qubits": wires}
        if controls:
            gate["controls"] = controls
        if angles:
            gate["angles"] = [self._symbols.angle(angle) for angle in angles]
        return gate

    def _gates(self, circuit: QuantumCircuit, wires: list[int]) -> list[Json]:
        """Translates what is to be controlled, inverted or raised to a power."""
        self._modified += 1
        operations = [] if circuit.clbits else self.circuit(circuit, wires, [])
        self._modified -= 1
        gates = [each for each in operations if each["name"] != "barrier"]
        if circuit.clbits or not all(each["name"] in _UNITARY for each in gates):
            raise UnsupportedError(
                f"{', '.join(circuit.count_ops())} is controlled or inverted, but is not unitary",
                "modify only gates",
            )
        return gates

    def _controlled(self, gates: list[Json], controls: list[int], state: int) -> list[Json]:
        flips = [self._gate("x", [wire]) for i, wire in enumerate(controls) if not state >> i & 1]
        return [*flips, {"name": "controlled", "qubits": controls, "gates": gates}, *flips]

    def _annotated(self, base: Any, modifiers: Sequence[Any], wires: list[int]) -> list[Json]:
        if isinstance(base, AnnotatedOperation):
            return self._annotated(base.base_op, [*base.modifiers, *modifiers], wires)
        if not modifiers:
            return self._gates(alone(base), wires)
        *inner, last = modifiers
        if isinstance(last, ControlModifier):
            gates = self._annotated(base, inner, wires[last.num_ctrl_qubits :])
            return self._controlled(gates, wires[: last.num_ctrl_qubits], last.ctrl_state)
        if isinstance(last, InverseModifier):
            return [{"name": "inverse", "gates": self._annotated(base, inner, wires)}]
        if not isinstance(last, PowerModifier) or not isinstance(last.power, Real):
            raise UnsupportedError(f"{last} on {base.name} is not supported", "use a real power")
        return self._power(base, inner, float(last.power), wires)

    def _power(self, base: Any, inner: Sequence[Any], power: float, wires: list[int]) -> list[Json]:
        body = alone(base)
        has_matrix = not body.num_parameters and len(wires) <= _WIDEST_MATRIX
        if power.is_integer() and not (has_matrix and len(wires) <= 2 and abs(power) > 4):
            gates = self._annotated(base, inner, wires)
            _check_size(abs(power) * len(gates), f"{base.name} to the power {power:g}")
            return ([{"name": "inverse", "gates": gates}] if power < 0 else gates) * int(abs(power))
        if not has_matrix:
            raise UnsupportedError(
                f"{base.name} to the power {power:g} needs its matrix",
                f"bind its parameters first, and keep it to {_WIDEST_MATRIX} qubits",
            )
        whole = AnnotatedOperation(UnitaryGate(Operator(body)), [*inner, PowerModifier(power)])
        return self._gates(alone(UnitaryGate(whole.to_matrix())), wires)

    def _control_flow(
        self, operation: Any, wires: list[int], bits: list[int], bit_of: Mapping[Clbit, int]
    ) -> list[Json]:
        if isinstance(operation, IfElseOp):
            blocks = (self.circuit(block, wires, bits) for block in operation.blocks)
            return [when(self.classical.value(operation.condition, bit_of), *blocks)]
        if isinstance(operation, SwitchCaseOp):
            return list(self._switch(operation, wires, bits, bit_of))
        if isinstance(operation, ForLoopOp):
            return self._unrolled(operation, wires, bits)
        if isinstance(operation, BoxOp):
            return [self._box(operation, wires, bits)]
        raise UnsupportedError(
            f"{operation.name} is not supported, since it may never end",
            "bound it: use a for_loop with an if_test and break_loop",
        )

    def _switch(
        self, switch: SwitchCaseOp, wires: list[int], bits: list[int], bit_of: Mapping[Clbit, int]
    ) -> Iterator[Json]:
        """Gives one ``if`` after another, which IBM runs, on a copy that no case can change."""
        chosen = self.classical.new_variable(width_of(switch.target))
        yield store(chosen, self.classical.value(switch.target, bit_of))
        earlier: list[Json] = []
        for values, block in switch.cases_specifier():
            if any(value is CASE_DEFAULT for value in values):
                test = apply("not", apply("or", constant(0), *earlier)) if earlier else constant(1)
                yield when(test, self.circuit(block, wires, bits))
                continue
            tests = [{"bits": chosen, "value": int(value)} for value in values]
            earlier += tests
            yield when(apply("or", constant(0), *tests), self.circuit(block, wires, bits))
        yield store(chosen, constant(0))

    def _unrolled(self, operation: ForLoopOp, wires: list[int], bits: list[int]) -> list[Json]:
        values, counter, body = operation.params
        _check_size(len(values) * max(1, len(body.data)), operation.name)
        loop = _Loop(self.classical.new_variable(1), self.classical.new_variable(1))
        self._loops.append(loop)
        operations: list[Json] = []
        for value in values:
            if isinstance(counter, Parameter):
                turn = self.circuit(
                    body.assign_parameters({counter: value}, strict=False), wires, bits
                )
            else:
                turn = (
                    [] if counter is None else self.classical.stores(counter, constant(value), {})
                )
                turn += self.circuit(body, wires, bits)
            if loop.exits:
                turn.append(store(loop.skipping, constant(0)))
                turn = [when({"bits": loop.broken, "value": 0}, turn)]
            _check_size(len(values) * len(turn), operation.name)
            operations += turn
        self._loops.pop()
        return [*operations, store(loop.broken, constant(0))]

    def _exits(self) -> int:
        return self._loops[-1].exits if self._loops else 0

    def _box(self, box: BoxOp, wires: list[int], bits: list[int]) -> Json:
        notes = [self._symbols.annotation(each) for each in getattr(box, "annotations", ())]
        notes += [f"{LABEL} {box.label}"] if box.label else []
        length = {} if box.duration is None else self._symbols.duration(box.duration, box.unit)
        body = self.circuit(box.body, wires, bits)
        return {"name": "box", "qubits": wires, "annotations": notes, "body": body} | length

    def _named(self, operation: Instruction, plain: Json) -> Json:
        if operation.name == plain["name"]:
            return plain
        self._symbols.instructions.setdefault(operation.name, operation)
        return plain | {"instruction": operation.name}

    def _is_the_targets_own(self, operation: Any) -> bool:
        """What is in Qiskit's library qfan can spell, and so simplify, also if a target has it."""
        if self._target is None or self._modified or operation.name not in self._target:
            return False
        listed = self._target.operation_from_name(operation.name)
        kind = getattr(operation, "base_class", type(operation))
        return (
            operation.name not in STANDARD
            and (kind in (Gate, Instruction) or not kind.__module__.startswith("qiskit."))
            and (listed is kind or getattr(listed, "num_qubits", None) == operation.num_qubits)
        )

    def _opaque(self, operation: Instruction, wires: list[int], bits: list[int]) -> Json:
        kept, angles = operation.to_mutable(), []
        if all(isinstance(each, Real | ParameterExpression) for each in operation.params):
            angles = [self._symbols.angle(each) for each in operation.params]
            kept.params = [0] * len(angles)
        name = name_in(self._symbols.instructions, operation.name, kept)
        fields = {"instruction": name, "qubits": wires, "bits": bits, "angles": angles}
        return {"name": "opaque"} | fields


def _is_variant(operation: Any, plain: str) -> bool:
    """Returns whether an operation is a device's other way to measure or to reset."""
    return (
        re.fullmatch(rf"{plain}_\d+", operation.name) is not None
        and (operation.num_qubits, operation.num_clbits) == (1, plain == "measure")
        and operation.definition is None
    )


def _is_runtime_class(operation: Any, name: str) -> bool:
    """qfan does not depend on ``qiskit-ibm-runtime``, so it knows its classes by name."""
    kind = type(operation)
    return kind.__name__ == name and kind.__module__.startswith("qiskit_ibm_runtime")


def _check_size(operations: float, what: str) -> None:
    if operations > _MOST_OPERATIONS:
        raise UnsupportedError(
            f"{what} expands to more than {_MOST_OPERATIONS} operations", "shorten it"
        )
