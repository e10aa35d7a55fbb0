package dev.qfan.compile;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operations;
import dev.qfan.device.Device;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A simplified circuit to be put on a device. Treat the sets as read-only.
 *
 * @param circuit gates on one or two qubits, Toffolis, controlled SWAPs, and non-unitary operations
 * @param required the qubits that need a place even if no operation is left on them
 * @param unknown the qubits that may not start in |0>
 * @param pins where qubits must start and end, or null; later qubits and those at {@code NOWHERE}
 *     are free
 */
public record Task(
    Circuit circuit,
    Device device,
    Options options,
    BitSet required,
    BitSet unknown,
    @Nullable Layout pins) {

  /** Returns the task for a rewritten circuit that keeps the qubits' numbers, and may add some. */
  public Task with(Circuit rewritten) {
    return new Task(rewritten, device, options, required, unknown, pins);
  }

  public Task with(Options changed) {
    return new Task(circuit, device, changed, required, unknown, pins);
  }

  /** Returns the qubits that need a place. A barrier alone does not make a qubit one of them. */
  public BitSet placed() {
    BitSet placed = Operations.activeQubits(circuit.ops());
    placed.or(required);
    return placed;
  }

  /** Returns where a qubit must start and end, or {@code NOWHERE} if it is free. */
  public int pin(int qubit) {
    return pins == null || qubit >= pins.size() ? Layout.NOWHERE : pins.place(qubit);
  }
}
