"""Time and memory of whole commands, at one and at ten times a size."""

import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from harness import QFAN, figure

#: A child starts with its parent's peak memory, so a small process stands between.
WATCHER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def cost(*arguments: object) -> str:
    start = time.perf_counter()
    command = [sys.executable, "-c", WATCHER, str(QFAN), *map(str, arguments)]
    kilobytes = int(subprocess.run(command, check=True, capture_output=True).stdout)
    return f"{time.perf_counter() - start:.1f} s, {kilobytes / 2**20:.1f} GB"


def nearby_gates(file: Path, qubits: int, gates: int) -> Path:
    """Writes rotations, and CNOTs between qubits up to three apart."""
    dice = random.Random(0)
    lines = ["OPENQASM 3;", f"qubit[{qubits}] q;"]
    for _ in range(gates // 2):
        first = dice.randrange(qubits - 3)
        lines += [
            f"ry({dice.random():.6f}) q[{first}];",
            f"cx q[{first}], q[{first + dice.randint(1, 3)}];",
        ]
    file.write_text("\n".join(lines))
    return file


def sizes() -> None:
    with tempfile.TemporaryDirectory() as name:
        circuit, words = Path(name, "in.qasm"), Path(name, "words.bin")
        for gates in 100_000, 1_000_000:
            figure(
                f"Compile and prove {gates:,} gates on 100 qubits",
                cost("compile", nearby_gates(circuit, 100, gates), "-d", "heron"),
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
