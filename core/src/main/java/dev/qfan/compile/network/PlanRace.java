package dev.qfan.compile.network;

import dev.qfan.compile.Options;
import dev.qfan.compile.network.NetworkPlan.Outcome;
import dev.qfan.parallel.Parallel;
import dev.qfan.synthesis.PauliNetwork;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Finds the best plan in three rounds. Each family of plans gets a pilot run in a narrow beam; the
 * good ones are tried on more subgraphs; and only the best plans get a wide beam and the whole
 * circuit.
 */
final class PlanRace {
  /** A pilot runs this many rotations, or this many for each qubit if that is more. */
  private static final int SAMPLE = 384;

  private static final int SAMPLE_PER_QUBIT = 24;
  private static final int PILOT_WIDTH = 4;

  /** A pilot this far behind the circuit to beat is not made good by a wide beam. */
  private static final double HOPELESS = 1.4;

  /** A cost this near to a better one may yet win. */
  private static final double CLOSE = 1.15;

  private static final int MOST_FINALISTS = 4;

  /** The widest beam, and the work for one plan in couplers assessed, by effort. */
  private static final int[] WIDEST = {0, 8, 96, 1024};

  private static final double[] WORK = {0, 4e5, 6e6, 6e7};

  private final Options options;
  private final double toBeat;
  private final int sampled;
  private final double sampledShare;

  /** Prepares a race against a circuit of some cost. */
  PlanRace(List<PauliNetwork> networks, Options options, double toBeat) {
    this.options = options;
    this.toBeat = toBeat;
    PauliNetwork largest = NetworkPlans.largest(networks);
    sampled = Math.max(SAMPLE, SAMPLE_PER_QUBIT * largest.qubits());
    sampledShare =
        (double) Math.min(sampled, largest.rotations().size())
            / networks.stream().mapToInt(network -> network.rotations().size()).sum();
  }

  /** Returns the winner, unless it is well behind the circuit to beat. */
  Optional<Outcome> run(List<List<Supplier<NetworkPlan>>> families) {
    List<Optional<Outcome>> first =
        Parallel.map(families, options.threads(), family -> pilot(family.get(0)));
    var pilots = new ArrayList<>(first.stream().flatMap(Optional::stream).toList());
    if (pilots.isEmpty()) {
      return Optional.empty();
    }
    double least = pilots.stream().mapToDouble(Outcome::cost).min().orElseThrow();
    var others = new ArrayList<Supplier<NetworkPlan>>();
    for (int k = 0; k < families.size(); k++) {
      if (first.get(k).filter(pilot -> pilot.cost() < CLOSE * least).isPresent()) {
        families.get(k).stream().skip(1).forEach(others::add);
      }
    }
    pilots.addAll(ranked(others, this::pilot));
    pilots.sort(Comparator.comparingDouble(Outcome::cost));
    return finals(pilots).stream()
        .min(Comparator.comparingDouble(Outcome::cost))
        .filter(best -> best.cost() < CLOSE * toBeat);
  }

  private List<Outcome> finals(List<Outcome> pilots) {
    Outcome leader = pilots.get(0);
    // Assessing a state costs as much as some eight couplers do.
    double work =
        leader.twoQubitGates() / sampledShare * (leader.plan().graph().edges().size() + 8);
    int affordable = (int) Math.max(2 * PILOT_WIDTH, WORK[options.effort()] / work);
    int width = Math.min(affordable, WIDEST[options.effort()]);
    List<Outcome> finalists =
        pilots.subList(0, Math.min(pilots.size(), Math.min(MOST_FINALISTS, affordable / width)));
    var outcomes =
        new ArrayList<>(ranked(finalists, pilot -> pilot.plan().run(width, HOPELESS * toBeat)));
    if (leader.plan().networks().size() == 1 && sampledShare == 1) {
      outcomes.add(leader);
    }
    return outcomes;
  }

  private Optional<Outcome> pilot(Supplier<NetworkPlan> entrant) {
    NetworkPlan plan = entrant.get();
    PauliNetwork largest = NetworkPlans.largest(plan.networks());
    int count = Math.min(sampled, largest.rotations().size());
    var sample = new PauliNetwork(largest.rotations().subList(0, count), largest.clifford());
    return plan.pilot(List.of(sample), PILOT_WIDTH, HOPELESS * toBeat * sampledShare);
  }

  private <T> List<Outcome> ranked(List<T> entrants, Function<T, Optional<Outcome>> run) {
    return Parallel.map(entrants, options.threads(), run).stream()
        .flatMap(Optional::stream)
        .sorted(Comparator.comparingDouble(Outcome::cost))
        .toList();
  }
}
