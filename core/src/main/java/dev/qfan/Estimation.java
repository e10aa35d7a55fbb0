package dev.qfan;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Operations;
import dev.qfan.device.Device;
import dev.qfan.device.ErrorBudget;
import dev.qfan.device.Metrics;
import dev.qfan.error.InputException;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import dev.qfan.format.Json;
import dev.qfan.report.CompileJson;
import dev.qfan.report.HardwareCaveat;
import dev.qfan.report.Provenance;
import dev.qfan.simulate.noise.UnechoedWaits;
import java.util.Arrays;
import java.util.List;

/**
 * What native circuits cost on a backend, whoever compiled them. Immutable.
 *
 * <pre>{@code
 * List<Estimation.Cost> costs = Estimation.of(backend, List.of(ours, theirs)).costs();
 * }</pre>
 */
public final class Estimation implements Report {
  private static final int FORMAT_VERSION = 1;

  private final Backend backend;
  private final List<Cost> costs;
  private final List<String> warnings;

  private Estimation(Backend backend, List<Program> programs) {
    this.backend = backend;
    Device device = backend.device().withFractionalGates();
    costs = programs.stream().map(program -> new Cost(program, device)).toList();
    warnings = programs.stream().flatMap(program -> program.warnings().stream()).toList();
  }

  /**
   * Scores programs as they are written, by the measure that the compiler ranks its candidates by.
   *
   * @throws InputException if one has an operation that the backend cannot run
   */
  public static Estimation of(Backend backend, List<Program> programs) {
    Require.that(!programs.isEmpty(), "the number of circuits", 0, "give at least one");
    return new Estimation(backend, programs);
  }

  /** The cost of one program. Immutable. */
  public static final class Cost {
    private final String name;
    private final Metrics metrics;
    private final double unechoedFaults;

    private Cost(Program program, Device device) {
      name = program.name();
      Circuit circuit = program.circuit().withoutGlobalPhase();
      requireNative(circuit, device, name);
      metrics = Metrics.of(circuit, device);
      unechoedFaults = UnechoedWaits.faults(circuit, device);
    }

    /** Returns the program's name. */
    public String name() {
      return name;
    }

    /** Returns the expected number of faults in one shot. */
    public double errorBudget() {
      return metrics.errorBudget();
    }

    /** Returns the duration of one shot. */
    public double durationNs() {
      return metrics.durationNs();
    }

    /** Returns the number of two-qubit gates, a global pulse counting as one. */
    public int twoQubitGates() {
      return metrics.twoQubitGates();
    }

    /** Returns the number of layers of two-qubit gates. */
    public int twoQubitDepth() {
      return metrics.twoQubitDepth();
    }
  }

  /** Returns the cost of each program, in order. */
  public List<Cost> costs() {
    return costs;
  }

  /** Returns what the reader of the programs accepted but found doubtful. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String summary() {
    return results().summary();
  }

  /** Lists the programs under {@code circuits}. A single one is also given at the top. */
  @Override
  public String toJson() {
    ObjectNode root = Json.object();
    root.put("format_version", FORMAT_VERSION).put("device", backend.name());
    if (costs.size() == 1) {
      write(costs.get(0), root);
    }
    ArrayNode circuits = root.putArray("circuits");
    costs.forEach(cost -> write(cost, circuits.addObject()));
    warnings.forEach(root.putArray("warnings")::add);
    return Json.write(root);
  }

  @Override
  public String toHtml() {
    return results().toHtml();
  }

  private static void write(Cost cost, ObjectNode node) {
    node.put("input", cost.name);
    CompileJson.write(cost.metrics, node.putObject("metrics"));
    node.put("unechoed_wait_faults", cost.unechoedFaults);
  }

  private Results results() {
    Table.Builder totals =
        Table.builder("circuits", "Cost")
            .column("input", "Circuit")
            .column("two_qubit_gates", "Two-qubit gates")
            .column("two_qubit_depth", "Depth")
            .column("duration", "Duration", "us")
            .column("error_budget", "Error budget")
            .column("clean", "Clean shots", "%");
    Table.Builder sources =
        Table.builder("sources", "Faults per shot, by source")
            .column("input", "Circuit")
            .column("one_qubit_gates", "One-qubit gates")
            .column("two_qubit_gates", "Two-qubit gates")
            .column("readout", "Readout")
            .column("waiting", "Waiting")
            .column("unechoed", "Unechoed waits");
    for (Cost cost : costs) {
      ErrorBudget budget = cost.metrics.budget();
      totals.row(
          cost.name,
          cost.twoQubitGates(),
          cost.twoQubitDepth(),
          cost.durationNs() / 1000,
          budget.total(),
          100 * Math.exp(-budget.total()));
      sources.row(
          cost.name,
          budget.oneQubitGates(),
          budget.twoQubitGates(),
          budget.readout(),
          budget.waiting(),
          cost.unechoedFaults);
    }
    return new Results(
        Findings.builder("Estimate on " + backend.name())
            .add(totals)
            .add(sources)
            .note(
                "The error budget is predicted from the calibration; "
                    + HardwareCaveat.RECORD
                    + ".")
            .note(
                "It leaves out the unechoed waits, which assume a typical detuning. Dynamical decoupling removes them.")
            .build(),
        Provenance.QFAN.device(backend.device()).and("predicted from the calibration"));
  }

  private static void requireNative(Circuit circuit, Device device, String name) {
    String remedy = "compile it for " + device.name() + " first, with qfan or any other compiler";
    int highest = Arrays.stream(Operations.qubits(circuit.ops())).max().orElse(-1);
    if (highest >= device.size()) {
      throw new InputException(
          name,
          "it uses qubit "
              + highest
              + ", and "
              + device.name()
              + " has "
              + device.size()
              + " qubits",
          remedy);
    }
    if (!device.feedForward().supported()
        && circuit.ops().stream().anyMatch(Conditional.class::isInstance)) {
      throw new InputException(
          name,
          "it has a conditional, and " + device.name() + " has no feed-forward",
          "choose a device that has");
    }
    device
        .firstForeign(circuit.ops())
        .ifPresent(
            op -> {
              throw new InputException(name, device.name() + " has no working " + op, remedy);
            });
  }
}
