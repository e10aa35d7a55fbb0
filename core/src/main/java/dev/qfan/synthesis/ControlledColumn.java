package dev.qfan.synthesis;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.Arrays;
import java.util.List;

/**
 * One gate under a shared control, as time slots in which that control only sends CNOTs. Columns on
 * separate qubits run side by side, and their CNOTs in one slot make one fan-out.
 *
 * @param phase what the control owes, as the angle of a phase gate
 */
public record ControlledColumn(List<List<GateOp>> slots, Angle phase) {
  /** A form for gates on two operands, a and b. "Fa" is a CNOT from the control to a. */
  @SuppressWarnings("ImmutableEnumChecker") // The tables are private, and never written.
  enum Form {
    TOFFOLI(
        1,
        new int[] {1, 2, 3, 4, 5},
        "a:T b:H b:T | b>a | a:TDG Fb | Fa b:TDG | a:T Fb | b>a | a:TDG b:H | Fa"),
    SWAP(
        -1,
        new int[] {1, 2, 3, 6, 7},
        "a>b | a:RX+ a:S b:T | Fa Fb | a:RY- a:H b:TDG | b>a | a:RY+ | Fa | a:RY- a:H b:S | a>b | Fa b:SDG"),
    /** It leaves the control as a controlled SWAP would, but scrambles the operands. */
    SWAP_FOR_TEST(
        1, new int[] {0, 3, 4, 6, 7}, "Fa b:S | a>b | a:RY+ b:TDG | Fb | b>a | a:RY- | Fa"),
    TEXTBOOK_TOFFOLI(
        1,
        new int[] {2, 3, 4, 7, 8},
        "b:H | a>b | b:TDG | Fb | b:T | a>b | b:TDG | Fb | a:T b:T | Fa b:H | a:TDG | Fa"),
    TEXTBOOK_SWAP(
        1,
        new int[] {3, 4, 5, 8, 9},
        "b>a | b:H | a>b | b:TDG | Fb | b:T | a>b | b:TDG | Fb | a:T b:T | Fa b:H | a:TDG | Fa | b>a");

    private final int eighths;

    /** The slots in which a one-qubit gate's column shares this form's fan-outs. */
    private final int[] shared;

    private final List<List<GateOp>> slots;

    Form(int eighths, int[] shared, String slots) {
      this.eighths = eighths;
      this.shared = shared;
      this.slots =
          Arrays.stream(slots.split(" \\| "))
              .map(slot -> Arrays.stream(slot.split(" ")).map(Form::gate).toList())
              .toList();
    }

    ControlledColumn on(int... controlAndOperands) {
      return new ControlledColumn(
          slots.stream()
              .map(
                  slot ->
                      slot.stream()
                          .map(gate -> gate.mapQubits(q -> controlAndOperands[q]))
                          .toList())
              .toList(),
          Angle.of(eighths * Math.PI / 4));
    }

    int slotOf(int step) {
      return shared[step];
    }

    /**
     * Returns the slot of the control's phase gate: its first idle one, or where the textbook has
     * it.
     */
    int phaseSlot() {
      return switch (this) {
        case TOFFOLI, SWAP -> 0;
        case SWAP_FOR_TEST -> 1;
        case TEXTBOOK_TOFFOLI -> 10;
        case TEXTBOOK_SWAP -> 11;
      };
    }

    private static GateOp gate(String word) {
      int first = "Fab".indexOf(word.charAt(0));
      if (word.charAt(1) != ':') {
        return GateOp.cx(first, "Fab".indexOf(word.charAt(word.length() - 1)));
      }
      return word.charAt(2) == 'R'
          ? Gate.valueOf(word.substring(2, 4))
              .by(word.endsWith("+") ? Math.PI / 4 : -Math.PI / 4, first)
          : Gate.valueOf(word.substring(2)).on(first);
    }
  }

