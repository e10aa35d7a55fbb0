package dev.qfan.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.algebra.Matrix;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operations;
import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import dev.qfan.synthesis.ControlledCircuit.Style;
import dev.qfan.synthesis.Overlaps.Operand;
import dev.qfan.testing.RandomCircuits;
import dev.qfan.verify.Comparison;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControlledTest {
  private static Operand pairs(int count, Gate gate) {
    return Operand.of(
        2 * count, IntStream.range(0, count).mapToObj(i -> gate.on(2 * i, 2 * i + 1)).toList());
  }

  private static int depth(Operand unitary, Style style) {
    return Depth.withFanOuts(Overlaps.controlled(unitary, false).circuit(style).ops());
  }

  private static double result(ControlledCircuit test, boolean imaginary, Style style) {
    return 2
            * Exact.distribution(Overlaps.read(test, imaginary).circuit(style))
                .getOrDefault("0", 0.0)
        - 1;
  }

  @ParameterizedTest
  @EnumSource(Style.class)
  void equalsTheControlledMatrixWithItsPhase(Style style) {
    for (int seed = 0; seed < 150; seed++) {
      var random = new SplittableRandom(seed);
      int width = 1 + seed % 5;
      List<GateOp> gates =
          Operations.conjugated(
              RandomCircuits.gates(width, seed % 4, random),
              RandomCircuits.gates(width, 1 + seed % 9, random));
      Matrix wanted = Exact.unitary(gates, width).controlled(1);
      Matrix flip = Exact.unitary(List.of(Gate.X.on(0)), width + 1);
      boolean open = seed % 2 == 0;
      assertThat(
              Exact.unitary(Overlaps.controlled(Operand.of(width, gates), open).circuit(style))
                  .distance(open ? flip.times(wanted).times(flip) : wanted))
          .as("%s", gates)
          .isLessThan(1e-9);
    }
  }

  @Test
  void keepsInputsOpen() {
    Angle angle = Angle.input("a");
    List<GateOp> gates =
        List.of(
            Gate.RX.by(angle, 0),
            Gate.P.by(angle, 0, 1),
            Gate.RYY.by(angle, 0, 1),
            Gate.GPHASE.by(angle),
            GateOp.of(Gate.U, List.of(angle, angle.plus(1), Angle.of(2)), 1));
    Circuit built =
        Overlaps.controlled(new Operand(gates, 2, List.of("a")), false)
            .circuit(Style.FANOUT)
            .bind(Map.of("a", 0.7));
    assertThat(
            Exact.unitary(built)
                .distance(
                    Exact.unitary(
                            gates.stream().map(gate -> gate.bind(Map.of("a", 0.7))).toList(), 2)
                        .controlled(1)))
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 17, 200})
  void depthDoesNotGrowWithWidth(int count) {
    List<GateOp> turns =
        IntStream.range(2 * count, 3 * count).mapToObj(q -> GateOp.u(1, 2, q, q)).toList();
    assertThat(depth(Operand.of(3 * count, turns), Style.FANOUT)).isEqualTo(5);
    assertThat(depth(pairs(count, Gate.X), Style.FANOUT)).isEqualTo(8);
    assertThat(
            depth(
                Operand.of(3 * count, Operations.concat(turns, pairs(count, Gate.X).gates())),
                Style.FANOUT))
        .isEqualTo(8);
    assertThat(depth(pairs(count, Gate.SWAP), Style.FANOUT)).isEqualTo(10);
    assertThat(depth(pairs(count, Gate.X), Style.PAPER)).isBetween(9, 12);
    assertThat(depth(pairs(count, Gate.SWAP), Style.PAPER)).isBetween(11, 14);
  }

  @Test
  void controlsOnlyTheMiddleOfAConjugation() {
    List<GateOp> outer =
        RandomCircuits.gates(4, 20, new SplittableRandom(1)).stream()
            .filter(gate -> gate.arity() > 0)
            .toList();
    Circuit built =
        Overlaps.controlled(
                Operand.of(4, Operations.conjugated(outer, List.of(Gate.RY.by(0.123, 2)))), false)
            .circuit(Style.FANOUT);
    assertThat(built.ops().stream().filter(op -> op.arity() > 1 && op.qubit(0) == 0)).hasSize(2);
  }

  @ParameterizedTest
  @EnumSource(Style.class)
  void testsReadTheirInnerProducts(Style style) {
    for (int seed = 0; seed < 12; seed++) {
      var random = new SplittableRandom(seed);
      int width = 1 + seed % 4;
      Operand a = Operand.of(width, RandomCircuits.gates(width, 12, random));
      Operand b = Operand.of(width, RandomCircuits.gates(width, 12, random));
      StateVector second = Exact.run(b.gates(), StateVector.zero(width));
      double[] overlap = second.overlap(Exact.run(a.gates(), StateVector.zero(width)));
      double[] expectation = second.overlap(Exact.run(a.gates(), second.copy()));
      assertThat(result(Overlaps.swapTest(a, b), false, style))
          .isCloseTo(overlap[0] * overlap[0] + overlap[1] * overlap[1], within(1e-9));
      for (int part = 0; part < 2; part++) {
        assertThat(result(Overlaps.interference(a, b), part == 1, style))
            .isCloseTo(overlap[part], within(1e-9));
        assertThat(result(Overlaps.hadamardTest(a, b), part == 1, style))
            .isCloseTo(expectation[part], within(1e-9));
      }
    }
  }

  @Test
  void workloadsComputeWhatTheyAreNamedFor() {
    assertThat(result(Workloads.fourierElement(4), false, Style.FANOUT))
        .isCloseTo(Math.cos(2 * Math.PI / 16) / 4, within(1e-9));
    assertThat(result(Workloads.spectroscopy(5), false, Style.FANOUT))
        .isCloseTo(Math.pow(0.75, 5) + Math.pow(0.25, 5), within(1e-9));
    StateVector pair =
        Exact.run(Workloads.ansatz(2, 0, new SplittableRandom(3)), StateVector.zero(2));
    assertThat(result(Workloads.exponentiation(1, 3), true, Style.FANOUT))
        .isCloseTo(
            pair.overlap(pair.copy().apply(Gate.SWAP.matrix().rotation(0.5), 0, 1))[1],
            within(1e-9));
  }

  @Test
  void theCheckerProvesWideColumns() {
    for (Gate gate : List.of(Gate.X, Gate.SWAP)) {
      ControlledCircuit blueprint = Overlaps.controlled(pairs(60, gate), false);
      Layout same = Layout.identity(121);
      assertThat(
              Comparison.compare(
                      blueprint.circuit(Style.GATES),
                      blueprint.circuit(Style.FANOUT),
                      same,
                      same,
                      true)
                  .isProved())
          .isTrue();
    }
  }
}
