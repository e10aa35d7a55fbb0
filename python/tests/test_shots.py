"""Results from Qiskit's backends and primitives, whose settings are never pooled or dropped."""

import numpy as np
import pytest
import qfan
from qfan._postselect import PostSelection
from qfan._shots import Shots
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit import Clbit, Parameter
from qiskit.primitives import StatevectorSampler
from qiskit_aer import AerSimulator
from qiskit_ibm_runtime.results import QuantumProgramResult

OFF, ON = {"10 0": 5}, {"10 1": 5}


@pytest.fixture(scope="module")
def switch():
    """Reads 10 into b, and into a whether its angle is pi."""
    circuit = QuantumCircuit(
        QuantumRegister(3), ClassicalRegister(1, "a"), ClassicalRegister(2, "b")
    )
    circuit.rx(Parameter("t"), 0)
    circuit.x(2)
    circuit.measure(range(3), range(3))
    return qfan.compile(circuit, "line:3", effort=1)


def sampled(*pubs):
    return StatevectorSampler().run(pubs, shots=5)


def test_each_setting_comes_back_in_its_place(switch):
    circuit, pi = switch.circuit, np.pi
    job = sampled((circuit, [pi]))
    for form in job, job.result(), job.result()[0], job.result()[0].join_data():
        assert switch.postselect(form) == ON
    assert switch.postselect(sampled((circuit, [0]), (circuit, [pi]))) == [OFF, ON]
    assert switch.postselect(sampled((circuit, [[pi], [0]]))) == [ON, OFF]
    grid = sampled((circuit, [[[0], [pi], [pi]], [[pi], [0], [0]]]), (circuit, [0]))
    assert switch.postselect(grid) == [[[OFF, ON, ON], [ON, OFF, OFF]], OFF]


def test_a_backends_job_and_result_are_taken(switch):
    bound = [switch.circuit.assign_parameters([angle]) for angle in (0, np.pi)]
    assert switch.postselect(AerSimulator().run(bound[1], shots=5)) == ON
    assert switch.postselect(AerSimulator().run(bound, shots=5).result()) == [OFF, ON]


def test_an_executors_items_are_untwirled_and_kept_apart(switch):
    a = np.zeros((2, 5, 1), dtype=bool)
    b = np.tile([False, True], (2, 5, 1))
    item = {"b": b, "a": a, "measurement_flips.a": np.array([[[False]], [[True]]])}
    assert switch.postselect(QuantumProgramResult([item])) == [OFF, ON]
    assert switch.postselect(QuantumProgramResult([item, {"a": a[0], "b": b[0]}])) == [
        [OFF, ON],
        OFF,
    ]


@pytest.mark.parametrize("counts", [{"01": 3}, {"0x1": 3}, {5: 3}, 7, "100"])
def test_what_is_not_this_circuits_counts_is_refused(switch, counts):
    with pytest.raises(qfan.InputError, match=r"^counts: "):
        switch.postselect(counts)


def test_another_circuits_result_is_refused(switch, ghz):
    with pytest.raises(qfan.InputError, match=r"registers meas\[3\], not a\[1\], b\[2\]"):
        switch.postselect(sampled(ghz(3)))


def test_shared_and_loose_bits_and_registers_with_qfans_names_are_kept():
    circuit = QuantumCircuit(QuantumRegister(3), ClassicalRegister(2, "qfan_flag0"), [Clbit()])
    circuit.add_register(ClassicalRegister(name="low", bits=circuit.clbits[:1]))
    circuit.x([0, 2])
    circuit.measure(range(3), range(3))
    result = qfan.compile(circuit, "line:3", effort=1)
    assert result.postselect(sampled(result.circuit)) == {"1 01": 5}
    assert result.postselect({"101": 5}) == {"1 1 01": 5}


def test_a_shot_is_kept_if_its_flags_are_down_and_its_checks_even():
    sizes = {"c": 2, "qfan_m0": 1, "qfan_flag0": 1, "qfan_check0": 1}
    circuit = QuantumCircuit(*(ClassicalRegister(size, name) for name, size in sizes.items()))
    select = PostSelection(circuit, [], [[("qfan_check0", 0), ("c", 1)]])
    counts = {"0 0 0 01": 1, "0 0 1 01": 2, "1 0 0 10": 4, "0 0 0 10": 8, "0 1 0 00": 16}
    assert select(Shots(counts)) == {"01": 3, "10": 4}


def test_analyze_takes_every_form_and_never_pools_a_sweep():
    experiment = qfan.experiment("ghz", "line:3", qubits=3, flags="none", effort=1)
    job = StatevectorSampler(seed=1).run(experiment.circuits, shots=100)
    items = [{n: bits.to_bool_array("little") for n, bits in p.data.items()} for p in job.result()]
    figures = qfan.analyze(experiment, job)
    assert figures["fidelity"] == pytest.approx(1, abs=0.1)
    assert qfan.analyze(experiment, QuantumProgramResult(items)) == figures
    assert qfan.analyze(experiment, AerSimulator().run(experiment.circuits))["population"] == 1
    items[0] = {name: np.stack([bits, bits]) for name, bits in items[0].items()}
    with pytest.raises(qfan.InputError, match="each setting of a sweep"):
        qfan.analyze(experiment, QuantumProgramResult(items))
