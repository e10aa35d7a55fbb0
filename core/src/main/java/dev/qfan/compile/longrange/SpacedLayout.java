package dev.qfan.compile.longrange;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operation;
import dev.qfan.compile.Task;
import dev.qfan.device.Device;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A layout with an ancilla between any two qubits, which is what the measured protocols need. */
final class SpacedLayout {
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

  private static boolean place(int qubit, int anchor, int[] places, BitSet crowded, Device device) {
    var seen = Ways.only(anchor);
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
