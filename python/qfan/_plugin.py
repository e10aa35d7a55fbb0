"""The stages behind ``transpile(..., layout_method="qfan", routing_method="qfan")``."""

import contextlib
import os
from collections.abc import Iterator
from contextvars import ContextVar
from typing import Any

from qiskit.converters import circuit_to_dag, dag_to_circuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.transpiler import PassManager, Target, TransformationPass, TranspilerError
from qiskit.transpiler.passes import CheckMap
from qiskit.transpiler.preset_passmanagers.plugin import PassManagerStagePlugin
from typing_extensions import Unpack

from qfan._compile import compile_each
from qfan._options import Options, check_names

_CHOSEN: ContextVar[Options] = ContextVar("qfan.plugin_options")


@contextlib.contextmanager
def plugin_options(**options: Unpack[Options]) -> Iterator[None]:
    """Gives the options of ``qfan.compile`` to the transpiler plug-in, inside a ``with`` block.

        with qfan.plugin_options(goal="time", effort=3):
            compiled = transpile(circuit, backend, layout_method="qfan", routing_method="qfan")

    A pass manager that is made inside the block keeps them afterwards. They take precedence over
    what qfan derives from Qiskit's own arguments.
    """
    check_names(options)
    token = _CHOSEN.set(_CHOSEN.get({}) | options)
    try:
        yield
    finally:
        _CHOSEN.reset(token)


class _Compile(TransformationPass):
    def __init__(self, target: Target, options: Options) -> None:
        super().__init__()
        self._target, self._options = target, options

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        options = self._options
        if os.environ.get("QISKIT_IN_PARALLEL") == "TRUE":
            options = Options(threads=1) | options
        feed_forward = not self._may_be_for_the_estimator(dag)
        (result,) = compile_each([dag_to_circuit(dag)], self._target, options, feed_forward)
        layout = result.circuit.layout
        self.property_set["layout"] = layout.initial_layout
        self.property_set["original_qubit_indices"] = layout.input_qubit_mapping
        self.property_set["final_layout"] = layout.final_layout
        return circuit_to_dag(result.circuit)

    def _may_be_for_the_estimator(self, dag: DAGCircuit) -> bool:
        """The Estimator takes circuits without measurements, and runs no ``if``."""
        is_dynamic = any(
            name.startswith(("measure", "if_else", "switch_case", "while_loop"))
            for name in dag.count_ops(recurse=True)
        )
        return not is_dynamic and self._options.get("protocol") in (None, "auto")


class _RequireRouted(TransformationPass):
    def run(self, dag: DAGCircuit) -> DAGCircuit:
        if not self.property_set["is_swap_mapped"]:
            raise TranspilerError("qfan places and routes at once: set layout_method='qfan' too")
        return dag


class LayoutPlugin(PassManagerStagePlugin):
    """Does all of qfan's work, since it places and routes each structure as a whole."""

    def pass_manager(self, config: Any, optimization_level: int | None = None) -> PassManager:
        if config.target is None:
            raise TranspilerError("qfan needs a backend or a target, for its error rates")
        derived = Options(
            effort=2 if (optimization_level or 0) >= 2 else 1,
            seed=config.seed_transpiler,
            any_input=not config.qubits_initially_zero,
            layout=config.initial_layout,
        )
        return PassManager([_Compile(config.target, derived | _CHOSEN.get({}))])


class RoutingPlugin(PassManagerStagePlugin):
    """Checks that the layout stage has left nothing to route."""

    def pass_manager(self, config: Any, optimization_level: int | None = None) -> PassManager:
        return PassManager([CheckMap(config.target or config.coupling_map), _RequireRouted()])
