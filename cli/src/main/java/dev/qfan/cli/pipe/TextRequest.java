package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Format;

/** A circuit as OpenQASM that qfan reads back whole. */
final class TextRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    reply.put("text", Inputs.program(given.object("circuit")).toText(Format.QASM3_XOR));
  }
}
