package dev.qfan.verify;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Proves a chain of rewrites, one block at a time, and so at any width. */
public final class Checker {
  private Checker() {}

  /** Checks that the last circuit does what the first does, from |0> or from any state. */
  public static Verdict check(List<Rewrite> steps, boolean anyInput) {
    var unknown = new BitSet();
    if (anyInput && !steps.isEmpty()) {
      unknown.or(Operations.activeQubits(steps.get(0).before().ops()));
    }
    return check(steps, unknown, (items, job) -> items.stream().map(job).toList());
  }

  /**
   * As {@link #check(List, boolean)}, where the given qubits may start in any state.
   *
   * @param runner checks the steps, which are independent, perhaps on several threads
   */
  public static Verdict check(
      List<Rewrite> steps,
      BitSet unknown,
      BiFunction<List<Integer>, Function<Integer, Verdict>, List<Verdict>> runner) {
    var prover = new Prover();
    var unknowns = new ArrayList<>(List.of(unknown));
    for (int i = 0; i < steps.size(); i++) {
      Rewrite step = steps.get(i);
      if (i > 0 && !sayTheSame(step.before(), steps.get(i - 1).after())) {
        return Verdict.different(
            step.pass() + " did not start from the result of " + steps.get(i - 1).pass());
      }
      var places = new BitSet();
      unknowns.get(i).stream()
          .map(step.initial()::place)
          .filter(place -> place >= 0)
          .forEach(places::set);
      unknowns.add(places);
    }
    List<Verdict> verdicts =
        runner.apply(
            IntStream.range(0, steps.size()).boxed().toList(),
            i ->
                ParityCheckProof.covers(steps.get(i))
                    ? ParityCheckProof.check(steps.get(i), unknowns.get(i))
                    : new StepCheck(steps.get(i), unknowns.get(i), prover).run());
    return verdicts.stream()
        .filter(verdict -> !verdict.isProved())
        .max(Comparator.comparing(Verdict::status))
        .orElseGet(() -> sum(steps, verdicts, prover));
  }

  private static boolean sayTheSame(Circuit a, Circuit b) {
    return a.ops().equals(b.ops())
        && a.stores().equals(b.stores())
        && a.parityChecks().equals(b.parityChecks());
  }

  /** Adds up the steps' distances. What none of them declared must be negligible. */
  private static Verdict sum(List<Rewrite> steps, List<Verdict> verdicts, Prover prover) {
    double distance = 0;
    double undeclared = 0;
    for (int i = 0; i < steps.size(); i++) {
      distance += verdicts.get(i).distance();
      undeclared += Math.max(0, verdicts.get(i).distance() - steps.get(i).allowance());
    }
    return undeclared <= Verdict.NEGLIGIBLE_DISTANCE
        ? Verdict.proved(steps.size() + " rewrites checked by " + prover.methodsUsed(), distance)
        : Verdict.unknown(
            String.format(
                Locale.ROOT,
                "rounded angles could add up to an infidelity of %.2g, and 1e-6 is allowed",
                Math.min(1, undeclared * undeclared)));
  }
}
