"""qfan's exceptions, and its messages in Python's terms."""

import os
import re
import sys
import warnings
from collections.abc import Mapping
from pathlib import Path
from types import FrameType


class InputError(ValueError):
    """Input that qfan cannot use. The message reads ``place: problem; remedy``."""

    def __init__(self, place: str, problem: str, remedy: str) -> None:
        super().__init__(place, problem, remedy)
        self.place, self.problem, self.remedy = place, problem, remedy

    def __str__(self) -> str:
        return f"{self.place}: {self.problem}; {self.remedy}"


class CompilerBugError(RuntimeError):
    """qfan failed by its own fault, as when the checker rejects its output. There is no result."""


#: What Python users do in place of the flags that are no keyword of the same name.
_PHRASES = {
    "give each with --set NAME=VALUE": "bind them first, with assign_parameters",
    "the output of --show-parameters": 'qfan.model(name).report["parameters"]',
    "a device with --device": "a backend",
    "try --dd": "try dd=True",
    "use --dd": "use dd=True",
    "--device": "backend",
    "--no-verify": "verify=False",
}
_CHOICES = {
    "design",
    "engine",
    "flags",
    "format",
    "goal",
    "keys",
    "method",
    "precision",
    "protocol",
    "style",
}
_NO_VALUE = r"(?:a|an|and|as|for|has|if|in|is|needs?|on|or|out|the|to|with)\b"
_FLAG = re.compile(rf"(?<![\w/.-])--([a-z][a-z-]*)(?: (?!{_NO_VALUE})([a-z][\w-]*|[\d.]*\d|N\b))?")


def in_python_terms(message: str) -> str:
    """Rewrites the command's flags as keywords: ``--format qasm2`` becomes ``format="qasm2"``."""
    for flag, phrase in _PHRASES.items():
        message = message.replace(flag, phrase)
    return _FLAG.sub(_keyword, message)


def _keyword(flag: re.Match[str]) -> str:
    name, after = flag[1].replace("-", "_"), flag[2]
    if after is None:
        return name
    if not after[0].islower():
        return f"{name}={after}"
    return f'{name}="{after}"' if name in _CHOICES else f"{name} {after}"


def exception_for(failure: Mapping[str, str]) -> Exception:
    """Returns the exception for a failure in Java."""
    if failure["kind"] == "input":
        return InputError(*(in_python_terms(failure[k]) for k in ("place", "problem", "remedy")))
    if failure["kind"] == "memory":
        return MemoryError(
            "qfan ran out of memory; use a smaller input, or start Python with a larger heap "
            "for Java in its environment, as in QFAN_JAVA_OPTS=-Xmx16g"
        )
    return CompilerBugError(failure["message"])


def warn(message: str) -> None:
    """Warns at the line that called into qfan."""
    package = f"{Path(__file__).parent}{os.sep}"
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(package):
        frame, level = frame.f_back, level + 1
    warnings.warn(in_python_terms(message), stacklevel=level)
