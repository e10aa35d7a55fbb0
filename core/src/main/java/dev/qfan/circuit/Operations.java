package dev.qfan.circuit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Functions on lists of operations. */
public final class Operations {
  private Operations() {}

  /** Returns the qubits acted on, ascending. */
  public static int[] qubits(List<? extends Operation> ops) {
    var used = new BitSet();
    for (Operation op : ops) {
      for (int i = 0; i < op.arity(); i++) {
        used.set(op.qubit(i));
      }
    }
    int[] qubits = new int[used.cardinality()];
    for (int i = 0, q = -1; i < qubits.length; i++) {
      q = used.nextSetBit(q + 1);
      qubits[i] = q;
    }
    return qubits;
  }

  /** Returns the qubits that anything but a barrier acts on, or that a box holds. */
  public static BitSet activeQubits(List<Operation> ops) {
    var active = new BitSet();
    for (Operation op : ops) {
      for (int i = 0; i < op.arity() && !(op instanceof Barrier); i++) {
        active.set(op.qubit(i));
      }
      if (op instanceof Barrier barrier) {
        barrier.boxed().forEach(active::set);
      }
    }
    return active;
  }

  public static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    var both = new ArrayList<T>(first.size() + second.size());
    both.addAll(first);
    both.addAll(second);
    return both;
  }

  public static List<GateOp> inverse(List<GateOp> gates) {
    var undone = new ArrayList<GateOp>(gates.size());
    for (int i = gates.size() - 1; i >= 0; i--) {
      undone.add(gates.get(i).inverse());
    }
    return undone;
  }

  /** Returns the outer gates, the inner ones, and the inverse of the outer ones. */
  public static List<GateOp> conjugated(List<GateOp> outer, List<GateOp> inner) {
    return concat(concat(outer, inner), inverse(outer));
  }

  /** Visits every operation, looking inside conditionals and pulses instead of visiting them. */
  public static void forEachLeaf(List<? extends Operation> ops, Consumer<Operation> action) {
    for (Operation op : ops) {
      if (op instanceof Conditional conditional) {
        forEachLeaf(conditional.bothBranches(), action);
      } else if (op instanceof Pulse pulse) {
        forEachLeaf(pulse.gates(), action);
      } else {
        action.accept(op);
      }
    }
  }

  /** Returns an operation on its places. A barrier forgets the qubits that have none. */
  public static Operation placed(Operation op, Layout layout) {
    return (op instanceof Barrier barrier ? barrier.retain(q -> layout.place(q) >= 0) : op)
        .mapQubits(layout::place);
  }

  /** Returns the number of gates on more than one qubit. */
  public static int entangling(List<? extends Operation> ops) {
    return (int) ops.stream().filter(op -> op instanceof GateOp && op.arity() > 1).count();
  }

  public static boolean anyLeaf(List<? extends Operation> ops, Predicate<Operation> test) {
    return ops.stream()
        .anyMatch(
            op -> op instanceof Conditional c ? anyLeaf(c.bothBranches(), test) : test.test(op));
  }

  /** Replaces every gate, also inside conditionals and pulses. */
  public static List<Operation> mapGates(List<Operation> ops, UnaryOperator<GateOp> change) {
    var changed = new ArrayList<Operation>(ops.size());
    for (Operation op : ops) {
      if (op instanceof GateOp gate) {
        changed.add(change.apply(gate));
      } else if (op instanceof Conditional c) {
        changed.add(
            new Conditional(
                c.condition(), mapGates(c.then(), change), mapGates(c.otherwise(), change)));
      } else if (op instanceof Pulse pulse) {
        changed.add(new Pulse(pulse.gates().stream().map(change).toList()));
      } else {
        changed.add(op);
      }
    }
    return changed;
  }

  /** Gives values to inputs, wherever they are used. */
  static List<Operation> bind(List<Operation> ops, Map<String, Double> values) {
    return ops.stream().map(op -> bind(op, values)).toList();
  }

  private static Operation bind(Operation op, Map<String, Double> values) {
    if (op instanceof GateOp gate) {
      return gate.bind(values);
    }
    if (op instanceof Pulse pulse) {
      return new Pulse(pulse.gates().stream().map(gate -> gate.bind(values)).toList());
    }
    if (op instanceof Conditional c) {
      return new Conditional(c.condition(), bind(c.then(), values), bind(c.otherwise(), values));
    }
    if (op instanceof Opaque own) {
      return new Opaque(
          own.name(),
          own.angles().stream().map(a -> a.bind(values)).toList(),
          own.operands(),
          own.bits());
    }
    if (op instanceof Barrier barrier && barrier.edge() != null) {
      Box.Edge edge = barrier.edge();
      return new Barrier(
          barrier.fenced(), new Box.Edge(edge.box().bind(values), edge.opens(), edge.members()));
    }
    return op instanceof Delay delay ? new Delay(delay.qubit(), delay.duration().bind(values)) : op;
  }

  /** Returns the indices of the measurements on which nothing later depends. */
  public static BitSet finalMeasurements(List<Operation> ops) {
    var last = new BitSet(ops.size());
    var usedQubits = new BitSet();
    var usedBits = new BitSet();
    for (int i = ops.size() - 1; i >= 0; i--) {
      Operation op = ops.get(i);
      if (op instanceof Measure m && !usedQubits.get(m.qubit()) && !usedBits.get(m.bit())) {
        last.set(i);
      } else if (!(op instanceof Barrier || op instanceof Delay)) {
        for (int k = 0; k < op.arity(); k++) {
          usedQubits.set(op.qubit(k));
        }
        if (!(op instanceof GateOp)) {
          op.forEachBitRead(usedBits::set);
          op.forEachBitWritten(usedBits::set);
        }
      }
    }
    return last;
  }
}
