"""The ion and router solves beside QuTiP's, at tolerances that give the same digits."""

import itertools
import math
from typing import Any

import qfan
import qutip
from harness import figure, row, seconds

TIGHT = {"atol": 1e-10, "rtol": 1e-8, "nsteps": 10**6}
LEVELS = [2, 2, 3, 3]


def on(mode: int, operator: Any, levels: list[int]) -> Any:
    return qutip.tensor(
        [operator if m == mode else qutip.qeye(n) for m, n in enumerate(levels)]
    ).to("csr")


def ion_fidelity(ions: int) -> float:
    """One pulse with 5% over-rotation and 80 ms of laser coherence, against a perfect one."""
    x, z = (
        [on(i, pauli, [2] * ions) for i in range(ions)]
        for pauli in (qutip.sigmax(), qutip.sigmaz())
    )
    star = math.pi / 4 * sum(x[0] * target for target in x[1:])
    start = qutip.basis([2] * ions, [1] + [0] * (ions - 1))
    end = qutip.mesolve(
        1.05 * star, start.proj(), [0, 1], [(0.1 / 80) ** 0.5 * each for each in z], options=TIGHT
    )
    return 100 * float(
        qutip.expect(end.states[-1], qutip.sesolve(star, start, [0, 1], options=TIGHT).states[-1])
    )


def router_error() -> float:
    def move(mode: int, to: int, source: int) -> Any:
        return on(mode, qutip.projection(LEVELS[mode], to, source), LEVELS)

    jumps = []
    for mode, (t1, t2, upper) in enumerate(
        [(53, 58, None), (92, 52, None), (61, 54, (18, 14)), (59, 81, (51, 35))]
    ):
        lower = 1 / t2 - 0.5 / t1
        jumps += [move(mode, 0, 1) / t1**0.5, (2 * lower) ** 0.5 * move(mode, 1, 1)]
        if upper:
            rate = 1 / upper[1] - 0.5 / upper[0] - 0.5 / t1 - lower
            jumps += [move(mode, 1, 2) / upper[0] ** 0.5, (2 * rate) ** 0.5 * move(mode, 2, 2)]
    times, zz, switch = (0.426, 0.134), -5.39, move(0, 1, 1)
    first, second = 15**0.5 / 2 / times[0], 3**0.5 / 2 / times[1]
    idle = switch * (zz * move(1, 1, 1) + (zz + first) * move(2, 2, 2)) + (
        (zz + second) * switch - second
    ) * move(3, 2, 2)
    drives = [move(1, 0, 1) * move(2 + k, 2, 0) / (4 * times[k]) for k in (0, 1)]
    stages = [
        (2 * math.pi * (idle + drive + drive.dag()), time)
        for drive, time in zip(drives, times, strict=True)
    ]
    perfect = (-1j * stages[1][0] * times[1]).expm() * (-1j * stages[0][0] * times[0]).expm()
    cardinal = [qutip.Qobj(each).unit() for each in ([1, 0], [0, 1], [1, 1], [1, 1j])]
    total = 0.0
    for pair in itertools.product(cardinal, repeat=2):
        start = qutip.tensor(*pair, qutip.basis([3, 3], [0, 0]))
        state = start.proj()
        for hamiltonian, time in stages:
            state = qutip.mesolve(hamiltonian, state, [0, time], jumps, options=TIGHT).states[-1]
        total += sum(
            qutip.expect(state, target)
            for target in (perfect * start, move(1, 1, 0) * perfect * start)
        )
    return 100 * (1 - total / 16)


def solves() -> None:
    ions = {
        "ions": [8],
        "over_rotation": [0.05],
        "laser_coherence_ms": [80],
        "over_rotation_spread": "fixed",
    }
    studies = {
        "Fan-out on 8 ions": (
            lambda: qfan.model("ion", parameters=ions).tables["fidelity"][0]["simultaneous"],
            lambda: ion_fidelity(8),
        ),
        "Routing 16 states": (lambda: qfan.model("router")["mean_error"], router_error),
    }
    for name, (ours, theirs) in studies.items():
        if abs(ours() - theirs()) > 1e-4:  # type: ignore[no-untyped-call]
            raise AssertionError(f"{name}: qfan and QuTiP disagree")
        row(name, seconds(ours, 5, 20), "QuTiP", seconds(theirs))
    figure("All of the ion paper's Fig. 9", f"{seconds(lambda: qfan.model('ion')):.2f} s")
