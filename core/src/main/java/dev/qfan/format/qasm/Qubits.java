package dev.qfan.format.qasm;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Register;
import dev.qfan.error.InputException;
import java.util.List;

/** A program's qubits: those that it declares, or the device's, such as {@code $0}. */
final class Qubits {
  private final Circuit.Builder circuit;
  private int declared;
  private int onDevice;

  Qubits(Circuit.Builder circuit) {
    this.circuit = circuit;
  }

  List<Integer> declare(Token name, int size) {
    Limits.checkWires((long) size + declared, name);
    if (onDevice > 0) {
      throw mixed(name);
    }
    declared += size;
    return circuit.addQubits(name.text(), size).indices();
  }

  Value onDevice(Token token) {
    if (declared > 0) {
      throw mixed(token);
    }
    String digits = token.text().substring(1).replace("_", "");
    long index = digits.length() > 9 ? Integer.MAX_VALUE : Long.parseLong(digits);
    Limits.checkWires(index + 1, token);
    onDevice = Math.max(onDevice, (int) index + 1);
    circuit.physicalQubits(onDevice);
    return new Value.Wires(true, List.of((int) index), true);
  }

  List<Integer> all() {
    return new Register("", 0, declared + onDevice).indices();
  }

  private static InputException mixed(Token at) {
    return at.error(
        "declared qubits and device qubits such as $0 cannot be mixed", "use one kind throughout");
  }
}
