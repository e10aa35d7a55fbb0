package dev.qfan.compile.simplify;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.PairRuns;
import dev.qfan.compile.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Cancels and merges gates that commutation can bring together. */
public final class Cancellation {
  private static final int MOST_ROUNDS = 40;

  /** A round costs time for every operation, so it must remove at least this share of them. */
  private static final double LEAST_GAIN = 2e-4;

  private final List<Operation> ops;
  private final Commutation commutation;
  private final BitSet taken = new BitSet();

  /** The operations that merge, by the first of them, and what they become. */
  private final Map<Integer, Merge> merges = new HashMap<>();

  private record Merge(List<Integer> sources, List<? extends Operation> result) {}

  private Cancellation(Circuit circuit) {
    ops = circuit.ops();
    commutation = new Commutation(circuit);
  }

  /** Runs rounds while they pay: each may uncover more, as in a circuit followed by its inverse. */
  public static void repeat(Steps steps) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      int size = steps.circuit().size();
      if (!steps.apply(Cancellation::once)
          || size - steps.circuit().size() < LEAST_GAIN * size * (round + 1)) {
        return;
      }
    }
  }

  /** Returns the angle of a one-qubit gate that turns about an axis. */
  static Angle turn(GateOp gate, Pauli axis) {
    return gate.isConstant() ? Angle.of(gate.rotation().angleAbout(axis)) : gate.angle(0);
  }

  private static Optional<Rewrite> once(Circuit circuit) {
    var pass = new Cancellation(circuit);
    for (int group = 0; group < pass.commutation.groupCount(); group++) {
      pass.mergeWithin(group);
    }
    for (int i = pass.taken.nextClearBit(0);
        i < circuit.size();
        i = pass.taken.nextClearBit(i + 1)) {
      pass.mergeNeighbours(i);
    }
    if (pass.merges.isEmpty()) {
      return Optional.empty();
    }
    var rewrite = Rewrite.inPlace("cancel and merge", circuit);
    for (int i = 0; i < circuit.size(); i++) {
      Merge merge = pass.taken.get(i) ? pass.merges.get(i) : null;
      if (merge != null) {
        rewrite.replace(merge.result, PairRuns.toArray(merge.sources));
      } else if (!pass.taken.get(i)) {
        rewrite.keep(i);
      }
    }
    return Optional.of(rewrite.build());
  }

  /** Gates that share their group on every wire can meet, and have the same axes. */
  private void mergeWithin(int group) {
    if (commutation.size(group) < 2) {
      return;
    }
    var alike = new LinkedHashMap<List<Integer>, List<Integer>>();
    for (int index : commutation.members(group)) {
      if (ops.get(index) instanceof GateOp gate && !taken.get(index)) {
        var key = new ArrayList<Integer>(gate.arity() + 1);
        for (int k = 0; k < gate.arity(); k++) {
          key.add(commutation.group(index, k));
        }
        key.sort(null);
        alike.computeIfAbsent(key, unused -> new ArrayList<>()).add(index);
      }
    }
    for (List<Integer> gates : alike.values()) {
      if (gates.size() > 1 && gate(gates.get(0)).arity() == 1) {
        Pauli axis = commutation.axisOf(group);
        Angle sum = Angle.ZERO;
        for (int index : gates) {
          sum = sum.plus(turn(gate(index), axis));
        }
        record(gates, rotation(axis, sum, commutation.wireOf(group)));
      } else {
        for (int i = 1; i < gates.size(); i++) {
          i += mergePair(gates.get(i - 1), gates.get(i)) ? 1 : 0;
        }
      }
    }
  }

  private boolean mergePair(int first, int second) {
    GateOp a = gate(first);
    GateOp b = gate(second);
    boolean paulis = isPauli(a) && isPauli(b);
    boolean symmetric =
        a.gate() == Gate.P
            || a.gate() == Gate.GPHASE
            || (a.controls() == 0 && a.gate().axis() != Pauli.I);
    boolean sameRotation =
        a.gate() == b.gate()
            && a.gate().angles() == 1
            && (symmetric || Arrays.equals(a.qubits(), b.qubits()));
    if ((paulis && (a.arity() == 2 || a.gate() == b.gate())) || a.inverse().equals(b)) {
      record(List.of(first, second), List.of());
    } else if (sameRotation) {
      Angle sum = a.angle(0).plus(b.angle(0));
      record(
          List.of(first, second),
          sum.equals(Angle.ZERO) ? List.of() : List.of(a.gate().by(sum, a.qubits())));
    }
    return taken.get(first);
  }

  private void mergeNeighbours(int index) {
    Operation op = ops.get(index);
    int next = op.arity() == 0 ? -1 : commutation.next(index, op.arity() - 1);
    if (op instanceof GateOp gate && gate.arity() == 1 && gate.isConstant()) {
      shortenRun(index);
    } else if (next >= 0 && !taken.get(next) && canMeet(index, next)) {
      if (op instanceof GateOp gate && gate.inverse().equals(ops.get(next))) {
        record(List.of(index, next), List.of());
      } else if (op instanceof Conditional a && ops.get(next) instanceof Conditional b) {
        mergeBranches(index, next, a, b);
      }
    }
  }

  private boolean canMeet(int first, int second) {
    boolean meets = commutation.positions(first) == commutation.positions(second);
    for (int k = 0; meets && k < commutation.positions(first); k++) {
      meets =
          commutation.wire(first, k) == commutation.wire(second, k)
              && (commutation.next(first, k) == second
                  || commutation.group(first, k) == commutation.group(second, k));
    }
    return meets;
  }

  /**
   * Only a run that comes to a rotation about one axis is merged, as a general gate would hide an
   * H.
   */
  private void shortenRun(int first) {
    var run = new ArrayList<Integer>();
    Rotation product = Rotation.IDENTITY;
    Rotation best = null;
    int length = 0;
    for (int at = first;
        at >= 0
            && run.size() < 8
            && !taken.get(at)
            && ops.get(at) instanceof GateOp gate
            && gate.arity() == 1
            && gate.isConstant();
        at = commutation.next(at, 0)) {
      run.add(at);
      product = product.then(gate.rotation());
      if (product.isIdentity()
          || ((run.size() > 1 || gate.axis(0) == Pauli.I)
              && (product.isAbout(Pauli.Z) || product.isAbout(Pauli.X)))) {
        best = product;
        length = run.size();
      }
    }
    if (best != null) {
      Pauli axis = best.isAbout(Pauli.Z) ? Pauli.Z : Pauli.X;
      record(
          run.subList(0, length),
          rotation(axis, Angle.of(best.angleAbout(axis)), ops.get(first).qubit(0)));
    }
  }

  private void mergeBranches(int first, int second, Conditional a, Conditional b) {
    boolean same = a.condition().equals(b.condition());
    if (a.arity() <= 2
        && !a.writesItsCondition()
        && (same || (a.condition().isLinear() && a.condition().negated().equals(b.condition())))) {
      record(
          List.of(first, second),
          List.of(
              new Conditional(
                  a.condition(),
                  Operations.concat(a.then(), same ? b.then() : b.otherwise()),
                  Operations.concat(a.otherwise(), same ? b.otherwise() : b.then()))));
    }
  }

  private static List<GateOp> rotation(Pauli axis, Angle angle, int qubit) {
    boolean nothing = angle.isConstant() && Rotation.about(axis, angle.value()).isIdentity();
    return nothing ? List.of() : List.of(Gate.rotation(axis).by(angle, qubit));
  }

  private static boolean isPauli(GateOp gate) {
    return gate.gate() == Gate.X || gate.gate() == Gate.Y || gate.gate() == Gate.Z;
  }

  private GateOp gate(int index) {
    return (GateOp) ops.get(index);
  }

  private void record(List<Integer> sources, List<? extends Operation> result) {
    sources.forEach(taken::set);
    merges.put(sources.get(0), new Merge(sources, result));
  }
}
