package dev.qfan.compile.route;

import dev.qfan.algebra.Weyl;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Operations;
import dev.qfan.compile.Options;
import dev.qfan.compile.Task;
import dev.qfan.device.BlockCost;
import dev.qfan.device.Device;
import dev.qfan.device.Qubit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A device as placement and routing see it: an undirected graph of places, priced in expected
 * faults. The arrays that it returns are its own, for speed; do not change them.
 */
public final class Chip {
  /** The distance between places that no path joins. Finite, so that sums stay comparable. */
  public static final float FAR = 1e6f;

  /** The hops between places that no path joins. */
  public static final short NO_PATH = Short.MAX_VALUE;

  /**
   * With {@code --goal gates}, the faults that a gate is worth in itself: hundreds of gates' own.
   */
  private static final double GATE_VALUE = 1;

  /** A coupler this many times as faulty as the median is used only to keep the chip connected. */
  private static final double POOR_COUPLER = 8;

  /** In typical gates, the way round a dead qubit, or round a coupler that no cycle passes. */
  private static final double LONGEST_DETOUR = 24;

  private static final Weyl RIGHT_ANGLE = Weyl.of(Gate.RZZ.by(Math.PI / 2, 0, 1).matrix());
  private static final Weyl OTHER_ANGLE = Weyl.of(Gate.RZZ.by(Math.PI / 4, 0, 1).matrix());

  private final Device device;
  private final Prices prices;
  private final double waitValue;
  private final Couplers couplers;
  private final List<Link> links;
  private final List<Link> poor;
  private final int[][] neighbours;
  private final int[][] edges;
  private final double[] edgeFaults;
  private final double[] edgeNs;
  private final double[] edgeWeights;
  private final double[] idleRates;
  private final double[] readoutFaults;
  private final float[][] distances;
  private final short[][] hops;

  /**
   * For each place, those that it can reach, nearest first. Narrow, since there are size² of them.
   */
  private final short[][] byDistance;

  private final double typicalWeight;
  private final double typicalNs;
  private final double typicalIdleRate;

  /** Which couplers a chip has. */
  private enum Couplers {
    GOOD,
    WORKING,
    BUILT
  }

  private record Link(int a, int b, double faults, double ns) {}

  /**
   * What gates are worth to one circuit.
   *
   * @param timeValue the faults that a nanosecond less of total duration is worth in itself
   * @param gateValue the faults that one gate fewer is worth in itself
   * @param width the number of qubits that wait when a gate takes longer
   * @param rotationShare the share of gates that could use a coupler's rotation, if it has one
   */
  private record Prices(double timeValue, double gateValue, int width, double rotationShare) {}

  /** Prices a task's device for its circuit and its goal. */
  public Chip(Task task) {
    this(
        task.device(),
        new Prices(
            task.options().timeValue(),
            task.options().goal() == Options.Goal.GATES ? GATE_VALUE : 0,
            task.placed().cardinality(),
            0),
        Couplers.GOOD,
        List.of());
  }

  private Chip(Device device, Prices prices, Couplers couplers, List<Link> given) {
    this.couplers = couplers;
    this.device = device;
    this.prices = prices;
    int size = device.size();
    idleRates = new double[size];
    readoutFaults = new double[size];
    for (int q = 0; q < size; q++) {
      Qubit qubit = device.qubit(q);
      idleRates[q] = qubit.working() ? qubit.idleRate() : 0;
      readoutFaults[q] = qubit.working() ? qubit.readout().flipFaults() : 0;
    }
    typicalIdleRate = median(idleRates, 0);
    // Only some gates are on the critical path, and only some qubits wait for them.
    waitValue = 0.3 * prices.timeValue + 0.15 * prices.width * typicalIdleRate;

    List<Link> all = couplers == Couplers.GOOD ? links(device, prices) : given;
    links = couplers == Couplers.GOOD ? withoutPoor(all, size) : all;
    poor =
        links.size() == all.size()
            ? List.of()
            : all.stream().filter(Predicate.not(new HashSet<>(links)::contains)).toList();
    edgeFaults = new double[links.size()];
    edgeNs = new double[links.size()];
    edgeWeights = new double[links.size()];
    neighbours = new int[size][0];
    edges = new int[size][0];
    for (int e = 0; e < links.size(); e++) {
      Link link = links.get(e);
      edgeFaults[e] = link.faults;
      edgeNs[e] = link.ns;
      double waiting = (waitValue + idleRates[link.a] + idleRates[link.b]) * link.ns;
      edgeWeights[e] = Math.max(link.faults + waiting, 1e-6);
      connect(link.a, link.b, e);
      connect(link.b, link.a, e);
    }
    typicalWeight = median(edgeWeights, 1e-3);
    typicalNs = median(edgeNs, 100);
    distances = new float[size][];
    byDistance = new short[size][];
    hops = new short[size][];
    var queue = new PlaceQueue();
    for (int q = 0; q < size; q++) {
      exploreFrom(q, queue);
      hops[q] = hops(neighbours, q);
    }
  }

