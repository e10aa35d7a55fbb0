package dev.qfan.circuit;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.algebra.CliffordSink;
import dev.qfan.algebra.Matrix;
import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PauliFormTest {
  private static final Map<String, Double> INPUTS = Map.of("t", 0.37);
  private final SplittableRandom random = new SplittableRandom(2);

  @Test
  void spellsEveryGateUnderControls() {
    for (Gate gate : Gate.values()) {
      for (int trial = 0; trial < 40; trial++) {
        int width = gate.qubits() + trial % 4;
        List<Angle> angles = Stream.generate(this::randomAngle).limit(gate.angles()).toList();
        GateOp op = GateOp.of(gate, angles, IntStream.range(0, width).toArray());
        var spelt = new OnState(StateVector.random(width, trial));
        new PauliForm(spelt, spelt::rotate).spell(op);
        StateVector wanted = Exact.run(List.of(op.bind(INPUTS)), StateVector.random(width, trial));
        assertThat(spelt.state.fidelity(wanted)).as("%s", op).isGreaterThan(1 - 1e-12);
      }
    }
  }

  @Test
  void recognisesCliffordAngles() {
    assertThat(
            List.of(
                Gate.RZ.by(-PI / 2, 0),
                Gate.ECR.on(0, 1),
                Gate.P.by(PI, 0, 1),
                GateOp.u(PI / 2, 0, PI, 0),
                GateOp.u(0, 0.3, PI / 2 - 0.3, 0),
                GateOp.u(PI, 0.3, 0.3, 0),
                GateOp.u(PI, 0, PI, 1).on(0, 1)))
        .allMatch(PauliForm::isClifford);
    assertThat(List.of(Gate.T.on(0), Gate.S.on(0, 1), Gate.RZ.by(Angle.input("t"), 0)))
        .noneMatch(PauliForm::isClifford);
  }

  private Angle randomAngle() {
    return switch (random.nextInt(4)) {
      case 0 -> Angle.of(random.nextDouble(-7, 7));
      case 1 -> Angle.input("t").plus(PI);
      default -> Angle.of(random.nextInt(-8, 9) * PI / 2);
    };
  }

  private record OnState(StateVector state) implements CliffordSink {
    @Override
    public void h(int qubit) {
      state.apply(Gate.H.on(qubit));
    }

    @Override
    public void s(int qubit) {
      state.apply(Gate.S.on(qubit));
    }

    @Override
    public void cx(int control, int target) {
      state.apply(GateOp.cx(control, target));
    }

    void rotate(PauliRotation rotation) {
      Matrix axis = Matrix.identity(1);
      int[] qubits = new int[rotation.weight()];
      for (int k = 0; k < qubits.length; k++) {
        axis = rotation.axis(k).matrix().tensor(axis);
        qubits[k] = rotation.qubit(k);
      }
      state.apply(axis.rotation(rotation.angle().bind(INPUTS).value()), qubits);
    }
  }
}
