package dev.qfan.compile.lower;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Reset;
import dev.qfan.device.ErrorBudget;
import dev.qfan.device.Schedule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A time in which a qubit idles while it has a phase to lose.
 *
 * @param before the index of the operation that ends it
 */
record IdlePeriod(int qubit, int before, double start, double end) {
  /** A qubit has no phase to lose before its first pulse, or after it is measured or reset. */
  static List<IdlePeriod> in(Circuit circuit, Schedule schedule) {
    int[] order = Schedule.order(circuit.ops());
    BitSet matters = ErrorBudget.lightCone(schedule.ops(), circuit.userBits());
    var waits = new ArrayList<IdlePeriod>();
    var coherent = new BitSet();
    double[] freeSince = new double[circuit.qubitCount()];
    for (int i = 0; i < order.length; i++) {
      Operation op = schedule.ops().get(i);
      for (int q : op.qubits()) {
        if (coherent.get(q)
            && (matters.get(i) || op instanceof Barrier)
            && schedule.start(i) > freeSince[q]) {
          waits.add(new IdlePeriod(q, order[i], freeSince[q], schedule.start(i)));
        }
        freeSince[q] = schedule.end(i);
        if (!(op instanceof Barrier
            || op instanceof Delay
            || (op instanceof GateOp gate && gate.is(Gate.RZ, 0)))) {
          coherent.set(q, !(op instanceof Measure || op instanceof Reset));
        }
      }
    }
    return waits;
  }

  double length() {
    return end - start;
  }

  boolean covers(double time) {
    return start < time && time < end;
  }
}
