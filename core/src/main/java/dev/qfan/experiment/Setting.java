package dev.qfan.experiment;

import dev.qfan.algebra.Pauli;

/**
 * One circuit of an experiment. Strings name qubit 0 first.
 *
 * @param prepare the eigenstate that each qubit starts in, as in "+X-Z", or empty
 * @param bases the Pauli that each qubit is read in, as in "XY", or empty for Z
 * @param phase in radians, for the role {@code PHASE}
 */
public record Setting(String name, Role role, String prepare, String bases, double phase) {
  /** What the analysis does with a circuit's counts. */
  public enum Role {
    /** The state is read in Z. */
    POPULATION,
    /** A point of an oscillation. */
    PHASE,
    /** The qubits are read in the given bases. */
    PAULI,
    /** Readout calibration: every qubit in |0>. */
    ZEROS,
    /** Readout calibration: every qubit in |1>. */
    ONES
  }

  public static Setting of(String name, Role role) {
    return new Setting(name, role, "", "", 0);
  }

  public static Setting pauli(String name, String prepare, String bases) {
    return new Setting(name, Role.PAULI, prepare, bases, 0);
  }

  public Pauli basis(int qubit) {
    return bases.isEmpty() ? Pauli.Z : Pauli.valueOf(bases.substring(qubit, qubit + 1));
  }

  public Pauli preparedAxis(int qubit) {
    return Pauli.valueOf(prepare.substring(2 * qubit + 1, 2 * qubit + 2));
  }

  public boolean isPreparedNegative(int qubit) {
    return prepare.charAt(2 * qubit) == '-';
  }
}
