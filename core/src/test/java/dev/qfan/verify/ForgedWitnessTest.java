package dev.qfan.verify;

import static dev.qfan.testing.PassText.circuit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Rewrite;
import dev.qfan.testing.Settings;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Witnesses written by hand, each with one lie that a faulty pass could tell. */
class ForgedWitnessTest {
  private static final int NOWHERE = Layout.NOWHERE;

  /** Qubits 0 to 3 stay where they are, and the other two physical qubits are ancillas. */
  private static final Layout FOUR = Layout.of(0, 1, 2, 3, NOWHERE, NOWHERE);

  private static final String TELEPORTED_CZ =
      "cx q[0], q[4]; cz q[4], q[1]; h q[4]; qfan_m0[0] = measure q[4]; if (qfan_m0[0]) z q[0];";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
h q[0];                 | h q[1];
h q[0];                 | h q[0]; x q[1];
h q[0];                 | h q[0]; x q[4];
h q[0]; x q[0];         | h q[0];
rx(0.3) q[0];           | rx(0.31) q[0];
cx q[0], q[1];          | cx q[1], q[0];
cx q[0], q[1];          | cx q[0], q[2];
cx q[0], q[1]; t q[2];  | cx q[0], q[1]; t q[3];
ccx q[0], q[1], q[2];   | cx q[0], q[2];
ccx q[0], q[1], q[2];   | ccx q[0], q[2], q[1];
c[0] = measure q[0];    | c[1] = measure q[0];
c[0] = measure q[0];    | c[0] = measure q[1];
c[0] = measure q[0];    | x q[0]; c[0] = measure q[0];
c[0] = measure q[0];    | cz q[0], q[1]; c[0] = measure q[0];
h q[0]; c[0] = measure q[0]; | t q[0]; h q[0]; c[0] = measure q[0];
reset q[0];             | barrier q[0];
barrier q[0];           | x q[0];
barrier q[0];           | reset q[0];
barrier q[0];           | x q[4];
t q[3]; ccx q[0], q[1], q[2]; t q[3]; | t q[3]; ccx q[0], q[2], q[1]; t q[3];
""")
  void aBlockThatDoesSomethingElseIsDifferent(String source, String output) {
    assertThat(check(oneBlock(source, output)).status()).isEqualTo(Verdict.Status.DIFFERENT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
h q[0];               | rz(pi/2) q[0]; sx q[0]; rz(pi/2) q[0];
cx q[0], q[1];        | h q[1]; cz q[1], q[0]; h q[1];
cx q[0], q[1];        | cx q[0], q[4]; cx q[4], q[1]; cx q[0], q[4];
c[0] = measure q[0];  | t q[0]; c[0] = measure q[0];
barrier q[0];         | reset q[4];
if (c[0]) x q[0];     | barrier q[0];
t q[3]; ccx q[0], q[1], q[2]; h q[3]; | t q[3]; ccx q[1], q[0], q[2]; h q[3];
""")
  void aBlockThatDoesTheSameIsProved(String source, String output) {
    assertThat(check(oneBlock(source, output)).status()).isEqualTo(Verdict.Status.PROVED);
  }

  @Test
  void aKnownStateMayBeUsedOnlyWhileItHolds() {
    String source = "x q[0]; cx q[0], q[1];";
    Rewrite right = witness(source, "x q[0]; x q[1];", block(1, 0), block(1, 1));
    assertThat(Checker.check(List.of(right), false).isProved()).isTrue();
    assertThat(Checker.check(List.of(right), true).isDifferent()).isTrue();
    Rewrite stale = witness(source, "x q[0];", block(1, 0), block(0, 1));
    assertThat(Checker.check(List.of(stale), false).isDifferent()).isTrue();
  }

  @Test
  void aBitIsNoLongerKnownOnceItIsMeasured() {
    String measured = "h q[0]; c[0] = measure q[0];";
    assertThat(
            check(witness(measured + "if (c[0]) x q[1];", measured, block(2, 0, 1), block(0, 2)))
                .isDifferent())
        .isTrue();
  }

  @Test
  void anUnknownStateIsFollowedIntoLaterSteps() {
    Circuit placed = circuit("cx q[2], q[3];");
    var place =
        new Rewrite(
            "place",
            circuit("cx q[0], q[1];"),
            placed,
            Layout.of(2, 3, 4, 5, 0, 1),
            List.of(block(1, 0)));
    var drop = new Rewrite("drop", placed, circuit(""), Layout.identity(6), List.of(block(0, 0)));
    assertThat(Checker.check(List.of(place, drop), false).isProved()).isTrue();
    assertThat(check(place, drop).isDifferent()).isTrue();

    Rewrite keep = oneBlock("cx q[0], q[1];", "cx q[0], q[1];");
    assertThat(check(keep, witness("cx q[0], q[1];", "", block(0, 0))).isDifferent()).isTrue();
  }

  @Test
  void eachStepMustStartFromTheResultOfTheLast() {
    assertThat(check(oneBlock("h q[0];", "h q[0];"), oneBlock("x q[0];", "x q[0];")).method())
        .contains("did not start from");
  }

  @ParameterizedTest
  @ValueSource(strings = {"c[1] = !c[0];", "\n// qfan parity check: c[0]\n"})
  void nothingMayBeSlippedInBetweenTwoSteps(String more) {
    String text = "c[0] = measure q[0];";
    Rewrite first = oneBlock(text, text);
    assertThat(check(first, oneBlock(text + more, text + more)).method())
        .contains("did not start from");
  }

  @Test
  void aPulseStandsForItsGatesOnlyIfTheyCommute() {
    List<GateOp> commuting = List.of(Gate.RZZ.by(1, 0, 1), Gate.RZZ.by(1, 1, 2));
    List<GateOp> clashing = List.of(Gate.RZZ.by(1, 0, 1), Gate.RXX.by(1, 1, 2));
    assertThat(Claim.plain(List.of(new Pulse(commuting)))).isEqualTo(commuting);
    assertThat(Claim.plain(List.of(new Pulse(clashing)))).containsExactly(new Pulse(clashing));
  }

  @Test
  void theOrderOfTheBlocksIsChecked() {
    assertThat(
            check(witness("h q[0]; t q[0];", "t q[0]; h q[0];", block(1, 1), block(1, 0))).method())
        .contains("overtaken");
  }

  @Test
  void noOperationMayHideBehindTheLastBlock() {
    assertThat(check(witness("h q[0];", "h q[0]; x q[0];", block(1, 0))).method())
        .contains("do not cover");
  }

  @Test
  void twoQubitsMayNotShareAPhysicalOne() {
    var shared =
        new Rewrite(
            "forged",
            circuit("h q[0]; h q[1];"),
            circuit("h q[0]; h q[0];"),
            Layout.of(0, 0, 2, 3, 4, 5),
            List.of(block(2, 0, 1)));
    assertThat(check(shared).method()).contains("two qubits start at 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
bit[2] c;                | registers changed
bit[1] c; bit[2] d;      | registers changed
bit[2] c; bit d; bit e;  | registers changed
bit[2] c; bit d; d = 1;  | assignments to bits changed
""")
  void theUsersBitsMustStayAsDeclared(String declared, String fault) {
    Circuit before = Settings.qasm("qubit q; bit[2] c; bit d;");
    var step =
        new Rewrite(
            "forged", before, Settings.qasm("qubit q; " + declared), Layout.identity(1), List.of());
    assertThat(check(step).method()).contains(fault);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x q[0];", "barrier q[0]; x q[0]; barrier q[0];", "box[2us] { x q[0]; }"})
  void aBoxMayNotBeLostOrChanged(String output) {
    assertThat(check(oneBlock("box[1us] { x q[0]; }", output)).method()).contains("a box was lost");
  }

  @Test
  void aMoveMustBeMadeAndMustNameEveryQubitThatItDisplaces() {
    var there = new Rewrite.Move(0, 1);
    var back = new Rewrite.Move(1, 0);
    assertThat(moved("swap q[0], q[1]; h q[1];", there, back).isProved()).isTrue();
    assertThat(moved("swap q[0], q[1]; h q[0];", there, back).isDifferent()).isTrue();
    assertThat(moved("h q[1];", there, back).isDifferent()).isTrue();
    assertThat(moved("swap q[0], q[1]; h q[1];", there).method()).contains("displaces a qubit");
  }

  @Test
  void aMoveOntoAnAncillaMustLeaveZeroBehind() {
    var move = new Rewrite.Move(0, 4);
    assertThat(moved("cx q[0], q[4]; cx q[4], q[0]; h q[4];", move).isProved()).isTrue();
    assertThat(moved("cx q[0], q[4]; h q[4];", move).isDifferent()).isTrue();
  }

  @Test
  void theAncillaThatAQubitMovedOntoIsNoLongerFree() {
    var move = new Rewrite.Block(new int[] {0}, 2, List.of(new Rewrite.Move(0, 4)));
    String moved = "h q[0]; swap q[0], q[4];";
    assertThat(check(witness("h q[0];", moved + "reset q[0];", move, block(1))).isProved())
        .isTrue();
    assertThat(check(witness("h q[0];", moved + "reset q[4];", move, block(1))).isDifferent())
        .isTrue();
  }

  @Test
  void aMeasuredAncillaMustBeResetBeforeItServesAgain() {
    String source = "cz q[0], q[1]; cz q[0], q[1];";
    String first = "bit[2] qfan_m0;" + TELEPORTED_CZ;
    String second = TELEPORTED_CZ.replace("m0[0]", "m0[1]");
    assertThat(
            check(
                    witness(
                        source, first + "reset q[4];" + second, block(5, 0), block(1), block(5, 1)))
                .isProved())
        .isTrue();
    assertThat(check(witness(source, first + second, block(5, 0), block(5, 1))).method())
        .contains("qubit 4 is used without a reset");
  }

  @Test
  void aProtocolWithoutItsCorrectionIsNotProved() {
    String uncorrected = TELEPORTED_CZ.replace("if (qfan_m0[0]) z q[0];", "");
    assertThat(check(oneBlock("cz q[0], q[1];", "bit[1] qfan_m0;" + uncorrected)).isProved())
        .isFalse();
  }

  @Test
  void aFlagMustReadZero() {
    String flag = "bit[1] qfan_flag0; cz q[0], q[1]; %s qfan_flag0[0] = measure q[4];";
    assertThat(check(oneBlock("cz q[0], q[1];", flag.formatted(""))).isProved()).isTrue();
    assertThat(check(oneBlock("cz q[0], q[1];", flag.formatted("h q[4];"))).isProved()).isFalse();
  }

  @Test
  void theDistancesOfStepsAddUp() {
    Rewrite first = oneBlock("rx(0.3) q[0];", "rx(0.3012) q[0];");
    Rewrite second = oneBlock("rx(0.3012) q[0];", "rx(0.3024) q[0];");
    assertThat(check(first).distance()).isCloseTo(6e-4, within(1e-8));
    assertThat(check(first, second).status()).isEqualTo(Verdict.Status.UNKNOWN);
    assertThat(check(first.approximating(6e-4), second).distance()).isCloseTo(12e-4, within(1e-8));
  }

  /** Checks an H on qubit 0 that follows a block of moves. */
  private static Verdict moved(String output, Rewrite.Move... moves) {
    var moving = new Rewrite.Block(new int[0], circuit(output).size() - 1, List.of(moves));
    return check(witness("h q[0];", output, moving, block(1, 0)));
  }

  private static Rewrite oneBlock(String source, String output) {
    return witness(
        source,
        output,
        block(circuit(output).size(), IntStream.range(0, circuit(source).size()).toArray()));
  }

  private static Rewrite witness(String source, String output, Rewrite.Block... blocks) {
    return new Rewrite("forged", circuit(source), circuit(output), FOUR, List.of(blocks));
  }

  private static Rewrite.Block block(int length, int... sources) {
    return new Rewrite.Block(sources, length, List.of());
  }

  /**
   * Checks steps whose first two qubits may start in any state, as may all that the source uses.
   */
  private static Verdict check(Rewrite... steps) {
    BitSet unknown = Operations.activeQubits(steps[0].before().ops());
    unknown.set(0, Math.min(2, steps[0].before().qubitCount()));
    return Checker.check(List.of(steps), unknown, (all, job) -> all.stream().map(job).toList());
  }
}
