package dev.qfan.physics.crossresonance;

import dev.qfan.physics.solver.Coherence;
import dev.qfan.physics.solver.Phase;
import dev.qfan.physics.study.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A control transmon and the targets that are coupled to it. Frequencies are in MHz. */
record CoupledTransmons(Transmon control, List<Target> targets) {
  record Transmon(double frequency, double anharmonicity, Coherence coherence) {}

  /**
   * A target, and the faults of the wiring, which the calibration is not told.
   *
   * @param tone the index of the tone that drives it; several targets may share one
   * @param linePhase the phase that this tone gains on the way to the control
   * @param crosstalk the share of the control's drive that reaches this target directly
   */
  record Target(Transmon transmon, double coupling, int tone, double linePhase, Complex crosstalk) {

    /** Returns a target like this one, with perfect wiring and another frequency. */
    Target retuned(double frequency, int newTone) {
      var moved = new Transmon(frequency, transmon.anharmonicity(), transmon.coherence());
      return new Target(moved, coupling, newTone, 0, Complex.ZERO);
    }
  }

  static CoupledTransmons read(Parameters parameters, int mostTargets) {
    Parameters section = parameters.section("control");
    var control =
        new Transmon(
            section.number("frequency_mhz", 1000, 20000),
            section.number("anharmonicity_mhz", -1000, -50),
            Coherence.read(section));
    Parameters targets = parameters.section("targets");
    double[] frequencies = frequencies(targets, control, mostTargets);
    var list = new ArrayList<Target>();
    for (int k = 0; k < frequencies.length; k++) {
      list.add(target(targets, parameters.section("lines"), frequencies, k));
    }
    return new CoupledTransmons(control, List.copyOf(list));
  }

  /** Reads {@code frequency_mhz}, a list of target frequencies. */
  static double[] frequencies(Parameters section, Transmon control, int most) {
    double[] frequencies =
        section.numbers("frequency_mhz", control.frequency() - 1000, control.frequency() + 1000);
    if (frequencies.length > most) {
      throw section.refusal(
          "frequency_mhz", "lists " + frequencies.length + " targets", "list at most " + most);
    }
    return frequencies;
  }

  private static Target target(Parameters targets, Parameters lines, double[] frequencies, int k) {
    int count = frequencies.length;
    Coherence coherence =
        Coherence.checked(
            targets.numbers("t1_us", count, Coherence.SHORTEST, Coherence.LONGEST)[k],
            targets.numbers("t2_us", count, Coherence.SHORTEST, Coherence.LONGEST)[k],
            targets);
    return new Target(
        new Transmon(
            frequencies[k], targets.numbers("anharmonicity_mhz", count, -1000, -50)[k], coherence),
        targets.numbers("coupling_mhz", count, 0.5, 20)[k],
        k,
        lines.numbers("phase_rad", count, -7, 7)[k],
        Phase.of(lines.numbers("crosstalk_phase_rad", count, -7, 7)[k])
            .multiply(lines.numbers("crosstalk", count, 0, 0.1)[k]));
  }

  int tones() {
    return targets.stream().mapToInt(Target::tone).max().orElseThrow() + 1;
  }

  /** Returns the modes that a tone drives. The control is mode 0, and target k is mode k + 1. */
  int[] modesOf(int tone) {
    return IntStream.rangeClosed(1, targets.size())
        .filter(mode -> target(mode).tone() == tone)
        .toArray();
  }

  Target target(int mode) {
    return targets.get(mode - 1);
  }

  Transmon transmon(int mode) {
    return mode == 0 ? control : target(mode).transmon();
  }

  /** Returns the ZX rate per unit of drive amplitude, to first order in the drive. */
  double weakDriveRate(int tone) {
    Target target = target(modesOf(tone)[0]);
    double detuning = control.frequency() - target.transmon().frequency();
    double alpha = control.anharmonicity();
    return target.coupling() / detuning * alpha / (alpha + detuning);
  }
}
