"""Whatever users hold as circuits, devices and files, as the data that ``Inputs.java`` reads."""

import json
import os
from pathlib import Path
from typing import Any, TypeAlias

from qiskit import QuantumCircuit
from qiskit.providers import BackendV2
from qiskit.transpiler import Target

from qfan._errors import InputError
from qfan._from_qiskit import from_qiskit
from qfan._symbols import Symbols

PathLike: TypeAlias = str | os.PathLike[str]
CircuitLike: TypeAlias = QuantumCircuit | PathLike
BackendLike: TypeAlias = BackendV2 | Target | PathLike

_PAIR_GATES = {"cz": "cz", "ecr": "ecr", "cx": "cx", "rzz": "zz"}

#: Stands in where a target gives a two-qubit gate no error rate.
_TYPICAL_ERROR = 0.005


def path_of(path: object, keyword: str) -> str:
    """Returns an absolute path, since Java does not follow Python's working directory."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(keyword, f"it is a {type(path).__name__}", "give a path")
    return str(Path(os.fsdecode(path)).absolute())


def program_of(
    circuit: CircuitLike, symbols: Symbols | None = None, backend: BackendLike | None = None
) -> dict[str, Any]:
    """Notes in ``symbols`` what only Qiskit understands, such as the backend's own instructions."""
    if isinstance(circuit, QuantumCircuit):
        tree = from_qiskit(circuit, symbols, target_of(backend))
        return {"json": json.dumps(tree, separators=(",", ":")), "name": circuit.name}
    if isinstance(circuit, str) and ";" in circuit:
        return {"qasm": circuit, "name": "circuit"}
    if isinstance(circuit, str | os.PathLike):
        return {"file": path_of(circuit, "circuit")}
    kind = type(circuit).__name__
    raise InputError("circuit", f"it is a {kind}", "give a QuantumCircuit, OpenQASM or a file")


def backend_of(backend: BackendLike) -> dict[str, Any]:
    if isinstance(backend, str | os.PathLike):
        is_file = os.path.isfile(backend)
        return {"name_or_file": path_of(backend, "backend") if is_file else os.fspath(backend)}
    if isinstance(backend, Target):
        return {"json": _device(backend, "target")}
    if isinstance(backend, BackendV2):
        return {"json": _device(backend.target, backend.name)}
    kind = type(backend).__name__
    raise InputError("backend", f"it is a {kind}", "give a BackendV2, a Target, a file or a name")


def target_of(backend: BackendLike | None) -> Target | None:
    """Returns the part of a backend that a result needs later, and that can be pickled."""
    target = getattr(backend, "target", backend)
    return target if isinstance(target, Target) else None


def _device(target: Target, name: str) -> str:
    """Returns qfan's device JSON."""
    # Fractional gates come beside cz, and have errors of their own.
    gates = [gate for gate in ("cz", "ecr", "cx") if gate in target] or ["rzz"]
    pairs = [(gate, pair) for gate in gates if gate in target for pair in target[gate]]
    if not pairs or any(pair is None for _, pair in pairs) or not {"rz", "sx"} <= set(target):
        problem = "it does not have rz, sx, and cz, ecr, cx or rzz on listed pairs of qubits"
        raise InputError(name, problem, "use a backend with a coupling map, or a name like heron")
    couplers = [
        {"qubits": pair, "gate": _PAIR_GATES[gate], "error": _TYPICAL_ERROR}
        | _figures(target, gate, pair, "")
        for gate, pair in pairs
    ]
    return json.dumps(
        {
            "format_version": 1,
            "name": name,
            "dt_ns": target.dt and 1e9 * target.dt,
            "alignment": max(target.granularity, target.pulse_alignment),
            "reset": "reset" in target,
            "feed_forward": {"supported": "if_else" in target},
            "qubits": [_qubit(target, q) for q in range(target.num_qubits)],
            "couplers": couplers,
        }
    )


def _qubit(target: Target, q: int) -> dict[str, Any]:
    own = target.qubit_properties[q] if target.qubit_properties else None
    times = {f"{t}_us": 1e6 * getattr(own, t) for t in ("t1", "t2") if getattr(own, t, None)}
    reset = _figures(target, "reset", (q,), "reset_")
    return (
        {"working": target.instruction_supported("sx", (q,)), "reset_ns": reset.get("reset_ns")}
        | times
        | _figures(target, "sx", (q,), "sx_")
        | _figures(target, "x", (q,), "x_")
        | _figures(target, "measure", (q,), "readout_")
    )


def _figures(target: Target, gate: str, qubits: tuple[int, ...], prefix: str) -> dict[str, Any]:
    known = target[gate].get(qubits) if gate in target else None
    figures = {}
    if known is not None and known.error is not None:
        figures[f"{prefix}error"] = min(known.error, 1)
    if known is not None and known.duration is not None:
        figures[f"{prefix}ns"] = round(1e9 * known.duration, 6)
    return figures
