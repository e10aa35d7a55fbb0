package dev.qfan.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Operation;
import dev.qfan.testing.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Blocks with measurements and branches, too wide or too symbolic for a matrix. */
class CaseAnalysisTest {
  private static final String HEAD = "input float a; qubit[40] q; bit[40] c; ";

  @Test
  void aBitThatABranchMeasuresIsReadAfresh() {
    String nested = "if (c[0]) { rx(a) q; c[1] = measure q[1]; if (c[1]) ry(a) q[2]; }";
    String start = "if (c[0]) rx(a) q; ";
    String measure = "if (c[0]) c[1] = measure q[1]; ";
    String turn = "if (c[0] && c[1]) ry(a) q[2]; ";
    assertThat(proves(nested, start + measure + turn)).isTrue();
    assertThat(proves(nested, start + turn + measure)).isFalse();
  }

  @Test
  void aBranchMayOverwriteItsOwnCondition() {
    String branch = "if (c[0]) { %s c[0] = measure q[0]; if (c[0]) rz(a) q[1]; }";
    String spelt = branch.formatted("rz(pi/2) q; sx q; rz(pi/2) q;");
    assertThat(proves(branch.formatted("h q;"), spelt)).isTrue();
    assertThat(proves(branch.formatted("sx q;"), spelt)).isFalse();
    assertThat(
            proves(
                "if (c[0]) { c[0] = measure q[0]; rx(a) q; }",
                "if (c[0]) c[0] = measure q[0]; if (c[0]) rx(a) q;"))
        .isFalse();
  }

  @Test
  void aMeasuredQubitAndItsBitAreTheSameControl() {
    String quantum = "c[0] = measure q[0]; for int i in [1:39] { cp(a / i) q[0], q[i]; }";
    String classical = "c[0] = measure q[0]; for int i in [1:39] { if (%s) p(a / i) q[i]; }";
    assertThat(proves(quantum, classical.formatted("c[0]"))).isTrue();
    assertThat(proves(quantum, classical.formatted("!c[0]"))).isFalse();
    String flip = "q[0]; x q[0]; for";
    assertThat(
            proves(
                quantum.replace("q[0]; for", flip),
                classical.formatted("c[0]").replace("q[0]; for", flip)))
        .isFalse();
  }

  @Test
  void nestedTestsOfManyBitsAreOneFlatTest() {
    String nested = "if (c[0:19] == 5) { if (c[20:39] == 1) { rx(a) q; } }";
    assertThat(proves(nested, "if (c == 1048581) { rx(a) q; }")).isTrue();
    assertThat(proves(nested, "if (c == 1048580) { rx(a) q; }")).isFalse();
  }

  @Test
  void aBranchMayBeSplitWhereItsFirstPartAloneWouldDoOnAKnownState() {
    List<Operation> whole = Settings.qasm(HEAD + "if (c[0]) { h q[0]; p(a) q[1]; }").ops();
    List<Operation> split = Settings.qasm(HEAD + "if (c[0]) h q[0]; if (c[0]) p(a) q[1];").ops();
    assertThat(new Prover().prove(Claim.fromZero(whole, split, 2))).isNotNull();
    assertThat(
            proves(
                "if (c[0]) reset q[0]; if (c[0]) p(a) q[0];",
                "if (c[0]) { reset q[0]; p(a) q[0]; }"))
        .isTrue();
  }

  @Test
  void aSmallGateThatMovesToTheNextBranchCostsNothing() {
    List<Operation> whole = Settings.qasm(HEAD + "if (c[0]) { h q[0]; rz(1e-4) q[0]; }").ops();
    List<Operation> split =
        Settings.qasm(HEAD + "if (c[0]) h q[0]; if (c[0]) rz(1e-4) q[0];").ops();
    assertThat(new Prover().distance(Claim.onAnyState(whole, split, 1))).isZero();
  }

  private static boolean proves(String source, String output) {
    return new Prover()
            .prove(
                Claim.onAnyState(
                    Settings.qasm(HEAD + source).ops(), Settings.qasm(HEAD + output).ops(), 40))
        != null;
  }
}
