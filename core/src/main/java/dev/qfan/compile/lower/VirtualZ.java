package dev.qfan.compile.lower;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import dev.qfan.device.Device;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Makes Z rotations free on a device without {@code rz}. Each is carried through the gates that
 * commute with it, into the phase of a later pulse or into a measurement, which does not see it.
 */
final class VirtualZ {
  private VirtualZ() {}

  /** Returns the Z rotation that is left of a rotation after one pulse about an equatorial axis. */
  static double residual(Rotation rotation) {
    return PulseCount.isFlip(rotation) ? 0 : 2 * Math.atan2(rotation.z(), rotation.w());
  }

  static Optional<Rewrite> run(Circuit circuit, Device device) {
    if (device.capabilities().gates().contains(Gate.RZ)) {
      return Optional.empty();
    }
    boolean anyPhase = device.capabilities().gates().contains(Gate.U);
    var rewrite = Rewrite.inPlace("carry Z rotations", circuit);
    var pending = new Rotation[circuit.qubitCount()];
    Arrays.fill(pending, Rotation.IDENTITY);
    for (int i = 0; i < circuit.size(); i++) {
      Operation op = circuit.ops().get(i);
      if (op instanceof GateOp gate && gate.arity() == 1 && gate.isConstant()) {
        pending[op.qubit(0)] = pending[op.qubit(0)].then(gate.rotation());
        rewrite.keep(i);
        continue;
      }
      var block = new ArrayList<>(List.of(op));
      for (int k = 0; k < op.arity(); k++) {
        int q = op.qubit(k);
        boolean carried = passes(op, k) && (!anyPhase || pending[q].isAbout(Pauli.Z));
        Rotation turn = Rotation.about(Pauli.Z, carried ? residual(pending[q]) : 0);
        pending[q] = op instanceof Measure ? Rotation.IDENTITY : turn;
        if (!turn.isIdentity()) {
          block.add(0, Gate.RZ.by(-turn.angleAbout(Pauli.Z), q));
          if (!(op instanceof Measure)) {
            block.add(Gate.RZ.by(turn.angleAbout(Pauli.Z), q));
          }
        }
      }
      if (block.size() == 1) {
        rewrite.keep(i);
      } else {
        rewrite.replace(block, i);
      }
    }
    return rewrite.buildIfChanged();
  }

  /** A change of frame is no pulse, so a plain barrier does not stop it. */
  private static boolean passes(Operation op, int position) {
    return op instanceof Measure
        || (op instanceof Barrier barrier && barrier.edge() == null)
        || (op instanceof GateOp gate && gate.isConstant() && gate.axis(position) == Pauli.Z);
  }
}
