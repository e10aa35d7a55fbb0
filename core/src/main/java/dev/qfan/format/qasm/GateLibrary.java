package dev.qfan.format.qasm;

import static dev.qfan.circuit.Gate.GPHASE;
import static dev.qfan.circuit.Gate.H;
import static dev.qfan.circuit.Gate.P;
import static dev.qfan.circuit.Gate.RXX;
import static dev.qfan.circuit.Gate.RYY;
import static dev.qfan.circuit.Gate.RZ;
import static dev.qfan.circuit.Gate.RZZ;
import static dev.qfan.circuit.Gate.S;
import static dev.qfan.circuit.Gate.SDG;
import static dev.qfan.circuit.Gate.SWAP;
import static dev.qfan.circuit.Gate.SX;
import static dev.qfan.circuit.Gate.SXDG;
import static dev.qfan.circuit.Gate.TDG;
import static dev.qfan.circuit.Gate.U;
import static dev.qfan.circuit.Gate.X;
import static dev.qfan.circuit.Gate.Z;
import static java.lang.Math.PI;

import dev.qfan.algebra.Matrix;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PairMatrix;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The gates that need no definition: those of the standard includes, and the exporters' extras. */
final class GateLibrary {
  private static final Angle QUARTER = Angle.of(PI / 2);
  private static final Angle HALF = Angle.of(PI);
  private static final Set<String> NATIVE_PAIRS = Set.of("ecr", "rxx", "ryy", "rzz");
  private static final Map<String, Gate> MULTI_CONTROLLED =
      Map.of("mcx", X, "mcx_gray", X, "mcz", Z, "mcp", P, "mcphase", P, "mcu1", P);
  private static final Map<String, Entry> GATES = new HashMap<>();

  /** A gate on the qubits 0, 1, and so on. */
  record Entry(int angles, int qubits, Function<List<Angle>, List<GateOp>> body) {}

  static {
    for (Gate gate : Gate.values()) {
      plain(gate, 0, gate.symbol());
      // Old files mean a controlled phase by "cr", so the name is best left undefined.
      if (gate != Gate.R) {
        plain(gate, 1, "c" + gate.symbol());
      }
    }
    plain(X, 1, "CX", "cnot");
    plain(X, 2, "ccx", "ccnot", "toffoli");
    plain(Z, 2, "ccz");
    plain(X, 3, "c3x");
    plain(X, 4, "c4x");
    plain(SX, 3, "c3sx", "c3sqrtx");
    plain(U, 0, "U", "u3");
    plain(U, 1, "cu3");
    plain(P, 0, "u1", "phase", "phaseshift");
    plain(P, 1, "cu1", "cphase", "cphaseshift");
    plain(SDG, 0, "si");
    plain(TDG, 0, "ti");
    plain(SX, 0, "v");
    plain(SXDG, 0, "vi");
    plain(SX, 1, "cv");
    plain(RZ, 0, "Rz");
    plain(RXX, 0, "xx");
    plain(RYY, 0, "yy");
    plain(RZZ, 0, "zz", "RZZ");
    add(0, 1, a -> List.of(), "id", "i");
    add(1, 1, a -> List.of(), "u0");
    add(2, 1, a -> List.of(GateOp.of(U, List.of(QUARTER, a.get(0), a.get(1)), 0)), "u2");
    add(4, 2, a -> List.of(GateOp.of(U, a.subList(0, 3), 0, 1), P.by(a.get(3), 0)), "cu");
    plain(Gate.R, 0, "prx", "U1q");
    add(1, 1, a -> List.of(tilt(HALF, a.get(0)), GPHASE.by(QUARTER)), "gpi");
    add(1, 1, a -> List.of(tilt(QUARTER, a.get(0))), "gpi2");
    add(0, 2, a -> List.of(RZZ.by(QUARTER, 0, 1)), "ZZ");
    add(1, 2, a -> List.of(H.on(1), RZZ.by(a.get(0), 0, 1), H.on(1)), "rzx");
    add(
        3,
        2,
        a -> List.of(RXX.by(a.get(0), 0, 1), RYY.by(a.get(1), 0, 1), RZZ.by(a.get(2), 0, 1)),
        "Rxxyyzz");
    add(0, 2, a -> exchange(HALF), "iswap");
    add(1, 2, a -> exchange(a.get(0)), "xy");
    add(0, 2, a -> List.of(X.on(0, 1), X.on(1, 0)), "dcx");
    add(1, 2, a -> List.of(X.on(0, 1), P.by(a.get(0), 1), X.on(0, 1), SWAP.on(0, 1)), "pswap");
    add(
        1,
        2,
        a -> Operations.conjugated(List.of(X.on(0), X.on(1)), List.of(P.by(a.get(0), 0, 1))),
        "cphaseshift00");
    add(
        1,
        2,
        a -> Operations.conjugated(List.of(X.on(0)), List.of(P.by(a.get(0), 0, 1))),
        "cphaseshift01");
    add(
        1,
        2,
        a -> Operations.conjugated(List.of(X.on(1)), List.of(P.by(a.get(0), 0, 1))),
        "cphaseshift10");
    add(
        3,
        2,
        a ->
            Operations.conjugated(
                List.of(RZ.by(a.get(0).negated(), 0), RZ.by(a.get(1).negated(), 1)),
                List.of(RXX.by(a.get(2), 0, 1))),
        "ms");
    add(0, 3, a -> List.of(Z.on(0, 2), X.on(0, 1, 2), S.on(0, 1)), "rccx");
    add(0, 4, a -> List.of(RZ.by(-PI, 0, 1, 3), X.on(0, 1, 2, 3), S.on(0, 1, 2)), "rc3x");
  }

