package dev.qfan.synthesis;

import static dev.qfan.circuit.GateOp.cx;
import static java.lang.Math.PI;

import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One step in taking a gate with many controls apart, after Barenco et al.
 * (arXiv:quant-ph/9503016). Each step is simple enough to prove by itself, at any size.
 */
public final class ManyControls {
  private ManyControls() {}

  /** Returns whether a gate is on three qubits or more, and is no Toffoli or controlled SWAP. */
  public static boolean isWide(GateOp gate) {
    return gate.arity() > 2 && !gate.is(Gate.X, 2) && !gate.is(Gate.Z, 2) && !gate.is(Gate.SWAP, 1);
  }

  /** Returns how many ancillas {@link #onCleanAncillas} can use. */
  public static int ancillasWanted(GateOp gate) {
    return Math.max(0, gate.controls() - (gate.gate().qubits() == 2 ? 1 : 2));
  }

  /** Joins controls in pairs on ancillas that start and end in |0>, as a balanced tree. */
  public static List<GateOp> onCleanAncillas(GateOp gate, int[] ancillas) {
    var controls = new ArrayDeque<Integer>();
    for (int k = 0; k < gate.controls(); k++) {
      controls.add(gate.qubit(k));
    }
    var joining = new ArrayList<GateOp>();
    for (int i = 0; i < Math.min(ancillas.length, ancillasWanted(gate)); i++) {
      joining.add(Gate.X.on(controls.remove(), controls.remove(), ancillas[i]));
      controls.add(ancillas[i]);
    }
    for (int k = gate.controls(); k < gate.arity(); k++) {
      controls.add(gate.qubit(k));
    }
    return Operations.conjugated(
        joining, List.of(gate.on(controls.stream().mapToInt(q -> q).toArray())));
  }

  /** Returns simpler gates for a wide one. They may borrow other qubits, in whatever state. */
  public static List<GateOp> step(GateOp gate, int[] borrowed) {
    int[] controls = Arrays.copyOf(gate.qubits(), gate.controls());
    if (gate.gate() == Gate.GPHASE) {
      return List.of(Gate.P.by(gate.angle(0), controls));
    }
    int target = gate.target();
    int last = gate.qubit(gate.arity() - 1);
    int[] one = joined(controls, target);
    return switch (gate.gate()) {
      case X ->
          borrowed.length > 0
              ? flip(controls, target, borrowed)
              : around(Gate.H.on(target), Gate.P.by(PI, one));
      case Y -> around(Gate.SDG.on(target), Gate.X.on(one));
      case Z -> around(Gate.H.on(target), Gate.X.on(one));
      case RX -> around(Gate.H.on(target), Gate.RZ.by(gate.angle(0), one));
      case RY, RZ -> rotation(gate, controls);
      case P ->
          List.of(Gate.RZ.by(gate.angle(0), one), Gate.P.by(gate.angle(0).times(0.5), controls));
      case SWAP -> around(cx(last, target), Gate.X.on(gate.qubits()));
      case RXX -> around(cx(target, last), Gate.RX.by(gate.angle(0), one));
      case RYY -> around(Gate.Y.on(target, last), Gate.RY.by(gate.angle(0), one));
      case RZZ -> around(cx(last, target), Gate.RZ.by(gate.angle(0), one));
      case ECR ->
          Operations.concat(
              around(GateOp.cz(target, last), Gate.RX.by(PI / 2, joined(controls, last))),
              List.of(Gate.X.on(one)));
      case H -> around(Gate.RY.by(-PI / 4, target), Gate.Z.on(one));
      case GPHASE, S, SDG, T, TDG, SX, SXDG, U, R -> general(gate.withoutR(), controls);
    };
  }

  private static List<GateOp> general(GateOp gate, int[] controls) {
    int[] all = gate.qubits();
    if (!gate.isConstant()) {
      return List.of(
          Gate.P.by(gate.angle(2), all),
          Gate.RY.by(gate.angle(0), all),
          Gate.P.by(gate.angle(1), all));
    }
    Rotation rotation = gate.rotation();
    double tilt = Math.atan2(Math.hypot(rotation.x(), rotation.y()), rotation.z());
    GateOp toZ = GateOp.u(-tilt, 0, -Math.atan2(rotation.y(), rotation.x()), gate.target());
    return Operations.concat(
        around(toZ, Gate.RZ.by(rotation.angle(), all)),
        List.of(Gate.P.by(rotation.phaseOf(gate.targetMatrix()), controls)));
  }

  /**
   * Four quarter steps add up only if both halves of the controls reverse them. Each half borrows
   * the other.
   */
  private static List<GateOp> rotation(GateOp gate, int[] controls) {
    int half = controls.length / 2;
    GateOp first = Gate.X.on(joined(Arrays.copyOf(controls, half), gate.target()));
    GateOp second =
        Gate.X.on(joined(Arrays.copyOfRange(controls, half, controls.length), gate.target()));
    GateOp quarter = gate.gate().by(gate.angle(0).times(0.25), gate.target());
    return List.of(
        quarter, first, quarter.inverse(), second, quarter, first, quarter.inverse(), second);
  }

  private static List<GateOp> flip(int[] controls, int target, int[] borrowed) {
    int n = controls.length;
    if (borrowed.length < n - 2) {
      GateOp low = Gate.X.on(joined(Arrays.copyOf(controls, (n + 1) / 2), borrowed[0]));
      GateOp high =
          Gate.X.on(
              joined(joined(Arrays.copyOfRange(controls, (n + 1) / 2, n), borrowed[0]), target));
      return List.of(low, high, low, high);
    }
    var down = new ArrayList<GateOp>();
    for (int i = n - 3; i > 0; i--) {
      down.add(Gate.X.on(controls[i + 1], borrowed[i - 1], borrowed[i]));
    }
    List<GateOp> half =
        Operations.concat(
            List.of(Gate.X.on(controls[n - 1], borrowed[n - 3], target)),
            Operations.conjugated(down, List.of(Gate.X.on(controls[0], controls[1], borrowed[0]))));
    return Operations.concat(half, half);
  }

  private static List<GateOp> around(GateOp outer, GateOp inner) {
    return List.of(outer, inner, outer.inverse());
  }

  private static int[] joined(int[] qubits, int last) {
    int[] all = Arrays.copyOf(qubits, qubits.length + 1);
    all[qubits.length] = last;
    return all;
  }
}
