"""Circuit JSON as Qiskit circuits, built directly: ``qasm3.loads`` is slow and refuses XOR."""

import functools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from qiskit.circuit import (
    CircuitInstruction,
    ClassicalRegister,
    Duration,
    Gate,
    Instruction,
    Parameter,
    QuantumCircuit,
    QuantumRegister,
)
from qiskit.circuit.classical import expr
from qiskit.transpiler import Target

from qfan._definitions import STANDARD
from qfan._errors import InputError
from qfan._symbols import LABEL, Json, Symbols
from qfan._target import as_listed

_SYMMETRIC = {"cz", "rzz", "rxx", "ryy"}
_JOINS = {"and": expr.logic_and, "or": expr.logic_or, "xor": expr.bit_xor}


def to_qiskit(
    tree: Json,
    symbols: Symbols | None = None,
    like: QuantumCircuit | None = None,
    target: Target | None = None,
) -> QuantumCircuit:
    """Builds a circuit, with the name, bits and parameters of the one that it was made from."""
    sizes = tree["qubit_registers"] or {"q": tree["qubits"]}
    taken = {register.name for register in like.cregs} if like is not None else set()
    circuit = QuantumCircuit(
        *(QuantumRegister(size, _free(name, taken)) for name, size in sizes.items())
    )
    if like is not None:
        circuit.name, circuit.metadata = like.name, dict(like.metadata)
        circuit.add_bits(like.clbits)
        circuit.add_register(*like.cregs)
    known, offset = circuit.num_clbits, 0
    for name, size in tree["bit_registers"].items():
        if offset >= known:
            circuit.add_register(ClassicalRegister(size, _free(name, taken)))
        offset += size
    _Builder(circuit, tree, symbols or Symbols(), target).extend(tree["operations"], top=True)
    # A parameter that no longer matters must still be there to be bound.
    for lost in set(like.parameters) - set(circuit.parameters) if like is not None else ():
        circuit.global_phase += 0 * lost
    return circuit


def _free(name: str, taken: set[str]) -> str:
    while name in taken:
        name += "_"
    taken.add(name)
    return name


def _everything_in(operations: Sequence[Json]) -> Iterator[Json]:
    for operation in operations:
        yield operation
        for key in operation.keys() & {"then", "else", "body"}:
            yield from _everything_in(operation[key])


