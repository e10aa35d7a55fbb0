package dev.qfan;

import dev.qfan.error.InputException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;

/**
 * An option of the compiler by its name. The command line, the Python package and sweeps all take
 * their options from this table, and pass the values to {@link CircuitCompiler#set}.
 */
public final class CompilerOption {
  private static final List<CompilerOption> ALL =
      List.of(
          choice(
              "goal",
              Goal.values(),
              CircuitCompiler::goal,
              "What to make small: error (the default), time, or gates for the count of two-qubit gates."),
          choice(
              "protocol",
              Protocol.values(),
              CircuitCompiler::protocol,
              "The long-range protocols to use: auto (the default), a family (swap, unitary, measured or hybrid), or one by name (bridge, copy-and-uncopy, entangle-disentangle, pipelined, meet-and-measure, fused-blocks or measurement-based)."),
          new CompilerOption(
              "flags",
              "none|auto|N",
              "none, auto or a count",
              CompilerOption::setFlags,
              "Measure flags, which read 0 unless a fault happened: none, auto, or the most to use. The default is none when compiling, and auto in an experiment."),
          toggle(
              "parity_checks",
              CircuitCompiler::parityChecks,
              "With flags, also detect errors by the parity of several bits, which works for any circuit."),
          new CompilerOption(
              "min_kept",
              "SHARE",
              "a share from 0 to 1",
              (compiler, text) -> compiler.minKept(new BigDecimal(text).doubleValue()),
              "The least share of shots that post-selection may keep. The default is 0.2."),
          new CompilerOption(
              "layout",
              "QUBIT[,QUBIT...]",
              "a list of device qubits",
              (compiler, text) -> compiler.layout(qubits(text)),
              "The device qubits on which the circuit's qubits start and end."),
          toggle(
              "any_input",
              CircuitCompiler::anyInput,
              "The circuit's qubits may start in any state, and not only in |0>."),
          toggle(
              "fractional",
              CircuitCompiler::fractional,
              "Also use the rzz and rx gates of a calibration file or of heron. IBM cannot twirl them."),
          toggle(
              "approximate",
              CircuitCompiler::approximate,
              "Drop or simplify a gate where that does less harm than running it. The report bounds the distance."),
          toggle(
              "dd", CircuitCompiler::dynamicalDecoupling, "Fill waits with dynamical decoupling."),
          new CompilerOption(
              "effort",
              "1|2|3",
              "1, 2 or 3",
              (compiler, text) -> compiler.effort(whole(text)),
              "How long to search: 1, 2 (the default) or 3."),
          new CompilerOption(
              "seed",
              "N",
              "a whole number",
              (compiler, text) -> compiler.seed(new BigDecimal(text).longValueExact()),
              "The same seed gives the same circuit. The default is 0."),
          new CompilerOption(
              "threads",
              "N",
              "a whole number",
              (compiler, text) -> compiler.threads(whole(text)),
              "Changes the speed, and never the result. The default is one for each core."),
          toggle(
              "verify",
              CircuitCompiler::verify,
              "Prove that the output equals the input, as qfan does by default."),
          choice(
              "format",
              Format.values(),
              CircuitCompiler::format,
              "The language to write: "
                  + list(words(Format.values()))
                  + ". The default is qasm3."));

  private final String key;
  private final String placeholder;
  private final String expected;
  private final BiConsumer<CircuitCompiler, String> setter;
  private final String help;

  private CompilerOption(
      String key,
      String placeholder,
      String expected,
      BiConsumer<CircuitCompiler, String> setter,
      String help) {
    this.key = key;
    this.placeholder = placeholder;
    this.expected = expected;
    this.setter = setter;
    this.help = help;
  }

  /** Returns every option, in the order of the manual. */
  public static List<CompilerOption> all() {
    return ALL;
  }

  /** Returns the Python keyword and sweep key, such as {@code min_kept}. */
  public String key() {
    return key;
  }

  /** Returns the name on the command line, such as {@code --min-kept}. */
  public String flag() {
    return "--" + key.replace('_', '-');
  }

  /** Returns whether the value is {@code true} or {@code false}. */
  public boolean isSwitch() {
    return placeholder.isEmpty();
  }

  /** Returns what stands for the value in a usage line, such as {@code SHARE}. */
  public String placeholder() {
    return placeholder;
  }

  /** Returns a sentence or two for the user. */
  public String help() {
    return help;
  }

  static CompilerOption named(String key) {
    for (CompilerOption option : ALL) {
      if (option.key.equals(key)) {
        return option;
      }
    }
    throw new InputException(
        key,
        "the compiler has no such option",
        "use " + list(ALL.stream().map(CompilerOption::key).toList()));
  }

  void apply(CircuitCompiler compiler, String text) {
    try {
      setter.accept(compiler, text.strip());
    } catch (UnreadableValue | NumberFormatException | ArithmeticException e) {
      throw new InputException(flag(), "it cannot be '" + text + "'", "give " + expected);
    }
  }

  private static final class UnreadableValue extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static CompilerOption toggle(
      String key, BiConsumer<CircuitCompiler, Boolean> setter, String help) {
    return new CompilerOption(
        key,
        "",
        "true or false",
        (compiler, text) -> setter.accept(compiler, indexOf(text, List.of("false", "true")) == 1),
        help);
  }

  private static <E extends Enum<E>> CompilerOption choice(
      String key, E[] values, BiConsumer<CircuitCompiler, E> setter, String help) {
    List<String> words = words(values);
    return new CompilerOption(
        key,
        key.toUpperCase(Locale.ROOT),
        list(words),
        (compiler, text) -> setter.accept(compiler, values[indexOf(text, words)]),
        help);
  }

  private static void setFlags(CircuitCompiler compiler, String text) {
    switch (word(text)) {
      case "auto" -> compiler.autoFlags();
      case "none" -> compiler.flags(0);
      default -> compiler.flags(whole(text));
    }
  }

  private static int[] qubits(String text) {
    String bare = text.replaceAll("^\\[|]$", "");
    return bare.isBlank()
        ? new int[0]
        : Arrays.stream(bare.split(",", -1)).mapToInt(qubit -> whole(qubit.strip())).toArray();
  }

  private static int whole(String text) {
    return new BigDecimal(text).intValueExact();
  }

  private static int indexOf(String text, List<String> words) {
    int index = words.indexOf(word(text));
    if (index < 0) {
      throw new UnreadableValue();
    }
    return index;
  }

  private static List<String> words(Enum<?>[] values) {
    return Arrays.stream(values).map(value -> word(value.name())).toList();
  }

  private static String word(String text) {
    return text.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static String list(List<String> words) {
    int last = words.size() - 1;
    return String.join(", ", words.subList(0, last)) + " or " + words.get(last);
  }
}
