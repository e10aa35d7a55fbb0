package dev.qfan.format.counts;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.circuit.Counts;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Amazon Braket's task results, whose columns are the {@code measuredQubits}, leftmost first. */
final class BraketResults {
  private final ResultPath path;
  private final List<Integer> measured;
  private final int[] columnOfBit;

  private BraketResults(JsonNode task, ResultPath path) {
    this.path = path.withShots(task.at("/taskMetadata/shots").asLong());
    measured = task.get("measuredQubits").valueStream().map(JsonNode::asInt).toList();
    List<Integer> wanted = path.layout().qubits();
    columnOfBit =
        wanted.isEmpty() ? columnsInOrder() : wanted.stream().mapToInt(this::column).toArray();
  }

  static Counts read(JsonNode task, ResultPath path) {
    var results = new BraketResults(task, path);
    if (!task.path("measurements").isEmpty()) {
      return results.fromRows(task.get("measurements"));
    }
    RawCounts probabilities = LooseJson.tally(task.path("measurementProbabilities"));
    if (probabilities == null) {
      throw path.error("the task has no measurements", "run it with shots");
    }
    return probabilities.counts(
        results.path, key -> results.bits(key.length(), i -> key.charAt(i) - '0').toLongArray());
  }

  private Counts fromRows(JsonNode rows) {
    Counts.Builder counts = Counts.builder(path.layout().registers());
    for (JsonNode row : rows) {
      counts.add(bits(row.size(), column -> row.path(column).asInt(-1)), 1);
    }
    return counts.build();
  }

  private BitSet bits(int columns, IntUnaryOperator reading) {
    var bits = new BitSet();
    for (int bit = 0; bit < columnOfBit.length; bit++) {
      int value = columns == measured.size() ? reading.applyAsInt(columnOfBit[bit]) : -1;
      if (value != 0 && value != 1) {
        throw path.error(
            "a shot is not a 0 or 1 for each of the " + measured.size() + " measuredQubits",
            "download the result again");
      }
      bits.set(bit, value == 1);
    }
    return bits;
  }

  private int column(int qubit) {
    if (!measured.contains(qubit)) {
      throw path.error(
          "the task measured the qubits " + measured + ", and not qubit " + qubit,
          "check measured_qubits in the manifest");
    }
    return measured.indexOf(qubit);
  }

  private int[] columnsInOrder() {
    if (measured.size() != path.layout().width()) {
      throw path.wrongWidth("the task measured " + measured.size() + " qubits");
    }
    if (!measured.equals(measured.stream().sorted().toList())) {
      throw path.error(
          "the task measured the qubits " + measured + ", and it is not clear which is bit 0",
          "list them as measured_qubits in the manifest, bit 0 first");
    }
    return IntStream.range(0, measured.size()).toArray();
  }
}
