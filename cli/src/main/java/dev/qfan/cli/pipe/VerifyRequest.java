package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Verification;

/** {@code qfan.verify}. */
final class VerifyRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    Verification result =
        Verification.of(
            Inputs.program(given.object("first")),
            Inputs.program(given.object("second")),
            given.flag("any_input"));
    reply.put("equal", result.isEqual()).put("different", result.isDifferent());
  }
}
