package dev.qfan.reproduce;

import dev.qfan.Backend;
import dev.qfan.Report;
import dev.qfan.error.InputException;
import dev.qfan.findings.Findings;
import dev.qfan.findings.FindingsJson;
import dev.qfan.findings.FindingsText;
import dev.qfan.findings.Table;
import dev.qfan.format.Json;
import dev.qfan.report.FindingsHtml;
import dev.qfan.report.Provenance;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Published values beside qfan's, each with a verdict: agrees, better, differs, fitted or
 * hardware-only. Immutable.
 */
public final class Reproduction implements Report {
  private record Claim(
      String name, String title, BiConsumer<ClaimTable, @Nullable Backend> recompute) {
    static Claim of(String name, String title, Consumer<ClaimTable> recompute) {
      return new Claim(name, title, (ledger, device) -> recompute.accept(ledger));
    }
  }

  private static final List<Claim> CLAIMS =
      List.of(
          Claim.of("001-table1", "controlled-U", FanOutPaper::tableOne),
          Claim.of("001-table2", "SWAP test and memories", FanOutPaper::tableTwo),
          Claim.of("001-fig9", "fan-out on ions", FanOutPaper::ionFidelity),
          Claim.of("001-fig10", "depths of eight benchmarks", FanOutPaper::depths),
          Claim.of("001-fig11", "infidelities of five benchmarks", FanOutPaper::circuitFidelity),
          Claim.of("001-fig13", "cross-resonance fan-out", FanOutPaper::crossResonance),
          Claim.of("002-cat", "constant-depth cat state", ConstantDepthPaper::catState),
          Claim.of("002-fanout", "constant-depth fan-out", ConstantDepthPaper::fanOut),
          Claim.of("003-tables", "Tables I and II", RouterPaper::tables),
          Claim.of("003-fig2", "gate times and chevrons", RouterPaper::swaps),
          Claim.of("003-fig3", "subspace benchmarking", RouterPaper::benchmarking),
          Claim.of("003-fig4", "the routing protocol", RouterPaper::protocol),
          Claim.of("004-table1", "costs of a long-range CNOT", LongRangePaper::tableOne),
          new Claim(
              "004-fig3",
              "long-range CNOT, with Fig. 10",
              (ledger, device) -> new LongRangePaper(device).cnot(ledger)),
          new Claim("004-fig4", "GHZ states, with Fig. 13", GhzPaper::sizes),
          new Claim("004-fig5", "flags and error suppression", GhzPaper::suppression),
          new Claim(
              "004-fig11",
              "Bell pairs, with Fig. 12",
              (ledger, device) -> new LongRangePaper(device).bell(ledger)),
          new Claim("004-fig15", "flags that need a SWAP", GhzPaper::swapFlags),
          Claim.of("004-hybrid", "the 100-qubit hybrid", LongRangePaper::hybrid));

  private final Findings findings;
  private final Provenance provenance;

  private Reproduction(Findings findings, Provenance provenance) {
    this.provenance = provenance;
    this.findings = findings;
  }

  /** Returns the names that {@link #run} takes. */
  public static List<String> claims() {
    return CLAIMS.stream().map(Claim::name).toList();
  }

  /**
   * Recomputes one claim, one paper such as {@code 004}, or with an empty name all.
   *
   * @param device the device to simulate paper 004 on, or null for the built-in ones
   * @param progress is told the share of the claims that is done
   */
  public static Reproduction run(String name, @Nullable Backend device, DoubleConsumer progress) {
    List<Claim> chosen =
        CLAIMS.stream()
            .filter(
                claim ->
                    name.isEmpty()
                        || claim.name.equalsIgnoreCase(name)
                        || claim.name.startsWith(name + "-"))
            .toList();
    if (chosen.isEmpty()) {
      throw new InputException(
          name,
          "there is no such claim",
          "use 001 to 004, or one of " + String.join(", ", claims()));
    }
    Findings.Builder findings = Findings.builder("The papers, recomputed");
    for (Claim claim : chosen) {
      var ledger = new ClaimTable(claim.name);
      claim.recompute.accept(ledger, device);
      Table.Builder table =
          Table.builder(claim.name.replace('-', '_'), claim.name + ": " + claim.title)
              .column("quantity", "quantity")
              .column("published", "published")
              .column("qfan", "qfan")
              .column("verdict", "verdict");
      ledger.rows.forEach(
          row -> table.row(row.quantity(), row.published(), row.ours(), row.verdict()));
      findings.add(table);
      ledger.charts.forEach(findings::add);
      ledger.heatMaps.forEach(findings::add);
      progress.accept((chosen.indexOf(claim) + 1.0) / chosen.size());
    }
    return new Reproduction(
        findings
            .note(
                "Every value of qfan's is computed or simulated. Hardware-only marks a measurement, which a simulation can stand beside but not confirm. Fitted marks a value that follows from parameters chosen to give it.")
            .build(),
        provenance(device).and("fixed seeds").simulated());
  }

  private static Provenance provenance(@Nullable Backend device) {
    return device == null
        ? Provenance.QFAN.and("built-in devices")
        : Provenance.QFAN.device(
            device.name(), Json.parse(device.toJson(), device.name()).path("calibrated").asText());
  }

  @Override
  public String summary() {
    return FindingsText.of(findings).stripTrailing();
  }

  @Override
  public String toJson() {
    return Json.write(FindingsJson.of(findings));
  }

  @Override
  public String toHtml() {
    return FindingsHtml.of(findings, null, provenance);
  }
}
