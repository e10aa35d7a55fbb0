package dev.qfan.physics.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** A fixed Hermitian part, and drives that each add f(t) A plus its Hermitian conjugate. */
public record Hamiltonian(Operator fixed, List<Drive> drives) {

  /** An operator A and its complex amplitude f(t), in MHz. */
  public record Drive(Operator operator, DoubleFunction<Complex> amplitude) {}

  public static Hamiltonian of(Operator fixed) {
    return new Hamiltonian(fixed, List.of());
  }

  public Hamiltonian driven(Operator operator, DoubleFunction<Complex> amplitude) {
    return new Hamiltonian(
        fixed, Stream.concat(drives.stream(), Stream.of(new Drive(operator, amplitude))).toList());
  }

  /** Returns Schrödinger's equation. */
  public LinearOde flow() {
    return flow(fixed.times(0, -2 * Math.PI), part -> part.times(0, -2 * Math.PI));
  }

  /** Returns the flow in which each drive's operators act through a linear map. */
  LinearOde flow(Operator generator, UnaryOperator<Operator> action) {
    var terms = new ArrayList<LinearOde.Term>();
    for (Drive drive : drives) {
      Operator operator = drive.operator();
      terms.add(
          new LinearOde.Term(
              action.apply(operator), action.apply(operator.adjoint()), drive.amplitude()));
    }
    return new LinearOde(generator, terms);
  }
}
