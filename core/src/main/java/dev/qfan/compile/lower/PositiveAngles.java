package dev.qfan.compile.lower;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Makes the angle of each {@code rzz} positive, where the device asks for that, by an X on one of
 * its qubits before and after it.
 *
 * <p>An X is free beside a pulse, and two cancel across diagonal gates. So each stretch of a qubit
 * between two pulses may be flipped as a whole, and each {@code rzz} asks that two stretches be
 * flipped alike or unlike. A union-find with parities meets these demands in order of time. Only a
 * demand that contradicts the earlier ones costs a pulse, which starts a new stretch.
 */
final class PositiveAngles {
  /** The stretch that is never flipped. It stands for the start and for all but diagonal gates. */
  private static final int FIXED = 0;

  private final Circuit circuit;
  private final Device device;
  private final int[] parent;
  private final boolean[] differsFromParent;
  private int stretches = 1;

  /** For each qubit, its stretch, whether it is flipped against that, and the gates since. */
  private final Flip[] current;

  private final Rotation[] pending;

  private record Flip(int stretch, boolean inverted) {}

  private PositiveAngles(Circuit circuit, Device device) {
    this.circuit = circuit;
    this.device = device;
    parent = new int[2 * circuit.size() + 1];
    Arrays.setAll(parent, stretch -> stretch);
    differsFromParent = new boolean[parent.length];
    current = new Flip[circuit.qubitCount()];
    Arrays.fill(current, new Flip(FIXED, false));
    pending = new Rotation[circuit.qubitCount()];
    Arrays.fill(pending, Rotation.IDENTITY);
  }

  static Optional<Rewrite> run(Circuit circuit, Device device) {
    return circuit.ops().stream().anyMatch(op -> isLimited(op, device))
        ? new PositiveAngles(circuit, device).rewrite()
        : Optional.empty();
  }

  private static boolean isLimited(Operation op, Device device) {
    Coupler coupler =
        op instanceof GateOp gate && gate.is(Gate.RZZ, 0)
            ? device.rotation(op.qubit(0), op.qubit(1))
            : null;
    return coupler != null && coupler.kind() == Coupler.Kind.RZZ;
  }

  private Optional<Rewrite> rewrite() {
    var flips = new Flip[circuit.size()][];
    for (int i = 0; i < flips.length; i++) {
      Operation op = circuit.ops().get(i);
      if (op instanceof GateOp gate && gate.isConstant() && gate.arity() == 1) {
        pending[op.qubit(0)] = pending[op.qubit(0)].then(gate.rotation());
      } else if (op instanceof GateOp gate
          && gate.isConstant()
          && (gate.is(Gate.Z, 1) || gate.is(Gate.RZZ, 0))) {
        flips[i] = demand(gate);
      } else {
        Arrays.stream(op.qubits()).forEach(this::close);
      }
    }
    for (int q = 0; q < current.length; q++) {
      close(q);
    }
    var rewrite = Rewrite.inPlace("make angles positive", circuit);
    for (int i = 0; i < flips.length; i++) {
      if (flips[i] != null && (isFlipped(flips[i][0]) || isFlipped(flips[i][1]))) {
        rewrite.replace(
            flipped((GateOp) circuit.ops().get(i), isFlipped(flips[i][0]), isFlipped(flips[i][1])),
            i);
      } else {
        rewrite.keep(i);
      }
    }
    return rewrite.buildIfChanged();
  }

  private Flip[] demand(GateOp gate) {
    int a = gate.qubit(0);
    int b = gate.qubit(1);
    for (int q : gate.qubits()) {
      if (!advance(q)) {
        current[q] = new Flip(stretches++, false);
      }
    }
    if (isLimited(gate, device) && !join(current[a], current[b], gate.angle(0).value() < 0)) {
      current[b] = new Flip(stretches++, false);
      join(current[a], current[b], gate.angle(0).value() < 0);
    }
    return new Flip[] {current[a], current[b]};
  }

  /** Takes a qubit past its pending gates. Returns whether its stretch goes on, with no pulse. */
  private boolean advance(int qubit) {
    Rotation rotation = pending[qubit];
    pending[qubit] = Rotation.IDENTITY;
    if (PulseCount.isFlip(rotation)) {
      current[qubit] = new Flip(current[qubit].stretch, !current[qubit].inverted);
      return true;
    }
    return rotation.isAbout(Pauli.Z);
  }

  private void close(int qubit) {
    var fixed = new Flip(FIXED, false);
    if (advance(qubit)) {
      join(current[qubit], fixed, false);
    }
    current[qubit] = fixed;
  }

  /** Demands that two flips differ, or do not. Returns false if the opposite is settled. */
  private boolean join(Flip first, Flip second, boolean differ) {
    Flip one = root(first);
    Flip other = root(second);
    boolean rootsDiffer = differ ^ one.inverted ^ other.inverted;
    if (one.stretch == other.stretch) {
      return !rootsDiffer;
    }
    // The older one stays the root, so that FIXED always is one.
    int younger = Math.max(one.stretch, other.stretch);
    parent[younger] = Math.min(one.stretch, other.stretch);
    differsFromParent[younger] = rootsDiffer;
    return true;
  }

  private Flip root(Flip flip) {
    int at = flip.stretch;
    boolean inverted = flip.inverted;
    while (parent[at] != at) {
      differsFromParent[at] ^= differsFromParent[parent[at]];
      parent[at] = parent[parent[at]];
      inverted ^= differsFromParent[at];
      at = parent[at];
    }
    return new Flip(at, inverted);
  }

  private boolean isFlipped(Flip flip) {
    return root(flip).inverted;
  }

  private static List<GateOp> flipped(GateOp gate, boolean first, boolean second) {
    var around = new ArrayList<GateOp>();
    var phases = new ArrayList<GateOp>();
    for (int k = 0; k < 2; k++) {
      if (k == 0 ? first : second) {
        around.add(Gate.X.on(gate.qubit(k)));
        phases.add(Gate.Z.on(gate.qubit(1 - k)));
      }
    }
    boolean rotates = gate.gate() == Gate.RZZ;
    var block = new ArrayList<>(around);
    block.add(rotates && first != second ? gate.inverse() : gate);
    block.addAll(around);
    block.addAll(rotates ? List.of() : phases);
    return block;
  }
}
