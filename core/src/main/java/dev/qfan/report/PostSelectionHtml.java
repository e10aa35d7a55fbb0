package dev.qfan.report;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Register;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Device;
import dev.qfan.device.Schedule;
import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Table;
import dev.qfan.protocol.flags.Coverage;
import dev.qfan.protocol.flags.FaultTally;
import dev.qfan.protocol.flags.FlagForecast;
import dev.qfan.protocol.flags.Terminals;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The part of a compilation's page on its flags and parity checks. */
final class PostSelectionHtml {
  private PostSelectionHtml() {}

  /** Adds what each check covers, and what it buys for the shots that it costs. */
  static void add(Page page, Device device, Compiled compiled, boolean anyInput) {
    Circuit circuit = compiled.circuit();
    if (circuit.detectors().isEmpty()) {
      return;
    }
    Terminals terminals = Terminals.of(circuit, compiled.start(), compiled.end(), anyInput);
    FaultTally tally = FaultTally.of(circuit, device, terminals);
    List<Integer> ranked = tally.ranking();
    var read = new BitSet();
    var outlooks = new ArrayList<>(List.of(tally.flagForecast(read)));
    for (int detector : ranked) {
      read.set(detector);
      outlooks.add(tally.flagForecast(read));
    }
    page.heading("Error detection");
    page.paragraph(
        "A shot is kept if the bits of every check have even parity; a flag is a check of one bit."
            + " The checks are numbered by what they catch for each shot that they cost, the best"
            + " first. Ignoring the last ones keeps more shots, at a lower fidelity.");
    Page.figure(page.row("plots"), "Shots traded for fidelity", tradeOff(outlooks));
    Page.figure(
        page.row("plots"),
        ranked.size() > CoveragePicture.MOST_CHECKS
            ? "What the first " + CoveragePicture.MOST_CHECKS + " checks cover"
            : "What each check covers",
        CoveragePicture.of(
            Coverage.of(circuit, device, terminals),
            TimelinePicture.alongCouplers(circuit, device),
            readoutNs(circuit, device),
            ranked));
    page.table(table(circuit, ranked, outlooks));
  }

  private static double readoutNs(Circuit circuit, Device device) {
    Schedule schedule = Schedule.of(circuit, device);
    return IntStream.range(0, circuit.size())
        .filter(i -> schedule.ops().get(i) instanceof GateOp && schedule.start(i) < schedule.end(i))
        .mapToDouble(i -> -schedule.end(i))
        .min()
        .orElse(0);
  }

  private static Markup tradeOff(List<FlagForecast> outlooks) {
    double[] discarded = outlooks.stream().mapToDouble(each -> 100 * (1 - each.kept())).toArray();
    double[] fidelities = outlooks.stream().mapToDouble(each -> 100 * each.fidelity()).toArray();
    return Plots.chart(
        Chart.of(
            "trade",
            "Shots traded for fidelity",
            Axis.of("Shots discarded", "%"),
            Axis.of("Fidelity of the kept shots", "%"),
            Curve.points(
                "with no check, the first, the first two, and so on", discarded, fidelities)));
  }

  private static Table table(Circuit circuit, List<Integer> ranked, List<FlagForecast> outlooks) {
    Table.Builder table =
        Table.builder("checks", "Checks")
            .column("check", "check")
            .column("kept", "kept with the checks so far", "%")
            .column("fidelity", "fidelity", "%")
            .column("bits", "bits");
    List<List<Integer>> detectors = circuit.detectors();
    for (int i = 1; i <= ranked.size(); i++) {
      table.row(
          i,
          100 * outlooks.get(i).kept(),
          100 * outlooks.get(i).fidelity(),
          detectors.get(ranked.get(i - 1)).stream()
              .map(bit -> name(circuit.registerOf(bit), bit))
              .collect(Collectors.joining(" ")));
    }
    return table.build();
  }

  private static String name(Register register, int bit) {
    return register.name() + "[" + (bit - register.offset()) + "]";
  }
}
