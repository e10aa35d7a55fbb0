"""Simulation, experiments and their analysis."""

import functools
import json
import os
import warnings
from collections.abc import Mapping
from typing import Any

from qiskit import QuantumCircuit
from typing_extensions import Unpack

from qfan._build import pick
from qfan._compile import Compilation, Options, compiler_for
from qfan._inputs import BackendLike, CircuitLike, backend_of, program_of
from qfan._jvm import InputError, choice, java, java_list, java_path
from qfan._results import Results
from qfan._to_qiskit import to_qiskit


class Experiment:
    """Circuits to run, and the manifest that says what their counts mean."""

    def __init__(self, wrapped: Any, backend: BackendLike | None = None) -> None:
        self._wrapped, self._backend = wrapped, backend

    @staticmethod
    def read(folder: str | os.PathLike[str]) -> "Experiment":
        """Reads the folder of an experiment, or its manifest."""
        with java() as api:
            return Experiment(api.Experiment.read(java_path(folder)))

    @functools.cached_property
    def circuits(self) -> list[QuantumCircuit]:
        """The circuits, ready for a sampler, in the manifest's order."""
        circuits = []
        with java():
            for name in self._wrapped.names():
                circuits.append(to_qiskit(self._wrapped.program(name), backend=self._backend))
                circuits[-1].name = str(name)
        return circuits

    def write(self, folder: str | os.PathLike[str]) -> None:
        """Writes the circuits and the manifest into a new or empty folder."""
        with java():
            self._wrapped.write(java_path(folder))

    def __repr__(self) -> str:
        return str(self._wrapped.summary())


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
    name = kind.replace("_", "-")
    if name in ("cnot", "bell") and options.get("layout") is None:
        raise InputError("layout", "this experiment needs its two qubits", "give layout=[3, 140]")
    with java() as api:
        make = api.ExperimentDesigner.using(compiler_for(backend, options, "auto"))
        make = make.calibrateReadout(calibrate)
        make = make if max_depth is None else make.maxDepth(max_depth)
        given = [program_of(circuit) for circuit in circuits]
        kinds = {
            ("ghz", 0): lambda: make.ghz(qubits, choice(api.GhzMethod, method, "method")),
            ("cnot", 0): make.cnot,
            ("bell", 0): make.bell,
            ("tomography", 1): lambda: make.tomography(*given),
            ("swap-test", 2): lambda: make.swapTest(*given),
            ("interference", 2): lambda: make.interference(*given),
            ("hadamard-test", 1): lambda: make.hadamardTest(*given, None),
            ("hadamard-test", 2): lambda: make.hadamardTest(*given),
        }
        return Experiment(pick(kinds, name, len(given)), backend)


def simulate(
    subject: CircuitLike | Compilation | Experiment,
    backend: BackendLike | None = None,
    *,
    shots: int = 1024,
    seed: int = 0,
    engine: str = "auto",
    drift: float = 0,
    zz: float = 0,
    damping: bool = False,
) -> dict[str, Any]:
    """Returns counts, ideal or under a backend's noise; for an experiment, by circuit.

    ``drift`` and ``zz`` are in kHz.
    """
    with java() as api:
        make = api.Simulator
        simulator = make.ideal() if backend is None else make.forBackend(backend_of(backend))
        simulator.shots(shots).seed(seed).engine(choice(api.Engine, engine, "engine"))
        simulator.driftKhz(float(drift)).zzKhz(float(zz)).amplitudeDamping(damping)
        if isinstance(subject, Experiment):
            run = simulator.run(subject._wrapped)
        else:
            subject = subject.circuit if isinstance(subject, Compilation) else subject
            run = simulator.run(program_of(subject))
    for warning in run.warnings():
        warnings.warn(str(warning), stacklevel=2)
    counts: dict[str, Any] = json.loads(str(run.toText()))
    if isinstance(subject, QuantumCircuit):
        return {_by_register(key, subject): count for key, count in counts.items()}
    return counts


def _by_register(key: str, circuit: QuantumCircuit) -> str:
    """Puts back the spaces between registers, which the export made one."""
    own, _, bits = key.rpartition(" ")
    if not circuit.clbits or [b for register in circuit.cregs for b in register] != circuit.clbits:
        return key
    starts = [len(bits) - 1 - circuit.find_bit(r[-1]).index for r in circuit.cregs if r.size]
    parts = (bits[s : s + r.size] for s, r in zip(starts, circuit.cregs, strict=False))
    return " ".join([own, *reversed(list(parts))]).strip()


def analyze(
    experiment: Experiment | str | os.PathLike[str],
    counts: Any,
    *,
    mitigate: bool = False,
    keys: str = "auto",
    shots: int | None = None,
    seed: int = 0,
) -> Results:
    """Turns counts into figures with error bars.

    The counts are a SamplerV2 result as it is, a ``Result``, a file, a list of counts in the
    manifest's order, or counts by circuit name.
    """
    stored = experiment if isinstance(experiment, Experiment) else Experiment.read(experiment)
    with java() as api:
        analyzer = api.Analyzer.of(stored._wrapped).mitigate(mitigate).seed(seed)
        analyzer.keys(choice(api.KeyOrder, keys, "keys"))
        if shots is not None:
            analyzer.shots(shots)
        if isinstance(counts, str | os.PathLike):
            return Results(analyzer.analyze(java_list([java_path(counts)])))
        text = json.dumps(_plain(counts), default=lambda number: number.item())
        return Results(analyzer.analyze(text, "counts"))


def _plain(counts: Any) -> Any:
    if hasattr(counts, "join_data"):
        return counts.join_data().get_counts()
    if hasattr(counts, "get_counts"):
        return counts.get_counts()
    return dict(counts) if isinstance(counts, Mapping) else [_plain(each) for each in counts]
