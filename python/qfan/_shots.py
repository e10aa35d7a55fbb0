"""The shots in whatever Qiskit's backends and primitives return, with each setting kept apart."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np
from qiskit.primitives import BitArray

from qfan._errors import InputError

T = TypeVar("T")

#: The Executor reports under this prefix which readings a measurement twirl has inverted.
_FLIPS = "measurement_flips."


@dataclass(frozen=True)
class Shots:
    """The counts of one circuit at one setting of its parameters."""

    counts: Mapping[Any, Any]
    #: The registers in the keys with their sizes, from right to left, if the result names them.
    registers: Mapping[str, int] = field(default_factory=dict)


def for_each_setting(results: Any, action: Callable[[Shots], T]) -> T | list[Any]:
    """Acts on each set of shots, and returns the outcomes nested as the results are.

    A job stands for its result, and a result with one entry for that entry. Several entries give a
    list, and so does each axis of a parameter sweep.
    """
    if callable(getattr(results, "result", None)):
        results = results.result()
    if isinstance(results, BitArray):
        return _along_axes({"": results}, action)
    if hasattr(results, "join_data"):
        arrays = {name: bits for name, bits in results.data.items() if isinstance(bits, BitArray)}
        return _along_axes(arrays, action)
    if hasattr(results, "get_counts"):
        return for_each_setting(results.get_counts(), action)
    if isinstance(results, Mapping):
        if any(isinstance(value, np.ndarray) and value.ndim >= 2 for value in results.values()):
            return _along_axes(_executor_registers(results), action)
        return action(Shots(results))
    if isinstance(results, str | bytes) or not isinstance(results, Iterable):
        remedy = "give counts, or the job or the result of a sampler or a backend"
        raise InputError("counts", f"a {type(results).__name__} holds no shots", remedy)
    entries = [for_each_setting(entry, action) for entry in results]
    return entries[0] if len(entries) == 1 and not isinstance(results, list | tuple) else entries


def _executor_registers(item: Mapping[str, Any]) -> dict[str, BitArray]:
    """An item has a Boolean array for each register, whose last axes are the shot and the bit."""
    readings = {name: bits for name, bits in item.items() if not name.startswith(_FLIPS)}
    # These describe the noise that samplomatic injected.
    readings.pop("pauli_signs", None)
    return {
        name: BitArray.from_bool_array(np.logical_xor(bits, item.get(_FLIPS + name, 0)), "little")
        for name, bits in readings.items()
    }


def _along_axes(registers: Mapping[str, BitArray], action: Callable[[Shots], T]) -> T | list[Any]:
    if not any(bits.num_bits for bits in registers.values()):
        raise InputError("counts", "the result holds no measured bits", "add measurements")
    registers = {name: bits for name, bits in registers.items() if bits.num_bits}
    joined = BitArray.concatenate_bits(list(registers.values()))
    sizes = {name: bits.num_bits for name, bits in registers.items() if name}

    def below(index: tuple[int, ...]) -> T | list[Any]:
        if len(index) == joined.ndim:
            return action(Shots(joined.get_counts(index or None), sizes))
        return [below((*index, i)) for i in range(joined.shape[len(index)])]

    return below(())
