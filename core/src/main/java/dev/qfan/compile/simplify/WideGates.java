package dev.qfan.compile.simplify;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Steps;
import dev.qfan.synthesis.ManyControls;
import dev.qfan.synthesis.ThreeQubitGates;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes gates with many controls apart, on spare qubits if there are any and else on borrowed ones.
 */
public final class WideGates {
  private WideGates() {}

  public static void narrow(Steps steps, int spare) {
    int[] wanted = {0};
    Operations.forEachLeaf(
        steps.circuit().ops(),
        op ->
            wanted[0] =
                Math.max(
                    wanted[0], op instanceof GateOp gate ? ManyControls.ancillasWanted(gate) : 0));
    int first = steps.circuit().qubitCount();
    int[] ancillas = IntStream.range(first, first + Math.min(spare, wanted[0])).toArray();
    if (ancillas.length > 0) {
      steps.apply(
          circuit -> {
            var rewrite = Rewrite.inPlace("join controls on spare qubits", circuit);
            rewrite.output().addQubits("qfan_and", ancillas.length);
            return Rewrite.opByOp(rewrite, op -> join(op, ancillas));
          });
    }
    BitSet active = Operations.activeQubits(steps.circuit().ops());
    while (steps.replaceEach("take wide gates apart", op -> step(op, active, false))) {
      // Each round takes every wide gate one step further.
    }
  }

  /** Returns a circuit with its Toffolis and controlled SWAPs in textbook form, if it has any. */
  public static Optional<Rewrite> expandTriples(Circuit circuit) {
    return Rewrite.opByOp(
        Rewrite.inPlace("expand Toffolis", circuit),
        op -> op instanceof GateOp gate && op.arity() == 3 ? ThreeQubitGates.expand(gate) : null);
  }

  private static @Nullable List<? extends Operation> join(Operation op, int[] ancillas) {
    if (op instanceof Conditional conditional) {
      return conditional.bothBranches().size() == 1
          ? Branches.replaceInside(conditional, inner -> join(inner, ancillas))
          : null;
    }
    return op instanceof GateOp gate && ManyControls.ancillasWanted(gate) > 0
        ? ManyControls.onCleanAncillas(gate, ancillas)
        : null;
  }

  /** The router lays out whole Toffolis, but not inside a branch. */
  private static @Nullable List<? extends Operation> step(
      Operation op, BitSet active, boolean inBranch) {
    if (op instanceof Conditional conditional) {
      return conditional.writesItsCondition()
              && Operations.anyLeaf(conditional.bothBranches(), WideGates::isWide)
          ? stepFirst(conditional, active, new boolean[1])
          : Branches.replaceInside(conditional, inner -> step(inner, active, true));
    }
    if (!(op instanceof GateOp gate) || op.arity() < 3) {
      return null;
    }
    if (!ManyControls.isWide(gate)) {
      return inBranch ? ThreeQubitGates.expand(gate) : null;
    }
    var others = (BitSet) active.clone();
    Arrays.stream(gate.qubits()).forEach(others::clear);
    return ManyControls.step(gate, others.stream().limit(gate.controls()).toArray());
  }

  /** A branch that cannot be cut up is one block, so it changes by one wide gate at a time. */
  private static @Nullable List<? extends Operation> stepFirst(
      Operation op, BitSet active, boolean[] done) {
    if (op instanceof Conditional conditional) {
      return Branches.replaceInside(conditional, inner -> stepFirst(inner, active, done));
    }
    if (done[0] || !isWide(op)) {
      return null;
    }
    done[0] = true;
    return step(op, active, true);
  }

  private static boolean isWide(Operation op) {
    return op instanceof GateOp gate && gate.arity() >= 3 && ManyControls.isWide(gate);
  }
}
