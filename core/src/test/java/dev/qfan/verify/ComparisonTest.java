package dev.qfan.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.compile.lower.Lowering;
import dev.qfan.testing.Behaviour;
import dev.qfan.testing.RandomCircuits;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Pairs without a witness: routed ones are decided, and no counterexample is false. */
class ComparisonTest {
  private record Routed(Circuit circuit, Layout start, Layout end) {}

  @Test
  void aWideRoutedPairIsProvedWithAndWithoutItsLayout() {
    for (int seed = 0; seed < 6; seed++) {
      var random = new SplittableRandom(seed);
      Circuit circuit = circuit(24 + 3 * seed, 200, seed % 2 == 0, seed % 3 == 0, random);
      Routed routed = route(circuit, 45, random);

      assertThat(
              Comparison.compare(circuit, routed.circuit, routed.start, routed.end, true).status())
          .as("seed %s", seed)
          .isEqualTo(Verdict.Status.PROVED);
      Verdict found = Comparison.compare(circuit, routed.circuit, true);
      assertThat(found.isProved()).as("seed %s: %s", seed, found).isTrue();
      assertThat(found.method()).contains("the qubits start on");
    }
  }

  @Test
  void oneWrongAngleInAWideRoutedPairIsFound() {
    var random = new SplittableRandom(1);
    Circuit circuit = circuit(30, 300, false, false, random);
    var ops = new ArrayList<>(circuit.ops());
    ops.add(150, Gate.RY.by(0.2, 7));
    Routed routed = route(circuit.withOps(ops), 30, random);

    assertThat(
            Objects.requireNonNull(RoutedPair.of(circuit, routed.circuit))
                .infidelity(routed.start, routed.end))
        .isCloseTo(Math.pow(Math.sin(0.1), 2), within(1e-8));
  }

  /** Whatever a miter accepts, on a circuit or on a damaged one, it bounds truly. */
  @Test
  void whatCancelsAgreesWithSimulation() {
    int[] seen = new int[2];
    for (int seed = 0; seed < 400; seed++) {
      var random = new SplittableRandom(seed);
      Circuit circuit = circuit(4, 14, seed % 2 == 0, seed % 3 == 0, random);
      var ops = new ArrayList<>(circuit.ops());
      int at = random.nextInt(12);
      switch (seed % 5) {
        case 0 -> Collections.swap(ops, at, at + 1);
        case 1 -> ops.remove(at);
        case 2 -> ops.add(14, Gate.RZZ.by(0.4, RandomCircuits.qubits(2, 4, random)));
        case 3 -> ops.add(at, Gate.RXX.by(2e-4, RandomCircuits.qubits(2, 4, random)));
        default -> {}
      }
      Routed routed = route(circuit.withOps(ops), 5, random);
      RoutedPair.Match match =
          Objects.requireNonNull(RoutedPair.of(circuit, routed.circuit)).match(routed.start);
      assertThat(match != null || seed % 5 < 4).as("seed %s", seed).isTrue();
      if (match != null) {
        assertThat(Behaviour.distance(circuit, routed.circuit, match.start(), match.end(), true))
            .as("seed %s", seed)
            .isLessThan(match.distance() + 1e-9);
      }
      seen[match == null ? 0 : 1]++;
    }
    assertThat(seen[0]).isGreaterThan(100);
    assertThat(seen[1]).isGreaterThan(200);
  }

  @Test
  void aResynthesisedCliffordCircuitMayEndPermuted() {
    Verdict verdict =
        compare(
            "qubit[3] q; cx q[0], q[1]; cx q[1], q[2]; cx q[0], q[1]; cx q[1], q[2];",
            "cx $0, $2; swap $0, $1;");
    assertThat(verdict.method()).contains("end on [1, 0, 2]");
  }

  @Test
  void anotherQubitIsADifferenceUnlessTheCircuitLooksRouted() {
    String head = "qubit[2] q; ";
    assertThat(compare(head + "cx q[0], q[1];", head + "cx q[1], q[0];").isDifferent()).isTrue();
    assertThat(compare(head + "h q[0]; swap q[0], q[1];", head + "h q[0];").isDifferent()).isTrue();
    assertThat(compare(head + "cx q[0], q[1];", "cx $5, $3;").isProved()).isTrue();
    assertThat(compare(head + "h q[0]; x q[1];", "h $5; h $3;").isDifferent()).isTrue();
  }

