"""A compiler for the one-to-many and long-range parts of quantum circuits.

result = qfan.compile(circuit, backend)
sampler.run([result.circuit])
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from qfan._build import build
    from qfan._compile import Compilation, compile, draw, verify
    from qfan._experiment import Experiment, analyze, experiment, simulate
    from qfan._jvm import CompilerBugError, InputError
    from qfan._results import Results, model

__all__ = [
    "Compilation",
    "CompilerBugError",
    "Experiment",
    "InputError",
    "Results",
    "analyze",
    "build",
    "compile",
    "draw",
    "experiment",
    "model",
    "simulate",
    "verify",
]


def __dir__() -> list[str]:
    return __all__


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Imports on first use, so that the ``qfan`` command does not wait for Qiskit."""
        if name not in __all__:
            raise AttributeError(f"module 'qfan' has no attribute {name!r}")
        parts = ("_jvm", "_results", "_compile", "_build", "_experiment")
        modules = (importlib.import_module(f"qfan.{part}") for part in parts)
        return next(getattr(module, name) for module in modules if hasattr(module, name))
