package dev.qfan.protocol.checks;

import dev.qfan.protocol.flags.Terminals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Chooses a check for each ancilla by simulated annealing. Checks that overlap must commute, which
 * leaves one alone little freedom, so a move takes out up to three and chooses them afresh.
 */
public final class CheckAnnealer {
  /** The first and the last temperature, in the unseen faults for each ancilla. */
  private static final double HOT = 0.06;

  private static final double COLD = 0.006;
  private static final int MOVED = 3;

  /** How many of the ancillas that overlap most with one may move with it. */
  private static final int NEAR = 4;

  /**
   * What a discarded fault costs, in unseen ones, so that no check buys a trifle with many shots.
   */
  private static final double DISCARDING = 0.05;

  /** What a discarded fault past the limit costs, in unseen ones. */
  private static final double OVER_DISCARDING = 1;

  /** Second readings lengthen the circuit, so they must catch this share of what is left. */
  private static final double LEAST_FOR_READING_TWICE = 0.04;

  private final Wires wires;
  private final ConservedParities conserved;
  private final List<Integer> ancillas;
  private final List<List<Window>> windows;
  private final int[][] near;
  private final CheckedFaults faults;
  private final CheckSampler sampler;
  private final SplittableRandom random;
  private final int mostChecks;
  private final double mostDiscarded;
  private final double bareFaults;
  private final Window[] chosenIn;
  private final long[] chosen;
  private double cost;
  private long work;

  private Window[] bestIn;
  private long[] best;
  private List<Integer> bestCompared = List.of();
  private double bestCost;

  /**
   * What may be spent on the ancillas' checks.
   *
   * @param discards the faults that may be discarded beyond those that the circuit's own detectors
   *     see
   */
  record Limits(int checks, double discards, boolean secondReadings) {}

  /** Starts with no ancilla's check, in a circuit that lists its conserved parities. */
  CheckAnnealer(
      Wires wires,
      Terminals terminals,
      List<Window> all,
      ConservedParities conserved,
      Limits limits,
      long seed) {
    this.wires = wires;
    this.conserved = conserved;
    mostChecks = limits.checks();
    ancillas = all.stream().map(Window::ancilla).distinct().toList();
    windows =
        ancillas.stream().map(a -> all.stream().filter(w -> w.ancilla() == a).toList()).toList();
    near = overlapping(windows);
    random = new SplittableRandom(seed);
    faults = new CheckedFaults(wires, terminals, ancillas, limits.secondReadings());
    sampler = new CheckSampler(faults, random);
    chosenIn = windows.stream().map(own -> own.get(0)).toArray(Window[]::new);
    chosen = new long[ancillas.size()];
    bestIn = chosenIn.clone();
    best = chosen.clone();

    faults.count(null);
    mostDiscarded = faults.discarded() + limits.discards();
    bareFaults = faults.unseen();
    bestCost = Double.POSITIVE_INFINITY;
    cost = evaluate();
  }

  /** Returns the cost of the best checks that keep enough shots; infinite if none do. */
  public double bestCost() {
    return bestCost;
  }

  /** Anneals from hot to cold. A unit of work is about the counting of one wire. */
  public void run(long moreWork, int mostMovesEach) {
    long mostMoves = (long) mostMovesEach * ancillas.size();
    work = 0;
    for (long move = 0; move < mostMoves && work < moreWork; move++) {
      double progress = Math.max((double) move / mostMoves, (double) work / moreWork);
      move(
          Math.min(cost, bareFaults)
              / ancillas.size()
              * HOT
              * StrictMath.pow(COLD / HOT, progress));
    }
  }

  public CheckPlan bestPlan() {
    return new CheckPlan(
        conserved,
        IntStream.range(0, best.length)
            .filter(index -> best[index] != 0)
            .mapToObj(index -> spell(bestIn[index], best[index]))
            .toList(),
        bestCompared);
  }

  private void move(double temperature) {
    int[] moved = pickMoved();
    Window[] oldIn = chosenIn.clone();
    long[] old = chosen.clone();
    Arrays.stream(moved).forEach(index -> set(index, chosenIn[index], 0));
    for (int index : moved) {
      choose(index, old[index], temperature);
    }
    if (Arrays.equals(old, chosen) && Arrays.equals(oldIn, chosenIn)) {
      return;
    }
    double next = evaluate();
    if (next <= cost - temperature * StrictMath.log(random.nextDouble())) {
      cost = next;
    } else {
      Arrays.stream(moved).forEach(index -> set(index, chosenIn[index], 0));
      Arrays.stream(moved).forEach(index -> set(index, oldIn[index], old[index]));
    }
  }

