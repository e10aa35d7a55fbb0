"""Device-free circuits."""

import json
from typing import Any

from qiskit import QuantumCircuit
from qiskit.circuit import ParameterExpression

from qfan._inputs import program_of
from qfan._operands import hamiltonian_of, memory_of
from qfan._requests import ask
from qfan._results import Results
from qfan._symbols import Symbols
from qfan._to_qiskit import to_qiskit


def build(
    kind: str,
    *operands: Any,
    qubits: int = 0,
    style: str | None = None,
    open: bool = False,
    imaginary: bool = False,
    seed: int | None = 0,
    design: str = "qrom",
    width: int = 0,
    block: int | None = None,
    address: int | str | None = None,
    time: float | str | ParameterExpression = 1.0,
    steps: int = 1,
    order: int = 1,
    controlled: bool = False,
) -> QuantumCircuit:
    """Builds what ``qfan build`` does, with the same options.

    ``controlled`` takes a circuit; ``swap-test`` and ``interference`` two; ``hadamard-test`` one
    or two; ``memory`` a file or a list of words. ``evolution`` takes a Hamiltonian, as a
    ``SparsePauliOp``, a dict from Pauli string to coefficient, or a file, and makes ``steps`` steps
    of the product formula of that ``order``; its ``time`` may be a ``Parameter``. The other kinds
    take ``qubits``.
    """
    symbols = Symbols()
    name = str(kind).replace("_", "-")
    if isinstance(address, str) and address.isdecimal():
        address = int(address)
    if isinstance(time, ParameterExpression) and time.parameters:
        symbols.inputs["time"], time = time, "time"
    elif isinstance(time, ParameterExpression):
        time = float(time)
    data = {"memory": memory_of, "evolution": hamiltonian_of}.get(name)
    reply = ask(
        "Build",
        doing="building",
        kind=name,
        operands=[data(each) if data else program_of(each, symbols) for each in operands],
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
        time=None if isinstance(time, str) else time,
        open_time=time if isinstance(time, str) else None,
        steps=steps,
        order=order,
        controlled=controlled,
    )
    return to_qiskit(json.loads(reply["circuit"]["json"]), symbols)


def trotter_error(hamiltonian: Any, time: float = 1.0, steps: int = 1, order: int = 1) -> Results:
    """Describes the product formula that ``build("evolution", ...)`` makes of the same arguments.

    If the system is small enough, ``trotter_error`` is its distance from the exact evolution on the
    worst state, and ``trotter_error_typical`` that on a random one.
    """
    formula = {"time": time, "steps": steps, "order": order}
    terms = hamiltonian_of(hamiltonian)
    return Results(ask("TrotterError", doing="comparing", hamiltonian=terms, **formula))
