package dev.qfan.report;

import dev.qfan.compile.Choice;
import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Device;
import dev.qfan.device.Metrics;
import dev.qfan.protocol.flags.FlagForecast;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** A few lines on what a compilation found and gained. */
public final class CompileSummary {
  /** A goal that multiplies the faults by this much is worth a line. */
  private static final double COSTLY = 1.25;

  private CompileSummary() {}

  public static String write(String input, Device device, Options options, Compiled compiled) {
    Metrics ours = compiled.metrics();
    Metrics plain = compiled.baseline();
    String found =
        compiled.structures().isEmpty()
            ? "no one-to-many structure"
            : String.join(", ", compiled.structures());
    var lines = new ArrayList<String>();
    lines.add(format("Found     %s in %s", found, input));
    lines.add(format("Chose     %s on %s: %s", compiled.protocol(), device.name(), cost(ours)));
    lines.add(format("Baseline  plain SWAP routing: %s", cost(plain)));
    lines.add(
        format(
            "Errors    %.3g faults per shot predicted, against %.3g; %s",
            ours.errorBudget(), plain.errorBudget(), prospects(compiled)));
    priceOfGoal(options, compiled).ifPresent(price -> lines.add("Goal      " + price));
    lines.add(
        "Hardware  "
            + HardwareCaveat.of(
                compiled.circuit(), device, ours.errorBudget(), options.decouple()));
    lines.add(
        format("Verified  %s (%s)", compiled.verdict().headline(), compiled.verdict().method()));
    return String.join("\n", lines);
  }

  private static Optional<String> priceOfGoal(Options options, Compiled compiled) {
    double chosen =
        compiled.flagForecast() == null
            ? compiled.metrics().errorBudget()
            : compiled.flagForecast().unseen();
    return compiled.choices().get(0).weighed().stream()
        .min(Comparator.comparingDouble(Choice.Weighed::ranked))
        .filter(
            best ->
                options.goal() != Options.Goal.ERROR
                    && options.family() == null
                    && best.ranked() > 0
                    && chosen > COSTLY * best.ranked())
        .map(
            best ->
                format(
                    "the goal of %s costs %.1f times the faults of another circuit, which takes %.2f us",
                    options.goal() == Options.Goal.TIME ? "least time" : "fewest gates",
                    chosen / best.ranked(),
                    best.durationNs() / 1000));
  }

  private static String prospects(Compiled compiled) {
    FlagForecast flagForecast = compiled.flagForecast();
    return flagForecast == null
        ? format(
            "%s of shots clean, against %s", clean(compiled.metrics()), clean(compiled.baseline()))
        : format(
            "%s %.0f%% of shots, of which %.1f%% are right",
            whatKeeps(compiled), 100 * flagForecast.kept(), 100 * flagForecast.fidelity());
  }

  /** Returns words such as "3 flags keep". A flag is a check of one bit. */
  static String whatKeeps(Compiled compiled) {
    int count = compiled.circuit().detectors().size();
    String kind = count == compiled.flags() ? " flag" : " check";
    return count + kind + (count == 1 ? " keeps" : "s keep");
  }

  private static String cost(Metrics metrics) {
    return format(
        "%d two-qubit gate%s, depth %d, %.2f us",
        metrics.twoQubitGates(),
        metrics.twoQubitGates() == 1 ? "" : "s",
        metrics.twoQubitDepth(),
        metrics.durationNs() / 1000);
  }

  private static String clean(Metrics metrics) {
    double percent = 100 * Math.exp(-metrics.errorBudget());
    return percent < 0.1 ? "under 0.1%" : format("%.1f%%", percent);
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
