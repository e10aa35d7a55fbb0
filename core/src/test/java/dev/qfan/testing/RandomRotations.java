package dev.qfan.testing;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Rotations about Pauli strings, spelt the textbook way with ladders of CNOTs. */
public final class RandomRotations {
  private RandomRotations() {}

  /** Returns the rotation about a string such as {@code XIZY}, qubit 0 first. */
  public static List<GateOp> about(String string, Angle angle) {
    var gather = new ArrayList<GateOp>();
    int last = -1;
    for (int q = 0; q < string.length(); q++) {
      char letter = string.charAt(q);
      if (letter == 'X' || letter == 'Y') {
        gather.add((letter == 'X' ? Gate.H : Gate.SX).on(q));
      }
      if (letter != 'I') {
        if (last >= 0) {
          gather.add(GateOp.cx(last, q));
        }
        last = q;
      }
    }
    return last < 0 ? List.of() : Operations.conjugated(gather, List.of(Gate.RZ.by(angle, last)));
  }

  public static String string(int width, SplittableRandom random) {
    var letters = new StringBuilder();
    random.ints(width, 0, 4).forEach(letter -> letters.append("IXYZ".charAt(letter)));
    return letters.toString();
  }

  public static List<GateOp> gates(int width, int count, SplittableRandom random) {
    var gates = new ArrayList<GateOp>();
    for (int i = 0; i < count; i++) {
      gates.addAll(about(string(width, random), Angle.of(random.nextDouble(-1, 1))));
    }
    return gates;
  }
}
