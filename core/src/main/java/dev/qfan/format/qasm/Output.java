package dev.qfan.format.qasm;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import java.util.ArrayList;
import java.util.List;

/** The operations that a program has written so far, at its top level or in the block at hand. */
final class Output {
  private final List<Operation> top = new ArrayList<>();
  private List<Operation> current = top;
  private Angle globalPhase = Angle.ZERO;

  /** Counts the operations in branches too, since they take as much memory. */
  private long held;

  void add(Operation op, Token at) {
    if (current == top && op instanceof GateOp gate && gate.arity() == 0) {
      globalPhase = globalPhase.plus(gate.angle(0));
    } else {
      held += Limits.weight(op);
      Limits.checkOperations((double) held, at);
      current.add(op);
    }
  }

  void addAll(List<? extends Operation> ops, Token at) {
    ops.forEach(op -> add(op, at));
  }

  long size() {
    return held;
  }

  /** Returns what some work writes, instead of writing it. */
  List<Operation> collect(Runnable work) {
    List<Operation> outer = current;
    long before = held;
    var collected = new ArrayList<Operation>();
    current = collected;
    work.run();
    current = outer;
    held = before;
    return collected;
  }

  /** Ends the program, and returns all of it. */
  List<Operation> operations() {
    if (!globalPhase.equals(Angle.ZERO)) {
      top.add(Gate.GPHASE.by(globalPhase));
    }
    return top;
  }
}
