package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Backend;

/** {@code qfan.device}. */
final class DeviceRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    Backend backend = Inputs.backend(given.object("backend"));
    Replies.report(backend.describe(), reply.put("export", backend.toJson()));
  }
}
