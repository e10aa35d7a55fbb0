package dev.qfan.device;

import dev.qfan.circuit.Gate;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The one-qubit gates that a device may list. */
public final class OneQubitGates {
  public static final List<Gate> ALL =
      List.of(Gate.RZ, Gate.SX, Gate.X, Gate.RX, Gate.RY, Gate.R, Gate.U);

  private OneQubitGates() {}

  /** Returns whether some gates make every rotation. */
  public static boolean areUniversal(Set<Gate> gates) {
    return gates.contains(Gate.U)
        || gates.contains(Gate.R)
        || gates.containsAll(List.of(Gate.RZ, Gate.SX))
        || Stream.of(Gate.RX, Gate.RY, Gate.RZ).filter(gates::contains).count() >= 2;
  }
}
