"""Results with reports."""

import html
import json
from collections.abc import Iterator, Mapping, ValuesView
from typing import Any

from qfan._errors import InputError, in_python_terms
from qfan._inputs import PathLike, path_of
from qfan._requests import ask


class Report:
    """Prints as a summary, and shows as a page in a notebook."""

    def __init__(self, reply: dict[str, Any]) -> None:
        self._reply = reply

    @property
    def report(self) -> dict[str, Any]:
        """Everything, as in the JSON report."""
        return dict(json.loads(self._reply["report"]))

    def write_report(self, path: PathLike) -> None:
        """Writes JSON or HTML, as the name ends."""
        file = path_of(path, "path")
        is_json = file.lower().endswith(".json")
        if not is_json and not file.lower().endswith(".html"):
            raise InputError(file, "a report is JSON or HTML", "end the name in .json or .html")
        ask("WriteFile", path=file, text=self._reply["report"] if is_json else self._page())

    def __repr__(self) -> str:
        return in_python_terms(self._reply["summary"])

    def _repr_html_(self) -> str:
        page, style = html.escape(self._page()), "width:100%;height:720px;border:0"
        frame = f'sandbox="allow-downloads" title="qfan report" style="{style}"'
        return f'<iframe {frame} srcdoc="{page}"></iframe>'

    def _page(self) -> str:
        return str(self._reply["page"])


class _Values(dict[str, float]):
    """Lets ``results.values`` be both a dict and the method that a mapping has by that name."""

    def __call__(self) -> ValuesView[float]:
        return self.values()


class Results(Report, Mapping[str, float]):
    """Named figures as a mapping: ``results["fidelity"]``, with ``results.errors["fidelity"]``."""

    values: _Values

    def __init__(self, reply: dict[str, Any]) -> None:
        super().__init__(reply)
        report: dict[str, Any] = {"figures": {}, "tables": {}, **self.report}
        self.values = _Values({k: f["value"] for k, f in report["figures"].items()})
        #: The standard error of each figure.
        self.errors: dict[str, float] = {k: f["error"] for k, f in report["figures"].items()}
        #: The rows of each table.
        self.tables: dict[str, list[Any]] = {k: t["rows"] for k, t in report["tables"].items()}
        #: The text of a study's device, waveforms or counts, if it has any.
        self.export: str | None = reply.get("export")

    def __getitem__(self, name: str) -> float:
        return self.values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.values)

    def __len__(self) -> int:
        return len(self.values)

    def __bool__(self) -> bool:
        """Results without figures still have their tables."""
        return True

    def __hash__(self) -> int:
        return hash(frozenset(self))
