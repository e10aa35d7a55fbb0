package dev.qfan.compile.simplify;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.algebra.Weyl;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.device.Device;
import dev.qfan.simulate.Exact;
import dev.qfan.testing.RandomCircuits;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import dev.qfan.verify.Checker;
import dev.qfan.verify.Verdict;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Gates give way where they would do more harm than good, and the proof bounds the loss. */
class ApproximationTest {
  private static final Device LINE = RandomDevices.named("line:4");

  @Test
  void aWeakGateGoesAndANearlyRightOneBecomesRight() {
    assertThat(cnots("crx(0.05) q[0], q[1];")).isZero();
    assertThat(cnots("cp(pi - 0.05) q[0], q[1];")).isEqualTo(1);
    assertThat(cnots("ryy(-pi/2 - 0.03) q[0], q[1];")).isEqualTo(1);
    assertThat(cnots("rxx(0.6) q[0], q[1]; ryy(0.9) q[0], q[1]; rzz(0.02) q[0], q[1];"))
        .isEqualTo(2);
    assertThat(cnots("rzz(0.6) q[0], q[1];")).isEqualTo(2);
  }

  @Test
  void aWeakInteractionThatComesOftenStays() {
    Circuit trotter =
        Settings.qasm(
            "qubit[3] q; for int i in [1:100] { rzz(0.05) q[0], q[1]; rxx(1) q[1], q[2]; }");
    Circuit result = Rewrite.result(trotter, Approximation.run(trotter, LINE));
    assertThat(Operations.entangling(result.ops())).isBetween(190, 199);
  }

  @Test
  void theProvedBoundHoldsForRandomCircuits() {
    int approximated = 0;
    for (int seed = 0; seed < 60; seed++) {
      var random = new SplittableRandom(seed);
      Circuit.Builder builder = Circuit.builder(3);
      for (int i = 0; i < 5; i++) {
        Gate gate = List.of(Gate.RXX, Gate.RZZ, Gate.P, Gate.RY).get(random.nextInt(4));
        builder
            .add(GateOp.u(random.nextDouble(3), random.nextDouble(6), 0, random.nextInt(3)))
            .add(
                gate.by(
                    random.nextInt(-4, 5) * PI / 2 + random.nextDouble(-0.1, 0.1),
                    RandomCircuits.qubits(2, 3, random)));
      }
      Circuit circuit = builder.build();
      List<Rewrite> steps = Approximation.run(circuit, LINE);
      Verdict verdict = Checker.check(steps, true);
      double infidelity =
          Exact.unitary(circuit).infidelity(Exact.unitary(Rewrite.result(circuit, steps)));
      assertThat(verdict.isProved()).as("seed %s: %s", seed, verdict).isTrue();
      assertThat(infidelity).isLessThanOrEqualTo(verdict.infidelity()).isLessThan(0.04);
      approximated += infidelity > 1e-6 ? 1 : 0;
    }
    assertThat(approximated).isGreaterThan(50);
  }

  private static int cnots(String body) {
    Circuit circuit = Settings.qasm("qubit[2] q; " + body);
    List<Rewrite> steps = Approximation.run(circuit, LINE);
    assertThat(Checker.check(steps, true).distance()).isLessThan(0.02);
    return Weyl.of(Exact.unitary(Rewrite.result(circuit, steps))).cnots();
  }
}