  private int[] pickMoved() {
    int first = random.nextInt(ancillas.size());
    int[] moved = new int[near[first].length == 0 ? 1 : 1 + random.nextInt(MOVED)];
    // Where the number of checks is limited, one must be able to give way to a distant one.
    Arrays.setAll(
        moved,
        i ->
            i == 0
                ? first
                : mostChecks < ancillas.size()
                    ? random.nextInt(ancillas.size())
                    : near[first][random.nextInt(near[first].length)]);
    return Arrays.stream(moved).distinct().toArray();
  }

  private void choose(int index, long old, double temperature) {
    if (Arrays.stream(chosen).filter(check -> check != 0).count() >= mostChecks) {
      return;
    }
    List<Window> own = windows.get(index);
    Window window =
        old != 0 && random.nextInt(3) > 0 ? chosenIn[index] : own.get(random.nextInt(own.size()));
    long[] basis = faults.compatible(window);
    work += Window.MOST_WIRES;
    if (basis.length > 0) {
      faults.count(window);
      double unseenShare = Math.min(1, faults.unseen() / bareFaults);
      set(index, window, sampler.pick(window, basis, old, unseenShare, temperature));
      work += wires.size() + sampler.work();
    }
  }

  private void set(int index, Window window, long check) {
    faults.toggle(index, chosenIn[index], chosen[index]);
    chosenIn[index] = window;
    chosen[index] = check;
    faults.toggle(index, window, check);
  }

  private double evaluate() {
    faults.count(null);
    work += wires.size();
    SecondReadings readings = faults.secondReadings();
    double room = mostDiscarded - faults.discarded();
    double unseen = faults.unseen() + readings.forgone(room);
    double discarded = faults.discarded() + Math.min(readings.discarded(), Math.max(0, room));
    double total = unseen + DISCARDING * discarded;
    if (room >= 0 && total < bestCost) {
      bestCost = total;
      bestIn = chosenIn.clone();
      best = chosen.clone();
      boolean worthwhile = readings.caught() > LEAST_FOR_READING_TWICE * unseen;
      bestCompared = worthwhile ? readings.bits(room) : List.of();
    }
    return total + OVER_DISCARDING * Math.max(0, -room);
  }

  private CheckPlan.AncillaCheck spell(Window window, long check) {
    var gates = new ArrayList<CheckPlan.Coupling>();
    for (int i = 0; i < window.wires().length; i++) {
      Wires.Wire wire = wires.get(window.wires()[i]);
      int pauli = Window.pauli(check, 2 * i);
      if (pauli != 0) {
        gates.add(new CheckPlan.Coupling(wire.position, wire.qubit, Wires.PAULIS.get(pauli)));
      }
    }
    List<Integer> bits =
        IntStream.range(0, window.bits().length)
            .filter(bit -> Window.isOdd(window.bits()[bit] & check))
            .boxed()
            .toList();
    return new CheckPlan.AncillaCheck(window.ancilla(), gates, bits);
  }

  /** Returns for each ancilla the others whose checks can cover most of the same wires. */
  private static int[][] overlapping(List<List<Window>> windows) {
    List<BitSet> covered = windows.stream().map(own -> covered(own.get(0))).toList();
    int[][] near = new int[windows.size()][];
    for (int i = 0; i < near.length; i++) {
      int index = i;
      int[] apart = new int[near.length];
      for (int other = 0; other < near.length; other++) {
        var differing = (BitSet) covered.get(other).clone();
        differing.xor(covered.get(index));
        apart[other] = differing.cardinality();
      }
      near[i] =
          IntStream.range(0, near.length)
              .filter(other -> other != index)
              .boxed()
              .sorted(Comparator.comparingInt(other -> apart[other]))
              .limit(NEAR)
              .mapToInt(Integer::intValue)
              .toArray();
    }
    return near;
  }

  private static BitSet covered(Window window) {
    var covered = new BitSet();
    for (int i = 0; i < window.seen().length; i++) {
      for (int k = 0; k < window.basis().length && !covered.get(i); k++) {
        covered.set(i, Window.isOdd(window.seen()[i] & window.basis()[k]));
      }
    }
    return covered;
  }
}
