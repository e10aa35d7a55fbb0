package dev.qfan.circuit;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;

/** Puts operations into a {@link Box}, and finds them there again. */
public final class Boxes {
  private static final Box PLAIN = new Box(List.of(), null);

  private Boxes() {}

  /**
   * Returns a body between the edges of a box, which holds its qubits and some more. A box on no
   * qubit says nothing, and is left out.
   */
  public static List<Operation> enclose(Box box, List<Integer> more, List<Operation> body) {
    var members = new LinkedHashSet<>(more);
    IntStream.of(Operations.qubits(body)).forEach(members::add);
    if (members.isEmpty()) {
      return body;
    }
    List<Integer> held = List.copyOf(members);
    var ops = new ArrayList<Operation>(body.size() + 2);
    ops.add(new Barrier(held, new Box.Edge(box, true, held.size())));
    ops.addAll(body);
    ops.add(new Barrier(held, new Box.Edge(box, false, held.size())));
    return ops;
  }

  /**
   * Makes the edges of boxes fence every qubit in use, so that whatever lies between them after any
   * pass is the box's. A branch keeps its order anyway. Readers call this last.
   */
  public static Circuit sealed(Circuit circuit) {
    if (circuit.ops().stream().noneMatch(Boxes::isEdge)) {
      return circuit;
    }
    List<Integer> active = Operations.activeQubits(circuit.ops()).stream().boxed().toList();
    var ops = new ArrayList<>(circuit.ops());
    ops.replaceAll(
        op -> {
          if (!(op instanceof Barrier barrier && barrier.edge() != null)) {
            return op;
          }
          var fenced = new LinkedHashSet<>(barrier.boxed());
          fenced.addAll(active);
          return new Barrier(List.copyOf(fenced), barrier.edge());
        });
    return circuit.withOps(ops);
  }

  /** Returns operations in which the edges of each box hold all of its {@link #qubits}. */
  public static List<Operation> withAllMembers(List<Operation> ops) {
    var changed = new ArrayList<>(ops);
    for (int i = 0; i < ops.size(); i++) {
      if (ops.get(i) instanceof Barrier barrier
          && barrier.edge() != null
          && barrier.edge().opens()) {
        int closing = closing(ops, i);
        List<Integer> held = IntStream.of(qubits(ops.subList(i, closing + 1))).boxed().toList();
        List<Operation> edges = enclose(barrier.edge().box(), held, List.of());
        changed.set(i, edges.get(0));
        changed.set(closing, edges.get(1));
      }
    }
    return changed;
  }

  /** A box that says nothing is only two fences, which formats without boxes can write. */
  public static List<Operation> plainAsBarriers(List<Operation> ops) {
    var changed = new ArrayList<Operation>(ops.size());
    for (Operation op : ops) {
      if (op instanceof Conditional c) {
        changed.add(
            new Conditional(
                c.condition(), plainAsBarriers(c.then()), plainAsBarriers(c.otherwise())));
      } else if (op instanceof Barrier b && b.edge() != null && b.edge().box().equals(PLAIN)) {
        changed.add(new Barrier(b.boxed()));
      } else {
        changed.add(op);
      }
    }
    return changed;
  }

  public static boolean isEdge(Operation op) {
    return op instanceof Barrier barrier && barrier.edge() != null;
  }

  /** Returns the index of the edge that closes the box that opens at an index. */
  public static int closing(List<? extends Operation> ops, int opening) {
    int depth = 0;
    for (int i = opening; i < ops.size(); i++) {
      if (ops.get(i) instanceof Barrier barrier && barrier.edge() != null) {
        depth += barrier.edge().opens() ? 1 : -1;
      }
      if (depth == 0) {
        return i;
      }
    }
    throw new IllegalStateException("a box has lost one of its edges");
  }

  /** Returns the qubits of a box, given with its edges: its own, and any that routing added. */
  public static int[] qubits(List<? extends Operation> box) {
    var held = new ArrayList<Operation>();
    box.forEach(op -> held.add(op instanceof Barrier b && isEdge(b) ? new Barrier(b.boxed()) : op));
    return Operations.qubits(held);
  }
}
