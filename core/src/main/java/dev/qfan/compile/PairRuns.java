package dev.qfan.compile;

import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Finds runs of constant gates on one pair of qubits, which multiply into one matrix. */
public final class PairRuns {
  private PairRuns() {}

  /**
   * Returns the run that starts at a two-qubit gate, and ends with one, in ascending order.
   *
   * @param joins whether a further two-qubit gate may join
   */
  public static List<Integer> from(Commutation commutation, int first, IntPredicate joins) {
    var run = new ArrayList<Integer>();
    run.add(first);
    for (int last = first; isConstantGate(commutation, last); ) {
      int size = run.size();
      int next = skipOneQubitGates(commutation, last, 0, run);
      if (next != skipOneQubitGates(commutation, last, 1, run)
          || !isConstantGate(commutation, next)
          || commutation.ops().get(next).arity() != 2
          || !joins.test(next)) {
        run.subList(size, run.size()).clear();
        break;
      }
      run.add(next);
      last = next;
    }
    run.sort(null);
    return run;
  }

  /** Returns a run's gates on qubits 0 and 1, in the order of the first gate's operands. */
  public static List<GateOp> shape(List<Operation> ops, List<Integer> run) {
    int low = ops.get(run.get(0)).qubit(0);
    var shape = new ArrayList<GateOp>(run.size());
    for (int index : run) {
      shape.add(((GateOp) ops.get(index)).mapQubits(q -> q == low ? 0 : 1));
    }
    return shape;
  }

  public static int[] toArray(List<Integer> indices) {
    int[] array = new int[indices.size()];
    for (int i = 0; i < array.length; i++) {
      array[i] = indices.get(i);
    }
    return array;
  }

  private static int skipOneQubitGates(
      Commutation commutation, int from, int position, List<Integer> skipped) {
    int at = commutation.next(from, position);
    while (isConstantGate(commutation, at) && commutation.ops().get(at).arity() == 1) {
      skipped.add(at);
      at = commutation.next(at, 0);
    }
    return at;
  }

  private static boolean isConstantGate(Commutation commutation, int index) {
    return index >= 0 && commutation.ops().get(index) instanceof GateOp gate && gate.isConstant();
  }
}
