package dev.qfan.format;

import static java.lang.Math.PI;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.StringJoiner;

/** Writes the {@code input} of an IonQ job in native gates, with angles in turns. */
public final class IonqWriter {
  private static final double TURN = 2 * PI;

  private IonqWriter() {}

  public static Written write(Circuit circuit, String source) {
    var pulses = new PhasedPulses(circuit, source, "IonQ's format");
    BitSet used = Operations.activeQubits(circuit.ops());
    ObjectNode root =
        Json.object().put("gateset", "native").put("qubits", Math.max(1, used.length()));
    ArrayNode gates = root.putArray("circuit");
    for (GateOp gate : pulses.gates()) {
      if (!gate.isConstant()) {
        throw pulses.lacks("inputs");
      } else if (gate.gate() == Gate.RZZ) {
        ObjectNode zz = gates.addObject().put("gate", "zz");
        zz.putArray("targets").add(gate.qubit(0)).add(gate.qubit(1));
        zz.put("angle", gate.angle(0).value() / TURN);
      } else if (gate.gate() == Gate.R && PhasedPulses.isQuarterOrHalfTurn(gate)) {
        gates
            .addObject()
            .put("gate", gate.angle(0).value() == PI ? "gpi" : "gpi2")
            .put("target", gate.target())
            .put("phase", gate.angle(1).value() / TURN);
      } else {
        throw pulses.foreign(gate, "forte, or an ion device such as ion:20");
      }
    }
    var reading =
        new StringJoiner(", ", "IonQ reads every qubit and has no registers: bit ", "")
            .setEmptyValue(PhasedPulses.LAST_TURNS);
    pulses.qubitOfBit().forEach((bit, qubit) -> reading.add(bit + " is qubit " + qubit));
    var warnings = new ArrayList<String>();
    warnings.add(reading.toString());
    if (used.cardinality() < used.length()) {
      warnings.add(
          "the job is %s qubits wide but uses %s, because its layout or the device's calibration leaves gaps"
              .formatted(used.length(), used.cardinality()));
    }
    return new Written(Json.write(root), warnings);
  }
}
