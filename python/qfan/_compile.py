"""Compiling and drawing."""

import functools
import json
import os
import re
import uuid
from collections.abc import Sequence
from typing import Any, overload

from qiskit import QuantumCircuit
from qiskit.transpiler import Target
from typing_extensions import Unpack

from qfan._errors import warn
from qfan._inputs import (
    BackendLike,
    CircuitLike,
    backend_of,
    program_of,
    runs_on_aer,
    target_of,
    width_of,
)
from qfan._layouts import transpile_layout
from qfan._options import Options, check_names, explains_options, options_of
from qfan._postselect import PostSelection
from qfan._requests import ask, ask_each
from qfan._results import Report
from qfan._shots import for_each_setting
from qfan._symbols import Symbols
from qfan._to_qiskit import to_qiskit

#: The infidelity that rounding may add up to in an exact compilation.
_NEGLIGIBLE = 1e-6

_VARIANT = re.compile('"(measure|reset)_[0-9]+"')
_NOT_SIMULATED = (
    "the circuit has a measure_2 or a reset_2, which the real chip runs but its fake backend does "
    'not; to simulate it, use qfan.simulate, or compile with format="qasm3"'
)


class Compilation(Report):
    """A compiled circuit, with what was found, chosen and proved on the way."""

    def __init__(
        self,
        request: dict[str, Any],
        reply: dict[str, Any],
        source: QuantumCircuit | None,
        symbols: Symbols,
        target: Target | None,
    ) -> None:
        super().__init__(reply)
        self._request, self._symbols, self._target = request, symbols, target
        # The user may go on to change the circuit.
        self._source = None if source is None else source.copy()

    @functools.cached_property
    def circuit(self) -> QuantumCircuit:
        """The circuit on the backend's qubits and in its gates, with ``layout`` set."""
        return self._built()

    def _built(self) -> QuantumCircuit:
        reply, source = self._reply, self._source
        circuit = to_qiskit(
            json.loads(reply["circuit"]["json"]), self._symbols, source, self._target
        )
        qubits = None if source is None else source.qubits
        ends = reply.get("initial_layout", []), reply.get("final_layout", [])
        circuit._layout = transpile_layout(circuit, qubits, *ends)
        return circuit

    @property
    def text(self) -> str:
        """The circuit in the format that it was compiled for."""
        for warning in self._reply.pop("text_warnings", ()):
            warn(warning)
        return str(self._reply["text"])

    @property
    def infidelity_bound(self) -> float:
        """A proved bound on how far the ideal result is from the input's, or 1 without a proof."""
        return float(self.report["verified"]["infidelity_bound"])

    def postselect(self, counts: Any) -> Any:
        """Drops the shots that a flag or a parity check rejects, and qfan's own bits from the rest.

        It takes counts of all the registers, or the job, the result or one entry of the result of
        a Sampler, an Executor or a backend. It returns a dict of counts. Settings are never pooled:
        several pubs give a list with an entry for each, and a sweep gives a list for each axis.
        """
        checks = self.report.get("post_selection", {}).get("parity_checks", [])
        users = [] if self._source is None else self._source.cregs
        return for_each_setting(counts, PostSelection(self.circuit, users, checks))

    @property
    def _any_input(self) -> bool:
        return bool(self.report["settings"]["any_input"])

    def _has_proved(self, source: "CircuitLike | Compilation", any_input: bool) -> bool:
        """Whether the compiler's own proof is of this source and of ``circuit`` as it is now."""
        sent = self._request["circuit"]
        if self.infidelity_bound > _NEGLIGIBLE or (any_input and not self._any_input):
            return False
        # A file may have changed since.
        if isinstance(source, Compilation) or "file" in sent:
            return False
        if _content(program_of(source, backend=self._target)) != _content(sent):
            return False
        built = self._built()
        return bool(self.circuit == built and self.circuit.layout == built.layout)

    def _page(self) -> str:
        if "page" not in self._reply:
            self._reply |= ask(
                "CompilePage", doing="drawing", text=self._reply["text"], **self._request
            )
        return super()._page()


def _content(program: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in program.items() if key != "name"}


@overload
def compile(
    circuit: list[CircuitLike] | tuple[CircuitLike, ...],
    backend: BackendLike,
    **options: Unpack[Options],
) -> list[Compilation]: ...
@overload
def compile(
    circuit: CircuitLike, backend: BackendLike, **options: Unpack[Options]
) -> Compilation: ...
@explains_options
def compile(
    circuit: CircuitLike | Sequence[CircuitLike], backend: BackendLike, **options: Unpack[Options]
) -> Compilation | list[Compilation]:
    """Compiles a circuit for a backend, and proves the result equal to it.

    The circuit is a ``QuantumCircuit``, OpenQASM text or a file. A list of circuits is compiled in
    parallel, and gives a list. The backend is a ``BackendV2``, a ``Target``, a calibration file, or
    a name such as ``heron``.
    """
    circuits: list[Any] = list(circuit) if isinstance(circuit, list | tuple) else [circuit]
    results = compile_each(circuits, backend, options)
    return results if isinstance(circuit, list | tuple) else results[0]


def compile_each(
    circuits: Sequence[CircuitLike],
    backend: BackendLike,
    options: Options,
    feed_forward: bool = True,
) -> list[Compilation]:
    """Without ``feed_forward``, a Qiskit backend counts as one that runs no ``if``."""
    check_names(options)
    target = target_of(backend)

    @functools.cache
    def device(width: int | None) -> dict[str, Any]:
        sent = backend_of(backend, width)
        if feed_forward:
            return sent
        without = json.loads(sent["json"]) | {"feed_forward": {"supported": False}}
        return {"json": json.dumps(without)}

    symbols = [Symbols() for _ in circuits]
    at_once, sharing = _shared_threads(options.get("threads"), len(circuits))
    requests = [
        {
            "ticket": uuid.uuid4().hex,
            "circuit": program_of(each, its_symbols, target),
            "backend": device(width_of(each, options.get("layout"))),
            "options": options_of(options, each) | sharing,
        }
        for each, its_symbols in zip(circuits, symbols, strict=True)
    ]
    replies = ask_each("Compile", requests, at_once=at_once, doing="compiling")
    if runs_on_aer(backend) and any(_VARIANT.search(each["circuit"]["json"]) for each in replies):
        warn(_NOT_SIMULATED)
    sources = [each if isinstance(each, QuantumCircuit) else None for each in circuits]
    return [
        Compilation(*parts, target=target)
        for parts in zip(requests, replies, sources, symbols, strict=True)
    ]


def _shared_threads(threads: object, circuits: int) -> tuple[int, dict[str, int]]:
    """Returns how many circuits to compile at once, and the option that gives each its share."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    total = cores if threads is None else threads
    if circuits < 2 or not isinstance(total, int) or total < 2:
        return 1, {}
    at_once = min(total, circuits)
    return at_once, {"threads": total // at_once}


def draw(circuit: CircuitLike | Compilation, format: str = "text") -> str:
    """Returns a circuit as ``text``, as ``svg``, or as a ``quirk`` link."""
    circuit = circuit.circuit if isinstance(circuit, Compilation) else circuit
    return str(ask("Draw", circuit=program_of(circuit), format=format)["drawing"])
