package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.CircuitCompiler;
import dev.qfan.Experiment;
import dev.qfan.ExperimentDesigner;
import dev.qfan.GhzMethod;
import dev.qfan.Program;
import java.util.List;

/** {@code qfan.experiment}. */
final class DesignRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    CircuitCompiler compiler = Inputs.compiler(given);
    ExperimentDesigner designer =
        ExperimentDesigner.using(compiler).calibrateReadout(given.flag("calibrate"));
    if (given.has("max_depth")) {
      designer.maxDepth(given.whole("max_depth", 0));
    }
    List<Program> in = Inputs.programs(given.objects("circuits"));
    Experiment experiment =
        new Kinds<Experiment>()
            .add(
                "ghz",
                0,
                () -> designer.ghz(given.whole("qubits", 0), given.choice("method", GhzMethod.MQC)))
            .add("cnot", 0, designer::cnot)
            .add("bell", 0, designer::bell)
            .add("tomography", 1, () -> designer.tomography(in.get(0)))
            .add("swap-test", 2, () -> designer.swapTest(in.get(0), in.get(1)))
            .add("interference", 2, () -> designer.interference(in.get(0), in.get(1)))
            .add("hadamard-test", 1, () -> designer.hadamardTest(in.get(0), null))
            .add("hadamard-test", 2, () -> designer.hadamardTest(in.get(0), in.get(1)))
            .make(given.text("kind"), in.size());
    reply.put("manifest", experiment.toJson()).put("summary", experiment.summary());
    reply.put("format", compiler.format().name());
    Replies.warnings(experiment.warnings(), reply);
    Replies.circuits(experiment, reply.putObject("circuits"));
  }
}
