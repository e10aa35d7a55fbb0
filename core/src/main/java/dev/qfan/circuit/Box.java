package dev.qfan.circuit;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about a group of operations. qfan keeps it without understanding it: in a
 * circuit the group lies between two {@link Barrier}s that carry the box.
 *
 * @param annotations each a namespace, and perhaps a space and more text
 * @param duration how long the group must take, if that is given
 */
public record Box(List<String> annotations, @Nullable Duration duration) {
  public Box {
    annotations = List.copyOf(annotations);
  }

  Box bind(Map<String, Double> values) {
    return duration == null ? this : new Box(annotations, duration.bind(values));
  }

  /**
   * The start or the end of a box.
   *
   * @param members how many of the barrier's qubits, from the first, the box holds. The barrier
   *     fences the others too, so that nothing strays into the box.
   */
  public record Edge(Box box, boolean opens, int members) {}
}
