package dev.qfan.experiment.tomography;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.function.Function;

/** Minimises a smooth function of many variables by limited-memory BFGS. */
final class Lbfgs {
  private static final int MEMORY = 8;
  private static final int MAX_STEPS = 2000;
  private static final double SHORTEST_STEP = 1e-12;
  private static final double SUFFICIENT_DECREASE = 1e-4;

  /** A function's value and gradient at one place. */
  static final class Point {
    final double[] place;
    final double value;
    final double[] gradient;

    Point(double[] place, double value, double[] gradient) {
      this.place = place;
      this.value = value;
      this.gradient = gradient;
    }
  }

  private static final class Step {
    final double[] moved;
    final double[] turned;
    final double curvature;

    Step(Point from, Point to) {
      moved = to.place.clone();
      addTimes(moved, -1, from.place);
      turned = to.gradient.clone();
      addTimes(turned, -1, from.gradient);
      curvature = dot(moved, turned);
    }
  }

  private Lbfgs() {}

  /** Descends until the gradient is shorter than the tolerance or rounding stops all progress. */
  static double[] minimise(Function<double[], Point> function, double[] start, double tolerance) {
    Deque<Step> history = new ArrayDeque<>();
    Point at = function.apply(start);
    for (int i = 0; i < MAX_STEPS && dot(at.gradient, at.gradient) > tolerance * tolerance; i++) {
      Point next = backtrack(function, at, ascent(history, at.gradient));
      if (next.value >= at.value) {
        break;
      }
      var step = new Step(at, next);
      if (step.curvature > 0) {
        history.addFirst(step);
      }
      if (history.size() > MEMORY) {
        history.removeLast();
      }
      at = next;
    }
    return at.place;
  }

  /** Returns the gradient times the inverse Hessian that the recent steps, newest first, imply. */
  private static double[] ascent(Deque<Step> history, double[] gradient) {
    double[] rest = gradient.clone();
    var steps = new ArrayList<>(history);
    double[] shares = new double[steps.size()];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = dot(steps.get(i).moved, rest) / steps.get(i).curvature;
      addTimes(rest, -shares[i], steps.get(i).turned);
    }
    Step last = history.peekFirst();
    double[] direction = new double[rest.length];
    addTimes(direction, last == null ? 0.25 : last.curvature / dot(last.turned, last.turned), rest);
    for (int i = shares.length - 1; i >= 0; i--) {
      Step step = steps.get(i);
      addTimes(direction, shares[i] - dot(step.turned, direction) / step.curvature, step.moved);
    }
    return direction;
  }

  private static Point backtrack(Function<double[], Point> function, Point at, double[] ascent) {
    double slope = dot(at.gradient, ascent);
    for (double length = 1; length > SHORTEST_STEP; length /= 2) {
      double[] place = at.place.clone();
      addTimes(place, -length, ascent);
      Point tried = function.apply(place);
      if (tried.value <= at.value - SUFFICIENT_DECREASE * length * slope) {
        return tried;
      }
    }
    return at;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static void addTimes(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }
}
