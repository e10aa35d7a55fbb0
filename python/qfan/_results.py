"""Results with reports, and the physics models."""

import html
import json
import os
from collections.abc import Mapping
from typing import Any

from qfan._jvm import java, java_path


class Report:
    """Prints as a summary, and shows as a page in a notebook."""

    def __init__(self, wrapped: Any) -> None:
        self._wrapped = wrapped

    @property
    def report(self) -> dict[str, Any]:
        """Everything, as in the JSON report."""
        return dict(json.loads(str(self._wrapped.toJson())))

    def write_report(self, path: str | os.PathLike[str]) -> None:
        """Writes JSON or HTML, as the name ends."""
        with java():
            self._wrapped.writeReport(java_path(path))

    def __repr__(self) -> str:
        return str(self._wrapped.summary())

    def _repr_html_(self) -> str:
        page = html.escape(str(self._wrapped.toHtml()))
        style = "width:100%;height:720px;border:0"
        return f'<iframe sandbox title="qfan report" style="{style}" srcdoc="{page}"></iframe>'


class Results(Report):
    """Named figures: ``results["fidelity"]``, with ``results.errors["fidelity"]``."""

    def __init__(self, wrapped: Any, export: str | None = None) -> None:
        super().__init__(wrapped)
        report = self.report
        self.values: dict[str, float] = {k: f["value"] for k, f in report["figures"].items()}
        self.errors: dict[str, float] = {k: f["error"] for k, f in report["figures"].items()}
        self.tables: dict[str, list[Any]] = {k: t["rows"] for k, t in report["tables"].items()}
        #: The text of a study's device, waveforms or counts, if it has any.
        self.export = export

    def __getitem__(self, name: str) -> float:
        return self.values[name]


def model(
    name: str,
    study: str | None = None,
    parameters: Mapping[str, Any] | str | os.PathLike[str] | None = None,
    *,
    data: str | os.PathLike[str] | None = None,
    seed: int = 0,
) -> Results:
    """Runs a study of the ``ion``, ``cross-resonance`` or ``router`` model.

    ``parameters`` is a file, or the values to change, nested as in that file.
    ``data`` is a lab's CSV file.
    """
    with java() as api:
        chosen = api.Model.named(name).withSeed(seed)
        if isinstance(parameters, Mapping):
            chosen = chosen.withParameters(json.dumps(dict(parameters)))
        elif parameters is not None:
            chosen = chosen.withParameters(java_path(parameters))
        if data is not None:
            chosen = chosen.withData(java_path(data))
        study = study or str(chosen.studies()[0])
        result = chosen.run(study)
        return Results(result, str(result.export()) if chosen.exports(study) else None)
