"""Experiments and their analysis."""

import functools
import json
import os
from typing import Any

from qiskit import QuantumCircuit
from qiskit.transpiler import Target
from typing_extensions import Unpack

from qfan._errors import InputError
from qfan._inputs import (
    BackendLike,
    CircuitLike,
    PathLike,
    backend_of,
    path_of,
    program_of,
    target_of,
)
from qfan._options import Options, check_names, explains_options, options_of
from qfan._requests import as_json, ask
from qfan._results import Results
from qfan._shots import for_each_setting
from qfan._to_qiskit import to_qiskit

#: The white space with which the command, too, ends simulated counts.
_SIMULATED = "\n\t\n"


class SimulatedCounts(dict[str, Any]):
    """An experiment's counts from ``qfan.simulate``, so that their analysis can say so."""


class Experiment:
    """Circuits to run, and the manifest that says what their counts mean."""

    def __init__(self, data: dict[str, Any], target: Target | None = None) -> None:
        self._data, self._target = data, target

    @staticmethod
    def read(folder: PathLike) -> "Experiment":
        """Reads the folder of an experiment, or its manifest."""
        return Experiment(ask("ReadExperiment", folder=path_of(folder, "folder")))

    @functools.cached_property
    def circuits(self) -> list[QuantumCircuit]:
        """The circuits, ready for a sampler, in the manifest's order."""
        data = self._data
        if "folder" in data:
            data = ask("ReadExperiment", folder=data["folder"], circuits=True)
        circuits = []
        for name, program in data["circuits"].items():
            circuits.append(to_qiskit(json.loads(program["json"]), target=self._target))
            circuits[-1].name = name
        return circuits

    def write(self, folder: PathLike) -> None:
        """Writes the circuits and the manifest into a new or empty folder."""
        ask("WriteExperiment", experiment=self._data, folder=path_of(folder, "folder"))

    def __repr__(self) -> str:
        return str(self._data["summary"])


@explains_options
def experiment(
    kind: str,
    backend: BackendLike,
    *circuits: CircuitLike,
    qubits: int = 0,
    method: str = "mqc",
    max_depth: int | None = None,
    calibrate: bool = False,
    **options: Unpack[Options],
) -> Experiment:
    """Designs what ``qfan experiment`` does, with the same options."""
    check_names(options)
    name = str(kind).replace("_", "-")
    if name in ("cnot", "bell") and options.get("layout") is None:
        raise InputError("layout", "this experiment needs its two qubits", "give layout=[3, 140]")
    reply = ask(
        "Design",
        doing="designing",
        kind=name,
        backend=backend_of(backend),
        circuits=[program_of(circuit, backend=backend) for circuit in circuits],
        qubits=qubits,
        method=method,
        max_depth=max_depth,
        calibrate=calibrate,
        options=options_of(
            options, circuits[0] if name == "tomography" and circuits else None, flags="auto"
        ),
    )
    return Experiment(reply, target_of(backend))


def analyze(
    experiment: Experiment | PathLike,
    counts: Any,
    *,
    mitigate: bool = False,
    keys: str = "auto",
    shots: int | None = None,
    seed: int | None = 0,
) -> Results:
    """Turns counts into figures with error bars.

    The counts are the job or the result of a Sampler, an Executor or a backend, a file, a list of
    counts in the manifest's order, or counts by circuit name.
    """
    stored = experiment if isinstance(experiment, Experiment) else Experiment.read(experiment)
    if isinstance(counts, str | os.PathLike):
        source = {"file": path_of(counts, "counts")}
    else:
        source = {"counts": as_json(for_each_setting(counts, lambda each: each.counts), "counts")}
        if isinstance(counts, SimulatedCounts):
            source["counts"] += _SIMULATED
    reply = ask(
        "Analyze",
        doing="analysing",
        experiment={"manifest": stored._data["manifest"]},
        mitigate=mitigate,
        keys=keys,
        shots=shots,
        seed=seed,
        **source,
    )
    return Results(reply)
