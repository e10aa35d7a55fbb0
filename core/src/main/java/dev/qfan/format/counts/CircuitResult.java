package dev.qfan.format.counts;

import dev.qfan.circuit.Counts;
import dev.qfan.circuit.Operations;
import java.util.List;
import java.util.function.Supplier;

/**
 * The results of one circuit, found in a file. They are decoded only if they are wanted.
 *
 * @param place the file, and the way to the results inside it
 * @param names all that the file calls them
 * @param ordered whether their position means something, as in a list and unlike in a folder
 */
record CircuitResult(String place, List<String> names, boolean ordered, Supplier<Counts> counts) {

  CircuitResult alsoNamed(String name) {
    return new CircuitResult(place, Operations.concat(names, List.of(name)), ordered, counts);
  }

  CircuitResult unordered() {
    return new CircuitResult(place, names, false, counts);
  }
}
