package dev.qfan.verify;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Opaque;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Pulse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** Matches the inputs of two circuits, of which a writer may have renamed some. */
final class InputNames {
  private InputNames() {}

  /**
   * Returns the first circuit's name for each input that only the second has, in order of
   * declaration. It returns none unless as many are left over in both.
   */
  static Map<String, String> match(Circuit first, Circuit second) {
    var ours = new LinkedHashSet<>(first.inputs());
    var theirs = new LinkedHashSet<>(second.inputs());
    second.inputs().forEach(ours::remove);
    first.inputs().forEach(theirs::remove);
    var names = new LinkedHashMap<String, String>();
    if (ours.size() == theirs.size()) {
      var next = ours.iterator();
      theirs.forEach(name -> names.put(name, next.next()));
    }
    return names;
  }

  static List<Operation> renamed(List<Operation> ops, Map<String, String> names) {
    return names.isEmpty() ? ops : ops.stream().map(op -> renamed(op, names)).toList();
  }

  private static Operation renamed(Operation op, Map<String, String> names) {
    if (op instanceof Conditional c) {
      return new Conditional(
          c.condition(), renamed(c.then(), names), renamed(c.otherwise(), names));
    }
    if (op instanceof Pulse pulse) {
      return new Pulse(pulse.gates().stream().map(gate -> (GateOp) renamed(gate, names)).toList());
    }
    if (op instanceof Opaque own) {
      return new Opaque(own.name(), renamedAngles(own.angles(), names), own.operands());
    }
    return op instanceof GateOp gate && !gate.isConstant()
        ? GateOp.of(gate.gate(), renamedAngles(gate.angles(), names), gate.qubits())
        : op;
  }

  private static List<Angle> renamedAngles(List<Angle> angles, Map<String, String> names) {
    var renamed = new ArrayList<Angle>();
    for (Angle angle : angles) {
      var terms = new HashMap<String, Double>();
      angle.terms().forEach((name, factor) -> terms.put(names.getOrDefault(name, name), factor));
      renamed.add(new Angle(angle.constant(), terms));
    }
    return renamed;
  }
}
