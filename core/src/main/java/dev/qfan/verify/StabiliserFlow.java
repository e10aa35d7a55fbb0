package dev.qfan.verify;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Reset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Proves a wide block for all measurement outcomes at once. It runs the output and then the inverse
 * of the source; the rotations must cancel, and the Clifford gate that is left must carry each
 * Pauli of the data to itself. A measurement is a CNOT onto a wire that stands for its bit.
 */
final class StabiliserFlow {
  private static final double NEAR_PAULI = 1e-12;
  private static final List<List<Gate>> PREPARATIONS =
      List.of(
          List.of(),
          List.of(Gate.X),
          List.of(Gate.H),
          List.of(Gate.X, Gate.H),
          List.of(Gate.SX),
          List.of(Gate.SXDG));

  private final Claim claim;
  private final Rotations circuit;
  private final Map<Integer, Integer> wireOfBit = new HashMap<>();
  private final List<Integer> flags = new ArrayList<>();

  /** The wires that start in an eigenstate of a Pauli, and the gates that make those from |0>. */
  private final BitSet known = new BitSet();

  private final List<GateOp> preparation = new ArrayList<>();
  private final int firstFree;
  private int nextFree;

  private StabiliserFlow(Claim claim, double rounding) {
    this.claim = claim;
    int collapses = 0;
    for (Operation op : claim.both()) {
      collapses += op instanceof Measure || op instanceof Reset ? 1 : 0;
      op.forEachBitRead(
          bit -> {
            if (bit < claim.firstOwnBit()) {
              wireOfBit.putIfAbsent(bit, claim.width() + wireOfBit.size());
            }
          });
    }
    firstFree = claim.width() + wireOfBit.size();
    nextFree = firstFree;
    var zeros = new BitSet();
    zeros.set(firstFree, firstFree + collapses);
    double rounded = 0;
    for (int wire = 0; wire < claim.width(); wire++) {
      Rotation state = claim.states().get(wire);
      for (int i = 0; state != null && i < PREPARATIONS.size() && !known.get(wire); i++) {
        double off = offPreparation(state, PREPARATIONS.get(i));
        if (off < Rotation.ROUNDING) {
          known.set(wire);
          rounded += 2 * off;
          for (Gate gate : PREPARATIONS.get(i)) {
            preparation.add(gate.on(wire));
          }
        }
      }
    }
    zeros.or(known);
    circuit = new Rotations(firstFree + collapses, zeros, rounding);
    circuit.spend(rounded);
  }

  /** Returns null if the claim was not proved. */
  static @Nullable Proof prove(Claim claim) {
    Proof proof = new StabiliserFlow(claim, Rotations.FINE).run();
    return proof != null ? proof : new StabiliserFlow(claim, Rotations.COARSE).run();
  }

  /** Returns the distance of a state from the one that some gates make from |0>. */
  private static double offPreparation(Rotation state, List<Gate> gates) {
    Rotation undone = state;
    for (int i = gates.size() - 1; i >= 0; i--) {
      undone = undone.then(gates.get(i).on(0).rotation().inverse());
    }
    return Math.sqrt(undone.offAxis(Pauli.Z));
  }

  /**
   * Appends Pauli feed-forward, given the wire of each bit. Returns false for any other
   * conditional.
   */
  static boolean applyCorrection(
      Conditional conditional, Map<Integer, Integer> wireOfBit, Rotations circuit) {
    Condition condition = conditional.condition();
    if (!condition.isLinear() || !wireOfBit.keySet().containsAll(condition.bits())) {
      return false;
    }
    for (boolean holds : new boolean[] {true, false}) {
      var products = new TreeMap<Integer, Rotation>();
      for (Operation op : holds ? conditional.then() : conditional.otherwise()) {
        if (!(op instanceof GateOp gate && gate.arity() == 1 && gate.isConstant())) {
          return false;
        }
        products.merge(gate.qubit(0), gate.rotation(), Rotation::then);
      }
      for (var product : products.entrySet()) {
        Gate pauli =
            Stream.of(Gate.X, Gate.Y, Gate.Z)
                .filter(p -> p.on(0).rotation().infidelity(product.getValue()) < NEAR_PAULI)
                .findFirst()
                .orElse(null);
        if (pauli == null && !product.getValue().isIdentity()) {
          return false;
        }
        Rotation taken = pauli == null ? Rotation.IDENTITY : pauli.on(0).rotation();
        circuit.spend(Math.sqrt(taken.infidelity(product.getValue())));
        for (int i = 0; pauli != null && i < condition.bits().size(); i++) {
          circuit.apply(
              pauli.on(
                  Objects.requireNonNull(wireOfBit.get(condition.bits().get(i))),
                  product.getKey()));
        }
        if (pauli != null && condition.value().testBit(0) != holds) {
          circuit.apply(pauli.on(product.getKey()));
        }
      }
    }
    return true;
  }

  private @Nullable Proof run() {
    preparation.forEach(circuit::apply);
    boolean spelt = claim.output().stream().allMatch(this::apply);
    for (int i = claim.source().size() - 1; spelt && i >= 0; i--) {
      Operation op = claim.source().get(i);
      spelt =
          op instanceof GateOp gate
              ? circuit.apply(gate.inverse())
              : op instanceof Conditional && apply(op);
    }
    Operations.inverse(preparation).forEach(circuit::apply);
    if (!spelt || !circuit.isClifford() || !flags.stream().allMatch(this::endsInZero)) {
      return null;
    }
    var spent = new BitSet();
    for (int wire = 0; wire < claim.width(); wire++) {
      if (claim.ancillas().get(wire)) {
        spent.set(wire, !endsInZero(wire));
      } else if (known.get(wire)
          ? !endsInZero(wire)
          : !isCarried(wire, Pauli.X) || !isCarried(wire, Pauli.Z)) {
        return null;
      }
    }
    return new Proof(circuit.distance(), spent);
  }

  private boolean apply(Operation op) {
    if (op instanceof GateOp gate) {
      return circuit.apply(gate);
    }
    if (op instanceof Conditional conditional) {
      return applyCorrection(conditional, wireOfBit, circuit);
    }
    if (op instanceof Reset) {
      return circuit.apply(Gate.SWAP.on(op.qubit(0), nextFree++));
    }
    if (!(op instanceof Measure measure) || measure.bit() < claim.firstOwnBit()) {
      return false;
    }
    wireOfBit.put(measure.bit(), nextFree);
    if (claim.isFlag().test(measure.bit())) {
      flags.add(nextFree);
    }
    return circuit.apply(GateOp.cx(measure.qubit(), nextFree++));
  }

  private boolean endsInZero(int wire) {
    PauliString observed = circuit.observed(wire, Pauli.Z);
    return observed.isIdentity() && !observed.isNegative();
  }

  private boolean isCarried(int wire, Pauli pauli) {
    return circuit
        .observed(wire, pauli)
        .equals(PauliString.single(circuit.clifford.qubits(), wire, pauli));
  }
}
