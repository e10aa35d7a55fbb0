package dev.qfan.synthesis.clifford;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PauliForm;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Builds a Clifford operator of any width from four layers of commuting gates, in turn along Z and
 * along X, or a stabiliser state from one. A programmable global pulse drives a whole layer.
 *
 * <p>A layer is a symmetric matrix S, with a gate for each entry. The layers S and T take the X
 * parts of the X generators from 1 to 1 + ST, which can be any matrix. A layer before them and one
 * after them then settle the rest of the tableau.
 */
public final class FourPulses {
  private FourPulses() {}

  /** Returns gates that equal an operator up to global phase, or just its state from |0>. */
  public static List<GateOp> of(Tableau operator, boolean fromZero) {
    int size = operator.qubits();
    Pauli generators = fromZero ? Pauli.Z : Pauli.X;
    BitSet pivots = part(operator, generators, Pauli.X).pivots();
    List<GateOp> turns =
        IntStream.range(0, size).filter(q -> !pivots.get(q)).mapToObj(Gate.H::on).toList();
    Tableau turned = followedBy(operator, turns);
    BitMatrix linear = part(turned, generators, Pauli.X);
    BitMatrix inverse = linear.inverse().orElseThrow();
    BitMatrix last = inverse.times(part(turned, generators, Pauli.Z));

    var gates = new ArrayList<GateOp>();
    var zeros = new BitSet();
    if (fromZero) {
      zeros.set(0, size);
      gates.addAll(hadamards(size));
    } else {
      BitMatrix product = linear.plus(BitMatrix.identity(size));
      BitMatrix symmetriser = Symmetriser.of(product);
      BitMatrix second = symmetriser.inverse().orElseThrow();
      BitMatrix third = symmetriser.times(product);
      gates.addAll(alongX(part(turned, Pauli.Z, Pauli.X).plus(third).times(inverse)));
      gates.addAll(alongZ(second));
      gates.addAll(alongX(third));
      last = last.plus(inverse.times(second));
    }
    gates.addAll(alongZ(last));
    gates.addAll(turns);
    return CliffordSynthesis.withSigns(gates, operator, zeros);
  }

  /** Returns, row by row, the X or the Z part of what each qubit's X or Z becomes. */
  private static BitMatrix part(Tableau operator, Pauli generator, Pauli part) {
    int size = operator.qubits();
    List<PauliString> rows =
        IntStream.range(0, size)
            .mapToObj(q -> operator.pushForward(PauliString.single(size, q, generator)))
            .toList();
    return BitMatrix.of(
        size, (row, q) -> part == Pauli.X ? rows.get(row).hasX(q) : rows.get(row).hasZ(q));
  }

  private static List<GateOp> alongZ(BitMatrix layer) {
    var gates = new ArrayList<GateOp>();
    for (int a = 0; a < layer.size(); a++) {
      for (int b = 0; b <= a; b++) {
        if (layer.get(a, b)) {
          gates.add(a == b ? Gate.S.on(a) : GateOp.cz(a, b));
        }
      }
    }
    return gates;
  }

  private static List<GateOp> alongX(BitMatrix layer) {
    return Operations.conjugated(hadamards(layer.size()), alongZ(layer));
  }

  private static List<GateOp> hadamards(int size) {
    return IntStream.range(0, size).mapToObj(Gate.H::on).toList();
  }

  private static Tableau followedBy(Tableau operator, List<GateOp> gates) {
    Tableau longer = operator.copy();
    gates.forEach(gate -> PauliForm.applyClifford(gate, longer));
    return longer;
  }
}
