package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Estimation;
import java.util.List;

/** {@code qfan.estimate}. */
final class EstimateRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    Estimation estimation =
        Estimation.of(
            Inputs.backend(given.object("backend")),
            List.of(Inputs.program(given.object("circuit"))));
    Replies.report(estimation, reply);
    Replies.warnings(estimation.warnings(), reply);
  }
}
