package dev.qfan.compile.lift;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.Task;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds a qubit's value being copied onto fresh qubits. A chain, a star or any other tree of CNOTs
 * makes the same state, so each is respelt as a star, which the router lays on a tree of its own.
 */
public final class GhzStates {
  private static final int FEWEST_COPIES = 3;

  private GhzStates() {}

  /**
   * The copying of one root.
   *
   * @param sources the operations that do it, ascending
   */
  public record Copying(int root, List<Integer> copies, List<Integer> sources) {}

  public static List<Copying> find(Task task, Commutation commutation) {
    List<Operation> ops = commutation.ops();
    var found = new ArrayList<Copying>();
    var holding = new HashMap<Integer, Copying>();
    var claimed = new BitSet();
    for (int i = 0; i < ops.size(); i++) {
      Operation op = ops.get(i);
      for (int k = op.arity() - 1; op.arity() == 2 && k >= 0 && !claimed.get(i); k--) {
        List<Integer> cnot = cnotOntoFresh(commutation, i, k);
        if (!cnot.isEmpty() && !task.unknown().get(op.qubit(k)) && !claimed.get(cnot.get(0))) {
          cnot.forEach(claimed::set);
          add(found, holding, op.qubit(1 - k), op.qubit(k), cnot);
        }
      }
      for (int k = 0; k < op.arity() && !claimed.get(i); k++) {
        if (!(op instanceof GateOp gate && gate.axis(k) == Pauli.Z)) {
          holding.remove(op.qubit(k));
        }
      }
    }
    found.removeIf(copying -> copying.copies.size() < FEWEST_COPIES);
    found.forEach(copying -> copying.sources.sort(null));
    return found;
  }

  /** Returns the circuit with each GHZ state spelt as a star, if it has any. */
  public static Optional<Rewrite> asStars(Task task, Commutation commutation) {
    var regions = new ArrayList<Region>();
    for (Copying copying : find(task, commutation)) {
      List<GateOp> star = copying.copies.stream().map(q -> GateOp.cx(copying.root, q)).toList();
      regions.add(new Region(copying.sources, star, List.of()));
    }
    if (regions.isEmpty()) {
      return Optional.empty();
    }
    var rewrite = Rewrite.inPlace("lift GHZ states", task.circuit());
    return Region.replaceAll(rewrite, task.circuit(), commutation, regions);
  }

  /**
   * Returns the operations around a gate that spell a CNOT onto its qubit at a position, as {@code
   * cx} or as {@code h, cz, h}, if they are the first on that qubit; otherwise none.
   */
  private static List<Integer> cnotOntoFresh(Commutation commutation, int index, int position) {
    List<Operation> ops = commutation.ops();
    int group = commutation.group(index, position);
    int before = commutation.groupBefore(group);
    if (commutation.members(group)[0] != index) {
      return List.of();
    }
    if (before < 0) {
      return position == 1 && is(ops.get(index), Gate.X, 1) ? List.of(index) : List.of();
    }
    int opening = commutation.members(before)[0];
    int closing = commutation.next(index, position);
    boolean spelt =
        commutation.groupBefore(before) < 0
            && is(ops.get(opening), Gate.H, 0)
            && is(ops.get(index), Gate.Z, 1)
            && closing >= 0
            && is(ops.get(closing), Gate.H, 0);
    return spelt ? List.of(opening, index, closing) : List.of();
  }

  private static boolean is(Operation op, Gate wanted, int controls) {
    return op instanceof GateOp gate && gate.is(wanted, controls);
  }

  private static void add(
      List<Copying> found, Map<Integer, Copying> holding, int from, int to, List<Integer> sources) {
    Copying copying = holding.get(from);
    if (copying == null) {
      copying = new Copying(from, new ArrayList<>(), new ArrayList<>());
      holding.put(from, copying);
      found.add(copying);
    }
    copying.copies.add(to);
    copying.sources.addAll(sources);
    holding.put(to, copying);
  }
}
