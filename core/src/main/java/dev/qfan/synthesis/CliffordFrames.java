package dev.qfan.synthesis;

import dev.qfan.circuit.Controls;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.PauliForm;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the Clifford gates that only change the axes of a circuit's rotations. */
final class CliffordFrames {
  /** The widest circuit whose frame is worth following in a tableau. */
  static final int MOST_QUBITS = 2000;

  private static final Set<Gate> ROTATIONS =
      EnumSet.of(Gate.RX, Gate.RY, Gate.RZ, Gate.RXX, Gate.RYY, Gate.RZZ);

  private CliffordFrames() {}

  /** Returns whether a gate is exactly {@code exp(-i angle P / 2)} for a Pauli string P. */
  static boolean isRotation(GateOp gate) {
    return gate.controls() == 0 && ROTATIONS.contains(gate.gate());
  }

  /**
   * Returns Clifford gates whose product is exactly the identity, so that they need no control, if
   * that leaves no Clifford gate but rotations.
   */
  static Optional<BitSet> find(List<GateOp> gates) {
    // A rotation by a right angle may be a term of the circuit, or a change of basis.
    return pairedOff(gates, false).or(() -> pairedOff(gates, true));
  }

  /**
   * Returns gates that need no control: those that undo each other or, if that leaves more CNOTs to
   * control, the frames. Two rotations by opposite angles can pair off across a frame and spoil it.
   */
  static BitSet exempt(List<GateOp> gates) {
    BitSet paired = Controls.selfUndoing(gates);
    return find(gates)
        .filter(frames -> frames.stream().anyMatch(i -> gates.get(i).arity() > 1 && !paired.get(i)))
        .orElse(paired);
  }

  /** Puts a control on all gates but those that are {@link #exempt}. */
  static List<GateOp> controlled(List<GateOp> gates, int control) {
    BitSet exempt = exempt(gates);
    return IntStream.range(0, gates.size())
        .mapToObj(
            i -> exempt.get(i) ? gates.get(i) : Controls.add(List.of(gates.get(i)), control).get(0))
        .toList();
  }

  private static Optional<BitSet> pairedOff(List<GateOp> gates, boolean withRotations) {
    var frames = new BitSet();
    IntStream.range(0, gates.size())
        .filter(i -> gates.get(i).arity() > 0 && PauliForm.isClifford(gates.get(i)))
        .filter(i -> withRotations || !isRotation(gates.get(i)))
        .forEach(frames::set);
    BitSet paired = Controls.selfUndoing(frames.stream().mapToObj(gates::get).toList());
    return paired.cardinality() == frames.cardinality() ? Optional.of(frames) : Optional.empty();
  }
}
