package dev.qfan.synthesis;

import dev.qfan.algebra.Matrix;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A circuit under one control, cut into layers of one-qubit gates, CNOTs and SWAPs on separate
 * qubits (Gokhale et al., arXiv:2007.04246). Gates that undo each other need no control, and run
 * between the layers.
 */
final class ControlledLayers {
  /** A gate that needs the control. A run of constant one-qubit gates is one, with a matrix. */
  private static final class Item {
    final GateOp gate;
    @Nullable Matrix product;

    Item(GateOp gate) {
      this.gate = gate;
      product = gate.arity() == 1 && gate.isConstant() ? gate.matrix() : null;
    }
  }

  private record Layer(List<GateOp> free, List<Item> items) {}

  private final int control;
  private final List<Layer> layers = new ArrayList<>();
  private final Map<Integer, Integer> nextLayer = new HashMap<>();
  private final Map<Integer, Item> openRuns = new HashMap<>();
  private final int[] qubits;
  private Angle globalPhase = Angle.ZERO;

  ControlledLayers(List<GateOp> gates, int control) {
    this.control = control;
    qubits = Operations.qubits(gates);
    addAll(gates);
  }

  /** Returns the gates slot by slot, so that each fan-out's CNOTs are together. */
  List<GateOp> aligned(ControlledColumn.Form toffoli, ControlledColumn.Form swap) {
    var gates = new ArrayList<GateOp>();
    Angle owed = globalPhase;
    for (Layer layer : layers) {
      gates.addAll(layer.free);
      ControlledColumn.Form main =
          layer.items.stream().anyMatch(item -> item.gate.gate() == Gate.SWAP)
              ? swap
              : layer.items.stream().anyMatch(item -> item.gate.arity() == 2) ? toffoli : null;
      var slots = new TreeMap<Integer, List<GateOp>>();
      for (Item item : layer.items) {
        ControlledColumn column = column(item, toffoli, swap);
        owed = owed.plus(column.phase());
        for (int step = 0; step < column.slots().size(); step++) {
          slots
              .computeIfAbsent(
                  main == null || item.gate.arity() == 2 ? step : main.slotOf(step),
                  unused -> new ArrayList<>())
              .addAll(column.slots().get(step));
        }
      }
      slots
          .computeIfAbsent(main == null ? 0 : main.phaseSlot(), unused -> new ArrayList<>())
          .addAll(ControlledColumn.phaseGate(owed, control));
      owed = Angle.ZERO;
      slots.values().forEach(gates::addAll);
    }
    gates.addAll(ControlledColumn.phaseGate(owed, control));
    return gates;
  }

  /** Returns the textbook form of each gate by itself, as a compiler without fan-out has them. */
  List<List<GateOp>> oneByOne() {
    var blocks =
        new ArrayList<List<GateOp>>(List.of(ControlledColumn.phaseGate(globalPhase, control)));
    for (Layer layer : layers) {
      layer.free.forEach(gate -> blocks.add(List.of(gate)));
      for (Item item : layer.items) {
        ControlledColumn column =
            column(
                item, ControlledColumn.Form.TEXTBOOK_TOFFOLI, ControlledColumn.Form.TEXTBOOK_SWAP);
        var gates = new ArrayList<>(column.slots().stream().flatMap(List::stream).toList());
        // The textbook has the control's phase just before the last CNOT.
        gates.addAll(
            Math.max(0, gates.size() - (item.gate.gate() == Gate.SWAP ? 2 : 1)),
            ControlledColumn.phaseGate(column.phase(), control));
        if (item.gate.gate() == Gate.SWAP) {
          blocks.addAll(
              List.of(
                  gates.subList(0, 1),
                  gates.subList(1, gates.size() - 1),
                  gates.subList(gates.size() - 1, gates.size())));
        } else {
          blocks.add(gates);
        }
      }
    }
    return blocks;
  }

  private ControlledColumn column(
      Item item, ControlledColumn.Form toffoli, ControlledColumn.Form swap) {
    GateOp gate = item.gate;
    if (gate.arity() == 2) {
      return (gate.gate() == Gate.SWAP ? swap : toffoli).on(control, gate.qubit(0), gate.qubit(1));
    }
    return item.product == null
        ? ControlledColumn.ofRotation(gate, control)
        : ControlledColumn.of(item.product, control, gate.qubit(0));
  }

  private void addAll(List<GateOp> gates) {
    BitSet free = CliffordFrames.exempt(gates);
    for (int i = 0; i < gates.size(); i++) {
      GateOp gate = gates.get(i);
      if (free.get(i)) {
        place(gate, 0).free.add(gate);
      } else if (gate.arity() == 0) {
        globalPhase = globalPhase.plus(gate.angle(0));
      } else if (gate.is(Gate.X, 1)
          || gate.is(Gate.SWAP, 0)
          || (gate.arity() == 1
              && gate.gate().qubits() == 1
              && (gate.isConstant() || gate.gate().angles() == 1))) {
        addControlled(gate);
      } else {
        addAll(simpler(gate));
      }
    }
  }

  private void addControlled(GateOp gate) {
    var item = new Item(gate);
    Item run = openRuns.get(gate.qubit(0));
    if (item.product != null && run != null && run.product != null) {
      run.product = item.product.times(run.product);
      return;
    }
    place(gate, 1).items.add(item);
    openRuns.put(gate.qubit(0), item);
  }

  private Layer place(GateOp gate, int length) {
    int index = Arrays.stream(gate.qubits()).map(q -> nextLayer.getOrDefault(q, 0)).max().orElse(0);
    for (int qubit : gate.qubits()) {
      nextLayer.put(qubit, index + length);
      openRuns.remove(qubit);
    }
    if (index == layers.size()) {
      layers.add(new Layer(new ArrayList<>(), new ArrayList<>()));
    }
    return layers.get(index);
  }

  /**
   * Spells a gate exactly, phase included, with as much as possible in pairs that undo each other.
   */
  private List<GateOp> simpler(GateOp gate) {
    if (gate.arity() == 3 && !ManyControls.isWide(gate)) {
      return ThreeQubitGates.expand(gate);
    }
    if (gate.is(Gate.Z, 1) || gate.is(Gate.Y, 1)) {
      return ManyControls.step(gate, new int[0]);
    }
    if (ControlledColumn.fits(gate) && gate.gate() != Gate.GPHASE) {
      return ControlledColumn.of(gate).gates(gate.qubit(0));
    }
    return ManyControls.step(
        gate,
        Arrays.stream(qubits)
            .filter(q -> Arrays.stream(gate.qubits()).noneMatch(own -> own == q))
            .limit(gate.controls())
            .toArray());
  }
}
