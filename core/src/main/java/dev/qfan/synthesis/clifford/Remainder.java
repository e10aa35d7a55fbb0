package dev.qfan.synthesis.clifford;

import static dev.qfan.synthesis.clifford.PackedPaulis.factor;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a Clifford operator once gates after it have decoupled some qubits. Immutable.
 *
 * @param inputs the unknown inputs that are still entangled
 * @param stabilisers generators of what the inputs in |0> have become, possibly with redundant ones
 * @param step how this came from an earlier remainder, or null at the start
 */
record Remainder(
    BitSet qubits,
    List<Input> inputs,
    List<long[]> stabilisers,
    RunningCost cost,
    @Nullable Step step) {
  /** What the X and the Z of an input qubit have become. */
  @SuppressWarnings("ArrayRecordComponent")
  record Input(int qubit, long[] x, long[] z) {}

  /** One qubit decoupled: it holds an input, as that is after the gates, or else a fixed state. */
  record Step(@Nullable Step earlier, FanIn fanIn, @Nullable Input input) {}

  static Remainder of(Tableau operator, BitSet zeros, CouplingGraph graph) {
    var inputs = new ArrayList<Input>();
    var stabilisers = new ArrayList<long[]>();
    var all = new BitSet();
    for (int q = 0; q < graph.size(); q++) {
      all.set(q);
      if (zeros.get(q)) {
        stabilisers.add(image(operator, q, Pauli.Z));
      } else {
        inputs.add(new Input(q, image(operator, q, Pauli.X), image(operator, q, Pauli.Z)));
      }
    }
    return new Remainder(all, inputs, stabilisers, new RunningCost(graph), null);
  }

  /** Returns what is left after a fan-in of an input, or of a stabiliser if that is null. */
  Remainder after(FanIn fanIn, @Nullable Input gathered) {
    var left = (BitSet) qubits.clone();
    left.clear(fanIn.root);
    var others = new ArrayList<Input>(inputs.size());
    Input arrived = null;
    for (Input input : inputs) {
      if (gathered != null && input.qubit == gathered.qubit) {
        arrived = new Input(input.qubit, through(fanIn, input.x), through(fanIn, input.z));
      } else {
        others.add(new Input(input.qubit, beyond(fanIn, input.x), beyond(fanIn, input.z)));
      }
    }
    var moved = new ArrayList<long[]>(stabilisers.size());
    for (long[] stabiliser : stabilisers) {
      moved.add(beyond(fanIn, stabiliser));
    }
    return new Remainder(left, others, moved, fanIn.cost, new Step(step, fanIn, arrived));
  }

  int zerosLeft() {
    return qubits.cardinality() - inputs.size();
  }

  /** Returns the sum of the logarithms of the strings' weights, which is 0 when nothing is left. */
  double spread() {
    return strings()
        .mapToDouble(string -> Math.log(Math.max(1, PackedPaulis.weight(string))))
        .sum();
  }

  /** Returns whether CNOTs alone can take it apart. */
  boolean isLinear() {
    return strings()
        .allMatch(
            string ->
                PackedPaulis.hasOnly(string, PackedPaulis.X)
                    || PackedPaulis.hasOnly(string, PackedPaulis.Z));
  }

  private Stream<long[]> strings() {
    return Stream.concat(
        stabilisers.stream(), inputs.stream().flatMap(input -> Stream.of(input.x, input.z)));
  }

  private static long[] image(Tableau operator, int qubit, Pauli pauli) {
    return PackedPaulis.of(
        operator.pushForward(PauliString.single(operator.qubits(), qubit, pauli)));
  }

  private static long[] through(FanIn fanIn, long[] string) {
    long[] moved = string.clone();
    for (PauliControlledGate gate : fanIn.gates) {
      gate.conjugate(moved);
    }
    return moved;
  }

  /** Any factor left on the root is the stabiliser that was gathered there, and so is dropped. */
  private static long[] beyond(FanIn fanIn, long[] string) {
    long[] moved = through(fanIn, string);
    PackedPaulis.multiply(moved, fanIn.root, factor(moved, fanIn.root));
    return moved;
  }
}
