package dev.qfan.format.counts;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.circuit.Counts;
import dev.qfan.error.InputException;
import dev.qfan.format.TextFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Collects results from files, and then hands them out circuit by circuit. */
public final class CountsReader {
  /** Longer files are written by programs, as JSON, and are not held as text. */
  private static final long LONGEST_TEXT = 32 << 20;

  private static final Pattern RESULTS_FILE = Pattern.compile("(?i)[^.].*\\.(jsonl?|txt|[ct]sv)");
  private static final Pattern STRUCTURED = Pattern.compile("\\{|^\\s*+\\[");

  private final BitLayout layout;
  private final Keys keys;
  private final long shots;
  private final List<String> sources = new ArrayList<>();
  private final List<CircuitResult> recordings = new ArrayList<>();

  /**
   * Starts with no results.
   *
   * @param shots the number behind probabilities whose file does not give it, or 0
   */
  public CountsReader(BitLayout layout, Keys keys, long shots) {
    this.layout = layout;
    this.keys = keys;
    this.shots = shots;
  }

  /** Adds a file, or a folder of files that are named after their circuits. */
  public CountsReader add(Path path) {
    sources.add(path.toString());
    String[] inside = path.toFile().list();
    if (inside == null) {
      recordings.addAll(someOf(read(path), path.toString()));
      return this;
    }
    Arrays.sort(inside);
    for (String name : inside) {
      Path file = path.resolve(name);
      if (RESULTS_FILE.matcher(name).matches() && Files.isRegularFile(file)) {
        read(file).forEach(recording -> recordings.add(recording.unordered()));
      }
    }
    return this;
  }

  /** Adds the text of a file, which messages call {@code source}. */
  public CountsReader add(String text, String source) {
    sources.add(source);
    recordings.addAll(someOf(parse(text, source), source));
    return this;
  }

  /**
   * The counts of some circuits, in their order.
   *
   * @param unused the places of the results that are of none of them, which may be a misspelling
   */
  public record Matched(List<Counts> counts, List<String> unused) {}

  /** Finds the counts of these circuits, by name or else by their place in a list. */
  public Matched match(List<String> circuits) {
    List<CircuitResult> matched =
        ResultMatching.of(circuits, recordings, String.join(", ", sources));
    var used = new HashSet<>(matched);
    return new Matched(
        matched.stream().map(CountsReader::decoded).toList(),
        recordings.stream()
            .filter(each -> !used.contains(each))
            .map(CircuitResult::place)
            .toList());
  }

  /** Returns every set of counts, in the order in which they were found. */
  public List<Counts> all() {
    return someOf(recordings, String.join(", ", sources)).stream()
        .map(CountsReader::decoded)
        .toList();
  }

  private static Counts decoded(CircuitResult recording) {
    Counts counts = recording.counts().get();
    if (counts.shots() == 0) {
      throw new InputException(recording.place(), "there are no shots", "run the circuit again");
    }
    return counts;
  }

  private List<CircuitResult> read(Path file) {
    File plain = file.toFile();
    boolean large =
        plain.length() > LONGEST_TEXT && plain.getName().toLowerCase(Locale.ROOT).contains(".json");
    List<CircuitResult> found =
        large
            ? search(LooseJson.stream(file), file.toString())
            : parse(TextFiles.read(file), file.toString());
    return found.size() == 1 ? List.of(found.get(0).alsoNamed(plain.getName())) : found;
  }

  private List<CircuitResult> parse(String text, String source) {
    return STRUCTURED.matcher(text).find()
        ? search(LooseJson.parse(text, source), source)
        : CountsTable.read(text, pathInto(source));
  }

  private List<CircuitResult> search(List<JsonNode> values, String source) {
    var found = new ArrayList<CircuitResult>();
    for (int i = 0; i < values.size(); i++) {
      ResultPath path = values.size() == 1 ? pathInto(source) : pathInto(source).into(i);
      found.addAll(ResultFinder.search(values.get(i), path));
    }
    return found;
  }

  private ResultPath pathInto(String source) {
    return new ResultPath(source, List.of(), keys, shots, layout);
  }

  private static List<CircuitResult> someOf(List<CircuitResult> found, String source) {
    if (found.isEmpty()) {
      throw new InputException(
          source,
          "there are no counts in it",
          "give counts such as {\"circuit name\": {\"01\": 480, \"10\": 520}}, or a result from"
              + " Qiskit, IonQ or Braket");
    }
    return found;
  }
}
