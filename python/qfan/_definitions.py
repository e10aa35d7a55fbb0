"""What Qiskit's composite operations mean, where Qiskit's own records of that can disagree."""

from typing import Any

from qiskit.circuit import (
    ControlledGate,
    Gate,
    ParameterVector,
    QuantumCircuit,
)
from qiskit.circuit.library import (
    C4XGate,
    MCMTGate,
    MCPhaseGate,
    MCXGate,
    UnitaryGate,
    get_standard_gate_name_mapping,
)
from qiskit.transpiler.passes import HighLevelSynthesis

from qfan._symbols import UnsupportedError

STANDARD = get_standard_gate_name_mapping()

_STANDARD_CLASSES = {gate.base_class: len(gate.params) for gate in STANDARD.values()}

#: Other subclasses may have ancillas, or phases that their base gate lacks.
_PLAINLY_CONTROLLED = {ControlledGate, MCXGate, C4XGate, MCPhaseGate, *_STANDARD_CLASSES}


def alone(operation: Any) -> QuantumCircuit:
    circuit = QuantumCircuit(operation.num_qubits, operation.num_clbits)
    circuit.append(operation, circuit.qubits, circuit.clbits, copy=False)
    return circuit


def definition_of(operation: Any) -> QuantumCircuit:
    kind = getattr(operation, "base_class", None)
    if kind in _STANDARD_CLASSES and operation.params:
        # A gate keeps its definition once it is made, also if its parameters change.
        state = {"ctrl_state": operation.ctrl_state} if hasattr(operation, "ctrl_state") else {}
        return operation.base_class(*operation.params, **state).definition
    if getattr(operation, "definition", None) is not None:
        return operation.definition
    # Permutations and Cliffords have a synthesis in place of a definition.
    spelt = HighLevelSynthesis(qubits_initially_zero=False)(alone(operation))
    if operation.name not in spelt.count_ops():
        return spelt
    if isinstance(operation, Gate) and hasattr(operation, "__array__"):
        return UnitaryGate(operation.to_matrix()).definition
    raise UnsupportedError(
        f"{operation.name} has no definition, and is no instruction of the backend",
        "give it a definition, or add it to the Target",
    )


def base_of(gate: ControlledGate) -> QuantumCircuit | None:
    """Returns what a gate does to its targets, or None if only its definition can be trusted.

    qfan does better with the base gate whole, since it sees which parts need no control.
    """
    base, targets = gate.base_gate, gate.num_qubits - gate.num_ctrl_qubits
    if base is None or len(gate.params) != _STANDARD_CLASSES.get(base.base_class, len(base.params)):
        return None
    if gate.base_class is MCMTGate and base.base_class in _STANDARD_CLASSES:
        each = QuantumCircuit(targets)
        each.append(base, [each.qubits])
        return each
    if gate.base_class not in _PLAINLY_CONTROLLED or base.num_qubits != targets:
        return None
    if base.base_class in _STANDARD_CLASSES or not _has_parameters(base.definition):
        return alone(base)
    return _rebound_base(gate)


def _has_parameters(circuit: QuantumCircuit | None) -> bool:
    return circuit is not None and circuit.num_parameters > 0


def _rebound_base(gate: ControlledGate) -> QuantumCircuit | None:
    """``assign_parameters`` reaches a controlled gate's definition, but not its base gate's.

    So the base is taken, as it is or with the gate's values, only if controlling it again gives
    that definition.
    """
    closed = gate.to_mutable()
    closed.ctrl_state = None
    body = gate.base_gate.definition
    if any(not isinstance(each.operation, Gate) for each in body.data):
        return None
    again = body.to_gate().control(gate.num_ctrl_qubits, annotated=False).definition
    if again == closed.definition:
        return body
    if len(gate.params) != body.num_parameters:
        return None
    same = _assigned(again, body.parameters, gate.params) == closed.definition
    return _assigned(body, body.parameters, gate.params) if same else None


def _assigned(circuit: QuantumCircuit, parameters: Any, values: Any) -> QuantumCircuit:
    """Substitutes in two steps, since Qiskit goes wrong if a value names a later parameter."""
    between = ParameterVector("qfan_between", len(parameters))
    renamed = circuit.assign_parameters(dict(zip(parameters, between, strict=True)), strict=False)
    return renamed.assign_parameters(dict(zip(between, values, strict=True)), strict=False)
