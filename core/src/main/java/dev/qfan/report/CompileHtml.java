package dev.qfan.report;

import dev.qfan.circuit.Circuit;
import dev.qfan.compile.Choice;
import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Device;
import dev.qfan.device.ErrorBudget;
import dev.qfan.device.Metrics;
import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Table;
import dev.qfan.protocol.flags.FlagForecast;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * The page on a compilation: what was gained, where on the chip, where the errors go, and why each
 * protocol won.
 */
public final class CompileHtml {
  private static final int MOST_CHOICES = 12;

  /** A longer input would be too small to read at the width of the page. */
  private static final int MOST_DRAWN = 60;

  private CompileHtml() {}

  public static String write(
      String name,
      Circuit input,
      Device device,
      Options options,
      Compiled compiled,
      List<String> warnings) {
    var page =
        new Page(
            name + " on " + device.name(),
            Provenance.QFAN
                .seed(options.seed())
                .device(device)
                .and("all figures are predicted from the calibration"));
    gains(page, compiled);
    page.paragraph(
        "Found "
            + (compiled.structures().isEmpty()
                ? "no one-to-many structure"
                : String.join(", ", compiled.structures()))
            + ", and chose "
            + compiled.protocol()
            + ". Verification: "
            + compiled.verdict().headline()
            + " ("
            + compiled.verdict().method()
            + ").");
    page.paragraph(fromFaultsToFidelity(compiled));
    warnings.forEach(warning -> page.paragraph("Warning: " + warning + "."));
    Markup plots = page.row("plots");
    Page.figure(plots, "On the chip", ChipPicture.of(device, compiled));
    Page.figure(
        plots,
        "Where the error budget goes",
        Plots.chart(
            Chart.of(
                "budget",
                "Error budget by source",
                Axis.categories(
                    "Source", List.of("2-qubit gates", "1-qubit gates", "readout", "waiting")),
                Axis.of("Faults per shot", ""),
                sources("qfan", compiled.metrics()),
                sources("plain SWAP routing", compiled.baseline()))));
    Page.figure(
        page.row("plots"),
        "The compiled circuit in time",
        TimelinePicture.of(compiled.circuit(), device));
    PostSelectionHtml.add(page, device, compiled, options.anyInput());
    compiled.choices().stream()
        .limit(MOST_CHOICES)
        .forEach(
            choice ->
                choice(
                    page,
                    choice,
                    compiled.flagForecast() == null
                        ? "faults per shot"
                        : "faults that no flag sees"));
    if (compiled.choices().size() > MOST_CHOICES) {
      page.paragraph(
          "The JSON report has " + (compiled.choices().size() - MOST_CHOICES) + " more choices.");
    }
    if (input.size() <= MOST_DRAWN) {
      page.heading("The input");
      Page.figure(
          page.row("plots"),
          "The circuit as it was written",
          Drawings.picture(input, MOST_DRAWN, false));
    }
    return page.toString();
  }

  public static String chip(Device device, Compiled compiled) {
    return ChipPicture.of(device, compiled).toString();
  }

  private static void gains(Page page, Compiled compiled) {
    Markup cards = page.row("cards");
    BiConsumer<String, Function<Metrics, String>> compare =
        (label, figure) ->
            Page.card(
                cards,
                label,
                figure.apply(compiled.metrics()),
                "plain SWAP routing: " + figure.apply(compiled.baseline()));
    compare.accept("Faults per shot", m -> String.format(Locale.ROOT, "%.3g", m.errorBudget()));
    compare.accept("Two-qubit gates", m -> String.valueOf(m.twoQubitGates()));
    compare.accept("Two-qubit depth", m -> String.valueOf(m.twoQubitDepth()));
    compare.accept("Duration", m -> String.format(Locale.ROOT, "%.2f µs", m.durationNs() / 1000));
    FlagForecast flagForecast = compiled.flagForecast();
    if (flagForecast != null) {
      Page.card(
          cards,
          "Fidelity after post-selection",
          String.format(Locale.ROOT, "%.1f%%", 100 * flagForecast.fidelity()),
          String.format(
              Locale.ROOT,
              "%s %.0f%% of shots",
              CompileSummary.whatKeeps(compiled),
              100 * flagForecast.kept()));
    }
  }

  /** Relates the error budget, the faults that rank the choices, and the fidelity. */
  private static String fromFaultsToFidelity(Compiled compiled) {
    double budget = compiled.metrics().errorBudget();
    String all =
        String.format(
            Locale.ROOT,
            "A shot is expected to have %.3g faults, so a share exp(−%<.3g) = %s of shots has none.",
            budget,
            percent(budget));
    FlagForecast flagForecast = compiled.flagForecast();
    return flagForecast == null
        ? all
        : all
            + String.format(
                Locale.ROOT,
                " Only %.3g of those faults spoil the result, which gives a fidelity of %s on all shots. Post-selection keeps %s of the shots, and leaves %.3g harmful faults in each. That is the figure by which the choices below are ranked, and it gives the fidelity exp(−%<.3g) = %s.",
                flagForecast.harmful(),
                percent(flagForecast.harmful()),
                percent(flagForecast.discarded()),
                flagForecast.unseen(),
                percent(flagForecast.unseen()));
  }

  private static String percent(double faults) {
    return String.format(Locale.ROOT, "%.3g%%", 100 * Math.exp(-faults));
  }

  private static Curve sources(String label, Metrics metrics) {
    ErrorBudget budget = metrics.budget();
    return Curve.bars(
        label, budget.twoQubitGates(), budget.oneQubitGates(), budget.readout(), budget.waiting());
  }

  private static void choice(Page page, Choice choice, String faults) {
    page.heading("Choice for " + choice.structure());
    Choice.Weighed winner =
        choice.weighed().stream()
            .filter(each -> each.protocol().equals(choice.winner()))
            .min(Comparator.comparingDouble(Choice.Weighed::ranked))
            .orElseThrow();
    Table.Builder table =
        Table.builder("weighed", "Weighed")
            .column("protocol", "protocol")
            .column("faults", faults)
            .column("duration", "duration", "µs")
            .column("verdict", "verdict");
    choice.weighed().stream()
        .distinct()
        .sorted(
            Comparator.comparing((Choice.Weighed each) -> !each.equals(winner))
                .thenComparingDouble(Choice.Weighed::ranked))
        .forEach(
            each ->
                table.row(
                    each.protocol(),
                    each.ranked(),
                    each.durationNs() / 1000,
                    verdict(each, winner)));
    page.table(table.build());
  }

  private static String verdict(Choice.Weighed each, Choice.Weighed winner) {
    if (each.equals(winner)) {
      return "chosen";
    }
    String time =
        each.durationNs() > 1.02 * winner.durationNs()
            ? String.format(
                Locale.ROOT, ", and %.2f times as long", each.durationNs() / winner.durationNs())
            : "";
    return each.ranked() >= winner.ranked()
        ? String.format(Locale.ROOT, "%.2f times the faults", each.ranked() / winner.ranked())
            + time
        : "fewer faults, but worse for the goal or not of the family asked for";
  }
}
