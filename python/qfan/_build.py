"""Device-free circuits."""

import os
from collections.abc import Sequence
from typing import Any

import jpype
from qiskit import QuantumCircuit

from qfan._inputs import CircuitLike, program_of
from qfan._jvm import InputError, choice, java, java_list, java_path
from qfan._to_qasm import Exporter
from qfan._to_qiskit import to_qiskit


def build(
    kind: str,
    *operands: CircuitLike | Sequence[int],
    qubits: int = 0,
    style: str | None = None,
    open: bool = False,
    imaginary: bool = False,
    seed: int = 0,
    design: str = "qrom",
    width: int = 0,
    block: int | None = None,
    address: int | str | None = None,
) -> QuantumCircuit:
    """Builds what ``qfan build`` does, with the same options.

    ``controlled`` takes a circuit; ``swap-test`` and ``interference`` two; ``hadamard-test`` one
    or two; ``memory`` a file or a list of words. The other kinds take ``qubits``.
    """
    exporter = Exporter()
    name = kind.replace("_", "-")
    with java() as api:
        make = api.Construction
        given = [each if name == "memory" else program_of(each, exporter) for each in operands]
        kinds = {
            ("controlled", 1): lambda: make.controlled(*given, open),
            ("swap-test", 2): lambda: make.swapTest(*given),
            ("interference", 2): lambda: make.interference(*given, imaginary),
            ("hadamard-test", 1): lambda: make.hadamardTest(*given, None, imaginary),
            ("hadamard-test", 2): lambda: make.hadamardTest(*given, imaginary),
            ("ghz", 0): lambda: make.ghz(qubits),
            ("fanout", 0): lambda: make.fanOut(qubits),
            ("vqls", 0): lambda: make.linearSolver(qubits, seed),
            ("qft-element", 0): lambda: make.fourierElement(qubits),
            ("spectroscopy", 0): lambda: make.spectroscopy(qubits),
            ("dme", 0): lambda: make.exponentiation(qubits, seed),
            ("memory", 1): lambda: _memory(api, given[0], width, block, address).query(
                choice(api.Memory.Kind, design, "design")
            ),
        }
        spelling = choice(api.Style, style or ("gates" if name == "memory" else "fanout"), "style")
        program = pick(kinds, name, len(given)).program(spelling)
    return to_qiskit(program, {name: angle for angle, name in exporter.inputs.items()})


def pick(kinds: dict[tuple[str, int], Any], name: str, operands: int) -> Any:
    if (name, operands) not in kinds:
        known = ", ".join(f"{kind} ({count})" for kind, count in kinds)
        raise InputError("kind", f"there is no {name} with {operands} operands", f"use {known}")
    return kinds[name, operands]()


def _memory(api: Any, data: Any, width: int, block: int | None, address: int | str | None) -> Any:
    if isinstance(data, str | os.PathLike):
        memory = api.Memory.read(java_path(data), width)
    else:
        number = jpype.JClass("java.math.BigInteger")
        memory = api.Memory.of(java_list([number(str(word.__index__())) for word in data]), width)
    memory = memory if block is None else memory.withBlock(block)
    if address == "all":
        return memory.atEveryAddress()
    return memory if address is None else memory.atAddress(int(address))