class _Builder:
    def __init__(
        self, circuit: QuantumCircuit, tree: Json, symbols: Symbols, target: Target | None
    ) -> None:
        self._circuit, self._symbols, self._target = circuit, symbols, target
        self._wires = list(circuit.qubits)
        # A standard gate's code and wires give an instruction much sooner than a new Gate does.
        # CircuitInstruction.replace would not do: its result keeps the old angles in `operation`.
        self._made: dict[tuple[Any, ...], tuple[Any, list[Any]]] = {}
        self._registers = {tuple(register): register for register in reversed(circuit.cregs)}
        self._inputs = {name: Parameter(name) for name in tree["inputs"]} | symbols.inputs
        # They are declared first, since one that is declared in a block is the block's.
        timed = _everything_in(tree["operations"]) if tree["format_version"] > 1 else ()
        names = {name for each in timed for name in each.get("terms", ())} - self._inputs.keys()
        self._stretches = {name: self._declared(name) for name in sorted(names)}

    def extend(self, operations: Sequence[Json], top: bool = False) -> None:
        for operation in operations:
            if "controls" in operation:
                self._gate(operation, top)
            else:
                self._other(operation, [self._wires[q] for q in operation["qubits"]])

    def _gate(self, operation: Json, top: bool) -> None:
        name, controls, qubits = operation["name"], operation["controls"], operation["qubits"]
        angles = [self._angle(angle) for angle in operation["angles"]]
        place = (name, controls, *qubits)
        if top and (known := self._made.get(place)) is not None:
            self._circuit._append(CircuitInstruction.from_standard(*known, angles))
            return
        if name == "gphase" and not qubits:
            self._circuit.global_phase += angles[0]
            return
        if name == "gphase":
            name, controls = "p", controls - 1
        gate = (
            _controlled(STANDARD[name].base_class(*angles), controls)
            if angles
            else _fixed(name, controls)
        )
        listed = gate if self._target is None else as_listed(gate, self._target)
        if listed is not gate and gate.name == "rz":
            self._circuit.global_phase -= angles[0] / 2
        # A target may list a symmetric gate in one direction only.
        if len(qubits) == 2 and gate.name in _SYMMETRIC and self._is_reversed(gate.name, qubits):
            qubits = qubits[::-1]
        wires = [self._wires[q] for q in qubits]
        if top:
            # Qiskit's documented fast path, which skips the checks and is not for use in a block.
            self._circuit._append(made := CircuitInstruction(listed, wires))
            if listed is gate and made.is_standard_gate() and len(gate.params) == len(angles):
                self._made[place] = gate._standard_gate, wires
        else:
            self._circuit.append(listed, wires)

    def _other(self, operation: Json, wires: list[Any]) -> None:
        circuit = self._circuit
        match operation["name"]:
            case "measure" | "reset" | "opaque" if "instruction" in operation:
                bits = operation.get("bits", [operation["bit"]] if "bit" in operation else [])
                circuit.append(self._instruction(operation, len(bits)), wires, bits)
            case "measure":
                circuit.measure(wires[0], operation["bit"])
            case "reset":
                circuit.reset(wires[0])
            case "barrier":
                if wires:
                    circuit.barrier(*wires)
            case "delay":
                length, unit = self._duration(operation)
                circuit.delay(length, wires[0], unit)
            case "pulse":
                self.extend(operation["gates"])
            case "store":
                (bit,) = operation["bits"]
                circuit.store(circuit.clbits[bit], self._expression(operation["expression"]))
            case "box":
                self._box(operation, wires)
            case "if":
                with circuit.if_test(self._condition(operation)) as otherwise:
                    self.extend(operation["then"])
                if operation["else"]:
                    with otherwise:
                        self.extend(operation["else"])
            case unknown:
                raise InputError(circuit.name, f"{unknown} has no form in Qiskit", "upgrade qfan")

    def _box(self, box: Json, wires: list[Any]) -> None:
        length, unit = self._duration(box) if "length" in box else (None, None)
        label, notes = None, []
        for text in box["annotations"]:
            if text.startswith(f"{LABEL} "):
                label = text.removeprefix(f"{LABEL} ")
            elif text in self._symbols.annotations:
                notes.append(self._symbols.annotations[text])
            else:
                problem = f"the annotation @{text} came as text, and so has no Qiskit object"
                raise InputError(
                    self._circuit.name, problem, "use the text, or give a QuantumCircuit"
                )
        with self._circuit.box(*filter(None, [notes]), duration=length, unit=unit, label=label):
            self._circuit.noop(*wires)
            self.extend(box["body"])

    def _instruction(self, operation: Json, bit_count: int) -> Instruction:
        name, qubits = operation["instruction"], tuple(operation["qubits"])
        listed = self._target is not None and name in self._target
        kept = self._symbols.instructions.get(name)
        if kept is None and self._target is not None and listed:
            kept = self._target.operation_from_name(name)
        if not isinstance(kept, Instruction):
            kept = Instruction(name, len(qubits), bit_count, [])
        if operation["name"] == "opaque" and self._is_misplaced(kept.name, qubits):
            problem = f"{kept.name} fell on qubits {list(qubits)}, where the backend lacks it"
            raise InputError(self._circuit.name, problem, "choose its qubits with a layout")
        if operation.get("angles"):
            kept = kept.to_mutable()
            kept.params = [self._angle(angle) for angle in operation["angles"]]
        return kept

    def _is_misplaced(self, name: str, qubits: Sequence[int]) -> bool:
        target = self._target
        return (
            target is not None
            and name in target
            and not target.instruction_supported(name, tuple(qubits))
        )

    def _is_reversed(self, name: str, qubits: Sequence[int]) -> bool:
        return self._is_misplaced(name, qubits) and not self._is_misplaced(name, qubits[::-1])

    def _angle(self, angle: Mapping[str, Any]) -> Any:
        if not angle["terms"]:
            return angle["constant"]
        terms = [
            self._inputs[name] if factor == 1 else factor * self._inputs[name]
            for name, factor in angle["terms"].items()
        ]
        return sum(terms[1:], terms[0] + angle["constant"] if angle["constant"] else terms[0])

    def _declared(self, name: str) -> expr.Stretch:
        kept = self._symbols.stretches.get(name)
        return self._circuit.add_stretch(kept if kept is not None and kept.name == name else name)

    def _duration(self, timed: Json) -> tuple[Any, str | None]:
        unit, terms = timed["unit"], timed.get("terms", {})
        length = round(timed["length"]) if unit == "dt" else timed["length"]
        if not terms.keys() & self._stretches.keys():
            return self._angle({"constant": length, "terms": terms}), unit
        if terms.keys() - self._stretches.keys():
            problem = f"Qiskit cannot add the stretches and parameters {', '.join(terms)}"
            raise InputError(self._circuit.name, problem, "give each a delay of its own")
        parts = [
            self._stretches[name] if factor == 1 else expr.mul(self._stretches[name], factor)
            for name, factor in terms.items()
        ]
        total = functools.reduce(expr.add, parts)
        if length:
            fixed = Duration.dt(abs(length)) if unit == "dt" else Duration.ns(abs(length))
            total = (expr.add if length > 0 else expr.sub)(total, fixed)
        return total, None

    def _condition(self, branch: Json) -> Any:
        """Prefers the pair of a bit or a register and a value, which every consumer takes."""
        if "expression" in branch or branch["parity"]:
            return self._expression(branch.get("expression", branch))
        bits = tuple(self._circuit.clbits[bit] for bit in branch["bits"])
        tested = bits[0] if len(bits) == 1 else self._registers.get(bits)
        return self._expression(branch) if tested is None else (tested, branch["value"])

    def _expression(self, node: Json) -> expr.Expr:
        if "op" in node:
            operands = [self._expression(operand) for operand in node["of"]]
            if node["op"] == "not":
                return expr.logic_not(operands[0])
            return functools.reduce(_JOINS[node["op"]], operands)
        bits, value = tuple(self._circuit.clbits[bit] for bit in node["bits"]), node["value"]
        if not bits or value >> len(bits):
            return expr.lift(value == 0)
        if node["parity"]:
            odd = functools.reduce(expr.bit_xor, bits)
            return odd if value else expr.logic_not(odd)
        if len(bits) > 1 and bits in self._registers:
            return expr.equal(self._registers[bits], value)
        tests = (expr.lift(b) if value >> i & 1 else expr.logic_not(b) for i, b in enumerate(bits))
        return functools.reduce(expr.logic_and, tests)


@functools.cache
def _fixed(name: str, controls: int) -> Gate:
    return _controlled(STANDARD[name], controls)


def _controlled(gate: Gate, controls: int) -> Gate:
    return gate.control(controls, annotated=False) if controls else gate
