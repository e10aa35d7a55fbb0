"""Time and memory of whole commands, at one and at ten times a size."""

import os
import pickle
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from compiling import QISKIT_SCRIPT
from harness import QFAN, backend_of, figure, row
from qiskit.transpiler import Target

#: A child starts with its parent's peak memory, so a small process stands between.
WATCHER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""


class Cost(NamedTuple):
    """What one process took."""

    seconds: float
    cpu_seconds: float
    gigabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s ({self.cpu_seconds:.1f} s of CPU), {self.gigabytes:.1f} GB"


def watch(*command: object, java_options: str = "") -> Cost:
    start = time.perf_counter()
    options = f"{os.environ.get('QFAN_JAVA_OPTS', '')} {java_options}"
    cpu, kilobytes = subprocess.run(
        [sys.executable, "-c", WATCHER, *map(str, command)],
        check=True,
        capture_output=True,
        env={**os.environ, "QFAN_JAVA_OPTS": options},
    ).stdout.split()
    return Cost(time.perf_counter() - start, float(cpu), int(kilobytes) / 2**20)


def cost(*arguments: object, java_options: str = "") -> str:
    return str(watch(QFAN, *arguments, java_options=java_options))


def nearby_gates(file: Path, qubits: int, gates: int) -> Path:
    """Writes rotations, and CNOTs between qubits up to three apart."""
    dice = random.Random(0)
    lines = ["OPENQASM 2.0;", 'include "qelib1.inc";', f"qreg q[{qubits}];"]
    for _ in range(gates // 2):
        first = dice.randrange(qubits - 3)
        lines += [
            f"ry({dice.random():.6f}) q[{first}];",
            f"cx q[{first}], q[{first + dice.randint(1, 3)}];",
        ]
    file.write_text("\n".join(lines))
    return file


def beside_qiskit(target: Target) -> None:
    """Both read a file, compile it for the same target, and write OpenQASM."""
    with tempfile.TemporaryDirectory() as name:
        circuit = nearby_gates(Path(name, "in.qasm"), 100, 100_000)
        device, pickled = Path(name, "device.json"), Path(name, "target")
        device.write_text(str(backend_of(target).toJson()))
        pickled.write_bytes(pickle.dumps(target))
        ours = watch(QFAN, "compile", circuit, "-d", device)
        theirs = watch(sys.executable, "-c", QISKIT_SCRIPT, circuit, pickled)
    row("100,000 gates on 100 qubits: memory", ours.gigabytes, "Qiskit", theirs.gigabytes, " GB")
    row("Its CPU time, with qfan's proof", ours.cpu_seconds, "Qiskit", theirs.cpu_seconds)


def sizes(target: Target) -> None:
    beside_qiskit(target)
    with tempfile.TemporaryDirectory() as name:
        circuit, words = Path(name, "in.qasm"), Path(name, "words.bin")
        for gates in 100_000, 1_000_000:
            nearby_gates(circuit, 100, gates)
            figure(
                f"Compile and prove {gates:,} gates on 100 qubits, in a heap of 2 GB",
                cost("compile", circuit, "-d", "heron", java_options="-Xmx2g"),
            )
        for qubits, device in (90, "heavyhex:6x16"), (900, "heavyhex:20x42"):
            figure(
                f"Compile and prove 20 gates a qubit on {qubits} of `{device}`",
                cost("compile", nearby_gates(circuit, qubits, 20 * qubits), "-d", device),
            )
            cost("build", "ghz", "-n", qubits, "-o", circuit)
            figure(
                f"Compile and prove a GHZ state of {qubits} there",
                cost("compile", circuit, "-d", device),
            )
        for gates in 10_000, 100_000:
            figure(
                f"Build a controlled circuit of {gates:,} gates",
                cost("build", "controlled", nearby_gates(circuit, 100, gates)),
            )
        for count in 6_554, 65_536:
            words.write_bytes(random.Random(0).randbytes(4 * count))
            figure(
                f"Build a QROM of {count:,} words of 32 bits",
                cost("build", "memory", words, "--width", 32),
            )
