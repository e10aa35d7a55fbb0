package dev.qfan.compile.network;

import dev.qfan.compile.Options;
import dev.qfan.compile.network.NetworkPlan.Outcome;
import dev.qfan.parallel.Parallel;
import dev.qfan.synthesis.PauliNetwork;
import dev.qfan.synthesis.PauliNetwork.Term;
import java.util.ArrayList;
import java.util.Collections;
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

  /** The gates of a pilot grow with the total weight of its strings, so this bounds its work. */
  private static final int MOST_SAMPLED_WEIGHT = 5000;

  private static final int PILOT_WIDTH = 4;

  /** A control takes several gates to move, and a narrower beam does not see past them. */
  private static final int SWEEP_PILOT_WIDTH = 12;

  /** The first pilots run in heats of this many, so that later ones have a cost to beat. */
  private static final int HEAT = 2;

  /** A pilot this far behind the circuit to beat is not made good by a wide beam. */
  private static final double HOPELESS = 1.4;

  /** Nor is one with this many times its gates, however long that circuit waits for resets. */
  private static final double MOST_GROWTH = 1.8;

  /** A cost this near to a better one may yet win. */
  private static final double CLOSE = 1.2;

  private static final Comparator<Outcome> BY_COST = Comparator.comparingDouble(Outcome::cost);

  /** The widest beam, and the work for one plan in couplers assessed, by effort. */
  private static final int[] WIDEST = {0, 8, 96, 1024};

  private static final double[] WORK = {0, 4e5, 6e6, 6e7};

  private final Options options;
  private final double toBeat;
  private final double mostGates;
  private final int sampled;
  private final double sampledShare;

  /** Prepares a race against a circuit of some cost, with some two-qubit gates. */
  PlanRace(List<PauliNetwork> networks, Options options, double toBeat, int itsGates) {
    mostGates = MOST_GROWTH * itsGates;
    this.options = options;
    this.toBeat = toBeat;
    sampled = sampleSize(networks);
    int all = networks.stream().mapToInt(network -> network.rotations().size()).sum();
    sampledShare = Math.min(1, (double) sampled / all);
  }

  private static int sampleSize(List<PauliNetwork> networks) {
    int most = Math.max(SAMPLE, SAMPLE_PER_QUBIT * networks.get(0).qubits());
    int count = 0;
    long weight = 0;
    for (PauliNetwork network : networks) {
      for (Term term : network.rotations()) {
        weight += term.axis().weight();
        if (++count == most || weight > MOST_SAMPLED_WEIGHT) {
          return count;
        }
      }
    }
    return most;
  }

  /** Returns the winner, unless it is well behind the circuit to beat. */
  Optional<Outcome> run(List<List<Supplier<NetworkPlan>>> families) {
    var first = new ArrayList<Optional<Outcome>>();
    double limit = HOPELESS * toBeat * sampledShare;
    for (int start = 0; start < families.size(); start += HEAT) {
      List<List<Supplier<NetworkPlan>>> heat =
          families.subList(start, Math.min(families.size(), start + HEAT));
      double bound = limit;
      first.addAll(
          Parallel.map(
              heat, options.threads(), family -> pilot(family.get(0).get(), PILOT_WIDTH, bound)));
      limit =
          first.stream()
              .flatMap(Optional::stream)
              .mapToDouble(pilot -> CLOSE * pilot.cost())
              .reduce(limit, Math::min);
    }
    var pilots = new ArrayList<>(first.stream().flatMap(Optional::stream).toList());
    if (pilots.isEmpty()) {
      return Optional.empty();
    }
    Outcome leader = Collections.min(pilots, BY_COST);
    int affordable = affordableWidth(leader);
    int widest = Math.min(affordable, WIDEST[options.effort()]);
    int middling = Math.max(PILOT_WIDTH, Math.min(affordable / 12, widest / 4));
    var entrants = new ArrayList<Supplier<NetworkPlan>>();
    for (int k = 0; k < families.size(); k++) {
      if (first.get(k).filter(pilot -> pilot.cost() < CLOSE * leader.cost()).isPresent()) {
        families.get(k).stream().skip(middling == PILOT_WIDTH ? 1 : 0).forEach(entrants::add);
      }
    }
    pilots.addAll(ranked(entrants, entrant -> pilot(entrant.get(), middling, leader.cost())));
    pilots.sort(BY_COST);
    List<Outcome> finalists =
        pilots.subList(0, Math.min(pilots.size(), affordable > widest ? 2 : 1));
    var outcomes = new ArrayList<Outcome>();
    if (pilots.get(0).cost() < CLOSE * toBeat * sampledShare) {
      outcomes.addAll(ranked(finalists, pilot -> pilot.plan().run(widest, HOPELESS * toBeat)));
    }
    if (sampledShare == 1) {
      outcomes.add(pilots.get(0));
    }
    return outcomes.stream().min(BY_COST).filter(best -> best.cost() < CLOSE * toBeat);
  }

  /** Returns the beam for which a plan like a pilot's has the work, on the whole circuit. */
  private int affordableWidth(Outcome pilot) {
    // Assessing a state costs as much as some eight couplers do.
    double work =
        (1 + pilot.twoQubitGates()) / sampledShare * (pilot.plan().graph().edges().size() + 8);
    return (int) Math.max(2 * PILOT_WIDTH, WORK[options.effort()] / work);
  }

  private Optional<Outcome> pilot(NetworkPlan plan, int width, double limit) {
    var sample = new ArrayList<PauliNetwork>();
    int left = sampled;
    for (PauliNetwork network : plan.networks()) {
      List<Term> rotations = network.rotations();
      if (left >= 0) {
        sample.add(
            new PauliNetwork(
                rotations.subList(0, Math.min(left, rotations.size())), network.clifford()));
      }
      left -= rotations.size();
    }
    int least = plan.heuristic().sweeps() ? SWEEP_PILOT_WIDTH : PILOT_WIDTH;
    return plan.pilot(sample, Math.max(least, width), limit)
        .filter(pilot -> pilot.twoQubitGates() <= mostGates * sampledShare);
  }

  private <T> List<Outcome> ranked(List<T> entrants, Function<T, Optional<Outcome>> run) {
    return Parallel.map(entrants, options.threads(), run).stream()
        .flatMap(Optional::stream)
        .sorted(BY_COST)
        .toList();
  }
}
