"""The functions around the compiler, with arguments as Qiskit's users write them."""

import importlib.metadata
import io
import pydoc
import sys
from collections.abc import Mapping
from types import SimpleNamespace

import numpy as np
import option_table
import pytest
import qfan
from qfan import _progress
from qfan._errors import in_python_terms
from qiskit import QuantumCircuit, transpile
from qiskit.circuit import Parameter
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Operator, Statevector
from qiskit.synthesis import synth_qft_full
from qiskit.transpiler import (
    CouplingMap,
    InstructionProperties,
    Layout,
    generate_preset_pass_manager,
)
from qiskit_aer import AerSimulator

PLUGIN = {"layout_method": "qfan", "routing_method": "qfan", "optimization_level": 1}


def chip(qubits, shape=CouplingMap.from_line):
    basis = ["cz", "rz", "sx", "x"]
    return GenericBackendV2(qubits, basis, coupling_map=shape(qubits), control_flow=True, seed=4)


LAYOUTS = {
    "list": lambda a, b, c: [3, 2, 1],
    "array": lambda a, b, c: np.array([3, 2, 1]),
    "range": lambda a, b, c: range(3, 0, -1),
    "by qubit": lambda a, b, c: {c: 1, a: 3, b: 2},
    "by device qubit": lambda a, b, c: {1: c, 3: a, 2: b},
    "Layout": lambda a, b, c: Layout({c: 1, a: 3, b: 2}),
    "list of qubits": lambda a, b, c: [None, c, b, a],
}


@pytest.mark.parametrize("form", LAYOUTS)
def test_every_form_of_layout_places_each_qubit_where_it_says(ghz, form):
    circuit = ghz(3)
    layout = LAYOUTS[form](*circuit.qubits)
    direct = qfan.compile(circuit, chip(5), layout=layout, effort=1).circuit
    again = qfan.compile(circuit, chip(5), layout=direct.layout, effort=1).circuit
    staged = transpile(circuit, chip(5), initial_layout=layout, **PLUGIN)
    for out in direct, again, staged:
        assert out.layout.initial_index_layout(filter_ancillas=True) == [3, 2, 1]


@pytest.mark.parametrize(
    "layout", [{0: 1, 2: 3}, [0, None, 2], [0, 1.5, 2], {0, 1, 2}, [0, 0, 1], [0, 1], 3]
)
def test_a_layout_that_does_not_place_each_qubit_is_refused(ghz, layout):
    with pytest.raises(qfan.InputError, match=r"^layout: "):
        qfan.compile(ghz(3), "line:5", layout=layout)


@pytest.mark.parametrize("shape", [CouplingMap.from_line, CouplingMap.from_ring])
@pytest.mark.parametrize("any_input", [False, True])
def test_an_idle_qubit_is_left_as_it_was_on_a_full_device(shape, any_input):
    circuit = QuantumCircuit(5)
    circuit.ry(1, range(4))
    circuit.mcx([0, 1, 2], 3)
    circuit.compose(synth_qft_full(4), range(4), inplace=True)
    out = qfan.compile(circuit, chip(5, shape), any_input=any_input, effort=1).circuit
    ours, theirs = Operator.from_circuit(out), Operator(circuit)
    zero = Statevector.from_label("00000")
    assert ours.equiv(theirs) if any_input else zero.evolve(ours).equiv(zero.evolve(theirs))


def test_a_list_compiles_to_what_its_circuits_do_alone(ghz):
    circuits = [ghz(size) for size in (6, 2, 4, 3, 5)]
    together = qfan.compile(circuits, "grid:3x3", threads=3, effort=1)
    assert [r.text for r in together] == [
        qfan.compile(c, "grid:3x3", effort=1).text for c in circuits
    ]
    assert qfan.compile([], "line:2") == []
    circuits[2].name = "third"
    with pytest.raises(qfan.InputError, match=r"^third: "):
        qfan.compile([circuits[1], circuits[3], circuits[2], circuits[0]], "line:3", threads=3)


def test_gates_that_repeat_on_a_qubit_each_have_their_own_angles():
    circuit = QuantumCircuit(1)
    for angle in 0.3, 0.9, 2.1:
        circuit.rz(angle, 0)
        circuit.barrier()
    out = qfan.compile(circuit, "line:2", any_input=True).circuit
    turns = [each.operation.params[0] for each in out.data if each.name == "rz"]
    assert turns == pytest.approx([0.3, 0.9, 2.1])


