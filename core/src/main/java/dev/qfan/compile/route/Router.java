package dev.qfan.compile.route;

import dev.qfan.circuit.Layout;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One greedy pass over a graph, after SABRE (Li, Ding and Xie, arXiv:1809.02573), but priced in
 * faults. A pass can be paused and copied.
 */
public final class Router {
  private final Graph graph;
  private final Chip chip;
  private final Start start;
  private final RoutingStyle style;
  private final RoutingState state;
  private final FrontLayer front;
  private final MoveScorer moves;

  /** The nodes that can run, by their rank in the schedule. */
  private final PlaceQueue ready = new PlaceQueue();

  /** The faults that one more nanosecond of the whole circuit costs. */
  private final double delayValue;

  private double predictedEndNs;
  private long work;
  private boolean stuck;

  /** Whether pairs wait for a script to run them, even if their qubits are coupled. */
  private boolean holdsPairs;

  /** Starts a pass from the beginning of the circuit or, to find a good start, from its end. */
  public Router(Graph graph, Chip chip, Start start, RoutingStyle style, boolean forward) {
    this.graph = graph;
    this.chip = chip;
    this.start = start;
    this.style = style;
    holdsPairs = style.means() == RoutingStyle.Means.SCRIPT;
    state = new RoutingState(chip, graph, start, forward);
    front = new FrontLayer(forward ? graph.forward : graph.backward);
    int waiting = 1;
    for (int q : graph.placed()) {
      waiting += graph.waitsForEnd(q) ? 1 : 0;
    }
    delayValue = chip.timeValue() + 0.7 * waiting * chip.typicalIdleRate();
    moves = new MoveScorer(graph, chip, state, front, style, delayValue);
    for (Node node : graph.nodes) {
      if (front.lag(node) == 0) {
        becameReady(node);
      }
    }
    runReady();
  }

  /** Copies a pass, to go on in another style. */
  public Router(Router other, RoutingStyle style) {
    graph = other.graph;
    chip = other.chip;
    start = other.start;
    this.style = style;
    state = new RoutingState(other.state);
    front = new FrontLayer(other.front);
    delayValue = other.delayValue;
    moves = new MoveScorer(graph, chip, state, front, style, delayValue);
    predictedEndNs = other.predictedEndNs;
    stuck = other.stuck;
  }

  /** Routes by a script, and then in the usual way whatever that leaves. */
  public static @Nullable Route follow(Graph graph, Chip chip, Start start, SwapScript script) {
    var router = new Router(graph, chip, start, RoutingStyle.SCRIPTED, true);
    for (SwapScript.Move move : script.moves()) {
      router.make(move);
    }
    router.holdsPairs = false;
    List.copyOf(router.front.blocked).forEach(router::wake);
    router.runReady();
    return router.finish();
  }

  private void make(SwapScript.Move move) {
    int[] path = move.path().stream().mapToInt(place -> place).toArray();
    int first = state.qubitAt[path[0]];
    int last = state.qubitAt[path[path.length - 1]];
    Node node =
        move.runs() && first != Layout.NOWHERE
            ? front.findBlocked(first, pair -> (pair.qubits[0] ^ pair.qubits[1] ^ first) == last)
            : null;
    if (node != null && path.length == 2) {
      front.unblock(node);
      state.run(node);
      finished(node);
    } else if (node != null) {
      int end = node.qubits[0] == first ? 0 : path.length - 1;
      bridge(node, IntStream.range(0, path.length).map(k -> path[Math.abs(end - k)]).toArray());
    }
    if (move.swaps() && !(front.blocked.isEmpty() && ready.isEmpty())) {
      state.swap(path[0], path[1]);
    }
    runReady();
  }

  /** Returns the effort spent since this was made, in units of about one scored move. */
  public long work() {
    return work + moves.work;
  }

  /** Routes until at least this many nodes are done. */
  public void advanceTo(int nodes) {
    while (!stuck && front.doneCount() < Math.min(nodes, graph.nodes.size())) {
      if (front.blocked.isEmpty()) {
        runFan();
      } else if (style.keepsLayout() && front.blocked.get(0).isBridgeable()) {
        bridgeAllTheWay(front.blocked.get(0));
      } else {
        move();
      }
      runReady();
    }
  }

  /** Returns a figure that ranks passes which were paused after the same number of nodes. */
  public double promise() {
    if (stuck) {
      return Double.MAX_VALUE;
    }
    var usual = new Lookahead(graph, chip, state, front, RoutingStyle.USUAL);
    work += graph.placed().length / 3 + chip.size() / 30;
    double ahead = 0;
    for (int q : graph.placed()) {
      ahead += usual.cost(q);
    }
    return state.faults
        - front.doneCnots() * chip.typicalWeight()
        + delayValue * predictedEndNs
        + 0.5 * ahead;
  }

  /** Routes to the end. Returns null if qubits that must meet are on parts that nothing joins. */
  public @Nullable Route finish() {
    advanceTo(Integer.MAX_VALUE);
    if (stuck) {
      return null;
    }
    if (graph.task().pins() != null) {
      RestoreLayout.run(graph, chip, state);
    }
    work += graph.nodes.size() / 4 + chip.size() / 8;
    return new Route(graph, chip, start, style, state.placeOf, state.steps(), work());
  }

