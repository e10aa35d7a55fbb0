package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Engine;
import dev.qfan.ExperimentRun;
import dev.qfan.Precision;
import dev.qfan.Simulation;
import dev.qfan.Simulator;

/** {@code qfan.simulate}, of a {@code circuit} or of an {@code experiment}. */
final class SimulateRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    Simulator simulator = simulator(given);
    if (given.has("experiment")) {
      ExperimentRun run = simulator.run(Inputs.experiment(given.object("experiment")));
      Replies.warnings(run.warnings(), reply.put("counts", run.toText()));
    } else {
      Simulation run = simulator.run(Inputs.program(given.object("circuit")));
      Replies.warnings(run.warnings(), reply.put("counts", run.toText()));
    }
  }

  private static Simulator simulator(Arguments given) {
    Simulator simulator =
        given.has("backend")
            ? Simulator.forBackend(Inputs.backend(given.object("backend")))
            : Simulator.ideal();
    // Even a rate of 0 replaces the typical one of a realistic run.
    if (given.has("drift")) {
      simulator.driftKhz(given.number("drift", 0));
    }
    if (given.has("zz")) {
      simulator.zzKhz(given.number("zz", 0));
    }
    return simulator
        .shots(given.large("shots", 1024))
        .seed(given.large("seed", 0))
        .engine(given.choice("engine", Engine.AUTO))
        .precision(given.choice("precision", Precision.DOUBLE))
        .realistic(given.flag("realistic"))
        .amplitudeDamping(given.flag("damping"))
        .onProgress(given.progress());
  }
}
