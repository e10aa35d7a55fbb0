package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Program;
import dev.qfan.Verification;

/** {@code qfan.verify}. */
final class VerifyRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    Program first = Inputs.program(given.object("first"));
    Program second = Inputs.program(given.object("second"));
    boolean anyInput = given.flag("any_input");
    Arguments layouts = given.object("layouts");
    Verification result =
        given.has("layouts")
            ? Verification.of(
                first, second, layouts.wholes("initial"), layouts.wholes("final"), anyInput)
            : Verification.of(first, second, anyInput);
    reply.put("equal", result.isEqual()).put("different", result.isDifferent());
  }
}
