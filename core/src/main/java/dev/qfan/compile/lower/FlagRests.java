package dev.qfan.compile.lower;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Register;
import dev.qfan.circuit.Rewrite;
import dev.qfan.device.Device;
import dev.qfan.device.Schedule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Turns each flag into the Z basis as soon as its work is done, and lets it wait there. Scheduled
 * as late as possible, it would wait in |+>, where any detuning raises a false alarm.
 */
public final class FlagRests {
  /**
   * At a typical detuning of 15 kHz, a shorter wait raises a false alarm in under 0.1% of shots.
   */
  private static final double SHORTEST_NS = 600;

  /** A flag's last one-qubit gates, and the wait that should follow them. */
  private record Rest(List<Integer> gates, Operation delay) {}

  private FlagRests() {}

  /** Returns a native circuit in which a delay follows those turns, if any flag waits long. */
  public static Optional<Rewrite> run(Circuit circuit, Device device) {
    Map<Integer, List<Rest>> rests = restsAfterGates(circuit, device);
    var rewrite = Rewrite.inPlace("rest flags in the Z basis", circuit);
    var moved = new BitSet();
    for (int i = 0; i < circuit.size(); i = moved.nextClearBit(i + 1)) {
      rewrite.keep(i);
      for (Rest rest : rests.getOrDefault(i, List.of())) {
        rest.gates().forEach(rewrite::keep);
        rest.gates().forEach(moved::set);
        rewrite.replace(List.of(rest.delay()));
      }
    }
    return rewrite.buildIfChanged();
  }

  private static Map<Integer, List<Rest>> restsAfterGates(Circuit circuit, Device device) {
    Schedule schedule = Schedule.of(circuit, device);
    int[] order = Schedule.order(circuit.ops());
    // A control system may hold all qubits for an if, and a delay must not lengthen that.
    double spared =
        circuit.ops().stream().anyMatch(Conditional.class::isInstance)
            ? device.feedForward().latencyNs()
            : 0;
    var rests = new HashMap<Integer, List<Rest>>();
    // For each qubit, the last two-qubit gate and the one-qubit gates since, in the schedule.
    var tails = new HashMap<Integer, List<Integer>>();
    for (int i = 0; i < order.length; i++) {
      Operation op = schedule.ops().get(i);
      for (int qubit : op.qubits()) {
        List<Integer> tail = tails.remove(qubit);
        if (op instanceof GateOp && op.arity() > 1) {
          tails.put(qubit, new ArrayList<>(List.of(i)));
        } else if (tail != null && op instanceof GateOp) {
          tail.add(i);
          tails.put(qubit, tail);
        } else if (tail != null && tail.size() > 1 && readsFlag(op, circuit)) {
          double wait = schedule.start(tail.get(1)) - schedule.end(tail.get(0)) - spared;
          if (wait >= SHORTEST_NS && device.ticksIn(wait) > 0) {
            rests
                .computeIfAbsent(order[tail.get(0)], gate -> new ArrayList<>())
                .add(
                    new Rest(
                        tail.stream().skip(1).map(index -> order[index]).toList(),
                        device.clock().delay(qubit, device.ticksIn(wait))));
          }
        }
      }
    }
    return rests;
  }

  private static boolean readsFlag(Operation op, Circuit circuit) {
    Register register = op instanceof Measure measure ? circuit.registerOf(measure.bit()) : null;
    return register != null && (register.isFlag() || register.isCheck());
  }
}
