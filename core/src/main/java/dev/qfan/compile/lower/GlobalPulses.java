package dev.qfan.compile.lower;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.PairRuns;
import dev.qfan.device.GlobalGate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Gathers the ZZ rotations of a native circuit into global pulses. They all commute, so a qubit may
 * be in many at once, and taking every one that is ready gives the fewest pulses.
 */
public final class GlobalPulses {
  /** With fewer targets than this, two uniform pulses are no quicker than the pairwise gates. */
  private static final int FEWEST_TARGETS = 3;

  private final List<Operation> ops;
  private final GlobalGate gate;
  private final Commutation commutation;
  private final Rewrite.Builder rewrite;
  private final int[] unfinished;
  private final int[] blockers;
  private final PriorityQueue<Integer> others = new PriorityQueue<>();
  private final TreeSet<Integer> rotations = new TreeSet<>();

  private GlobalPulses(Circuit circuit, GlobalGate gate) {
    this.gate = gate;
    ops = circuit.ops();
    commutation = new Commutation(circuit);
    rewrite = Rewrite.inPlace("gather global pulses", circuit);
    unfinished =
        IntStream.range(0, commutation.groupCount())
            .map(group -> commutation.members(group).length)
            .toArray();
    blockers = IntStream.range(0, ops.size()).map(commutation::positions).toArray();
  }

  public static Optional<Rewrite> run(Circuit circuit, GlobalGate gate) {
    var pass = new GlobalPulses(circuit, gate);
    IntStream.range(0, pass.unfinished.length)
        .filter(group -> pass.commutation.groupBefore(group) < 0)
        .forEach(pass::open);
    while (!pass.others.isEmpty() || !pass.rotations.isEmpty()) {
      if (pass.others.isEmpty()) {
        pass.fire();
      } else {
        int next = pass.others.remove();
        pass.rewrite.keep(next);
        pass.finish(next);
      }
    }
    return pass.rewrite.buildIfChanged();
  }

  private void fire() {
    var ready = new ArrayList<>(rotations);
    rotations.clear();
    for (List<Integer> together : gate.programmable() ? packed(ready) : stars(ready)) {
      List<GateOp> gates = together.stream().map(i -> (GateOp) ops.get(i)).toList();
      boolean pairwise =
          gates.size() < (gate.programmable() ? 2 : FEWEST_TARGETS)
              || Operations.qubits(gates).length > gate.mostIons();
      rewrite.replace(
          pairwise ? gates : gate.programmable() ? List.of(new Pulse(gates)) : uniform(gates),
          PairRuns.toArray(together));
    }
    ready.forEach(this::finish);
  }

  /** Fills one pulse after another, up to the limit on its ions. */
  private List<List<Integer>> packed(List<Integer> ready) {
    var pulses = new ArrayList<List<Integer>>();
    var ions = new HashSet<Integer>();
    for (int index : ready) {
      List<Integer> pair = List.of(ops.get(index).qubit(0), ops.get(index).qubit(1));
      ions.addAll(pair);
      if (pulses.isEmpty() || ions.size() > gate.mostIons()) {
        pulses.add(new ArrayList<>());
        ions = new HashSet<>(pair);
      }
      pulses.get(pulses.size() - 1).add(index);
    }
    return pulses;
  }

  /** Gives each rotation to its busier qubit, and cuts each qubit's into stars of one angle. */
  private List<List<Integer>> stars(List<Integer> ready) {
    var load = new HashMap<Integer, Integer>();
    ready.forEach(
        i -> Arrays.stream(ops.get(i).qubits()).forEach(q -> load.merge(q, 1, Integer::sum)));
    var stars = new ArrayList<List<Integer>>();
    var growing = new HashMap<List<Object>, List<Integer>>();
    for (int index : ready) {
      GateOp rotation = (GateOp) ops.get(index);
      int hub =
          load.getOrDefault(rotation.qubit(0), 0) >= load.getOrDefault(rotation.qubit(1), 0)
              ? 0
              : 1;
      List<Object> key = List.of(rotation.qubit(hub), rotation.angle(0));
      List<Integer> star = growing.get(key);
      if (star == null
          || star.size() + 1 >= gate.mostIons()
          || star.stream().anyMatch(i -> commutation.position(i, rotation.qubit(1 - hub)) >= 0)) {
        star = new ArrayList<>();
        stars.add(star);
        growing.put(key, star);
      }
      star.add(index);
    }
    return stars;
  }

  /**
   * A star is a pulse on all its qubits, less one on all but the hub (Maslov and Nam,
   * arXiv:1707.06356).
   */
  private static List<Pulse> uniform(List<GateOp> star) {
    int first = star.get(0).qubit(0);
    int hub =
        star.get(1).qubit(0) == first || star.get(1).qubit(1) == first
            ? first
            : star.get(0).qubit(1);
    int[] all = Operations.qubits(star);
    return List.of(
        allPairs(all, star.get(0).angle(0)),
        allPairs(
            Arrays.stream(all).filter(q -> q != hub).toArray(), star.get(0).angle(0).negated()));
  }

  private static Pulse allPairs(int[] ions, Angle angle) {
    return new Pulse(
        IntStream.range(0, ions.length)
            .boxed()
            .flatMap(i -> IntStream.range(0, i).mapToObj(j -> Gate.RZZ.by(angle, ions[j], ions[i])))
            .toList());
  }

  private void finish(int index) {
    for (int k = 0; k < commutation.positions(index); k++) {
      int group = commutation.group(index, k);
      if (--unfinished[group] == 0 && commutation.groupAfter(group) >= 0) {
        open(commutation.groupAfter(group));
      }
    }
  }

  private void open(int group) {
    for (int index : commutation.members(group)) {
      if (--blockers[index] == 0) {
        (ops.get(index) instanceof GateOp g && g.is(Gate.RZZ, 0) ? rotations : others).add(index);
      }
    }
  }
}