  private void becameReady(Node node) {
    if (node.kind == Node.Kind.SPOKE) {
      front.spokes.add(node);
    } else {
      enqueue(node);
    }
  }

  private void enqueue(Node node) {
    ready.add(node.id, front.dependencies.rank[node.id]);
  }

  private void runReady() {
    while (!ready.isEmpty() && !stuck) {
      Node node = graph.nodes.get(ready.remove());
      switch (node.kind) {
        case GADGET -> runOverTree(List.of(node));
        case LOCAL -> {
          state.run(node);
          finished(node);
        }
        case PAIR, TRIPLE, SPOKE -> runOrBlock(node);
      }
    }
  }

  private void runOrBlock(Node node) {
    if (holdsPairs || !tryRun(node)) {
      front.block(node);
    }
  }

  private boolean tryRun(Node node) {
    int a = state.placeOf[node.qubits[0]];
    int b = state.placeOf[node.qubits[1]];
    boolean coupled = chip.edge(a, b) >= 0;
    if (node.kind != Node.Kind.TRIPLE) {
      if (coupled) {
        runPair(node, a, b);
      }
      return coupled;
    }
    int c = state.placeOf[node.qubits[2]];
    boolean ac = chip.edge(a, c) >= 0;
    boolean bc = chip.edge(b, c) >= 0;
    if (coupled && bc) {
      runTriple(node, a, b, c);
    } else if (coupled && ac) {
      runTriple(node, b, a, c);
    } else if (ac && bc) {
      runTriple(node, a, c, b);
    } else {
      return false;
    }
    return true;
  }

  /** Runs a pair, with a swap merged into it if what follows gains more than the swap adds. */
  private void runPair(Node node, int a, int b) {
    state.run(node);
    finished(node);
    int extra = node.cnotsWithSwap - node.cnots;
    if (extra < 3 && style.mergesSwaps() && moves.isWorthSwapping(a, b, extra)) {
      state.swap(a, b);
      retryBlocked(a, b);
    }
  }

  private void runTriple(Node node, int a, int b, int c) {
    finished(node);
    TripleStep step = moves.bestForm(node, a, b, c);
    state.record(step);
    state.permute(step.line, step.form.origins);
    retryBlocked(a, b, c);
  }

  private void runFan() {
    List<Node> fan = Trees.takeWidestFan(front.spokes, graph.qubitCount());
    if (fan.size() == 1) {
      runOrBlock(fan.get(0));
    } else {
      runOverTree(fan);
    }
  }

  private void runOverTree(List<Node> nodes) {
    TreeStep step = Trees.layOut(nodes, graph, chip, state, style.shallowness(), start.tree);
    if (step == null) {
      stuck = true;
      return;
    }
    work += step.gates.length / 6;
    state.record(step);
    nodes.forEach(this::finished);
  }

  private void finished(Node node) {
    work++;
    moves.noteFinished(node);
    double end = 0;
    for (int qubit : node.qubits) {
      state.isZero[state.placeOf[qubit]] = false;
      end = Math.max(end, state.freeAt[state.placeOf[qubit]]);
    }
    predictedEndNs =
        Math.max(predictedEndNs, end + front.dependencies.tail[node.id] * chip.typicalNs());
    front.finish(node, this::becameReady);
  }

  /** Makes the best swap or bridge for one of the nearest blocked nodes. */
  private void move() {
    MoveScorer.Move move = moves.best();
    if (move == null) {
      stuck = true;
    } else if (move.isBridge()) {
      int[] qubits = move.node().qubits;
      bridge(move.node(), state.placeOf[qubits[0]], move.to(), state.placeOf[qubits[1]]);
    } else {
      state.swap(move.from(), move.to());
      retryBlocked(move.from(), move.to());
    }
  }

  private void bridgeAllTheWay(Node node) {
    int from = state.placeOf[node.qubits[0]];
    int to = state.placeOf[node.qubits[1]];
    stuck = chip.distance(from, to) >= Chip.FAR;
    if (!stuck) {
      IntStream way = IntStream.iterate(from, at -> at != to, at -> chip.nextHop(at, to));
      int[] path = IntStream.concat(way, IntStream.of(to)).toArray();
      work += 2L * path.length;
      bridge(node, path);
    }
  }

  private void bridge(Node node, int... path) {
    state.record(BridgeStep.along(node, path, state.isZero));
    front.unblock(node);
    finished(node);
  }

  /** Wakes the blocked nodes that the qubits now at some places have brought within reach. */
  private void retryBlocked(int... places) {
    for (int place : places) {
      int qubit = state.qubitAt[place];
      Node node;
      while (qubit != Layout.NOWHERE
          && (node = front.findBlocked(qubit, this::isWithinReach)) != null) {
        wake(node);
      }
    }
  }

  private void wake(Node node) {
    front.unblock(node);
    enqueue(node);
  }

  private boolean isWithinReach(Node node) {
    int couplers = 0;
    for (int i = 1; i < node.qubits.length; i++) {
      for (int j = 0; j < i; j++) {
        int edge = chip.edge(state.placeOf[node.qubits[i]], state.placeOf[node.qubits[j]]);
        couplers += edge >= 0 ? 1 : 0;
      }
    }
    return couplers >= node.qubits.length - 1;
  }
}