  /** Returns the chip priced for the kinds of gate in a graph, where couplers offer a choice. */
  public Chip pricedFor(Graph graph) {
    if (!device.hasRotations()) {
      return this;
    }
    var own = new Prices(prices.timeValue, prices.gateValue, prices.width, graph.rotationShare());
    return new Chip(device, own, Couplers.GOOD, List.of());
  }

  /** Returns the chip with its poor couplers too. A lattice or a ring may need them to fit. */
  public Chip withPoorCouplers() {
    return poor.isEmpty()
        ? this
        : new Chip(device, prices, Couplers.WORKING, Operations.concat(links, poor));
  }

  /**
   * Returns the chip as it was built, if it has lost anything since. A dead coupler is priced as
   * the way round it. Nothing can be routed on it, but it shows where a lattice needs fewest
   * repairs.
   */
  public Optional<Chip> asBuilt() {
    var all = new ArrayList<>(links);
    all.addAll(poor);
    for (List<Integer> dead : device.deadCouplers()) {
      double detour = Math.min(distance(dead.get(0), dead.get(1)), LONGEST_DETOUR * typicalWeight);
      all.add(new Link(dead.get(0), dead.get(1), 2 * detour, detour / typicalWeight * typicalNs));
    }
    return all.size() == links.size() + poor.size()
        ? Optional.empty()
        : Optional.of(new Chip(device, prices, Couplers.BUILT, all));
  }

  /** Returns the fewest edges from a vertex of any graph to each other, or {@link #NO_PATH}. */
  public static short[] hops(int[][] neighbours, int source) {
    short[] hops = new short[neighbours.length];
    Arrays.fill(hops, NO_PATH);
    int[] queue = new int[neighbours.length];
    int end = 0;
    queue[end++] = source;
    hops[source] = 0;
    for (int i = 0; i < end; i++) {
      for (int next : neighbours[queue[i]]) {
        if (hops[next] == NO_PATH) {
          hops[next] = (short) (hops[queue[i]] + 1);
          queue[end++] = next;
        }
      }
    }
    return hops;
  }

  public Device device() {
    return device;
  }

  public int size() {
    return neighbours.length;
  }

  /** Returns the most couplers at one place. */
  public int widestJunction() {
    return Arrays.stream(neighbours).mapToInt(near -> near.length).max().orElse(0);
  }

  /** Returns the {@link #faults} of the best coupler. */
  public double leastFaults() {
    return Arrays.stream(edgeFaults).min().orElse(0);
  }

  int edgeCount() {
    return edgeNs.length;
  }

  public boolean works(int place) {
    return couplers == Couplers.BUILT || device.qubit(place).working();
  }

  public int[] neighbours(int place) {
    return neighbours[place];
  }

  /** Returns the edge to each of {@link #neighbours}. */
  public int[] edges(int place) {
    return edges[place];
  }

  /** Returns the edge between two places, or -1. */
  public int edge(int a, int b) {
    int[] near = neighbours[a];
    for (int i = 0; i < near.length; i++) {
      if (near[i] == b) {
        return edges[a][i];
      }
    }
    return -1;
  }

  /** Returns the faults of one entangling gate and the pulses that come with it. */
  public double faults(int edge) {
    return edgeFaults[edge];
  }

  /** Returns the duration of one entangling gate and the pulses that come with it. */
  public double ns(int edge) {
    return edgeNs[edge];
  }

  /**
   * Returns {@link #faults} plus an allowance for the other qubits, which may wait for the gate.
   */
  public double gateCost(int edge) {
    return edgeFaults[edge] + waitValue * edgeNs[edge];
  }

  /** Returns {@link #gateCost} plus an allowance for waiting at the coupler's own two places. */
  public double weight(int edge) {
    return edgeWeights[edge];
  }

