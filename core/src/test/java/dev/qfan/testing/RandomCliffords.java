package dev.qfan.testing;

import dev.qfan.algebra.Matrix;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Random Clifford circuits, and a check on them that uses matrices alone. */
public final class RandomCliffords {
  private static final Gate[] TURNS = {Gate.H, Gate.S, Gate.SX, Gate.X, Gate.Y, Gate.SDG};

  private RandomCliffords() {}

  public static List<GateOp> gates(
      int size, int cnots, boolean cnotsOnly, SplittableRandom random) {
    var gates = new ArrayList<GateOp>();
    for (int i = 0; i < cnots; i++) {
      int control = random.nextInt(size);
      gates.add(GateOp.cx(control, (control + random.nextInt(1, size)) % size));
      if (!cnotsOnly) {
        gates.add(TURNS[random.nextInt(TURNS.length)].on(random.nextInt(size)));
      }
    }
    return gates;
  }

  /** Returns the chance that gates leave |0> as it was. */
  public static double chanceOfZero(List<GateOp> gates, int size) {
    double[][] state = new double[2][1 << size];
    state[0][0] = 1;
    for (GateOp gate : gates) {
      Matrix matrix = gate.matrix();
      double[][] next = new double[2][1 << size];
      for (int from = 0; from < 1 << size; from++) {
        for (int row = 0; row < 1 << gate.arity(); row++) {
          int column = 0;
          int to = from;
          for (int k = 0; k < gate.arity(); k++) {
            column |= (from >> gate.qubit(k) & 1) << k;
            to = (to & ~(1 << gate.qubit(k))) | (row >> k & 1) << gate.qubit(k);
          }
          next[0][to] +=
              matrix.re(row, column) * state[0][from] - matrix.im(row, column) * state[1][from];
          next[1][to] +=
              matrix.re(row, column) * state[1][from] + matrix.im(row, column) * state[0][from];
        }
      }
      state = next;
    }
    return state[0][0] * state[0][0] + state[1][0] * state[1][0];
  }
}
