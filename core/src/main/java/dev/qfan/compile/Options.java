package dev.qfan.compile;

import dev.qfan.circuit.Layout;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the user asked of a compilation. Immutable; {@link Draft} says what each option means. */
public final class Options {
  public static final int ANY_FLAGS = Integer.MAX_VALUE;
  public static final Options DEFAULT = new Options(new Draft());

  /** The options while they are being changed, with their defaults. */
  public static final class Draft implements Cloneable {
    public Goal goal = Goal.ERROR;

    /** The protocols to keep to, or null to weigh them all. */
    public @Nullable Family family;

    /** The one protocol that the family {@link Family#NAMED} stands for. */
    public @Nullable NamedProtocol named;

    /** The most flags to measure: 0 for none, {@link #ANY_FLAGS} to let qfan choose. */
    public int maxFlags;

    /** Whether a flag's syndrome may be the parity of several bits. */
    public boolean parityChecks;

    /** The least share of shots that post-selection may keep. */
    public double minKept = 0.2;

    /** Where the user's qubits start and end, or null to let qfan choose. */
    public @Nullable Layout layout;

    public boolean anyInput;
    public boolean fractional;
    public boolean approximate;
    public boolean decouple;

    /** What one conditional of the output format can test. */
    public Tests tests = Tests.BITS;

    /** Whether the output format can write a delay. */
    public boolean delays = true;

    public int effort = 2;
    public long seed;
    public int threads = Runtime.getRuntime().availableProcessors();
    public boolean verify = true;

    private Draft() {}

    /** Insists on a family or a protocol by its label. Any other word, such as auto, weighs all. */
    public void force(String label) {
      named =
          Arrays.stream(NamedProtocol.values())
              .filter(each -> each.label().equals(label))
              .findAny()
              .orElse(null);
      family =
          named != null
              ? Family.NAMED
              : Arrays.stream(Family.values())
                  .filter(each -> each.label().equals(label))
                  .findAny()
                  .orElse(null);
    }

    private Draft copy() {
      try {
        return (Draft) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  /** What ranks the candidates. */
  public enum Goal {
    ERROR,
    TIME,
    GATES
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
    HYBRID,
    /** Whatever uses the protocol that the user has named. */
    NAMED;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Draft values;

  private Options(Draft values) {
    this.values = values;
  }

  /** Returns these options with some changed, as in {@code with(next -> next.effort = 1)}. */
  public Options with(Consumer<Draft> change) {
    Draft draft = values.copy();
    change.accept(draft);
    return new Options(draft);
  }

  public Goal goal() {
    return values.goal;
  }

  public @Nullable NamedProtocol named() {
    return values.named;
  }

  /** Returns the label that {@link Draft#force} takes. */
  public String protocolLabel() {
    return values.named != null
        ? values.named.label()
        : values.family == null ? "auto" : values.family.label();
  }

  public @Nullable Family family() {
    return values.family;
  }

  public int maxFlags() {
    return values.maxFlags;
  }

  public boolean parityChecks() {
    return values.parityChecks;
  }

  public double minKept() {
    return values.minKept;
  }

  public @Nullable Layout layout() {
    return values.layout;
  }

  public boolean anyInput() {
    return values.anyInput;
  }

  public boolean fractional() {
    return values.fractional;
  }

  public boolean approximate() {
    return values.approximate;
  }

  public boolean decouple() {
    return values.decouple;
  }

  public Tests tests() {
    return values.tests;
  }

  public boolean delays() {
    return values.delays;
  }

  public int effort() {
    return values.effort;
  }

  public long seed() {
    return values.seed;
  }

  public int threads() {
    return values.threads;
  }

  public boolean verify() {
    return values.verify;
  }

  /**
   * Returns the faults that a nanosecond is worth in itself: for {@code --goal time}, 100 ns weigh
   * as one.
   */
  public double timeValue() {
    return goal() == Goal.TIME ? 0.01 : 0;
  }

  public boolean allows(Family wanted) {
    return family() == null || family() == wanted;
  }

  /** Returns the options for a part of an experiment, which is decoupled later, as a whole. */
  public Options forPart(boolean onAnyInput) {
    return with(
        part -> {
          part.anyInput = onAnyInput;
          part.decouple = false;
        });
  }
}
