"""Whether two circuits do the same."""

from dataclasses import dataclass
from typing import TypeAlias

from qiskit import QuantumCircuit

from qfan._compile import Compilation
from qfan._errors import warn
from qfan._inputs import CircuitLike, program_of, width_of
from qfan._layouts import use_of_wires
from qfan._requests import ask
from qfan._symbols import Symbols

#: Where each qubit starts, and where it ends.
_Layouts: TypeAlias = tuple[list[int], list[int]]


def verify(
    first: CircuitLike | Compilation,
    second: CircuitLike | Compilation,
    *,
    any_input: bool | None = None,
) -> bool | None:
    """Returns whether two circuits do the same, or None if that could not be decided.

    A circuit that qfan or ``transpile`` has compiled is read through its ``layout``. The two must
    agree on every input state, or with ``any_input=False`` only when they start in |0>. For a
    ``Compilation`` the default is the ``any_input`` that it was compiled with.
    """
    results = [each for each in (first, second) if isinstance(each, Compilation)]
    every_state = all(r._any_input for r in results) if any_input is None else any_input
    for source, result in (first, second), (second, first):
        if isinstance(result, Compilation) and result._has_proved(source, every_state):
            return True
    a, b = (each.circuit if isinstance(each, Compilation) else each for each in (first, second))
    pair = _aligned(a, b)
    if pair is None:
        return None
    verdict = pair.compare(every_state)
    # Compilers assume |0> unless told otherwise, so a bare False would mislead.
    is_doubtful = verdict is False and any_input is None and every_state and pair.layouts
    if is_doubtful and pair.compare(any_input=False):
        warn("they differ on some input states, but agree from |0>; pass any_input=False")
    return verdict


@dataclass(frozen=True)
class _Pair:
    reference: CircuitLike
    other: CircuitLike
    #: The reference's qubits on the other's.
    layouts: _Layouts | None = None

    def compare(self, any_input: bool) -> bool | None:
        symbols = Symbols()
        reply = ask(
            "Verify",
            doing="verifying",
            first=program_of(self.reference, symbols),
            second=program_of(self.other, symbols),
            layouts=self.layouts and {"initial": self.layouts[0], "final": self.layouts[1]},
            any_input=any_input,
        )
        if reply["equal"]:
            return True
        # A counterexample may give t and sin(t) values that they cannot have together.
        return False if reply["different"] and symbols.independent else None


def _aligned(a: CircuitLike, b: CircuitLike) -> _Pair | None:
    """Only the second of a pair may have ancillas, so two compiled circuits may make none."""
    of_a, of_b = _layouts(a), _layouts(b)
    if of_a == of_b:
        return _Pair(a, b)
    if of_a is None or of_b is None:
        source, compiled = (a, b) if of_a is None else (b, a)
        layouts = of_a or of_b
        # One that is as wide as the device, and not as the source was, is laid out already.
        fits = layouts and width_of(source) in (None, len(layouts[0]))
        return _Pair(source, compiled, layouts) if fits else _Pair(a, b)
    if len(of_a[0]) != len(of_b[0]):
        return None
    return _relabelled(a, of_a, b, of_b) or _relabelled(b, of_b, a, of_a)


def _relabelled(
    reference: QuantumCircuit, its: _Layouts, other: QuantumCircuit, others: _Layouts
) -> _Pair | None:
    """Lays out one compiled circuit on another, if it has no ancillas."""
    used = {wire for wire, use in enumerate(use_of_wires(reference)) if use}
    if not used <= set(its[0]) == set(its[1]):
        return None
    starts, ends = (dict(zip(its[end], others[end], strict=True)) for end in (0, 1))
    wires = range(reference.num_qubits)
    layouts = [starts.get(wire, -1) for wire in wires], [ends.get(wire, -1) for wire in wires]
    return _Pair(reference, other, layouts)


def _layouts(circuit: CircuitLike) -> _Layouts | None:
    layout = getattr(circuit, "layout", None)
    if layout is None:
        return None
    return layout.initial_index_layout(filter_ancillas=True), layout.final_index_layout()
