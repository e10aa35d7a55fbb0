package dev.qfan.compile.pipeline;

import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Rewrite;
import dev.qfan.simulate.KnownStates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Recovers the global phase, which passes are free to drop. Each block of a witness equals its
 * source up to a phase, and one amplitude of the block, followed by its source undone, gives that.
 */
final class GlobalPhase {
  private final Rewrite step;
  private final KnownStates known;
  private final ReturnAmplitude amplitudes;
  private final int[] placeOf;
  private final int[] qubitAt;

  private GlobalPhase(Rewrite step, BitSet unknown, ReturnAmplitude amplitudes) {
    this.step = step;
    this.amplitudes = amplitudes;
    known = new KnownStates(step.before().qubitCount(), unknown);
    placeOf = step.initial().places();
    qubitAt = new int[step.after().qubitCount()];
    Arrays.fill(qubitAt, Layout.NOWHERE);
    for (int q = 0; q < placeOf.length; q++) {
      if (placeOf[q] != Layout.NOWHERE) {
        qubitAt[placeOf[q]] = q;
      }
    }
  }

  /**
   * Gives the phase that the last of some rewrites lacks. Text holds no phase, so it is worked out
   * only when it is asked for, and the rewrites are kept no longer than that. Where the output
   * measures, no phase is defined, and where a block is too wide, it is not found; the input's own
   * is then handed on.
   *
   * @param unknown the qubits of the input that may not start in |0>
   */
  static Supplier<Angle> whenAsked(List<Rewrite> steps, BitSet unknown) {
    Circuit input = steps.get(0).before();
    if (isUnitary(input) && steps.stream().allMatch(step -> isUnitary(step.after()))) {
      return new Deferred(steps, unknown);
    }
    Angle stated = statedBy(input);
    return () -> stated;
  }

  private static final class Deferred implements Supplier<Angle> {
    private final BitSet unknown;
    private List<Rewrite> steps;
    private Angle phase = Angle.ZERO;

    Deferred(List<Rewrite> steps, BitSet unknown) {
      this.steps = steps;
      this.unknown = unknown;
    }

    @Override
    public synchronized Angle get() {
      if (!steps.isEmpty()) {
        phase = lostIn(steps, unknown);
        steps = List.of();
      }
      return phase;
    }
  }

  private static Angle lostIn(List<Rewrite> steps, BitSet unknown) {
    Circuit input = steps.get(0).before();
    var amplitudes = new ReturnAmplitude();
    var sum = new Sum();
    BitSet open = unknown;
    for (Rewrite step : steps) {
      if (!new GlobalPhase(step, open, amplitudes).addTo(sum)) {
        return statedBy(input);
      }
      open = step.initial().of(open);
    }
    return sum.angle();
  }

  private static boolean isUnitary(Circuit circuit) {
    return circuit.ops().stream()
        .allMatch(
            op ->
                op instanceof GateOp
                    || op instanceof Pulse
                    || op instanceof Barrier
                    || op instanceof Delay);
  }

  private static Angle statedBy(Circuit circuit) {
    Angle sum = Angle.ZERO;
    for (Operation op : circuit.ops()) {
      if (op instanceof GateOp gate && gate.arity() == 0) {
        sum = sum.plus(gate.angle(0));
      }
    }
    return sum;
  }

  private boolean addTo(Sum sum) {
    int at = 0;
    for (Rewrite.Block block : step.blocks()) {
      List<Operation> source =
          Arrays.stream(block.sources()).mapToObj(step.before().ops()::get).toList();
      List<GateOp> wanted = gates(source);
      List<GateOp> found = gates(step.after().ops().subList(at, at + block.length()));
      at += block.length();
      if (!(block.moves().isEmpty() && isCopy(wanted, found))
          && !sum.add(roundTrip(wanted, found, block.moves()), amplitudes)) {
        return false;
      }
      source.forEach(known::apply);
    }
    return true;
  }

  private static List<GateOp> gates(List<Operation> ops) {
    var gates = new ArrayList<GateOp>(ops.size());
    Operations.forEachLeaf(
        ops,
        op -> {
          if (op instanceof GateOp gate) {
            gates.add(gate);
          }
        });
    return gates;
  }

