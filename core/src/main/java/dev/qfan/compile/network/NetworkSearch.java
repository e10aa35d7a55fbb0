package dev.qfan.compile.network;

import dev.qfan.algebra.PauliString;
import dev.qfan.synthesis.PauliNetwork;
import dev.qfan.synthesis.clifford.CouplingGraph.Edge;
import dev.qfan.synthesis.clifford.CouplingGraph.Vertex;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A beam search for the two-qubit Clifford gates of a network. Each round adds one gate, out of the
 * nine on each coupler, and keeps the states with the most {@link Progress} for their cost.
 */
final class NetworkSearch {
  /** Many gates lead to states that are already known, so this many are kept for each place. */
  private static final int SURPLUS = 3;

  /** The rows of a frame share gates, so it takes about this share of what they would alone. */
  private static final double FRAME_SHARING = 0.7;

  /** The share of its limit by which a search may be ahead of an even pace of spending. */
  private static final double HEAD_START = 0.3;

  /** The nodes whose rotations fill one word of the window. */
  private static final int NODES_PER_WORD = 24;

  private final Subgraph graph;
  private final Edge[] edges;
  private final Heuristic heuristic;
  private final int width;
  private final RotationWindow window;
  private final Progress progress;
  private final double typicalCost;
  private final double[] pulseCosts;

  /** What a gate on each edge multiplies {@link FrameState#lateness} by. */
  private final double[] stretches;

  /** The cost of the time in which the sum behind that lateness grows e-fold. */
  private final double delayCost;

  /** Fingerprints of recent states, each at the place that its low bits give. */
  private final long[] seen;

  private final Shortlist shortlist;
  private final float[] gains = new float[16];
  private List<FrameState> beam;
  private int mostRun;

  /** The rounds since the search last ran a rotation, or improved on {@link #best}. */
  private int stalled;

  /** Of the states that have run every rotation, the cheapest with its frame. */
  private @Nullable FrameState best;

  private double bestCost = Double.POSITIVE_INFINITY;

  /** Prepares a search for a network whose qubits are the nodes of a graph. */
  NetworkSearch(PauliNetwork network, Subgraph graph, Heuristic heuristic, int width) {
    this.graph = graph;
    this.heuristic = heuristic;
    this.width = width;
    edges = graph.edges().toArray(Edge[]::new);
    PauliString[] axes =
        network.rotations().stream()
            .map(term -> network.clifford().pushForward(term.axis()))
            .toArray(PauliString[]::new);
    window = new RotationWindow(axes, 1 + graph.size() / NODES_PER_WORD);
    var start = new FrameState(network.clifford(), window.words);
    beam = List.of(start);
    progress = new Progress(heuristic, graph.trees(), window, start);
    pulseCosts = graph.nodes().stream().mapToDouble(Vertex::pulse).toArray();
    typicalCost = graph.typicalCost();
    double gateNs = 1e-9 + graph.edges().stream().mapToDouble(graph::ns).average().orElse(0);
    stretches =
        graph.edges().stream()
            .mapToDouble(edge -> StrictMath.exp(graph.ns(edge) / gateNs))
            .toArray();
    delayCost = heuristic.waiting() * graph.waitCost() * gateNs;
    seen = new long[Integer.highestOneBit(128 * width)];
    shortlist = new Shortlist(SURPLUS * width + 4);
  }

  /**
   * Returns steps that run every rotation and then undo what is cheap to undo of the frame, unless
   * they are on course to cost more than a limit.
   */
  Optional<List<NetworkStep>> run(double limit) {
    for (int round = 1; beam.get(0).cost < Math.min(limit * allowedShare(), bestCost); round++) {
      refill();
      int run = beam.stream().mapToInt(state -> state.rotationsRun).max().orElseThrow();
      stalled = run > mostRun ? 0 : stalled + 1;
      mostRun = Math.max(mostRun, run);
      if (best != null && stalled > graph.size()) {
        break;
      }
      boolean forced =
          mostRun < window.rotations() && stalled > heuristic.patience() * graph.size();
      // A rotation is worth what one has cost so far, starting from a guess.
      double each = (beam.get(0).cost + 4 * graph.size() * typicalCost) / (mostRun + 8);
      progress.age(mostRun);
      shortlist.clear();
      for (int parent = 0; parent < beam.size(); parent++) {
        offerGates(parent, heuristic.greed() * each, forced);
      }
      beam = survivors(forced ? round : 0);
    }
    return Optional.ofNullable(best).map(FrameState::steps);
  }

