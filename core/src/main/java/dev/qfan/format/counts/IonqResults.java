package dev.qfan.format.counts;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.circuit.Counts;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/**
 * IonQ's results of version 2: a histogram, probabilities or shots. Their {@code output_all} has a
 * digit for each qubit of the job, and the registers beside it only repeat some of those.
 */
final class IonqResults {
  private static final String ALL = "/registers/output_all";

  private IonqResults() {}

  static boolean isOne(JsonNode node) {
    return node.isArray() ? node.path(0).at(ALL).isArray() : node.at(ALL).isObject();
  }

  static CircuitResult read(JsonNode node, ResultPath path) {
    return path.found(() -> counts(node, path));
  }

  private static Counts counts(JsonNode node, ResultPath path) {
    boolean leftmost =
        switch (path.keys()) {
          case REVERSED, IONQ -> true;
          case QISKIT -> false;
          case AUTO, DECIMAL ->
              throw path.error(
                  "the file does not show which end of an outcome is qubit 0",
                  "add --keys reversed if it is the left, as IonQ's clients read it, or --keys qiskit if it is the right");
        };
    RawCounts tally = node.isArray() ? shotByShot(node) : LooseJson.tally(node.at(ALL));
    if (tally == null || (node.isObject() && node.at(ALL).size() > 1)) {
      throw path.error("output_all is not a table of outcomes", "download the result again");
    }
    int[] width = {-1};
    tally.forEachKey(
        key -> {
          if (!key.matches("[01]+") || (width[0] >= 0 && key.length() != width[0])) {
            throw path.error(
                "the outcome " + key + " is not a 0 or 1 for each qubit of the job",
                "download the result again");
          }
          width[0] = key.length();
        });
    int[] qubits = qubitOfEachBit(width[0], path);
    return tally.counts(path, key -> bits(key, qubits, leftmost));
  }

  private static RawCounts shotByShot(JsonNode shots) {
    var tally = new RawCounts();
    for (JsonNode shot : shots) {
      tally.add(shot.at(ALL).valueStream().map(JsonNode::asText).collect(Collectors.joining()), 1);
    }
    return tally;
  }

  private static int[] qubitOfEachBit(int jobQubits, ResultPath path) {
    List<Integer> measured = path.layout().qubits();
    if (measured.isEmpty() && jobQubits != path.layout().width()) {
      throw path.wrongWidth("the job has " + jobQubits + " qubits");
    }
    int[] qubits = new int[path.layout().width()];
    for (int bit = 0; bit < qubits.length; bit++) {
      qubits[bit] = measured.isEmpty() ? bit : measured.get(bit);
      if (qubits[bit] >= jobQubits) {
        throw path.error(
            "the job has " + jobQubits + " qubits, and so no qubit " + qubits[bit],
            "check measured_qubits in the manifest");
      }
    }
    return qubits;
  }

  private static long[] bits(String key, int[] qubits, boolean leftmost) {
    var bits = new BitSet();
    for (int bit = 0; bit < qubits.length; bit++) {
      bits.set(bit, key.charAt(leftmost ? qubits[bit] : key.length() - 1 - qubits[bit]) == '1');
    }
    return bits.toLongArray();
  }
}
