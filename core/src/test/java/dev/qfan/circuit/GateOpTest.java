package dev.qfan.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GateOpTest {
  @Test
  void everyGateGivesBackItsAnglesAndIsToldApartByEach() {
    List<Angle> given = List.of(Angle.of(0.1), Angle.of(0.2), Angle.of(0.3));
    for (Gate gate : Gate.values()) {
      List<Angle> angles = given.subList(0, gate.angles());
      GateOp op = GateOp.of(gate, angles, 0, 5000);
      assertThat(op.angles()).isEqualTo(angles);
      assertThatThrownBy(() -> op.angle(gate.angles()))
          .isInstanceOf(IndexOutOfBoundsException.class);
      for (Angle changed : angles) {
        for (Angle change : List.of(Angle.of(1e-12), Angle.input("t"))) {
          List<Angle> others =
              angles.stream().map(a -> a.equals(changed) ? a.plus(change) : a).toList();
          GateOp other = GateOp.of(gate, others, 0, 5000);
          assertThat(other).isNotEqualTo(op);
          assertThat(other.on(1, 2).angles()).isEqualTo(others);
        }
      }
    }
  }

  @Test
  void aBoundGateEqualsTheConstantOneWhateverTheSignOfZero() {
    GateOp bound =
        GateOp.of(Gate.U, List.of(Angle.input("t"), Angle.ZERO, Angle.of(1)), 3)
            .bind(Map.of("t", 2.0));
    assertThat(bound).isEqualTo(GateOp.u(2, -0.0, 1, 3)).hasSameHashCodeAs(GateOp.u(2, -0.0, 1, 3));
  }
}
