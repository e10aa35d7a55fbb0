"""Random Qiskit objects go through the API and the plug-in, and must do what Qiskit says they do.

``QFAN_SEEDS=500`` tries more of them.
"""

import os
import random

import pytest
import qfan
from branches import distribution
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, transpile
from qiskit.circuit import (
    AnnotatedOperation,
    BreakLoopOp,
    Clbit,
    ContinueLoopOp,
    InverseModifier,
    Parameter,
    PowerModifier,
)
from qiskit.circuit.classical import expr, types
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Operator, Statevector
from qiskit.transpiler import CouplingMap, Layout

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

GATES = [
    gate
    for name, gate in get_standard_gate_name_mapping().items()
    if name not in ("measure", "reset", "delay", "global_phase")
]
SEEDS = range(int(os.environ.get("QFAN_SEEDS", len(GATES))))
WIDTH = 5
BACKENDS = [
    GenericBackendV2(WIDTH, basis, coupling_map=shape(WIDTH), control_flow=True, seed=2)
    for basis, shape in [
        (["cz", "rz", "sx", "x"], CouplingMap.from_line),
        (["ecr", "rz", "sx", "x"], CouplingMap.from_ring),
    ]
]
for each in BACKENDS:
    each.target.add_instruction(BreakLoopOp, name="break_loop")
    each.target.add_instruction(ContinueLoopOp, name="continue_loop")


def angle(rng, parameters):
    if not parameters or rng.random() < 0.4:
        return rng.uniform(-4, 4)
    a, b = rng.choice(parameters), rng.choice(parameters)
    return rng.choice([a, a, 2 * a - b / 3 + 0.5, a * b, a.sin()])


def standard(rng, kind, parameters):
    return kind.base_class(*(angle(rng, parameters) for _ in kind.params))


def operation(rng, width, parameters, depth=2):
    """A gate on at most so many qubits: standard, or controlled, inverted, powered or nested."""
    how = rng.choice(["control", "invert", "power", "nest", "nest"] if depth else ["standard"])
    if how == "standard" or (how == "control" and width == 1):
        return standard(rng, rng.choice([g for g in GATES if g.num_qubits <= width]), parameters)
    if how == "nest":
        inner = QuantumCircuit(rng.randint(1, width), global_phase=angle(rng, parameters))
        for _ in range(2):
            part = operation(rng, inner.num_qubits, parameters, 0)
            inner.append(part, rng.sample(inner.qubits, part.num_qubits))
        return inner.to_gate()
    annotated = how == "power" or rng.random() < 0.3
    # Qiskit takes powers only of numbers, and cannot bind through two annotations.
    numeric = how == "power" or (annotated and depth > 1)
    base = operation(rng, width - (how == "control"), [] if numeric else parameters, depth - 1)
    if how == "control":
        count = rng.randint(1, min(2, width - base.num_qubits))
        return base.control(count, ctrl_state=rng.randrange(2**count), annotated=annotated)
    if how == "invert":
        return AnnotatedOperation(base, InverseModifier()) if annotated else base.inverse()
    # Qiskit's own first stage merges two powers, which changes the branch of a root.
    powers = [2, 7] if isinstance(base, AnnotatedOperation) else [2, -1, 7, 0.3]
    return AnnotatedOperation(base, PowerModifier(rng.choice(powers)))


def compiled(rng, circuit, through_plugin, any_input=False):
    """Compiles with a random form of layout, or none, and checks that it was honoured."""
    backend, places = rng.choice(BACKENDS), rng.sample(range(WIDTH), circuit.num_qubits)
    pairs = rng.sample(list(zip(circuit.qubits, places, strict=True)), len(places))
    by_place = [dict((p, q) for q, p in pairs).get(place) for place in range(WIDTH)]
    layout = rng.choice([None, None, None, places, dict(pairs), Layout(dict(pairs)), by_place])
    if through_plugin:
        out = transpile(
            circuit,
            backend,
            layout_method="qfan",
            routing_method="qfan",
            initial_layout=layout,
            qubits_initially_zero=not any_input,
            optimization_level=rng.randrange(2),
            seed_transpiler=1,
        )
    else:
        options = {"layout": layout, "any_input": any_input, "effort": 1, "threads": 1}
        out = qfan.compile(circuit, backend, **options).circuit
    if layout is not None:
        assert out.layout.initial_index_layout(filter_ancillas=True) == places
    return out


@pytest.mark.parametrize("seed", SEEDS)
def test_unitary_circuits_keep_their_state_and_phase(seed):
    rng = random.Random(seed)
    parameters = [Parameter(name) for name in ("t", "θ")]
    circuit = QuantumCircuit(rng.randint(4, WIDTH), global_phase=angle(rng, parameters))
    active = rng.sample(circuit.qubits, 4)
    for qubit in active[1:]:
        circuit.u(*(rng.uniform(0, 3) for _ in range(3)), qubit)
    parts = [standard(rng, GATES[seed % len(GATES)], parameters)]
    parts += [operation(rng, 3, parameters) for _ in range(3)]
    for part in rng.sample(parts, len(parts)):
        circuit.append(part, rng.sample(active, part.num_qubits))
    t, theta = parameters
    early = rng.choice([{}, {t: 0.7}, {t: 2 * t}, {t: theta}, {t: -1.3, theta: 2.1}])
    circuit = circuit.assign_parameters(early, strict=False)
    late = {each: rng.uniform(-3, 3) for each in circuit.parameters}
    wanted, any_input = circuit.assign_parameters(late), seed % 3 == 0

    for through_plugin in (False, True):
        out = compiled(rng, circuit, through_plugin, any_input).assign_parameters(late)
        start, end = out.layout.initial_index_layout(True), out.layout.final_index_layout()
        before, after = QuantumCircuit(WIDTH), QuantumCircuit(WIDTH)
        for first, last in zip(start, end, strict=True) if any_input else ():
            angles = [rng.uniform(0, 3) for _ in range(3)]
            before.u(*angles, first)
            after.u(*angles, last)
        expected = Statevector(after).evolve(Operator(wanted), end)
        assert Statevector(before.compose(out)).data == pytest.approx(expected.data, abs=1e-4)


