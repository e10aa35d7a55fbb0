package dev.qfan;

import dev.qfan.device.DynamicRules;
import dev.qfan.experiment.Manifest;
import dev.qfan.experiment.ManifestJson;
import dev.qfan.experiment.design.Design;
import dev.qfan.experiment.design.Designer;
import dev.qfan.protocol.ghz.GhzRequest;
import dev.qfan.synthesis.ControlledCircuit;
import dev.qfan.synthesis.Overlaps;
import dev.qfan.synthesis.Primitives;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Designs experiments with a compiler's backend and settings.
 *
 * <pre>{@code
 * Experiment ghz = ExperimentDesigner.using(CircuitCompiler.forBackend(backend).autoFlags()).ghz(75, GhzMethod.MQC);
 * }</pre>
 */
public final class ExperimentDesigner {
  private final CircuitCompiler compiler;
  private boolean calibrate;
  private int maxDepth = GhzRequest.UNLIMITED;

  private ExperimentDesigner(CircuitCompiler compiler) {
    this.compiler = compiler;
  }

  /**
   * Returns a designer whose circuits follow a compiler's flags, protocol, layout, decoupling and
   * format.
   */
  public static ExperimentDesigner using(CircuitCompiler compiler) {
    return new ExperimentDesigner(compiler);
  }

  /** Sets whether to add two circuits that measure the readout errors. */
  public ExperimentDesigner calibrateReadout(boolean calibrate) {
    this.calibrate = calibrate;
    return this;
  }

  /** Sets the most layers of two-qubit gates that a GHZ preparation may have, flags included. */
  public ExperimentDesigner maxDepth(int layers) {
    Require.that(layers >= 1, "--max-depth", layers, "use 1 or more");
    maxDepth = layers;
    return this;
  }

  /** Returns the experiment that certifies the best GHZ state of a size. */
  public Experiment ghz(int qubits, GhzMethod method) {
    return of(designer().ghz(qubits, Manifest.Kind.valueOf(method.name()), maxDepth));
  }

  /** Returns the certification of a CNOT between the two qubits of the compiler's layout. */
  public Experiment cnot() {
    return of(designer().cnot());
  }

  /** Returns the tomography of a Bell pair on the two qubits of the compiler's layout. */
  public Experiment bell() {
    return of(designer().tomography(Manifest.Kind.BELL, Primitives.ghz(2), "the Bell pair"));
  }

  /** Returns the tomography of the state that a program of up to six qubits makes. */
  public Experiment tomography(Program state) {
    return of(designer().tomography(Manifest.Kind.TOMOGRAPHY, state.circuit(), state.name()));
  }

  /** Returns the SWAP test of the states that two programs make. */
  public Experiment swapTest(Program first, Program second) {
    return overlap(
        Manifest.Kind.SWAP_TEST,
        Overlaps.swapTest(Construction.operand(first), Construction.matching(second, first)),
        first);
  }

  /** Returns the interference test, for both parts of {@code <second|first>}. */
  public Experiment interference(Program first, Program second) {
    return overlap(
        Manifest.Kind.INTERFERENCE,
        Overlaps.interference(Construction.operand(first), Construction.matching(second, first)),
        first);
  }

  /**
   * Returns the Hadamard test, for both parts of a unitary's expectation in a state, or else in
   * |0>.
   */
  public Experiment hadamardTest(Program unitary, @Nullable Program state) {
    return overlap(
        Manifest.Kind.HADAMARD_TEST,
        Overlaps.hadamardTest(Construction.operand(unitary), Construction.matching(state, unitary)),
        unitary);
  }

  private Experiment overlap(Manifest.Kind kind, ControlledCircuit test, Program named) {
    return of(designer().overlap(kind, test.circuit(ControlledCircuit.Style.GATES), named.name()));
  }

  private Designer designer() {
    return new Designer(compiler.device(), compiler.options(), calibrate);
  }

  private Experiment of(Design design) {
    return new Experiment(
        design.manifest(),
        ManifestJson.FILE,
        design.description(),
        DynamicRules.warnings(compiler.device(), design.circuits()),
        index ->
            new Program(
                design.manifest().names().get(index), design.circuits().get(index), List.of()),
        compiler.format());
  }
}
