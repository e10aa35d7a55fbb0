package dev.qfan.compile.network;

import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operations;
import dev.qfan.compile.Task;
import dev.qfan.compile.network.Subgraphs.Growth;
import dev.qfan.synthesis.PauliNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws up plans for a task's networks. Each is only worked out when it is asked for. */
final class NetworkPlans {
  /** The subgraphs of each shape to try, by effort. */
  private static final int[] SUBGRAPHS = {0, 1, 4, 12};

  private static final int MOST_ANNEALING_MOVES = 3000;

  /** On more qubits than this, mixing them all never pays where the strings are short. */
  private static final int MOST_MIXED = 16;

  private final Task task;
  private final int[] qubits;
  private final List<PauliNetwork> networks;
  private final List<PauliNetwork> tapered;
  private final Subgraphs subgraphs;

  /** Takes networks on the given qubits of a task, numbered from 0. */
  NetworkPlans(Task task, int[] qubits, List<PauliNetwork> networks, Subgraphs subgraphs) {
    this.task = task;
    this.qubits = qubits;
    this.networks = networks;
    this.subgraphs = subgraphs;
    var zeros = new BitSet();
    IntStream.range(0, qubits.length).forEach(k -> zeros.set(k, !task.unknown().get(qubits[k])));
    tapered = new ArrayList<>(networks);
    Tapering.of(networks.get(0), zeros).ifPresent(first -> tapered.set(0, first));
  }

  /** Returns the network with the most rotations. */
  private static PauliNetwork largest(List<PauliNetwork> networks) {
    return Collections.max(
        networks, Comparator.comparingInt(network -> network.rotations().size()));
  }

  /**
   * Returns families of plans that differ in their subgraph and a little in their heuristic, each
   * with its most promising plan first.
   *
   * @param routed where a router started the task's qubits
   * @param spread whether most strings are long, so that no sweep can finish one end of a line
   */
  List<List<Supplier<NetworkPlan>>> families(Layout routed, boolean spread) {
    int[] pins = Arrays.stream(qubits).map(task::pin).toArray();
    if (Arrays.stream(pins).anyMatch(pin -> pin != Layout.NOWHERE)) {
      return nonEmpty(
          Stream.of(at(pins, Heuristic.FREE, true), at(pins, Heuristic.TETHERED, true)));
    }
    int count = SUBGRAPHS[task.options().effort()];
    List<Growth> compact = subgraphs.compact(qubits.length, count);
    List<Growth> paths = subgraphs.paths(qubits.length, count);
    // Sweeps vary more from run to run than they do from path to path, so each path gets two.
    List<Growth> sweeps =
        spread ? List.of() : Operations.concat(paths, count > 1 ? paths : List.of());
    boolean hasControl = !SweepOrder.sharedQubits(largest(networks)).isEmpty();
    return nonEmpty(
        Stream.of(
            on(spread || qubits.length <= MOST_MIXED ? compact : List.of(), Heuristic.FREE),
            on(compact, Heuristic.TETHERED),
            on(spread ? paths : List.of(), Heuristic.TETHERED),
            on(sweeps, Heuristic.LOOSE_SWEEP),
            on(hasControl ? sweeps : List.of(), Heuristic.TIGHT_SWEEP),
            at(Arrays.stream(qubits).map(routed::place).toArray(), Heuristic.TETHERED, false)));
  }

  private static <T> List<List<T>> nonEmpty(Stream<List<T>> lists) {
    return lists.filter(list -> !list.isEmpty()).toList();
  }

  private List<Supplier<NetworkPlan>> on(List<Growth> growths, Heuristic heuristic) {
    return IntStream.range(0, growths.size())
        .<Supplier<NetworkPlan>>mapToObj(k -> () -> annealed(growths.get(k), heuristic, k))
        .toList();
  }

  private NetworkPlan annealed(Growth growth, Heuristic heuristic, int index) {
    Subgraph graph = subgraphs.priced(growth);
    PauliNetwork main = largest(networksFor(heuristic));
    var random = new SplittableRandom(task.options().seed() * 31 + index);
    int[] layout =
        QubitAssignment.anneal(
            main,
            graph,
            heuristic.sweeps() ? SweepOrder.sharedQubits(main) : new BitSet(),
            Math.min(MOST_ANNEALING_MOVES, 8 * graph.size() * graph.size()),
            random);
    Heuristic own = index == 0 ? heuristic : heuristic.varied(random);
    return new NetworkPlan(networksFor(heuristic), graph, layout, own, false);
  }

  /**
   * Returns the plan, if any, that starts each qubit at a place, or anywhere for {@code NOWHERE}.
   */
  private List<Supplier<NetworkPlan>> at(int[] places, Heuristic heuristic, boolean pinned) {
    int[] given = Arrays.stream(places).filter(place -> place != Layout.NOWHERE).toArray();
    return subgraphs.around(given, places.length - given.length).stream()
        .<Supplier<NetworkPlan>>map(
            growth ->
                () ->
                    new NetworkPlan(
                        networksFor(heuristic),
                        subgraphs.priced(growth),
                        nodesAt(places, growth),
                        heuristic,
                        pinned))
        .toList();
  }

  private static int[] nodesAt(int[] places, Growth growth) {
    List<Integer> all = Arrays.stream(growth.places()).boxed().toList();
    int[] layout = Arrays.stream(places).map(all::indexOf).toArray();
    var taken = new BitSet();
    Arrays.stream(layout).filter(node -> node >= 0).forEach(taken::set);
    for (int k = 0; k < layout.length; k++) {
      if (layout[k] < 0) {
        layout[k] = taken.nextClearBit(0);
        taken.set(layout[k]);
      }
    }
    return layout;
  }

  /** Tapering spreads the strings, which only a frame that drifts anyway can afford. */
  private List<PauliNetwork> networksFor(Heuristic heuristic) {
    return heuristic.frame() == 0 ? tapered : networks;
  }
}
