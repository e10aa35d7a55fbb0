package dev.qfan.synthesis;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operations;
import java.util.List;
import java.util.stream.IntStream;

/** Circuits that turn an inner product into the phase of qubit 0. Each stops before the readout. */
public final class Overlaps {
  /** A unitary circuit that a user gave. */
  public record Operand(List<GateOp> gates, int qubits, List<String> inputs) {
    public static Operand of(Circuit circuit, String name) {
      return new Operand(Unitaries.gatesOf(circuit, name), circuit.qubitCount(), circuit.inputs());
    }

    public static Operand of(int qubits, List<GateOp> gates) {
      return new Operand(gates, qubits, List.of());
    }

    List<GateOp> on(int[] places) {
      return gates.stream().map(gate -> gate.mapQubits(q -> places[q])).toList();
    }
  }

  private Overlaps() {}

  /** Returns U under qubit 0; if {@code open}, it acts when that is 0. */
  public static ControlledCircuit controlled(Operand unitary, boolean open) {
    ControlledCircuit circuit = start(unitary, unitary);
    List<GateOp> flip = open ? List.of(Gate.X.on(0)) : List.of();
    return circuit
        .addAll(flip)
        .controlled(0, unitary.on(circuit.qubits("q", unitary.qubits)))
        .addAll(flip);
  }

  /** The X of qubit 0 is then the squared overlap. */
  public static ControlledCircuit swapTest(Operand first, Operand second) {
    ControlledCircuit circuit = start(first, second);
    int[] a = circuit.qubits("a", first.qubits);
    int[] b = circuit.qubits("b", second.qubits);
    return circuit
        .addAll(first.on(a))
        .addAll(second.on(b))
        .add(Gate.H.on(0))
        .controlledForTest(
            0, IntStream.range(0, a.length).mapToObj(i -> Gate.SWAP.on(a[i], b[i])).toList());
  }

  /** Its X and Y are then the real and the imaginary part of the expectation of U in the state. */
  public static ControlledCircuit hadamardTest(Operand unitary, Operand state) {
    ControlledCircuit circuit = start(unitary, state);
    int[] q = circuit.qubits("q", unitary.qubits);
    return circuit.addAll(state.on(q)).add(Gate.H.on(0)).controlled(0, unitary.on(q));
  }

  /** Its X and Y are then the two parts of {@code <second|first>}. */
  public static ControlledCircuit interference(Operand first, Operand second) {
    ControlledCircuit circuit = start(first, second);
    int[] q = circuit.qubits("q", first.qubits);
    // After the X, the second state is on the control's 0 and the first on its 1.
    return circuit
        .add(Gate.H.on(0))
        .controlled(0, second.on(q))
        .add(Gate.X.on(0))
        .controlled(0, first.on(q));
  }

  /** Adds the readout of the real or the imaginary part, which is then P(0) - P(1). */
  public static ControlledCircuit read(ControlledCircuit test, boolean imaginary) {
    return test.addAll(imaginary ? List.of(Gate.SDG.on(0)) : List.of())
        .add(Gate.H.on(0))
        .add(new Measure(0, test.bits("c", 1)));
  }

  private static ControlledCircuit start(Operand first, Operand second) {
    var circuit = new ControlledCircuit();
    circuit.inputs(Operations.concat(first.inputs, second.inputs));
    circuit.qubits("control", 1);
    return circuit;
  }
}
