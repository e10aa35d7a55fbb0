package dev.qfan.protocol.checks;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.device.Calibration;
import dev.qfan.device.Device;
import dev.qfan.device.ErrorBudget;
import dev.qfan.device.Qubit;
import dev.qfan.device.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds other places for a routed circuit, where good spare qubits lie beside it. A beam search
 * moves one qubit at a time, and weighs the circuit's own faults against a rough worth of each
 * spare neighbour. The search for checks then tells which of the layouts is really best.
 */
public final class AncillaLayouts {
  /** How many partial layouts go on for each place of the qubit last moved. */
  private static final int FOR_EACH_PLACE = 4;

  /** An ancilla is worth about so many times the faults of the qubit beside it. Each is tried. */
  private static final double[] WORTHS = {0.5, 1, 2};

  /** The gates of a typical check. */
  private static final int CHECK_GATES = 4;

  /** The weight of a reading's error, which checks catch more easily than a gate's. */
  private static final double READINGS = 0.2;

  private final Device device;
  private final double worth;
  private final int[][] neighbours;

  /** For each qubit of the circuit, the number of gates with each of its partners. */
  private final List<Map<Integer, Integer>> partners = new ArrayList<>();

  private final double[] pulses;
  private final double[] readings;
  private final double[] waitsNs;

  /** The faults of each qubit where it is now. */
  private final double[] loads;

  /**
   * Some qubits' places, and what each spare qubit beside them is worth; NaN where one is taken.
   */
  private static final class Placed {
    final int[] places;
    final float[] worths;
    final double cost;

    Placed(int[] places, float[] worths, double cost) {
      this.places = places;
      this.worths = worths;
      this.cost = cost;
    }

    boolean isFree(int place) {
      return !Float.isNaN(worths[place]);
    }
  }

  private record Extension(Placed from, int place, double cost) {}

  private AncillaLayouts(Circuit circuit, Device device, double worth) {
    this.worth = worth;
    this.device = device;
    neighbours =
        IntStream.range(0, device.size()).mapToObj(device::neighbours).toArray(int[][]::new);
    pulses = new double[device.size()];
    readings = new double[device.size()];
    waitsNs = ErrorBudget.waitingByQubit(circuit, Schedule.of(circuit, device), device);
    loads = new double[device.size()];
    for (int q = 0; q < device.size(); q++) {
      partners.add(new TreeMap<>());
      waitsNs[q] = waitsNs[q] == 0 ? 0 : waitsNs[q] / device.qubit(q).idleRate();
    }
    Operations.forEachLeaf(circuit.ops(), this::count);
    Operations.activeQubits(circuit.ops()).stream().forEach(q -> loads[q] += ownFaults(q, q));
  }

  /** Returns up to {@code most} layouts of some qubits of a native circuit. */
  public static List<Layout> find(Circuit circuit, Device device, BitSet qubits, int most) {
    var chosen = new ArrayList<Placed>();
    for (int i = 0; i < WORTHS.length && most > 0; i++) {
      for (Placed next : new AncillaLayouts(circuit, device, WORTHS[i]).search(qubits)) {
        boolean wanted = chosen.size() < most * (i + 1) / WORTHS.length;
        if (wanted && chosen.stream().noneMatch(other -> isLike(next, other, qubits))) {
          chosen.add(next);
        }
      }
    }
    return chosen.stream().map(placed -> Layout.of(placed.places)).toList();
  }

  /** Returns whole layouts, the cheapest first. */
  private List<Placed> search(BitSet qubits) {
    int[] nowhere = new int[device.size()];
    Arrays.fill(nowhere, Layout.NOWHERE);
    List<Placed> beam = List.of(new Placed(nowhere, new float[device.size()], 0));
    for (int qubit : order(qubits)) {
      beam = extend(beam, qubit);
    }
    return beam;
  }

  private static boolean isLike(Placed one, Placed other, BitSet qubits) {
    long same = qubits.stream().filter(q -> one.places[q] == other.places[q]).count();
    return 5 * same > 4L * qubits.cardinality();
  }

