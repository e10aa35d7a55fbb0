package dev.qfan.format.counts;

import dev.qfan.circuit.Counts;
import dev.qfan.circuit.Operations;
import dev.qfan.error.InputException;
import java.util.List;
import java.util.function.Supplier;

/**
 * The way into a counts file, and what was learnt along it.
 *
 * @param shots the number behind any probabilities, or 0 if it is not known
 * @param layout the bits that the results must have
 */
record ResultPath(String place, List<String> names, Keys keys, long shots, BitLayout layout) {
  ResultPath into(String field) {
    return new ResultPath(place + " > " + field, names, keys, shots, layout).named(field);
  }

  ResultPath into(int index) {
    return new ResultPath(place + " > result " + (index + 1), names, keys, shots, layout);
  }

  ResultPath named(String name) {
    return new ResultPath(place, Operations.concat(names, List.of(name)), keys, shots, layout);
  }

  /** Notes how the file spells outcomes. What the user said comes first. */
  ResultPath spelt(Keys shown) {
    return keys == Keys.AUTO ? new ResultPath(place, names, shown, shots, layout) : this;
  }

  ResultPath withShots(long count) {
    return count > 0 ? new ResultPath(place, names, keys, count, layout) : this;
  }

  CircuitResult found(Supplier<Counts> counts) {
    return new CircuitResult(place, names, true, counts);
  }

  /** Returns results that are refused, but only if they turn out to be wanted. */
  CircuitResult refused(InputException reason) {
    return found(
        () -> {
          throw reason;
        });
  }

  InputException error(String problem, String remedy) {
    return new InputException(place, problem, remedy);
  }

  InputException wrongWidth(String found) {
    return error(
        found + ", but the circuit has " + layout.describe(),
        "give the counts of this experiment's circuits, with all their registers");
  }
}
