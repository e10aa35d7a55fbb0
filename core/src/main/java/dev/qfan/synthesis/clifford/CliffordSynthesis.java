package dev.qfan.synthesis.clifford;

import static dev.qfan.synthesis.clifford.PackedPaulis.factor;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Tableau;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PauliForm;
import dev.qfan.synthesis.clifford.BeamSearch.Tactic;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Builds a Clifford operator on any connected graph of couplers. Two fan-ins decouple a qubit, or
 * one if its input is |0>; the circuit is those fan-ins backwards. On a line they follow each other
 * like waves, so that n qubits take about n² gates in a depth that is linear in n.
 */
public final class CliffordSynthesis {
  /**
   * An operator to build. Its output q is to end on qubit q of the graph.
   *
   * @param zeros the inputs that are known to be |0>
   * @param freeInputs whether the search may choose where each input starts
   * @param ordered whether the qubits join the circuit in their order in the graph, in which each
   *     must then be coupled to an earlier one
   */
  public record Problem(
      Tableau operator, BitSet zeros, CouplingGraph graph, boolean freeInputs, boolean ordered) {}

  /** The gates, equal to the operator up to global phase if input q starts on {@code starts[q]}. */
  public record Solution(List<GateOp> gates, List<Integer> starts, double cost) {}

  private final Problem problem;
  private final Remainder start;
  private final SplittableRandom random;
  private final List<Tactic> tactics = new ArrayList<>();
  private Optional<Remainder> best = Optional.empty();

  /** Prepares a search; {@link #survey} and {@link #deepen} run it. */
  public CliffordSynthesis(Problem problem, long seed) {
    this.problem = problem;
    start = Remainder.of(problem.operator, problem.zeros, problem.graph);
    random = new SplittableRandom(seed);
    boolean hasCycles = problem.graph.hasCycles();
    for (boolean cnotsOnly : start.isLinear() ? List.of(true, false) : List.of(false)) {
      tactics.add(new Tactic(cnotsOnly, false, 0.5));
      tactics.add(new Tactic(cnotsOnly, false, 0));
      if (hasCycles) {
        tactics.add(new Tactic(cnotsOnly, true, 0.5));
      }
    }
  }

  /** Returns what some Clifford gates on qubits 0 to {@code size - 1} do. */
  public static Tableau operator(List<GateOp> gates, int size) {
    var operator = new Tableau(size);
    gates.forEach(gate -> PauliForm.applyClifford(gate, operator));
    return operator;
  }

  /**
   * Tries each tactic greedily, and returns the least cost, or infinity if none is under a bound.
   */
  public double survey(double bound) {
    for (Tactic tactic : List.copyOf(tactics)) {
      if (search(tactic, 1, bound)) {
        tactics.remove(tactic);
        tactics.add(0, tactic);
      }
    }
    return cost();
  }

  /** Searches again with the best tactic, in a beam as wide as the work allows. */
  public void deepen(long work) {
    int size = problem.graph.size();
    search(
        tactics.get(0),
        (int) Math.min(4L * size, Math.max(2, work / ((long) size * size * (size + 20)))),
        cost());
  }

  /** Returns the best circuit found so far. */
  public Optional<Solution> solution() {
    return best.map(this::assemble);
  }

  private double cost() {
    return best.map(done -> done.cost().total()).orElse(Double.POSITIVE_INFINITY);
  }

  private boolean search(Tactic tactic, int width, double bound) {
    Optional<Remainder> found =
        new BeamSearch(problem, tactic, random).run(start, width, Math.min(bound, cost()));
    best = found.or(() -> best);
    return found.isPresent();
  }

  private Solution assemble(Remainder done) {
    int size = problem.graph.size();
    Integer[] starts = new Integer[size];
    var zeros = problem.zeros.stream().iterator();
    var undoTurns = new ArrayList<GateOp>();
    var entangling = new ArrayList<GateOp>();
    var holdsZero = new BitSet();
    for (Remainder.Step step = done.step(); step != null; step = step.earlier()) {
      FanIn fanIn = step.fanIn();
      for (int k = fanIn.gates.size() - 1; k >= 0; k--) {
        entangling.addAll(fanIn.gates.get(k).gates());
      }
      Remainder.Input input = step.input();
      if (input == null) {
        starts[problem.freeInputs ? zeros.nextInt() : fanIn.root] = fanIn.root;
        holdsZero.set(fanIn.root);
        PauliControlledGate.turnToZ(fanIn.root, factor(fanIn.first, fanIn.root), undoTurns);
      } else {
        starts[input.qubit()] = fanIn.root;
        turnBack(
            fanIn.root, factor(input.x(), fanIn.root), factor(input.z(), fanIn.root), undoTurns);
      }
    }
    List<GateOp> unsigned = Operations.concat(Operations.inverse(undoTurns), entangling);
    return new Solution(
        withSigns(unsigned, problem.operator, holdsZero), List.of(starts), done.cost().total());
  }

  /** Adds the gates that take two axes of a qubit to X and Z. */
  private static void turnBack(int qubit, int x, int z, List<GateOp> gates) {
    PauliControlledGate.turnToZ(qubit, z, gates);
    // H leaves Y alone, and SX leaves X alone.
    if (z == PackedPaulis.Y ? x == PackedPaulis.Z : x == PackedPaulis.Y) {
      gates.add(Gate.S.on(qubit));
    }
  }

  /** Puts before gates that make an operator up to Paulis those that make it exactly. */
  static List<GateOp> withSigns(List<GateOp> gates, Tableau operator, BitSet holdsZero) {
    Tableau difference = operator.copy();
    Operations.inverse(gates).forEach(gate -> PauliForm.applyClifford(gate, difference));
    var paulis = new ArrayList<GateOp>();
    for (int q = 0; q < operator.qubits(); q++) {
      if (difference.pullBack(q, Pauli.Z).isNegative()) {
        paulis.add(Gate.X.on(q));
      }
      if (!holdsZero.get(q) && difference.pullBack(q, Pauli.X).isNegative()) {
        paulis.add(Gate.Z.on(q));
      }
    }
    return Operations.concat(paulis, gates);
  }
}
