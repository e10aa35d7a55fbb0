package dev.qfan.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Reset;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExactTest {
  @Test
  void unitaryOfOneGateIsItsMatrix() {
    GateOp gate = Gate.ECR.on(0, 1, 2);
    assertThat(Exact.unitary(List.of(gate), 3).distance(gate.matrix())).isLessThan(1e-15);
  }

  @Test
  void teleportationDeliversTheStateOnEveryBranch() {
    StateVector input = StateVector.random(1, 5);
    var branches =
        Exact.branches(
            List.of(
                Gate.H.on(1),
                GateOp.cx(1, 2),
                GateOp.cx(0, 1),
                Gate.H.on(0),
                new Measure(0, 0),
                new Measure(1, 1),
                Conditional.of(Condition.isSet(1), Gate.X.on(2)),
                Conditional.of(Condition.isSet(0), Gate.Z.on(2))),
            input.spread(3, 0));
    assertThat(branches).hasSize(4);
    for (Exact.Branch branch : branches) {
      assertThat(branch.probability()).isCloseTo(0.25, within(1e-12));
      assertThat(branch.state().fidelity(input, 2)).isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void distributionUsesQiskitKeysAndSkipsIdleQubits() {
    Circuit.Builder circuit = Circuit.builder(100);
    circuit.addBits("a", 2);
    circuit.addBits("b", 1);
    circuit.add(Gate.RY.by(Math.PI / 3, 70)).add(GateOp.cx(70, 99)).add(new Reset(70));
    circuit.add(new Measure(99, 0)).add(new Measure(70, 2));
    var chances = Exact.distribution(circuit.build());
    assertThat(chances).containsOnlyKeys("0 00", "0 01");
    assertThat(chances.get("0 01")).isCloseTo(0.25, within(1e-12));
  }
}