def test_a_result_does_not_follow_later_changes_to_its_circuit(ghz):
    circuit = ghz(2, measured=False)
    result = qfan.compile(circuit, "line:2")
    circuit.measure_all()
    assert result.circuit.num_clbits == 0


@pytest.fixture
def slow_line():
    """A device whose slow gates and perfect readout make feed-forward the best way across."""
    backend = chip(13)
    for name, figures in ("cz", (2e-5, 1e-3)), ("measure", (1e-7, 0)):
        for qubits in backend.target[name]:
            backend.target.update_instruction_properties(
                name, qubits, InstructionProperties(*figures)
            )
    return backend


@pytest.mark.filterwarnings("error::UserWarning")
def test_feed_forward_is_announced_where_the_estimator_may_be_meant(slow_line, ghz):
    def gates(circuit, **options):
        return qfan.compile(circuit, slow_line, layout=[0, 12], **options).circuit.count_ops()

    with pytest.warns(UserWarning, match='Estimator.*protocol="unitary"') as said:
        assert "if_else" in gates(ghz(2, measured=False))
    assert said[0].filename == __file__
    assert "if_else" in gates(ghz(2))
    assert "if_else" not in gates(ghz(2, measured=False), protocol="unitary")


def test_the_plugin_adds_feed_forward_only_to_a_circuit_that_measures(slow_line, ghz):
    manager = generate_preset_pass_manager(backend=slow_line, initial_layout=[0, 12], **PLUGIN)
    assert "if_else" in manager.run(ghz(2)).count_ops()
    assert set(manager.run(ghz(2, measured=False)).count_ops()) <= {"cz", "rz", "sx", "x"}


def test_the_plugin_takes_options_inside_a_block(ghz):
    with qfan.plugin_options(protocol="measured"), qfan.plugin_options(layout=[0, 6]):
        inside = generate_preset_pass_manager(backend=chip(7), **PLUGIN)
    out = inside.run(ghz(2))
    assert "if_else" in out.count_ops()
    assert out.layout.initial_index_layout(filter_ancillas=True) == [0, 6]
    assert "if_else" not in transpile(ghz(2), chip(7), **PLUGIN).count_ops()
    with pytest.raises(qfan.InputError, match=r"use effort$"), qfan.plugin_options(efort=1):
        pass


def test_numbers_as_python_users_write_them(ghz):
    assert sum(qfan.simulate(ghz(2), shots=1e3, seed=None).values()) == 1000
    result = qfan.compile(ghz(2), "line:3", seed=np.int64(5), dd=1, any_input=np.True_, flags=True)
    settings = result.report["settings"]
    assert [settings[key] for key in ("seed", "dd", "any_input")] == [5, True, True]
    assert settings["max_flags"] > 1
    assert transpile(ghz(2), chip(3), seed_transpiler=2**64 - 1, **PLUGIN).num_qubits == 3


def unbound():
    circuit = QuantumCircuit(1)
    circuit.rx(Parameter("t"), 0)
    circuit.measure_all()
    return circuit


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: qfan.compile(unbound(), "line:2", effort=7), "effort: 7 is out of range"),
        (lambda: qfan.compile(unbound(), "line:2", min_kept="half"), "min_kept: it cannot be"),
        (lambda: qfan.compile(unbound(), "line:2", goal=len), "cannot use a builtin"),
        (lambda: qfan.compile(unbound(), "line:2", dd="yes"), "dd: .* give True or False"),
        (lambda: qfan.compile(unbound(), 7), "backend: it is a int"),
        (lambda: qfan.simulate(unbound()), "with assign_parameters"),
        (lambda: qfan.simulate(unbound(), shots=1.5), "shots: .* whole number"),
        (lambda: qfan.simulate(unbound(), drift=3), "drift: .* name a backend$"),
        (lambda: qfan.draw(unbound(), "png"), "format: there is no 'png'"),
        (lambda: qfan.build("ghz", qubits="3"), "qubits: .* whole number"),
        (lambda: qfan.build("memory", [2, None, 5]), "address 1 is None"),
        (lambda: qfan.build("memory", {0: 7, 1: 9}), "it is a dict"),
        (lambda: qfan.experiment("ghx", "line:2"), "there is no ghx"),
    ],
)
def test_errors_are_in_pythons_terms(call, message):
    with pytest.raises(qfan.InputError, match=message) as caught:
        call()
    assert not any(word in str(caught.value) for word in ("--", "java", "dev.qfan"))


