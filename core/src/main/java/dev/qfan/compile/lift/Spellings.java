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

/** The spellings of a circuit that are worth routing. */
public final class Spellings {
  /** How many operands one copy of a shared control may serve. */
  private static final int[] OPERANDS_PER_COPY = {2, 6};

  private Spellings() {}

  /** Returns a circuit as it stands, in gates on at most two qubits. */
  public static Spelling inPairs(Task task) {
    return inPairs(Spelling.asWritten(task));
  }

  /** Returns the circuit as written, and after each of some savings that may not pay in routing. */
  public static List<Spelling> bases(Task task) {
    var bases = new ArrayList<>(List.of(Spelling.asWritten(task)));
    extend(bases, "relabelled swaps", List.of(CnotSwaps::respell));
    extend(
        bases, "cheaper controlled gates", List.of(KnownTargets::respell, ToffoliPairs::respell));
    extend(bases, "shorter Clifford blocks", List.of(CliffordBlocks::shorten));
    return bases;
  }

  /** Adds what some passes make of the last base, if they change it. */
  private static void extend(
      List<Spelling> bases, String note, List<Function<Task, Optional<Rewrite>>> passes) {
    Spelling last = bases.get(bases.size() - 1);
    Spelling saved = last;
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

  /** Returns the spellings for SWAPs and bridges. */
  public static List<Spelling> swapping(Spelling base) {
    Spelling pairs = inPairs(base);
    return pairs.steps().size() == base.steps().size()
        ? List.of(withFreePhases(base))
        : List.of(base.called("Toffolis that move their qubits"), pairs);
  }

  private static Spelling withFreePhases(Spelling base) {
    return FreePhases.add(base.task()).map(base::then).orElse(base);
  }

  /** Returns the spellings that lay structure out as a whole. */
  public static List<Spelling> unitary(Spelling base) {
    Task task = base.task();
    Circuit circuit = task.circuit();
    var commutation = new Commutation(circuit);
    var spellings = new ArrayList<Spelling>();
    spellings.add(onTrees(base, commutation));
    SharedControls.asFanOuts(circuit, commutation)
        .ifPresent(
            step ->
                spellings.add(
                    cancelled(base.then(step))
                        .asUnitary(
                            "shared controls as fan-outs",
                            task.device().capabilities().globalGate() == null)));
    if (task.device().capabilities().globalGate() != null) {
      spellings.add(inPairs(onTrees(base, commutation)).asUnitary("fan-outs", false));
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
          .filter(
              copied -> spellings.stream().noneMatch(s -> s.protocol().equals(copied.protocol())))
          .ifPresent(spellings::add);
    }
    return spellings;
  }

  /** Returns the spelling that measures qubits early, where the device and the format allow. */
  public static Optional<Spelling> semiclassical(Spelling base) {
    Task task = base.task();
    if (!task.device().feedForward().supported()
        || task.options().tests() == Options.Tests.REGISTERS) {
      return Optional.empty();
    }
    return SemiclassicalPhases.respell(task.circuit(), new Commutation(task.circuit()))
        .map(step -> cancelled(base.then(step)).asMeasured("semiclassical phases"));
  }

  /**
   * Returns the spelling in which each GHZ state is a star, and every star is to run over a tree.
   */
  public static Spelling onTrees(Spelling base, Commutation commutation) {
    return GhzStates.asStars(base.task(), commutation)
        .map(stars -> base.then(stars).asUnitary("GHZ trees", true))
        .orElse(base.asUnitary("fan-outs on trees", true));
  }

  private static Spelling inPairs(Spelling base) {
    return WideGates.expandTriples(base.task().circuit())
        .map(step -> cancelled(base.then(step)))
        .orElse(base);
  }

  private static Spelling cancelled(Spelling base) {
    var steps = new Steps(base.task().circuit());
    Cancellation.repeat(steps);
    Spelling shrunk = base;
    for (Rewrite step : steps.rewrites()) {
      shrunk = shrunk.then(step);
    }
    return shrunk;
  }
}
