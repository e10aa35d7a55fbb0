package dev.qfan.algebra;

import java.util.List;

/**
 * A Hamiltonian as a real combination of distinct Pauli strings.
 *
 * @param constant the coefficient of the identity, which is not among the terms
 */
public record PauliSum(int qubits, double constant, List<Summand> terms) {
  /** A string without a sign, and its coefficient. Treat the string as read-only. */
  public record Summand(PauliString string, double coefficient) {}

  public PauliSum {
    terms = List.copyOf(terms);
  }
}
