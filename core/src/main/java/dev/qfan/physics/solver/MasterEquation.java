package dev.qfan.physics.solver;

import java.util.List;

/** Lindblad's equation: rho' = -2 pi i [H, rho] + the sum of L rho L' - {L'L, rho} / 2. */
public final class MasterEquation {
  private final int size;
  private final LinearOde flow;

  /** Sets up the equation with jump operators L in units of 1 / sqrt(microsecond). */
  public MasterEquation(Hamiltonian hamiltonian, List<Operator> jumps) {
    size = hamiltonian.fixed().size();
    Operator drift = hamiltonian.fixed().times(0, -2 * Math.PI);
    for (Operator jump : jumps) {
      drift = drift.plus(jump.adjoint().times(jump).times(-0.5));
    }
    flow = hamiltonian.flow(liouvillian(drift, drift, jumps), MasterEquation::commutator);
  }

  public Density evolve(Density state, double from, double to) {
    return new Density(size, flow.evolve(state.entries, from, to));
  }

  /** Returns the map from time zero to {@code duration}, for {@link Density#through}. */
  public Operator channel(double duration) {
    return flow.propagator(0, duration);
  }

  /** Returns the map from rho to -2 pi i [A, rho]. */
  private static Operator commutator(Operator a) {
    return liouvillian(a.times(0, -2 * Math.PI), a.adjoint().times(0, -2 * Math.PI), List.of());
  }

  /** Returns the map from rho to (left) rho + rho (right)' + the sum of L rho L'. */
  private static Operator liouvillian(Operator left, Operator right, List<Operator> jumps) {
    int size = left.size;
    return Operator.of(
        Math.multiplyExact(size, size),
        (column, entries) -> {
          int i = column / size;
          int j = column % size;
          for (int k = left.start[i]; k < left.start[i + 1]; k++) {
            entries.add(left.row[k] * size + j, left.re[k], left.im[k]);
          }
          addConjugate(right, j, i * size, 1, 0, entries);
          for (Operator jump : jumps) {
            for (int k = jump.start[i]; k < jump.start[i + 1]; k++) {
              addConjugate(jump, j, jump.row[k] * size, jump.re[k], jump.im[k], entries);
            }
          }
        });
  }

  /** Adds the conjugate of a column, times a factor, with its rows moved down by an offset. */
  private static void addConjugate(
      Operator a, int column, int offset, double re, double im, Operator.Entries entries) {
    for (int k = a.start[column]; k < a.start[column + 1]; k++) {
      entries.add(offset + a.row[k], re * a.re[k] + im * a.im[k], im * a.re[k] - re * a.im[k]);
    }
  }
}
