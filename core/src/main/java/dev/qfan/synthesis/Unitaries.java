package dev.qfan.synthesis;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Reset;
import dev.qfan.error.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Takes the gates out of the circuits that users give as states and as operators. */
public final class Unitaries {
  private Unitaries() {}

  /**
   * Returns a circuit's gates, without its barriers, delays and final measurements.
   *
   * @throws InputException if it measures earlier, resets or branches
   */
  public static List<GateOp> gatesOf(Circuit circuit, String name) {
    BitSet last = Operations.finalMeasurements(circuit.ops());
    var gates = new ArrayList<GateOp>(circuit.size());
    for (int i = 0; i < circuit.size(); i++) {
      Operation op = circuit.ops().get(i);
      if (op instanceof GateOp gate) {
        gates.add(gate);
      } else if (op instanceof Pulse pulse) {
        gates.addAll(pulse.gates());
      } else if (!(last.get(i) || op instanceof Barrier || op instanceof Delay)) {
        throw new InputException(
            name,
            "it must be unitary, but has "
                + (op instanceof Measure
                    ? "an early measurement"
                    : op instanceof Reset ? "a reset" : "an if")
                + " on qubit "
                + op.qubit(0),
            "take that out");
      }
    }
    return gates;
  }
}
