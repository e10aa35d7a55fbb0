"""The cost of circuits that are already compiled."""

from collections.abc import Sequence
from typing import Any, overload

from qfan._compile import Compilation
from qfan._inputs import BackendLike, CircuitLike, backend_of, program_of, width_of
from qfan._requests import ask_each
from qfan._results import Results


@overload
def estimate(circuit: list[Any] | tuple[Any, ...], backend: BackendLike) -> list[Results]: ...
@overload
def estimate(circuit: CircuitLike | Compilation, backend: BackendLike) -> Results: ...
def estimate(
    circuit: CircuitLike | Compilation | Sequence[CircuitLike | Compilation], backend: BackendLike
) -> Results | list[Results]:
    """Scores a circuit that is in a backend's own gates, whoever compiled it. A list gives a list.

    The figures are the ``metrics`` of a compile report: ``error_budget``, which is the expected
    number of faults in a shot, ``two_qubit_gates``, ``two_qubit_depth`` and ``duration_ns``.
    """
    given: list[Any] = list(circuit) if isinstance(circuit, list | tuple) else [circuit]
    circuits = [each.circuit if isinstance(each, Compilation) else each for each in given]
    widths = [width_of(each) for each in circuits]
    device = backend_of(backend, None if None in widths else max(filter(None, widths), default=1))
    requests = [{"circuit": program_of(c, backend=backend), "backend": device} for c in circuits]
    results = [Results(reply) for reply in ask_each("Estimate", requests, doing="estimating")]
    for each in results:
        metrics = each.report["metrics"].items()
        each.values.update((name, value) for name, value in metrics if not isinstance(value, dict))
        each.errors = dict.fromkeys(each, 0.0)
    return results if isinstance(circuit, list | tuple) else results[0]