  /** Returns the share of a limit that may be spent by now. A search far behind stops early. */
  private double allowedShare() {
    return Math.min(1, HEAD_START + (mostRun + 16.0) / (window.rotations() + 16));
  }

  /** Gives the slots that no state needs any more to the next rotations. */
  private void refill() {
    boolean admitted = true;
    while (admitted && window.hasMore()) {
      long[] inUse = new long[window.words];
      for (FrameState state : beam) {
        for (int word = 0; word < inUse.length; word++) {
          inUse[word] |= state.pending[word];
        }
      }
      admitted = false;
      for (int word = 0; word < inUse.length; word++) {
        while (inUse[word] != -1 && window.hasMore()) {
          int slot = Long.SIZE * word + Long.numberOfTrailingZeros(~inUse[word]);
          long[] rows = FrameState.frameRows(window.admit(slot, inUse));
          beam.forEach(state -> state.load(slot, rows));
          admitted = true;
        }
      }
      if (admitted) {
        beam.forEach(state -> state.runRotations(window, pulseCosts));
      }
    }
  }

  private void offerGates(int parent, double worth, boolean forced) {
    FrameState state = beam.get(parent);
    double score = state.cost - beam.get(0).cost - worth * progress.assess(state, forced);
    if (state.rotationsRun == window.rotations()) {
      double total = state.cost + FRAME_SHARING * typicalCost * progress.frameGates();
      if (total < bestCost) {
        bestCost = total;
        best = state;
        stalled = 0;
      }
    }
    for (int e = 0; e < edges.length; e++) {
      progress.gains(state, edges[e].a(), edges[e].b(), gains);
      double base = score + edgeCost(state, e);
      for (int p = 1; p < 4; p++) {
        for (int q = 1; q < 4; q++) {
          float gain = gains[4 * p + q];
          if (!forced || gain > Progress.FORCED / 2) {
            gain -= forced ? Progress.FORCED : 0;
            shortlist.offer(
                base + pulseCost(state, e, p, q) - worth * gain,
                (parent * edges.length + e) * 16 + 4 * p + q);
          }
        }
      }
    }
  }

  private double edgeCost(FrameState state, int e) {
    return edges[e].cost()
        + delayCost * logarithm(state.delay(edges[e].a(), edges[e].b(), stretches[e]));
  }

  /** Close to the logarithm from 1 to 6, and unlike {@link Math#log} the same on every machine. */
  private static double logarithm(double x) {
    return 6 * (x - 1) / (x + 1 + 4 * Math.sqrt(x));
  }

  private double pulseCost(FrameState state, int e, int onA, int onB) {
    int a = edges[e].a();
    int b = edges[e].b();
    return (state.axes[a] == onA ? 0 : pulseCosts[a]) + (state.axes[b] == onB ? 0 : pulseCosts[b]);
  }

  /** Returns the best new states. Another {@code salt} makes those of earlier rounds new again. */
  private List<FrameState> survivors(long salt) {
    var next = new ArrayList<FrameState>(width);
    int[] moves = shortlist.best();
    for (int i = 0; i < moves.length && next.size() < width; i++) {
      FrameState state = after(moves[i]);
      long fingerprint = state.fingerprint() + salt;
      int place = (int) fingerprint & (seen.length - 1);
      if (seen[place] != fingerprint) {
        seen[place] = fingerprint;
        next.add(state);
      }
    }
    return next.isEmpty() ? List.of(after(moves[0])) : next;
  }

  private FrameState after(int move) {
    int e = (move >> 4) % edges.length;
    int onA = move >> 2 & 3;
    int onB = move & 3;
    var state = new FrameState(beam.get((move >> 4) / edges.length));
    state.cost += edgeCost(state, e) + pulseCost(state, e, onA, onB);
    state.advanceClocks(edges[e].a(), edges[e].b(), stretches[e]);
    state.entangle(edges[e].a(), onA, edges[e].b(), onB);
    state.runRotations(window, pulseCosts);
    return state;
  }
}
