"""Simulation."""

import json
from typing import Any

from qiskit import QuantumCircuit

from qfan._compile import Compilation
from qfan._experiment import Experiment, SimulatedCounts
from qfan._inputs import BackendLike, CircuitLike, backend_of, program_of, width_of
from qfan._requests import ask


def simulate(
    subject: CircuitLike | Compilation | Experiment,
    backend: BackendLike | None = None,
    *,
    shots: int = 1024,
    seed: int | None = 0,
    engine: str = "auto",
    precision: str = "double",
    realistic: bool = False,
    drift: float | None = None,
    zz: float | None = None,
    damping: bool = False,
) -> dict[str, Any]:
    """Returns counts, ideal or under a backend's noise; for an experiment, by circuit.

    ``precision="single"`` halves a state vector's memory, and is quicker.
    ``realistic`` adds the noise that calibrations leave out, at typical sizes. ``drift`` and ``zz``
    are in kHz, and are 0 unless they are given or the run is realistic.
    """
    subject = subject.circuit if isinstance(subject, Compilation) else subject
    reply = ask(
        "Simulate",
        doing="simulating",
        experiment=subject._data if isinstance(subject, Experiment) else None,
        circuit=None if isinstance(subject, Experiment) else program_of(subject, backend=backend),
        backend=None if backend is None else backend_of(backend, width_of(subject)),
        shots=shots,
        seed=seed,
        engine=engine,
        precision=precision,
        realistic=realistic,
        drift=drift,
        zz=zz,
        damping=damping,
    )
    counts: dict[str, Any] = json.loads(reply["counts"])
    if isinstance(subject, QuantumCircuit) and not _is_in_registers(subject):
        return {key.replace(" ", ""): count for key, count in counts.items()}
    return SimulatedCounts(counts) if isinstance(subject, Experiment) else counts


def _is_in_registers(circuit: QuantumCircuit) -> bool:
    """Spaces in a key part registers, which they cannot if a bit is in none or in several."""
    return bool([bit for register in circuit.cregs for bit in register] == circuit.clbits)
