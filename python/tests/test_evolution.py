"""Product formulas from Qiskit's operators."""

import numpy as np
import pytest
import qfan
from qiskit.circuit import Parameter
from qiskit.quantum_info import Operator, Pauli, SparseObservable, SparsePauliOp
from scipy.linalg import expm

TERMS = [("IXY", 0.4), ("ZZI", -0.9), ("IIZ", 0.3), ("III", 0.2), ("IXY", 0.1)]
H = SparsePauliOp.from_list(TERMS)


def exact(hamiltonian, time):
    return expm(-1j * time * hamiltonian.to_matrix())


@pytest.mark.parametrize(
    "form", [H, TERMS, dict(H.simplify().to_list()), SparseObservable.from_sparse_pauli_op(H)]
)
def test_each_form_of_hamiltonian_evolves_as_its_matrix_does(form):
    circuit = qfan.build("evolution", form, time=0.7, steps=3, order=4)
    np.testing.assert_allclose(Operator(circuit).data, exact(H, 0.7), atol=1e-4)


def test_the_trotter_error_is_the_distance_from_the_exact_evolution():
    error = Operator(qfan.build("evolution", H, time=0.7, steps=2)).data - exact(H, 0.7)
    found = qfan.trotter_error(H, time=0.7, steps=2)["trotter_error"]
    assert found == pytest.approx(np.linalg.norm(error, 2), rel=0.01)


def test_the_time_may_stay_open_under_a_control():
    t = Parameter("t")
    circuit = qfan.build("evolution", Pauli("-XZ"), time=2 * t, controlled=True)
    assert list(circuit.parameters) == [t]
    on = np.kron(exact(SparsePauliOp("XZ", -1), 0.6), np.diag([0, 1]))
    off = np.kron(np.eye(4), np.diag([1, 0]))
    np.testing.assert_allclose(Operator(circuit.assign_parameters([0.3])).data, on + off, atol=1e-9)


@pytest.mark.parametrize(
    ("hamiltonian", "message"),
    [
        (SparsePauliOp("XY", 1j), "Hermitian"),
        (SparsePauliOp(["XY"], np.array([Parameter("j")])), "parameters bound"),
        ({"XQ": 1}, "not a Pauli string"),
        (3, "not a sum of Pauli strings"),
    ],
)
def test_what_is_no_hamiltonian_is_refused(hamiltonian, message):
    with pytest.raises(qfan.InputError, match=f"^hamiltonian: .*{message}"):
        qfan.build("evolution", hamiltonian)
