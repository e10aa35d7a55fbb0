"""The physics models."""

from collections.abc import Mapping
from typing import Any

from qfan._inputs import PathLike, path_of
from qfan._requests import as_json, ask
from qfan._results import Results


def model(
    name: str,
    study: str | None = None,
    parameters: Mapping[str, Any] | PathLike | None = None,
    *,
    data: PathLike | None = None,
    seed: int | None = 0,
) -> Results:
    """Runs a study of the ``ion``, ``cross-resonance`` or ``router`` model.

    ``parameters`` is a file, or the values to change, nested as in that file.
    ``data`` is a lab's CSV file.
    """
    given: dict[str, Any] = {"name": name, "study": study or None, "seed": seed}
    if isinstance(parameters, Mapping):
        given["parameters"] = as_json(parameters, "parameters")
    elif parameters is not None:
        given["parameter_file"] = path_of(parameters, "parameters")
    if data is not None:
        given["data"] = path_of(data, "data")
    return Results(ask("Model", doing=f"running the {name} model", **given))
