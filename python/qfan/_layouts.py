"""Layouts in every form that Qiskit knows, on their way into qfan and out of it."""

import operator
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from qiskit.circuit import QuantumCircuit, QuantumRegister, Qubit
from qiskit.transpiler import Layout, TranspileLayout

from qfan._errors import InputError

_FORMS = (
    "give a list of device qubits, a dict from each of the circuit's qubits to one, or a Layout"
)


def device_qubits(layout: object, circuit: object = None) -> list[int] | None:
    """Returns the device qubit for each of a circuit's qubits, in the circuit's order."""
    if layout is None:
        return None
    qubits = list(circuit.qubits) if isinstance(circuit, QuantumCircuit) else []
    if isinstance(layout, TranspileLayout):
        return list(layout.initial_index_layout(filter_ancillas=True))
    if isinstance(layout, Layout):
        return _in_order(layout.get_virtual_bits().items(), qubits)
    if isinstance(layout, Mapping):
        return _in_order(layout.items(), qubits)
    if isinstance(layout, str | set | frozenset) or not isinstance(layout, Iterable):
        raise InputError("layout", f"it is a {type(layout).__name__}", _FORMS)
    entries = list(layout)
    if any(isinstance(entry, Qubit) for entry in entries):
        return _in_order(enumerate(entries), qubits)
    return [_number(entry) for entry in entries]


def _in_order(pairs: Iterable[tuple[Any, Any]], qubits: list[Qubit]) -> list[int]:
    """A pair is a qubit and its device qubit, in any order. Of two numbers, the qubit is first."""
    index_of = {qubit: index for index, qubit in enumerate(qubits)}
    placed: dict[int, int] = {}
    for first, second in pairs:
        qubit, physical = (second, first) if isinstance(second, Qubit | None) else (first, second)
        if isinstance(qubit, Qubit) and not qubits:
            problem = "it names Qubit objects, but there is no QuantumCircuit that has them"
            raise InputError("layout", problem, "give a list of device qubits")
        # A Layout may also place ancillas, which are no qubits of the circuit.
        if qubit is None or (isinstance(qubit, Qubit) and qubit not in index_of):
            continue
        index = index_of[qubit] if isinstance(qubit, Qubit) else _number(qubit)
        if index in placed:
            raise InputError("layout", f"it places qubit {index} twice", "place each qubit once")
        placed[index] = _number(physical)
    for index in range(max(len(qubits), len(placed))):
        if index not in placed:
            raise InputError("layout", f"it does not place qubit {index} of the circuit", _FORMS)
    return [placed[index] for index in range(len(placed))]


def _number(entry: Any) -> int:
    if (isinstance(entry, str) and entry.isdecimal()) or (
        isinstance(entry, float) and entry % 1 == 0
    ):
        return int(entry)
    try:
        return operator.index(entry)
    except TypeError:
        raise InputError("layout", f"{entry!r} is not the number of a qubit", _FORMS) from None


def transpile_layout(
    circuit: QuantumCircuit,
    qubits: Sequence[Qubit] | None,
    initial: Sequence[int],
    final: Sequence[int],
) -> TranspileLayout:
    """Returns the layout of a compiled circuit.

    An idle qubit, at -1, gets the least used of the spare wires. ``IdleQubits.java`` has seen to it
    that this is good enough.
    """
    starts, ends, wires = list(initial), list(final), range(circuit.num_qubits)
    if len(starts) > len(wires):
        raise InputError(circuit.name, "it is wider than the backend", "remove its idle qubits")
    if -1 in starts:
        use = use_of_wires(circuit)
        for wire in {*starts, *ends} - {-1}:
            use[wire] = max(use[wire], 1)
        for places in starts, ends:
            spare = iter(sorted(set(wires) - set(places), key=lambda wire: (use[wire], wire)))
            places[:] = [next(spare) if place < 0 else place for place in places]
    count = len(starts)
    named = qubits if qubits is not None else QuantumRegister(count, "q")
    virtual = [*named, *QuantumRegister(len(wires) - count, "qfan_ancilla")]
    starts += sorted(set(wires) - set(starts))
    ends += sorted(set(wires) - set(ends))
    return TranspileLayout(
        initial_layout=Layout(dict(zip(virtual, starts, strict=True))),
        input_qubit_mapping={qubit: index for index, qubit in enumerate(virtual)},
        final_layout=Layout({circuit.qubits[s]: e for s, e in zip(starts, ends, strict=True)}),
        _input_qubit_count=count,
        _output_qubit_list=list(circuit.qubits),
    )


def use_of_wires(circuit: QuantumCircuit) -> list[int]:
    """Returns 0 for a wire that is left alone, 2 for one that is measured, and else 1."""
    use = [0] * circuit.num_qubits
    for instruction in circuit.data:
        if instruction.name != "barrier":
            for wire in (circuit.find_bit(qubit).index for qubit in instruction.qubits):
                use[wire] = max(use[wire], 2 if instruction.name.startswith("measure") else 1)
    return use