  @Test
  void aRoutedCircuitWhoseLayoutIsNotFoundIsNotCalledDifferent() {
    // From zero these agree, by a shortcut that no cancellation sees.
    Verdict verdict =
        Comparison.compare(
            Settings.qasm("qubit[3] q; h q[0]; cx q[0], q[1]; cx q[0], q[2];"),
            Settings.qasm("h $4; cx $4, $5; cx $5, $6;"),
            false);
    assertThat(verdict.isDifferent()).as(verdict.method()).isFalse();
  }

  @Test
  void anUnrecordedOutcomeIsNoCounterexample() {
    String rest = "ry(0.3) q[1:23]; for int i in [1:22] { cx q[i], q[i+1]; } h q[0];";
    Verdict verdict =
        compare(
            "qubit[24] q; bit c; " + rest + "c = measure q[0];",
            "qubit[24] q; qubit a; bit c; " + rest + "cx q[0], a; reset a; c = measure q[0];");
    assertThat(verdict.isDifferent()).as(verdict.method()).isFalse();
  }

  @Test
  void aRespeltInputIsTheSameButAnotherIsNotKnownToBe() {
    String first = "input float t; qubit q; rx(t) q;";
    assertThat(compare(first, "input float t_; qubit q; rx(t_) q;").isProved()).isTrue();
    assertThat(compare(first, "input float t_; qubit q; rx(2 * t_) q;").isDifferent()).isTrue();
    assertThat(compare(first, "input float u; qubit q; rx(u) q;").status())
        .isEqualTo(Verdict.Status.UNKNOWN);
  }

  @Test
  void aNegligibleDifferenceIsBoundedAndALargerOneIsShown() {
    String first = "qubit[2] q; bit c; h q; c = measure q[0]; if (c) h q[1]; ";
    assertThat(compare(first, first + "rx(2e-5) q[1];").infidelity()).isBetween(1e-10, 1e-9);
    assertThat(compare(first, first + "rx(1e-2) q[1];").isDifferent()).isTrue();
  }

  private static Verdict compare(String first, String second) {
    return Comparison.compare(Settings.qasm(first), Settings.qasm(second), true);
  }

  private static Circuit circuit(
      int qubits, int gates, boolean clifford, boolean measured, SplittableRandom random) {
    Circuit.Builder circuit = Circuit.builder(qubits);
    circuit.addBits("c", qubits);
    while (circuit.size() < gates) {
      GateOp gate =
          clifford ? RandomCircuits.clifford(qubits, random) : RandomCircuits.gate(qubits, random);
      if (gate.arity() == 1 || gate.arity() == 2) {
        circuit.add(gate);
      }
    }
    IntStream.range(0, measured ? qubits : 0).forEach(q -> circuit.add(new Measure(q, q)));
    return circuit.build();
  }

  /** Routes on a line from a random layout, and then resynthesises all in native gates. */
  private static Routed route(Circuit circuit, int size, SplittableRandom random) {
    var held = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(held, new Random(random.nextLong()));
    Supplier<Layout> layout =
        () -> Layout.of(IntStream.range(0, circuit.qubitCount()).map(held::indexOf).toArray());
    Layout start = layout.get();
    Circuit.Builder routed = circuit.emptyCopy().physicalQubits(size);
    for (Operation op : circuit.ops()) {
      while (op.arity() == 2
          && Math.abs(held.indexOf(op.qubit(0)) - held.indexOf(op.qubit(1))) > 1) {
        int at = held.indexOf(op.qubit(0));
        int next = at + Integer.signum(held.indexOf(op.qubit(1)) - at);
        Collections.swap(held, at, next);
        routed.add(Gate.SWAP.on(at, next));
      }
      routed.add(op.mapQubits(held::indexOf));
    }
    var unknown = new BitSet();
    unknown.set(0, size);
    Circuit built = routed.build();
    List<Rewrite> steps =
        Lowering.run(
            built, RandomDevices.named("line:" + size), unknown, Options.Tests.BITS, "test");
    return new Routed(Rewrite.result(built, steps), start, layout.get());
  }
}
