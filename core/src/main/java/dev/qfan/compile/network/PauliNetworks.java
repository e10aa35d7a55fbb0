package dev.qfan.compile.network;

import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Candidate;
import dev.qfan.compile.Options.Family;
import dev.qfan.compile.Strategy;
import dev.qfan.compile.Task;
import dev.qfan.compile.clifford.DeviceCosts;
import dev.qfan.compile.network.NetworkPlan.Outcome;
import dev.qfan.compile.network.NetworkWriter.Written;
import dev.qfan.compile.network.Stretches.Stretch;
import dev.qfan.device.Metrics;
import dev.qfan.synthesis.PauliNetwork;
import dev.qfan.synthesis.PauliNetwork.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Synthesises a circuit with wide Pauli rotations afresh, as one network on the couplers. */
public final class PauliNetworks implements Strategy {
  /** What reports call its candidates. */
  public static final String PROTOCOL = "a Pauli network";

  /** A network spends about a gate on each rotation at best, so it cannot beat fewer than this. */
  private static final double FEWEST_GATES_PER_ROTATION = 1.1;

  /** The final Clifford block takes time as the cube of this. */
  private static final int MOST_QUBITS = 256;

  /** On this few qubits a pilot takes milliseconds, so the census alone decides. */
  private static final int ALWAYS_CHEAP = 8;

  private final Layout routed;

  /** Takes the places at which a router started the task's qubits, as one layout to try. */
  public PauliNetworks(Layout routed) {
    this.routed = routed;
  }

  /** Returns whether a network is likely to beat routing by far, and so should be tried first. */
  public static boolean isFavourite(Task task) {
    return RotationCensus.of(task.circuit()).isSpread();
  }

  @Override
  public List<Candidate> propose(Task task, Metrics toBeat) {
    int[] qubits = task.placed().stream().toArray();
    RotationCensus census = RotationCensus.of(task.circuit());
    if (!task.options().allows(Family.UNITARY)
        || qubits.length > MOST_QUBITS
        || !census.suitsNetwork()) {
      return List.of();
    }
    List<Stretch> stretches = Stretches.of(task, qubits);
    List<PauliNetwork> networks = stretches.stream().map(Stretch::network).toList();
    boolean hasPulses = task.device().capabilities().globalGate() != null;
    // A global pulse counts as one gate, so there the counts do not compare.
    int gatesToBeat = hasPulses ? Integer.MAX_VALUE : toBeat.twoQubitGates();
    if (!isPromising(networks, gatesToBeat)) {
      return List.of();
    }
    var costs = new DeviceCosts(task.device(), task.options());
    double measured = Operations.finalMeasurements(task.circuit().ops()).cardinality();
    var subgraphs =
        new Subgraphs(
            costs, measured / qubits.length, (1.0 + toBeat.twoQubitGates()) / qubits.length);
    double cost = costs.of(toBeat) + Subgraphs.LEAST_COST * toBeat.twoQubitGates();
    var families =
        new NetworkPlans(task, qubits, networks, subgraphs).families(routed, census.isSpread());
    var outcomes = new ArrayList<Outcome>();
    new PlanRace(networks, task.options(), cost - toBeat.budget().readout(), gatesToBeat)
        .run(families)
        .ifPresent(outcomes::add);
    // The search prices gates pair by pair, and cannot see that a whole star is one pulse.
    if (hasPulses && !families.isEmpty()) {
      outcomes.addAll(families.get(families.size() - 1).get(0).get().inStars());
    }
    return outcomes.stream().map(best -> candidate(task, qubits, stretches, best)).toList();
  }

  /**
   * Rotations on one or two qubits, seen from either end of their network, are the router's job.
   */
  private static boolean isPromising(List<PauliNetwork> networks, int gatesToBeat) {
    int entangling = 0;
    for (PauliNetwork network : networks) {
      for (Term term : network.rotations()) {
        entangling += term.axis().weight() > 1 ? 1 : 0;
      }
    }
    if (entangling * FEWEST_GATES_PER_ROTATION > gatesToBeat) {
      return false;
    }
    long wanted = Math.max(2L * networks.size(), RotationCensus.enoughExtraQubits(entangling));
    for (PauliNetwork network : networks) {
      for (Term term : network.rotations()) {
        if (wanted > 0 && term.axis().weight() > 2) {
          int atEnd = network.clifford().pushForward(term.axis()).weight();
          wanted -= Math.max(0, Math.min(term.axis().weight(), atEnd) - 2);
        }
      }
    }
    return !networks.isEmpty() && (wanted <= 0 || networks.get(0).qubits() <= ALWAYS_CHEAP);
  }

  private static Candidate candidate(
      Task task, int[] qubits, List<Stretch> stretches, Outcome best) {
    int rotations = stretches.stream().mapToInt(each -> each.network().rotations().size()).sum();
    return new Candidate(
        PROTOCOL,
        Family.UNITARY,
        List.of(rewrite(task, qubits, stretches, best)),
        List.of(
            rotations
                + " Pauli rotation"
                + (rotations == 1 ? "" : "s")
                + " on "
                + qubits.length
                + " qubits"),
        List.of());
  }

  private static Rewrite rewrite(
      Task task, int[] qubits, List<Stretch> stretches, Outcome outcome) {
    Subgraph graph = outcome.plan().graph();
    int[] nodeOf = outcome.plan().layout().clone();
    int[] places = new int[task.circuit().qubitCount()];
    Arrays.fill(places, Layout.NOWHERE);
    for (int k = 0; k < qubits.length; k++) {
      places[qubits[k]] = graph.place(nodeOf[k]);
    }
    var rewrite =
        Rewrite.onto(
            "synthesise a Pauli network", task.circuit(), task.device().size(), Layout.of(places));
    for (int s = 0; s < stretches.size(); s++) {
      Written part = outcome.parts().get(s);
      var moves = new ArrayList<Rewrite.Move>();
      for (int k = 0; k < qubits.length; k++) {
        nodeOf[k] = part.ends().get(nodeOf[k]);
        if (places[qubits[k]] != graph.place(nodeOf[k])) {
          places[qubits[k]] = graph.place(nodeOf[k]);
          moves.add(new Rewrite.Move(qubits[k], places[qubits[k]]));
        }
      }
      part.gates().forEach(gate -> rewrite.output().add(gate.mapQubits(graph::place)));
      rewrite.closeBlock(
          stretches.get(s).gates().stream().mapToInt(Integer::intValue).toArray(), moves);
      Layout layout = Layout.of(places);
      for (int fence : stretches.get(s).fences()) {
        rewrite.keep(fence, Operations.placed(task.circuit().ops().get(fence), layout));
      }
    }
    return rewrite.build();
  }
}
