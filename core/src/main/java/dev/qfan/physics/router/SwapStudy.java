package dev.qfan.physics.router;

import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.findings.HeatMap;
import dev.qfan.findings.Table;
import dev.qfan.physics.solver.CurveFit;
import dev.qfan.physics.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** Designs both controlled iSWAPs, and draws their chevrons. */
public final class SwapStudy {
  private SwapStudy() {}

  public static Findings run(Study.Inputs inputs) {
    Findings.Builder findings = Findings.builder("Controlled iSWAPs");
    Table.Builder table =
        Table.builder("swaps", "With Gaussian ramps and Stark shifts")
            .column("output", "output")
            .column("amplitude_mhz", "amplitude", "MHz")
            .column("frequency_mhz", "frequency", "MHz")
            .column("stark_mhz", "Stark shift", "MHz")
            .column("shift_mhz", "blocking shift", "MHz")
            .column("time_ns", "time", "ns")
            .column("swapped", "swapped")
            .column("leaked", "leaked");
    for (Sideband swap : Sideband.both(inputs.parameters())) {
      Sideband.Drive best = swap.design();
      int output = swap.which + 1;
      double resonance = swap.resonance(false, best.amplitude());
      table.row(
          output,
          best.amplitude(),
          best.frequency(),
          resonance - swap.resonance(false, 0),
          Math.abs(swap.resonance(true, best.amplitude()) - resonance),
          1000 * best.time(),
          Sideband.transfer(swap.swap(best, false)),
          Sideband.transfer(swap.swap(best, true)));
      findings.figure("swap_time_" + output, "swap to output " + output, 1000 * best.time(), "ns");
      double[] ns = CurveFit.grid(20, 2500 * best.time(), 70);
      double[] offsets = CurveFit.grid(-12, 12, 81);
      var slices = new ArrayList<Curve>();
      for (boolean blocked : new boolean[] {false, true}) {
        DoubleBinaryOperator moved =
            (offset, time) ->
                Sideband.transfer(
                    swap.swap(
                        new Sideband.Drive(
                            best.amplitude(), best.frequency() + offset, time / 1000),
                        blocked));
        String state = blocked ? "blocked" : "open";
        findings.add(
            HeatMap.of(
                "chevron_" + output + "_" + state,
                "Output " + output + ", switch " + state,
                Axis.of("drive offset", "MHz"),
                Axis.of("length", "ns"),
                Axis.of("population of f", ""),
                offsets,
                ns,
                Arrays.stream(ns)
                    .mapToObj(
                        time ->
                            Arrays.stream(offsets)
                                .map(offset -> moved.applyAsDouble(offset, time))
                                .toArray())
                    .toArray(double[][]::new)));
        slices.add(Curve.line("switch " + state, ns, time -> moved.applyAsDouble(0, time)));
      }
      findings.add(
          new Chart(
              "rabi_" + output,
              "Output " + output + " at the chosen frequency",
              Axis.of("length", "ns"),
              Axis.of("population of f", ""),
              slices));
    }
    return findings
        .add(table)
        .note(
            "Simulated, without decoherence. The paper's calibrated times are 426 and 134 ns; the model does not explain the rest of the gap.")
        .build();
  }
}
