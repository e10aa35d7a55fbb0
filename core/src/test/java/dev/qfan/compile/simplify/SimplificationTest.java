package dev.qfan.compile.simplify;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.testing.Settings;
import dev.qfan.verify.Checker;
import dev.qfan.verify.Verdict;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each pass that needs no device, from text to text. */
class SimplificationTest {
  @Test
  void gatesCancelAndMergeThroughThoseThatTheyCommuteWith() {
    assertThat(
            simplified(
                "cx q[0], q[1]; cx q[0], q[2]; rz(a) q[0]; cx q[0], q[1]; rz(a) q[0];", true))
        .isEqualTo(ops("cx q[0], q[2]; rz(2*a) q[0];"));
  }

  @Test
  void aRotationBetweenTwoCnotsIsOneGate() {
    assertThat(simplified("cx q[0], q[1]; rz(0.5) q[1]; cx q[0], q[1];", true))
        .isEqualTo(ops("rzz(0.5) q[0], q[1];"));
  }

  @Test
  void knownStatesAreUsedOnlyFromZero() {
    String body = "x q[0]; cry(a) q[0], q[1]; cx q[2], q[1];";
    assertThat(simplified(body, false)).isEqualTo(ops("x q[0]; ry(a) q[1];"));
    assertThat(simplified(body, true)).isEqualTo(ops(body));
  }

  @Test
  void phasesThatOnlyAMeasurementFollowsAreDropped() {
    assertThat(simplified("cz q[0], q[1]; c[0] = measure q[0]; c[1] = measure q[1];", true))
        .isEqualTo(ops("c[0] = measure q[0]; c[1] = measure q[1];"));
  }

  @Test
  void anAngleWithFewDigitsBecomesExact() {
    assertThat(simplified("rzz(1.5707963) q[0], q[1];", true))
        .isEqualTo(ops("rzz(pi/2) q[0], q[1];"));
  }

  @Test
  void aWideFourierTransformIsCutToABandWithinTheLimit() {
    Circuit.Builder fourier = Circuit.builder(60);
    for (int q = 0; q < 60; q++) {
      fourier.add(Gate.H.on(q));
      for (int other = q + 1; other < 60; other++) {
        fourier.add(Gate.P.by(Math.scalb(PI, q - other), other, q));
      }
    }
    Circuit circuit = fourier.build();
    List<Rewrite> steps = run(circuit, true);

    assertThat(Checker.check(steps, true).distance()).isBetween(4e-4, 1e-3);
    assertThat(Rewrite.result(circuit, steps).ops().stream().filter(op -> op.arity() == 2))
        .hasSize(IntStream.rangeClosed(1, 16).map(reach -> 60 - reach).sum())
        .allMatch(op -> Math.abs(op.qubit(0) - op.qubit(1)) <= 16);
  }

  @Test
  void tinyRotationsStayIfTogetherTheyMatter() {
    String loop = "for int i in [1:%s] { rx(1.9e-7) q[0]; barrier q[0]; }";
    assertThat(simplified(loop.formatted(100), true)).hasSize(100);
    assertThat(simplified(loop.formatted(20_000), true)).hasSize(40_000);
  }

  @Test
  void wideGatesInABranchThatOverwritesItsConditionAreProved() {
    Circuit circuit =
        Settings.qasm(
            "input float a; qubit[16] q; bit c; h q; c = measure q[0]; if (c) { "
                + "ctrl(4) @ p(a) q[0], q[1], q[2], q[3], q[4]; h q; "
                + "ctrl(5) @ x q[9], q[8], q[7], q[6], q[5], q[4]; cswap q[15], q[4], q[0]; "
                + "c = measure q[1]; }");
    assertThat(Checker.check(run(circuit, true), true).status()).isEqualTo(Verdict.Status.PROVED);
  }

  private static List<Operation> simplified(String body, boolean anyInput) {
    Circuit circuit = circuit(body);
    List<Rewrite> steps = run(circuit, anyInput);
    assertThat(Checker.check(steps, anyInput).isProved()).isTrue();
    return Rewrite.result(circuit, steps).ops();
  }

  private static List<Rewrite> run(Circuit circuit, boolean anyInput) {
    BitSet unknown = anyInput ? Operations.activeQubits(circuit.ops()) : new BitSet();
    return Simplification.run(circuit, unknown, true, 0, Options.Tests.BITS);
  }

  private static List<Operation> ops(String body) {
    return circuit(body).ops();
  }

  private static Circuit circuit(String body) {
    return Settings.qasm("input float a; qubit[3] q; bit[2] c; " + body);
  }
}
