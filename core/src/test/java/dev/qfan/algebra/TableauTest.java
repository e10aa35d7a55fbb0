package dev.qfan.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.PauliForm;
import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TableauTest {
  private static final int QUBITS = 3;
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void conjugatesBothWaysAsMatricesDo() {
    for (int trial = 0; trial < 100; trial++) {
      var tableau = new Tableau(QUBITS);
      var gates = new ArrayList<GateOp>();
      for (int i = 0; i < 12; i++) {
        gates.add(randomClifford());
        PauliForm.applyClifford(gates.get(i), tableau);
      }
      Matrix u = Exact.unitary(gates, QUBITS);
      PauliString pauli = PauliString.identity(QUBITS).timesI(2 * random.nextInt(2));
      for (int q = 0; q < QUBITS; q++) {
        pauli.set(q, List.of(Pauli.values()).get(random.nextInt(4)));
      }
      Matrix p = matrix(pauli);
      assertThat(matrix(tableau.pullBack(pauli)).distance(u.adjoint().times(p).times(u)))
          .isLessThan(1e-12);
      assertThat(matrix(tableau.pushForward(pauli)).distance(u.times(p).times(u.adjoint())))
          .isLessThan(1e-12);
    }
  }

  @Test
  void measuresAsAStateVectorDoes() {
    var tableau = new Tableau(QUBITS);
    StateVector state = StateVector.zero(QUBITS);
    for (int step = 0; step < 2000; step++) {
      GateOp gate = randomClifford();
      PauliForm.applyClifford(gate, tableau);
      state.apply(gate);
      if (step % 4 == 0) {
        int qubit = random.nextInt(QUBITS);
        double chance = tableau.isRandom(qubit) ? 0.5 : 1;
        boolean outcome = tableau.measure(qubit, random.nextBoolean());
        assertThat(state.chance(qubit, outcome)).isCloseTo(chance, within(1e-9));
        state.collapse(qubit, outcome);
      }
    }
  }

  @Test
  void spansSeveralWords() {
    var ghz = new Tableau(130);
    ghz.h(0);
    for (int q = 1; q < 130; q++) {
      ghz.cx(q - 1, q);
    }
    assertThat(ghz.expectation(PauliString.parse("X".repeat(130)))).isEqualTo(1);
    assertThat(ghz.expectation(PauliString.parse("Y" + "X".repeat(128) + "Y"))).isEqualTo(-1);
    assertThat(ghz.measure(129, true)).isTrue();
    assertThat(ghz.measure(64, false)).isTrue();
  }

  private GateOp randomClifford() {
    int a = random.nextInt(QUBITS);
    int b = (a + 1 + random.nextInt(QUBITS - 1)) % QUBITS;
    double angle = random.nextInt(-4, 5) * Math.PI / 2;
    List<GateOp> choices =
        List.of(
            Gate.H.on(a),
            Gate.S.on(a),
            Gate.SX.on(a),
            Gate.RY.by(angle, a),
            Gate.RYY.by(angle, a, b),
            Gate.ECR.on(a, b),
            Gate.SWAP.on(a, b),
            Gate.Y.on(a, b),
            GateOp.cx(a, b),
            GateOp.cz(a, b));
    return choices.get(random.nextInt(choices.size()));
  }

  private static Matrix matrix(PauliString string) {
    Matrix product = Matrix.of(string.isNegative() ? -1 : 1, 0);
    for (int q = 0; q < string.qubits(); q++) {
      product = string.get(q).matrix().tensor(product);
    }
    return product;
  }
}
