package dev.qfan.physics.router;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.parallel.Parallel;
import dev.qfan.physics.solver.CurveFit;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A quarter turn of one transmon with four levels. I and Q are sine series, so the pulse starts and
 * ends at nothing.
 */
final class ShapedPulse {
  static final int HARMONICS = 6;
  static final int SAMPLES = 36;
  private static final int LEVELS = 4;

  final double time;
  private final double anharmonicity;

  /** The coefficients of I and then of Q, in units of 1 / time. */
  private final double[] shape;

  private ShapedPulse(double time, double anharmonicity, double[] shape) {
    this.time = time;
    this.anharmonicity = anharmonicity;
    this.shape = shape;
  }

  /** Returns one arch of a sine, with the area of a quarter turn. */
  static ShapedPulse plain(double time, double anharmonicity) {
    double[] shape = new double[2 * HARMONICS];
    shape[0] = Math.PI / 16;
    return new ShapedPulse(time, anharmonicity, shape);
  }

  /**
   * Returns the best of several descents towards the same quarter turn at each of some detunings.
   */
  ShapedPulse optimised(double[] detunings, double peakLimit, SplittableRandom random) {
    List<double[]> starts =
        IntStream.range(0, 6)
            .mapToObj(
                start ->
                    Arrays.stream(shape)
                        .map(c -> c + 0.12 * start * random.nextDouble(-1, 1))
                        .toArray())
            .toList();
    UnaryOperator<double[]> residuals =
        tried -> new ShapedPulse(time, anharmonicity, tried).residuals(detunings, peakLimit);
    List<double[]> ends =
        Parallel.map(
            starts, Parallel.cores(), start -> CurveFit.leastSquares(residuals, start, 80));
    return new ShapedPulse(
        time,
        anharmonicity,
        Collections.min(
            ends, Comparator.comparingDouble(end -> CurveFit.sumOfSquares(residuals.apply(end)))));
  }

  /**
   * Returns I, or Q, in MHz at the middle of a sample. The Hamiltonian has (I + iQ) times the
   * raising operator, and its adjoint.
   */
  double sample(int index, boolean quadrature) {
    double sum = 0;
    for (int k = 0; k < HARMONICS; k++) {
      sum +=
          shape[quadrature ? HARMONICS + k : k]
              * Math.sin(Math.PI * (k + 1) * (index + 0.5) / SAMPLES);
    }
    return sum / time;
  }

  double peak() {
    return IntStream.range(0, SAMPLES)
        .mapToDouble(i -> Math.hypot(sample(i, false), sample(i, true)))
        .max()
        .orElse(0);
  }

  /**
   * Returns the propagator, as the identity's columns evolved by a Taylor series in each sample.
   */
  Matrix propagator(double detuning, double gain) {
    double[] u = Matrix.identity(LEVELS).parts();
    double[] term = new double[u.length];
    double[] next = new double[u.length];
    int pieces = 1 + (int) (3 * Math.abs(anharmonicity) * time / SAMPLES);
    double step = 2 * Math.PI * time / SAMPLES / pieces;
    for (int sample = 0; sample < SAMPLES; sample++) {
      double i = gain * sample(sample, false);
      double q = gain * sample(sample, true);
      for (int piece = 0; piece < pieces; piece++) {
        System.arraycopy(u, 0, term, 0, u.length);
        for (int order = 1; order <= 16; order++) {
          multiply(term, next, i, q, detuning, step / order);
          for (int k = 0; k < u.length; k++) {
            term[k] = next[k];
            u[k] += next[k];
          }
        }
      }
    }
    return Matrix.of(u);
  }

  /** Returns one minus the process fidelity with a quarter turn about X, leakage included. */
  static double infidelity(Matrix u) {
    double[] trace = overlap(u);
    return 1 - trace[0] * trace[0] - trace[1] * trace[1];
  }

  /** Returns half the trace of the wanted gate's inverse times u. */
  private static double[] overlap(Matrix u) {
    return new double[] {
      (u.re(0, 0) + u.re(1, 1) - u.im(0, 1) - u.im(1, 0)) / Math.sqrt(8),
      (u.im(0, 0) + u.im(1, 1) + u.re(0, 1) + u.re(1, 0)) / Math.sqrt(8)
    };
  }

  private double[] residuals(double[] detunings, double peakLimit) {
    DoubleStream.Builder residuals = DoubleStream.builder();
    Matrix wanted = Pauli.X.matrix().rotation(Math.PI / 2);
    for (double detuning : detunings) {
      Matrix u = propagator(detuning, 1);
      double[] trace = overlap(u);
      Matrix aligned = u.times(trace[0], -trace[1]).times(1 / Math.hypot(trace[0], trace[1]), 0);
      for (int k = 0; k < 2 * LEVELS; k++) {
        int row = k / 2;
        residuals
            .add(aligned.re(row, k % 2) - (row < 2 ? wanted.re(row, k % 2) : 0))
            .add(aligned.im(row, k % 2) - (row < 2 ? wanted.im(row, k % 2) : 0));
      }
    }
    IntStream.range(0, SAMPLES)
        .forEach(
            i ->
                residuals.add(
                    3
                        * Math.max(
                            0, Math.hypot(sample(i, false), sample(i, true)) / peakLimit - 0.99)));
    return residuals.build().toArray();
  }

  /** Sets {@code into} to -i H step times a matrix, for the tridiagonal H. */
  private void multiply(
      double[] from, double[] into, double i, double q, double detuning, double step) {
    int width = 2 * LEVELS;
    for (int n = 0; n < LEVELS; n++) {
      double energy = detuning * n + anharmonicity * n * (n - 1) / 2;
      double below = Math.sqrt(n);
      double above = Math.sqrt(n + 1);
      for (int k = n * width; k < (n + 1) * width; k += 2) {
        double re = energy * from[k];
        double im = energy * from[k + 1];
        if (n > 0) {
          re += below * (i * from[k - width] - q * from[k - width + 1]);
          im += below * (i * from[k - width + 1] + q * from[k - width]);
        }
        if (n < LEVELS - 1) {
          re += above * (i * from[k + width] + q * from[k + width + 1]);
          im += above * (i * from[k + width + 1] - q * from[k + width]);
        }
        into[k] = step * im;
        into[k + 1] = -step * re;
      }
    }
  }
}
