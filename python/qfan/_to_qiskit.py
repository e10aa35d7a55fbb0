"""qfan's circuits as Qiskit's, built directly: ``qasm3.loads`` is slow and refuses XOR."""

import functools
import json
from collections.abc import Mapping
from typing import Any

from qiskit.circuit import (
    CircuitInstruction,
    ClassicalRegister,
    Clbit,
    Gate,
    Parameter,
    QuantumCircuit,
    QuantumRegister,
)
from qiskit.circuit.classical import expr
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.transpiler import Target

_STANDARD = get_standard_gate_name_mapping()


def to_qiskit(
    program: Any,
    inputs: Mapping[str, Any] | None = None,
    like: QuantumCircuit | None = None,
    backend: object = None,
) -> QuantumCircuit:
    """Converts a Java ``Program``, giving it the bits of the circuit that it was exported from."""
    tree = json.loads(str(program.toJson()))
    sizes = tree["qubit_registers"] or {"q": tree["qubits"]}
    circuit = QuantumCircuit(*(QuantumRegister(size, name) for name, size in sizes.items()))
    registers = list(tree["bit_registers"].items())
    if like is not None:
        circuit.name, circuit.metadata = like.name, dict(like.metadata)
        circuit.add_bits(like.clbits)
        circuit.add_register(*like.cregs)
        registers = registers[1:] if like.clbits else registers
    for name, size in registers:
        circuit.add_register(ClassicalRegister(size, name))
    values = {name: Parameter(name) for name in tree["inputs"]} | dict(inputs or {})
    if isinstance(target := getattr(backend, "target", backend), Target):
        _orient(tree["operations"], target)
    _append(tree["operations"], circuit, values, top=True)
    return circuit


def _orient(operations: list[Any], target: Target) -> None:
    """A target may list a symmetric gate in one direction only."""
    for operation in operations:
        name = {"z": "cz", "rzz": "rzz"}.get(operation["name"])
        if name and name in target and tuple(operation["qubits"]) not in target[name]:
            operation["qubits"].reverse()
        _orient(operation.get("then", []) + operation.get("else", []), target)


def _append(
    operations: list[Any], circuit: QuantumCircuit, values: Mapping[str, Any], top: bool = False
) -> None:
    wires = list(circuit.qubits)
    for operation in operations:
        name, qubits = operation["name"], [wires[q] for q in operation["qubits"]]
        if "angles" in operation:
            angles = [_angle(angle, values) for angle in operation["angles"]]
            _append_gate(circuit, name, operation["controls"], angles, qubits, top)
        elif name == "measure":
            circuit.measure(qubits[0], operation["bit"])
        elif name == "reset":
            circuit.reset(qubits[0])
        elif name == "barrier":
            circuit.barrier(*qubits)
        elif name == "delay":
            length, unit = operation["length"], operation["unit"]
            circuit.delay(round(length) if unit == "dt" else length, qubits[0], unit)
        elif name == "pulse":
            _append(operation["gates"], circuit, values)
        else:
            with circuit.if_test(_condition(operation, circuit)) as otherwise:
                _append(operation["then"], circuit, values)
            if operation["else"]:
                with otherwise:
                    _append(operation["else"], circuit, values)


def _append_gate(
    circuit: QuantumCircuit, name: str, controls: int, angles: list[Any], on: list[Any], top: bool
) -> None:
    if name == "gphase" and not on:
        circuit.global_phase += angles[0]
        return
    if name == "gphase":
        name, controls = "p", controls - 1
    base = _STANDARD[name]
    gate: Gate = base.base_class(*angles) if angles else base
    gate = gate.control(controls, annotated=False) if controls else gate
    if top:
        # Qiskit's documented fast path, which skips the checks and is not for use in a branch.
        circuit._append(CircuitInstruction(gate, on))
    else:
        circuit.append(gate, on)


def _angle(angle: Mapping[str, Any], values: Mapping[str, Any]) -> Any:
    terms = (factor * values[name] for name, factor in angle["terms"].items())
    return sum(terms, angle["constant"])


def _condition(operation: Mapping[str, Any], circuit: QuantumCircuit) -> Any:
    bits: list[Clbit] = [circuit.clbits[bit] for bit in operation["bits"]]
    value = operation["value"]
    if len(bits) == 1:
        return bits[0], value
    if operation["parity"]:
        odd = functools.reduce(expr.bit_xor, bits)
        return odd if value else expr.logic_not(odd)
    for register in circuit.cregs:
        if list(register) == bits:
            return register, value
    tests = (bit if value >> i & 1 else expr.logic_not(bit) for i, bit in enumerate(bits))
    return functools.reduce(expr.logic_and, tests)
