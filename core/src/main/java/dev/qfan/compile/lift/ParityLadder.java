package dev.qfan.compile.lift;

import static dev.qfan.circuit.GateOp.cx;

import dev.qfan.circuit.GateOp;
import dev.qfan.compile.route.Caterpillar;
import java.util.ArrayList;
import java.util.List;

/**
 * Phase stars as ladders of CNOTs that reach only as far as each hub's last partner: two CNOTs for
 * each pair in that band, and no qubit moves. The ladders cannot overlap, so this has fewer gates
 * than {@link ParityTwine} and more depth.
 *
 * <p>Each wire first takes its parity with the one before it. A ladder from a hub then leaves the
 * hub's parity with each qubit of its band on a wire, and the ladder back restores the rest.
 */
final class ParityLadder {
  private ParityLadder() {}

  /** Returns roughly the CNOTs that a sequence takes. */
  static long cnots(PhaseStars stars) {
    long cnots = 0;
    for (int hub = 0, end = 0; hub < stars.size(); hub++) {
      end = Math.max(end, lastPartner(stars, hub));
      cnots += 2L * (end - hub);
    }
    return cnots;
  }

  /** Rewrites a sequence whose qubits are on the vertices in order. */
  static Region of(PhaseStars stars, Caterpillar shape) {
    List<Integer> qubits = stars.qubits;
    int size = qubits.size();
    var gates = new ArrayList<GateOp>();
    stars.addTurn(gates, qubits.get(0), qubits.get(0));
    for (int j = size - 1; j > 0; j--) {
      gates.add(cx(qubits.get(shape.parent(j)), qubits.get(j)));
    }
    for (int hub = 0, end = 0; hub + 1 < size; hub++) {
      int next = hub + 1;
      end = Math.max(end, lastPartner(stars, hub));
      // The next hub must be in one wire's parity alone when it takes its turn.
      while (end + 1 < size && shape.parent(end + 1) <= next) {
        end++;
      }
      for (int j = next; j <= end; j++) {
        if (shape.parent(j) > hub) {
          gates.add(cx(qubits.get(shape.parent(j)), qubits.get(j)));
        }
        stars.addPhase(gates, qubits.get(hub), qubits.get(j), qubits.get(j));
      }
      stars.addTurn(gates, qubits.get(next), qubits.get(next));
      for (int j = end; j > next; j--) {
        gates.add(cx(qubits.get(Math.max(shape.parent(j), next)), qubits.get(j)));
      }
      gates.add(cx(qubits.get(hub), qubits.get(next)));
    }
    return stars.region(gates, List.of());
  }

  private static int lastPartner(PhaseStars stars, int hub) {
    int last = stars.size() - 1;
    while (last > hub && !stars.meet(stars.qubits.get(hub), stars.qubits.get(last))) {
      last--;
    }
    return last;
  }
}
