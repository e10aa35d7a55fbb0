package dev.qfan.compile.longrange;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operation;
import dev.qfan.compile.Task;
import dev.qfan.compile.place.CaterpillarSearch;
import dev.qfan.compile.place.Mapper;
import dev.qfan.device.Device;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A layout with an ancilla between any two qubits, which is what the measured protocols need. */
final class SpacedLayout {
  private static final CaterpillarSearch.Load ONE_GATE_EACH =
      new CaterpillarSearch.Load() {
        @Override
        public double gates(int vertex, boolean isLeg) {
          return 1;
        }

        @Override
        public double waits(int vertex, boolean isLeg) {
          return 1;
        }
      };

  private SpacedLayout() {}

  /**
   * Grows outwards from a place, each qubit near the partner that it first meets. Null if there is
   * no room.
   */
  static @Nullable Layout around(Task task, int centre) {
    Device device = task.device();
    int[] places = new int[task.circuit().qubitCount()];
    Arrays.fill(places, Layout.NOWHERE);
    var crowded = new BitSet();
    for (Operation op : task.circuit().ops()) {
      int anchor =
          Arrays.stream(op.qubits())
              .map(q -> places[q])
              .filter(place -> place >= 0)
              .findFirst()
              .orElse(centre);
      for (int qubit : op.arity() > 1 && !(op instanceof Barrier) ? op.qubits() : new int[0]) {
        if (!place(qubit, anchor, places, crowded, device)) {
          return null;
        }
        anchor = places[op.qubit(0)];
      }
    }
    return task.placed().stream().allMatch(qubit -> place(qubit, centre, places, crowded, device))
        ? Layout.of(places)
        : null;
  }

  /**
   * Lays the qubits of a ladder on every other place of a line. Null if the task has other qubits,
   * or no line is found.
   */
  static @Nullable Layout alongLadder(Task task, GatePattern ladder) {
    int[] qubits =
        ladder.sources().stream()
            .flatMapToInt(i -> Arrays.stream(task.circuit().ops().get(i).qubits()))
            .distinct()
            .toArray();
    int length = 2 * qubits.length - 1;
    if (qubits.length < task.placed().cardinality() || length > task.device().workingQubits()) {
      return null;
    }
    return new Mapper(task)
        .caterpillar(length, ONE_GATE_EACH, 0)
        .map(
            line -> {
              int[] places = new int[task.circuit().qubitCount()];
              Arrays.fill(places, Layout.NOWHERE);
              IntStream.range(0, qubits.length)
                  .forEach(i -> places[qubits[i]] = line.places().get(2 * i));
              return Layout.of(places);
            })
        .orElse(null);
  }

  private static boolean place(int qubit, int anchor, int[] places, BitSet crowded, Device device) {
    var seen = PathFinder.only(anchor);
    var queue = new ArrayDeque<>(List.of(anchor));
    while (places[qubit] == Layout.NOWHERE && !queue.isEmpty()) {
      int place = queue.remove();
      if (!crowded.get(place)) {
        places[qubit] = place;
        crowded.set(place);
        Arrays.stream(device.neighbours(place)).forEach(crowded::set);
      }
      for (int next : device.neighbours(place)) {
        if (!seen.get(next)) {
          queue.add(next);
        }
        seen.set(next);
      }
    }
    return places[qubit] != Layout.NOWHERE;
  }
}
