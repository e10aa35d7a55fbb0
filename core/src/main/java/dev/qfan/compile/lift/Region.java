package dev.qfan.compile.lift;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Operations that may lie scattered through a circuit, and what is to replace them as one block.
 *
 * @param sources their indices, in the order in which the replacement runs them
 * @param moves for each qubit that the replacement moves, the qubit whose place it takes
 */
public record Region(
    List<Integer> sources, List<? extends Operation> replacement, List<Rewrite.Move> moves) {

  /**
   * Replaces disjoint regions, commuting the other operations out of their way. Returns nothing if
   * some operation has to run both after one part of a region and before another.
   */
  public static Optional<Rewrite> replaceAll(
      Rewrite.Builder rewrite, Circuit circuit, Commutation commutation, List<Region> regions) {
    var agenda = new Agenda(commutation, regions);
    int[] placeOf = Layout.identity(circuit.qubitCount()).places();
    int written = 0;
    while (!agenda.ready.isEmpty()) {
      Region next = agenda.units[agenda.ready.remove()];
      for (Operation op : next.replacement) {
        // Qubits past the circuit's own are ancillas of the replacement.
        rewrite.output().add(op.mapQubits(q -> q < placeOf.length ? placeOf[q] : q));
      }
      List<Rewrite.Move> moves =
          next.moves.stream().map(m -> new Rewrite.Move(m.qubit(), placeOf[m.place()])).toList();
      moves.forEach(move -> placeOf[move.qubit()] = move.place());
      rewrite.closeBlock(next.sources.stream().mapToInt(i -> i).toArray(), moves);
      next.sources.forEach(agenda::finish);
      written += next.sources.size();
    }
    return written == circuit.size() ? Optional.of(rewrite.build()) : Optional.empty();
  }

  /**
   * A topological sort in which each region, and each other operation, is known by its first index.
   */
  private static final class Agenda {
    final Region[] units;
    final PriorityQueue<Integer> ready = new PriorityQueue<>();
    private final Commutation commutation;
    private final int[] unfinished;
    private final int[] awaited;

    /** For a group and a number of unfinished operations in it, the units that wait for that. */
    private final Map<Long, List<Integer>> waiting = new HashMap<>();

    Agenda(Commutation commutation, List<Region> regions) {
      this.commutation = commutation;
      int size = commutation.ops().size();
      units = new Region[size];
      awaited = new int[size];
      unfinished = new int[commutation.groupCount()];
      Arrays.setAll(unfinished, group -> commutation.members(group).length);
      boolean[] inRegion = new boolean[size];
      for (Region region : regions) {
        region.sources.forEach(source -> inRegion[source] = true);
        enter(region);
      }
      for (int i = 0; i < size; i++) {
        if (!inRegion[i]) {
          enter(new Region(List.of(i), List.of(commutation.ops().get(i)), List.of()));
        }
      }
    }

    /** A unit waits until each group before one of its own holds nothing unfinished but itself. */
    private void enter(Region unit) {
      int name = unit.sources.get(0);
      units[name] = unit;
      var own = new HashMap<Integer, Integer>();
      for (int source : unit.sources) {
        for (int k = 0; k < commutation.positions(source); k++) {
          own.merge(commutation.group(source, k), 1, Integer::sum);
        }
      }
      for (int group : own.keySet()) {
        int before = commutation.groupBefore(group);
        int left = own.getOrDefault(before, 0);
        if (before >= 0 && unfinished[before] > left) {
          waiting.computeIfAbsent(key(before, left), unused -> new ArrayList<>()).add(name);
          awaited[name]++;
        }
      }
      if (awaited[name] == 0) {
        ready.add(name);
      }
    }

    void finish(int op) {
      for (int k = 0; k < commutation.positions(op); k++) {
        int group = commutation.group(op, k);
        for (int name : waiting.getOrDefault(key(group, --unfinished[group]), List.of())) {
          if (--awaited[name] == 0) {
            ready.add(name);
          }
        }
      }
    }

    private static long key(int group, int unfinished) {
      return (long) unfinished * Integer.MAX_VALUE + group;
    }
  }
}
