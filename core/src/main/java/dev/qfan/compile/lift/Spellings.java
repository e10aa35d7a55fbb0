package dev.qfan.compile.lift;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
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

  /** Returns the circuit as written, and with whatever known states and paired Toffolis save. */
  public static List<Spelling> bases(Task task) {
    Spelling written = Spelling.asWritten(task);
    Spelling saved = written;
    for (Function<Task, Optional<Rewrite>> pass :
        List.<Function<Task, Optional<Rewrite>>>of(KnownTargets::respell, ToffoliPairs::respell)) {
      Optional<Rewrite> step = pass.apply(saved.task());
      if (step.isPresent()) {
        saved = cancelled(saved.then(step.get()));
      }
    }
    var bases =
        new ArrayList<>(
            saved.steps().isEmpty()
                ? List.of(written)
                : List.of(written, saved.noting("cheaper controlled gates")));
    Spelling last = saved;
    CliffordBlocks.shorten(last.task())
        .ifPresent(step -> bases.add(cancelled(last.then(step)).noting("shorter Clifford blocks")));
    return bases;
  }

  /** Returns the spellings for SWAPs and bridges. */
  public static List<Spelling> swapping(Spelling base) {
    Spelling pairs = inPairs(base);
    return pairs.steps().size() == base.steps().size()
        ? List.of(base)
        : List.of(base.called("Toffolis that move their qubits"), pairs);
  }

  /** Returns the spellings that lay structure out as a whole. */
  public static List<Spelling> unitary(Spelling base) {
    Task task = base.task();
    Circuit circuit = task.circuit();
    var commutation = new Commutation(circuit);
    var spellings = new ArrayList<Spelling>();
    Spelling lifted = onTrees(base, commutation);
    spellings.add(lifted);
    PauliGadgets.respell(lifted.task().circuit())
        .ifPresent(step -> spellings.add(lifted.then(step).called("parity rotations on trees")));
    // A chain reverses its qubits, which pins forbid.
    if (task.pins() == null) {
      ParityChains.respell(circuit, commutation)
          .ifPresent(step -> spellings.add(base.then(step).asUnitary("parity chains", false)));
    }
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
