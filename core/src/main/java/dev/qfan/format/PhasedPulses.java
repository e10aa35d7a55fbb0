package dev.qfan.format;

import static java.lang.Math.PI;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Opaque;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Reset;
import dev.qfan.error.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A native circuit as IonQ and IQM take it. They have no Z gate, so each Z rotation is folded into
 * the phases of the later pulses, and they measure only at the end.
 */
public final class PhasedPulses {
  /** The warning for a circuit whose qubits are not measured. */
  public static final String LAST_TURNS =
      "these gates leave out a last Z rotation of each qubit, which no measurement sees";

  private final String source;
  private final String format;
  private final Angle[] frames;
  private final List<GateOp> gates = new ArrayList<>();
  private final SortedMap<Integer, Integer> qubitOfBit = new TreeMap<>();

  /** Folds a circuit that messages call {@code source}, for a format that they name. */
  public PhasedPulses(Circuit circuit, String source, String format) {
    this.source = source;
    this.format = format;
    frames = new Angle[circuit.qubitCount()];
    Arrays.fill(frames, Angle.ZERO);
    BitSet last = Operations.finalMeasurements(circuit.ops());
    for (int i = 0; i < circuit.size(); i++) {
      Operation op = circuit.ops().get(i);
      if (last.get(i)) {
        qubitOfBit.put(((Measure) op).bit(), op.qubit(0));
      } else if (op instanceof GateOp gate) {
        add(gate);
      } else if (!(op instanceof Barrier barrier) || barrier.edge() != null) {
        throw lacks(describe(op));
      }
    }
    if (!circuit.stores().isEmpty()) {
      throw lacks("assignments to bits");
    }
  }

  /** Returns {@code r}, {@code cz}, and {@code rzz} by constant angles in (0, pi/2]. */
  public List<GateOp> gates() {
    return gates;
  }

  /** Returns the qubit that is read into each bit at the end. */
  public SortedMap<Integer, Integer> qubitOfBit() {
    return qubitOfBit;
  }

  public InputException lacks(String what) {
    return new InputException(
        source, format + " has no " + what, "remove them, or use another --format");
  }

  public InputException foreign(GateOp gate, String devices) {
    return new InputException(
        source,
        "c".repeat(gate.controls()) + gate.gate().symbol() + " is not a native gate of " + format,
        "compile it for " + devices);
  }

  /** Returns whether a pulse is one of the two that trapped ions have: a quarter or a half turn. */
  public static boolean isQuarterOrHalfTurn(GateOp pulse) {
    return pulse.angle(0).equals(Angle.of(PI / 2)) || pulse.angle(0).equals(Angle.of(PI));
  }

  private void add(GateOp gate) {
    if (gate.is(Gate.Z, 1)) {
      gates.add(gate);
      return;
    }
    if (gate.controls() > 0) {
      throw foreign(gate, "that vendor's device, such as forte or garnet");
    }
    switch (gate.gate()) {
      case RZ -> frames[gate.target()] = frames[gate.target()].plus(gate.angle(0));
      case SX -> pulse(Angle.of(PI / 2), Angle.ZERO, gate.target());
      case X -> pulse(Angle.of(PI), Angle.ZERO, gate.target());
      case RX -> pulse(gate.angle(0), Angle.ZERO, gate.target());
      case R -> pulse(gate.angle(0), gate.angle(1), gate.target());
      case RZZ -> rotation(gate);
      default -> throw foreign(gate, "that vendor's device, such as forte or garnet");
    }
  }

  private void pulse(Angle tilt, Angle phase, int qubit) {
    Angle turned = phase.plus(frames[qubit].negated());
    var wrapped = new Angle(Math.IEEEremainder(turned.constant(), 2 * PI), turned.terms());
    gates.add(GateOp.of(Gate.R, List.of(tilt, wrapped), qubit));
  }

  /** Half turns of the angle are a Z on each qubit, and a flip on each side changes its sign. */
  private void rotation(GateOp gate) {
    if (!gate.isConstant()) {
      throw lacks("zz gates whose angle is an input");
    }
    double given = gate.angle(0).value();
    double angle = Math.IEEEremainder(given, PI);
    for (int q : gate.qubits()) {
      frames[q] = frames[q].plus(given - angle);
    }
    if (angle < 0) {
      add(Gate.X.on(gate.qubit(0)));
    }
    if (angle != 0) {
      gates.add(Gate.RZZ.by(Math.abs(angle), gate.qubits()));
    }
    if (angle < 0) {
      add(Gate.X.on(gate.qubit(0)));
    }
  }

  private static String describe(Operation op) {
    if (op instanceof Opaque own) {
      return "instructions such as " + own.name();
    }
    if (op instanceof Measure || op instanceof Reset) {
      return op instanceof Reset ? "resets" : "measurements before the end";
    }
    if (op instanceof Delay || op instanceof Pulse) {
      return op instanceof Delay ? "delays" : "global pulses";
    }
    return op instanceof Conditional ? "conditions" : "boxes";
  }
}
