package dev.qfan.format.qasm;

import static java.lang.Math.PI;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.format.PhasedPulses;
import dev.qfan.format.Written;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes OpenQASM 3 for Amazon Braket, as a verbatim box that its compiler leaves alone: in IQM's
 * {@code prx} and {@code cz}, or in IonQ's {@code gpi}, {@code gpi2} and {@code zz}.
 */
public final class BraketWriter {
  private final Circuit circuit;
  private final PhasedPulses pulses;
  private final Names names;
  private final Map<String, String> inputNames = new HashMap<>();
  private final StringBuilder text = new StringBuilder("OPENQASM 3.0;\n");

  private BraketWriter(Circuit circuit, String source) {
    this.circuit = circuit;
    pulses = new PhasedPulses(circuit, source, "Braket's verbatim box");
    names = new Names(false, circuit);
  }

  public static Written write(Circuit circuit, String source) {
    return new BraketWriter(circuit, source).write();
  }

  private Written write() {
    for (String input : circuit.inputs()) {
      inputNames.put(input, names.keep(input));
      text.append("input float " + inputNames.get(input) + ";\n");
    }
    List<Integer> read = List.copyOf(pulses.qubitOfBit().values());
    if (Set.copyOf(read).size() < read.size()) {
      throw pulses.lacks("second measurements of one qubit");
    }
    String bits = names.fresh("b");
    text.append(read.isEmpty() ? "" : "bit[" + read.size() + "] " + bits + ";\n");
    text.append("#pragma braket verbatim\nbox {\n");
    boolean ions =
        !Operations.anyLeaf(
            circuit.ops(),
            op ->
                op instanceof GateOp gate && Set.of(Gate.Z, Gate.RX, Gate.R).contains(gate.gate()));
    pulses.gates().forEach(gate -> write(gate, ions));
    text.append("}\n");
    for (int i = 0; i < read.size(); i++) {
      text.append(bits + "[" + i + "] = measure $" + read.get(i) + ";\n");
    }
    var warnings = new ArrayList<>(names.warnings());
    if (read.isEmpty()) {
      warnings.add(PhasedPulses.LAST_TURNS);
    } else if (read.size() < circuit.bitCount() || circuit.bitRegisters().size() > 1) {
      warnings.add(
          "Braket has one register, so %s holds the circuit's bits %s, in this order"
              .formatted(bits, pulses.qubitOfBit().keySet()));
    }
    return new Written(text.toString(), warnings);
  }

  private void write(GateOp gate, boolean ions) {
    if (gate.gate() == Gate.RZZ && !ions) {
      throw pulses.foreign(gate, "garnet or forte");
    }
    String head =
        switch (gate.gate()) {
          case Z -> "cz";
          case RZZ -> "zz(" + angle(gate.angle(0)) + ")";
          default ->
              ions
                  ? (gate.angle(0).value() == PI ? "gpi(" : "gpi2(") + angle(gate.angle(1)) + ")"
                  : "prx(" + angle(gate.angle(0)) + ", " + angle(gate.angle(1)) + ")";
        };
    text.append(
        "  "
            + head
            + " $"
            + gate.qubit(0)
            + (gate.arity() == 2 ? ", $" + gate.qubit(1) : "")
            + ";\n");
  }

  private String angle(Angle angle) {
    return angle.isConstant()
        ? Numbers.decimal(angle.value())
        : Numbers.angle(angle, inputNames::get);
  }
}
