package dev.qfan.format.counts;

import dev.qfan.circuit.Register;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The bits that a circuit's counts must have.
 *
 * @param qubits the device qubit that is read into each bit; empty if they are not known
 */
public record BitLayout(List<Register> registers, List<Integer> qubits) {
  public BitLayout {
    registers = List.copyOf(registers);
    qubits = List.copyOf(qubits);
  }

  /** Returns one register of bits whose qubits are not known. */
  public static BitLayout of(int width) {
    return new BitLayout(List.of(new Register("c", 0, width)), List.of());
  }

  public int width() {
    return registers.stream().mapToInt(Register::size).sum();
  }

  /** Returns words such as "6 bits (c[4], qfan_flag0[2])". */
  String describe() {
    return registers.stream()
        .map(register -> register.name() + "[" + register.size() + "]")
        .collect(Collectors.joining(", ", width() + " bits (", ")"));
  }
}
