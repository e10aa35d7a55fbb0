package dev.qfan.compile.route;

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
  private final Style style;
  private final Board board;
  private final Front front;
  private final Moves moves;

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
  public Router(Graph graph, Chip chip, Start start, Style style, boolean forward) {
    this.graph = graph;
    this.chip = chip;
    this.start = start;
    this.style = style;
    holdsPairs = style.means() == Style.Means.SCRIPT;
    board = new Board(chip, graph, start, forward);
    front = new Front(forward ? graph.forward : graph.backward);
    int waiting = 1;
    for (int q : graph.placed()) {
      waiting += graph.waitsForEnd(q) ? 1 : 0;
    }
    delayValue = chip.timeValue() + 0.7 * waiting * chip.typicalIdleRate();
    moves = new Moves(graph, chip, board, front, style, delayValue);
    for (Node node : graph.nodes) {
      if (front.lag(node) == 0) {
        becameReady(node);
      }
    }
    runReady();
  }

  /** Copies a pass, to go on in another style. */
  public Router(Router other, Style style) {
    graph = other.graph;
    chip = other.chip;
    start = other.start;
    this.style = style;
    board = new Board(other.board);
    front = new Front(other.front);
    delayValue = other.delayValue;
    moves = new Moves(graph, chip, board, front, style, delayValue);
    predictedEndNs = other.predictedEndNs;
    stuck = other.stuck;
  }

  /** Routes by a script, and then in the usual way whatever that leaves. */
  public static @Nullable Route follow(Graph graph, Chip chip, Start start, SwapScript script) {
    var router = new Router(graph, chip, start, Style.SCRIPTED, true);
    for (SwapScript.Move move : script.moves()) {
      router.make(move);
    }
    router.holdsPairs = false;
    router.front.blocked.forEach(router::enqueue);
    router.front.blocked.clear();
    router.runReady();
    return router.finish();
  }

  private void make(SwapScript.Move move) {
    int[] path = move.path().stream().mapToInt(place -> place).toArray();
    int first = board.qubitAt[path[0]];
    int last = board.qubitAt[path[path.length - 1]];
    for (int i = 0; move.runs() && i < front.blocked.size(); i++) {
      Node node = front.blocked.get(i);
      int side = node.qubits[0] == first ? 0 : 1;
      if (node.qubits[side] == first && node.qubits[1 - side] == last) {
        if (path.length == 2) {
          board.run(front.blocked.remove(i));
          finished(node);
        } else {
          int end = side * (path.length - 1);
          bridge(node, IntStream.range(0, path.length).map(k -> path[Math.abs(end - k)]).toArray());
        }
        break;
      }
    }
    if (move.swaps() && !(front.blocked.isEmpty() && ready.isEmpty())) {
      board.swap(path[0], path[1]);
    }
    runReady();
  }

  public Style style() {
    return style;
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
    var usual = new Lookahead(graph, chip, board, front, Style.USUAL);
    work += graph.placed().length / 3 + chip.size() / 30;
    double ahead = 0;
    for (int q : graph.placed()) {
      ahead += usual.cost(q);
    }
    return board.faults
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
      Homecoming.run(graph, chip, board);
    }
    work += graph.nodes.size() / 4 + chip.size() / 8;
    return new Route(graph, chip, start, style, board.placeOf, board.steps(), work());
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
          board.run(node);
          finished(node);
        }
        case PAIR, TRIPLE, SPOKE -> runOrBlock(node);
      }
    }
  }

  private void runOrBlock(Node node) {
    if (holdsPairs || !tryRun(node)) {
      front.blocked.add(node);
    }
  }

  private boolean tryRun(Node node) {
    int a = board.placeOf[node.qubits[0]];
    int b = board.placeOf[node.qubits[1]];
    boolean coupled = chip.edge(a, b) >= 0;
    if (node.kind != Node.Kind.TRIPLE) {
      if (coupled) {
        runPair(node, a, b);
      }
      return coupled;
    }
    int c = board.placeOf[node.qubits[2]];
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
    board.run(node);
    finished(node);
    int extra = node.cnotsWithSwap - node.cnots;
    if (extra < 3 && style.mergesSwaps() && moves.isWorthSwapping(a, b, extra)) {
      board.swap(a, b);
      retryBlocked(a, b, b);
    }
  }

  private void runTriple(Node node, int a, int b, int c) {
    finished(node);
    TripleStep step = moves.bestForm(node, a, b, c);
    board.record(step);
    board.permute(step.line, step.form.origins);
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
    TreeStep step = Trees.layOut(nodes, graph, chip, board, style.shallowness(), start.tree);
    if (step == null) {
      stuck = true;
      return;
    }
    work += step.gates.length / 6;
    board.record(step);
    nodes.forEach(this::finished);
  }

  private void finished(Node node) {
    work++;
    moves.noteFinished(node);
    double end = 0;
    for (int qubit : node.qubits) {
      board.isZero[board.placeOf[qubit]] = false;
      end = Math.max(end, board.freeAt[board.placeOf[qubit]]);
    }
    predictedEndNs =
        Math.max(predictedEndNs, end + front.dependencies.tail[node.id] * chip.typicalNs());
    front.finish(node, this::becameReady);
  }

  /** Makes the best swap or bridge for one of the nearest blocked nodes. */
  private void move() {
    Moves.Move move = moves.best();
    if (move == null) {
      stuck = true;
    } else if (move.isBridge()) {
      int[] qubits = move.node().qubits;
      bridge(move.node(), board.placeOf[qubits[0]], move.to(), board.placeOf[qubits[1]]);
    } else {
      board.swap(move.from(), move.to());
      retryBlocked(move.from(), move.to(), move.to());
    }
  }

  private void bridgeAllTheWay(Node node) {
    int from = board.placeOf[node.qubits[0]];
    int to = board.placeOf[node.qubits[1]];
    stuck = chip.distance(from, to) >= Chip.FAR;
    if (!stuck) {
      IntStream way = IntStream.iterate(from, at -> at != to, at -> chip.nextHop(at, to));
      int[] path = IntStream.concat(way, IntStream.of(to)).toArray();
      work += 2L * path.length;
      bridge(node, path);
    }
  }

  private void bridge(Node node, int... path) {
    board.record(BridgeStep.along(node, path, board.isZero));
    front.blocked.remove(node);
    finished(node);
  }

  /** Wakes the blocked nodes that the qubits now at these places have brought within reach. */
  private void retryBlocked(int a, int b, int c) {
    List<Node> blocked = front.blocked;
    for (int i = blocked.size() - 1; i >= 0; i--) {
      Node node = blocked.get(i);
      for (int qubit : node.qubits) {
        int place = board.placeOf[qubit];
        if ((place == a || place == b || place == c) && isWithinReach(node)) {
          enqueue(blocked.remove(i));
          break;
        }
      }
    }
  }

  private boolean isWithinReach(Node node) {
    int couplers = 0;
    for (int i = 1; i < node.qubits.length; i++) {
      for (int j = 0; j < i; j++) {
        int edge = chip.edge(board.placeOf[node.qubits[i]], board.placeOf[node.qubits[j]]);
        couplers += edge >= 0 ? 1 : 0;
      }
    }
    return couplers >= node.qubits.length - 1;
  }
}
