package dev.qfan.verify;

import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.PairMatrix;
import java.util.List;

/**
 * Multiplies out constant gates on one qubit or on two. Nearly all blocks are of that kind, and
 * building a {@link Claim} for each would take longer than proving it.
 */
final class SmallBlocks {
  private SmallBlocks() {}

  /**
   * Returns the distance on any state between a block and its source, or {@link Proof#NONE} unless
   * both are such gates on the qubits of the source's first.
   */
  static double distance(List<Operation> source, List<Operation> output, int[] placeOf) {
    if (source.isEmpty() || source.get(0).arity() < 1 || source.get(0).arity() > 2) {
      return Proof.NONE;
    }
    int low = source.get(0).qubit(0);
    int high = source.get(0).qubit(source.get(0).arity() - 1);
    if (!areOn(source, low, high) || !areOn(output, placeOf[low], placeOf[high])) {
      return Proof.NONE;
    }
    return low == high
        ? Math.sqrt(product(source).infidelity(product(output)))
        : PairMatrix.of(source, low).operatorDistance(PairMatrix.of(output, placeOf[low]));
  }

  private static boolean areOn(List<Operation> ops, int low, int high) {
    for (Operation op : ops) {
      if (!(op instanceof GateOp gate) || gate.arity() == 0 || !gate.isConstant()) {
        return false;
      }
      for (int k = 0; k < gate.arity(); k++) {
        if (gate.qubit(k) != low && gate.qubit(k) != high) {
          return false;
        }
      }
    }
    return true;
  }

  private static Rotation product(List<Operation> gates) {
    Rotation product = Rotation.IDENTITY;
    for (Operation gate : gates) {
      product = product.then(((GateOp) gate).rotation());
    }
    return product;
  }
}
