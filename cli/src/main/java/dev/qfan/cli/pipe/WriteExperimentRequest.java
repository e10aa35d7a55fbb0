package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** {@code qfan.Experiment.write}. */
final class WriteExperimentRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    Inputs.experiment(given.object("experiment")).write(given.path("folder"));
  }
}
