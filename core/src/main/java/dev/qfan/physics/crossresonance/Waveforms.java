package dev.qfan.physics.crossresonance;

import dev.qfan.physics.crossresonance.EchoedGate.Tone;
import dev.qfan.physics.solver.Phase;
import java.util.Arrays;
import java.util.Locale;
import org.hipparchus.complex.Complex;

/**
 * A gate as a waveform generator plays it: I + iQ in MHz, at the middle of each sample. The
 * control's line is mixed with the control's frequency, so its tones are sidebands; each target's
 * line is mixed with that target's tone.
 */
final class Waveforms {
  private final DressedTransmons model;
  private final EchoedGate gate;
  private final double[] times;

  Waveforms(DressedTransmons model, EchoedGate gate, double sample) {
    this.model = model;
    this.gate = gate;
    times = new double[(int) Math.round(gate.duration() / sample)];
    Arrays.setAll(times, i -> (i + 0.5) * sample);
  }

  /** Returns the times of the samples, in microseconds. */
  double[] times() {
    return times.clone();
  }

  Complex control(double time) {
    Complex sum = Complex.ZERO;
    for (Tone tone : gate.tones()) {
      double sideband = model.toneFrequency(tone.index()) - model.frame(0);
      sum =
          sum.add(
              Phase.of(tone.phase() + 2 * Math.PI * sideband * time).multiply(tone.amplitude()));
    }
    return sum.multiply(envelope(time));
  }

  String csv() {
    var text = new StringBuilder("time_ns,half,control_i_mhz,control_q_mhz");
    for (Tone tone : gate.tones()) {
      text.append(
          String.format(Locale.ROOT, ",target%1$d_i_mhz,target%1$d_q_mhz", tone.index() + 1));
    }
    for (double time : times) {
      text.append(String.format(Locale.ROOT, "\n%.4f,%d", 1000 * time, time < gate.half() ? 1 : 2));
      append(text, control(time));
      for (Tone tone : gate.tones()) {
        append(text, tone.cancellation().multiply(tone.amplitude() * envelope(time)));
      }
    }
    return text.append('\n').toString();
  }

  private double envelope(double time) {
    return time < gate.half() ? gate.envelope(time) : -gate.envelope(time - gate.half());
  }

  private static void append(StringBuilder text, Complex sample) {
    text.append(String.format(Locale.ROOT, ",%.6f,%.6f", sample.getReal(), sample.getImaginary()));
  }
}
