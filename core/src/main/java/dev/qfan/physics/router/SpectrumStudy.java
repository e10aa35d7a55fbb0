package dev.qfan.physics.router;

import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import dev.qfan.physics.study.Study;
import java.util.ArrayList;
import java.util.List;

/** Bare parameters, ZZ shifts and the gate times that they allow. */
public final class SpectrumStudy {
  /** With counter-rotating terms, more quanta than this change a ZZ shift by under 10 Hz. */
  private static final int MOST_QUANTA = 8;

  private SpectrumStudy() {}

  public static Findings run(Study.Inputs inputs) {
    var qubits = new Transmons(inputs.parameters());
    int quanta = inputs.parameters().section("spectrum").flag("rotating_wave") ? 3 : MOST_QUANTA;
    Spectrum spectrum = Spectrum.of(inputs.parameters(), quanta);
    Table.Builder bare =
        Table.builder("bare", "Bare parameters")
            .column("qubit", "qubit")
            .column("frequency_mhz", "frequency", "MHz")
            .column("anharmonicity_mhz", "anharmonicity", "MHz");
    Table.Builder zz =
        Table.builder("zz", "ZZ shifts")
            .column("pair", "pair")
            .column("coupling_mhz", "coupling", "MHz")
            .column("measured_mhz", "measured", "MHz")
            .column("model_mhz", "model", "MHz");
    var names = new ArrayList<String>();
    for (int a = 0; a < 4; a++) {
      bare.row(Transmons.NAMES.get(a), spectrum.frequencies[a], spectrum.anharmonicities[a]);
      for (int b = a + 1; b < 4; b++) {
        zz.row(Transmons.pair(a, b), qubits.coupling(a, b), qubits.zz(a, b), spectrum.zz(a, b));
        names.add(
            Transmons.pair(a, b)
                .replace("output", "O")
                .replace("switch", "S")
                .replace("input", "I")
                .replace('_', '-'));
      }
    }
    var threeLevels = new Spectrum(inputs.parameters(), 3, quanta);
    Table.Builder times =
        Table.builder("blocking", "Swap times that block the other branch")
            .column("output", "output")
            .column("source", "shift from")
            .column("shift_mhz", "shift", "MHz")
            .column("time_ns", "time", "ns");
    Findings.Builder findings = Findings.builder("Spectrum of the router");
    for (int which = 0; which < 2; which++) {
      double product = 1000 * Transmons.blockingProduct(qubits.blockedTurns(which));
      double zzOnly = qubits.zz(Transmons.SWITCH, Transmons.INPUT);
      List<String> sources =
          List.of("switch-input ZZ", "all measured ZZ", "three levels", "all levels");
      double[] shifts = {
        Math.abs(zzOnly),
        Math.abs(2 * qubits.zz(Transmons.SWITCH, Transmons.output(which)) - zzOnly),
        threeLevels.blockingShift(which),
        spectrum.blockingShift(which)
      };
      for (int i = 0; i < shifts.length; i++) {
        times.row(which + 1, sources.get(i), shifts[i], product / shifts[i]);
      }
      findings.figure(
          "swap_time_" + (which + 1),
          "square swap to output " + (which + 1),
          product / shifts[3],
          "ns");
    }
    return findings
        .add(bare)
        .add(zz)
        .add(times)
        .add(
            Chart.of(
                "zz",
                "ZZ shifts",
                Axis.categories("pair", names),
                Axis.of("ZZ", "MHz"),
                Curve.bars("measured", zz.build().numbers("measured_mhz")),
                Curve.bars("model", zz.build().numbers("model_mhz"))))
        .note(
            "The paper's couplings fit its ZZ shifts in the rotating-wave approximation, and were presumably fitted to them: this checks consistency, and predicts nothing.")
        .build();
  }
}
