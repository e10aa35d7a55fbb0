"""A compiler that takes quantum circuits to a device with less error, and proves the result.

result = qfan.compile(circuit, backend)
sampler.run([result.circuit])
"""

import importlib
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from qfan._build import build, trotter_error
    from qfan._compile import Compilation, compile, draw
    from qfan._device import device
    from qfan._errors import CompilerBugError, InputError
    from qfan._estimate import estimate
    from qfan._experiment import Experiment, analyze, experiment
    from qfan._model import model
    from qfan._plugin import plugin_options
    from qfan._results import Results
    from qfan._simulate import simulate
    from qfan._sweep import sweep
    from qfan._verify import verify

__all__ = [
    "Compilation",
    "CompilerBugError",
    "Experiment",
    "InputError",
    "Results",
    "analyze",
    "build",
    "compile",
    "device",
    "draw",
    "estimate",
    "experiment",
    "model",
    "plugin_options",
    "simulate",
    "sweep",
    "trotter_error",
    "verify",
]

#: Where the names are that have no module of their own.
_MODULES = {
    "Compilation": "compile",
    "CompilerBugError": "errors",
    "InputError": "errors",
    "analyze": "experiment",
    "draw": "compile",
    "plugin_options": "plugin",
    "trotter_error": "build",
}


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Imports on first use, so that the ``qfan`` command does not wait for Qiskit."""
        if name not in __all__:
            raise AttributeError(f"module 'qfan' has no attribute {name!r}")
        return getattr(importlib.import_module(f"qfan._{_MODULES.get(name, name.lower())}"), name)
