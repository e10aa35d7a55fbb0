package dev.qfan.circuit;

import java.util.List;
import java.util.function.IntUnaryOperator;

/** A fence: nothing on its qubits moves or is simplified across it. */
public record Barrier(List<Integer> fenced) implements Operation {
  public Barrier {
    fenced = List.copyOf(fenced);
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
    return new Barrier(fenced.stream().map(qubits::applyAsInt).toList());
  }
}
