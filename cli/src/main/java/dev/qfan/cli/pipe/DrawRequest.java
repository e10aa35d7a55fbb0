package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Drawing;

/** {@code qfan.draw}. */
final class DrawRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    Drawing format = given.choice("format", Drawing.TEXT);
    reply.put("drawing", Inputs.program(given.object("circuit")).draw(format));
  }
}
