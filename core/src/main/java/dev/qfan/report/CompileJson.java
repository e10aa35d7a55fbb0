package dev.qfan.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.circuit.Layout;
import dev.qfan.compile.Choice;
import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Metrics;
import dev.qfan.format.Json;
import java.util.List;
import java.util.Locale;

/** The JSON report of a compilation. */
public final class CompileJson {
  private static final int FORMAT_VERSION = 1;

  private CompileJson() {}

  public static String write(
      String input, String device, Options options, Compiled compiled, List<String> warnings) {
    ObjectNode root = Json.object();
    root.put("format_version", FORMAT_VERSION).put("input", input).put("device", device);
    root.put("goal", options.goal().name().toLowerCase(Locale.ROOT));
    root.put("any_input", options.anyInput()).put("effort", options.effort());
    root.put("seed", options.seed()).put("protocol", compiled.protocol());
    ObjectNode layout = root.putObject("layout");
    write(compiled.start(), layout.putArray("initial"));
    write(compiled.end(), layout.putArray("final"));
    root.putObject("verified")
        .put("status", compiled.verdict().status().label())
        .put("method", compiled.verdict().method());
    write(compiled.metrics(), root.putObject("metrics"));
    write(compiled.baseline(), root.putObject("baseline"));
    ArrayNode choices = root.putArray("choices");
    compiled.choices().forEach(choice -> write(choice, choices.addObject()));
    warnings.forEach(root.putArray("warnings")::add);
    return Json.write(root);
  }

  private static void write(Layout layout, ArrayNode places) {
    for (int place : layout.places()) {
      if (place == Layout.NOWHERE) {
        places.addNull();
      } else {
        places.add(place);
      }
    }
  }

  private static void write(Metrics metrics, ObjectNode node) {
    node.put("two_qubit_gates", metrics.twoQubitGates())
        .put("two_qubit_depth", metrics.twoQubitDepth())
        .put("duration_ns", metrics.durationNs())
        .put("error_budget", metrics.errorBudget())
        .putObject("error_budget_by_source")
        .put("one_qubit_gates", metrics.budget().oneQubitGates())
        .put("two_qubit_gates", metrics.budget().twoQubitGates())
        .put("readout", metrics.budget().readout())
        .put("waiting", metrics.budget().waiting());
  }

  private static void write(Choice choice, ObjectNode node) {
    ArrayNode weighed = node.put("structure", choice.structure()).putArray("weighed");
    for (Choice.Weighed option : choice.weighed()) {
      weighed
          .addObject()
          .put("protocol", option.protocol())
          .put("error_budget", option.errorBudget())
          .put("duration_ns", option.durationNs());
    }
    node.put("winner", choice.winner());
  }
}
