package dev.qfan.compile.longrange;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.compile.route.Graph;
import dev.qfan.compile.route.Itinerary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Operations for which one protocol is chosen.
 *
 * @param loose the operations that run first, as they are
 * @param members the operations, cut into those that could also run one after another
 * @param hub the qubit that they share, or -1
 */
record GatePattern(Kind kind, List<Integer> loose, List<List<Integer>> members, int hub) {
  /** The fewest gates that make a ladder or a shared control. */
  private static final int FEWEST = 3;

  enum Kind {
    SINGLE("gate"),
    FAN_OUT("fan-out"),
    GHZ("GHZ state"),
    LADDER("CNOT ladder"),
    SHARED_CONTROL("shared control");

    final String label;

    Kind(String label) {
      this.label = label;
    }
  }

  List<Integer> sources() {
    return members.stream().flatMap(List::stream).toList();
  }

  /** Cuts a circuit into structures, in an order in which they can run. */
  static List<GatePattern> find(Graph graph) {
    List<Operation> ops = graph.task().circuit().ops();
    List<Itinerary.Stop> stops = Itinerary.of(graph);
    var found = new ArrayList<GatePattern>();
    for (int i = 0; i < stops.size(); ) {
      Itinerary.Stop stop = stops.get(i);
      if (stop.hub() >= 0) {
        boolean copies =
            stop.freshTargets()
                && stop.sources().stream().allMatch(s -> ((GateOp) ops.get(s)).is(Gate.X, 1));
        found.add(
            new GatePattern(
                copies ? Kind.GHZ : Kind.FAN_OUT,
                stop.loose(),
                List.of(stop.sources()),
                stop.hub()));
        i++;
        continue;
      }
      GatePattern longest = gather(stops, i, ops, Kind.LADDER, -1);
      for (int hub :
          stop.sources().isEmpty() ? new int[0] : ops.get(stop.sources().get(0)).qubits()) {
        GatePattern shared = gather(stops, i, ops, Kind.SHARED_CONTROL, hub);
        longest = shared.members.size() > longest.members.size() ? shared : longest;
      }
      found.add(
          longest.members.size() >= FEWEST
              ? longest
              : new GatePattern(Kind.SINGLE, stop.loose(), List.of(stop.sources()), -1));
      i += found.get(found.size() - 1).members.size();
    }
    return found;
  }

  /**
   * Takes stops of one gate each, while each brings only new qubits and its loose gates are on
   * those.
   */
  private static GatePattern gather(
      List<Itinerary.Stop> stops, int first, List<Operation> ops, Kind kind, int hub) {
    var loose = new ArrayList<Integer>();
    var members = new ArrayList<List<Integer>>();
    var used = new BitSet();
    int link = hub;
    for (Itinerary.Stop stop : stops.subList(first, stops.size())) {
      if (stop.sources().size() != 1 || !(ops.get(stop.sources().get(0)) instanceof GateOp gate)) {
        break;
      }
      int shared = kind == Kind.LADDER && members.isEmpty() ? gate.qubit(0) : link;
      boolean joins =
          kind == Kind.LADDER
              ? gate.is(Gate.X, 1) && gate.qubit(0) == shared
              : IntStream.range(0, gate.arity())
                  .anyMatch(k -> gate.qubit(k) == hub && gate.axis(k) == Pauli.Z);
      if (!joins
          || Arrays.stream(gate.qubits()).anyMatch(q -> q != shared && used.get(q))
          || stop.loose().stream().anyMatch(index -> used.get(ops.get(index).qubit(0)))) {
        break;
      }
      Arrays.stream(gate.qubits()).forEach(used::set);
      loose.addAll(stop.loose());
      members.add(stop.sources());
      link = kind == Kind.LADDER ? gate.target() : hub;
    }
    return new GatePattern(kind, loose, members, hub);
  }
}
