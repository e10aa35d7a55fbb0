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
import java.util.Set;

/** Matches the inputs of two circuits, of which a writer may have renamed some. */
final class InputNames {
  private InputNames() {}

  /**
   * Returns the first circuit's name for each input that only the second has, in order of
   * declaration. It returns none unless as many are left over in both.
   */
  static Map<String, String> byOrder(Circuit first, Circuit second) {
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

  /** As {@link #byOrder}, for names that have the same letters and digits, such as t and t_. */
  static Map<String, String> bySpelling(Circuit first, Circuit second) {
    Set<String> ours = Set.copyOf(first.inputs());
    Set<String> theirs = Set.copyOf(second.inputs());
    var byLetters = new HashMap<String, String>();
    first.inputs().stream()
        .filter(name -> !theirs.contains(name))
        .forEach(name -> byLetters.putIfAbsent(letters(name), name));
    var names = new HashMap<String, String>();
    for (String name : second.inputs()) {
      String own = ours.contains(name) ? null : byLetters.remove(letters(name));
      if (own != null) {
        names.put(name, own);
      }
    }
    return names;
  }

  /** Operators count, since an input may be named after the expression that it stands for. */
  private static String letters(String name) {
    return name.replaceAll("[_\\[\\] ]", "");
  }

  static Circuit renamed(Circuit circuit, Map<String, String> names) {
    if (names.isEmpty()) {
      return circuit;
    }
    var gone = new HashMap<String, Double>();
    names.keySet().forEach(name -> gone.put(name, 0.0));
    Circuit.Builder result = circuit.withOps(List.of()).bind(gone).emptyCopy();
    names.values().forEach(result::addInput);
    return result.addAll(renamed(circuit.ops(), names)).build();
  }

  private static List<Operation> renamed(List<Operation> ops, Map<String, String> names) {
    return ops.stream().map(op -> renamed(op, names)).toList();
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
      return new Opaque(own.name(), renamedAngles(own.angles(), names), own.operands(), own.bits());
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
