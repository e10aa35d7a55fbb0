package dev.qfan.compile.route;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Weighs the router's choices. A move costs its gates on its own coupler, less what merges into the
 * gate before it, plus the wait that it causes, plus what it does to the nodes to come.
 */
final class MoveScorer {
  /** How many blocked nodes are looked at, and for how many of the nearest moves are scored. */
  private static final int MOST_SCANNED = 64;

  private static final int MOST_WEIGHED = 48;

  /**
   * After this many rounds of moves without progress, one node is seen through. That ensures an
   * end.
   */
  private static final int PATIENCE = 6;

  /** The gates that a layer of delay is worth at least, so that it breaks ties for any goal. */
  private static final double LEAST_DELAY_VALUE = 0.15;

  private final Chip chip;
  private final RoutingState state;
  private final FrontLayer front;
  private final RoutingStyle style;
  private final Lookahead lookahead;
  private final SplittableRandom random;

  /** The faults that a move's finishing one nanosecond later is taken to cost. */
  private final double hasteValue;

  long work;
  private double stalls;
  private @Nullable Node focus;
  private double bestScore;
  private @Nullable Move best;

  /** A swap of two places, or a bridge from one over the other, for the sake of a node. */
  record Move(Node node, int from, int to, boolean isBridge) {}

  MoveScorer(
      Graph graph,
      Chip chip,
      RoutingState state,
      FrontLayer front,
      RoutingStyle style,
      double delayValue) {
    this.chip = chip;
    this.state = state;
    this.front = front;
    this.style = style;
    lookahead = new Lookahead(graph, chip, state, front, style);
    random = new SplittableRandom(style.seed());
    hasteValue =
        style.haste()
            * Math.max(delayValue, LEAST_DELAY_VALUE * chip.typicalWeight() / chip.typicalNs());
  }

  /** Returns the best move for one of the nearest blocked nodes, or null if none can be helped. */
  @Nullable Move best() {
    bestScore = Double.MAX_VALUE;
    best = null;
    if (focus != null) {
      weighMoves(focus);
    }
    if (stalls < PATIENCE) {
      stalls += 1 / (1 + style.breadth() * (Math.min(front.blocked.size(), MOST_SCANNED) - 1));
      weighNearest();
    }
    focus = best == null ? null : best.node;
    return best;
  }

  void noteFinished(Node node) {
    lookahead.noteFinished(node);
    stalls = 0;
    focus = null;
  }

  /** Returns whether what follows gains more from a swap than its extra gates cost. */
  boolean isWorthSwapping(int a, int b, int extraCnots) {
    int edge = chip.edge(a, b);
    double price = extraCnots * (chip.weight(edge) + hasteValue * chip.ns(edge));
    return price + effectOfSwap(a, b, null) + noise() < 0;
  }

  /** Returns the form on the line a-b-c that best leaves a triple's qubits for what follows. */
  TripleStep bestForm(Node node, int a, int b, int c) {
    int control = state.placeOf[node.qubits[0]];
    boolean isSwap = ((GateOp) node.op).gate() == Gate.SWAP;
    List<LineForm> forms =
        !isSwap
            ? LineForm.CCZ
            : control == b ? LineForm.CSWAP_FROM_MIDDLE : LineForm.CSWAP_FROM_END;
    LineForm bestForm = forms.get(0);
    int[] bestLine = {a, b, c};
    double least = Double.MAX_VALUE;
    for (int[] line : new int[][] {{a, b, c}, {c, b, a}}) {
      for (int i = 0; i < forms.size() && !(isSwap && control == line[2]); i++) {
        double score = scoreForm(forms.get(i), line) + noise();
        if (score < least) {
          least = score;
          bestForm = forms.get(i);
          bestLine = line;
        }
      }
    }
    return new TripleStep(node, bestForm, bestLine);
  }

