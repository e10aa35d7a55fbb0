package dev.qfan.compile.network;

import static dev.qfan.testing.RandomRotations.about;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Controls;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Candidate;
import dev.qfan.compile.Options;
import dev.qfan.compile.Task;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Device;
import dev.qfan.device.ErrorBudget;
import dev.qfan.device.Metrics;
import dev.qfan.testing.Behaviour;
import dev.qfan.testing.RandomCircuits;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.RandomRotations;
import dev.qfan.testing.Settings;
import dev.qfan.verify.Checker;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PauliNetworksTest {
  private static final Metrics HOPELESS =
      new Metrics(1_000_000, 0, 0, new ErrorBudget(0, 1e6, 0, 0));
  private static final Options QUICK = Options.DEFAULT.with(next -> next.effort = 1);

  @ParameterizedTest
  @ValueSource(strings = {"line:8", "grid:3x3", "ion:7", "heron"})
  void rotationsAmongAnyGatesKeepTheirAction(String name) {
    var random = new SplittableRandom(name.length());
    Device device = RandomDevices.uneven(RandomDevices.named(name), random);
    for (int trial = 0; trial < 6; trial++) {
      int width = random.nextInt(4, 8);
      var circuit = Circuit.builder(width).addAll(RandomRotations.gates(width, 15, random));
      RandomCircuits.gates(width, 8, random).stream()
          .filter(gate -> gate.arity() <= 3)
          .forEach(circuit::add);
      circuit.addAll(RandomRotations.gates(width, 5, random));

      assertSound(circuit.build(), device, trial % 2 == 0, null);
    }
  }

  @Test
  void fencesStayWhereTheyAre() {
    var random = new SplittableRandom(2);
    var circuit = Circuit.builder(5);
    circuit.addBits("c", 3);
    circuit.addAll(RandomRotations.gates(5, 8, random)).add(new Measure(1, 0));
    circuit.addAll(RandomRotations.gates(5, 8, random)).add(new Barrier(List.of(0, 1, 2)));
    circuit.addAll(RandomRotations.gates(5, 8, random)).add(new Measure(4, 1));
    circuit.addAll(RandomRotations.gates(4, 4, random)).add(new Measure(0, 2));

    Rewrite network = assertSound(circuit.build(), RandomDevices.named("line:6"), false, null);

    assertThat(network.after().ops()).filteredOn(Barrier.class::isInstance).hasSize(1);
  }

  @Test
  void pinnedQubitsEndWhereTheyStartEvenWithGapsBetweenThem() {
    Circuit circuit =
        Circuit.builder(5).addAll(RandomRotations.gates(5, 12, new SplittableRandom(3))).build();

    Rewrite network =
        assertSound(circuit, RandomDevices.named("grid:3x3"), true, Layout.of(8, 0, 2, 1));

    assertThat(network.initial().places()).startsWith(8, 0, 2, 1);
    assertThat(network.finalLayout()).isEqualTo(network.initial());
  }

  @Test
  void symbolicAnglesHoldForAnyValue() {
    var random = new SplittableRandom(4);
    var builder = Circuit.builder(5).addInput("a").addInput("b");
    for (int i = 0; i < 12; i++) {
      builder.addAll(
          about(
              RandomRotations.string(5, random),
              Angle.input(i % 2 == 0 ? "a" : "b").times(i - 4.5)));
    }
    Circuit circuit = builder.build();

    Rewrite network = proved(circuit, RandomDevices.named("line:5"), true, null);

    Map<String, Double> values = Map.of("a", 0.3, "b", -1.1);
    assertThat(
            Behaviour.distance(
                circuit.bind(values),
                network.after().bind(values),
                network.initial(),
                network.finalLayout(),
                true))
        .isLessThan(1e-9);
  }

  @Test
  void conservedParitiesOfAKnownInputSaveGates() {
    var random = new SplittableRandom(5);
    var builder = Circuit.builder(8).add(Gate.X.on(0)).add(Gate.X.on(5));
    for (int added = 0; added < 100; ) {
      String string = RandomRotations.string(8, random);
      if (IntStream.of(0, 2, 4, 6)
          .allMatch(q -> string.substring(q, q + 2).matches("[XY]{2}|[IZ]{2}"))) {
        builder.addAll(about(string, Angle.of(random.nextDouble())));
        added++;
      }
    }
    Device line = RandomDevices.named("line:8");

    int known = gates(assertSound(builder.build(), line, false, null));
    int unknown = gates(assertSound(builder.build(), line, true, null));

    assertThat(known).isLessThan(unknown * 2 / 3);
  }

  @Test
  void aControlPassesAlongALayeredAnsatzOnce() {
    var random = new SplittableRandom(6);
    var ansatz = new ArrayList<GateOp>();
    for (int layer = 0; layer < 3; layer++) {
      IntStream.rangeClosed(1, 24).forEach(q -> ansatz.add(Gate.RY.by(random.nextDouble(), q)));
      for (int q = 1 + layer % 2; q < 24 && layer < 2; q += 2) {
        ansatz.add(GateOp.cx(q, q + 1));
      }
    }
    Circuit circuit = Circuit.builder(25).addAll(Controls.add(ansatz, 0)).build();

    // With every pair coupled, gate by gate would take 2 x 72 + 6 x 23.
    assertThat(gates(proved(circuit, RandomDevices.named("line:25"), true, null))).isLessThan(400);
  }

  @Test
  void withGlobalPulsesARotationTakesOneAndTheFrameFour() {
    Device ions = RandomDevices.named("gms:12");
    var random = new SplittableRandom(8);
    Circuit one = Circuit.builder(12).addAll(about("XYZXYZXYZXYZ", Angle.of(0.3))).build();
    Circuit many = Circuit.builder(12).addAll(RandomRotations.gates(12, 10, random)).build();

    for (Circuit circuit : List.of(one, many)) {
      Compiled compiled =
          Settings.compile(
              circuit,
              ions,
              next -> {
                next.anyInput = true;
                next.goal = Options.Goal.GATES;
              });

      assertThat(compiled.verdict().isProved()).isTrue();
      assertThat(compiled.metrics().twoQubitGates())
          .isLessThanOrEqualTo(circuit.equals(one) ? 2 : 14);
    }
  }

  @Test
  void widthIsNoLimit() {
    Circuit circuit =
        Circuit.builder(70).addAll(RandomRotations.gates(70, 3, new SplittableRandom(7))).build();

    assertThat(gates(proved(circuit, RandomDevices.named("heron"), true, null)))
        .isLessThan(3 * 2 * 2 * 70);
  }

  @Test
  void aConditionalOnTwoQubitsIsLeftToTheRouter() {
    var circuit = Circuit.builder(5).addAll(RandomRotations.gates(5, 8, new SplittableRandom(9)));
    circuit.addBits("c", 1);
    circuit.add(new Measure(0, 0));
    circuit.add(new Conditional(Condition.isSet(0), List.of(GateOp.cx(1, 4)), List.of()));

    assertThat(propose(circuit.build(), RandomDevices.named("line:5"), false, null)).isEmpty();
  }

  @Test
  void rotationsThatAllCancelLeaveNoGate() {
    List<GateOp> there = RandomRotations.gates(5, 6, new SplittableRandom(10));
    Circuit circuit = Circuit.builder(5).addAll(Operations.conjugated(there, List.of())).build();

    assertThat(gates(assertSound(circuit, RandomDevices.named("line:5"), true, null))).isZero();
  }

  @Test
  void rotationsOnPairsAreLeftToTheRouter() {
    var circuit = Circuit.builder(6);
    IntStream.range(0, 5)
        .forEach(q -> circuit.add(Gate.RZZ.by(0.3, q, q + 1)).add(Gate.RX.by(0.2, q)));

    assertThat(propose(circuit.build(), RandomDevices.named("line:6"), true, null)).isEmpty();
  }

  private static int gates(Rewrite network) {
    return Operations.entangling(network.after().ops());
  }

  private static Rewrite assertSound(
      Circuit circuit, Device device, boolean anyInput, Layout pins) {
    Rewrite network = proved(circuit, device, anyInput, pins);
    assertThat(
            Behaviour.distance(
                circuit, network.after(), network.initial(), network.finalLayout(), anyInput))
        .isLessThan(1e-9);
    return network;
  }

  private static Rewrite proved(Circuit circuit, Device device, boolean anyInput, Layout pins) {
    List<Rewrite> steps = propose(circuit, device, anyInput, pins).get(0).steps();
    assertThat(Checker.check(steps, anyInput).isProved()).isTrue();
    assertThat(steps.get(0).after().ops())
        .filteredOn(op -> op instanceof GateOp && op.arity() > 1)
        .allMatch(op -> device.areCoupled(op.qubit(0), op.qubit(1)));
    return steps.get(0);
  }

  private static List<Candidate> propose(
      Circuit circuit, Device device, boolean anyInput, Layout pins) {
    BitSet all = Operations.activeQubits(circuit.ops());
    return new PauliNetworks(Layout.identity(circuit.qubitCount()))
        .propose(
            new Task(circuit, device, QUICK, all, anyInput ? all : new BitSet(), pins), HOPELESS);
  }
}
