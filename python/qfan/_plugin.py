"""The stages behind ``transpile(..., layout_method="qfan", routing_method="qfan")``."""

from typing import Any

from qiskit.converters import circuit_to_dag, dag_to_circuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.transpiler import Layout, PassManager, Target, TransformationPass, TranspilerError
from qiskit.transpiler.passes import CheckMap
from qiskit.transpiler.preset_passmanagers.plugin import PassManagerStagePlugin

from qfan._compile import Options, compile


class _Compile(TransformationPass):
    def __init__(self, target: Target, options: Options) -> None:
        super().__init__()
        self._target, self._options = target, options

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        circuit = compile(dag_to_circuit(dag), self._target, **self._options).circuit
        self.property_set["layout"] = circuit.layout.initial_layout
        self.property_set["original_qubit_indices"] = circuit.layout.input_qubit_mapping
        self.property_set["final_layout"] = circuit.layout.final_layout
        return circuit_to_dag(circuit)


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
        layout = config.initial_layout
        if isinstance(layout, Layout):
            layout = list(layout.get_virtual_bits().values())
        options = Options(
            effort=2 if (optimization_level or 0) >= 2 else 1,
            seed=config.seed_transpiler or 0,
            any_input=not config.qubits_initially_zero,
            layout=layout,
        )
        return PassManager([_Compile(config.target, options)])


class RoutingPlugin(PassManagerStagePlugin):
    """Checks that the layout stage has left nothing to route."""

    def pass_manager(self, config: Any, optimization_level: int | None = None) -> PassManager:
        return PassManager([CheckMap(config.target or config.coupling_map), _RequireRouted()])
