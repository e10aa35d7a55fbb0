package dev.qfan.protocol.checks;

import dev.qfan.protocol.checks.CheckEquations.Reach;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Picks the wires on which each ancilla looks for a check, where it reaches too many for one word.
 */
final class Reaches {
  private static final int MOST_FOR_AN_ANCILLA = 10;

  /** The windows times the wires of the circuit, which bounds the memory. */
  private static final int MOST_ENTRIES = 1_500_000;

  private Reaches() {}

  static List<Reach> of(Wires wires, List<Integer> ancillas, Random random) {
    int tries = MOST_ENTRIES / Math.max(1, wires.size() * ancillas.size());
    var reaches = new ArrayList<Reach>();
    for (int ancilla : ancillas) {
      List<List<Integer>> byQubit =
          Arrays.stream(wires.device.neighbours(ancilla))
              .mapToObj(qubit -> openWires(wires, qubit))
              .filter(open -> !open.isEmpty())
              .toList();
      Set<List<Integer>> chosen = new LinkedHashSet<>();
      for (int i = 0; i < Math.max(1, Math.min(tries, MOST_FOR_AN_ANCILLA)); i++) {
        chosen.add(narrowed(ofSomeQubits(byQubit, random), i, random));
      }
      chosen.forEach(some -> reaches.add(new Reach(ancilla, some)));
    }
    return reaches;
  }

  private static List<Integer> openWires(Wires wires, int qubit) {
    return IntStream.range(0, wires.size())
        .filter(wire -> wires.get(wire).open && wires.get(wire).qubit == qubit)
        .boxed()
        .toList();
  }

  /** Takes qubits while their wires fit, and then, half of the time, one more. */
  private static List<Integer> ofSomeQubits(List<List<Integer>> byQubit, Random random) {
    var shuffled = new ArrayList<>(byQubit);
    Collections.shuffle(shuffled, random);
    var all = new ArrayList<Integer>();
    for (List<Integer> more : shuffled) {
      boolean fits = all.size() + more.size() <= Window.MOST_WIRES;
      if (fits || all.isEmpty() || random.nextBoolean()) {
        all.addAll(more);
      }
      if (!fits) {
        break;
      }
    }
    Collections.sort(all);
    return all;
  }

  /** In turn: both ends, for a check that spans the circuit; a scatter; and one stretch. */
  private static List<Integer> narrowed(List<Integer> all, int turn, Random random) {
    int most = Window.MOST_WIRES;
    if (all.size() <= most) {
      return all;
    }
    if (turn == 0) {
      return Stream.concat(all.stream().limit(most / 2), all.stream().skip(all.size() - most / 2))
          .toList();
    }
    if (turn % 2 == 1) {
      Collections.shuffle(all, random);
      return all.stream().limit(most).sorted().toList();
    }
    int start = Math.max(0, random.nextInt(all.size()) - most / 2);
    return all.stream().skip(Math.min(start, all.size() - most)).limit(most).toList();
  }
}
