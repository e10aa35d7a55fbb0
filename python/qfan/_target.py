"""A Qiskit ``Target`` as qfan's device JSON, and qfan's gates under the target's own names."""

import itertools
import json
import math
from typing import Any

from qiskit.circuit import Gate
from qiskit.circuit.library import PhaseGate, U1Gate, U2Gate, U3Gate
from qiskit.transpiler import Target

from qfan._errors import InputError

#: Each of qfan's one-qubit gates, and the names that stand for it up to a global phase.
_ONE_QUBIT = {
    "rz": ("rz", "p", "u1"),
    "sx": ("sx",),
    "x": ("x",),
    "rx": ("rx",),
    "ry": ("ry",),
    "r": ("r",),
    "u": ("u", "u3"),
}
_FIXED = ("cz", "ecr", "cx")
_SYMMETRIC = ("cz", "rzz", "rxx")

#: The first of these that a target lists gives the figures of one pulse.
_PULSES = ("sx", "u2", "rx", "r", "ry", "u", "u3")

#: Stands in where a target gives a two-qubit gate no error rate.
_TYPICAL_ERROR = 0.005

#: Past this many qubits, the pairs of a target without a coupling map are not listed one by one.
_MOST_LISTED = 128


def device_json(target: Target, name: str, width: int | None = None, on_aer: bool = False) -> str:
    """Returns a target's instruction set.

    A simulator has no qubit that is better than another, so it gets only the ``width`` that the
    circuit needs, if that is known. A backend that runs ``on_aer`` cannot resolve a stretch.
    """
    ones = _one_qubit_gates(target, name)
    twos = _two_qubit_gates(target, name)
    simulator = _is_simulator(target, twos)
    size = _size(target, name, width if simulator else None)
    # Some old snapshots have a tick that was scaled to seconds twice.
    ticking = (target.dt or 0) >= 1e-12
    alignment = math.lcm(target.granularity, target.pulse_alignment, target.acquire_alignment)
    rules = {
        "nesting": True,
        "measures_in_branches": True,
        "operand_bits": 0,
        "broadcast_budget": 0,
    }
    device = {
        "format_version": 2,
        "name": name,
        "one_qubit_gates": list(ones),
        "fractional": True,
        "clock": ticking,
        "dt_ns": 1e9 * target.dt if ticking else 1,
        "alignment": alignment,
        "min_length": max(target.min_length, 1),
        "reset": "reset" in target,
        "feed_forward": {"supported": "if_else" in target, "stretches": not on_aer}
        | (rules if simulator else {}),
        "qubits": [_qubit(target, q, ones) for q in range(size)],
    }
    return json.dumps(device | _couplers(target, size, twos))


def as_listed(gate: Gate, target: Target) -> Gate:
    """Returns a native gate in the form that a target lists, which may differ in global phase."""
    if gate.name in target:
        return gate
    if gate.name == "rz" and ("p" in target or "u1" in target):
        return (PhaseGate if "p" in target else U1Gate)(*gate.params)
    if gate.name == "u" and "u2" in target and gate.params[0] == math.pi / 2:
        return U2Gate(*gate.params[1:])
    return U3Gate(*gate.params) if gate.name == "u" and "u3" in target else gate


def _one_qubit_gates(target: Target, name: str) -> dict[str, str]:
    """Returns the target's name for each of qfan's gates that it has at every angle."""
    gates = {
        ours: theirs
        for ours, names in _ONE_QUBIT.items()
        if (theirs := next((each for each in names if _takes_any_angle(target, each)), None))
    }
    have = gates.keys()
    if not (have & {"u", "r"} or have >= {"rz", "sx"} or len(have & {"rx", "ry", "rz"}) > 1):
        problem = f"its one-qubit gates ({_listing(target, 1)}) do not make every rotation for qfan"
        raise InputError(name, problem, "list u, or r, or rz with sx, or two of rx, ry and rz")
    return gates


def _two_qubit_gates(target: Target, name: str) -> dict[str, str]:
    """Returns the gate of the device file for each of the target's that qfan uses."""
    gates = {gate: gate for gate in _FIXED if gate in target}
    if _takes_any_angle(target, "rzz"):
        # IBM calibrates the rzz beside a fixed gate only up to pi/2, whether or not it says so.
        bounded = gates or (target.has_angle_bounds() and target.gate_has_angle_bounds("rzz"))
        gates["rzz"] = "rzz" if bounded else "zz"
    elif _takes_any_angle(target, "rxx"):
        gates["rxx"] = "xx"
    if not gates and (others := _listing(target, 2)):
        problem = f"qfan cannot compile to its two-qubit gates ({others})"
        raise InputError(name, problem, "list cz, ecr, cx, rzz or rxx")
    return gates


