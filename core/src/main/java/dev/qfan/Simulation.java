package dev.qfan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.circuit.Counts;
import dev.qfan.circuit.Operations;
import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import dev.qfan.format.Json;
import dev.qfan.format.TextFiles;
import dev.qfan.report.Provenance;
import dev.qfan.simulate.Sampler;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The counts of one simulated program. Immutable. */
public final class Simulation implements Report {
  private static final int MOST_LISTED = 16;

  private final String name;
  private final String noise;
  private final Provenance provenance;
  private final OptionalDouble keptShare;
  private final Sampler.Kind engine;
  private final Counts counts;
  private final List<String> warnings;

  Simulation(
      String name,
      String noise,
      Provenance provenance,
      OptionalDouble keptShare,
      Sampler sampler,
      Counts counts,
      List<String> warnings) {
    this.name = name;
    this.counts = counts;
    this.noise = noise;
    this.provenance = provenance;
    this.keptShare = keptShare;
    engine = sampler.kind();
    this.warnings =
        sampler.approximate()
            ? Operations.concat(
                warnings,
                List.of(
                    "drift and ZZ are summed along each axis and then twirled; --engine state-vector is exact"))
            : List.copyOf(warnings);
  }

  /**
   * Returns how often each outcome was seen, spelt as in Qiskit: bit 0 rightmost, the last register
   * first.
   */
  public Map<String, Long> counts() {
    return Collections.unmodifiableMap(counts.toMap());
  }

  /** Returns {@link #counts} as a JSON object. */
  public String toText() {
    return counts.toJson();
  }

  /** Writes {@link #toText} to a file, whole or not at all. */
  public void write(Path file) {
    TextFiles.write(file, toText());
  }

  /** Returns the engine that ran it. */
  public Engine engine() {
    return Engine.valueOf(engine.name());
  }

  /** Returns what was assumed or approximated. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String summary() {
    return "Simulated %s shots of %s %s, on the %s engine: %s"
            .formatted(
                counts.shots(),
                name,
                noise,
                engine.label(),
                counts.distinct() == 1 ? "one outcome" : counts.distinct() + " distinct outcomes")
        + (keptShare.isEmpty()
            ? ""
            : String.format(
                Locale.ROOT,
                "; post-selection would keep %.1f%% of the shots",
                100 * keptShare.getAsDouble()));
  }

  @Override
  public String toJson() {
    ObjectNode root = results().tree().put("engine", engine.label());
    counts.toMap().forEach(root.putObject("counts")::put);
    return Json.write(root);
  }

  @Override
  public String toHtml() {
    return results().toHtml();
  }

  Counts tally() {
    return counts;
  }

  private Results results() {
    List<Integer> top =
        IntStream.range(0, counts.distinct())
            .boxed()
            .sorted(Comparator.comparingLong(i -> -counts.count(i)))
            .limit(MOST_LISTED)
            .toList();
    double shots = (double) counts.shots();
    double[] shares = top.stream().mapToDouble(i -> counts.count(i) / shots).toArray();
    Table.Builder table =
        Table.builder("commonest", "The commonest outcomes")
            .column("rank", "Rank")
            .column("outcome", "Outcome")
            .column("count", "Count");
    IntStream.range(0, top.size())
        .forEach(
            rank -> table.row(rank + 1, counts.key(top.get(rank)), counts.count(top.get(rank))));
    List<String> labels = top.stream().map(counts::key).toList();
    Findings.Builder findings =
        Findings.builder("Simulation of " + name)
            .figure("shots", "Shots", shots, "")
            .figure("distinct", "Distinct outcomes", counts.distinct(), "")
            .add(
                Chart.of(
                    "commonest",
                    "The commonest outcomes",
                    Axis.categories("Outcome", labels),
                    Axis.of("Share of shots", ""),
                    Curve.bars("simulated", shares)
                        .withErrors(
                            Arrays.stream(shares)
                                .map(p -> Math.sqrt(p * (1 - p) / shots))
                                .toArray())))
            .add(table)
            .note(summary() + ".");
    if (keptShare.isPresent()) {
      double kept = keptShare.getAsDouble();
      findings.figure(
          "kept",
          "Share of shots that flags and checks keep",
          kept,
          Math.sqrt(kept * (1 - kept) / shots),
          "");
    }
    warnings.forEach(findings::note);
    return new Results(findings.build(), provenance);
  }
}
