package dev.qfan;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.error.InputException;
import dev.qfan.findings.Findings;
import dev.qfan.synthesis.ControlledCircuit;
import dev.qfan.synthesis.Depth;
import dev.qfan.synthesis.Overlaps;
import dev.qfan.synthesis.Overlaps.Operand;
import dev.qfan.synthesis.Primitives;
import dev.qfan.synthesis.Workloads;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A device-free circuit with one-to-many structure, which can be written in several styles.
 * Immutable. Where there is a control, it is qubit 0; a test reads it into the bit {@code c}, and
 * its result is P(0) - P(1).
 */
public final class Construction {
  private static final int MOST_QUBITS = 100_000;

  /** The Fourier transform's gates grow as the square of this. */
  private static final int MOST_FOR_FOURIER = 1000;

  /** Past this many gates, only the style that is written is worth spelling out. */
  private static final int MOST_COMPARED = 20_000;

  private final String name;
  private final ControlledCircuit blueprint;
  private final Consumer<Findings.Builder> figures;

  Construction(String name, ControlledCircuit blueprint) {
    this(name, blueprint, findings -> addDepths(blueprint, findings));
  }

  /** Takes what to say of the circuit after its qubits. */
  Construction(String name, ControlledCircuit blueprint, Consumer<Findings.Builder> figures) {
    this.name = name;
    this.blueprint = blueprint;
    this.figures = figures;
  }

  /**
   * Returns a circuit under a control, global phase included; if {@code open}, it acts when the
   * control is 0.
   */
  public static Construction controlled(Program unitary, boolean open) {
    return new Construction(
        "controlled " + unitary.name(), Overlaps.controlled(operand(unitary), open));
  }

  /** Returns the test for the squared overlap of the states that two programs make. */
  public static Construction swapTest(Program first, Program second) {
    return new Construction(
        "SWAP test",
        Overlaps.read(Overlaps.swapTest(operand(first), matching(second, first)), false));
  }

  /** Returns the test for one part of {@code <second|first>}, on half the qubits of a SWAP test. */
  public static Construction interference(Program first, Program second, boolean imaginary) {
    return new Construction(
        "interference test",
        Overlaps.read(Overlaps.interference(operand(first), matching(second, first)), imaginary));
  }

  /** Returns the test for one part of a unitary's expectation in a state, or else in |0>. */
  public static Construction hadamardTest(
      Program unitary, @Nullable Program state, boolean imaginary) {
    return new Construction(
        "Hadamard test",
        Overlaps.read(
            Overlaps.hadamardTest(operand(unitary), matching(state, unitary)), imaginary));
  }

  /** Returns the preparation of a GHZ state. */
  public static Construction ghz(int qubits) {
    return plain("GHZ state", Primitives.ghz(size(qubits, MOST_QUBITS)));
  }

  /** Returns CNOTs from qubit 0 to each of the others. */
  public static Construction fanOut(int qubits) {
    return plain("fan-out", Primitives.fanOut(size(qubits, MOST_QUBITS) - 1));
  }

  /** Returns a Hadamard test of the variational linear solver, with random angles. */
  public static Construction linearSolver(int qubits, long seed) {
    return workload("linear solver", Workloads.linearSolver(size(qubits, MOST_QUBITS), seed));
  }

  /** Returns the Hadamard test for the real part of {@code <1|QFT|1>}. */
  public static Construction fourierElement(int qubits) {
    return workload("QFT matrix element", Workloads.fourierElement(size(qubits, MOST_FOR_FOURIER)));
  }

  /**
   * Returns the Hadamard test for a power sum of an entanglement spectrum, on that many copies of a
   * two-qubit state.
   */
  public static Construction spectroscopy(int copies) {
    return workload("entanglement spectroscopy", Workloads.spectroscopy(size(copies, MOST_QUBITS)));
  }

  /** Returns the Hadamard test of a step of density-matrix exponentiation, on pairs of qubits. */
  public static Construction exponentiation(int pairs, long seed) {
    return workload(
        "density-matrix exponentiation", Workloads.exponentiation(size(pairs, MOST_QUBITS), seed));
  }

  /** Returns the circuit in one style. */
  public Program program(Style style) {
    return new Program(
        name, blueprint.circuit(ControlledCircuit.Style.valueOf(style.name())), List.of());
  }

  /**
   * Returns its qubits and, unless it has over 20,000 gates, its depth under each schedule. An
   * {@link Evolution} gives its terms and its Trotter error in place of the depths.
   */
  public Results describe() {
    Findings.Builder findings =
        Findings.builder("Built: " + name).figure("qubits", "Qubits", blueprint.qubitCount(), "");
    figures.accept(findings);
    return new Results(findings.build());
  }

  private static void addDepths(ControlledCircuit blueprint, Findings.Builder findings) {
    int toffolis = toffolis(blueprint.circuit(ControlledCircuit.Style.GATES));
    findings.figure("toffolis", "Toffolis and controlled SWAPs", toffolis, "");
    if (blueprint.size() <= MOST_COMPARED) {
      findings
          .figure(
              "depth",
              "Depth with fan-outs",
              Depth.withFanOuts(blueprint.circuit(ControlledCircuit.Style.FANOUT).ops()),
              "")
          .figure(
              "depth_paper",
              "  in the paper's forms",
              Depth.withFanOuts(blueprint.circuit(ControlledCircuit.Style.PAPER).ops()),
              "")
          .figure(
              "depth_fine",
              "Depth without, fine-grained",
              Depth.exclusive(blueprint.circuit(ControlledCircuit.Style.SERIAL).ops()),
              "")
          .figure("depth_coarse", "  coarse-grained", Depth.coarse(blueprint), "")
          .figure("depth_serial", "  serial", Depth.serial(blueprint), "");
    }
  }

  static int toffolis(Circuit circuit) {
    return (int)
        circuit.ops().stream().filter(op -> op instanceof GateOp && op.arity() >= 3).count();
  }

  static Operand operand(Program program) {
    return Operand.of(program.circuit(), program.name());
  }

  /** Returns an operand, or the identity, as wide as another. */
  static Operand matching(@Nullable Program program, Program other) {
    if (program != null && program.qubits() != other.qubits()) {
      throw new InputException(
          program.name(),
          "it has " + program.qubits() + " qubits, but " + other.name() + " has " + other.qubits(),
          "declare as many in both");
    }
    return program == null ? Operand.of(other.qubits(), List.of()) : operand(program);
  }

  private static Construction plain(String name, Circuit circuit) {
    var blueprint = new ControlledCircuit();
    blueprint.qubits("q", circuit.qubitCount());
    return new Construction(name, blueprint.addAll(circuit.ops()));
  }

  private static Construction workload(String name, ControlledCircuit test) {
    return new Construction(name, Overlaps.read(test, false));
  }

  private static int size(int size, int most) {
    Require.that(size >= 2 && size <= most, "--qubits", size, "use 2 to " + most);
    return size;
  }
}
