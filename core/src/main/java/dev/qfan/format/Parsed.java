package dev.qfan.format;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Register;
import java.util.List;

/**
 * A circuit that was read.
 *
 * @param scratch the registers that were added for outcomes that only variables hold
 * @param warnings what was accepted, but doubtful
 */
public record Parsed(Circuit circuit, List<Register> scratch, List<String> warnings) {
  /** Describes a circuit whose source declares so many of its bits. */
  public static Parsed of(Circuit circuit, int declaredBits, List<String> warnings) {
    return new Parsed(
        circuit,
        circuit.bitRegisters().stream()
            .filter(register -> register.offset() >= declaredBits && register.size() > 0)
            .toList(),
        warnings);
  }
}