@pytest.mark.parametrize(
    ("command", "python"),
    [
        ("use --format qasm3-xor", 'use format="qasm3-xor"'),
        ("leave --keys reversed out", 'leave keys="reversed" out'),
        ("leave --engine out", "leave engine out"),
        ("add --width 8, 16", "add width=8, 16"),
        (
            "a larger --max-depth or a smaller --min-kept",
            "a larger max_depth or a smaller min_kept",
        ),
        ("runs/a--b.qasm", "runs/a--b.qasm"),
    ],
)
def test_flags_become_keywords(command, python):
    assert in_python_terms(command) == python


def test_help_explains_each_option_of_the_compilers_table():
    assert option_table.FILE.read_text() == option_table.source(), "run option_table.py"
    text = " ".join(pydoc.render_doc(qfan.compile, renderer=pydoc.plaintext).split())
    for name, option in option_table.ask("Options").items():
        assert f"{name}: {option['help'][:30]}" in text


def test_the_version_is_the_packages():
    assert qfan.__version__ == importlib.metadata.version("qfan")


def test_a_device_is_described_and_can_be_saved_as_a_backend(ghz, tmp_path):
    described = qfan.device(chip(5))
    assert isinstance(described, Mapping)
    assert dict(described) == described.values
    assert list(described.values()) == [described[name] for name in described]
    assert described["qubits"] == 5
    assert described.get("nothing") is None
    (file := tmp_path / "chip.json").write_text(described.export)
    budgets = [qfan.compile(ghz(4), b).report["metrics"]["error_budget"] for b in (file, chip(5))]
    assert budgets[0] == pytest.approx(budgets[1])


def test_estimate_scores_anyones_circuit_as_the_compiler_scores_its_own(ghz):
    backend = chip(5)
    result = qfan.compile(ghz(4), backend, effort=1)
    theirs = transpile(ghz(4), backend, seed_transpiler=1)
    ours, qiskits = qfan.estimate([result, theirs], backend)
    assert ours["error_budget"] == pytest.approx(result.report["metrics"]["error_budget"])
    assert qiskits["two_qubit_gates"] == theirs.count_ops()["cz"]
    assert qfan.estimate(theirs, backend) == qiskits
    with pytest.raises(qfan.InputError, match="compile it for"):
        qfan.estimate(ghz(4), backend)


def test_a_simulator_is_as_wide_as_the_circuit_and_its_layout(ghz):
    small, large = qfan.compile([ghz(2), ghz(5)], AerSimulator())
    placed = qfan.compile(ghz(2), AerSimulator(), layout=[6, 1])
    assert [each.circuit.num_qubits for each in (small, large, placed)] == [2, 5, 7]


def test_a_sweep_takes_qiskits_objects_and_resumes(ghz, tmp_path):
    def run():
        grid = {"input": [ghz(2), ghz(4)], "seed": range(2)}
        spec = {"job": "compile", "settings": {"device": chip(5), "effort": 1}, "grid": grid}
        return qfan.sweep(spec, tmp_path)

    assert [row["two_qubit_gates"] for row in run().tables["points"]] == [1, 1, 3, 3]
    assert "reused 4" in repr(run())
    with pytest.raises(qfan.InputError, match=r"^spec.*sede"):
        qfan.sweep({"job": "compile", "grid": {"sede": [1]}}, tmp_path)


@pytest.mark.parametrize("watched", ["terminal", "notebook", None])
def test_a_long_call_shows_progress_only_to_someone_watching(ghz, monkeypatch, watched):
    screen = io.StringIO()
    screen.isatty = lambda: watched == "terminal"
    if watched == "notebook":
        shell = SimpleNamespace(kernel=object())
        monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: shell))
    monkeypatch.setattr(sys, "stderr", screen)
    qfan.draw(ghz(2))
    monkeypatch.setattr(_progress, "QUIET_SECONDS", 0)
    qfan.compile([ghz(2), ghz(3)], "line:3", threads=1)
    if watched:
        *_, shown, blank, rest = screen.getvalue().split("\r")
        assert shown.startswith("qfan: compiling [###############")
        assert (blank, rest) == (" " * len(shown), "")
    else:
        assert screen.getvalue() == ""
