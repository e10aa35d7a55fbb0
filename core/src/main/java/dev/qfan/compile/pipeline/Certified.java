package dev.qfan.compile.pipeline;

import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Task;
import dev.qfan.error.CompilerBugException;
import dev.qfan.parallel.Parallel;
import dev.qfan.verify.Checker;
import dev.qfan.verify.Verdict;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The best candidate that the checker can prove.
 *
 * @param warnings what the user should know, if that is not the best one or there is none
 */
record Certified<T>(T winner, Verdict verdict, List<String> warnings) {
  /**
   * Checks candidates in turn until one is proved. If none is, it returns the first that was not
   * shown to be wrong.
   *
   * @param ranked the candidates, best first
   * @param polish the last passes, which only a candidate that is checked needs
   * @param steps gives the whole chain of rewrites from the input to a candidate
   * @throws CompilerBugException if every candidate is wrong
   */
  static <T> Certified<T> best(
      List<T> ranked, UnaryOperator<T> polish, Function<T, List<Rewrite>> steps, Task task) {
    if (!task.options().verify()) {
      return new Certified<>(
          polish.apply(ranked.get(0)), Verdict.unknown("not checked"), List.of());
    }
    int threads = task.options().threads();
    Verdict first = null;
    Certified<T> unproved = null;
    for (T next : ranked) {
      T candidate = polish.apply(next);
      Verdict verdict =
          Checker.check(
              steps.apply(candidate),
              task.unknown(),
              (items, job) -> Parallel.map(items, threads, job));
      if (verdict.isProved()) {
        return new Certified<>(
            candidate, verdict, first == null ? List.of() : List.of(passedOver(first)));
      }
      first = first == null ? verdict : first;
      if (unproved == null && !verdict.isDifferent()) {
        unproved =
            new Certified<>(
                candidate, verdict, List.of("the output is not proved: " + verdict.method()));
      }
    }
    if (unproved == null) {
      throw new CompilerBugException(Objects.requireNonNull(first).method());
    }
    return unproved;
  }

  private static String passedOver(Verdict verdict) {
    return "a better circuit was found but %s, so this is the best that was proved (%s)"
        .formatted(
            verdict.isDifferent()
                ? "failed its check, which is a bug in qfan"
                : "could not be proved",
            verdict.method());
  }
}
