package dev.qfan.compile.lift;

import static dev.qfan.circuit.GateOp.cx;

import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.route.Caterpillar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Phase stars as waves of CNOTs that follow each other closely down a line: n^2 - 1 CNOTs on n
 * qubits, in depth 4n (Klaver et al., arXiv:2408.10907).
 *
 * <p>Two CNOTs turn wires (a, b) into (a+b, a). Walking the first wire down the line so leaves its
 * parity with every other qubit on a wire, where each phase is one rotation. The next qubit is then
 * on the first wire alone, so it can take its turn before its own walk. A leg beside the line takes
 * one CNOT as a walker passes, and stays where it is until the line has filled up to it.
 */
final class ParityTwine {
  private final PhaseStars stars;
  private final Caterpillar shape;
  private final List<Integer> wires;
  private final int[] spine;

  /** For each vertex, the qubit whose parity with the last walker it holds; later, that walker. */
  private final int[] holds;

  private final boolean[] filled;
  private final List<GateOp> gates = new ArrayList<>();

  private ParityTwine(PhaseStars stars, Caterpillar shape, List<Integer> wires) {
    this.stars = stars;
    this.shape = shape;
    this.wires = wires;
    spine = shape.spine();
    holds = wires.stream().mapToInt(qubit -> qubit).toArray();
    filled = new boolean[holds.length];
  }

  /** Returns the vertex on which each qubit of a sequence must start: the legs' qubits go last. */
  static int[] startingVertices(Caterpillar shape) {
    int[] spine = shape.spine();
    int[] vertices = Arrays.copyOf(spine, shape.size());
    for (int i = spine.length - 1, next = spine.length; i >= 0; i--) {
      for (int leg : shape.legs(spine[i])) {
        vertices[next++] = leg;
      }
    }
    return vertices;
  }

  /** Rewrites a sequence, given the qubit on each vertex. The qubits end elsewhere. */
  static Region of(PhaseStars stars, Caterpillar shape, List<Integer> wires) {
    var twine = new ParityTwine(stars, shape, wires);
    for (int last = twine.spine.length - 1; last >= 0; ) {
      twine.walkTo(last);
      last -= twine.filled[twine.spine[last]] ? 1 : 0;
    }
    twine.decode();
    var moves = new ArrayList<Rewrite.Move>();
    for (int vertex = 0; vertex < wires.size(); vertex++) {
      moves.add(new Rewrite.Move(twine.holds[vertex], wires.get(vertex)));
    }
    return stars.region(twine.gates, moves);
  }

  private void walkTo(int last) {
    int walker = holds[spine[0]];
    stars.addTurn(gates, walker, wires.get(spine[0]));
    for (int i = 0; i <= last; i++) {
      int next = i < last ? spine[i + 1] : -1;
      for (int leg : shape.legs(spine[i])) {
        if (!filled[leg] && next < 0) {
          next = leg;
        } else if (!filled[leg]) {
          add(spine[i], leg);
          stars.addPhase(gates, walker, holds[leg], wires.get(leg));
        }
      }
      if (next >= 0) {
        add(next, spine[i]);
        stars.addPhase(gates, walker, holds[next], wires.get(spine[i]));
        add(spine[i], next);
        holds[spine[i]] = holds[next];
        holds[next] = walker;
      }
      if (i == last) {
        filled[next < 0 ? spine[i] : next] = true;
      }
    }
  }

  /** Each walker has come to rest as its parity with the one before. This takes that one out. */
  private void decode() {
    for (int i = spine.length - 1; i >= 0; i--) {
      int[] legs = shape.legs(spine[i]);
      for (int k = legs.length - 1; k >= 0; k--) {
        add(legs[k], spine[i]);
        add(spine[i], legs[k]);
      }
      if (i + 1 < spine.length) {
        add(spine[i + 1], spine[i]);
      }
      for (int leg : legs) {
        add(spine[i], leg);
      }
    }
  }

  private void add(int from, int onto) {
    gates.add(cx(wires.get(from), wires.get(onto)));
  }
}
