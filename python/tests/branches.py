"""An exact simulator of Qiskit's dynamic circuits, for tests. It shares no code with qfan."""

from collections import Counter
from typing import NamedTuple

import numpy as np
from qiskit.circuit import CASE_DEFAULT, ClassicalRegister, Clbit, Parameter
from qiskit.circuit.classical import expr
from qiskit.quantum_info import Operator, Statevector

KEEP = {0: Operator(np.diag([1, 0])), 1: Operator(np.diag([0, 1]))}
CLEAR = {0: KEEP[0], 1: Operator([[0, 1], [0, 0]])}


class Branch(NamedTuple):
    """A state whose squared norm is its probability, the classical values, and a pending jump."""

    state: Statevector
    values: dict
    jump: str = ""


def distribution(circuit, clbits):
    """The probability of each outcome of some of a circuit's bits."""
    start = Branch(Statevector.from_int(0, 2**circuit.num_qubits), {})
    total = Counter()
    for end in play(circuit, [*range(circuit.num_qubits), *circuit.clbits], start):
        outcome = "".join(str(end.values.get(bit, 0)) for bit in clbits)
        total[outcome] += np.linalg.norm(end.state.data) ** 2
    return dict(total)


def play(block, wires, start):
    outer = dict(zip([*block.qubits, *block.clbits], wires, strict=True))
    branches = [start]
    for instruction in block.data:
        branches = [
            after
            for branch in branches
            for after in ([branch] if branch.jump else advance(instruction, outer, branch))
        ]
    return branches


def advance(instruction, outer, branch):
    operation, (state, values, _) = instruction.operation, branch
    qubits = [outer[qubit] for qubit in instruction.qubits]
    wires = qubits + [outer[bit] for bit in instruction.clbits]
    match operation.name:
        case "measure" | "reset":
            for outcome, part in (KEEP if instruction.clbits else CLEAR).items():
                after = state.evolve(part, qubits)
                if np.linalg.norm(after.data) > 1e-7:
                    yield Branch(after, values | dict.fromkeys(wires[1:], outcome))
        case "store":
            number = evaluate(operation.rvalue, outer, values)
            yield Branch(state, values | assigned(operation.lvalue, number, outer, values))
        case "if_else":
            block = operation.params[not evaluate(operation.condition, outer, values)]
            yield from [branch] if block is None else play(block, wires, branch)
        case "switch_case":
            cases = operation.cases()
            block = cases.get(evaluate(operation.target, outer, values), cases.get(CASE_DEFAULT))
            yield from [branch] if block is None else play(block, wires, branch)
        case "for_loop":
            yield from loop(*operation.params, wires, branch)
        case "break_loop" | "continue_loop":
            yield branch._replace(jump=operation.name)
        case "box":
            yield from play(operation.body, wires, branch)
        case "barrier" | "delay":
            yield branch
        case _:
            yield Branch(state.evolve(Operator(operation), qubits), values)


def loop(indices, counter, body, wires, start):
    running = [start]
    for index in indices:
        block = body.assign_parameters({counter: index}) if isinstance(counter, Parameter) else body
        ends = [end for branch in running for end in play(block, wires, branch)]
        yield from (end._replace(jump="") for end in ends if end.jump == "break_loop")
        running = [end._replace(jump="") for end in ends if end.jump != "break_loop"]
    yield from running


def assigned(place, number, outer, values):
    if isinstance(place, expr.Index):
        whole, at = (evaluate(part, outer, values) for part in (place.target, place.index))
        return assigned(place.target, whole & ~(1 << at) | number << at, outer, values)
    if isinstance(place.var, ClassicalRegister):
        return {outer[bit]: number >> i & 1 for i, bit in enumerate(place.var)}
    return {outer.get(place.var, place.var): number}


def evaluate(node, outer, values):
    def of(part):
        return evaluate(part, outer, values)

    match node:
        case (tested, wanted):
            return int(of(tested) == wanted)
        case Clbit():
            return values.get(outer[node], 0)
        case ClassicalRegister():
            return sum(of(bit) << i for i, bit in enumerate(node))
        case expr.Var():
            return values.get(node.var, 0) if node.standalone else of(node.var)
        case expr.Value():
            return int(node.value)
        case expr.Index():
            return of(node.target) >> of(node.index) & 1
    size = 2 ** getattr(node.type, "width", 1)
    if isinstance(node, expr.Cast):
        return of(node.operand) % size if hasattr(node.type, "width") else int(of(node.operand) > 0)
    if isinstance(node, expr.Unary):
        return size - 1 - of(node.operand)
    a, b = of(node.left), of(node.right)
    results = {"AND": a & b, "OR": a | b, "XOR": a ^ b, "ADD": a + b, "SUB": a - b, "MUL": a * b}
    results |= {"DIV": a // max(b, 1), "SHIFT_LEFT": a << b, "SHIFT_RIGHT": a >> b}
    results |= {"EQUAL": a == b, "LESS": a < b, "GREATER": a > b}
    results |= {"NOT_EQUAL": a != b, "LESS_EQUAL": a <= b, "GREATER_EQUAL": a >= b}
    return results[node.op.name.removeprefix("BIT_").removeprefix("LOGIC_")] % size
