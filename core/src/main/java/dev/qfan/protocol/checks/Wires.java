package dev.qfan.protocol.checks;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PauliForm;
import dev.qfan.circuit.Reset;
import dev.qfan.device.Calibration;
import dev.qfan.device.Device;
import dev.qfan.device.Schedule;
import dev.qfan.protocol.flags.Sensitivities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A native circuit as a graph. A wire is a qubit between two operations, with the one-qubit
 * Clifford gates on the way. A Pauli on a wire always means the one at the wire's start.
 *
 * <p>Paulis are numbered by their X and Z parts: 1 is X, 2 is Z and 3 is Y.
 */
final class Wires {
  static final int X = 1;
  static final int Z = 2;
  static final List<Pauli> PAULIS = List.of(Pauli.I, Pauli.X, Pauli.Z, Pauli.Y);
  static final int NONE = -1;

  /** What wires start from. */
  enum Kind {
    START,
    GATE,
    MEASUREMENT,
    FINAL_MEASUREMENT,
    RESET,
    /** A barrier, a delay or feed-forward, during which the qubits only wait. */
    PAUSE
  }

  /**
   * An operation, whose wires are numbered from {@code first}. The bit of a measurement counts as
   * one more wire after them.
   *
   * @param leadNs the least time from its end to the end of the circuit
   */
  record Vertex(Kind kind, int first, int count, double faults, double durationNs, double leadNs) {}

  /** A wire, on which a gate would go before the operation at {@code position}. */
  static final class Wire {
    final int qubit;
    final int bit;
    final int position;
    double pulseFaults;
    double pulseNs;

    /** Whether a check may put a gate here. */
    boolean open;

    private Rotation turned = Rotation.IDENTITY;

    private Wire(int qubit, int bit, int position) {
      this.qubit = qubit;
      this.bit = bit;
      this.position = position;
    }

    /** Returns the Pauli that is Z at the wire's end. */
    int lastAxis() {
      Rotation back = turned.inverse();
      return Math.abs(back.pole(Pauli.Z)) > 0.5
          ? Z
          : Math.abs(back.pole(Pauli.X)) > 0.5 ? X : X | Z;
    }
  }

  /** Hears the live rows of an X and a Z on each wire. A bit has no Z. */
  interface Visitor {
    void visit(int wire, long[] x, long[] z);
  }

  final Circuit circuit;
  final Device device;
  final List<Vertex> vertices = new ArrayList<>();
  private final List<Wire> wires = new ArrayList<>();
  private final int[] current;

  Wires(Circuit circuit, Device device) {
    this.circuit = circuit;
    this.device = device;
    current = new int[device.size()];
    Arrays.fill(current, NONE);
    int body = bodySize(circuit);
    Circuit early = circuit.withOps(circuit.ops().subList(0, body));
    Schedule schedule = Schedule.of(early, device);
    int[] order = Schedule.order(early.ops());
    double[] leads = new double[circuit.size()];
    double[] durations = new double[circuit.size()];
    for (int i = 0; i < body; i++) {
      leads[order[i]] = -schedule.end(i);
      durations[order[i]] = schedule.end(i) - schedule.start(i);
    }
    BitSet active = Operations.activeQubits(circuit.ops());
    for (int i = 0; i < circuit.size(); i++) {
      Operation op = circuit.ops().get(i);
      int[] qubits = Arrays.stream(op.qubits()).filter(active::get).toArray();
      // All wires start before the final measurements, so that no gate comes among those.
      for (int qubit : i == body ? active.stream().toArray() : qubits) {
        if (current[qubit] == NONE) {
          vertices.add(new Vertex(Kind.START, wires.size(), 1, 0, 0, 0));
          begin(qubit, i, true);
        }
      }
      if (op instanceof GateOp gate && op.arity() == 1 && PauliForm.isClifford(gate)) {
        extend(get(current[qubits[0]]), gate);
      } else {
        addVertex(
            op, qubits, i, i >= body ? Kind.FINAL_MEASUREMENT : kind(op), durations[i], leads[i]);
      }
    }
  }

  /** Returns the number of operations before the final measurements with which a circuit ends. */
  static int bodySize(Circuit circuit) {
    return Operations.finalMeasurements(circuit.ops()).previousClearBit(circuit.size() - 1) + 1;
  }

  int size() {
    return wires.size();
  }

  Wire get(int wire) {
    return wires.get(wire);
  }

  /** Steps back through the whole circuit, and visits each wire at its start. */
  void sweep(Sensitivities effects, Visitor visitor) {
    long[] none = new long[effects.unreliable().length];
    int next = circuit.size();
    for (int w = wires.size() - 1; w >= 0; w--) {
      Wire wire = get(w);
      for (; next > wire.position; next--) {
        effects.stepBack(circuit.ops().get(next - 1));
      }
      if (wire.bit == NONE) {
        visitor.visit(w, effects.x(wire.qubit), effects.z(wire.qubit));
      } else {
        visitor.visit(w, effects.bit(wire.bit), none);
      }
    }
    for (; next > 0; next--) {
      effects.stepBack(circuit.ops().get(next - 1));
    }
  }

  private static Kind kind(Operation op) {
    if (op instanceof Barrier || op instanceof Delay || op instanceof Conditional) {
      return Kind.PAUSE;
    }
    return op instanceof Measure ? Kind.MEASUREMENT : op instanceof Reset ? Kind.RESET : Kind.GATE;
  }

  private void addVertex(
      Operation op, int[] qubits, int index, Kind kind, double durationNs, double leadNs) {
    vertices.add(
        new Vertex(kind, wires.size(), qubits.length, faults(op, kind), durationNs, leadNs));
    // Between two rotations of one qubit, a gate would only add pulses.
    boolean rotation = op instanceof GateOp && op.arity() == 1;
    for (int qubit : qubits) {
      get(current[qubit]).open |= !rotation;
      begin(qubit, index + 1, !rotation && kind != Kind.FINAL_MEASUREMENT);
    }
    if (op instanceof Measure measure) {
      wires.add(new Wire(measure.qubit(), measure.bit(), index + 1));
    }
  }

  private double faults(Operation op, Kind kind) {
    Calibration calibration = kind == Kind.PAUSE ? null : device.calibration(op);
    if (calibration == null) {
      return 0;
    }
    return kind == Kind.GATE
        ? calibration.gateFaults(Math.min(2, op.arity()))
        : calibration.flipFaults();
  }

  private void begin(int qubit, int position, boolean open) {
    current[qubit] = wires.size();
    wires.add(new Wire(qubit, NONE, position));
    get(current[qubit]).open = open;
  }

  private void extend(Wire wire, GateOp gate) {
    Calibration calibration = device.nativeCalibration(gate);
    wire.pulseFaults += calibration.gateFaults(1);
    wire.pulseNs += calibration.durationNs();
    wire.turned = wire.turned.then(gate.rotation());
  }
}
