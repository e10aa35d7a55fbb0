package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Model;
import dev.qfan.ModelResult;

/** {@code qfan.model}. */
final class ModelRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    Model model = Model.named(given.text("name")).withSeed(given.large("seed", 0));
    if (given.has("parameters")) {
      model = model.withParameters(given.text("parameters"));
    }
    if (given.has("parameter_file")) {
      model = model.withParameters(given.path("parameter_file"));
    }
    if (given.has("data")) {
      model = model.withData(given.path("data"));
    }
    String study = given.has("study") ? given.text("study") : model.studies().get(0);
    ModelResult result = model.run(study);
    Replies.report(result, reply);
    if (model.exports(study)) {
      reply.put("export", result.export());
    }
  }
}
