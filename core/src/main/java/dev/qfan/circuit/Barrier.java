package dev.qfan.circuit;

import dev.qfan.circuit.Box.Edge;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A fence: nothing on its qubits moves or is simplified across it.
 *
 * @param edge the box that starts or ends here, if any. Such a barrier may never be dropped.
 */
public record Barrier(List<Integer> fenced, @Nullable Edge edge) implements Operation {
  public Barrier {
    fenced = List.copyOf(fenced);
  }

  public Barrier(List<Integer> fenced) {
    this(fenced, null);
  }

  @Override
  public int arity() {
    return fenced.size();
  }

  @Override
  public int qubit(int position) {
    return fenced.get(position);
  }

  @Override
  public Barrier map(IntUnaryOperator qubits, IntUnaryOperator bits) {
    return new Barrier(fenced.stream().map(qubits::applyAsInt).toList(), edge);
  }

  /** Returns the qubits of the box that starts or ends here; none for a plain barrier. */
  public List<Integer> boxed() {
    return fenced.subList(0, edge == null ? 0 : edge.members());
  }

  /** Returns this barrier on those of its qubits that pass a test. */
  public Barrier retain(IntPredicate keep) {
    int members = (int) boxed().stream().filter(keep::test).count();
    return new Barrier(
        fenced.stream().filter(keep::test).toList(),
        edge == null ? null : new Edge(edge.box(), edge.opens(), members));
  }
}
