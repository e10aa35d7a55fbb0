package dev.qfan.simulate.dense;

import dev.qfan.parallel.Parallel;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Every amplitude of some qubits, qubit 0 as the low bit of the index. Mutable. */
public final class Amplitudes {
  /** The most qubits whose amplitudes fit one Java array. */
  public static final int MAX_QUBITS = 29;

  /** Below this width, multiplying gates together costs more than applying them. */
  private static final int FUSION_WIDTH = 7;

  private final int qubits;
  private final Storage data;

  /** The qubits that may have left |0>. Sweeps skip the zeros that the others imply. */
  private int used;

  private Amplitudes(int qubits, Storage data, int used) {
    this.qubits = qubits;
    this.data = data;
    this.used = used;
  }

  /** Returns the vector of zeros. */
  public static Amplitudes empty(int qubits) {
    return empty(qubits, false);
  }

  /** As the other, in single precision if asked. */
  public static Amplitudes empty(int qubits, boolean single) {
    if (qubits > MAX_QUBITS) {
      throw new IllegalArgumentException(qubits + " qubits do not fit a state vector");
    }
    int size = 1 << qubits;
    return new Amplitudes(qubits, Storage.ofAmplitudes(size, single), KernelBatch.RUN & (size - 1));
  }

  public Amplitudes copy() {
    return new Amplitudes(qubits, data.copy(), used);
  }

  public boolean isSingle() {
    return data.single;
  }

  public int qubits() {
    return qubits;
  }

  public double re(int index) {
    return data.get(data.at(index));
  }

  public double im(int index) {
    return data.get(data.at(index) + data.lanes);
  }

  /** Returns the squared magnitude of an amplitude. */
  public double weight(int index) {
    int at = data.at(index);
    return data.get(at) * data.get(at) + data.get(at + data.lanes) * data.get(at + data.lanes);
  }

  public void set(int index, double re, double im) {
    used |= index;
    data.set(data.at(index), re);
    data.set(data.at(index) + data.lanes, im);
  }

  /** Applies one operator, without the kernels that are slow until the JIT has compiled them. */
  public void apply(QubitOperator operator) {
    var kernel = new MatrixKernel(operator, data);
    used |= kernel.mixed();
    kernel.apply(0, used);
  }

  /** Applies operators in order, and reports each fraction of them that is done. */
  public void apply(List<QubitOperator> operators, int threads, DoubleConsumer progress) {
    if (qubits < FUSION_WIDTH) {
      operators.forEach(this::apply);
      progress.accept(1);
      return;
    }
    List<KernelBatch> passes =
        KernelBatch.plan(Kernels.of(GateFusion.fuse(operators, qubits), qubits, data), qubits);
    for (KernelBatch pass : passes) {
      run(pass, threads);
      progress.accept(1.0 / passes.size());
    }
  }

  private void run(KernelBatch pass, int threads) {
    int outer = used & ~pass.span();
    int inner = used & pass.span();
    if (outer == 0) {
      sweep(pass, 0, inner);
    } else {
      int blocks = 1 << Integer.bitCount(outer);
      Parallel.run(blocks, threads, () -> block -> sweep(pass, spread((int) block, outer), inner));
    }
    for (Kernel kernel : pass.kernels()) {
      used |= kernel.mixed();
    }
  }

  private void sweep(KernelBatch pass, int base, int inner) {
    int span = inner;
    for (Kernel kernel : pass.kernels()) {
      span |= kernel.mixed();
      kernel.apply(base, span);
    }
  }

  /** Returns the total weight of the amplitudes in which a qubit has this value. */
  public double weight(int qubit, boolean value) {
    int bit = 1 << qubit;
    int free = used & ~bit;
    double sum = 0;
    int subset = 0;
    do {
      sum += weight(value ? subset | bit : subset);
      subset = Masks.next(subset, free);
    } while (subset != 0);
    return sum;
  }

  /** Returns the subset of a mask that takes its bits, lowest first, from a number. */
  private static int spread(int number, int mask) {
    int subset = 0;
    for (int rest = mask, bits = number; bits != 0; rest &= rest - 1, bits >>>= 1) {
      subset |= (bits & 1) * Integer.lowestOneBit(rest);
    }
    return subset;
  }
}
