package dev.qfan.physics.solver;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** An immutable density matrix. Entry (i, j) is entry {@code i * size + j} of a vector. */
public final class Density {
  private final int size;
  final Ket entries;

  Density(int size, Ket entries) {
    this.size = size;
    this.entries = entries;
  }

  public static Density of(Ket state) {
    int size = state.size();
    double[] x = state.parts;
    double[] parts = new double[2 * size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        parts[2 * (i * size + j)] = x[2 * i] * x[2 * j] + x[2 * i + 1] * x[2 * j + 1];
        parts[2 * (i * size + j) + 1] = x[2 * i + 1] * x[2 * j] - x[2 * i] * x[2 * j + 1];
      }
    }
    return new Density(size, new Ket(parts));
  }

  public int size() {
    return size;
  }

  public Complex entry(int row, int column) {
    return entries.amplitude(row * size + column);
  }

  public double population(int index) {
    return entries.parts[2 * (index * size + index)];
  }

  /** Returns the total population of the basis states that pass a test. */
  public double population(IntPredicate states) {
    return IntStream.range(0, size).filter(states).mapToDouble(this::population).sum();
  }

  /** Returns the chance of finding a pure state. */
  public double overlap(Ket state) {
    return of(state).entries.dot(entries).getReal();
  }

  /** Returns U rho U', where the prime is the adjoint. */
  public Density after(Operator unitary) {
    return leftThenAdjoint(unitary).leftThenAdjoint(unitary);
  }

  /** Returns the state after a channel from {@link MasterEquation#channel}. */
  public Density through(Operator channel) {
    return new Density(size, entries.after(channel));
  }

  /** Returns (U rho)'. Two such steps cost far less than one product with U x conj(U). */
  private Density leftThenAdjoint(Operator unitary) {
    double[] result = new double[entries.parts.length];
    for (int j = 0; j < size; j++) {
      int column = j;
      Ket product = Ket.of(size, i -> entry(i, column)).after(unitary);
      for (int i = 0; i < size; i++) {
        result[2 * (j * size + i)] = product.parts[2 * i];
        result[2 * (j * size + i) + 1] = -product.parts[2 * i + 1];
      }
    }
    return new Density(size, new Ket(result));
  }
}
