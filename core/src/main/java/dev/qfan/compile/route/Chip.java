package dev.qfan.compile.route;

import dev.qfan.device.Calibration;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.Qubit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A device as placement and routing see it: an undirected graph of places, priced in expected
 * faults. The arrays that it returns are its own, for speed; do not change them.
 */
public final class Chip {
  /** The distance between places that no path joins. Finite, so that sums stay comparable. */
  public static final float FAR = 1e6f;

  /** A coupler this many times as faulty as the median is used only to keep the chip connected. */
  private static final double POOR_COUPLER = 8;

  private final Device device;
  private final double timeValue;
  private final int[][] neighbours;
  private final int[][] edges;
  private final double[] edgeFaults;
  private final double[] edgeNs;
  private final double[] edgeWeights;
  private final double[] idleRates;
  private final double[] readoutFaults;
  private final float[][] distances;

  /**
   * For each place, those that it can reach, nearest first. Narrow, since there are size² of them.
   */
  private final short[][] byDistance;

  private final double typicalWeight;
  private final double typicalNs;
  private final double typicalIdleRate;

  private record Link(int a, int b, double faults, double ns) {}

  /**
   * Prices a device for one circuit.
   *
   * @param timeValue the faults that a nanosecond less of total duration is worth in itself
   * @param width the number of qubits that wait when a gate takes longer
   */
  public Chip(Device device, double timeValue, int width) {
    this.device = device;
    this.timeValue = timeValue;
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
    double waitValue = 0.3 * timeValue + 0.15 * width * typicalIdleRate;

    List<Link> links = usableLinks(device);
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
    var queue = new PlaceQueue();
    for (int q = 0; q < size; q++) {
      exploreFrom(q, queue);
    }
  }

  public Device device() {
    return device;
  }

  public int size() {
    return neighbours.length;
  }

  public boolean works(int place) {
    return device.qubit(place).working();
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

  /** Returns {@link #faults} plus an allowance for the time that the gate takes. */
  public double weight(int edge) {
    return edgeWeights[edge];
  }

  /** Returns the least total {@link #weight} of a path, or {@link #FAR}. */
  public float distance(int a, int b) {
    return distances[a][b];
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
    return timeValue;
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

  /** Returns the couplers, best first, without the poor ones that only close a cycle. */
  private static List<Link> usableLinks(Device device) {
    var links = new ArrayList<Link>();
    for (int a = 0; a < device.size(); a++) {
      for (int b : device.neighbours(a)) {
        if (a < b) {
          links.add(link(device, device.bestCoupler(a, b)));
        }
      }
    }
    links.sort(Comparator.comparingDouble(Link::faults));
    var usable = new ArrayList<Link>();
    int[] part = new int[device.size()];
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

  private static Link link(Device device, Coupler coupler) {
    Calibration first = device.qubit(coupler.from()).sx();
    Calibration second = device.qubit(coupler.to()).sx();
    return new Link(
        coupler.from(),
        coupler.to(),
        coupler.calibration().gateFaults(2) + first.gateFaults(1) + second.gateFaults(1),
        coupler.calibration().durationNs() + Math.max(first.durationNs(), second.durationNs()));
  }

  private static int root(int[] part, int place) {
    int at = place;
    while (part[at] != at) {
      part[at] = part[part[at]];
      at = part[at];
    }
    return at;
  }

  private static double median(double[] values, double ifEmpty) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0 ? ifEmpty : sorted[sorted.length / 2];
  }
}
