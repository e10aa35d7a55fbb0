package dev.qfan.simulate.trajectory;

import dev.qfan.simulate.dense.Amplitudes;
import dev.qfan.simulate.dense.QubitOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;

/** Every amplitude. Operators wait until a result is wanted, so that they can be fused. */
final class DenseState implements State {
  private final Amplitudes amplitudes;
  private final int threads;
  private final DoubleConsumer progress;
  private final List<QubitOperator> waiting = new ArrayList<>();

  DenseState(int qubits, boolean single, int threads, DoubleConsumer progress) {
    this(Amplitudes.empty(qubits, single), threads, progress);
    amplitudes.set(0, 1, 0);
  }

  private DenseState(Amplitudes amplitudes, int threads, DoubleConsumer progress) {
    this.amplitudes = amplitudes;
    this.threads = threads;
    this.progress = progress;
  }

  @Override
  public void apply(QubitOperator operator) {
    waiting.add(operator);
  }

  @Override
  public double chanceOfOne(int qubit) {
    double one = current().weight(qubit, true);
    return amplitudes.isSingle() ? one / (one + amplitudes.weight(qubit, false)) : one;
  }

  @Override
  public State copy() {
    return new DenseState(current().copy(), threads, progress);
  }

  @Override
  public void sample(double[] ascending, int[] qubits, BiConsumer<Integer, IntPredicate> reader) {
    Amplitudes all = current();
    // Single precision loses enough of the norm to hand shots to outcomes that cannot occur.
    double scale = all.isSingle() ? 1 / (all.weight(0, false) + all.weight(0, true)) : 1;
    State.walk(
        1 << all.qubits(),
        index -> scale * all.weight(index),
        ascending,
        (shot, index) -> reader.accept(shot, q -> (index >>> q & 1) != 0));
  }

  private Amplitudes current() {
    if (!waiting.isEmpty()) {
      amplitudes.apply(waiting, threads, progress);
      waiting.clear();
    }
    return amplitudes;
  }
}
