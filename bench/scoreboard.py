"""Prints qfan's figures beside its peers', as a Markdown table. Each ratio is from one run."""

import argparse
import warnings
from collections.abc import Callable
from pathlib import Path

import benchpress
import checking
import compiling
import networks
import physics
import scaling
import simulating
from qiskit_ibm_runtime import fake_provider


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "parts",
        nargs="*",
        help="quality, benchpress, speed, constructions, networks, frames, state-vector, "
        "few-amplitudes, physics, checks, checks-realistic, scaling; default: all",
    )
    parser.add_argument("--backend", default="FakeFez", help="a fake backend of qiskit-ibm-runtime")
    parser.add_argument(
        "--circuits",
        type=Path,
        help="a folder of OpenQASM files, in place of the generated circuits",
    )
    parser.add_argument(
        "--hamiltonians",
        type=Path,
        help="a folder of JSON Hamiltonians, in place of the generated ones",
    )
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")

    target = compiling.working(getattr(fake_provider, arguments.backend)().target)
    groups = (
        compiling.from_folder(arguments.circuits) if arguments.circuits else compiling.generated()
    )
    parts: dict[str, Callable[[], None]] = {
        "quality": lambda: compiling.quality(groups, target),
        "benchpress": lambda: benchpress.families(target),
        "speed": lambda: compiling.speed(groups, target),
        "constructions": lambda: compiling.constructions(target),
        "networks": lambda: networks.compare(arguments.hamiltonians, target),
        "frames": lambda: simulating.frames(target),
        "state-vector": simulating.state_vector,
        "few-amplitudes": lambda: simulating.few_amplitudes(target),
        "physics": physics.solves,
        "checks": lambda: checking.beside_paulice(target),
        "checks-realistic": lambda: checking.survival(target),
        "scaling": lambda: scaling.sizes(target),
    }
    for unknown in set(arguments.parts) - set(parts):
        parser.error(f"there is no part {unknown}")
    print("| Measure | qfan | Peer | Ratio or figure |\n|---|---|---|---|")
    for name in arguments.parts or parts:
        parts[name]()


if __name__ == "__main__":
    main()
