package dev.qfan.physics.ion;

import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import dev.qfan.physics.ion.Trap.Scenario;
import dev.qfan.physics.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One global pulse against serial CNOTs, for each size and level of noise (Gokhale, Fig. 9). */
public final class FidelityStudy {
  private static final int SIZE_QUOTED_IN_PAPER = 4;

  private FidelityStudy() {}

  public static Findings run(Study.Inputs inputs) {
    Trap trap = Trap.read(inputs.parameters());
    int[] sizes = inputs.parameters().sizes("ions", 2, trap.mostIons());
    List<Scenario> scenarios = Trap.scenarios(inputs.parameters());
    double[][] simultaneous = new double[scenarios.size()][sizes.length];
    double[][] serial = new double[scenarios.size()][sizes.length];
    IonFanOut cnot = trap.fanOut(2);
    for (int i = 0; i < sizes.length; i++) {
      IonFanOut fanOut = trap.fanOut(sizes[i]);
      for (int s = 0; s < scenarios.size(); s++) {
        simultaneous[s][i] = 100 * trap.fidelity(fanOut, 1, scenarios.get(s));
        serial[s][i] = 100 * trap.fidelity(cnot, sizes[i] - 1, scenarios.get(s));
      }
    }
    return findings(sizes, scenarios, simultaneous, serial);
  }

  private static Findings findings(
      int[] sizes, List<Scenario> scenarios, double[][] simultaneous, double[][] serial) {
    Findings.Builder findings = Findings.builder("Fan-out on trapped ions");
    Table.Builder table =
        Table.builder("fidelity", "GHZ fidelity")
            .column("over_rotation", "over-rotation")
            .column("laser_coherence_ms", "coherence", "ms")
            .column("ions", "ions")
            .column("simultaneous", "simultaneous", "%")
            .column("serial", "serial", "%")
            .column("advantage", "advantage", "points");
    double[] x = Arrays.stream(sizes).asDoubleStream().toArray();
    var curves = new ArrayList<Curve>();
    for (int s = 0; s < scenarios.size(); s++) {
      Scenario scenario = scenarios.get(s);
      for (int i = 0; i < sizes.length; i++) {
        double advantage = simultaneous[s][i] - serial[s][i];
        table.row(
            scenario.overRotation(),
            scenario.coherenceMs(),
            sizes[i],
            simultaneous[s][i],
            serial[s][i],
            advantage);
        String key = "_n" + sizes[i] + "_" + scenario.key();
        String label = ", " + sizes[i] + " ions, " + scenario.label();
        if (s == 0 && sizes[i] == SIZE_QUOTED_IN_PAPER) {
          findings.figure("fidelity" + key, "fidelity" + label, simultaneous[s][i], "%");
        }
        if (i == sizes.length - 1) {
          findings.figure("advantage" + key, "advantage" + label, advantage, "points");
        }
      }
      curves.add(Curve.line("simultaneous, " + scenario.label(), x, simultaneous[s]));
      curves.add(Curve.line("serial, " + scenario.label(), x, serial[s]).dashed());
    }
    return findings
        .add(table)
        .add(
            new Chart(
                "fidelity",
                "Simultaneous and serial fan-out",
                Axis.of("ions", ""),
                Axis.of("GHZ fidelity", "%"),
                curves))
        .note("Simulated, from |+0...0>, with ideal one-qubit gates; only driven ions dephase.")
        .build();
  }
}
