package dev.qfan.simulate.dense;

import dev.qfan.algebra.Matrix;
import dev.qfan.circuit.Gate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies neighbouring gates into two-qubit matrices. Wider ones would cost more arithmetic than
 * they save, since blocking already keeps the amplitudes in cache.
 */
final class GateFusion {
  private static final Matrix IDENTITY = Matrix.identity(2);
  private static final Matrix SWAP = Gate.SWAP.matrix();

  private final List<QubitOperator> fused = new ArrayList<>();

  /** The product of the one-qubit gates since each qubit's last wider one. */
  private final @Nullable Matrix[] waiting;

  /** The index in {@link #fused} of the last operator on each qubit, or -1. */
  private final int[] last;

  private GateFusion(int width) {
    waiting = new Matrix[width];
    last = new int[width];
    Arrays.fill(last, -1);
  }

  /** Returns equal operators, in which each two-qubit matrix has its lower qubit first. */
  static List<QubitOperator> fuse(List<QubitOperator> operators, int width) {
    var fusion = new GateFusion(width);
    for (QubitOperator operator : operators) {
      fusion.add(operator);
    }
    for (int q = 0; q < width; q++) {
      fusion.flush(q);
    }
    return fusion.fused;
  }

  private void add(QubitOperator operator) {
    int[] targets = operator.targets();
    Matrix matrix = operator.matrix();
    if (operator.isPlain(1)) {
      Matrix before = waiting[targets[0]];
      waiting[targets[0]] = before == null ? matrix : matrix.times(before);
    } else if (operator.isPlain(2) && targets[0] < targets[1]) {
      addPair(matrix, targets[0], targets[1]);
    } else if (operator.isPlain(2)) {
      addPair(SWAP.times(matrix).times(SWAP), targets[1], targets[0]);
    } else {
      for (int[] qubits : List.of(operator.controls(), targets)) {
        Arrays.stream(qubits).forEach(this::flush);
      }
      append(operator);
    }
  }

  private void addPair(Matrix matrix, int low, int high) {
    Matrix whole = matrix;
    if (waiting[low] != null || waiting[high] != null) {
      whole = matrix.times(take(high).tensor(take(low)));
    }
    if (last[low] == last[high] && endsInPair(low)) {
      extend(last[low], whole);
    } else {
      append(QubitOperator.of(whole, low, high));
    }
  }

  private void flush(int qubit) {
    if (waiting[qubit] == null) {
      return;
    }
    Matrix matrix = take(qubit);
    if (endsInPair(qubit)) {
      boolean isLow = fused.get(last[qubit]).targets()[0] == qubit;
      extend(last[qubit], isLow ? IDENTITY.tensor(matrix) : matrix.tensor(IDENTITY));
    } else {
      append(QubitOperator.of(matrix, qubit));
    }
  }

  private Matrix take(int qubit) {
    Matrix matrix = waiting[qubit];
    waiting[qubit] = null;
    return matrix == null ? IDENTITY : matrix;
  }

  private boolean endsInPair(int qubit) {
    return last[qubit] >= 0 && fused.get(last[qubit]).isPlain(2);
  }

  private void extend(int index, Matrix after) {
    QubitOperator old = fused.get(index);
    fused.set(index, QubitOperator.of(after.times(old.matrix()), old.targets()));
  }

  private void append(QubitOperator operator) {
    for (int qubit : operator.controls()) {
      last[qubit] = fused.size();
    }
    for (int qubit : operator.targets()) {
      last[qubit] = fused.size();
    }
    fused.add(operator);
  }
}
