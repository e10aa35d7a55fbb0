package dev.qfan.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import dev.qfan.simulate.Exact;
import dev.qfan.testing.Behaviour;
import dev.qfan.testing.Settings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Damages checked circuits, and holds the proof to what an exact simulation finds. */
class ParityCheckProofTest {
  private static final String DECLARED = "qubit[5] q; bit[3] c; ";
  private static final Layout DATA = Layout.of(0, 1, 2, Layout.NOWHERE, Layout.NOWHERE);

  /** Each {} is where a check has gates. */
  private static final String CIRCUIT =
      """
      h q[2]; {} t q[0]; cz q[0], q[1]; rx(0.4) q[1]; c[2] = measure q[2]; if (c[2]) x q[0];
      {} h q[1]; cx q[0], q[1]; {} c[0] = measure q[0]; c[1] = measure q[1];
      """;

  private final Circuit before = Settings.qasm(DECLARED + CIRCUIT.replace("{}", ""));
  private final Circuit after =
      Settings.qasm(
          DECLARED
              + "bit[3] qfan_check0;\n"
              + "// qfan parity check: qfan_check0[0] c[0] c[2]\n"
              + "// qfan parity check: qfan_check0[1] c[0] c[1]\n"
              + "// qfan parity check: qfan_check0[2] c[1]\n"
              + CIRCUIT
                  .replace("{}", "%s")
                  .formatted("h q[3]; cz q[3], q[0];", "h q[4]; cx q[4], q[1];", "h q[3]; h q[4];")
              + "qfan_check0[0] = measure q[3]; qfan_check0[1] = measure q[4];"
              + "qfan_check0[2] = measure q[1];");

  @Test
  void checksThroughRotationsFeedForwardAndSecondReadingsAreProved() {
    assertThat(isRight(after)).isTrue();
    assertThat(verdict(after).method()).isEqualTo(ParityCheckProof.PASS);
  }

  @Test
  void noDamageThatChangesTheBehaviourIsProved() {
    var random = new SplittableRandom(0);
    int wrong = 0;
    for (int i = 0; i < 400; i++) {
      Circuit damaged = damaged(after, random);
      if (!isRight(damaged)) {
        wrong++;
        assertThat(verdict(damaged).isDifferent()).as("%s", damaged).isTrue();
      }
    }
    assertThat(wrong).isGreaterThan(250);
  }

  @Test
  void anAncillaThatNoParityAccountsForIsRefused() {
    Circuit.Builder unlisted = Circuit.builder(5);
    after.bitRegisters().forEach(register -> unlisted.addBits(register.name(), register.size()));

    assertThat(verdict(unlisted.addAll(after.ops()).build()).method()).contains("no check");
  }

  @Test
  void aCheckMayUseOnlyAnInputThatIsKnown() {
    Circuit pair = Settings.qasm("qubit[2] q; bit[2] c; h q[0]; cx q[0], q[1]; c = measure q;");
    Circuit listed = pair.emptyCopy().addAll(pair.ops()).addParityCheck(List.of(0, 1)).build();
    var step = new Rewrite("any pass", pair, listed, Layout.identity(2), List.of());

    assertThat(Checker.check(List.of(step), false).isProved()).isTrue();
    assertThat(Checker.check(List.of(step), true).isDifferent()).isTrue();
  }

  @Test
  void theParitiesThatAFileListsAreCheckedByThemselves() {
    Circuit wrong = after.emptyCopy().addAll(after.ops()).addParityCheck(List.of(2)).build();

    assertThat(ParityCheckProof.ofListed(after, new BitSet()).isProved()).isTrue();
    assertThat(ParityCheckProof.ofListed(wrong, new BitSet()).isDifferent()).isTrue();
  }

  private Verdict verdict(Circuit checked) {
    var unknown = new BitSet();
    unknown.set(0, 3);
    return ParityCheckProof.check(
        new Rewrite(ParityCheckProof.PASS, before, checked, DATA, List.of()), unknown);
  }

  private boolean isRight(Circuit checked) {
    Layout same = Layout.identity(5);
    List<GateOp> input = List.of(GateOp.u(1, 2, 0, 0), GateOp.u(2, 1, 0, 1), GateOp.u(1, 1, 0, 2));
    Circuit fed = checked.emptyCopy().addAll(input).addAll(checked.ops()).build();
    return Behaviour.distance(before, checked, same, same, true) < 1e-9
        && Exact.branches(fed).stream()
            .filter(branch -> branch.probability() > 1e-9)
            .allMatch(
                branch ->
                    checked.detectors().stream()
                        .allMatch(
                            bits -> bits.stream().filter(branch.bits()::get).count() % 2 == 0));
  }

  private static Circuit damaged(Circuit circuit, SplittableRandom random) {
    var ops = new ArrayList<>(circuit.ops());
    int at = random.nextInt(ops.size());
    int ancilla = 3 + random.nextInt(2);
    Gate pauli = List.of(Gate.X, Gate.Y, Gate.Z).get(random.nextInt(3));
    switch (random.nextInt(7)) {
      case 0 -> ops.remove(at);
      case 1 -> ops.add(random.nextInt(ops.size() - 1), ops.remove(at));
      case 2 -> ops.add(at, pauli.on(ancilla, random.nextInt(3)));
      case 3 -> ops.add(at, (random.nextBoolean() ? pauli : Gate.S).on(random.nextInt(5)));
      case 4 -> ops.add(at, new Measure(random.nextInt(5), random.nextInt(6)));
      case 5 -> {
        Operation twice = pauli.on(ancilla, random.nextInt(3));
        ops.add(at, twice);
        ops.add(random.nextInt(ops.size()), twice);
      }
      default -> {
        List<Integer> bits = random.ints(0, 6).distinct().limit(2).boxed().toList();
        return circuit.emptyCopy().addAll(ops).addParityCheck(bits).build();
      }
    }
    return circuit.withOps(ops);
  }
}
