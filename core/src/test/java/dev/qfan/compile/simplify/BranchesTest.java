package dev.qfan.compile.simplify;

import static dev.qfan.testing.PassText.assertGives;
import static dev.qfan.testing.PassText.circuit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Rewrite;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BranchesTest {
  @Test
  void aWideConditionalIsCutIntoOneForEachGate() {
    assertGives(
        flatten("if (c[0]) { x q[1]; cx q[2], q[3]; }"),
        "if (c[0]) x q[1]; if (c[0]) cx q[2], q[3];");
  }

  @Test
  void aConditionalThatOverwritesItsOwnBitStaysWhole() {
    assertThat(flatten("if (c[0]) { c[0] = measure q[1]; cx q[2], q[3]; }")).isEmpty();
  }

  private static Optional<Rewrite> flatten(String text) {
    return Rewrite.opByOp(Rewrite.inPlace("flatten", circuit(text)), Branches::flatten);
  }
}
