package dev.qfan.simulate;

import dev.qfan.algebra.Matrix;
import dev.qfan.circuit.GateOp;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The amplitudes of a few qubits, qubit 0 as the low bit of the index. Mutable. */
public final class StateVector {
  /** The most qubits whose amplitudes fit a Java array. */
  public static final int MAX_QUBITS = 30;

  private final int qubits;
  private final double[] re;
  private final double[] im;

  private StateVector(int qubits, double[] re, double[] im) {
    this.qubits = qubits;
    this.re = re;
    this.im = im;
  }

  public static StateVector zero(int qubits) {
    return basis(qubits, 0);
  }

  public static StateVector basis(int qubits, int index) {
    if (qubits > MAX_QUBITS) {
      throw new IllegalArgumentException(qubits + " qubits do not fit a state vector");
    }
    var state = new StateVector(qubits, new double[1 << qubits], new double[1 << qubits]);
    state.re[index] = 1;
    return state;
  }

  /** Returns the state with these amplitudes, each as a real and an imaginary part. */
  public static StateVector of(double... parts) {
    if (parts.length < 2 || Integer.bitCount(parts.length) != 1) {
      throw new IllegalArgumentException(parts.length + " parts do not make a state");
    }
    StateVector state = zero(Integer.numberOfTrailingZeros(parts.length) - 1);
    for (int i = 0; i < state.size(); i++) {
      state.re[i] = parts[2 * i];
      state.im[i] = parts[2 * i + 1];
    }
    return state;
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
    return new StateVector(qubits, re.clone(), im.clone());
  }

  /** Returns this state on {@code width} qubits, qubit q at {@code places[q]} and |0> elsewhere. */
  public StateVector spread(int width, int... places) {
    StateVector wide = zero(width);
    for (int i = 0; i < size(); i++) {
      int at = deposit(i, places);
      wide.re[at] = re[i];
      wide.im[at] = im[i];
    }
    return wide;
  }

  public int qubits() {
    return qubits;
  }

  public int size() {
    return 1 << qubits;
  }

  public double re(int index) {
    return re[index];
  }

  public double im(int index) {
    return im[index];
  }

  public double probability(int index) {
    return re[index] * re[index] + im[index] * im[index];
  }

  /** Applies a gate with constant angles, global phase included, and returns this state. */
  public StateVector apply(GateOp gate) {
    int controls = 0;
    for (int k = 0; k < gate.controls(); k++) {
      controls |= 1 << gate.qubit(k);
    }
    int[] targets = Arrays.copyOfRange(gate.qubits(), gate.controls(), gate.arity());
    return apply(gate.targetMatrix(), controls, targets);
  }

  /** Applies any matrix, its low bit on the first target, and returns this state. */
  public StateVector apply(Matrix matrix, int... targets) {
    return apply(matrix, 0, targets);
  }

  private StateVector apply(Matrix matrix, int controls, int[] targets) {
    int size = matrix.size();
    int[] offsets = new int[size];
    Arrays.setAll(offsets, i -> deposit(i, targets));
    int fixed = controls | offsets[size - 1];
    double[] entries = matrix.parts();
    double[] old = new double[2 * size];
    for (int free = 0; free < size(); free = ((free | fixed) + 1) & ~fixed) {
      int base = free | controls;
      for (int j = 0; j < size; j++) {
        old[2 * j] = re[base + offsets[j]];
        old[2 * j + 1] = im[base + offsets[j]];
      }
      for (int row = 0, at = 0; row < size; row++) {
        double sumRe = 0;
        double sumIm = 0;
        for (int j = 0; j < old.length; j += 2, at += 2) {
          sumRe += entries[at] * old[j] - entries[at + 1] * old[j + 1];
          sumIm += entries[at] * old[j + 1] + entries[at + 1] * old[j];
        }
        re[base + offsets[row]] = sumRe;
        im[base + offsets[row]] = sumIm;
      }
    }
    return this;
  }

  /** Returns the chance that measuring a qubit gives this outcome. */
  public double chance(int qubit, boolean outcome) {
    int bit = 1 << qubit;
    int wanted = outcome ? bit : 0;
    double sum = 0;
    for (int i = 0; i < size(); i = ((i | bit) + 1) & ~bit) {
      sum += probability(i | wanted);
    }
    return sum;
  }

  /** Projects a qubit on a possible outcome, normalises, and returns this state. */
  public StateVector collapse(int qubit, boolean outcome) {
    double factor = 1 / Math.sqrt(chance(qubit, outcome));
    return apply(Matrix.of(outcome ? 0 : factor, 0, 0, 0, 0, 0, outcome ? factor : 0, 0), qubit);
  }

  /** Returns the real and the imaginary part of {@code <this|other>}. */
  public double[] overlap(StateVector other) {
    double sumRe = 0;
    double sumIm = 0;
    for (int i = 0; i < size(); i++) {
      sumRe += re[i] * other.re[i] + im[i] * other.im[i];
      sumIm += re[i] * other.im[i] - im[i] * other.re[i];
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
        sumRe += wanted.re[i] * re[at] + wanted.im[i] * im[at];
        sumIm += wanted.re[i] * im[at] - wanted.im[i] * re[at];
      }
      fidelity += sumRe * sumRe + sumIm * sumIm;
    }
    return fidelity;
  }

  /** Returns the index that has bit k of {@code value} at {@code places[k]}. */
  static int deposit(int value, int[] places) {
    int index = 0;
    for (int k = 0; k < places.length; k++) {
      index |= (value >>> k & 1) << places[k];
    }
    return index;
  }
}
