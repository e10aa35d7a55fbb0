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
from qfan._layouts import device_qubits
from qfan._symbols import Symbols
from qfan._target import device_json

PathLike: TypeAlias = str | os.PathLike[str]
CircuitLike: TypeAlias = QuantumCircuit | PathLike
BackendLike: TypeAlias = BackendV2 | Target | PathLike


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


def backend_of(backend: BackendLike, width: int | None = None) -> dict[str, Any]:
    """A simulator is cut down to the ``width`` that the circuits need, where that is known."""
    if isinstance(backend, str | os.PathLike):
        is_file = os.path.isfile(backend)
        return {"name_or_file": path_of(backend, "backend") if is_file else os.fspath(backend)}
    if isinstance(backend, Target):
        return {"json": device_json(backend, "target", width)}
    if isinstance(backend, BackendV2):
        return {"json": device_json(backend.target, backend.name, width, runs_on_aer(backend))}
    kind = type(backend).__name__
    raise InputError("backend", f"it is a {kind}", "give a BackendV2, a Target, a file or a name")


def runs_on_aer(backend: BackendLike) -> bool:
    """A fake backend lists the instructions of its chip, but can run only what Aer can."""
    simulators = ("qiskit_aer", "qiskit_ibm_runtime.fake_", "qiskit.providers.fake_")
    return any(kind.__module__.startswith(simulators) for kind in type(backend).__mro__)


def width_of(circuit: object, layout: object = None) -> int | None:
    """Returns how many device qubits a circuit takes at least, unless it is text."""
    if not isinstance(circuit, QuantumCircuit):
        return None
    return max([circuit.num_qubits, *(q + 1 for q in device_qubits(layout, circuit) or ())])


def target_of(backend: BackendLike | None) -> Target | None:
    """Returns the part of a backend that a result needs later, and that can be pickled."""
    target = getattr(backend, "target", backend)
    return target if isinstance(target, Target) else None
