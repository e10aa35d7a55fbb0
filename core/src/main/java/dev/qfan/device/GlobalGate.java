package dev.qfan.device;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Pulse;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Molmer-Sorensen pulse on many ions at once. No vendor offers it yet: this is a research model.
 *
 * @param programmable whether each pair has its own angle, or all pairs of a subset share one
 * @param errors the error of a pulse on 2, 3, ... ions, which also sets the largest size
 */
public record GlobalGate(boolean programmable, List<Double> errors, double durationNs) {
  public GlobalGate {
    errors = List.copyOf(errors);
  }

  public int mostIons() {
    return errors.size() + 1;
  }

  /** Returns the calibration of a pulse, or null if it cannot be driven. */
  public @Nullable Calibration calibration(Pulse pulse) {
    int ions = pulse.arity();
    var pairs = new HashSet<Long>();
    boolean uniform = true;
    for (GateOp gate : pulse.gates()) {
      if (!gate.is(Gate.RZZ, 0)) {
        return null;
      }
      pairs.add(
          (long) Math.min(gate.qubit(0), gate.qubit(1)) << Integer.SIZE
              | Math.max(gate.qubit(0), gate.qubit(1)));
      uniform &= gate.angle(0).equals(pulse.gates().get(0).angle(0));
    }
    uniform &=
        pairs.size() == pulse.gates().size() && 2L * pairs.size() == (long) ions * (ions - 1);
    return ions >= 2 && ions <= mostIons() && (programmable || uniform)
        ? new Calibration(errors.get(ions - 2), durationNs)
        : null;
  }
}
