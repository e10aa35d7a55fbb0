package dev.qfan.compile.lower;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Reset;
import dev.qfan.circuit.Rewrite;
import dev.qfan.device.Calibration;
import dev.qfan.device.Device;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Runs qfan's own mid-circuit measurements and resets on a device's quicker instructions, such as
 * IBM's {@code measure_2} and {@code reset_2}. The user's stay as they were written.
 */
public final class MidCircuitInstructions {
  /**
   * One slow measurement holds up its whole round, so a quick one is used unless it is worse by
   * this much.
   */
  private static final double MOST_EXTRA_ERROR = 0.03;

  private MidCircuitInstructions() {}

  public static Optional<Rewrite> choose(Circuit circuit, Device device) {
    BitSet last = Operations.finalMeasurements(circuit.ops());
    BitSet userBits = circuit.userBits();
    var spent = new BitSet();
    var rewrite = Rewrite.inPlace("use the mid-circuit instructions", circuit);
    for (int i = 0; i < circuit.size(); i++) {
      Operation op = circuit.ops().get(i);
      Operation chosen = op;
      if (op instanceof Measure measure) {
        boolean own = !userBits.get(measure.bit());
        chosen = own && !last.get(i) ? quickest(op, measure::named, Measure.PLAIN, device) : op;
        spent.set(measure.qubit(), own);
      } else if (op instanceof Reset reset && spent.get(reset.qubit())) {
        chosen = quickest(op, reset::named, Reset.PLAIN, device);
        spent.clear(reset.qubit());
      }
      if (chosen.equals(op)) {
        rewrite.keep(i);
      } else {
        rewrite.replace(List.of(chosen), i);
      }
    }
    return rewrite.buildIfChanged();
  }

  /** Returns an operation, or its plain form if it is a variant that its qubit cannot run. */
  static Operation plainIfLacking(Operation op, Device device) {
    if (op instanceof Measure measure && device.calibration(op) == null) {
      return measure.named(Measure.PLAIN);
    }
    return op instanceof Reset reset && device.calibration(op) == null
        ? reset.named(Reset.PLAIN)
        : op;
  }

  private static Operation quickest(
      Operation plain, Function<String, Operation> named, String kind, Device device) {
    Calibration usual = device.nativeCalibration(plain);
    Operation best = plain;
    for (String name : device.qubit(plain.qubit(0)).instructions().keySet()) {
      Calibration figures = name.startsWith(kind) ? device.calibration(named.apply(name)) : null;
      if (figures != null
          && figures.error() <= usual.error() + MOST_EXTRA_ERROR
          && figures.durationNs() < device.nativeCalibration(best).durationNs()) {
        best = named.apply(name);
      }
    }
    return best;
  }
}
