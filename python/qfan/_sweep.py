"""Sweeps over a grid of settings."""

import os
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from qiskit import QuantumCircuit

from qfan._errors import InputError
from qfan._inputs import PathLike, backend_of, path_of, program_of
from qfan._requests import as_json, ask
from qfan._results import Results


def sweep(
    spec: Mapping[str, Any] | PathLike, folder: PathLike, *, threads: int | None = None
) -> Results:
    """Runs a job at every point of a grid, as ``qfan sweep`` does. Call it again to resume.

    The spec is a file, or a dict with the same ``job``, ``settings``, ``grid`` and ``plot``. In a
    dict, ``input`` may be a ``QuantumCircuit`` and ``device`` a backend or a ``Target``. The folder
    gets ``results.csv``, ``report.html`` and the finished tasks. The same rows are returned in
    ``tables["points"]``.
    """
    with tempfile.TemporaryDirectory(prefix="qfan-") as scratch:
        file = _SpecFiles(Path(scratch)).write(spec) if isinstance(spec, Mapping) else spec
        paths = {"file": path_of(file, "spec"), "folder": path_of(folder, "folder")}
        try:
            return Results(ask("Sweep", doing="sweeping", threads=threads, **paths))
        except InputError as error:
            place = error.place.removeprefix(f"{scratch}{os.sep}")
            raise InputError(place, error.problem, error.remedy) from None


class _SpecFiles:
    """Saves a spec with the objects in it. Their files' names are their labels in the results."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def write(self, spec: Mapping[str, Any]) -> Path:
        saved = {"format_version": 1, **spec}
        if isinstance(settings := spec.get("settings"), Mapping):
            given = {key: value for key, value in settings.items() if value is not None}
            saved["settings"] = {key: self._value(key, value) for key, value in given.items()}
        if isinstance(grid := spec.get("grid"), Mapping):
            saved["grid"] = {key: self._axis(key, values) for key, values in grid.items()}
        (file := self._folder / "spec").write_text(as_json(saved, "spec"), encoding="utf-8")
        return file

    def _axis(self, key: str, values: Any) -> Any:
        is_list = isinstance(values, list | tuple)
        return [self._value(key, value) for value in values] if is_list else values

    def _value(self, key: str, value: Any) -> Any:
        if value is None:
            return None
        if key == "device":
            device = backend_of(value)
            name = getattr(value, "name", "target")
            return device.get("name_or_file") or self._file(name, ".json", device["json"])
        if key == "input":
            circuit = program_of(value)
            if "file" in circuit:
                return circuit["file"]
            # Qiskit numbers unnamed circuits anew in each run, which would undo resuming.
            name = re.sub(r"^circuit-[\d-]+$", "circuit", circuit["name"])
            is_text = not isinstance(value, QuantumCircuit)
            text = value if is_text else ask("Text", circuit=circuit)["text"]
            return self._file(name, ".qasm", text)
        if key == "parameters":
            if isinstance(value, Mapping):
                return self._file(key, ".json", as_json(value, key))
            return path_of(value, key)
        return ("auto" if value else "none") if key == "flags" and type(value) is bool else value

    def _file(self, name: str, ending: str, text: str) -> str:
        stem, number = re.sub(r"[^\w-]", "_", name)[:60], 1
        file = self._folder / f"{stem}{ending}"
        while file.exists():
            number += 1
            file = self._folder / f"{stem}_{number}{ending}"
        file.write_text(text, encoding="utf-8")
        return file.name
