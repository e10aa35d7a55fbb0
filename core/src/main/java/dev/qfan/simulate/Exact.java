package dev.qfan.simulate;

import dev.qfan.algebra.Matrix;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Counts;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Reset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Ideal runs of narrow circuits without sampling: every measurement takes both ways. */
public final class Exact {
  /** An outcome less likely than this is rounding error. */
  private static final double IMPOSSIBLE = 1e-20;

  /** One history of measurements and resets, with the bits and the normalised state it leaves. */
  public record Branch(double probability, BitSet bits, StateVector state) {}

  private Exact() {}

  /** Returns the state that a circuit of gates makes from |0>. */
  public static StateVector state(Circuit circuit) {
    return run(circuit.ops(), StateVector.zero(circuit.qubitCount()));
  }

  /** Applies operations that neither measure, reset nor branch to a state, and returns it. */
  public static StateVector run(List<? extends Operation> ops, StateVector state) {
    for (Operation op : ops) {
      if (op instanceof GateOp gate) {
        state.apply(gate);
      } else if (op instanceof Pulse pulse) {
        pulse.gates().forEach(state::apply);
      } else if (!(op instanceof Barrier || op instanceof Delay)) {
        throw new IllegalArgumentException(op + " has no matrix");
      }
    }
    return state;
  }

  public static Matrix unitary(Circuit circuit) {
    return unitary(circuit.ops(), circuit.qubitCount());
  }

  /** Returns the matrix of gates on qubits 0 to {@code qubits - 1}, global phase included. */
  public static Matrix unitary(List<? extends Operation> ops, int qubits) {
    // A matrix stored by columns is a state of twice the qubits, with the row in the low half.
    int size = 1 << qubits;
    StateVector columns = run(ops, StateVector.of(Matrix.identity(size).parts()));
    double[] parts = new double[2 * size * size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        parts[2 * (row * size + column)] = columns.re(column * size + row);
        parts[2 * (row * size + column) + 1] = columns.im(column * size + row);
      }
    }
    return Matrix.of(parts);
  }

  public static List<Branch> branches(Circuit circuit) {
    return branches(circuit.ops(), StateVector.zero(circuit.qubitCount()));
  }

  /** Returns every possible history from a state, which is left unchanged. Bits start at 0. */
  public static List<Branch> branches(List<? extends Operation> ops, StateVector input) {
    return branches(ops, input, new BitSet());
  }

  /** As {@link #branches(List, StateVector)}, from given values of the bits. */
  public static List<Branch> branches(
      List<? extends Operation> ops, StateVector input, BitSet bits) {
    return follow(ops, new Branch(1, (BitSet) bits.clone(), input.copy()));
  }

  /** Returns the chance of each outcome, by {@link Counts#key}. Idle qubits cost nothing. */
  public static SortedMap<String, Double> distribution(Circuit circuit) {
    return distribution(circuit, true);
  }

  /** As {@link #distribution}, for the user's registers alone. */
  public static SortedMap<String, Double> userDistribution(Circuit circuit) {
    return distribution(circuit, false);
  }

  private static SortedMap<String, Double> distribution(Circuit circuit, boolean withOwn) {
    var registers = circuit.bitRegisters().stream().filter(r -> withOwn || !r.isOwn()).toList();
    var active = new ArrayList<Operation>();
    Operations.forEachLeaf(circuit.ops(), op -> addIfActive(op, active));
    int[] used = Operations.qubits(active);
    BitSet last = Operations.finalMeasurements(circuit.ops());
    var body = new ArrayList<Operation>();
    var readout = new ArrayList<Measure>();
    for (int i = 0; i < circuit.size(); i++) {
      Operation op = circuit.ops().get(i).mapQubits(q -> Math.max(0, Arrays.binarySearch(used, q)));
      if (last.get(i)) {
        readout.add((Measure) op);
      } else {
        body.add(op);
      }
    }
    var chances = new TreeMap<String, Double>();
    for (Branch branch : branches(body, StateVector.zero(used.length))) {
      BitSet bits = branch.bits();
      for (int index = 0; index < branch.state().size(); index++) {
        double chance = branch.state().probability(index);
        if (chance > IMPOSSIBLE) {
          for (Measure measure : readout) {
            bits.set(measure.bit(), (index >>> measure.qubit() & 1) != 0);
          }
          chances.merge(Counts.key(registers, bits), branch.probability() * chance, Double::sum);
        }
      }
    }
    return chances;
  }

  private static void addIfActive(Operation op, List<Operation> active) {
    if (op instanceof GateOp || op instanceof Measure || op instanceof Reset) {
      active.add(op);
    }
  }

  private static List<Branch> follow(List<? extends Operation> ops, Branch start) {
    List<Branch> branches = List.of(start);
    for (Operation op : ops) {
      var next = new ArrayList<Branch>();
      for (Branch branch : branches) {
        if (op instanceof Conditional c) {
          boolean holds = c.condition().holds(branch.bits()::get);
          next.addAll(follow(holds ? c.then() : c.otherwise(), branch));
        } else if (op instanceof Measure || op instanceof Reset) {
          split(op, false, branch, next);
          split(op, true, branch, next);
        } else {
          run(List.of(op), branch.state());
          next.add(branch);
        }
      }
      branches = next;
    }
    return branches;
  }

  private static void split(Operation op, boolean outcome, Branch branch, List<Branch> into) {
    int qubit = op.qubit(0);
    double chance = branch.state().chance(qubit, outcome);
    if (chance <= IMPOSSIBLE) {
      return;
    }
    StateVector state = branch.state().copy().collapse(qubit, outcome);
    BitSet bits = (BitSet) branch.bits().clone();
    if (op instanceof Measure measure) {
      bits.set(measure.bit(), outcome);
    } else if (outcome) {
      state.apply(Gate.X.on(qubit));
    }
    into.add(new Branch(branch.probability() * chance, bits, state));
  }
}
