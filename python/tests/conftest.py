import pytest
from qiskit import QuantumCircuit
from qiskit_ibm_runtime.fake_provider import FakeFez


@pytest.fixture(scope="session")
def fez():
    return FakeFez()


@pytest.fixture
def ghz():
    def make(size, measured=True):
        circuit = QuantumCircuit(size)
        circuit.h(0)
        circuit.cx(0, range(1, size))
        if measured:
            circuit.measure_all()
        return circuit

    return make
