package dev.qfan.compile.network;

import dev.qfan.compile.clifford.DeviceCosts;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.synthesis.clifford.CouplingGraph.Edge;
import dev.qfan.synthesis.clifford.CouplingGraph.Vertex;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Chooses the parts of a device on which a network is worth trying, and prices them. */
final class Subgraphs {
  /** How strongly a growing part prefers qubits near its first, in typical couplers for a step. */
  private static final double[] PULLS = {0.02, 0.12, 0.4};

  /** A coupler this many times as costly as the tree's mean is not worth a short cut. */
  private static final double POOR_COUPLER = 2.5;

  /** Keeps gates from being free on a device without noise. */
  static final double LEAST_COST = 1e-6;

  /** The gates of a network grow as about this power of the mean distance between its nodes. */
  private static final double SPREAD = 0.4;

  /** The gates for which a qubit on a path waits, for each of its own. */
  private static final double WAITS_ON_PATH = 3;

  private static final int PATH_BEAM = 200;

  /** Growth starts from so few qubits that their number times the size stays under this. */
  private static final int MOST_GROWTH = 4000;

  private final DeviceCosts costs;
  private final Device device;
  private final double measuredShare;
  private final Vertex[] vertices;

  /** What reading each qubit costs, spread over its gates. */
  private final double[] readouts;

  private final int[][] neighbours;

  /** For each qubit and neighbour, the cost of a gate with its pulses. */
  private final double[][] weights;

  private final double typicalWeight;
  private final double typicalNs;

  /** A tree of physical qubits. Each but the first has the position of an earlier one as parent. */
  @SuppressWarnings("ArrayRecordComponent")
  record Growth(int[] places, int[] parents) {}

  /**
   * Prices a device for one circuit.
   *
   * @param measuredShare the share of its qubits that are read
   * @param gatesPerQubit about how many two-qubit gates it has, to weigh them against the readout
   */
  Subgraphs(DeviceCosts costs, double measuredShare, double gatesPerQubit) {
    this.measuredShare = measuredShare;
    this.costs = costs;
    device = costs.device();
    vertices = IntStream.range(0, device.size()).mapToObj(costs::vertex).toArray(Vertex[]::new);
    readouts =
        device.qubits().stream()
            .mapToDouble(
                qubit ->
                    qubit.working()
                        ? measuredShare * qubit.readout().flipFaults() / gatesPerQubit
                        : 0)
            .toArray();
    neighbours = new int[device.size()][];
    weights = new double[device.size()][];
    for (int place = 0; place < device.size(); place++) {
      int from = place;
      neighbours[from] = device.neighbours(from);
      weights[from] = Arrays.stream(neighbours[from]).mapToDouble(to -> weight(from, to)).toArray();
    }
    double[] sorted = Arrays.stream(weights).flatMapToDouble(Arrays::stream).sorted().toArray();
    typicalWeight = sorted[sorted.length / 2];
    Coupler any = device.couplers().get(0);
    typicalNs = costs.edge(any.from(), any.to()).ns() + vertices[any.from()].pulseNs();
  }

  /** Returns up to {@code count} compact parts of a size with little noise, best first. */
  List<Growth> compact(int size, int count) {
    record Rated(Growth growth, double cost) {}
    var rated = new ArrayList<Rated>();
    var known = new HashSet<List<Integer>>();
    int stride = Math.max(1, device.size() * size / MOST_GROWTH);
    for (int start = 0; start < device.size(); start += stride) {
      for (double pull : PULLS) {
        Growth growth = grow(start, size, pull);
        if (growth.places.length == size
            && known.add(Arrays.stream(growth.places).sorted().boxed().toList())) {
          rated.add(
              new Rated(growth, gateCost(growth) * StrictMath.pow(meanDistance(growth), SPREAD)));
        }
      }
    }
    return rated.stream()
        .sorted(Comparator.comparingDouble(Rated::cost))
        .limit(count)
        .map(Rated::growth)
        .toList();
  }

  /** Returns up to {@code count} paths of a size with little noise, by beam search. */
  List<Growth> paths(int size, int count) {
    @SuppressWarnings("ArrayRecordComponent")
    record Path(int[] places, double cost) {}
    List<Path> paths =
        IntStream.range(0, device.size())
            .mapToObj(place -> new Path(new int[] {place}, ownCost(place, WAITS_ON_PATH)))
            .toList();
    for (int length = 1; length < size; length++) {
      var longer = new ArrayList<Path>();
      for (Path path : paths) {
        int end = path.places[length - 1];
        for (int k = 0; k < neighbours[end].length; k++) {
          int next = neighbours[end][k];
          if (Arrays.stream(path.places).noneMatch(place -> place == next)) {
            int[] places = Arrays.copyOf(path.places, length + 1);
            places[length] = next;
            longer.add(
                new Path(places, path.cost + weights[end][k] + ownCost(next, WAITS_ON_PATH)));
          }
        }
      }
      paths =
          longer.stream().sorted(Comparator.comparingDouble(Path::cost)).limit(PATH_BEAM).toList();
    }
    int[] parents = IntStream.range(-1, size - 1).toArray();
    return paths.stream().limit(count).map(path -> new Growth(path.places, parents)).toList();
  }

