package dev.qfan.circuit;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/** Feed-forward: runs one of two branches, by a condition that is read once, on entry. */
public final class Conditional implements Operation {
  private final Condition condition;
  private final List<Operation> then;
  private final List<Operation> otherwise;
  private final int[] qubits;

  public Conditional(
      Condition condition, List<? extends Operation> then, List<? extends Operation> otherwise) {
    this.condition = condition;
    this.then = List.copyOf(then);
    this.otherwise = List.copyOf(otherwise);
    this.qubits = Operations.qubits(bothBranches());
  }

  public static Conditional of(Condition condition, Operation... then) {
    return new Conditional(condition, List.of(then), List.of());
  }

  public Condition condition() {
    return condition;
  }

  public List<Operation> then() {
    return then;
  }

  public List<Operation> otherwise() {
    return otherwise;
  }

  /** Returns whether a branch measures into a bit that the condition reads. */
  public boolean writesItsCondition() {
    var written = new BitSet();
    forEachBitWritten(written::set);
    return condition.bits().stream().anyMatch(written::get);
  }

  public List<Operation> bothBranches() {
    return otherwise.isEmpty() ? then : Operations.concat(then, otherwise);
  }

  @Override
  public int arity() {
    return qubits.length;
  }

  @Override
  public int qubit(int position) {
    return qubits[position];
  }

  @Override
  public Conditional map(IntUnaryOperator rename, IntUnaryOperator bits) {
    return new Conditional(
        condition.map(bits),
        then.stream().map(op -> op.map(rename, bits)).toList(),
        otherwise.stream().map(op -> op.map(rename, bits)).toList());
  }

  @Override
  public void forEachBitRead(IntConsumer action) {
    condition.bits().forEach(action::accept);
    bothBranches().forEach(op -> op.forEachBitRead(action));
  }

  @Override
  public void forEachBitWritten(IntConsumer action) {
    bothBranches().forEach(op -> op.forEachBitWritten(action));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Conditional op
        && condition.equals(op.condition)
        && then.equals(op.then)
        && otherwise.equals(op.otherwise);
  }

  @Override
  public int hashCode() {
    return Objects.hash(condition, then, otherwise);
  }

  @Override
  public String toString() {
    return "if " + condition + " " + then + (otherwise.isEmpty() ? "" : " else " + otherwise);
  }
}
