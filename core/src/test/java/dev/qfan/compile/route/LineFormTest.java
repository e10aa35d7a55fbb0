package dev.qfan.compile.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import java.util.List;
import org.junit.jupiter.api.Test;

class LineFormTest {
  @Test
  void everyFormIsItsGateAndThenItsPermutation() {
    check(LineForm.CCZ, Gate.Z.on(0, 1, 2));
    check(LineForm.CSWAP_FROM_END, Gate.SWAP.on(0, 1, 2));
    check(LineForm.CSWAP_FROM_MIDDLE, Gate.SWAP.on(1, 0, 2));
  }

  @Test
  void carryingTheControlPastAToffoliIsFree() {
    assertThat(LineForm.CCZ)
        .filteredOn(form -> form.origins[2] == 0 && form.origins[0] == 1)
        .singleElement()
        .satisfies(form -> assertThat(form.couplers).hasSize(8));
  }

  private static void check(List<LineForm> forms, GateOp gate) {
    for (LineForm form : forms) {
      int[] ends = new int[3];
      for (int wire = 0; wire < 3; wire++) {
        ends[form.origins[wire]] = wire;
      }
      for (int seed = 0; seed < 3; seed++) {
        StateVector wanted = StateVector.random(3, seed).apply(gate);
        StateVector got = Exact.run(form.gates, StateVector.random(3, seed));
        assertThat(got.fidelity(wanted, ends)).as("%s", form.gates).isCloseTo(1, within(1e-12));
      }
    }
  }
}
