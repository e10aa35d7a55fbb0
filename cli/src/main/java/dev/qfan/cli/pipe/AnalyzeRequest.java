package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Analyzer;
import dev.qfan.KeyOrder;
import java.util.List;

/** {@code qfan.analyze}, of the counts in a {@code file} or in the JSON text {@code counts}. */
final class AnalyzeRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    Analyzer analyzer =
        Analyzer.of(Inputs.experiment(given.object("experiment")))
            .mitigate(given.flag("mitigate"))
            .seed(given.large("seed", 0))
            .keys(given.choice("keys", KeyOrder.AUTO));
    if (given.has("shots")) {
      analyzer.shots(given.large("shots", 0));
    }
    Replies.report(
        given.has("file")
            ? analyzer.analyze(List.of(given.path("file")))
            : analyzer.analyze(given.text("counts"), "counts"),
        reply);
  }
}
