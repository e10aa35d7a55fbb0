package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Experiment;
import dev.qfan.Program;
import dev.qfan.Report;
import java.util.List;

/** The library's results, as the plain data that Python keeps. */
final class Replies {
  private Replies() {}

  static void warnings(List<String> warnings, ObjectNode reply) {
    warnings.forEach(reply.withArrayProperty("warnings")::add);
  }

  /** Writes what {@code qfan.Results} is made from. */
  static void report(Report report, ObjectNode reply) {
    reply.put("summary", report.summary());
    reply.put("report", report.toJson());
    reply.put("page", report.toHtml());
  }

  /** Writes what {@link Inputs#program} reads. */
  static void program(Program program, ObjectNode node) {
    node.put("name", program.name()).put("json", program.toJson());
  }

  /** Writes each circuit of an experiment under its name. */
  static void circuits(Experiment experiment, ObjectNode node) {
    for (String name : experiment.names()) {
      program(experiment.program(name), node.putObject(name));
    }
  }
}
