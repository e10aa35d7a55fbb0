"""The data that ``qfan.build`` takes in place of circuits: memories and Hamiltonians."""

import operator
import os
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from qiskit.quantum_info import Pauli, SparseObservable, SparsePauliOp

from qfan._errors import InputError
from qfan._inputs import path_of
from qfan._requests import as_json

#: Arithmetic on Hermitian operators leaves imaginary parts of about this size, relative to a term.
_ROUNDING = 1e-12


def memory_of(data: object) -> dict[str, Any]:
    if isinstance(data, str | os.PathLike):
        return {"file": path_of(data, "data")}
    # A set has no addresses, and a dict's keys are not its words.
    if isinstance(data, set | frozenset | Mapping) or not isinstance(data, Iterable):
        raise InputError("data", f"it is a {type(data).__name__}", "give a list of words or a file")
    return {"words": [_word(word, address) for address, word in enumerate(data)]}


def _word(word: Any, address: int) -> str:
    try:
        return str(operator.index(word))
    except TypeError:
        problem = f"the word at address {address} is {word!r}"
        raise InputError("data", problem, "give a whole number for every address") from None


def hamiltonian_of(hamiltonian: Any) -> dict[str, Any]:
    if isinstance(hamiltonian, str | os.PathLike):
        return {"file": path_of(hamiltonian, "hamiltonian")}
    terms: dict[str, complex] = defaultdict(complex)
    try:
        for label, coefficient in _terms(hamiltonian):
            terms[str(label)] += complex(coefficient)
    except (TypeError, ValueError, RuntimeError):
        problem = "it is not a sum of Pauli strings whose coefficients are numbers"
        remedy = 'give a SparsePauliOp with its parameters bound, or a dict such as {"ZZ": 1.0}'
        raise InputError("hamiltonian", problem, remedy) from None
    largest = max(map(abs, terms.values()), default=0)
    for label, coefficient in terms.items():
        if not abs(coefficient.imag) <= _ROUNDING * largest:
            problem = f"the coefficient of {label} is {coefficient}"
            raise InputError("hamiltonian", problem, "give a Hermitian operator")
    return {"json": as_json({label: c.real for label, c in terms.items()}, "hamiltonian")}


def _terms(hamiltonian: Any) -> Any:
    if isinstance(hamiltonian, SparseObservable):
        hamiltonian = SparsePauliOp.from_sparse_observable(hamiltonian)
    if isinstance(hamiltonian, Pauli | SparsePauliOp):
        return SparsePauliOp(hamiltonian).to_list()
    return hamiltonian.items() if isinstance(hamiltonian, Mapping) else hamiltonian
