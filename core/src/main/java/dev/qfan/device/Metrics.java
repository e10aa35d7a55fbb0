package dev.qfan.device;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Pulse;
import java.util.List;

/** What a native circuit costs on a device. A global pulse counts as one two-qubit gate. */
public record Metrics(int twoQubitGates, int twoQubitDepth, double durationNs, ErrorBudget budget) {

  public static Metrics of(Circuit circuit, Device device) {
    var schedule = Schedule.of(circuit, device);
    int[] levels = new int[device.size()];
    int gates = countEntangling(circuit.ops(), levels);
    int depth = 0;
    for (int level : levels) {
      depth = Math.max(depth, level);
    }
    return new Metrics(
        gates, depth, schedule.duration(), ErrorBudget.of(circuit, schedule, device));
  }

  public double errorBudget() {
    return budget.total();
  }

  private static int countEntangling(List<Operation> ops, int[] levels) {
    int count = 0;
    for (Operation op : ops) {
      if (op instanceof Conditional conditional) {
        count += countEntangling(conditional.bothBranches(), levels);
      } else if (op.arity() > 1 && (op instanceof GateOp || op instanceof Pulse)) {
        int level = 0;
        for (int k = 0; k < op.arity(); k++) {
          level = Math.max(level, levels[op.qubit(k)] + 1);
        }
        for (int k = 0; k < op.arity(); k++) {
          levels[op.qubit(k)] = level;
        }
        count++;
      }
    }
    return count;
  }
}
