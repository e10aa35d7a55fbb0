package dev.qfan.protocol.ghz;

import static dev.qfan.protocol.ghz.Wiring.DATA;
import static dev.qfan.protocol.ghz.Wiring.FLAG;
import static dev.qfan.protocol.ghz.Wiring.NONE;

import dev.qfan.protocol.ghz.GhzPlan.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One Markov chain over preparations.
 *
 * <p>The number of data qubits may stray, so that a leaf can vanish here and another appear there
 * later. A price per qubit, adjusted as the chain runs, pulls it back. The request's other limits
 * are penalties. Only circuits that meet the request exactly are kept as results.
 */
final class Replica {
  /** The share of seen faults that escape all the same: misread flags, and pairs that cancel. */
  private static final double LEAK = 0.03;

  /** A detuning is only typical, so it counts for less than a fault that was calibrated. */
  private static final double DRIFT_WEIGHT = 0.5;

  /** The penalty on the square of the surplus of data qubits. */
  private static final double STIFF = 0.3;

  private static final int MOVES_PER_PRICE = 256;
  private static final double PRICE_STEP = 0.01;
  private static final double KEPT_PENALTY = 2;

  /** When time comes first, the faults that a whole typical gate's duration is worth. */
  private static final double FAULTS_PER_LAYER = 0.5;

  private final GhzRequest request;
  private final FaultRates rates;
  private final Wiring wiring;
  private final Forecast forecast;
  private final WiringMoves moves;
  private final SplittableRandom random;

  private final double mostSeenFaults;

  private double price;
  private double meanCost;
  private double bestCost = Double.POSITIVE_INFINITY;
  private final Wiring bestWiring;
  private final Forecast bestForecast;

  Replica(GhzRequest request, FaultRates rates, SplittableRandom random) {
    this.request = request;
    this.rates = rates;
    this.random = random;
    wiring = new Wiring(rates.qubits);
    forecast = new Forecast(wiring, rates, request);
    moves = new WiringMoves(wiring, rates.neighbours, random);

    mostSeenFaults = -StrictMath.log(request.minKept());
    bestWiring = new Wiring(rates.qubits);
    bestForecast = new Forecast(bestWiring, rates, request);
  }

  /** Starts from a plain tree. Returns false if there is none from this root. */
  boolean plant(int root) {
    if (!StartingTree.grow(wiring, rates, request.size(), root)
        || !wiring.settle()
        || !forecast.update()) {
      return false;
    }
    accept();
    meanCost = cost();
    price = faultsPerQubit();
    return true;
  }

  double faultsPerQubit() {
    return forecast.unseenFaults() / request.size();
  }

  /** Returns the mean cost over the last run, which ranks replicas with little noise. */
  double meanCost() {
    return meanCost;
  }

  double bestCost() {
    return bestCost;
  }

  /** Tries a number of moves. Penalties are measured in {@code scale}, a typical qubit's faults. */
  void run(int count, double temperature, double scale) {
    double sum = 0;
    int batches = Math.max(1, count / MOVES_PER_PRICE);
    for (int batch = 0; batch < batches; batch++) {
      double energy = energy(scale);
      for (int i = 0; i < MOVES_PER_PRICE; i++) {
        energy = step(energy, temperature, scale);
      }
      sum += energy;
      price -= PRICE_STEP * scale * Integer.signum(surplus());
    }
    meanCost = sum / batches;
  }

  /** Continues from where another replica is, with this one's own random numbers. */
  void follow(Replica leader) {
    wiring.copyFrom(leader.wiring);
    forecast.copyFrom(leader.forecast);
    price = leader.price;
  }

  /** Returns the best circuit that met the request, if any did. */
  @Nullable GhzPlan bestPlan() {
    return bestCost == Double.POSITIVE_INFINITY ? null : plan(bestWiring, bestForecast);
  }

  private double step(double energy, double temperature, double scale) {
    if (moves.propose() && wiring.settle() && forecast.update()) {
      double tried = energy(scale);
      if (tried <= energy || isLucky((tried - energy) / temperature)) {
        accept();
        return tried;
      }
    }
    wiring.rollBack();
    forecast.rollBack();
    return energy;
  }

  private boolean isLucky(double rise) {
    return rise < 16 && random.nextDouble() < StrictMath.exp(-rise);
  }

  private void accept() {
    wiring.commit();
    forecast.commit();
    if (cost() < bestCost && surplus() == 0 && excess() == 0 && overspent() == 0) {
      bestCost = cost();
      bestWiring.copyFrom(wiring);
      bestForecast.copyFrom(forecast);
    }
  }

  private double cost() {
    double faults =
        forecast.unseenFaults()
            + DRIFT_WEIGHT * forecast.driftFaults()
            + LEAK * forecast.seenFaults();
    return request.fastest() ? faults + timeCost() : faults;
  }

  private double timeCost() {
    int root = wiring.root();
    return FAULTS_PER_LAYER * forecast.durationNs() / rates.gateNs(root, rates.neighbours[root][0]);
  }

  private double energy(double scale) {
    int surplus = surplus();
    return cost()
        + (STIFF * scale * surplus - price) * surplus
        + 4 * scale * excess()
        + KEPT_PENALTY * overspent();
  }

  private int surplus() {
    return wiring.count(DATA) - request.size();
  }

  /** Returns the number of flags and layers beyond the limits. */
  private int excess() {
    return Math.max(0, wiring.count(FLAG) - request.maxFlags())
        + Math.max(0, forecast.depth() - request.maxDepth());
  }

  private double overspent() {
    return Math.max(0, forecast.seenFaults() - mostSeenFaults);
  }

  private GhzPlan plan(Wiring wiring, Forecast forecast) {
    var gates = new ArrayList<Integer>();
    List<List<Integer>> byRole = List.of(new ArrayList<>(), new ArrayList<>());
    for (int qubit = 0; qubit < rates.qubits; qubit++) {
      for (int port = wiring.first(qubit); port != NONE; port = wiring.next(port)) {
        if (Wiring.isTarget(port)) {
          gates.add(port / 2);
        }
      }
      if (wiring.role(qubit) != Wiring.UNUSED) {
        byRole.get(wiring.role(qubit)).add(qubit);
      }
    }
    gates.sort(Comparator.comparingLong(gate -> -forecast.lead(gate)));
    var steps = new ArrayList<Step>();
    int[] layers = new int[rates.qubits];
    int depth = 0;
    for (int gate : gates) {
      int control = wiring.qubit(2 * gate);
      int target = wiring.qubit(2 * gate + 1);
      steps.add(new Step(control, target, forecast.restNs(gate)));
      layers[control] = layers[target] = Math.max(layers[control], layers[target]) + 1;
      depth = Math.max(depth, layers[target]);
    }
    return new GhzPlan(
        wiring.root(),
        steps,
        byRole.get(DATA),
        byRole.get(FLAG),
        forecast.unseenFaults() + LEAK * forecast.seenFaults(),
        forecast.seenFaults(),
        depth);
  }
}
