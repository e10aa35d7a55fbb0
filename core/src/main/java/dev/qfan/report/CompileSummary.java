package dev.qfan.report;

import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Device;
import dev.qfan.device.Metrics;
import dev.qfan.protocol.flags.Outlook;
import java.util.Locale;

/** A few lines on what a compilation found and gained. */
public final class CompileSummary {
  private CompileSummary() {}

  public static String write(String input, Device device, Options options, Compiled compiled) {
    Metrics ours = compiled.metrics();
    Metrics plain = compiled.baseline();
    String found =
        compiled.structures().isEmpty()
            ? "no one-to-many structure"
            : String.join(", ", compiled.structures());
    return String.join(
        "\n",
        format("Found     %s in %s", found, input),
        format("Chose     %s on %s: %s", compiled.protocol(), device.name(), cost(ours)),
        format("Baseline  plain SWAP routing: %s", cost(plain)),
        format(
            "Errors    %.3g faults per shot predicted, against %.3g; %s",
            ours.errorBudget(), plain.errorBudget(), prospects(compiled)),
        "Hardware  "
            + HardwareCaveat.of(compiled.circuit(), device, ours.errorBudget(), options.decouple()),
        format(
            "Verified  %s (%s)", compiled.verdict().status().label(), compiled.verdict().method()));
  }

  private static String prospects(Compiled compiled) {
    Outlook outlook = compiled.outlook();
    return outlook == null
        ? format(
            "%s of shots clean, against %s", clean(compiled.metrics()), clean(compiled.baseline()))
        : format(
            "%d flags keep %.0f%% of shots, of which %.1f%% are right",
            compiled.flags(), 100 * outlook.kept(), 100 * outlook.fidelity());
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