  /** Returns a tree that joins some qubits and has room for so many others, if there is one. */
  Optional<Growth> around(int[] wanted, int others) {
    int[] reachedFrom = new int[device.size()];
    var places = new ArrayList<>(List.of(wanted[0]));
    var parents = new ArrayList<>(List.of(-1));
    var missing = new BitSet();
    Arrays.stream(wanted).skip(1).forEach(missing::set);
    while (!missing.isEmpty() || places.size() < wanted.length + others) {
      Arrays.fill(reachedFrom, -1);
      places.forEach(place -> reachedFrom[place] = place);
      int found = nearest(places, place -> missing.isEmpty() || missing.get(place), reachedFrom);
      if (found < 0) {
        return Optional.empty();
      }
      missing.clear(found);
      var path = new ArrayDeque<Integer>();
      for (int place = found; reachedFrom[place] != place; place = reachedFrom[place]) {
        path.push(place);
      }
      for (int place : path) {
        parents.add(places.indexOf(reachedFrom[place]));
        places.add(place);
      }
    }
    return Optional.of(new Growth(toArray(places), toArray(parents)));
  }

  /** Searches breadth first from some qubits for another that passes a test. Returns it, or -1. */
  private int nearest(List<Integer> sources, IntPredicate test, int[] reachedFrom) {
    for (var queue = new ArrayDeque<>(sources); !queue.isEmpty(); ) {
      int place = queue.remove();
      for (int next : neighbours[place]) {
        if (reachedFrom[next] < 0) {
          reachedFrom[next] = place;
          queue.add(next);
          if (test.test(next)) {
            return next;
          }
        }
      }
    }
    return -1;
  }

  private static int[] toArray(List<Integer> list) {
    return list.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns a tree with its prices, and with the other couplers among its qubits if they help. */
  Subgraph priced(Growth growth) {
    int[] places = growth.places;
    int size = places.length;
    var tree = new ArrayList<Edge>();
    var all = new ArrayList<Edge>();
    double poor = POOR_COUPLER * meanWeight(growth);
    int[] masks = new int[size];
    for (int b = 1; b < size; b++) {
      for (int a = 0; a < b; a++) {
        boolean inTree = growth.parents[b] == a;
        if (inTree
            || (device.areCoupled(places[a], places[b]) && weight(places[a], places[b]) < poor)) {
          Edge edge = edge(places, a, b);
          all.add(edge);
          masks[a] |= 1 << b;
          masks[b] |= 1 << a;
          if (inTree) {
            tree.add(edge);
          }
        }
      }
    }
    List<Vertex> nodes = Arrays.stream(places).mapToObj(place -> vertices[place]).toList();
    boolean complete = all.size() == size * (size - 1) / 2;
    boolean tabulated = all.size() > tree.size() && size <= SteinerTrees.MOST_TABULATED;
    SteinerTrees trees =
        complete
            ? new SteinerTrees.Complete()
            : tabulated
                ? new SteinerTrees.Tabulated(masks)
                : new SteinerTrees.Acyclic(growth.parents);
    List<Edge> edges = complete || tabulated ? all : tree;
    return new Subgraph(
        places, edges, nodes, costs.options().timeValue(), measuredShare > 0.5, trees);
  }

  /** Grows a tree by Prim's algorithm, to fewer qubits if no more can be reached. */
  private Growth grow(int start, int size, double pull) {
    int[] places = new int[size];
    int[] parents = new int[size];
    int[] depths = new int[size];
    boolean[] taken = new boolean[device.size()];
    places[0] = start;
    taken[start] = true;
    for (int next = 1; next < size; next++) {
      double least = Double.POSITIVE_INFINITY;
      for (int node = 0; node < next; node++) {
        int[] near = neighbours[places[node]];
        for (int k = 0; k < near.length; k++) {
          double cost =
              weights[places[node]][k]
                  + pull * typicalWeight * depths[node]
                  + ownCost(near[k], waits(size));
          if (!taken[near[k]] && cost < least) {
            least = cost;
            places[next] = near[k];
            parents[next] = node;
          }
        }
      }
      if (least == Double.POSITIVE_INFINITY) {
        return new Growth(Arrays.copyOf(places, next), Arrays.copyOf(parents, next));
      }
      taken[places[next]] = true;
      depths[next] = depths[parents[next]] + 1;
    }
    return new Growth(places, parents);
  }

  /** Returns the cost of a gate with its share of the waiting and the readout. */
  private double gateCost(Growth growth) {
    double waits = waits(growth.places.length);
    return meanWeight(growth)
        + Arrays.stream(growth.places)
            .mapToDouble(place -> ownCost(place, waits))
            .average()
            .orElseThrow();
  }

  /** Returns the gates for which a node waits, for each of its own. About one in six is busy. */
  private static double waits(int size) {
    return size / (1 + size / 6.0);
  }

  private double meanWeight(Growth growth) {
    return IntStream.range(1, growth.places.length)
        .mapToDouble(node -> weight(growth.places[node], growth.places[growth.parents[node]]))
        .average()
        .orElseThrow();
  }

  private double meanDistance(Growth growth) {
    int size = growth.places.length;
    int[] distances = new int[device.size()];
    int[] queue = new int[size];
    long sum = 0;
    for (int source : growth.places) {
      Arrays.stream(growth.places).forEach(place -> distances[place] = -1);
      distances[source] = 0;
      queue[0] = source;
      for (int head = 0, tail = 1; tail < size; head++) {
        for (int next : neighbours[queue[head]]) {
          if (distances[next] < 0) {
            distances[next] = distances[queue[head]] + 1;
            sum += distances[next];
            queue[tail++] = next;
          }
        }
      }
    }
    return (double) sum / (size * (size - 1));
  }

  private Edge edge(int[] places, int a, int b) {
    Edge coupler = costs.edge(places[a], places[b]);
    return new Edge(a, b, coupler.cost() + LEAST_COST, coupler.ns());
  }

  private double weight(int from, int to) {
    return costs.edge(from, to).cost() + LEAST_COST + vertices[from].pulse() + vertices[to].pulse();
  }

  private double ownCost(int place, double waits) {
    return vertices[place].perNs() * typicalNs * waits + readouts[place];
  }
}
