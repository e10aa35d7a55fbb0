package dev.qfan.verify;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.testing.Behaviour;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A block of Clifford gates and Pauli rotations is proved however it was synthesised. */
class PauliNetworkProofTest {
  private record Term(PauliString axis, Angle angle) {}

  @Test
  void thousandsOfRotationsOnAHundredQubitsAreProvedAndOneWrongSignIsNot() {
    var random = new SplittableRandom(1);
    List<Term> terms = terms(100, 3000, 6, random);
    terms.replaceAll(term -> random.nextInt(3) > 0 ? term : new Term(term.axis, Angle.input("t")));
    List<Term> moved = commuted(terms, random);

    for (boolean anyInput : new boolean[] {true, false}) {
      assertThat(proves(100, gates(terms, random), gates(moved, random), anyInput)).isTrue();
    }
    moved.set(2000, new Term(moved.get(2000).axis, moved.get(2000).angle.negated()));
    assertThat(proves(100, gates(terms, random), gates(moved, random), true)).isFalse();
  }

  @Test
  void stabilisersOfTheInputMayBeUsedOnlyIfTheInputIsKnown() {
    int needed = 0;
    for (int seed = 0; seed < 100; seed++) {
      var random = new SplittableRandom(seed);
      List<Term> terms = terms(24, 30, 3, random);
      var output = new ArrayList<Term>();
      for (Term term : commuted(terms, random)) {
        PauliString axis = term.axis.copy();
        for (int tries = 0; tries < 4; tries++) {
          PauliString zs = PauliString.single(24, random.nextInt(24), Pauli.Z);
          zs.set(random.nextInt(24), Pauli.Z);
          if (zs.commutesWith(axis) && output.stream().allMatch(t -> t.axis.commutesWith(zs))) {
            axis.multiplyBy(zs);
          }
        }
        output.add(new Term(axis, term.angle));
      }
      assertThat(proves(24, gates(terms, random), gates(output, random), false))
          .as("seed %s", seed)
          .isTrue();
      needed += proves(24, gates(terms, random), gates(output, random), true) ? 0 : 1;
    }
    assertThat(needed).isEqualTo(100);
  }

  @Test
  void whatTheRotationsProveHoldsInASimulation() {
    int[] seen = new int[2];
    for (int seed = 0; seed < 1500; seed++) {
      var random = new SplittableRandom(seed);
      List<Term> terms = terms(4, 6, 2, random);
      var other = new ArrayList<>(terms);
      int at = random.nextInt(5);
      switch (random.nextInt(3)) {
        case 0 -> Collections.swap(other, at, at + 1);
        case 1 -> other.remove(at);
        default ->
            other.set(
                at,
                new Term(
                    terms.get(at).axis.copy().set(random.nextInt(4), Pauli.Z),
                    terms.get(at).angle));
      }
      Circuit a = Circuit.builder(4).addAll(gates(terms, random)).build();
      Circuit b = a.withOps(gates(other, random));
      Layout same = Layout.identity(4);
      boolean proved = StabiliserFlow.prove(Claim.fromZero(a.ops(), b.ops(), 4)) != null;
      if (proved) {
        assertThat(Behaviour.distance(a, b, same, same, false))
            .as("seed %s", seed)
            .isLessThan(1e-6);
      }
      seen[proved ? 1 : 0]++;
    }
    assertThat(seen[0]).isGreaterThan(400);
    assertThat(seen[1]).isGreaterThan(400);
  }

  private static boolean proves(
      int qubits, List<GateOp> source, List<GateOp> output, boolean anyInput) {
    Circuit before = Circuit.builder(qubits).addInput("t").addAll(source).build();
    var rewrite = Rewrite.inPlace("network", before);
    rewrite.replace(output, IntStream.range(0, source.size()).toArray());
    return Checker.check(List.of(rewrite.build()), anyInput).isProved();
  }

  /** Strings repeat, and some angles are those of T, so that merging makes Clifford gates. */
  private static List<Term> terms(int qubits, int count, int weight, SplittableRandom random) {
    var terms = new ArrayList<Term>();
    for (int i = 0; i < count; i++) {
      PauliString axis = PauliString.identity(qubits);
      random
          .ints(weight, 0, qubits)
          .forEach(q -> axis.set(q, List.of(Pauli.X, Pauli.Y, Pauli.Z).get(random.nextInt(3))));
      terms.add(
          new Term(
              i > 2 && random.nextInt(4) == 0 ? terms.get(i - 1 - random.nextInt(3)).axis : axis,
              Angle.of(random.nextBoolean() ? PI / 4 : random.nextDouble(0.1, 1.4))));
    }
    return terms;
  }

  /** Exchanges neighbours that commute, and merges those with the same axis. */
  private static List<Term> commuted(List<Term> terms, SplittableRandom random) {
    var moved = new ArrayList<>(terms);
    for (int round = 0; round < 20 * terms.size(); round++) {
      int at = random.nextInt(moved.size() - 1);
      Term first = moved.get(at);
      if (first.axis.equals(moved.get(at + 1).axis)) {
        moved.set(at, new Term(first.axis, first.angle.plus(moved.remove(at + 1).angle)));
      } else if (first.axis.commutesWith(moved.get(at + 1).axis)) {
        Collections.swap(moved, at, at + 1);
      }
    }
    return moved;
  }

  /** Writes each rotation on a ladder of CNOTs in a random order. */
  private static List<GateOp> gates(List<Term> terms, SplittableRandom random) {
    var gates = new ArrayList<GateOp>();
    for (Term term : terms) {
      var support = new ArrayList<Integer>();
      var frame = new ArrayList<GateOp>();
      for (int q = term.axis.nextQubit(0); q >= 0; q = term.axis.nextQubit(q + 1)) {
        support.add(random.nextInt(support.size() + 1), q);
        if (term.axis.hasX(q)) {
          frame.add((term.axis.hasZ(q) ? Gate.SX : Gate.H).on(q));
        }
      }
      for (int i = support.size() - 1; i > 0; i--) {
        frame.add(GateOp.cx(support.get(i), support.get(i - 1)));
      }
      if (!support.isEmpty()) {
        Angle angle = term.angle.times(term.axis.isNegative() ? -1 : 1);
        gates.addAll(Operations.conjugated(frame, List.of(Gate.RZ.by(angle, support.get(0)))));
      }
    }
    return gates;
  }
}
