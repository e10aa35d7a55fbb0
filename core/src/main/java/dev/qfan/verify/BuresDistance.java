package dev.qfan.verify;

import dev.qfan.simulate.Exact;
import java.util.ArrayList;
import java.util.List;

/**
 * Bounds the distance between two mixed states by that between two purifications. It subtracts
 * amplitudes, not overlaps, and so is accurate down to their rounding.
 */
final class BuresDistance {
  private static final double NOTHING = 1e-28;

  /** Vectors whose projectors add up to what is left of a state, with real and imaginary parts. */
  private final List<double[]> vectors = new ArrayList<>();

  private BuresDistance(List<Exact.Branch> mixture) {
    for (Exact.Branch branch : mixture) {
      double factor = Math.sqrt(branch.probability());
      double[] vector = new double[2 * branch.state().size()];
      for (int i = 0; i < branch.state().size(); i++) {
        vector[2 * i] = factor * branch.state().re(i);
        vector[2 * i + 1] = factor * branch.state().im(i);
      }
      vectors.add(vector);
    }
  }

  /** Takes both states apart as a pivoted Cholesky factorisation does, with the same pivots. */
  static double squared(List<Exact.Branch> first, List<Exact.Branch> second) {
    var a = new BuresDistance(first);
    var b = new BuresDistance(second);
    double sum = 0;
    for (int rank = 0; rank < Math.min(first.size(), second.size()); rank++) {
      int pivot = a.heaviest();
      if (a.weight(pivot) < NOTHING || b.weight(pivot) < NOTHING) {
        break;
      }
      sum += apartSquared(a.remove(pivot), b.remove(pivot));
    }
    return sum + Math.pow(Math.sqrt(a.weight()) + Math.sqrt(b.weight()), 2);
  }

  private int heaviest() {
    int heaviest = 0;
    double most = 0;
    for (int at = 0; at < vectors.get(0).length; at += 2) {
      double weight = weight(at);
      if (weight > most) {
        most = weight;
        heaviest = at;
      }
    }
    return heaviest;
  }

  private double weight(int at) {
    double weight = 0;
    for (double[] vector : vectors) {
      weight += vector[at] * vector[at] + vector[at + 1] * vector[at + 1];
    }
    return weight;
  }

  private double weight() {
    return vectors.stream().mapToDouble(BuresDistance::normSquared).sum();
  }

  /** Takes out, and returns, the one vector that holds all the weight of a basis state. */
  private double[] remove(int pivot) {
    double norm = Math.sqrt(weight(pivot));
    double[] part = new double[vectors.get(0).length];
    for (double[] vector : vectors) {
      add(part, vector[pivot] / norm, -vector[pivot + 1] / norm, vector);
    }
    for (double[] vector : vectors) {
      add(vector, -vector[pivot] / norm, -vector[pivot + 1] / norm, part);
    }
    return part;
  }

  /** Returns the squared distance at the best relative phase, and overwrites the first vector. */
  private static double apartSquared(double[] a, double[] b) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < a.length; i += 2) {
      re += b[i] * a[i] + b[i + 1] * a[i + 1];
      im += b[i] * a[i + 1] - b[i + 1] * a[i];
    }
    double phase = Math.atan2(im, re);
    add(a, -Math.cos(phase), -Math.sin(phase), b);
    return normSquared(a);
  }

  private static void add(double[] sum, double re, double im, double[] term) {
    for (int i = 0; i < sum.length; i += 2) {
      sum[i] += re * term[i] - im * term[i + 1];
      sum[i + 1] += re * term[i + 1] + im * term[i];
    }
  }

  private static double normSquared(double[] vector) {
    double sum = 0;
    for (double part : vector) {
      sum += part * part;
    }
    return sum;
  }
}
