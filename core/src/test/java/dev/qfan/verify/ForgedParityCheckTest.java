package dev.qfan.verify;

import static dev.qfan.testing.PassText.circuit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Rewrite;
import dev.qfan.circuit.Store;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parity checks written by hand, each with one flaw. */
class ForgedParityCheckTest {
  private static final Layout DATA = Layout.of(0, 1, 2, Layout.NOWHERE, 4, 5);
  private static final String LISTED =
      "bit[1] qfan_check0;\n// qfan parity check: qfan_check0[0]\n";

  /** Qubit 3 checks that Z on qubit 0 is conserved, across what stands for %s. */
  private static final String SANDWICH =
      "h q[3]; cz q[3], q[0]; %s cz q[3], q[0]; h q[3]; qfan_check0[0] = measure q[3];";

  @Test
  void aCheckAroundAGateThatConservesItIsProved() {
    assertThat(check("t q[0];", LISTED + SANDWICH.formatted("t q[0];"), DATA).isProved()).isTrue();
  }

  @Test
  void aCheckAroundAGateThatChangesItIsNot() {
    assertThat(check("h q[0];", LISTED + SANDWICH.formatted("h q[0];"), DATA).method())
        .contains("not always even");
  }

  @Test
  void anAncillaMayNotBeTurnedBetweenItsGates() {
    assertThat(
            check("t q[0];", LISTED + SANDWICH.formatted("h q[3]; t q[0]; h q[3];"), DATA).method())
        .contains("may disturb the data");
  }

  @Test
  void aParityMayNotUseABitThatIsAssignedLater() {
    String source = "c[0] = measure q[0];";
    String output =
        "bit[1] qfan_check0;\n// qfan parity check: qfan_check0[0] c[0]\n"
            + "c[0] = measure q[0]; qfan_check0[0] = measure q[0];";
    assertThat(check(source, output, DATA).isProved()).isTrue();
    assertThat(check(flippingBitZero(source), flippingBitZero(output), DATA).method())
        .contains("not always even");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bit extra;", "c[1] = 1;", "qubit extra;"})
  void nothingElseMayBeDeclared(String more) {
    assertThat(check("t q[0];", LISTED + more + SANDWICH.formatted("t q[0];"), DATA).method())
        .contains("declarations changed");
  }

  @Test
  void anEarlierCheckMayNotBeDropped() {
    String measured = "c[0] = measure q[1];";
    assertThat(check(measured + "\n// qfan parity check: c[0]\n", measured, DATA).method())
        .contains("declarations changed");
  }

  @Test
  void aQubitThatTheCircuitUsesIsNoAncilla() {
    assertThat(check("x q[3];", LISTED + SANDWICH.formatted("x q[3];"), DATA).isDifferent())
        .isTrue();
    assertThat(check("t q[0];", "t q[0];", Layout.of(1, 0, 2, 3, 4, 5)).isDifferent()).isTrue();
  }

  private static Circuit flippingBitZero(String text) {
    Circuit plain = circuit(text);
    return plain
        .emptyCopy()
        .addAll(plain.ops())
        .addStore(new Store(0, Condition.isSet(0).negated()))
        .build();
  }

  private static Verdict check(String source, String output, Layout layout) {
    return check(circuit(source), circuit(output), layout);
  }

  private static Verdict check(Circuit source, Circuit output, Layout layout) {
    var unknown = new BitSet();
    unknown.set(0);
    return ParityCheckProof.check(
        new Rewrite(ParityCheckProof.PASS, source, output, layout, List.of()), unknown);
  }
}
