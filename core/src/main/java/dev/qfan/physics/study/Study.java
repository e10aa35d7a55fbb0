package dev.qfan.physics.study;

import dev.qfan.findings.Findings;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One question put to a model.
 *
 * @param readsData whether a lab's data can take the place of the simulated experiment
 * @param exports whether the result has a file to write
 */
public record Study(
    String name, boolean readsData, boolean exports, Function<Inputs, Result> method) {

  /** Everything that the findings depend on. */
  public record Inputs(Parameters parameters, long seed, @Nullable Data data) {
    public SplittableRandom random() {
      return new SplittableRandom(seed);
    }
  }

  /** The text of a lab's CSV file, and the name by which errors call it. */
  public record Data(String text, String source) {}

  /** The findings, and the text of the study's file if it has one. */
  public record Result(Findings findings, @Nullable String export) {}

  public static Study of(String name, Function<Inputs, Findings> method) {
    return new Study(name, false, false, method.andThen(findings -> new Result(findings, null)));
  }

  public static Study exporting(String name, Function<Inputs, Result> method) {
    return new Study(name, false, true, method);
  }

  /** Returns a study that analyses counts, and exports them in the form in which it reads them. */
  public static Study ofCounts(String name, Function<Inputs, Result> method) {
    return new Study(name, true, true, method);
  }
}
