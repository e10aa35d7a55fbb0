package dev.qfan.physics.solver;

import java.util.BitSet;
import java.util.List;

/** The basis states that some operators connect to a vector: a subspace that they never leave. */
final class ReachableSubspace {
  private final int size;
  private final int[] members;

  /** The position of each member in {@link #members}. */
  private final int[] position;

  private ReachableSubspace(int size, int[] members) {
    this.size = size;
    this.members = members;
    position = new int[size];
    for (int i = 0; i < members.length; i++) {
      position[members[i]] = i;
    }
  }

  static ReachableSubspace of(Ket start, List<Operator> operators) {
    int size = start.size();
    var seen = new BitSet(size);
    int[] queue = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (start.parts[2 * i] != 0 || start.parts[2 * i + 1] != 0) {
        seen.set(i);
        queue[count++] = i;
      }
    }
    for (int head = 0; head < count && count < size; head++) {
      for (Operator operator : operators) {
        for (int k = operator.start[queue[head]]; k < operator.start[queue[head] + 1]; k++) {
          if (!seen.get(operator.row[k])) {
            seen.set(operator.row[k]);
            queue[count++] = operator.row[k];
          }
        }
      }
    }
    return new ReachableSubspace(size, seen.stream().toArray());
  }

  int count() {
    return members.length;
  }

  int member(int index) {
    return members[index];
  }

  Operator restrict(Operator operator) {
    if (members.length == size) {
      return operator;
    }
    return Operator.of(
        members.length,
        (column, entries) ->
            operator.list(
                members[column], 1, 0, (row, re, im) -> entries.add(position[row], re, im)));
  }

  double[] gather(Ket state) {
    double[] parts = new double[2 * members.length];
    for (int i = 0; i < members.length; i++) {
      parts[2 * i] = state.parts[2 * members[i]];
      parts[2 * i + 1] = state.parts[2 * members[i] + 1];
    }
    return parts;
  }

  Ket scatter(double[] parts) {
    double[] full = new double[2 * size];
    for (int i = 0; i < members.length; i++) {
      full[2 * members[i]] = parts[2 * i];
      full[2 * members[i] + 1] = parts[2 * i + 1];
    }
    return new Ket(full);
  }
}