  /** Returns the least total {@link #weight} of a path, or {@link #FAR}. */
  public float distance(int a, int b) {
    return distances[a][b];
  }

  float[] distancesFrom(int place) {
    return distances[place];
  }

  /** Returns the fewest couplers from a place to each other, or {@link #NO_PATH}. */
  public short[] hopsFrom(int place) {
    return hops[place];
  }

  /** Returns up to {@code count} places that a centre can reach, nearest first. */
  public int[] nearest(int centre, int count) {
    int[] places = new int[Math.min(count, byDistance[centre].length)];
    Arrays.setAll(places, i -> byDistance[centre][i]);
    return places;
  }

  /** Returns the neighbour of {@code from} on the lightest path to {@code to}. */
  public int nextHop(int from, int to) {
    int best = -1;
    double least = Double.MAX_VALUE;
    for (int i = 0; i < neighbours[from].length; i++) {
      double through = edgeWeights[edges[from][i]] + distances[to][neighbours[from][i]];
      if (through < least) {
        least = through;
        best = neighbours[from][i];
      }
    }
    return best;
  }

  public double idleRate(int place) {
    return idleRates[place];
  }

  public double readoutFaults(int place) {
    return readoutFaults[place];
  }

  public double timeValue() {
    return prices.timeValue;
  }

  public double typicalWeight() {
    return typicalWeight;
  }

  public double typicalNs() {
    return typicalNs;
  }

  public double typicalIdleRate() {
    return typicalIdleRate;
  }

  private void connect(int from, int to, int edge) {
    int degree = neighbours[from].length;
    neighbours[from] = Arrays.copyOf(neighbours[from], degree + 1);
    edges[from] = Arrays.copyOf(edges[from], degree + 1);
    neighbours[from][degree] = to;
    edges[from][degree] = edge;
  }

  private void exploreFrom(int source, PlaceQueue queue) {
    float[] found = new float[size()];
    boolean[] settled = new boolean[size()];
    short[] order = new short[size()];
    int reached = 0;
    Arrays.fill(found, FAR);
    found[source] = 0;
    queue.add(source, 0);
    while (!queue.isEmpty()) {
      int place = queue.remove();
      if (settled[place]) {
        continue;
      }
      settled[place] = true;
      order[reached++] = (short) place;
      for (int i = 0; i < neighbours[place].length; i++) {
        int next = neighbours[place][i];
        float through = found[place] + (float) edgeWeights[edges[place][i]];
        if (through < found[next]) {
          found[next] = through;
          queue.add(next, through);
        }
      }
    }
    distances[source] = found;
    byDistance[source] = Arrays.copyOf(order, reached);
  }

  /** Returns the couplers, best first. */
  private static List<Link> links(Device device, Prices prices) {
    var links = new ArrayList<Link>();
    for (int a = 0; a < device.size(); a++) {
      for (int b : device.neighbours(a)) {
        if (a < b) {
          links.add(link(device, a, b, prices));
        }
      }
    }
    links.sort(Comparator.comparingDouble(Link::faults));
    return links;
  }

  /** Leaves out the poor couplers that only close a cycle. */
  private static List<Link> withoutPoor(List<Link> links, int size) {
    var usable = new ArrayList<Link>();
    int[] part = new int[size];
    Arrays.setAll(part, q -> q);
    for (Link link : links) {
      int a = root(part, link.a);
      int b = root(part, link.b);
      if (a != b || link.faults <= POOR_COUPLER * links.get(links.size() / 2).faults) {
        part[a] = b;
        usable.add(link);
      }
    }
    return usable;
  }

  private static Link link(Device device, int a, int b, Prices prices) {
    BlockCost fixed = BlockCost.of(device, a, b, RIGHT_ANGLE, prices.gateValue);
    BlockCost turned = BlockCost.of(device, a, b, OTHER_ANGLE, prices.gateValue);
    double share = prices.rotationShare;
    return new Link(
        a,
        b,
        (1 - share) * (fixed.faults() + prices.gateValue)
            + share * (turned.faults() + prices.gateValue * turned.gates()),
        (1 - share) * fixed.ns() + share * turned.ns());
  }

  private static int root(int[] part, int place) {
    int at = place;
    while (part[at] != at) {
      part[at] = part[part[at]];
      at = part[at];
    }
    return at;
  }

  public static double median(double[] values, double ifEmpty) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0 ? ifEmpty : sorted[sorted.length / 2];
  }
}
