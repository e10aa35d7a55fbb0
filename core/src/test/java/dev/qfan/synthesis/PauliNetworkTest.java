package dev.qfan.synthesis;

import static dev.qfan.testing.RandomRotations.about;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.synthesis.PauliNetwork.Term;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PauliNetworkTest {
  private static final Angle A = Angle.input("a");
  private static final Angle B = Angle.of(0.25);

  @Test
  void equalStringsMergeOnlyPastWhatCommutes() {
    PauliNetwork network =
        network(
            about("XXZ", A), about("YYI", B), about("XXZ", B), about("ZII", B), about("XXZ", A));

    assertThat(network.rotations())
        .containsExactly(term("XXZ", A.plus(B)), term("YYI", B), term("ZII", B), term("XXZ", A));
    assertThat(network.clifford().isIdentity()).isTrue();
  }

  @Test
  void cliffordGatesTurnTheLaterStrings() {
    PauliNetwork network = network(List.of(Gate.X.on(0), Gate.H.on(1)), about("ZZI", A));

    assertThat(network.rotations()).containsExactly(term("ZXI", A.negated()));
  }

  @Test
  void twoEighthTurnsJoinTheCliffordGate() {
    PauliNetwork network = network(List.of(Gate.T.on(0), GateOp.cx(0, 1), Gate.T.on(0)));

    assertThat(network.rotations()).isEmpty();
    assertThat(network.clifford().pullBack(0, Pauli.X)).hasToString("-YXI");
  }

  @Test
  void aRightAngleMergedIntoARotationIsTakenOutAgain() {
    GateOp cnot = GateOp.cx(0, 1);
    GateOp merged = Gate.RZ.by(Math.PI / 2 + 0.25, 1);

    PauliNetwork network =
        network(List.of(Gate.SDG.on(1), cnot, Gate.SDG.on(1), merged, cnot), about("IXI", A));

    assertThat(network.rotations()).extracting(term -> term.axis().weight()).containsExactly(2, 1);
  }

  @SafeVarargs
  private static PauliNetwork network(List<GateOp>... parts) {
    var gates = Stream.<GateOp>builder();
    for (List<GateOp> part : parts) {
      part.forEach(gates);
    }
    return PauliNetwork.of(gates.build().toList(), 3);
  }

  private static Term term(String axis, Angle angle) {
    return new Term(PauliString.parse(axis), angle);
  }
}