  private boolean isCopy(List<GateOp> wanted, List<GateOp> found) {
    boolean same = wanted.size() == found.size();
    for (int i = 0; same && i < wanted.size(); i++) {
      same = wanted.get(i).equalsWhenPlaced(placeOf, found.get(i));
    }
    return same;
  }

  /**
   * Returns gates, on wires from 0, that take |0> to itself with the phase that a block lost: its
   * source and moves, and then the block undone, between making and unmaking the known states.
   */
  private List<GateOp> roundTrip(
      List<GateOp> wanted, List<GateOp> found, List<Rewrite.Move> moves) {
    var wires = new HashMap<Integer, Integer>();
    var states = new ArrayList<GateOp>();
    var trip = new ArrayList<GateOp>(wanted.size() + found.size());
    wanted.forEach(gate -> trip.add(gate.mapQubits(q -> wire(placeOf[q], wires, states))));
    List<GateOp> undone =
        found.stream().map(gate -> gate.mapQubits(place -> wire(place, wires, states))).toList();
    for (Rewrite.Move move : moves) {
      wire(placeOf[move.qubit()], wires, states);
      wire(move.place(), wires, states);
    }
    for (Rewrite.Move move : moves) {
      int from = placeOf[move.qubit()];
      if (from != move.place()) {
        trip.add(Gate.SWAP.on(wire(from, wires, states), wire(move.place(), wires, states)));
        exchange(from, move.place());
      }
    }
    trip.addAll(Operations.inverse(undone));
    return Operations.conjugated(states, trip);
  }

  /**
   * Returns the wire of a place. A new one adds the gate that makes its state, if that is known.
   */
  private int wire(int place, Map<Integer, Integer> wires, List<GateOp> preparation) {
    Integer wire = wires.putIfAbsent(place, wires.size());
    if (wire != null) {
      return wire;
    }
    Rotation state = qubitAt[place] == Layout.NOWHERE ? null : known.state(qubitAt[place]);
    if (state != null && !state.isIdentity()) {
      preparation.add(GateOp.u(state, wires.size() - 1));
    }
    return wires.size() - 1;
  }

  private void exchange(int a, int b) {
    int first = qubitAt[a];
    qubitAt[a] = qubitAt[b];
    qubitAt[b] = first;
    for (int place : new int[] {a, b}) {
      if (qubitAt[place] != Layout.NOWHERE) {
        placeOf[qubitAt[place]] = place;
      }
    }
  }

  /** A sum of phases, each linear in the inputs. */
  private static final class Sum {
    private double constant;
    private final Map<String, Double> factors = new TreeMap<>();

    /** Adds the phase of a round trip, or returns false if that cannot be found. */
    boolean add(List<GateOp> trip, ReturnAmplitude amplitudes) {
      var weights = new TreeMap<String, Double>();
      for (GateOp gate : trip) {
        for (int k = 0; k < gate.gate().angles(); k++) {
          gate.angle(k)
              .terms()
              .forEach((name, by) -> weights.merge(name, Math.abs(by), Double::sum));
        }
      }
      var values = new HashMap<String, Double>();
      weights.keySet().forEach(name -> values.put(name, 0.0));
      double atZero = amplitudes.phase(trip, values);
      constant = Math.IEEEremainder(constant + atZero, 2 * Math.PI);
      for (var input : weights.entrySet()) {
        // Over so small a step the phase moves by a radian at most, and so cannot wrap.
        double step = 1 / input.getValue();
        values.put(input.getKey(), step);
        double change = Math.IEEEremainder(amplitudes.phase(trip, values) - atZero, 2 * Math.PI);
        values.put(input.getKey(), 0.0);
        if (Double.isNaN(change)) {
          return false;
        }
        factors.merge(input.getKey(), Math.abs(change) < 1e-10 ? 0 : change / step, Double::sum);
      }
      return !Double.isNaN(atZero);
    }

    Angle angle() {
      factors.replaceAll((name, factor) -> tidied(factor));
      return new Angle(tidied(constant), factors);
    }

    /** Takes rounding error off a number that is nearly a short binary fraction, such as 0. */
    private static double tidied(double value) {
      double near = Math.rint(value * 1024) / 1024;
      return Math.abs(value - near) < 1e-11 ? near : value;
    }
  }
}
