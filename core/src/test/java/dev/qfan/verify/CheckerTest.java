package dev.qfan.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import dev.qfan.testing.Settings;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the checker says of rewrites that are nearly right, or past its methods. */
class CheckerTest {
  @Test
  void manyNegligibleDropsAddUp() {
    Verdict few = dropAll("qubit q; for int i in [1:1000] { rx(1e-6) q; }", 0);
    assertThat(few.distance()).isCloseTo(5e-4, within(1e-9));
    assertThat(few.headline()).startsWith("proved to within an infidelity of 2.");

    Verdict many = dropAll("qubit q; for int i in [1:3000] { rx(1e-6) q; }", 0);
    assertThat(many.status()).isEqualTo(Verdict.Status.UNKNOWN);
    assertThat(many.method()).contains("add up to an infidelity of 2.3e-06");
  }

  @Test
  void theBoundIsForTheWorstInputAndNotTheAverageOne() {
    assertThat(dropAll("qubit[4] q; ctrl(3) @ rx(1e-4) q[0], q[1], q[2], q[3];", 0).distance())
        .isBetween(5e-5 - 1e-12, 2e-4);
  }

  @Test
  void anApproximationIsHeldToWhatItDeclares() {
    String twice = "qubit[2] q; rzz(0.1) q[0], q[1]; rzz(0.1) q[0], q[1];";
    assertThat(dropAll(twice, 0.1).infidelity()).isEqualTo(0.01);
    assertThat(dropAll(twice, 0.07).isProved()).isFalse();
    assertThat(dropAll(twice, 0).isDifferent()).isTrue();
  }

  @Test
  void aBlockThatNoMethodCoversIsUnknownAndNotDifferent() {
    Verdict verdict = dropAll("qubit[14] q; ctrl(13) @ rx(1) " + operands(14) + ";", 0);
    assertThat(verdict.status()).isEqualTo(Verdict.Status.UNKNOWN);
  }

  @Test
  void aQubitInAnUnknownStateMustHaveAPlace() {
    Circuit circuit = Settings.qasm("qubit[2] q; h q[0];");
    var rewrite = Rewrite.onto("place", circuit, 2, Layout.of(0, Layout.NOWHERE));
    rewrite.keep(0);
    var unknown = new BitSet();
    unknown.set(0, 2);
    Verdict verdict =
        Checker.check(
            List.of(rewrite.build()), unknown, (all, job) -> all.stream().map(job).toList());
    assertThat(verdict.method()).contains("missing from the layout");
  }

  @Test
  void aResetHidesWhatWasDoneToItsQubitButNotToOthers() {
    String head = "qubit[2] q; ";
    List<Operation> reset = Settings.qasm(head + "cx q[0], q[1]; reset q[0];").ops();
    List<Operation> hidden = Settings.qasm(head + "cx q[0], q[1]; ry(0.7) q[0]; reset q[0];").ops();
    List<Operation> seen = Settings.qasm(head + "ry(0.7) q[0]; cx q[0], q[1]; reset q[0];").ops();
    assertThat(DenseProof.distance(Claim.onAnyState(reset, hidden, 2))).isLessThan(1e-14);
    assertThat(DenseProof.distance(Claim.onAnyState(reset, seen, 2))).isBetween(0.3, 4.0);
  }

  private static String operands(int count) {
    return IntStream.range(0, count).mapToObj(i -> "q[" + i + "]").collect(Collectors.joining(","));
  }

  private static Verdict dropAll(String body, double allowance) {
    Rewrite rewrite =
        Rewrite.opByOp(Rewrite.inPlace("drop", Settings.qasm(body)), op -> List.of()).orElseThrow();
    return Checker.check(List.of(rewrite.approximating(allowance)), true);
  }
}
