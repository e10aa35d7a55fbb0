package dev.qfan.physics.crossresonance;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;

/**
 * Tones, X on the control, the same tones negated, and X again. Each half is a flat top with sine
 * squared edges. Times are in microseconds.
 */
record EchoedGate(double half, double ramp, List<Tone> tones) {

  /**
   * One sideband on the control's line.
   *
   * @param index which of the chip's tones this is
   * @param cancellation the tone on its targets' own lines, as a multiple of the amplitude
   */
  record Tone(int index, double amplitude, double phase, Complex cancellation) {}

  double duration() {
    return 2 * half;
  }

  /** Returns the area under the envelope of one half. */
  double area() {
    return half - ramp;
  }

  /** Returns the amplitude on the control's line when all its tones are in phase. */
  double peak() {
    return tones.stream().mapToDouble(Tone::amplitude).sum();
  }

  /** Returns the envelope at a time from the start of a half. */
  double envelope(double time) {
    double edge = Math.sin(Math.PI / 2 * Math.min(1, Math.min(time, half - time) / ramp));
    return edge * edge;
  }

  EchoedGate withTones(UnaryOperator<Tone> change) {
    return new EchoedGate(half, ramp, tones.stream().map(change).toList());
  }
}