  private void count(Operation op) {
    Calibration calibration = op instanceof Barrier ? null : device.calibration(op);
    if (calibration == null || (calibration.error() == 0 && op.arity() == 1)) {
      return;
    }
    if (op.arity() == 1) {
      (op instanceof Measure ? readings : pulses)[op.qubit(0)]++;
    }
    for (int k = 0; op.arity() == 2 && k < 2; k++) {
      partners.get(op.qubit(k)).merge(op.qubit(1 - k), 1, Integer::sum);
      loads[op.qubit(k)] += calibration.gateFaults(2) / 2;
    }
  }

  /**
   * Goes depth first from the qubits with the fewest partners, and leaves the lone ones to last.
   */
  private List<Integer> order(BitSet qubits) {
    var order = new ArrayList<Integer>();
    var seen = new BitSet();
    qubits.stream()
        .boxed()
        .sorted(
            Comparator.comparingInt(q -> Math.floorMod(partners.get(q).size() - 1, device.size())))
        .forEach(q -> visit(q, seen, order));
    return order;
  }

  private void visit(int qubit, BitSet seen, List<Integer> order) {
    if (!seen.get(qubit)) {
      seen.set(qubit);
      order.add(qubit);
      partners.get(qubit).keySet().forEach(next -> visit(next, seen, order));
    }
  }

  private List<Placed> extend(List<Placed> beam, int qubit) {
    var extensions = new ArrayList<Extension>();
    for (int i = 0; i < beam.size(); i++) {
      Placed from = beam.get(i);
      int anchor =
          partners.get(qubit).keySet().stream()
              .mapToInt(other -> from.places[other])
              .max()
              .orElse(Layout.NOWHERE);
      int[] places =
          anchor == Layout.NOWHERE
              ? IntStream.range(0, i < FOR_EACH_PLACE ? device.size() : 0).toArray()
              : neighbours[anchor];
      for (int place : places) {
        if (fits(from, qubit, place)) {
          extensions.add(new Extension(from, place, from.cost + addedCost(from, qubit, place)));
        }
      }
    }
    extensions.sort(Comparator.comparingDouble(Extension::cost));
    var counts = new HashMap<Integer, Integer>();
    return extensions.stream()
        .filter(next -> counts.merge(next.place(), 1, Integer::sum) <= FOR_EACH_PLACE)
        .map(next -> apply(next, qubit))
        .toList();
  }

  private boolean fits(Placed from, int qubit, int place) {
    return from.isFree(place)
        && device.qubit(place).working()
        && neighbours[place].length >= partners.get(qubit).size()
        && partners.get(qubit).keySet().stream()
            .mapToInt(other -> from.places[other])
            .allMatch(at -> at == Layout.NOWHERE || device.areCoupled(at, place));
  }

  private double addedCost(Placed from, int qubit, int place) {
    double cost = ownFaults(qubit, place) + from.worths[place];
    for (var partner : partners.get(qubit).entrySet()) {
      int at = from.places[partner.getKey()];
      cost += at == Layout.NOWHERE ? 0 : partner.getValue() * gateFaults(at, place);
    }
    for (int spare : neighbours[place]) {
      cost -= from.isFree(spare) ? Math.max(0, worth(qubit, place, spare) - from.worths[spare]) : 0;
    }
    return cost;
  }

  private Placed apply(Extension extension, int qubit) {
    Placed from = extension.from();
    var next = new Placed(from.places.clone(), from.worths.clone(), extension.cost());
    next.places[qubit] = extension.place();
    next.worths[extension.place()] = Float.NaN;
    for (int spare : neighbours[extension.place()]) {
      next.worths[spare] = Math.max(next.worths[spare], worth(qubit, extension.place(), spare));
    }
    return next;
  }

  private float worth(int qubit, int place, int spare) {
    double reading = device.qubit(spare).readout().flipFaults();
    return (float)
        (worth * loads[qubit] - CHECK_GATES * gateFaults(place, spare) - READINGS * reading);
  }

  private double ownFaults(int qubit, int place) {
    Qubit there = device.qubit(place);
    return pulses[qubit] * there.sx().gateFaults(1)
        + READINGS * readings[qubit] * there.readout().flipFaults()
        + waitsNs[qubit] * there.idleRate();
  }

  private double gateFaults(int a, int b) {
    return device.bestCoupler(a, b).calibration().gateFaults(2);
  }
}