class Dynamic:
    """Grows a random circuit with every kind of control flow and classical expression."""

    def __init__(self, rng):
        self.rng = rng
        self.registers = [ClassicalRegister(2, "a"), ClassicalRegister(2, "b")]
        self.circuit = QuantumCircuit(QuantumRegister(4), [Clbit()], *self.registers)
        self.circuit.add_register(ClassicalRegister(name="alias", bits=self.circuit.clbits[2:4]))
        self.registers.append(self.circuit.cregs[-1])
        self.circuit.ry(1.3, range(3))
        self.circuit.measure(range(3), rng.sample(self.circuit.clbits, 3))
        self.count = self.circuit.add_var("count", expr.lift(rng.choice(self.registers)))
        for _ in range(4):
            self.statement(2)
        self.circuit.measure(range(2), rng.sample(self.circuit.clbits, 2))

    def number(self, depth):
        rng = self.rng
        if depth == 0:
            return expr.lift(rng.choice([*self.registers, self.count]))
        left = self.number(depth - 1)
        right = rng.choice([self.number(0), expr.lift(rng.randint(1, 3), types.Uint(2))])
        pairs = [expr.bit_and, expr.bit_or, expr.bit_xor, expr.add, expr.sub, expr.mul]
        pairs += [expr.shift_left, expr.shift_right, lambda a, _: expr.div(expr.bit_not(a), 2)]
        pairs += [lambda a, _: expr.cast(expr.cast(a, types.Uint(1)), types.Uint(2))]
        return rng.choice(pairs)(left, right)

    def truth(self, depth):
        rng = self.rng
        match rng.randrange(5 if depth else 3):
            case 0:
                return expr.lift(rng.choice(self.circuit.clbits))
            case 1:
                order = [expr.less, expr.less_equal, expr.greater, expr.greater_equal]
                compare = rng.choice([*order, expr.equal, expr.not_equal])
                return compare(self.number(depth), rng.choice([self.number(0), 2]))
            case 2:
                number = self.number(depth)
                return rng.choice([expr.cast(number, types.Bool()), expr.index(number, 1)])
            case 3:
                return expr.logic_not(self.truth(0))
        join = rng.choice([expr.logic_and, expr.logic_or, expr.bit_xor])
        return join(self.truth(0), self.truth(0))

    def statement(self, depth):
        rng, circuit = self.rng, self.circuit
        match rng.randrange(9 if depth else 4):
            case 0 | 1:
                gate = operation(rng, 3, [], 0)
                circuit.append(gate, rng.sample(range(3), gate.num_qubits))
            case 2:
                circuit.measure(rng.randrange(3), rng.choice(circuit.clbits))
            case 3 if rng.random() < 0.5:
                circuit.store(self.number(0), self.number(1))
            case 3:
                digit = expr.index(self.number(0), expr.bit_and(self.number(0), 1))
                circuit.store(rng.choice([*circuit.clbits, digit]), self.truth(1))
            case 4 | 5:
                pair = rng.choice(self.registers), rng.randrange(4)
                with circuit.if_test(rng.choice([pair, self.truth(1), self.truth(1)])) as otherwise:
                    self.block(depth)
                with otherwise:
                    self.statement(0)
            case 6:
                with circuit.switch(self.number(rng.randrange(2))) as case:
                    for values in [(1, 2), (rng.choice([0, case.DEFAULT]),)]:
                        with case(*values):
                            self.block(1)
            case 7:
                with circuit.for_loop(range(1, 3)) as turn:
                    circuit.rx(turn, rng.randrange(3))
                    with circuit.if_test(self.truth(0)):
                        rng.choice([circuit.break_loop, circuit.continue_loop, lambda: None])()
                    self.statement(0)
            case 8:
                with circuit.box():
                    circuit.noop(rng.randrange(4))
                    self.block(depth)

    def block(self, depth):
        self.circuit.ry(self.rng.uniform(0, 3), self.rng.randrange(3))
        self.statement(depth - 1)


@pytest.mark.parametrize("seed", SEEDS)
def test_dynamic_circuits_keep_their_distribution(seed):
    rng = random.Random(seed)
    circuit = Dynamic(rng).circuit
    out = compiled(rng, circuit, through_plugin=seed % 2 == 1)
    wanted, found = distribution(circuit, circuit.clbits), distribution(out, circuit.clbits)
    assert out.cregs[:3] == circuit.cregs
    assert max(abs(wanted.get(key, 0) - found.get(key, 0)) for key in wanted | found) < 1e-5
