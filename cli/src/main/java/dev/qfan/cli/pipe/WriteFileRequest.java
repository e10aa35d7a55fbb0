package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Texts;

/** Saves text whole or not at all, as the commands do. */
final class WriteFileRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    Texts.write(given.path("path"), given.text("text"));
  }
}
