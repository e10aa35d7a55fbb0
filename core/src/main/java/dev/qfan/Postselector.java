package dev.qfan;

import dev.qfan.error.InputException;
import dev.qfan.format.counts.CountsReader;
import dev.qfan.format.counts.Keys;
import dev.qfan.report.PostSelectionJson;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * Drops the shots that a compiled circuit's flags or parity checks reject, and qfan's own bits from
 * the rest. Mutable.
 */
public final class Postselector {
  private final PostSelectionJson.Rule rule;
  private KeyOrder keys = KeyOrder.AUTO;
  private long shots;

  private Postselector(PostSelectionJson.Rule rule, String source) {
    this.rule = rule;
    if (rule.layout().width() == 0) {
      throw new InputException(
          source, "its circuit measures nothing", "measure the qubits, and compile it again");
    }
  }

  /** Takes the flags and checks of a compiled circuit. */
  public static Postselector of(Program compiled) {
    return new Postselector(PostSelectionJson.Rule.of(compiled.circuit()), compiled.name());
  }

  /** Reads them from a compilation's JSON report, or else from the compiled OpenQASM. */
  public static Postselector read(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".html")) {
      throw new InputException(
          file.toString(),
          "this page is for people",
          "give the JSON report or the compiled circuit");
    }
    return name.endsWith(".json")
        ? new Postselector(PostSelectionJson.read(file), file.toString())
        : of(Program.read(file));
  }

  /** Sets how the counts spell their outcomes, for files that do not show it. */
  public Postselector keys(KeyOrder keys) {
    this.keys = keys;
    return this;
  }

  /** Sets the shots behind probabilities, for files that do not give them. */
  public Postselector shots(long shots) {
    Require.that(shots > 0, "--shots", shots, "give 1 or more");
    this.shots = shots;
    return this;
  }

  /**
   * Post-selects each set of counts in a file, in the file's order. Sets are never pooled.
   *
   * @throws InputException if the counts do not have the circuit's bits
   */
  public List<KeptCounts> apply(Path counts) {
    return apply(reader().add(counts));
  }

  /** As {@link #apply(Path)}, for the text of a file, which messages call {@code name}. */
  public List<KeptCounts> apply(String text, String name) {
    return apply(reader().add(text, name));
  }

  private CountsReader reader() {
    return new CountsReader(rule.layout(), Keys.valueOf(keys.name()), shots);
  }

  private List<KeptCounts> apply(CountsReader reader) {
    return reader.all().stream().map(counts -> new KeptCounts(counts, rule.detectors())).toList();
  }
}
