"""The compiler's options as Python keywords."""

import difflib
import inspect
import textwrap
from collections.abc import Callable, Mapping
from numbers import Integral
from typing import Any, TypeVar

from qfan._errors import InputError
from qfan._layouts import device_qubits
from qfan._option_table import HELP, Options

__all__ = ["Options", "check_names", "explains_options", "options_of"]

F = TypeVar("F", bound=Callable[..., Any])

#: It alone keeps every condition whole, and a ``QuantumCircuit`` needs no text that Qiskit reads.
_FORMAT = "qasm3-xor"

#: What holds in Python, beside the table's help.
_NOTES = {
    "flags": "True means auto.",
    "layout": "It may take any form that transpile's initial_layout does.",
    "format": f"In Python the default is {_FORMAT}.",
}


def check_names(options: Mapping[str, Any]) -> None:
    for name in options.keys() - HELP.keys():
        known = difflib.get_close_matches(name, HELP, n=1) or HELP
        raise InputError(name, "there is no such option", f"use {', '.join(known)}")


def options_of(options: Mapping[str, Any], circuit: object = None, **defaults: Any) -> Any:
    """Returns keywords as ``CircuitCompiler.set`` takes them. ``None`` means the default."""
    given = {"format": _FORMAT, **defaults}
    given |= {key: value for key, value in options.items() if value is not None}
    if isinstance(flags := given.get("flags"), bool):
        given["flags"] = "auto" if flags else "none"
    # Qiskit's and NumPy's seeds have 64 bits without a sign, and Java's have one.
    if isinstance(seed := given.get("seed"), Integral) and 1 << 63 <= int(seed) < 1 << 64:
        given["seed"] = int(seed) - (1 << 64)
    return given | {"layout": device_qubits(given.get("layout"), circuit)}


def explains_options(function: F) -> F:
    """Adds each option to a function's docstring, for ``help``."""
    lines = ["Options:"]
    for name, text in HELP.items():
        if name == "format":
            text = text.partition(" The default")[0]
        entry = f"{name}: {text} {_NOTES.get(name, '')}"
        lines += textwrap.wrap(entry, 96, initial_indent=" " * 4, subsequent_indent=" " * 8)
    function.__doc__ = "\n\n".join([inspect.getdoc(function) or "", "\n".join(lines)])
    return function
