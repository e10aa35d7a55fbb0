package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Compilation;
import dev.qfan.error.InputException;

/** The HTML report of an earlier {@link CompileRequest}, whose output was {@code text}. */
final class CompilePageRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    Compilation result = CompileRequest.compilation(given);
    if (!result.toText().equals(given.text("text"))) {
      throw new InputException(
          result.program().name(),
          "its file, the calibration file or qfan has changed since it was compiled",
          "compile it again to get the HTML report");
    }
    reply.put("page", result.toHtml());
  }
}
