package dev.qfan.physics.crossresonance;

import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import dev.qfan.physics.crossresonance.EchoedGate.Tone;
import dev.qfan.physics.crossresonance.PulseSimulator.Ghz;
import dev.qfan.physics.crossresonance.Tuner.Corrections;
import dev.qfan.physics.study.Parameters;
import dev.qfan.physics.study.Study;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Calibrates serial and simultaneous fan-out, and compares the GHZ states that they make. */
public final class GhzStudy {
  /** The density matrix has 9^(targets + 1) entries. */
  private static final int MOST_TARGETS = 3;

  private final Parameters pulse;
  private final DressedTransmons model;
  private final PulseSimulator simulator;
  private final int[] allTones;
  private final Findings.Builder findings = Findings.builder("Cross-resonance fan-out");

  private final Table.Builder schemes =
      Table.builder("schemes", "GHZ fidelity, with and without decoherence and the virtual Z")
          .column("scheme", "scheme")
          .column("duration_ns", "duration", "ns")
          .column("peak_mhz", "peak", "MHz")
          .column("virtual_z_rad", "virtual Z", "rad")
          .column("coherent_without_z", "coherent, no Z", "%")
          .column("coherent", "coherent", "%")
          .column("noisy_without_z", "noisy, no Z", "%")
          .column("noisy", "noisy", "%");

  private final Table.Builder tones =
      Table.builder("tones", "Calibrated tones")
          .column("scheme", "scheme")
          .column("target", "target")
          .column("sideband_mhz", "sideband", "MHz")
          .column("amplitude_mhz", "amplitude", "MHz")
          .column("phase_rad", "phase", "rad")
          .column("cancellation_mhz", "cancellation", "MHz")
          .column("cancellation_phase_rad", "its phase", "rad");

  private GhzStudy(Parameters parameters) {
    pulse = parameters.section("pulse");
    model = new DressedTransmons(CoupledTransmons.read(parameters, MOST_TARGETS));
    simulator = new PulseSimulator(model);
    allTones = IntStream.range(0, model.chip().tones()).toArray();
  }

  public static Study.Result run(Study.Inputs inputs) {
    Parameters calibration = inputs.parameters().section("calibration");
    return new GhzStudy(inputs.parameters())
        .compare(
            new Corrections(
                calibration.flag("phase_offsets"), calibration.flag("cancellation_tones")));
  }

  private Study.Result compare(Corrections corrections) {
    double sample = pulse.microseconds("sample_ns", 0.05, 5);
    double limit = Tuner.peakLimit(pulse);
    var tuner = new Tuner(model, pulse, corrections);
    List<EchoedGate> serial =
        Arrays.stream(allTones).mapToObj(tone -> tuner.tune(new int[] {tone}, limit)).toList();
    EchoedGate together = tuner.tune(allTones, limit);
    EchoedGate gentle = tuner.tune(allTones, peak(serial));
    addPopulations(addScheme("serial", serial), addScheme("simultaneous", List.of(together)));
    addScheme("equal_peak", List.of(gentle));
    findings
        .figure("speed_up", "speed-up", duration(serial) / together.duration(), "")
        .figure(
            "equal_peak_speed_up",
            "speed-up at the serial peak",
            duration(serial) / gentle.duration(),
            "")
        .add(schemes)
        .add(tones)
        .add(qubits())
        .note(
            "Simulated, with ideal and instantaneous one-qubit gates. The paper gives no device figures.");
    var waveforms = new Waveforms(model, together, sample);
    findings.add(chart(waveforms));
    return new Study.Result(findings.build(), waveforms.csv());
  }

  private Ghz addScheme(String name, List<EchoedGate> gates) {
    Ghz coherent = simulator.ghz(gates);
    Ghz noisy = simulator.noisyGhz(gates);
    double virtualZ = coherent.phase();
    schemes.row(
        name,
        1000 * duration(gates),
        peak(gates),
        -virtualZ,
        100 * coherent.fidelity(0),
        100 * coherent.fidelity(virtualZ),
        100 * noisy.fidelity(0),
        100 * noisy.fidelity(virtualZ));
    for (EchoedGate gate : gates) {
      for (Tone tone : gate.tones()) {
        tones.row(
            name,
            tone.index() + 1,
            model.toneFrequency(tone.index()) - model.frame(0),
            tone.amplitude(),
            tone.phase(),
            tone.cancellation().norm() * tone.amplitude(),
            tone.cancellation().getArgument());
      }
    }
    findings.figure(
        name + "_fidelity",
        name.replace('_', ' ') + ": fidelity",
        100 * noisy.fidelity(virtualZ),
        "%");
    return noisy;
  }

  private void addPopulations(Ghz serial, Ghz simultaneous) {
    findings
        .figure("serial_zeros", "serial: all zeros", 100 * serial.zeros(), "%")
        .figure("serial_ones", "serial: all ones", 100 * serial.ones(), "%")
        .figure("simultaneous_zeros", "simultaneous: all zeros", 100 * simultaneous.zeros(), "%")
        .figure("simultaneous_ones", "simultaneous: all ones", 100 * simultaneous.ones(), "%")
        .add(
            Chart.of(
                "populations",
                "Outcomes of the GHZ state",
                Axis.categories("outcome", List.of("all zeros", "all ones", "other")),
                Axis.of("probability", "%"),
                bars("serial", serial),
                bars("simultaneous", simultaneous)));
  }

  private Table.Builder qubits() {
    Table.Builder table =
        Table.builder("lines", "Carriers of the drive lines")
            .column("line", "line")
            .column("carrier_mhz", "carrier", "MHz")
            .column("static_zz_mhz", "ZZ with the control", "MHz")
            .row("control", model.absolute(model.frame(0)), Double.NaN);
    for (int mode = 1; mode <= allTones.length; mode++) {
      table.row("target" + mode, model.absolute(model.frame(mode)), model.staticZz(mode));
    }
    return table;
  }

  private static Curve bars(String label, Ghz ghz) {
    return Curve.bars(
        label, 100 * ghz.zeros(), 100 * ghz.ones(), 100 * (1 - ghz.zeros() - ghz.ones()));
  }

  private static Chart chart(Waveforms waveforms) {
    double[] ns = Arrays.stream(waveforms.times()).map(time -> 1000 * time).toArray();
    return Chart.of(
        "waveform",
        "The control's line during the simultaneous gate",
        Axis.of("time", "ns"),
        Axis.of("amplitude", "MHz"),
        Curve.line("I", ns, time -> waveforms.control(time / 1000).getReal()),
        Curve.line("magnitude", ns, time -> waveforms.control(time / 1000).norm()));
  }

  private static double duration(List<EchoedGate> gates) {
    return gates.stream().mapToDouble(EchoedGate::duration).sum();
  }

  private static double peak(List<EchoedGate> gates) {
    return gates.stream().mapToDouble(EchoedGate::peak).max().orElseThrow();
  }
}
