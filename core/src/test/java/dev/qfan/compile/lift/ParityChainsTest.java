package dev.qfan.compile.lift;

import static dev.qfan.circuit.GateOp.cx;
import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.compile.Task;
import dev.qfan.compile.lift.ParityChains.Form;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.compile.route.Caterpillar;
import dev.qfan.testing.Behaviour;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParityChainsTest {
  @ParameterizedTest
  @ValueSource(ints = {4, 5, 6, 7})
  void aFourierTransformOnALineTakesOneCnotFewerThanItsWidthSquared(int width) {
    Rewrite chain = respelt(fourier(width, width).build(), Form.TWINE, Caterpillar.line(width));

    assertThat(chain.after().ops()).filteredOn(op -> op.arity() == 2).hasSize(width * width - 1);
  }

  @Test
  void laddersTakeTwoCnotsForEachPairInTheBand() {
    Circuit banded = fourier(10, 3).build();

    Rewrite ladders = respelt(banded, Form.LADDER, Caterpillar.line(10));

    assertThat(ladders.after().ops()).filteredOn(op -> op.arity() == 2).hasSize(2 * (9 + 8 + 7));
  }

  @ParameterizedTest
  @EnumSource(Form.class)
  void anyShapeKeepsTheAction(Form form) {
    for (int seed = 0; seed < 40; seed++) {
      var random = new Random(seed);
      int width = 5 + random.nextInt(5);
      boolean[] isLeg = new boolean[width];
      for (int vertex = 1; vertex < width; vertex++) {
        isLeg[vertex] = random.nextInt(5) < 2;
      }
      Circuit circuit =
          (seed % 2 == 0 ? fourier(width, 3 + seed % 5) : denseRounds(width, random)).build();

      respelt(circuit, form, new Caterpillar(isLeg));
    }
  }

  @Test
  void aTransformWiderThanAnyLineRunsOnSideBranches() {
    Compiled compiled =
        Settings.compile(
            fourier(34, 34).build(), RandomDevices.named("heavyhex:3x11"), s -> s.anyInput = true);

    assertThat(compiled.protocol()).isEqualTo("parity chains with side branches");
    assertThat(compiled.metrics().twoQubitGates()).isLessThan(34 * 34);
  }

  @Test
  void aTransformInCnotsAndRotationsIsFound() {
    var circuit = Circuit.builder(12);
    for (int a = 0; a < 12; a++) {
      for (int b = 0; b < a; b++) {
        double half = PI / (2 << (a - b));
        circuit.add(Gate.RZ.by(half, b)).add(cx(b, a)).add(Gate.RZ.by(-half, a));
        circuit.add(cx(b, a)).add(Gate.RZ.by(half, a));
      }
      circuit.add(Gate.RY.by(PI / 2, a)).add(Gate.RX.by(PI, a));
    }
    for (int a = 0; a < 6; a++) {
      circuit.add(cx(a, 11 - a)).add(cx(11 - a, a)).add(cx(a, 11 - a));
    }

    Compiled compiled =
        Settings.compile(circuit.build(), RandomDevices.named("line:12"), s -> s.anyInput = true);

    assertThat(compiled.metrics().twoQubitGates()).isLessThan(12 * 12);
  }

  @Test
  void aTransformThatIsOnlyMeasuredNeedsNoTwoQubitGate() {
    var builder = Circuit.builder(7);
    builder.addBits("c", 7);
    for (int q = 0; q < 7; q++) {
      builder.add(Gate.RY.by(0.4 + 0.3 * q, q)).add(Gate.RZ.by(q, q));
    }
    builder.addAll(fourier(7, 7).build().ops());
    for (int q = 0; q < 7; q++) {
      builder.add(new Measure(q, q));
    }
    Circuit circuit = builder.build();

    Compiled compiled = Settings.compile(circuit, RandomDevices.named("heron"), s -> {});
    Compiled unitary =
        Settings.compile(
            circuit, RandomDevices.named("heron"), s -> s.family = Options.Family.UNITARY);

    assertThat(compiled.metrics().twoQubitGates()).isZero();
    assertThat(compiled.verdict().isProved()).isTrue();
    assertThat(
            Behaviour.distance(
                circuit, compiled.circuit(), compiled.start(), compiled.end(), false))
        .isLessThan(1e-9);
    assertThat(unitary.metrics().twoQubitGates()).isPositive();
  }

  /** Returns the last rewrite of a form, having checked each against a state vector. */
  private static Rewrite respelt(Circuit circuit, Form form, Caterpillar shape) {
    var task =
        new Task(
            circuit,
            RandomDevices.named("heron"),
            Options.DEFAULT,
            new BitSet(),
            new BitSet(),
            null);
    List<Rewrite> steps =
        ParityChains.in(CircuitForm.asWritten(task))
            .orElseThrow()
            .respell(form, shape)
            .orElseThrow()
            .spelling()
            .steps();
    steps.forEach(RespellingTest::assertSameAction);
    return steps.get(steps.size() - 1);
  }

  private static Circuit.Builder fourier(int width, int band) {
    var qft = Circuit.builder(width);
    for (int a = 0; a < width; a++) {
      qft.add(Gate.H.on(a));
      for (int b = a + 1; b < width && b - a <= band; b++) {
        qft.add(Gate.P.by(PI / (1L << (b - a)), b, a));
      }
    }
    return qft;
  }

  private static Circuit.Builder denseRounds(int width, Random random) {
    var circuit = Circuit.builder(width);
    for (int round = 0; round < 2; round++) {
      for (int a = 0; a < width; a++) {
        for (int b = 0; b < a; b++) {
          circuit.add(Gate.RZZ.by(random.nextDouble(), a, b));
        }
      }
      for (int q = 0; q < width; q++) {
        circuit.add(Gate.RY.by(random.nextDouble(), q));
      }
    }
    return circuit;
  }
}
