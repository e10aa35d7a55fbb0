package dev.qfan.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.circuit.Layout;
import dev.qfan.compile.Choice;
import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Metrics;
import dev.qfan.format.Fields;
import dev.qfan.format.Json;
import dev.qfan.protocol.flags.FlagForecast;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The JSON report of a compilation. */
public final class CompileJson {
  static final int FORMAT_VERSION = 1;

  private CompileJson() {}

  /** What a report says of a compilation, which is enough to repeat it. */
  public record Stored(Layout start, Layout end, String device, Options options) {}

  /** Reads the report of a program with this many qubits. Only the layout must be there. */
  public static Stored read(Path file, int qubits) {
    Fields root = new Fields(Json.read(file), file.toString()).upToVersion(FORMAT_VERSION);
    Fields given = root.object("settings");
    Options options =
        Options.DEFAULT.with(
            next -> {
              next.goal = given.choice("goal", Options.Goal.values(), next.goal);
              next.force(given.text("protocol", "auto"));
              next.maxFlags = given.whole("max_flags", next.maxFlags);
              next.parityChecks = given.flag("parity_checks", next.parityChecks);
              next.minKept = given.number("min_kept", next.minKept);
              next.layout = given.has("layout") ? readLayout(given, "layout", qubits) : null;
              next.anyInput = given.flag("any_input", next.anyInput);
              next.fractional = given.flag("fractional", next.fractional);
              next.approximate = given.flag("approximate", next.approximate);
              next.decouple = given.flag("dd", next.decouple);
              next.tests = given.choice("tests", Options.Tests.values(), next.tests);
              next.delays = given.flag("delays", next.delays);
              next.effort = Math.max(1, Math.min(3, given.whole("effort", next.effort)));
              next.seed = given.node().path("seed").asLong();
            });
    return new Stored(
        readLayout(root.object("layout"), "initial", qubits),
        readLayout(root.object("layout"), "final", qubits),
        given.text("device", ""),
        options);
  }

  private static Layout readLayout(Fields fields, String key, int qubits) {
    int[] places =
        fields
            .node()
            .path(key)
            .valueStream()
            .mapToInt(
                place ->
                    place.isNull()
                        ? Layout.NOWHERE
                        : place.isInt() && place.asInt() >= 0 ? place.asInt() : -2)
            .toArray();
    int[] used = Arrays.stream(places).filter(place -> place != Layout.NOWHERE).toArray();
    if (places.length != qubits
        || Arrays.stream(used).filter(place -> place >= 0).distinct().count() != used.length) {
      throw fields.wrong(
          key,
          "the report that compiling this circuit wrote, with a physical qubit or null for each of its "
              + qubits
              + " qubits");
    }
    return Layout.of(places);
  }

  private static void write(Options options, ObjectNode node) {
    node.put("goal", options.goal().name().toLowerCase(Locale.ROOT))
        .put("protocol", options.protocolLabel())
        .put("max_flags", options.maxFlags())
        .put("parity_checks", options.parityChecks())
        .put("min_kept", options.minKept())
        .put("any_input", options.anyInput())
        .put("fractional", options.fractional())
        .put("approximate", options.approximate())
        .put("dd", options.decouple())
        .put("tests", options.tests().name().toLowerCase(Locale.ROOT))
        .put("delays", options.delays())
        .put("effort", options.effort())
        .put("seed", options.seed());
    if (options.layout() != null) {
      write(options.layout(), node.putArray("layout"));
    }
  }

  /** Writes a report; {@code origin} is the device's built-in name or file. */
  public static String write(
      String input,
      String device,
      String origin,
      Options options,
      Compiled compiled,
      List<String> warnings) {
    ObjectNode root = Json.object();
    root.put("format_version", FORMAT_VERSION).put("input", input).put("device", device);
    root.put("protocol", compiled.protocol());
    write(options, root.putObject("settings").put("device", origin));
    ObjectNode layout = root.putObject("layout");
    write(compiled.start(), layout.putArray("initial"));
    write(compiled.end(), layout.putArray("final"));
    root.putObject("verified")
        .put("status", compiled.verdict().status().label())
        .put("method", compiled.verdict().method())
        .put(
            "infidelity_bound",
            compiled.verdict().isProved() ? compiled.verdict().infidelity() : 1);
    write(compiled.metrics(), root.putObject("metrics"));
    write(compiled.baseline(), root.putObject("baseline"));
    FlagForecast flagForecast = compiled.flagForecast();
    if (flagForecast != null) {
      root.putObject("post_selection")
          .put("flags", compiled.flags())
          .put("fidelity", flagForecast.fidelity())
          .put("kept", flagForecast.kept())
          .put("fidelity_of_all_shots", Math.exp(-flagForecast.harmful()));
    }
    PostSelectionJson.write(compiled.circuit(), root);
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

  /** Puts the fields of a report's {@code metrics} into an object. */
  public static void write(Metrics metrics, ObjectNode node) {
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
          .put("duration_ns", option.durationNs())
          .put("ranked_faults", option.ranked());
    }
    node.put("winner", choice.winner());
  }
}
