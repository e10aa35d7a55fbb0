package dev.qfan.compile;

import dev.qfan.circuit.Layout;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked of a compilation.
 *
 * @param family the protocols to keep to, or null to weigh them all
 * @param maxFlags the most flags to measure: 0 for none, {@link #ANY_FLAGS} to let qfan choose
 * @param minKept the least share of shots that post-selection on the flags may keep
 * @param layout where the user's qubits start and end, or null to let qfan choose
 * @param tests what one conditional of the output format can test
 * @param delays whether the output format can write a delay
 * @param effort 1, 2 or 3
 */
public record Options(
    Goal goal,
    @Nullable Family family,
    int maxFlags,
    double minKept,
    @Nullable Layout layout,
    boolean anyInput,
    boolean decouple,
    Tests tests,
    boolean delays,
    int effort,
    long seed,
    int threads,
    boolean verify) {

  public static final int ANY_FLAGS = Integer.MAX_VALUE;

  public static final Options DEFAULT =
      new Options(
          Goal.ERROR,
          null,
          0,
          0.2,
          null,
          false,
          false,
          Tests.BITS,
          true,
          2,
          0,
          Runtime.getRuntime().availableProcessors(),
          true);

  /** What ranks the candidates. */
  public enum Goal {
    ERROR,
    TIME
  }

  /** Each allows all that the one before it does. */
  public enum Tests {
    REGISTERS,
    BITS,
    PARITIES
  }

  /** The kinds of protocol that a user can insist on. */
  public enum Family {
    SWAP,
    UNITARY,
    MEASURED,
    HYBRID;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Returns the faults that a nanosecond is worth in itself: for {@code --goal time}, 100 ns weigh
   * as one.
   */
  public double timeValue() {
    return goal == Goal.TIME ? 0.01 : 0;
  }

  public boolean allows(Family wanted) {
    return family == null || family == wanted;
  }

  /** Returns the options for a part of an experiment, which is decoupled later, as a whole. */
  public Options forPart(boolean onAnyInput) {
    return new Options(
        goal,
        family,
        maxFlags,
        minKept,
        layout,
        onAnyInput,
        false,
        tests,
        delays,
        effort,
        seed,
        threads,
        verify);
  }
}
