package dev.qfan.physics.ion;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** How the over-rotation varies from run to run. All the pulses of a run share one value. */
enum OverRotation {
  /** The stated size is the standard deviation. */
  GAUSSIAN,
  /** Evenly between minus and plus the stated size. */
  UNIFORM,
  FIXED;

  /** Averages a fidelity over runs by Gaussian quadrature, which stands in for random sampling. */
  double average(DoubleUnaryOperator fidelity, double size, int ions) {
    // The fidelity falls like exp(-0.6 ions epsilon^2): a narrower peak needs more nodes.
    int nodes = 4 + (int) Math.round(16 * ions * size * size);
    var rules = new GaussIntegratorFactory();
    return switch (this) {
      case GAUSSIAN -> mean(rules.hermite(nodes), fidelity, Math.sqrt(2) * size);
      case UNIFORM -> mean(rules.legendre(nodes), fidelity, size);
      case FIXED -> fidelity.applyAsDouble(size);
    };
  }

  private static double mean(GaussIntegrator rule, DoubleUnaryOperator f, double scale) {
    return rule.integrate(x -> f.applyAsDouble(scale * x)) / rule.integrate(x -> 1);
  }
}
