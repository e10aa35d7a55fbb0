package dev.qfan.compile.route;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A three-qubit gate on the line 0-1-2 that may leave its qubits permuted. Moving is almost free: a
 * Toffoli takes 8 CZs in place, 7 if it exchanges two neighbours, and 8 if it carries an end qubit
 * to the far end, which is how a shared control walks past its operands.
 *
 * <p>Each form has the fewest CZs of any Clifford circuit around the gate's seven pi/4 rotations,
 * by breadth-first search, and few pulses among those. In the text, {@code 01} is a CZ, {@code +y2}
 * a rotation by pi/4 about Y on wire 2, {@code v} is SX, and other letters are the usual gates.
 */
final class LineForm {
  /** CCZ, which is symmetric; mirror images give the other permutations. */
  static final List<LineForm> CCZ =
      List.of(
          new LineForm(
              "012",
              "+z1 v1 h2 12 h1 +z0 01 v1 h2 12 -x1 01 h2 -z2 12 h1 v2 +z1 12 v1 01 +y1 v2"
                  + " -z2 12 s0 v1 x2"),
          new LineForm("021", "v1 +z0 01 +y1 +z2 12 -y1 01 v1 v2 +z1 12 v1 v2 +z2 12 01 -y1 01 v1"),
          new LineForm(
              "120",
              "h1 +z0 01 v0 h1 -z1 01 h1 +z2 12 +x1 v0 -z0 01 h1 v2 +z1 12 h1 v2 12 01 -x1"
                  + " 01 s0 x0 h1 s1 y1 z2"),
          new LineForm(
              "210",
              "v1 +z2 12 h0 01 v0 v1 01 +x1 v1 12 -x1 v0 -z0 01 h1 v2 -z1 12 h1 v2 -z2 12"
                  + " 01 v0 h1 -z1 01 v0 z0 s1 y1 x2"));

  /** A controlled SWAP with its control on wire 0. */
  static final List<LineForm> CSWAP_FROM_END =
      List.of(
          new LineForm(
              "012",
              "h1 v2 12 -y1 h2 +z2 12 +y1 +z0 01 v1 v2 -z1 12 h1 01 v2 -z2 12 +x1 h2 12 v1"
                  + " 01 s0 z1 v2 s2"),
          new LineForm(
              "021",
              "h1 +z0 01 h1 v2 12 -y1 h1 v2 +z2 12 01 v1 v2 +z1 12 +y2 v1 01 v1 +z1 12 -y2"
                  + " h1 12 y1 h2 v2 y2"),
          new LineForm(
              "102",
              "v1 h2 12 +x1 v2 -z2 12 +x1 +z0 01 h1 h2 -z1 12 v1 01 h2 -z2 12 -y1 v2 12 v0"
                  + " 01 v0 h1 01 h0 v0 h1 y1 h2 s2"),
          new LineForm(
              "120",
              "h1 12 +z0 01 h0 h1 -z1 01 h1 h2 +z2 12 +x1 h0 +z0 01 h1 h2 -z1 12 h1 h2 12"
                  + " 01 -x1 v0 01 v0 x0 s1 z1"),
          new LineForm(
              "201",
              "v1 h2 12 +x1 v2 -z2 12 +x1 +z0 01 h1 h2 -z1 12 h1 01 h2 -z2 12 +x1 v1 h2 12"
                  + " h0 01 h0 v1 01 h0 x0 h1 v1 z1 v2 x2"),
          new LineForm(
              "210",
              "h2 12 +z0 01 v0 h1 -z1 01 h1 h2 +z2 12 +x1 v0 -z0 01 h1 v2 +z1 12 h1 v2 12"
                  + " 01 -x1 v0 v1 01 h0 s0 x0 v1 s1 z2"));

  /** A controlled SWAP with its control on wire 1. */
  static final List<LineForm> CSWAP_FROM_MIDDLE =
      List.of(
          new LineForm(
              "012",
              "+z1 h1 01 h1 h2 12 -x2 h0 v1 01 +x1 12 v0 h1 -z0 01 h1 v2 12 +y1 -x2 01 +y1"
                  + " 12 v0 h1 01 h1 v2 12 h0 s0 y0 h1 y1 h2 v2 y2"),
          new LineForm(
              "021",
              "v1 v2 12 v1 01 +y0 v2 12 v1 +z1 01 -y0 h1 v2 +z2 12 h1 -z1 01 v0 v1 -z0 01"
                  + " 12 -y1 h0 01 h0 v0 y0 h1 s1 s2"),
          new LineForm(
              "120",
              "v0 h1 01 h1 h2 12 v0 01 +y1 h1 v2 +z2 12 +y1 v0 -z0 01 v1 v2 +z1 12 v1 v2"
                  + " +z2 12 01 +y1 h2 12 s0 x0 h1 v2"),
          new LineForm(
              "210",
              "+z1 h0 h1 01 h1 v2 12 h0 h1 01 +y0 -y1 h1 h2 -z2 12 +y1 01 h1 12 h0 h1 01"
                  + " -y0 -x1 v2 12 h0 v1 01 h1 h2 12 h0 v0 h1 s1 y1 y2"));

  /** For each wire, the wire whose qubit ends there. */
  final int[] origins;

  final List<GateOp> gates = new ArrayList<>();

  /** For each CZ in turn, its lower wire. */
  final int[] couplers;

  private LineForm(String origins, String text) {
    this.origins = new int[] {digit(origins, 0), digit(origins, 1), digit(origins, 2)};
    int[] lower = new int[text.length()];
    int count = 0;
    for (String word : text.split(" ", -1)) {
      GateOp gate = parse(word);
      gates.add(gate);
      if (gate.arity() == 2) {
        lower[count++] = gate.qubit(0);
      }
    }
    couplers = Arrays.copyOf(lower, count);
  }

  private static GateOp parse(String word) {
    int wire = digit(word, word.length() - 1);
    return switch (word.charAt(0)) {
      case '0', '1' -> GateOp.cz(wire - 1, wire);
      case '+', '-' ->
          Gate.valueOf("R" + Character.toUpperCase(word.charAt(1)))
              .by(word.charAt(0) == '+' ? Math.PI / 4 : -Math.PI / 4, wire);
      case 'v' -> Gate.SX.on(wire);
      default -> Gate.valueOf(String.valueOf(Character.toUpperCase(word.charAt(0)))).on(wire);
    };
  }

  private static int digit(String text, int index) {
    return text.charAt(index) - '0';
  }
}
