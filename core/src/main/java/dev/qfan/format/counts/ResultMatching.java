package dev.qfan.format.counts;

import dev.qfan.error.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Pairs circuits with their results. */
final class ResultMatching {
  private static final Pattern ENDING = Pattern.compile("(\\.(qasm3?|jsonl?|txt|[ct]sv|counts))+$");
  private static final int MOST_LISTED = 5;

  private ResultMatching() {}

  static List<CircuitResult> of(
      List<String> circuits, List<CircuitResult> recordings, String source) {
    Map<String, CircuitResult> byName = byName(circuits, recordings);
    // Objects and folders get sorted on the way, which puts phase10 before phase2.
    boolean listed = recordings.size() == 1 || recordings.stream().allMatch(CircuitResult::ordered);
    if (byName.isEmpty() && listed) {
      if (recordings.size() != circuits.size()) {
        throw new InputException(
            source,
            "there are %s results without a circuit's name, but the experiment has %s circuits"
                .formatted(recordings.size(), circuits.size()),
            "give one for each, in the manifest's order ("
                + some(circuits)
                + "), or name them; each setting of a sweep counts as a result");
      }
      return recordings;
    }
    List<String> missing = circuits.stream().filter(c -> !byName.containsKey(plain(c))).toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          source,
          "there are no counts for %s of the %s circuits: %s"
              .formatted(missing.size(), circuits.size(), some(missing)),
          "add them under these names, or give all the counts as a list in the manifest's order");
    }
    return circuits.stream().map(circuit -> byName.get(plain(circuit))).toList();
  }

  private static Map<String, CircuitResult> byName(
      List<String> circuits, List<CircuitResult> recordings) {
    var candidates = new HashMap<String, List<CircuitResult>>();
    circuits.forEach(circuit -> candidates.put(plain(circuit), new ArrayList<>()));
    for (CircuitResult recording : recordings) {
      recording.names().stream()
          .map(name -> candidates.get(plain(name)))
          .filter(list -> list != null)
          .findFirst()
          .ifPresent(list -> list.add(recording));
    }
    var byName = new HashMap<String, CircuitResult>();
    candidates.forEach(
        (name, found) -> {
          if (found.size() > 1) {
            throw new InputException(
                found.get(1).place(),
                "the circuit " + name + " already has the counts at " + found.get(0).place(),
                "keep one set; registers that were counted apart cannot be joined again, so save"
                    + " join_data().get_counts() or the whole result");
          }
          found.forEach(recording -> byName.put(name, recording));
        });
    return byName;
  }

  /** Returns a name without its folder, its ending or its letter case. */
  private static String plain(String name) {
    String file = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    return ENDING.matcher(file.strip().toLowerCase(Locale.ROOT)).replaceFirst("");
  }

  private static String some(List<String> names) {
    return names.size() <= MOST_LISTED
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_LISTED)) + ", ...";
  }
}
