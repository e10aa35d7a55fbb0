package dev.qfan.synthesis;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.synthesis.Overlaps.Operand;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The four Hadamard tests of Gokhale et al., at any size. The paper names them but gives no
 * circuits, so these follow its references.
 */
public final class Workloads {
  private Workloads() {}

  /**
   * Returns one term of the linear solver's cost: the overlap of |+..+> with a Pauli Z on a layered
   * ansatz.
   */
  public static ControlledCircuit linearSolver(int qubits, long seed) {
    var gates = new ArrayList<>(ansatz(qubits, 2, new SplittableRandom(seed)));
    gates.add(Gate.Z.on(0));
    IntStream.range(0, qubits).forEach(q -> gates.add(Gate.H.on(q)));
    return Overlaps.hadamardTest(Operand.of(qubits, gates), Operand.of(qubits, List.of()));
  }

  /** Returns layers of Y rotations, between which CZs join even and odd neighbours in turn. */
  public static List<GateOp> ansatz(int qubits, int entanglingLayers, SplittableRandom random) {
    var gates = new ArrayList<GateOp>();
    for (int layer = 0; layer <= entanglingLayers; layer++) {
      IntStream.range(0, qubits).forEach(q -> gates.add(Gate.RY.by(random.nextDouble(Math.PI), q)));
      for (int q = layer % 2; q + 1 < qubits && layer < entanglingLayers; q += 2) {
        gates.add(GateOp.cz(q, q + 1));
      }
    }
    return gates;
  }

  /** Returns the matrix element of the Fourier transform between |1> and itself. */
  public static ControlledCircuit fourierElement(int qubits) {
    var gates = new ArrayList<GateOp>();
    for (int high = qubits - 1; high >= 0; high--) {
      gates.add(Gate.H.on(high));
      for (int low = high - 1; low >= 0; low--) {
        gates.add(Gate.P.by(Math.scalb(Math.PI, low - high), low, high));
      }
    }
    IntStream.range(0, qubits / 2).forEach(q -> gates.add(Gate.SWAP.on(q, qubits - 1 - q)));
    return Overlaps.hadamardTest(
        Operand.of(qubits, gates), Operand.of(qubits, List.of(Gate.X.on(0))));
  }

  /**
   * Returns the trace of a power of one qubit's half of {@code cos(pi/6)|00> + sin(pi/6)|11>}. A
   * cyclic shift of the copies is two reflections.
   */
  public static ControlledCircuit spectroscopy(int copies) {
    var state = new ArrayList<GateOp>();
    IntStream.range(0, copies)
        .forEach(q -> state.addAll(List.of(Gate.RY.by(Math.PI / 3, q), GateOp.cx(q, copies + q))));
    var shift = new ArrayList<GateOp>();
    for (int first = 0; first < 2; first++) {
      for (int a = first, b = copies - 1; a < b; a++, b--) {
        shift.add(Gate.SWAP.on(a, b));
      }
    }
    return Overlaps.hadamardTest(Operand.of(2 * copies, shift), Operand.of(2 * copies, state));
  }

  /**
   * Returns one step of density-matrix exponentiation, {@code exp(-i SWAP / 4)}, on each of some
   * pairs in random product states.
   */
  public static ControlledCircuit exponentiation(int pairs, long seed) {
    var gates = new ArrayList<GateOp>();
    for (int q = 0; q < pairs; q++) {
      gates.addAll(
          Operations.conjugated(
              List.of(GateOp.cx(q, pairs + q), Gate.H.on(q)),
              List.of(Gate.P.by(0.5, q, pairs + q))));
      gates.add(Gate.GPHASE.by(-0.25));
    }
    return Overlaps.hadamardTest(
        Operand.of(2 * pairs, gates),
        Operand.of(2 * pairs, ansatz(2 * pairs, 0, new SplittableRandom(seed))));
  }
}
