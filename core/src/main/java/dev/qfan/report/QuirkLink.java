package dev.qfan.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operations;
import dev.qfan.error.InputException;
import dev.qfan.format.Json;
import dev.qfan.synthesis.ManyControls;
import dev.qfan.synthesis.Unitaries;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** A link that opens a circuit in Quirk, Craig Gidney's simulator in the browser. */
public final class QuirkLink {
  private static final int MOST_QUBITS = 16;
  private static final int MOST_GATES = 2000;

  private final ObjectNode root = Json.object();
  private final ArrayNode columns = root.putArray("cols");
  private final ArrayNode customGates = root.putArray("gates");
  private final int[] qubits;

  /** The control of the last column, if that is a fan-out. */
  private int fanningOut = -1;

  private QuirkLink(int[] qubits) {
    this.qubits = qubits;
  }

  public static String of(Circuit circuit, String name) {
    var link =
        new QuirkLink(
            circuit.isPhysical()
                ? Operations.activeQubits(circuit.ops()).stream().toArray()
                : IntStream.range(0, circuit.qubitCount()).toArray());
    if (link.qubits.length > MOST_QUBITS
        || circuit.size() > MOST_GATES
        || !circuit.inputs().isEmpty()) {
      throw new InputException(
          name,
          "Quirk takes up to "
              + MOST_QUBITS
              + " qubits and "
              + MOST_GATES
              + " gates, without inputs",
          "draw it as text or SVG");
    }
    Unitaries.gatesOf(circuit, name).forEach(link::add);
    link.fanningOut = -1;
    circuit.ops().stream()
        .filter(Measure.class::isInstance)
        .forEach(op -> link.put(link.columns.addArray(), op.qubit(0), "Measure"));
    return "https://algassert.com/quirk#circuit="
        + URLEncoder.encode(link.root.toString(), StandardCharsets.UTF_8)
        + "\n";
  }

  private void add(GateOp gate) {
    if (gate.arity() == 0) {
      return;
    }
    if (gate.gate().qubits() != 1 && gate.gate() != Gate.SWAP) {
      ManyControls.step(gate, new int[0]).forEach(this::add);
      return;
    }
    boolean joins =
        gate.isControlledPauli()
            && gate.qubit(0) == fanningOut
            && !columns
                .get(columns.size() - 1)
                .path(Arrays.binarySearch(qubits, gate.target()))
                .isTextual();
    ArrayNode column = joins ? (ArrayNode) columns.get(columns.size() - 1) : columns.addArray();
    String symbol = symbol(gate);
    for (int k = 0; k < gate.arity(); k++) {
      put(column, gate.qubit(k), k < gate.controls() ? "•" : symbol);
    }
    fanningOut = gate.isControlledPauli() ? gate.qubit(0) : -1;
  }

  private String symbol(GateOp gate) {
    return switch (gate.gate()) {
      case X, Y, Z, H -> gate.gate().name();
      case SWAP -> "Swap";
      case S -> "Z^½";
      case SDG -> "Z^-½";
      case T -> "Z^¼";
      case TDG -> "Z^-¼";
      case SX -> "X^½";
      case SXDG -> "X^-½";
      default -> {
        double[] p = gate.targetMatrix().parts();
        String id = "~" + customGates.size();
        customGates
            .addObject()
            .put("id", id)
            .put("name", gate.gate().name())
            .put(
                "matrix",
                String.format(
                    Locale.ROOT,
                    "{{%.9f%+.9fi,%.9f%+.9fi},{%.9f%+.9fi,%.9f%+.9fi}}",
                    Arrays.stream(p).boxed().toArray()));
        yield id;
      }
    };
  }

  private void put(ArrayNode column, int qubit, String symbol) {
    int row = Arrays.binarySearch(qubits, qubit);
    while (column.size() <= row) {
      column.add(1);
    }
    column.set(row, symbol);
  }
}
