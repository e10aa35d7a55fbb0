"""Device-free circuits."""

import json
import operator
import os
from collections.abc import Iterable, Sequence
from typing import Any

from qiskit import QuantumCircuit

from qfan._errors import InputError
from qfan._inputs import CircuitLike, path_of, program_of
from qfan._requests import ask
from qfan._symbols import Symbols
from qfan._to_qiskit import to_qiskit


def build(
    kind: str,
    *operands: CircuitLike | Sequence[int],
    qubits: int = 0,
    style: str | None = None,
    open: bool = False,
    imaginary: bool = False,
    seed: int | None = 0,
    design: str = "qrom",
    width: int = 0,
    block: int | None = None,
    address: int | str | None = None,
) -> QuantumCircuit:
    """Builds what ``qfan build`` does, with the same options.

    ``controlled`` takes a circuit; ``swap-test`` and ``interference`` two; ``hadamard-test`` one
    or two; ``memory`` a file or a list of words. The other kinds take ``qubits``.
    """
    symbols = Symbols()
    name = str(kind).replace("_", "-")
    if isinstance(address, str) and address.isdecimal():
        address = int(address)
    reply = ask(
        "Build",
        doing="building",
        kind=name,
        operands=[_data(o) if name == "memory" else program_of(o, symbols) for o in operands],
        qubits=qubits,
        style=style or None,
        open=open,
        imaginary=imaginary,
        seed=seed,
        design=design,
        width=width,
        block=block,
        address=None if address == "all" else address,
        every_address=address == "all",
    )
    return to_qiskit(json.loads(reply["circuit"]["json"]), symbols)


def _data(data: object) -> dict[str, Any]:
    if isinstance(data, str | os.PathLike):
        return {"file": path_of(data, "data")}
    # A set has no addresses, and a dict's keys are not its words.
    if isinstance(data, set | frozenset | dict) or not isinstance(data, Iterable):
        raise InputError("data", f"it is a {type(data).__name__}", "give a list of words or a file")
    return {"words": [_word(word, address) for address, word in enumerate(data)]}


def _word(word: Any, address: int) -> str:
    try:
        return str(operator.index(word))
    except TypeError:
        problem = f"the word at address {address} is {word!r}"
        raise InputError("data", problem, "give a whole number for every address") from None