def _takes_any_angle(target: Target, gate: str) -> bool:
    if gate not in target:
        return False
    angles = getattr(target.operation_from_name(gate), "params", ())
    return not isinstance(angles, list) or not any(isinstance(a, int | float) for a in angles)


def _listing(target: Target, width: int) -> str:
    listed = {name: target.operation_from_name(name) for name in sorted(target.operation_names)}
    return ", ".join(
        name for name, gate in listed.items() if isinstance(gate, Gate) and gate.num_qubits == width
    )


def _is_simulator(target: Target, twos: dict[str, str]) -> bool:
    return all(None in target[gate] for gate in twos) and not any(
        figures is not None and figures.error
        for gate in target.operation_names
        for figures in target[gate].values()
    )


def _size(target: Target, name: str, width: int | None) -> int:
    if target.num_qubits:
        return int(
            min(target.num_qubits, max(width, 1)) if width is not None else target.num_qubits
        )
    if width is None:
        raise InputError(name, "it does not say how many qubits it has", "set its num_qubits")
    return max(width, 1)


def _qubit(target: Target, q: int, gates: dict[str, str]) -> dict[str, Any]:
    # Where a qubit lacks x or a fractional rx, two sx stand in.
    spare = {"x", "rx"} if {"rz", "sx"} <= gates.keys() else {"x"}
    needed = [theirs for ours, theirs in gates.items() if ours not in spare]
    needed += ["measure"] if "measure" in target else []
    further = {ours: gates[ours] for ours in ("rx", "ry", "r", "u") if ours in gates}
    further |= {
        name: name
        for name in sorted(target.operation_names)
        if name.startswith(("measure_", "reset_")) and not name.startswith("measure_reset")
    }
    pulse = next(gate for gate in _PULSES if gate in target)
    plain = {"sx": pulse, "x": gates.get("x", pulse), "readout": "measure"}
    known = target.qubit_properties[q] if target.qubit_properties else None
    return {
        "working": all(
            _figures(target, gate, (q,)).get("error", 0) < 1
            or (gate == "measure" and target.instruction_supported(gate, (q,)))
            for gate in needed
        ),
        "reset_ns": _figures(target, "reset", (q,)).get("ns"),
        "instructions": {ours: _figures(target, name, (q,)) for ours, name in further.items()},
        **{f"{t}_us": 1e6 * getattr(known, t) for t in ("t1", "t2") if getattr(known, t, None)},
        **{
            f"{prefix}_{key}": value
            for prefix, gate in plain.items()
            if gate in target
            for key, value in _figures(target, gate, (q,)).items()
        },
    }


def _couplers(target: Target, size: int, gates: dict[str, str]) -> dict[str, Any]:
    everywhere = [gate for gate in gates if None in target[gate]]
    if everywhere and size > _MOST_LISTED:
        usual = {"gate": gates[everywhere[0]], "error": _TYPICAL_ERROR}
        return {"couplers": "all", "coupler_defaults": usual}
    couplers = []
    for gate, kind in gates.items():
        every = itertools.combinations if gate in _SYMMETRIC else itertools.permutations
        for pair in every(range(size), 2) if gate in everywhere else target[gate]:
            figures = _figures(target, gate, pair)
            couplers.append({"qubits": pair, "gate": kind, "error": _TYPICAL_ERROR} | figures)
    return {"couplers": couplers}


def _figures(target: Target, gate: str, qubits: tuple[int, ...]) -> dict[str, float]:
    """Returns the error and the duration that are known. What is not listed has an error of 1."""
    places = target.get(gate, {})
    if qubits not in places and None not in places:
        return {"error": 1}
    known = places.get(qubits) or places.get(None)
    figures = {}
    if known is not None and known.error is not None and not math.isnan(known.error):
        figures["error"] = min(known.error, 1)
    if known is not None and known.duration is not None and not math.isnan(known.duration):
        figures["ns"] = round(1e9 * known.duration, 6)
    return figures
