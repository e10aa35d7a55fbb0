package dev.qfan.format;

import static java.lang.Math.PI;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.error.InputException;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;

/**
 * Writes the {@code input} of an IonQ job in native gates, with angles in turns. IonQ has no Z
 * gate, so those are folded into the phases of later pulses, and it reads every qubit at the end.
 */
public final class IonqWriter {
  private static final double TURN = 2 * PI;

  private IonqWriter() {}

  public static Written write(Circuit circuit, String source) {
    ObjectNode root = Json.object().put("gateset", "native").put("qubits", circuit.qubitCount());
    ArrayNode gates = root.putArray("circuit");
    double[] frames = new double[circuit.qubitCount()];
    BitSet last = Operations.finalMeasurements(circuit.ops());
    var reading = new StringJoiner(", ");
    for (int i = 0; i < circuit.size(); i++) {
      Operation op = circuit.ops().get(i);
      if (last.get(i)) {
        reading.add(((Measure) op).bit() + " is qubit " + op.qubit(0));
      } else if (op instanceof GateOp gate && gate.isConstant() && gate.controls() == 0) {
        write(gate, frames, gates, source);
      } else if (!(op instanceof Barrier)) {
        throw refusal(source, op);
      }
    }
    String note =
        last.isEmpty()
            ? "IonQ's gates leave out a last Z rotation of each qubit, which no measurement sees"
            : "IonQ reads every qubit and has no registers: bit " + reading;
    return new Written(Json.write(root), List.of(note));
  }

  private static void write(GateOp gate, double[] frames, ArrayNode gates, String source) {
    switch (gate.gate()) {
      case RZ -> frames[gate.target()] += gate.angle(0).value() / TURN;
      case X, SX ->
          gates
              .addObject()
              .put("gate", gate.gate() == Gate.X ? "gpi" : "gpi2")
              .put("target", gate.target())
              .put("phase", 0 - Math.IEEEremainder(frames[gate.target()], 1));
      case RZZ -> {
        ObjectNode zz = gates.addObject().put("gate", "zz");
        zz.putArray("targets").add(gate.qubit(0)).add(gate.qubit(1));
        zz.put("angle", gate.angle(0).value() / TURN);
      }
      default -> throw refusal(source, gate);
    }
  }

  private static InputException refusal(String source, Operation op) {
    return op instanceof GateOp gate && gate.isConstant()
        ? new InputException(
            source,
            gate.gate().symbol()
                + " with "
                + gate.controls()
                + " control(s) is not one of IonQ's native gates",
            "compile it for an ion device, such as ion:20")
        : new InputException(
            source,
            "IonQ's native format has no inputs, delays, pulses, resets, conditions or early measurements",
            "remove them, or use another --format");
  }
}
