package dev.qfan.physics.solver;

import java.util.function.IntFunction;
import org.hipparchus.complex.Complex;

/** An immutable complex vector. */
public final class Ket {
  /** Real and imaginary parts in turn. */
  final double[] parts;

  Ket(double[] parts) {
    this.parts = parts;
  }

  public static Ket of(int size, IntFunction<Complex> amplitude) {
    double[] parts = new double[2 * size];
    for (int i = 0; i < size; i++) {
      Complex value = amplitude.apply(i);
      parts[2 * i] = value.getReal();
      parts[2 * i + 1] = value.getImaginary();
    }
    return new Ket(parts);
  }

  public static Ket basis(int size, int index) {
    double[] parts = new double[2 * size];
    parts[2 * index] = 1;
    return new Ket(parts);
  }

  public static Ket zero(int size) {
    return new Ket(new double[2 * size]);
  }

  public int size() {
    return parts.length / 2;
  }

  public Complex amplitude(int index) {
    return new Complex(parts[2 * index], parts[2 * index + 1]);
  }

  public double population(int index) {
    return parts[2 * index] * parts[2 * index] + parts[2 * index + 1] * parts[2 * index + 1];
  }

  /** Returns this vector plus {@code factor} times another. */
  public Ket plus(Complex factor, Ket other) {
    double[] sum = parts.clone();
    for (int i = 0; i < sum.length; i += 2) {
      sum[i] += factor.getReal() * other.parts[i] - factor.getImaginary() * other.parts[i + 1];
      sum[i + 1] += factor.getReal() * other.parts[i + 1] + factor.getImaginary() * other.parts[i];
    }
    return new Ket(sum);
  }

  /** Returns the operator times this vector. */
  public Ket after(Operator operator) {
    double[] product = new double[parts.length];
    operator.addProduct(1, 0, parts, product);
    return new Ket(product);
  }

  /** Returns the inner product, in which this vector is the one conjugated. */
  public Complex dot(Ket other) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < parts.length; i += 2) {
      re += parts[i] * other.parts[i] + parts[i + 1] * other.parts[i + 1];
      im += parts[i] * other.parts[i + 1] - parts[i + 1] * other.parts[i];
    }
    return new Complex(re, im);
  }

  public Complex expectation(Operator operator) {
    return dot(after(operator));
  }
}
