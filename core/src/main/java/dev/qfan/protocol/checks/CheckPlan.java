package dev.qfan.protocol.checks;

import dev.qfan.algebra.Pauli;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The checks to add to a circuit.
 *
 * @param compared the final bits that must agree with a second reading, the most useful first
 */
public record CheckPlan(
    ConservedParities conserved, List<AncillaCheck> checks, List<Integer> compared) {

  /** A Pauli on a qubit, under an ancilla's control, before the operation at {@code position}. */
  public record Coupling(int position, int qubit, Pauli pauli) {}

  /** An ancilla whose outcome, with some of the user's bits, has a known parity. */
  public record AncillaCheck(int ancilla, List<Coupling> gates, List<Integer> bits) {}

  /** Returns the plan without its last comparison, or else its smallest check, if it has one. */
  public Optional<CheckPlan> lighter() {
    if (!compared.isEmpty()) {
      return Optional.of(
          new CheckPlan(conserved, checks, compared.subList(0, compared.size() - 1)));
    }
    return checks.stream()
        .min(Comparator.comparingInt(check -> check.gates().size()))
        .map(least -> checks.stream().filter(check -> !check.equals(least)).toList())
        .map(rest -> new CheckPlan(conserved, rest, compared));
  }

  public boolean isEmpty() {
    return conserved.parities().isEmpty() && checks.isEmpty() && compared.isEmpty();
  }
}
