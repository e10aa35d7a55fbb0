package dev.qfan.physics.solver;

import dev.qfan.error.InputException;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/** Least squares and minima. Parameters should be scaled to be of order one. */
public final class CurveFit {
  private static final double DIFFERENCE_STEP = 1e-7;

  private CurveFit() {}

  /** Returns evenly spaced values, both ends included. */
  public static double[] grid(double from, double to, int points) {
    return IntStream.range(0, points)
        .mapToDouble(i -> from + (to - from) * i / (points - 1))
        .toArray();
  }

  /** Returns the parameters of least squared residuals, or the best after so many iterations. */
  public static double[] leastSquares(
      UnaryOperator<double[]> residuals, double[] start, int iterations) {
    var problem =
        new LeastSquaresBuilder()
            .model(residuals::apply, point -> jacobian(residuals, point))
            .target(new double[residuals.apply(start).length])
            .start(start)
            .lazyEvaluation(true)
            .checker((iteration, previous, current) -> iteration >= iterations)
            .maxIterations(Integer.MAX_VALUE)
            .maxEvaluations(100 * iterations)
            .build();
    try {
      return new LevenbergMarquardtOptimizer().optimize(problem).getPoint().toArray();
    } catch (MathIllegalStateException e) {
      throw new InputException(
          "parameters",
          "a fit failed (" + e.getMessage() + ")",
          "check that the settings or data leave a signal to fit");
    }
  }

  /** Returns the coefficients c for which the sum of c[k] x^powers[k] best fits y. */
  public static double[] polynomial(double[] x, double[] y, int... powers) {
    RealMatrix design = MatrixUtils.createRealMatrix(x.length, powers.length);
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < powers.length; k++) {
        design.setEntry(i, k, Math.pow(x[i], powers[k]));
      }
    }
    var solver = new SingularValueDecomposition(design).getSolver();
    return solver.solve(MatrixUtils.createRealVector(y)).toArray();
  }

  /** Returns the centre of a Gaussian fitted to the tallest peak of a sweep. */
  public static double peak(double[] x, double[] y) {
    int top = largest(y);
    double spacing = x[1] - x[0];
    double[] best =
        leastSquares(
            p -> {
              double[] residuals = new double[x.length];
              Arrays.setAll(
                  residuals, i -> p[0] * Math.exp(-Math.pow((i - top - p[1]) / p[2], 2)) - y[i]);
              return residuals;
            },
            new double[] {y[top], 0, 3},
            30);
    return x[top] + spacing * Math.max(-3, Math.min(3, best[1]));
  }

  /** Returns the lowest point in a range: the best of a grid, polished by Brent's method. */
  public static double minimum(DoubleUnaryOperator f, double from, double to, int points) {
    double[] x = grid(from, to, points);
    int best = largest(Arrays.stream(x).map(value -> -f.applyAsDouble(value)).toArray());
    return new BrentOptimizer(1e-10, 1e-12)
        .optimize(
            new MaxEval(Integer.MAX_VALUE),
            new UnivariateObjectiveFunction(f::applyAsDouble),
            GoalType.MINIMIZE,
            new SearchInterval(
                x[Math.max(best - 1, 0)], x[Math.min(best + 1, points - 1)], x[best]))
        .getPoint();
  }

  /** Returns the index of the largest value. */
  public static int largest(double[] values) {
    return IntStream.range(0, values.length).reduce(0, (a, b) -> values[b] > values[a] ? b : a);
  }

  public static double sumOfSquares(double[] values) {
    return Arrays.stream(values).map(value -> value * value).sum();
  }

  /** Returns the sample standard deviation. */
  public static double deviation(double[] values) {
    double mean = Arrays.stream(values).sum() / values.length;
    return Math.sqrt(
        sumOfSquares(Arrays.stream(values).map(v -> v - mean).toArray()) / (values.length - 1));
  }

  private static double[][] jacobian(UnaryOperator<double[]> residuals, double[] point) {
    double[] here = residuals.apply(point);
    double[][] jacobian = new double[here.length][point.length];
    for (int k = 0; k < point.length; k++) {
      double[] moved = point.clone();
      moved[k] += DIFFERENCE_STEP;
      double[] there = residuals.apply(moved);
      for (int i = 0; i < here.length; i++) {
        jacobian[i][k] = (there[i] - here[i]) / DIFFERENCE_STEP;
      }
    }
    return jacobian;
  }
}
