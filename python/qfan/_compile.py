"""Compiling, verifying and drawing."""

import functools
import warnings
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, TypedDict

from qiskit import QuantumCircuit, QuantumRegister
from qiskit.transpiler import Layout, TranspileLayout
from typing_extensions import Unpack

from qfan._inputs import BackendLike, CircuitLike, backend_of, program_of
from qfan._jvm import InputError, choice, java
from qfan._results import Report
from qfan._to_qasm import Exporter
from qfan._to_qiskit import to_qiskit


class Options(TypedDict, total=False):
    """The options of ``qfan compile``, with underscores for dashes."""

    protocol: str
    goal: str
    flags: str | int
    min_kept: float
    layout: Sequence[int] | None
    any_input: bool
    dd: bool
    effort: int
    seed: int
    threads: int
    verify: bool
    format: str


def compiler_for(backend: BackendLike, options: Options, default_flags: str) -> Any:
    for name in options.keys() - Options.__annotations__.keys():
        raise InputError(
            name, "there is no such option", f"use {', '.join(Options.__annotations__)}"
        )
    with java() as api:
        compiler = (
            api.CircuitCompiler.forBackend(backend_of(backend))
            .protocol(choice(api.Protocol, options.get("protocol", "auto"), "protocol"))
            .goal(choice(api.Goal, options.get("goal", "error"), "goal"))
            .format(choice(api.Format, options.get("format", "qasm3-xor"), "format"))
            .minKept(float(options.get("min_kept", 0.2)))
            .anyInput(options.get("any_input", False))
            .dynamicalDecoupling(options.get("dd", False))
            .effort(options.get("effort", 2))
            .seed(options.get("seed", 0))
            .verify(options.get("verify", True))
        )
        if "threads" in options:
            compiler.threads(options["threads"])
        if (layout := options.get("layout")) is not None:
            compiler.layout(*map(int, layout))
        flags = options.get("flags", default_flags)
        if isinstance(flags, str) and flags not in ("auto", "none"):
            raise InputError("flags", f"{flags!r} is not a count", "use 'none', 'auto' or a count")
        return (
            compiler.autoFlags()
            if flags == "auto"
            else compiler.flags(0 if flags == "none" else flags)
        )


class Compilation(Report):
    """A compiled circuit, with what was found, chosen and proved on the way."""

    def __init__(
        self,
        wrapped: Any,
        source: QuantumCircuit | None,
        inputs: dict[str, Any],
        backend: BackendLike,
    ) -> None:
        super().__init__(wrapped)
        self._source, self._inputs, self._backend = source, inputs, backend

    @functools.cached_property
    def circuit(self) -> QuantumCircuit:
        """The circuit on the backend's qubits and in its gates, with ``layout`` set."""
        circuit = to_qiskit(self._wrapped.program(), self._inputs, self._source, self._backend)
        if self._source is not None:
            # A parameter that no longer matters must still be there to be bound.
            for lost in set(self._source.parameters) - set(circuit.parameters):
                circuit.global_phase += 0 * lost
        circuit._layout = self._layout(circuit)
        return circuit

    @property
    def text(self) -> str:
        """The circuit in the format that it was compiled for."""
        return str(self._wrapped.toText())

    def postselect(self, counts: Any) -> dict[str, int]:
        """Drops the shots in which a flag rose, and qfan's own bits from the others.

        It takes counts of all the registers, or a SamplerV2 result or one of its entries.
        """
        if not isinstance(counts, Mapping):
            entry = counts if hasattr(counts, "join_data") else counts[0]
            counts = entry.join_data().get_counts()
        own = [r for r in self.circuit.cregs if r.name.startswith(("qfan_m", "qfan_flag"))]
        flags = sum(r.size for r in own if r.name.startswith("qfan_flag"))
        kept: Counter[str] = Counter()
        for key, count in counts.items():
            bits = key.replace(" ", "")
            if len(bits) != self.circuit.num_clbits or bits.strip("01"):
                problem = f"{key!r} is not the circuit's {self.circuit.num_clbits} bits"
                raise InputError("counts", problem, "give the counts of all registers together")
            if "1" not in bits[:flags]:
                kept[self._spaced(bits[sum(r.size for r in own) :])] += count
        return dict(kept)

    def _spaced(self, bits: str) -> str:
        parts, rest = [], bits
        for register in self.circuit.cregs:
            parts.append(rest[-register.size :])
            rest = rest[: -register.size]
        return " ".join(part for part in [rest, *reversed(parts)] if part)

    def _layout(self, circuit: QuantumCircuit) -> TranspileLayout:
        starts, ends = list(self._wrapped.initialLayout()), list(self._wrapped.finalLayout())
        touched = {circuit.find_bit(q).index for each in circuit.data for q in each.qubits}
        wires = range(circuit.num_qubits)
        idle = sorted(set(wires) - {*starts, *ends}, key=lambda wire: (wire in touched, wire))
        if starts.count(-1) > len(idle):
            raise InputError(circuit.name, "it is wider than the backend", "remove its idle qubits")
        for unused in (q for q, place in enumerate(starts) if place < 0):
            starts[unused] = ends[unused] = idle.pop(0)
        count = len(starts)
        named = self._source.qubits if self._source is not None else QuantumRegister(count, "q")
        virtual = [*named, *QuantumRegister(len(wires) - count, "qfan_ancilla")]
        starts += sorted(set(wires) - set(starts))
        ends += sorted(set(wires) - set(ends))
        return TranspileLayout(
            initial_layout=Layout({v: int(p) for v, p in zip(virtual, starts, strict=True)}),
            input_qubit_mapping={qubit: index for index, qubit in enumerate(virtual)},
            final_layout=Layout(
                {circuit.qubits[s]: int(e) for s, e in zip(starts, ends, strict=True)}
            ),
            _input_qubit_count=count,
            _output_qubit_list=list(circuit.qubits),
        )


def compile(circuit: CircuitLike, backend: BackendLike, **options: Unpack[Options]) -> Compilation:
    """Compiles a circuit for a backend, and proves the result equal to it.

    The circuit is a ``QuantumCircuit``, OpenQASM text or a file. The backend is a ``BackendV2``,
    a ``Target``, a calibration file, or a name such as ``heron``.
    """
    exporter = Exporter()
    with java():
        result = compiler_for(backend, options, "none").compile(program_of(circuit, exporter))
    for warning in result.warnings():
        warnings.warn(str(warning), stacklevel=2)
    source = circuit if isinstance(circuit, QuantumCircuit) else None
    return Compilation(
        result, source, {name: angle for angle, name in exporter.inputs.items()}, backend
    )


def verify(first: CircuitLike, second: CircuitLike, *, any_input: bool = True) -> bool | None:
    """Returns whether two circuits do the same, or None if that could not be decided."""
    exporter = Exporter()
    with java() as api:
        programs = program_of(first, exporter), program_of(second, exporter)
        result = api.Verification.of(*programs, any_input)
    return True if result.isEqual() else False if result.isDifferent() else None


def draw(circuit: CircuitLike, format: str = "text") -> str:
    """Returns a circuit as ``text``, as ``svg``, or as a ``quirk`` link."""
    with java() as api:
        return str(program_of(circuit).draw(choice(api.Drawing, format, "format")))
