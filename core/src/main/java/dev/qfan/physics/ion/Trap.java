package dev.qfan.physics.ion;

import dev.qfan.physics.ion.IonFanOut.Dephasing;
import dev.qfan.physics.ion.IonFanOut.Pulse;
import dev.qfan.physics.study.Parameters;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How a trap runs its pulses, and how its noise is read. */
record Trap(double gateTimeUs, Pulse pulse, OverRotation spread, Dephasing dephasing) {
  private static final int MOST_IONS = 40;

  /** A pulse on all pairs turns through n^2 phases, so it takes n times as long to solve. */
  private static final int MOST_IONS_UNIFORM = 24;

  /** One level of noise. */
  record Scenario(double overRotation, double coherenceMs) {
    String label() {
      return percent() + " %, " + milliseconds() + " ms";
    }

    String key() {
      return (percent() + "pct_" + milliseconds() + "ms").replace('.', '_');
    }

    private String percent() {
      return BigDecimal.valueOf(overRotation)
          .movePointRight(2)
          .stripTrailingZeros()
          .toPlainString();
    }

    private String milliseconds() {
      return BigDecimal.valueOf(coherenceMs).stripTrailingZeros().toPlainString();
    }
  }

  static Trap read(Parameters parameters) {
    return new Trap(
        parameters.number("gate_time_us", 1, 1000),
        parameters.choice("pulse", Pulse.class),
        parameters.choice("over_rotation_spread", OverRotation.class),
        parameters.choice("dephasing", Dephasing.class));
  }

  /** Returns every pairing of the listed over-rotations and coherence times. */
  static List<Scenario> scenarios(Parameters parameters) {
    var scenarios = new ArrayList<Scenario>();
    for (double overRotation : parameters.numbers("over_rotation", 0, 0.25)) {
      Arrays.stream(parameters.numbers("laser_coherence_ms", 1, 1e12))
          .forEach(coherence -> scenarios.add(new Scenario(overRotation, coherence)));
    }
    return scenarios.stream().distinct().toList();
  }

  int mostIons() {
    return pulse == Pulse.UNIFORM ? MOST_IONS_UNIFORM : MOST_IONS;
  }

  IonFanOut fanOut(int ions) {
    return new IonFanOut(ions - 1, pulse, dephasing);
  }

  /** Returns the GHZ fidelity after some rounds of a fan-out, averaged over runs. */
  double fidelity(IonFanOut fanOut, int rounds, Scenario scenario) {
    double exposure = gateTimeUs / (1000 * scenario.coherenceMs());
    return spread.average(
        overRotation -> fanOut.fidelity(rounds, overRotation, exposure),
        scenario.overRotation(),
        1 + rounds * fanOut.targets());
  }
}