  private GateLibrary() {}

  /** Returns a gate. The number of qubits matters only for those that take any number. */
  static @Nullable Entry find(String name, int qubits) {
    Gate base = MULTI_CONTROLLED.get(name);
    return base == null ? GATES.get(name) : entry(base, Math.max(0, qubits - 1));
  }

  /**
   * Files must define native gates such as {@code ecr} themselves. Returns that one gate if the
   * body is what its name promises, and otherwise the body.
   */
  static List<GateOp> recognise(String name, List<Angle> angles, int[] qubits, List<GateOp> body) {
    if (name.equals("r") && angles.size() == 2 && qubits.length == 1) {
      GateOp gate = GateOp.of(Gate.R, angles, qubits);
      return body.equals(List.of(gate.withoutR())) ? List.of(gate) : body;
    }
    if (!NATIVE_PAIRS.contains(name)
        || qubits.length != 2
        || angles.size() != (name.equals("ecr") ? 0 : 1)
        || !body.stream().allMatch(GateOp::isConstant)
        || !angles.stream().allMatch(Angle::isConstant)) {
      GateOp symbolic =
          name.equals("rzz") && angles.size() == 1 && qubits.length == 2
              ? RZZ.by(angles.get(0), qubits)
              : null;
      boolean same =
          symbolic != null
              && body.equals(List.of(X.on(qubits), RZ.by(angles.get(0), qubits[1]), X.on(qubits)));
      return symbolic != null && same ? List.of(symbolic) : body;
    }
    GateOp gate = GateOp.of(Gate.valueOf(name.toUpperCase(Locale.ROOT)), angles, qubits);
    Matrix ratio = PairMatrix.of(body, qubits[0]).times(gate.matrix().adjoint());
    double phase = Math.atan2(ratio.im(0, 0), ratio.re(0, 0));
    if (ratio.distance(Matrix.phases(phase, phase, phase, phase)) > 1e-9) {
      return body;
    }
    return Math.abs(phase) < 1e-12 ? List.of(gate) : List.of(gate, GPHASE.by(phase));
  }

  private static void plain(Gate gate, int controls, String... names) {
    for (String name : names) {
      GATES.put(name, entry(gate, controls));
    }
  }

  private static Entry entry(Gate gate, int controls) {
    int[] qubits = IntStream.range(0, controls + gate.qubits()).toArray();
    return new Entry(
        gate.angles(), qubits.length, angles -> List.of(GateOp.of(gate, angles, qubits)));
  }

  private static void add(
      int angles, int qubits, Function<List<Angle>, List<GateOp>> body, String... names) {
    for (String name : names) {
      GATES.put(name, new Entry(angles, qubits, body));
    }
  }

  /** Returns a rotation about the axis of the equator at an azimuth. */
  private static GateOp tilt(Angle angle, Angle azimuth) {
    return GateOp.of(Gate.R, List.of(angle, azimuth), 0);
  }

  private static List<GateOp> exchange(Angle angle) {
    return List.of(RXX.by(angle.times(-0.5), 0, 1), RYY.by(angle.times(-0.5), 0, 1));
  }
}
