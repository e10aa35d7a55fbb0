"""Post-selection on a compiled circuit's flags and parity checks."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence

from qiskit.circuit import ClassicalRegister, Clbit, QuantumCircuit

from qfan._errors import InputError
from qfan._shots import Shots

_OWN_REGISTER = re.compile(r"qfan_(m|flag|check)\d*")


class PostSelection:
    """Keeps the shots in which every check has even parity, and of those only the user's bits."""

    def __init__(
        self,
        circuit: QuantumCircuit,
        users: Collection[ClassicalRegister],
        parity_checks: Sequence[Sequence[tuple[str, int]]],
    ) -> None:
        """``users`` are registers that stay the user's whatever they are called."""
        self._circuit = circuit
        self._registers = {register.name: register for register in circuit.cregs}
        own = [r for r in circuit.cregs if _OWN_REGISTER.fullmatch(r.name) and r not in users]
        self._checks = [[bit] for r in own if r.name.startswith("qfan_flag") for bit in r]
        self._checks += [[self._registers[name][i] for name, i in c] for c in parity_checks]
        self._kept = [list(r) for r in circuit.cregs if r not in own]
        self._loose = [bit for bit in circuit.clbits if not circuit.find_bit(bit).registers]

    def __call__(self, shots: Shots) -> dict[str, int]:
        """Returns counts spelt as in Qiskit: the last register first, and bit 0 on the right."""
        bits = self._bits_in(shots)
        column = {bit: -1 - index for index, bit in enumerate(bits)}
        checks = [[column[bit] for bit in check] for check in self._checks]
        # A sampler returns no bit that is in no register.
        fields = [*self._kept, [bit for bit in self._loose if bit in column]]
        shown = [[column[bit] for bit in reversed(field)] for field in reversed(fields) if field]
        kept: Counter[str] = Counter()
        for key, count in shots.counts.items():
            digits = _digits(key, len(bits))
            if not any(sum(digits[i] == "1" for i in check) % 2 for check in checks):
                kept[" ".join("".join(digits[i] for i in field) for field in shown)] += count
        return dict(kept)

    def _bits_in(self, shots: Shots) -> list[Clbit]:
        """Returns the bit behind each digit of a key, from right to left."""
        sizes = {name: register.size for name, register in self._registers.items() if register.size}
        if shots.registers and shots.registers != sizes:
            problem = f"they have the registers {_listed(shots.registers)}, not {_listed(sizes)}"
            raise InputError("counts", problem, "give the results of this compilation's circuit")
        joined = [bit for name in shots.registers or sizes for bit in self._registers[name]]
        width = len(str(next(iter(shots.counts), "")).replace(" ", ""))
        is_joined = shots.registers or width == len(joined) != self._circuit.num_clbits
        return joined if is_joined else list(self._circuit.clbits)


def _digits(key: object, width: int) -> str:
    digits = key.replace(" ", "") if isinstance(key, str) else ""
    if len(digits) != width or digits.strip("01"):
        problem = f"{key!r} is not the circuit's {width} bits"
        raise InputError("counts", problem, "give the counts of all registers together")
    return digits


def _listed(sizes: Mapping[str, int]) -> str:
    return ", ".join(f"{name}[{size}]" for name, size in sizes.items())
