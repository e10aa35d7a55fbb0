package dev.qfan.device;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.algebra.Rotation;
import dev.qfan.algebra.Weyl;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.format.device.Devices;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockCostTest {
  private static final Device PAIR =
      Devices.parse(
              """
              {"qubits": 2, "qubit_defaults": {"sx_error": 0, "sx_ns": 30},
               "couplers": [{"qubits": [0, 1], "error": 0.002, "ns": 70},
                            {"qubits": [0, 1], "gate": "rzz", "error": 0.003, "ns": 70}]}""",
              "pair")
          .device();

  @ParameterizedTest
  @CsvSource({
    // The Weyl angles in right angles; the CZs alone; then CZs and rzz together.
    "0,   0,   0,   0, 0, 0",
    "0,   0,   1,   1, 1, 0",
    "0,   0,   0.2, 2, 0, 1",
    "0.2, 0.2, 0,   2, 2, 0",
    "1,   1,   1,   3, 3, 0",
    "1,   1,   0.2, 3, 3, 0"
  })
  void aBlockTakesTheCheapestGatesInUse(
      double xx, double yy, double zz, int alone, int czs, int rzzs) {
    var block =
        new Weyl(Rotation.IDENTITY, Rotation.IDENTITY, xx * PI / 2, yy * PI / 2, zz * PI / 2);

    BlockCost cost = BlockCost.of(PAIR.withFractionalGates(), 1, 0, block);

    assertThat(BlockCost.of(PAIR, 0, 1, block).fixedGates()).isEqualTo(alone);
    assertThat(List.of(cost.fixedGates(), cost.rotations())).containsExactly(czs, rzzs);
    assertThat(Math.exp(-cost.faults()))
        .isCloseTo(Math.pow(1 - 0.0025, czs) * Math.pow(1 - 0.00375, rzzs), within(1e-12));
    assertThat(cost.ns()).isEqualTo(100.0 * (czs + rzzs));
  }

  @Test
  void aFractionalGateIsNativeOnlyWhenSwitchedOnAndInRange() {
    Device fractional = PAIR.withFractionalGates();

    assertThat(PAIR.firstForeign(List.of(Gate.RZZ.by(0.3, 0, 1)))).isPresent();
    assertThat(fractional.firstForeign(List.of(Gate.RZZ.by(PI / 2, 1, 0), GateOp.cz(1, 0))))
        .isEmpty();
    for (GateOp foreign :
        List.of(
            Gate.RZZ.by(0, 0, 1),
            Gate.RZZ.by(-0.3, 0, 1),
            Gate.RZZ.by(1.6, 0, 1),
            GateOp.cx(0, 1),
            Gate.X.on(2),
            Gate.RX.by(1, 0))) {
      assertThat(fractional.firstForeign(List.of(Gate.X.on(0), foreign))).contains(foreign);
    }
  }
}
