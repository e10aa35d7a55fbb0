package dev.qfan.physics.crossresonance;

import dev.qfan.error.InputException;
import dev.qfan.physics.crossresonance.EchoedGate.Tone;
import dev.qfan.physics.study.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * Calibrates a gate as a lab would: it starts from perturbation theory, measures how the targets
 * turn for each state of the control, corrects, and repeats. It never reads the wiring's faults.
 */
final class Tuner {
  private static final double WANTED_TURN = Math.PI / 2;
  private static final double TOLERANCE_RAD = 2e-4;
  private static final int MOST_ROUNDS = 25;
  private static final double LENGTH_STEP = 0.002;
  private static final double LONGEST_HALF = 3;

  /** Which corrections are calibrated, beyond the amplitudes. */
  record Corrections(boolean phaseOffsets, boolean cancellationTones) {}

  private final CoupledTransmons chip;
  private final PulseSimulator simulator;
  private final Corrections corrections;
  private final double shortestHalf;
  private final double ramp;

  Tuner(DressedTransmons model, Parameters pulse, Corrections corrections) {
    chip = model.chip();
    simulator = new PulseSimulator(model);
    this.corrections = corrections;
    shortestHalf = pulse.microseconds("half_ns", 20, 1000 * LONGEST_HALF);
    ramp = pulse.microseconds("ramp_ns", 1, 500 * shortestHalf);
  }

  static double peakLimit(Parameters pulse) {
    return pulse.number("peak_limit_mhz", 1, 1000);
  }

  /** Returns a gate on some tones, made longer than asked only if its peak would pass the limit. */
  EchoedGate tune(int[] tones, double peakLimit) {
    List<Tone> guesses = Arrays.stream(tones).mapToObj(this::guess).toList();
    var gate = new EchoedGate(shortestHalf, ramp, guesses);
    if (gate.peak() > peakLimit) {
      gate = stretched(gate, gate.peak() / peakLimit);
    }
    gate = converge(gate);
    while (gate.peak() > peakLimit) {
      // The rate saturates, so amplitude falls faster than 1 / length: a full step would overshoot.
      gate = converge(stretched(gate, Math.pow(gate.peak() / peakLimit, 0.7)));
    }
    return gate;
  }

  private Tone guess(int tone) {
    double rate = chip.weakDriveRate(tone);
    if (!(Math.abs(rate) < 0.3)) {
      throw new InputException(
          "parameters",
          "target "
              + chip.modesOf(tone)[0]
              + " is nearly resonant with a transition of the control",
          "detune it further, or lower its coupling");
    }
    double amplitude = 1 / (8 * Math.abs(rate) * (shortestHalf - ramp));
    return new Tone(tone, amplitude, rate > 0 ? 0 : Math.PI, Complex.ZERO);
  }

  private EchoedGate stretched(EchoedGate gate, double factor) {
    double steps = Math.max(1, Math.ceil(gate.area() * (factor - 1) / LENGTH_STEP));
    double half = gate.half() + steps * LENGTH_STEP;
    if (half > LONGEST_HALF) {
      throw new InputException(
          "parameters",
          "within the peak limit, a gate would last more than 6 microseconds",
          "raise pulse.peak_limit_mhz or the couplings");
    }
    double scale = gate.area() / (half - ramp);
    return new EchoedGate(half, ramp, gate.tones())
        .withTones(t -> new Tone(t.index(), scale * t.amplitude(), t.phase(), t.cancellation()));
  }

  private EchoedGate converge(EchoedGate start) {
    EchoedGate gate = start;
    for (int round = 0; round < MOST_ROUNDS && gate.peak() < 4 * start.peak(); round++) {
      PulseSimulator.Turns ground = simulator.turns(gate, 0);
      PulseSimulator.Turns excited = simulator.turns(gate, 1);
      var tones = new ArrayList<Tone>();
      double worst = 0;
      for (int k = 0; k < gate.tones().size(); k++) {
        Miss miss = miss(ground, excited, k);
        worst = Math.max(worst, miss.size());
        tones.add(miss.mend(gate.tones().get(k), gate.area()));
      }
      gate = new EchoedGate(gate.half(), ramp, tones);
      if (worst < TOLERANCE_RAD) {
        return gate;
      }
    }
    throw new InputException(
        "parameters",
        "the tones cannot be calibrated: the drive saturates, or hits a resonance",
        "lengthen pulse.half_ns, lower pulse.peak_limit_mhz, or move the targets' frequencies");
  }

  private Miss miss(PulseSimulator.Turns ground, PulseSimulator.Turns excited, int k) {
    Complex low = ground.whole().get(k);
    Complex high = excited.whole().get(k);
    Complex common = ground.half().get(k).add(excited.half().get(k)).divide(2);
    return new Miss(
        (low.norm() + high.norm()) / 2,
        corrections.phaseOffsets() ? high.subtract(low).getArgument() : 0,
        corrections.cancellationTones() ? common : Complex.ZERO);
  }

  /**
   * How far one tone is from its goal.
   *
   * @param turn the angle of the conditional turn, which should be a right angle
   * @param azimuth the direction of its axis, which should be X
   * @param common the turn in one half that does not depend on the control
   */
  private record Miss(double turn, double azimuth, Complex common) {
    double size() {
      return Math.abs(turn - WANTED_TURN) + Math.abs(azimuth) + common.norm();
    }

    Tone mend(Tone tone, double area) {
      Complex felt = common.conjugate().divide(2 * Math.PI * area * tone.amplitude());
      return new Tone(
          tone.index(),
          tone.amplitude() * WANTED_TURN / turn,
          Math.IEEEremainder(tone.phase() + azimuth, 2 * Math.PI),
          tone.cancellation().subtract(felt));
    }
  }
}