  private double scoreForm(LineForm form, int[] line) {
    work++;
    int[] edges = {chip.edge(line[0], line[1]), chip.edge(line[1], line[2])};
    double[] freeAt = {state.freeAt[line[0]], state.freeAt[line[1]], state.freeAt[line[2]]};
    double score = 0;
    for (int low : form.couplers) {
      score += chip.weight(edges[low]);
      freeAt[low] = freeAt[low + 1] = Math.max(freeAt[low], freeAt[low + 1]) + chip.ns(edges[low]);
    }
    score += hasteValue * freeAt[1];
    int[] before = state.permute(line, form.origins);
    for (int qubit : before) {
      score += lookahead.cost(qubit);
    }
    for (int wire = 0; wire < 3; wire++) {
      state.put(before[wire], line[wire]);
    }
    return score;
  }

  private void weighNearest() {
    int scanned = Math.min(front.blocked.size(), MOST_SCANNED);
    double nearest = Double.MAX_VALUE;
    for (int i = 0; i < scanned; i++) {
      nearest = Math.min(nearest, urgency(front.blocked.get(i)));
    }
    work += scanned / 8;
    int weighed = 0;
    for (int i = 0; i < scanned && weighed < MOST_WEIGHED; i++) {
      Node node = front.blocked.get(i);
      if (node != focus && urgency(node) <= nearest + style.reach() * chip.typicalWeight()) {
        weighMoves(node);
        weighed++;
      }
    }
  }

  /** Returns a figure that is low for a node whose qubits are near each other and free early. */
  private double urgency(Node node) {
    int[] placeOf = state.placeOf;
    double freeAt =
        Math.min(state.freeAt[placeOf[node.qubits[0]]], state.freeAt[placeOf[node.qubits[1]]]);
    return lookahead.gap(node) / (node.qubits.length - 1)
        + hasteValue * (freeAt - leadNs(node)) / 3;
  }

  /** Returns how much earlier than others a node should run, for what must follow it. */
  private double leadNs(Node node) {
    return style.criticality() * front.dependencies.tail[node.id] * chip.typicalNs();
  }

  private void weighMoves(Node node) {
    float gap = lookahead.gap(node);
    if (gap >= Chip.FAR) {
      return;
    }
    double bias =
        style.nearness() * gap
            - hasteValue * leadNs(node)
            - (node == focus ? 0.5 * stalls * chip.typicalWeight() : 0);
    for (int qubit : node.qubits) {
      int from = state.placeOf[qubit];
      int[] near = chip.neighbours(from);
      for (int i = 0; i < near.length; i++) {
        int to = near[i];
        float gain = -lookahead.gapChange(node, from, to);
        if (gain > 1e-4 * chip.typicalWeight()) {
          int edge = chip.edges(from)[i];
          int cnots = state.swapCnots(from, to, edge);
          double begin = Math.max(state.freeAt[from], state.freeAt[to]);
          double score = bias + cnots * chip.weight(edge) - 3 * gain;
          score += hasteValue * (begin + cnots * chip.ns(edge));
          offer(score + effectOfSwap(from, to, node), node, from, to, false);
          weighBridge(node, from, to, bias + hasteValue * begin);
        }
      }
    }
  }

  /** A bridge is scored against the swap and one gate that it replaces. */
  private void weighBridge(Node node, int from, int over, double bias) {
    if (style.plain() || !node.isBridgeable()) {
      return;
    }
    int to = state.otherEnd(node, from);
    if (chip.hopsFrom(to)[over] == 1) {
      int far = chip.edge(over, to);
      int near = chip.edge(from, over);
      boolean overZero = state.isZero[over];
      int added =
          node.isControlledPauli() && !overZero
              ? 3
              : Math.min(
                  BridgeStep.hopCnots(node, 0, overZero), BridgeStep.hopCnots(node, 1, overZero));
      double score =
          bias + added * (chip.weight(near) + chip.weight(far)) / 2 - 3 * chip.weight(near);
      offer(score + hasteValue * added * chip.ns(near), node, from, over, true);
    }
  }

  private double effectOfSwap(int a, int b, @Nullable Node except) {
    work++;
    return lookahead.effectOfSwap(a, b, except);
  }

  private void offer(double score, Node node, int from, int to, boolean isBridge) {
    if (score - style.noise() * chip.typicalWeight() > bestScore) {
      return;
    }
    double noisy = score + noise();
    if (noisy < bestScore) {
      bestScore = noisy;
      best = new Move(node, from, to, isBridge);
    }
  }

  private double noise() {
    return style.noise() * chip.typicalWeight() * (random.nextDouble() - 0.5);
  }
}
