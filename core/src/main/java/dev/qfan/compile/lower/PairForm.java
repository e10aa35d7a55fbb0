package dev.qfan.compile.lower;

import static java.lang.Math.PI;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.algebra.Weyl;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A gate on two qubits as layers of one-qubit rotations, with an entangler between each two. The
 * entangler is a CZ or a ZZ rotation. Mutable while it is built.
 */
final class PairForm {
  /** The angle that stands for a CZ. */
  static final double CZ = Double.POSITIVE_INFINITY;

  /** For each layer, the rotation of the low and of the high qubit. */
  final List<Rotation[]> layers = new ArrayList<>();

  final List<Double> entanglers = new ArrayList<>();

  PairForm(Rotation low, Rotation high) {
    layers.add(new Rotation[] {low, high});
  }

  /**
   * Returns gates on qubits 0 and 1 as they are written, or null unless each wide one is a
   * controlled Pauli.
   */
  static @Nullable PairForm direct(List<GateOp> gates) {
    var form = new PairForm(Rotation.IDENTITY, Rotation.IDENTITY);
    for (GateOp gate : gates) {
      if (gate.arity() == 1) {
        form.rotate(gate.qubit(0), gate.rotation());
      } else if (gate.isControlledPauli()) {
        Rotation toZ =
            gate.gate() == Gate.Z
                ? Rotation.IDENTITY
                : gate.gate() == Gate.X ? Rotation.HADAMARD : Rotation.about(Pauli.X, PI / 2);
        form.rotate(gate.target(), toZ).entangle(CZ).rotate(gate.target(), toZ.inverse());
      } else {
        return null;
      }
    }
    return form;
  }

  PairForm rotate(int qubit, Rotation rotation) {
    Rotation[] last = layers.get(layers.size() - 1);
    last[qubit] = last[qubit].then(rotation);
    return this;
  }

  PairForm entangle(double angle) {
    entanglers.add(angle);
    layers.add(new Rotation[] {Rotation.IDENTITY, Rotation.IDENTITY});
    return this;
  }

  /** Adds the last rotations that make this a given gate, which it is but for those. */
  PairForm completedTo(Matrix gate) {
    Rotation[] rest = Weyl.factors(gate.times(matrix().adjoint()));
    return rotate(0, rest[0]).rotate(1, rest[1]);
  }

  /**
   * Returns the pulses after some pending rotations. The last layer counts half, as it will merge.
   */
  double pulses(Rotation low, Rotation high, PulseCount basis) {
    double pulses =
        basis.cost(low.then(layers.get(0)[0])) + basis.cost(high.then(layers.get(0)[1]));
    for (int i = 1; i < layers.size(); i++) {
      pulses +=
          (i == entanglers.size() ? 0.5 : 1)
              * (basis.cost(layers.get(i)[0]) + basis.cost(layers.get(i)[1]));
    }
    return pulses;
  }

  Matrix matrix() {
    Matrix product = layers.get(0)[1].matrix().tensor(layers.get(0)[0].matrix());
    for (int i = 0; i < entanglers.size(); i++) {
      double angle = entanglers.get(i);
      Matrix entangler =
          angle == CZ ? Matrix.phases(0, 0, 0, PI) : Matrix.phases(0, angle, angle, 0);
      product =
          layers
              .get(i + 1)[1]
              .matrix()
              .tensor(layers.get(i + 1)[0].matrix())
              .times(entangler.times(product));
    }
    return product;
  }
}
