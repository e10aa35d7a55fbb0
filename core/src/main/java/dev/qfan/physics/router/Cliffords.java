package dev.qfan.physics.router;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.List;

/**
 * The 24 one-qubit Clifford gates, each as the fewest quarter turns about the four axes of the
 * equator.
 */
final class Cliffords {
  /** A gate, and the phase of each of its pulses, in quarters of a circle. */
  record Element(Rotation rotation, List<Integer> pulses) {}

  static final List<Element> ALL = all();

  private Cliffords() {}

  static Rotation pulse(int quarter) {
    return Rotation.about(
        quarter % 2 == 0 ? Pauli.X : Pauli.Y, quarter < 2 ? Math.PI / 2 : -Math.PI / 2);
  }

  /** Returns the shortest gate that takes the state after a rotation back to the pole. */
  static Element undoing(Rotation rotation) {
    return ALL.stream()
        .filter(each -> rotation.then(each.rotation).pole(Pauli.Z) > 0.99)
        .findFirst()
        .orElseThrow();
  }

  private static List<Element> all() {
    var found = new ArrayList<>(List.of(new Element(Rotation.IDENTITY, List.of())));
    for (int i = 0; i < found.size(); i++) {
      for (int quarter = 0; quarter < 4; quarter++) {
        Rotation next = found.get(i).rotation.then(pulse(quarter));
        if (found.stream().allMatch(each -> each.rotation.infidelity(next) > 1e-6)) {
          found.add(new Element(next, Operations.concat(found.get(i).pulses, List.of(quarter))));
        }
      }
    }
    return List.copyOf(found);
  }
}
