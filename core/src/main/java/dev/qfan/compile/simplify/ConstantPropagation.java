package dev.qfan.compile.simplify;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Reset;
import dev.qfan.circuit.Rewrite;
import dev.qfan.simulate.KnownStates;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Works out what can be known at compile time: gates on qubits in known states, conditions on known
 * bits, and SWAPs, which only rename. Nothing is known past a barrier.
 */
final class ConstantPropagation {
  private final KnownStates known;
  private final boolean singleBitTests;

  private ConstantPropagation(KnownStates known, boolean singleBitTests) {
    this.known = known;
    this.singleBitTests = singleBitTests;
  }

  static Optional<Rewrite> run(
      Circuit circuit, BitSet unknown, boolean relabel, boolean singleBitTests) {
    var folding =
        new ConstantPropagation(new KnownStates(circuit.qubitCount(), unknown), singleBitTests);
    var rewrite = Rewrite.inPlace("fold known states", circuit);
    int[] placeOf = Layout.identity(circuit.qubitCount()).places();
    for (int i = 0; i < circuit.size(); i++) {
      Operation op = circuit.ops().get(i);
      List<? extends Operation> folded = folding.fold(op);
      List<? extends Operation> left = folded == null ? List.of(op) : folded;
      if (relabel
          && left.size() == 1
          && left.get(0) instanceof GateOp swap
          && swap.is(Gate.SWAP, 0)) {
        int a = swap.qubit(0);
        int b = swap.qubit(1);
        int place = placeOf[a];
        placeOf[a] = placeOf[b];
        placeOf[b] = place;
        rewrite.closeBlock(
            new int[] {i},
            List.of(new Rewrite.Move(a, placeOf[a]), new Rewrite.Move(b, placeOf[b])));
      } else if (folded == null) {
        rewrite.keep(i, op.mapQubits(q -> placeOf[q]));
      } else {
        rewrite.replace(folded.stream().map(part -> part.mapQubits(q -> placeOf[q])).toList(), i);
      }
      folding.known.apply(op);
      if (op instanceof Barrier || op instanceof Delay) {
        folding.known.forget(op);
      }
    }
    return rewrite.buildIfChanged();
  }

  private @Nullable List<? extends Operation> fold(Operation op) {
    if (op instanceof GateOp gate) {
      GateOp reduced = known.reduce(gate);
      return reduced == null
          ? List.of()
          : reduced.arity() == gate.arity() ? null : List.of(reduced);
    }
    if (op instanceof Reset) {
      Rotation state = known.state(op.qubit(0));
      return state == null
          ? null
          : state.isAbout(Pauli.Z) ? List.of() : List.of(GateOp.u(state.inverse(), op.qubit(0)));
    }
    return op instanceof Conditional conditional ? fold(conditional) : null;
  }

  /** A test takes time for each bit, so one with a single unknown bit reads only that. */
  private @Nullable List<Operation> fold(Conditional conditional) {
    Condition condition = conditional.condition();
    List<Integer> open = condition.bits().stream().filter(bit -> !known.knowsBit(bit)).toList();
    if (open.size() > 1) {
      return null;
    }
    boolean ifSet = condition.holds(bit -> open.contains(bit) || known.bit(bit));
    if (ifSet == condition.holds(bit -> !open.contains(bit) && known.bit(bit))) {
      return ifSet ? conditional.then() : conditional.otherwise();
    }
    if (condition.bits().size() == 1 || !singleBitTests) {
      return null;
    }
    Condition set = Condition.isSet(open.get(0));
    return List.of(
        new Conditional(ifSet ? set : set.negated(), conditional.then(), conditional.otherwise()));
  }
}
