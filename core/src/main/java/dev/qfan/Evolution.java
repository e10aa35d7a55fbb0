package dev.qfan;

import dev.qfan.algebra.PauliSum;
import dev.qfan.circuit.Angle;
import dev.qfan.error.InputException;
import dev.qfan.findings.Findings;
import dev.qfan.format.Json;
import dev.qfan.format.PauliSumJson;
import dev.qfan.physics.TrotterError;
import dev.qfan.synthesis.ControlledCircuit;
import dev.qfan.synthesis.Overlaps;
import dev.qfan.synthesis.Overlaps.Operand;
import dev.qfan.synthesis.evolution.ProductFormula;
import java.nio.file.Path;
import java.util.List;

/**
 * A product formula for {@code exp(-iHt)}, where H is a sum of Pauli strings. It starts with the
 * time 1, one step and the order 1. qfan chooses the order of the terms. Immutable.
 */
public final class Evolution {
  private static final int HIGHEST_ORDER = 8;

  /** Past this angle, a double no longer tells where in its circle a rotation ends. */
  private static final double LARGEST_ANGLE = 1e9;

  private final String name;
  private final ProductFormula formula;

  private Evolution(String name, ProductFormula formula) {
    this.name = name;
    this.formula = formula;
  }

  /**
   * Reads a Hamiltonian from JSON such as <code>{"ZZ": 1.0, "IX": 0.5}</code>, or from a list of
   * such pairs. Qubit 0 is on the right, as in Qiskit.
   *
   * @throws InputException with the term at fault, if it cannot be read
   */
  public static Evolution read(Path file) {
    return under(PauliSumJson.read(Json.read(file), file.toString()), file.toString());
  }

  /** As {@link #read}, for text that messages call {@code name}. */
  public static Evolution parse(String json, String name) {
    return under(PauliSumJson.read(Json.parse(json, name), name), name);
  }

  /** Sets the time, in the inverse of the coefficients' unit. It may be negative. */
  public Evolution time(double time) {
    Require.that(Double.isFinite(time), "--time", time, "use a finite number");
    return with(Angle.of(time), formula.steps(), formula.order());
  }

  /**
   * Leaves the time open as the circuit's input of this name, so that one compilation serves all.
   */
  public Evolution time(String input) {
    if (input.isBlank()) {
      throw new InputException("--time", "its name is empty", "give a number or a name");
    }
    return with(Angle.input(input), formula.steps(), formula.order());
  }

  /** Sets how many equal steps the time is cut into. */
  public Evolution steps(int steps) {
    Require.that(steps >= 1, "--steps", steps, "use 1 or more");
    return with(formula.time(), steps, formula.order());
  }

  /** Sets the order: 1 for the Lie-Trotter formula, or 2, 4, 6 or 8 for Suzuki's. */
  public Evolution order(int order) {
    boolean exists = order == 1 || (order > 0 && order <= HIGHEST_ORDER && order % 2 == 0);
    Require.that(exists, "--order", order, "use 1, 2, 4, 6 or 8");
    return with(formula.time(), formula.steps(), order);
  }

  /** Returns the circuit, whose description has the Trotter error if it is small enough. */
  public Construction construction() {
    Operand unitary = operand();
    var blueprint = new ControlledCircuit();
    blueprint.inputs(unitary.inputs());
    blueprint.qubits("q", unitary.qubits());
    return new Construction(
        "evolution under " + name, blueprint.addAll(unitary.gates()), this::describe);
  }

  /** Returns the circuit under qubit 0 as a control, with the phase of the constant term. */
  public Construction controlled() {
    return new Construction(
        "controlled evolution under " + name,
        Overlaps.controlled(operand(), false),
        this::describe);
  }

  private static Evolution under(PauliSum hamiltonian, String name) {
    return new Evolution(name, new ProductFormula(hamiltonian, Angle.of(1), 1, 1));
  }

  private Evolution with(Angle time, int steps, int order) {
    return new Evolution(name, new ProductFormula(formula.hamiltonian(), time, steps, order));
  }

  private Operand operand() {
    PauliSum hamiltonian = formula.hamiltonian();
    if (formula.mostGates() > ControlledCircuit.MOST_OPERATIONS) {
      throw new InputException(
          name,
          "the circuit would have more than " + ControlledCircuit.MOST_OPERATIONS + " operations",
          "use fewer steps, a lower order or fewer terms");
    }
    double largest =
        hamiltonian.terms().stream()
            .mapToDouble(term -> Math.abs(term.coefficient()))
            .reduce(Math.abs(hamiltonian.constant()), Math::max);
    if (largest * (formula.time().isConstant() ? Math.abs(formula.time().value()) : 1)
        > LARGEST_ANGLE) {
      throw new InputException(
          name, "a coefficient times the time is over 1e9 radians", "check the units of both");
    }
    return new Operand(
        formula.gates(), hamiltonian.qubits(), List.copyOf(formula.time().terms().keySet()));
  }

  private void describe(Findings.Builder findings) {
    findings
        .figure("terms", "Terms", formula.hamiltonian().terms().size(), "")
        .figure("rotations", "Pauli rotations", formula.rotations().size(), "");
    TrotterError.of(formula)
        .ifPresentOrElse(
            error -> {
              findings.figure(
                  "trotter_error_typical", "Trotter error on a random state", error.typical(), "");
              error
                  .worst()
                  .ifPresent(
                      worst ->
                          findings.figure(
                              "trotter_error", "Trotter error on the worst state", worst, ""));
            },
            () ->
                findings.note(
                    formula.time().isConstant()
                        ? "This evolution is too large for its Trotter error to be computed."
                        : "The Trotter error is only computed where the time is a number."));
  }
}
