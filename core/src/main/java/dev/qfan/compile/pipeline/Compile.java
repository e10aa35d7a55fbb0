package dev.qfan.compile.pipeline;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Choice;
import dev.qfan.compile.Options;
import dev.qfan.compile.Task;
import dev.qfan.compile.lift.Structures;
import dev.qfan.compile.network.PauliNetworks;
import dev.qfan.compile.simplify.Approximation;
import dev.qfan.compile.simplify.Simplification;
import dev.qfan.device.Device;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;

/** The compiler: simplifies, gathers candidates, lowers and judges them, and proves the best. */
public final class Compile {
  private final String name;
  private final DeviceFit fit;
  private final Options options;
  private final List<Rewrite> simplification;
  private final Task task;

  private Compile(String name, Circuit circuit, Device device, Options options) {
    this.name = name;
    this.options = options;
    fit = new DeviceFit(name, circuit, device);
    Layout pins = fit.pins(options);
    BitSet required = Operations.activeQubits(circuit.ops());
    // Under any input an idle qubit holds data too, so it needs a place and is no ancilla.
    if (options.layout() != null
        || (options.anyInput()
            && !circuit.isPhysical()
            && circuit.qubitCount() <= device.workingQubits())) {
      required.set(0, circuit.qubitCount());
    }
    BitSet unknown = options.anyInput() ? required : new BitSet();
    List<Rewrite> exact =
        Simplification.run(circuit, unknown, pins == null, fit.spare(required), options.tests());
    simplification =
        options.approximate()
            ? Operations.concat(exact, Approximation.run(Rewrite.result(circuit, exact), device))
            : exact;
    Circuit simplified = Rewrite.result(circuit, simplification);
    fit.checkResets(simplified);
    task = new Task(simplified, device, options, required, unknown, pins);
  }

  /** Compiles a circuit that messages call {@code name}. */
  public static Compiled run(String name, Circuit circuit, Device device, Options options) {
    return run(name, circuit, device, options, share -> {});
  }

  /** The same, telling {@code progress} the share of the work after each stage. */
  public static Compiled run(
      String name, Circuit circuit, Device device, Options options, DoubleConsumer progress) {
    return new Compile(name, circuit, device, options).run(progress);
  }

  private Compiled run(DoubleConsumer progress) {
    progress.accept(0.1);
    var lowering = new CandidateLowering(task, name);
    CandidateSearch.Field field = new CandidateSearch(task, lowering).run(fit, progress);
    progress.accept(0.8);
    Certified<LoweredCandidate> certified =
        Certified.best(
            new Judge(options).ranked(field.entries()),
            entry -> polished(lowering.restored(entry), lowering),
            entry -> Operations.concat(simplification, entry.steps()),
            task);
    progress.accept(0.95);
    LoweredCandidate winner = certified.winner();
    List<Rewrite> steps = Operations.concat(simplification, winner.steps());
    // The fan-outs of a network are only the ladders of its rotations.
    List<String> structures =
        winner.candidate().protocol().endsWith(PauliNetworks.PROTOCOL)
            ? List.of()
            : Structures.describe(task);
    return new Compiled(
        winner.circuit(),
        GlobalPhase.whenAsked(steps, task.unknown()),
        Rewrite.start(steps),
        Rewrite.end(steps),
        certified.verdict(),
        winner.metrics(),
        field.baseline(),
        winner.flagForecast(),
        winner.candidate().protocol(),
        structures.isEmpty() ? winner.candidate().structures() : structures,
        choices(structures, field.entries(), winner),
        Operations.concat(
            warnings(winner), Operations.concat(field.warnings(), certified.warnings())));
  }

  private LoweredCandidate polished(LoweredCandidate entry, CandidateLowering lowering) {
    return options.decouple() ? lowering.decoupled(entry) : entry;
  }

  /** The choice among whole circuits, and then those that the winner made gate by gate. */
  private static List<Choice> choices(
      List<String> structures, List<LoweredCandidate> entries, LoweredCandidate winner) {
    var whole =
        new Choice(
            structures.isEmpty() ? "the whole circuit" : String.join(", ", structures),
            entries.stream().map(LoweredCandidate::weighed).toList(),
            winner.candidate().protocol());
    return Operations.concat(List.of(whole), winner.candidate().choices());
  }

  private List<String> warnings(LoweredCandidate winner) {
    var warnings = new ArrayList<>(fit.warnings(winner.circuit()));
    warnings.addAll(ParityChecks.warnings(winner.circuit(), options));
    Options.Family forced = options.family();
    if (forced != null && forced != winner.candidate().family()) {
      warnings.add(
          "no %s protocol suits this circuit on %s, so it uses %s"
              .formatted(
                  options.protocolLabel(), task.device().name(), winner.candidate().protocol()));
    }
    return warnings;
  }
}
