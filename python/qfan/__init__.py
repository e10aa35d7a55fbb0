"""A compiler for the one-to-many and long-range parts of quantum circuits.

result = qfan.compile(circuit, backend)
sampler.run([result.circuit])
"""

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