  /**
   * Returns the shallowest column for a gate that {@link #fits}, whose first qubit is the control.
   */
  public static ControlledColumn of(GateOp gate) {
    if (gate.arity() == 3) {
      return (gate.gate() == Gate.SWAP ? Form.SWAP : Form.TOFFOLI).on(gate.qubits());
    }
    return gate.isConstant()
        ? of(gate.targetMatrix(), gate.qubit(0), gate.target())
        : ofRotation(gate.on(gate.target()), gate.qubit(0));
  }

  /** Returns whether a gate is a Toffoli, a controlled SWAP or a controlled one-qubit gate. */
  public static boolean fits(GateOp gate) {
    return gate.is(Gate.X, 2)
        || gate.is(Gate.SWAP, 1)
        || (gate.controls() == 1
            && gate.arity() == 2
            && (gate.isConstant() || gate.gate().angles() == 1));
  }

  /**
   * Returns C, CNOT, B, CNOT, A, where ABC is the identity (Barenco et al.). A half turn needs only
   * one CNOT.
   */
  static ControlledColumn of(Matrix matrix, int control, int target) {
    Rotation turn = Rotation.of(matrix);
    List<GateOp> flip = List.of(GateOp.cx(control, target));
    Angle phase = Angle.of(turn.phaseOf(matrix));
    if (turn.isIdentity()) {
      return new ControlledColumn(
          List.of(), Angle.of(Math.atan2(matrix.im(0, 0), matrix.re(0, 0))));
    }
    // This basis makes the gate's axis the Z axis.
    Rotation toAxis =
        Rotation.about(Pauli.Z, -Math.atan2(turn.y(), turn.x()))
            .then(Pauli.Y, -Math.atan2(Math.hypot(turn.x(), turn.y()), turn.z()));
    if (Math.abs(turn.w()) < 1e-13) {
      Rotation toX = toAxis.then(Pauli.Y, Math.PI / 2);
      return new ControlledColumn(
          List.of(exactly(toX, target), flip, Operations.inverse(exactly(toX, target))),
          phase.plus(-Math.PI / 2));
    }
    return around(exactly(toAxis, target), Gate.RZ, Angle.of(turn.angle()), flip, phase);
  }

  /** As {@link #of(Matrix, int, int)}, for a rotation whose angle is still to be given. */
  static ControlledColumn ofRotation(GateOp gate, int control) {
    return around(
        gate.gate() == Gate.RX ? List.of(Gate.H.on(gate.target())) : List.of(),
        gate.gate() == Gate.RY ? Gate.RY : Gate.RZ,
        gate.angle(0),
        List.of(GateOp.cx(control, gate.target())),
        gate.angle(0).times(gate.gate() == Gate.P ? 0.5 : 0));
  }

  /** Returns the gates one after another. */
  public List<GateOp> gates(int control) {
    return Operations.concat(
        phaseGate(phase, control), slots.stream().flatMap(List::stream).toList());
  }

  static List<GateOp> phaseGate(Angle phase, int control) {
    return phase.isConstant() && Math.abs(Math.IEEEremainder(phase.value(), 2 * Math.PI)) < 1e-13
        ? List.of()
        : List.of(Gate.P.by(phase, control));
  }

  private static ControlledColumn around(
      List<GateOp> basis, Gate rotation, Angle angle, List<GateOp> flip, Angle phase) {
    int target = flip.get(0).target();
    return new ControlledColumn(
        List.of(
            basis,
            flip,
            List.of(rotation.by(angle.times(-0.5), target)),
            flip,
            Operations.concat(
                List.of(rotation.by(angle.times(0.5), target)), Operations.inverse(basis))),
        phase);
  }

  /** The gate's own phase does not matter, because its exact inverse follows. */
  private static List<GateOp> exactly(Rotation rotation, int target) {
    return rotation.isIdentity() ? List.of() : List.of(GateOp.u(rotation, target));
  }
}
