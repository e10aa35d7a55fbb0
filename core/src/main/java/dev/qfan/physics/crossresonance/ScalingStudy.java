package dev.qfan.physics.crossresonance;

import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import dev.qfan.physics.study.Parameters;
import dev.qfan.physics.study.Study;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Three ways to give more targets their tones, under one limit on the peak amplitude. */
public final class ScalingStudy {
  private static final int MOST_TARGETS = 4;
  private static final Axis FIDELITY = Axis.of("GHZ fidelity", "%");

  private enum Plan {
    SEPARATE(MOST_TARGETS),
    COMMON(1),
    CHECKERBOARD(2);

    final int frequencies;

    Plan(int frequencies) {
      this.frequencies = frequencies;
    }

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private record Outcome(EchoedGate gate, double fidelity) {}

  private final Parameters pulse;
  private final CoupledTransmons chip;
  private final double[] frequencies;
  private final double[] scatters;
  private final Findings.Builder findings = Findings.builder("Scaling the cross-resonance fan-out");

  /** Small chips are the same under several plans. */
  private final Map<List<CoupledTransmons.Target>, Outcome> outcomes = new HashMap<>();

  private ScalingStudy(Parameters parameters) {
    pulse = parameters.section("pulse");
    chip = CoupledTransmons.read(parameters, MOST_TARGETS);
    frequencies =
        CoupledTransmons.frequencies(parameters.section("scaling"), chip.control(), MOST_TARGETS);
    scatters = parameters.section("scaling").numbers("scatter_mhz", 0.001, 10);
  }

  public static Findings run(Study.Inputs inputs) {
    var study = new ScalingStudy(inputs.parameters());
    study.addSizes();
    study.addScatter();
    study.findings.note("Coherent errors only, with perfect wiring, after a virtual Z.");
    study.findings.note("Every target has the coupling and anharmonicity of the chip's first.");
    return study.findings.build();
  }

  private void addSizes() {
    Table.Builder table =
        Table.builder("sizes", "One fan-out, calibrated within the peak limit")
            .column("plan", "plan")
            .column("targets", "targets")
            .column("tones", "tones")
            .column("peak_mhz", "peak", "MHz")
            .column("duration_ns", "duration", "ns")
            .column("speed_up", "speed-up")
            .column("fidelity", "fidelity", "%");
    double[] sizes = IntStream.rangeClosed(1, frequencies.length).asDoubleStream().toArray();
    var curves = new ArrayList<Curve>();
    for (Plan plan : Plan.values()) {
      for (int size = 1; size <= frequencies.length; size++) {
        Outcome outcome = outcome(plan, size);
        EchoedGate gate = outcome.gate();
        table.row(
            plan.key(),
            size,
            gate.tones().size(),
            gate.peak(),
            1000 * gate.duration(),
            speedUp(plan, size),
            outcome.fidelity());
      }
      curves.add(Curve.line(plan.key(), sizes, size -> speedUp(plan, (int) size)));
      String label = plan.key() + ", " + frequencies.length + " targets: ";
      findings.figure(
          plan.key() + "_speed_up", label + "speed-up", speedUp(plan, frequencies.length), "");
      findings.figure(
          plan.key() + "_fidelity",
          label + "fidelity",
          outcome(plan, frequencies.length).fidelity(),
          "%");
    }
    findings.add(table);
    findings.add(
        new Chart(
            "speed_up",
            "Speed-up over serial gates",
            Axis.of("targets", ""),
            Axis.of("speed-up", ""),
            curves));
  }

  private void addScatter() {
    Table.Builder table =
        Table.builder(
                "scatter", "Targets that miss their shared frequency, in turn above and below")
            .column("plan", "plan")
            .column("scatter_mhz", "scatter", "MHz")
            .column("fidelity", "fidelity", "%");
    var curves = new ArrayList<Curve>();
    for (Plan plan : List.of(Plan.COMMON, Plan.CHECKERBOARD)) {
      EchoedGate gate = outcome(plan, frequencies.length).gate();
      double[] fidelities = new double[scatters.length];
      for (int i = 0; i < scatters.length; i++) {
        fidelities[i] =
            fidelity(new DressedTransmons(chip(plan, frequencies.length, scatters[i])), gate);
        table.row(plan.key(), scatters[i], fidelities[i]);
      }
      curves.add(Curve.line(plan.key(), scatters, fidelities));
    }
    findings.add(table);
    findings.add(
        new Chart("scatter", "Tolerance to scatter", Axis.log("scatter", "MHz"), FIDELITY, curves));
  }

  /** Compares with one gate for each target, each as long as the gate on the first target alone. */
  private double speedUp(Plan plan, int size) {
    return size * outcome(plan, 1).gate().duration() / outcome(plan, size).gate().duration();
  }

  private Outcome outcome(Plan plan, int size) {
    CoupledTransmons planned = chip(plan, size, 0);
    return outcomes.computeIfAbsent(planned.targets(), key -> calibrate(planned));
  }

  private Outcome calibrate(CoupledTransmons planned) {
    var model = new DressedTransmons(planned);
    EchoedGate gate =
        new Tuner(model, pulse, new Tuner.Corrections(true, false))
            .tune(IntStream.range(0, planned.tones()).toArray(), Tuner.peakLimit(pulse));
    return new Outcome(gate, fidelity(model, gate));
  }

  private static double fidelity(DressedTransmons model, EchoedGate gate) {
    PulseSimulator.Ghz ghz = new PulseSimulator(model).ghz(List.of(gate));
    return 100 * ghz.fidelity(ghz.phase());
  }

  private CoupledTransmons chip(Plan plan, int size, double scatter) {
    var targets = new ArrayList<CoupledTransmons.Target>();
    for (int k = 0; k < size; k++) {
      int tone = k % plan.frequencies;
      double offset = (k / plan.frequencies) % 2 == 0 ? scatter : -scatter;
      targets.add(chip.target(1).retuned(frequencies[tone] + offset, tone));
    }
    return new CoupledTransmons(chip.control(), targets);
  }
}
