package dev.qfan.compile.lift;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.Options;
import dev.qfan.compile.Steps;
import dev.qfan.compile.Task;
import dev.qfan.compile.clifford.CliffordBlocks;
import dev.qfan.compile.simplify.Cancellation;
import dev.qfan.compile.simplify.WideGates;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The forms of a circuit that are worth routing. */
public final class CircuitForms {
  /** How many operands one copy of a shared control may serve. */
  private static final int[] OPERANDS_PER_COPY = {2, 6};

  private CircuitForms() {}

  /** Returns a circuit as it stands, in gates on at most two qubits. */
  public static CircuitForm inPairs(Task task) {
    return inPairs(CircuitForm.asWritten(task));
  }

  /** Returns the circuit as written, and after each of some savings that may not pay in routing. */
  public static List<CircuitForm> bases(Task task) {
    var bases = new ArrayList<>(List.of(CircuitForm.asWritten(task)));
    extend(bases, "relabelled swaps", List.of(CnotSwaps::respell));
    extend(
        bases, "cheaper controlled gates", List.of(KnownTargets::respell, ToffoliPairs::respell));
    extend(bases, "shorter Clifford blocks", List.of(CliffordBlocks::shorten));
    return bases;
  }

  /** Adds what some passes make of the last base, if they change it. */
  private static void extend(
      List<CircuitForm> bases, String note, List<Function<Task, Optional<Rewrite>>> passes) {
    CircuitForm last = bases.get(bases.size() - 1);
    CircuitForm saved = last;
    for (Function<Task, Optional<Rewrite>> pass : passes) {
      Optional<Rewrite> step = pass.apply(saved.task());
      if (step.isPresent()) {
        saved = cancelled(saved.then(step.get()));
      }
    }
    if (saved.steps().size() > last.steps().size()) {
      bases.add(saved.noting(note));
    }
  }

  /** Returns the forms for SWAPs and bridges. */
  public static List<CircuitForm> swapping(CircuitForm base) {
    CircuitForm pairs = inPairs(base);
    return pairs.steps().size() == base.steps().size()
        ? List.of(withFreePhases(base))
        : List.of(base.called("Toffolis that move their qubits"), pairs);
  }

  private static CircuitForm withFreePhases(CircuitForm base) {
    return FreePhases.add(base.task()).map(base::then).orElse(base);
  }

  /** Returns the forms that lay structure out as a whole. */
  public static List<CircuitForm> unitary(CircuitForm base) {
    Task task = base.task();
    Circuit circuit = task.circuit();
    var commutation = new Commutation(circuit);
    var forms = new ArrayList<CircuitForm>();
    forms.add(onTrees(base, commutation));
    SharedControls.asFanOuts(circuit, commutation)
        .ifPresent(
            step ->
                forms.add(
                    cancelled(base.then(step))
                        .asUnitary(
                            "shared controls as fan-outs",
                            task.device().capabilities().globalGate() == null)));
    if (task.device().capabilities().globalGate() != null) {
      forms.add(inPairs(onTrees(base, commutation)).asUnitary("fan-outs", false));
    }
    int spare = task.device().workingQubits() - task.placed().cardinality();
    for (int operands : OPERANDS_PER_COPY) {
      ControlCopies.spread(circuit, commutation, operands, spare)
          .map(
              step ->
                  base.then(step)
                      .asUnitary(
                          (step.after().qubitCount() - circuit.qubitCount())
                              + " copies of the control",
                          true))
          .filter(copied -> forms.stream().noneMatch(s -> s.protocol().equals(copied.protocol())))
          .ifPresent(forms::add);
    }
    return forms;
  }

  /** Returns the form that measures qubits early, where the device and the format allow. */
  public static Optional<CircuitForm> semiclassical(CircuitForm base) {
    Task task = base.task();
    if (!task.device().feedForward().supported()
        || task.options().tests() == Options.Tests.REGISTERS) {
      return Optional.empty();
    }
    return SemiclassicalPhases.respell(task.circuit(), new Commutation(task.circuit()))
        .map(step -> cancelled(base.then(step)).asMeasured("semiclassical phases"));
  }

  /** Returns the form in which each GHZ state is a star, and every star is to run over a tree. */
  public static CircuitForm onTrees(CircuitForm base, Commutation commutation) {
    return GhzStates.asStars(base.task(), commutation)
        .map(stars -> base.then(stars).asUnitary("GHZ trees", true))
        .orElse(base.asUnitary("fan-outs on trees", true));
  }

  private static CircuitForm inPairs(CircuitForm base) {
    return WideGates.expandTriples(base.task().circuit())
        .map(step -> cancelled(base.then(step)))
        .orElse(base);
  }

  private static CircuitForm cancelled(CircuitForm base) {
    var steps = new Steps(base.task().circuit());
    Cancellation.repeat(steps);
    CircuitForm shrunk = base;
    for (Rewrite step : steps.rewrites()) {
      shrunk = shrunk.then(step);
    }
    return shrunk;
  }
}
