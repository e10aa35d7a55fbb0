package dev.qfan.simulate;

import dev.qfan.algebra.Matrix;
import dev.qfan.circuit.GateOp;
import dev.qfan.simulate.dense.Amplitudes;
import dev.qfan.simulate.dense.QubitOperator;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The amplitudes of a few qubits, qubit 0 as the low bit of the index. Mutable. */
public final class StateVector {
  private final Amplitudes amplitudes;

  private StateVector(Amplitudes amplitudes) {
    this.amplitudes = amplitudes;
  }

  public static StateVector zero(int qubits) {
    return basis(qubits, 0);
  }

  public static StateVector basis(int qubits, int index) {
    Amplitudes amplitudes = Amplitudes.empty(qubits);
    amplitudes.set(index, 1, 0);
    return new StateVector(amplitudes);
  }

  /** Returns the state with these amplitudes, each as a real and an imaginary part. */
  public static StateVector of(double... parts) {
    if (parts.length < 2 || Integer.bitCount(parts.length) != 1) {
      throw new IllegalArgumentException(parts.length + " parts do not make a state");
    }
    Amplitudes amplitudes = Amplitudes.empty(Integer.numberOfTrailingZeros(parts.length) - 1);
    for (int i = 0; 2 * i < parts.length; i++) {
      amplitudes.set(i, parts[2 * i], parts[2 * i + 1]);
    }
    return new StateVector(amplitudes);
  }

  /** Returns a Haar-random state. */
  public static StateVector random(int qubits, long seed) {
    var random = new SplittableRandom(seed);
    double[] parts = new double[2 << qubits];
    Arrays.setAll(parts, i -> random.nextGaussian());
    StateVector state = of(parts);
    double factor = 1 / Math.sqrt(state.overlap(state)[0]);
    return state.apply(Matrix.of(factor, 0));
  }

  public StateVector copy() {
    return new StateVector(amplitudes.copy());
  }

  /** Returns this state on {@code width} qubits, qubit q at {@code places[q]} and |0> elsewhere. */
  public StateVector spread(int width, int... places) {
    Amplitudes wide = Amplitudes.empty(width);
    for (int i = 0; i < size(); i++) {
      wide.set(deposit(i, places), re(i), im(i));
    }
    return new StateVector(wide);
  }

  public int qubits() {
    return amplitudes.qubits();
  }

  public int size() {
    return 1 << qubits();
  }

  public double re(int index) {
    return amplitudes.re(index);
  }

  public double im(int index) {
    return amplitudes.im(index);
  }

  public double probability(int index) {
    return amplitudes.weight(index);
  }

  /** Applies a gate with constant angles, global phase included, and returns this state. */
  public StateVector apply(GateOp gate) {
    amplitudes.apply(QubitOperator.controlled(gate));
    return this;
  }

  /** Applies any matrix, its low bit on the first target, and returns this state. */
  public StateVector apply(Matrix matrix, int... targets) {
    amplitudes.apply(QubitOperator.of(matrix, targets));
    return this;
  }

  /** Returns the chance that measuring a qubit gives this outcome. */
  public double chance(int qubit, boolean outcome) {
    return amplitudes.weight(qubit, outcome);
  }

  /** Projects a qubit on a possible outcome, normalises, and returns this state. */
  public StateVector collapse(int qubit, boolean outcome) {
    amplitudes.apply(QubitOperator.collapse(qubit, outcome, outcome, chance(qubit, outcome)));
    return this;
  }

  /** Returns the real and the imaginary part of {@code <this|other>}. */
  public double[] overlap(StateVector other) {
    double sumRe = 0;
    double sumIm = 0;
    for (int i = 0; i < size(); i++) {
      sumRe += re(i) * other.re(i) + im(i) * other.im(i);
      sumIm += re(i) * other.im(i) - im(i) * other.re(i);
    }
    return new double[] {sumRe, sumIm};
  }

  /**
   * Returns the fidelity of some of these qubits with a pure state, the others traced out. Qubit q
   * of {@code wanted} is at {@code places[q]} here; without places, at q.
   */
  public double fidelity(StateVector wanted, int... places) {
    int[] offsets = new int[wanted.size()];
    Arrays.setAll(offsets, i -> places.length == 0 ? i : deposit(i, places));
    int fixed = offsets[offsets.length - 1];
    double fidelity = 0;
    for (int rest = 0; rest < size(); rest = ((rest | fixed) + 1) & ~fixed) {
      double sumRe = 0;
      double sumIm = 0;
      for (int i = 0; i < offsets.length; i++) {
        int at = rest | offsets[i];
        sumRe += wanted.re(i) * re(at) + wanted.im(i) * im(at);
        sumIm += wanted.re(i) * im(at) - wanted.im(i) * re(at);
      }
      fidelity += sumRe * sumRe + sumIm * sumIm;
    }
    return fidelity;
  }

  /** Returns the index that has bit k of {@code value} at {@code places[k]}. */
  private static int deposit(int value, int[] places) {
    int index = 0;
    for (int k = 0; k < places.length; k++) {
      index |= (value >>> k & 1) << places[k];
    }
    return index;
  }
}
