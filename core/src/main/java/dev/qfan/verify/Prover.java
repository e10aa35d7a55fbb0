package dev.qfan.verify;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Proves a claim by the cheapest method that applies. It may be shared between threads. */
final class Prover {
  /** Up to this width a matrix is quicker than anything cleverer. */
  private static final int NARROW = 3;

  /** The most shapes to remember, and the most gates in one. */
  private static final int MOST_SHAPES = 10_000;

  private static final int LONGEST_SHAPE = 64;

  private enum Method {
    MATRIX("matrix"),
    FLOW("stabiliser flow"),
    PATHS("Boolean path sum"),
    CANCELLATION("cancellation"),
    CASES("case analysis");

    final String label;

    Method(String label) {
      this.label = label;
    }
  }

  private final Set<Method> used;

  /** Narrow claims on any input, with their distances. Toffolis repeat a few shapes endlessly. */
  private final Map<List<List<Operation>>, Double> shapes;

  private final double tolerance;

  Prover() {
    this(ConcurrentHashMap.newKeySet(), new ConcurrentHashMap<>(), Verdict.NEGLIGIBLE_DISTANCE);
  }

  private Prover(Set<Method> used, Map<List<List<Operation>>, Double> shapes, double tolerance) {
    this.used = used;
    this.shapes = shapes;
    this.tolerance = tolerance;
  }

  /** Returns a prover that accepts claims whose sides are further apart, by a given distance. */
  Prover allowing(double distance) {
    return new Prover(used, shapes, tolerance + distance);
  }

  /** Returns null if no method proves the claim. */
  @Nullable Proof prove(Claim claim) {
    if (claim.usesOwnBits()) {
      Proof proof = StabiliserFlow.prove(claim);
      return proof != null && by(Method.FLOW, proof.distance()) < Proof.NONE ? proof : null;
    }
    double distance = distance(claim);
    return distance < Proof.NONE ? new Proof(distance, new BitSet()) : null;
  }

  /** As {@link SmallBlocks#distance}. */
  double smallBlock(List<Operation> source, List<Operation> output, int[] placeOf) {
    return by(Method.MATRIX, SmallBlocks.distance(source, output, placeOf));
  }

  /** Returns whether a claim is shown to be false, which is more than failing to prove it. */
  boolean refutes(Claim claim) {
    double distance = claim.usesOwnBits() ? Proof.NONE : DenseProof.distance(claim.withInputsSet());
    return distance > tolerance && distance < Proof.NONE;
  }

  String methodsUsed() {
    return "commutation"
        + Arrays.stream(Method.values())
            .filter(used::contains)
            .map(method -> ", " + method.label)
            .collect(Collectors.joining());
  }

  /** Returns how far apart the sides are on all wires, ancillas included, or {@link Proof#NONE}. */
  double distance(Claim claim) {
    if (claim.source().equals(claim.output())) {
      return 0;
    }
    if (claim.isUnitary()) {
      return gateDistance(claim);
    }
    if (withoutUnseenPhases(claim.source()).equals(withoutUnseenPhases(claim.output()))) {
      return 0;
    }
    return first(
        () -> flow(claim),
        () -> by(Method.CASES, CaseAnalysis.distance(claim, this::distance)),
        () -> dense(claim));
  }

  private double gateDistance(Claim claim) {
    if (claim.width() <= NARROW && claim.isConstant()) {
      double onAnyState = claim.width() == NARROW ? remembered(claim) : Proof.NONE;
      return onAnyState < Proof.EXACT ? onAnyState : dense(claim);
    }
    Claim merged = JointControls.merge(claim);
    return first(
        () -> merged.width() < claim.width() ? gateDistance(merged) : Proof.NONE,
        () -> claim.source().size() == 1 ? by(Method.PATHS, PathSum.distance(claim)) : Proof.NONE,
        () -> flow(claim),
        () -> withoutCommonEnds(claim),
        () -> by(Method.CANCELLATION, Miter.distance(claim)),
        () -> dense(claim));
  }

  private double withoutCommonEnds(Claim claim) {
    List<Operation> source = claim.source();
    List<Operation> output = claim.output();
    var states = new ArrayList<>(claim.states());
    int shorter = Math.min(source.size(), output.size());
    int head = 0;
    for (; head < shorter && source.get(head).equals(output.get(head)); head++) {
      Arrays.stream(source.get(head).qubits()).forEach(wire -> states.set(wire, null));
    }
    int tail = 0;
    while (head + tail < shorter
        && source.get(source.size() - 1 - tail).equals(output.get(output.size() - 1 - tail))) {
      tail++;
    }
    return head + tail == 0
        ? Proof.NONE
        : distance(
            claim.part(
                source.subList(head, source.size() - tail),
                output.subList(head, output.size() - tail),
                states,
                claim.bits()));
  }

  private double remembered(Claim claim) {
    List<List<Operation>> shape = List.of(claim.source(), claim.output());
    Double distance = shapes.get(shape);
    if (distance == null) {
      distance = dense(Claim.onAnyState(claim.source(), claim.output(), claim.width()));
      if (shapes.size() < MOST_SHAPES && claim.output().size() < LONGEST_SHAPE) {
        shapes.put(shape, distance);
      }
    }
    return distance;
  }

  private double flow(Claim claim) {
    Proof proof = StabiliserFlow.prove(claim);
    return proof == null || !proof.spent().isEmpty()
        ? Proof.NONE
        : by(Method.FLOW, proof.distance());
  }

  private double dense(Claim claim) {
    return by(Method.MATRIX, DenseProof.distance(claim));
  }

  private double by(Method method, double distance) {
    if (distance <= tolerance) {
      // Reading first keeps the threads from queueing for the set's lock.
      if (!used.contains(method)) {
        used.add(method);
      }
      return distance;
    }
    return Proof.NONE;
  }

  private static double first(DoubleSupplier... methods) {
    double distance = Proof.NONE;
    for (int i = 0; i < methods.length && distance == Proof.NONE; i++) {
      distance = methods[i].getAsDouble();
    }
    return distance;
  }

  /**
   * Drops the diagonal gates whose qubits are all measured next: each outcome only gains a phase.
   */
  private static List<Operation> withoutUnseenPhases(List<Operation> ops) {
    var kept = new ArrayDeque<Operation>();
    var measured = new BitSet();
    for (int i = ops.size() - 1; i >= 0; i--) {
      Operation op = ops.get(i);
      boolean unseen = op instanceof GateOp;
      for (int k = 0; k < op.arity(); k++) {
        boolean diagonal = op instanceof GateOp gate && gate.axis(k) == Pauli.Z;
        measured.set(op.qubit(k), op instanceof Measure || (diagonal && measured.get(op.qubit(k))));
        unseen &= measured.get(op.qubit(k));
      }
      if (!unseen) {
        kept.push(op);
      }
    }
    return List.copyOf(kept);
  }
}
