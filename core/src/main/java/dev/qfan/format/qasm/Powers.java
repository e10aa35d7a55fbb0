package dev.qfan.format.qasm;

import static java.lang.Math.PI;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.List;

/** The {@code pow} modifier. A fraction takes the principal branch of each eigenvalue. */
final class Powers {
  private Powers() {}

  static List<GateOp> of(List<GateOp> gates, double exponent, Token at) {
    if (exponent == Math.rint(exponent)) {
      return repeated(gates, exponent, at);
    }
    if (gates.size() == 1) {
      GateOp gate = gates.get(0);
      boolean rotation = gate.gate().angles() == 1;
      if (rotation && (!gate.isConstant() || Math.abs(gate.angle(0).value()) < PI)) {
        return List.of(scaled(gate, exponent));
      }
      if (gate.isConstant() && gate.gate().qubits() == 1) {
        return ofMatrix(gate.targetMatrix(), exponent, gate.qubits());
      }
      if (gate.is(Gate.SWAP, 0)) {
        var flip =
            new ArrayList<>(ofMatrix(Pauli.X.matrix(), exponent, gate.qubit(1), gate.qubit(0)));
        return Operations.conjugated(List.of(GateOp.cx(gate.qubit(0), gate.qubit(1))), flip);
      }
    }
    int[] qubits = Operations.qubits(gates);
    if (qubits.length > 1 || !gates.stream().allMatch(GateOp::isConstant)) {
      throw at.error(
          "a fractional power of this gate is not supported",
          "use a whole power, or write the root out in gates");
    }
    Matrix product = Matrix.identity(2);
    for (GateOp gate : gates) {
      product =
          (gate.arity() == 0 ? gate.matrix().tensor(Matrix.identity(2)) : gate.matrix())
              .times(product);
    }
    return qubits.length == 0
        ? List.of(Gate.GPHASE.by(exponent * Math.atan2(product.im(0, 0), product.re(0, 0))))
        : ofMatrix(product, exponent, qubits);
  }

  private static List<GateOp> repeated(List<GateOp> gates, double times, Token at) {
    if (gates.size() == 1 && gates.get(0).gate().angles() == 1) {
      return List.of(scaled(gates.get(0), times));
    }
    Limits.checkOperations(Math.abs(times) * Math.max(1, gates.size()), at);
    List<GateOp> once = times < 0 ? Operations.inverse(gates) : gates;
    var all = new ArrayList<GateOp>();
    for (int i = 0; i < Math.abs(times); i++) {
      all.addAll(once);
    }
    return all;
  }

  private static GateOp scaled(GateOp rotation, double factor) {
    return rotation.gate().by(rotation.angle(0).times(factor), rotation.qubits());
  }

  private static List<GateOp> ofMatrix(Matrix matrix, double exponent, int... controlsThenTarget) {
    Rotation rotation = Rotation.of(matrix);
    double phase = rotation.phaseOf(matrix);
    double low = exponent * principal(phase - rotation.angle() / 2);
    double high = exponent * principal(phase + rotation.angle() / 2);
    double mean = (low + high) / 2;
    return GateOp.exactly(
        rotation.withAngle(high - low).matrix().times(Math.cos(mean), Math.sin(mean)),
        controlsThenTarget);
  }

  private static double principal(double phase) {
    double wrapped = Math.IEEEremainder(phase, 2 * PI);
    return wrapped < -PI + 1e-9 ? PI : wrapped;
  }
}
