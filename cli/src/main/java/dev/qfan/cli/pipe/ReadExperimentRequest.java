package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Experiment;

/** {@code qfan.Experiment.read}. The circuits are read only if {@code circuits} is true. */
final class ReadExperimentRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    Experiment experiment = Experiment.read(given.path("folder"));
    reply.put("manifest", experiment.toJson()).put("summary", experiment.summary());
    reply.put("folder", given.text("folder"));
    if (given.flag("circuits")) {
      Replies.circuits(experiment, reply.putObject("circuits"));
    }
  }
}
