package dev.qfan.synthesis;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.error.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A circuit whose blocks under a shared control are still whole, so that it can be written in any
 * style. Mutable.
 */
public final class ControlledCircuit {
  /** How shared controls are spelt. */
  public enum Style {
    /** As controlled gates, Toffolis and controlled SWAPs. */
    GATES,
    /** As fan-outs: 5 layers for one-qubit gates, 8 for Toffolis and 10 for SWAPs. */
    FANOUT,
    /** As the fan-outs of Gokhale et al.: 5, 12 and 14 layers. */
    PAPER,
    /** As textbook CNOTs, one controlled gate after another. */
    SERIAL
  }

  /** One plain operation, or a block. */
  private record Part(@Nullable Operation op, int control, List<GateOp> gates, boolean scrambles) {}

  /** The most operations, which is what qfan reads back. */
  public static final int MOST_OPERATIONS = 10_000_000;

  private final Circuit.Builder declarations = Circuit.builder();
  private final List<Part> parts = new ArrayList<>();

  /** Declares a register, and returns its qubits. */
  public int[] qubits(String name, int size) {
    int first = size == 0 ? 0 : declarations.addQubits(name, size).offset();
    return IntStream.range(first, first + size).toArray();
  }

  /** Declares a register of bits, and returns the first. */
  public int bits(String name, int size) {
    return declarations.addBits(name, size).offset();
  }

  public void inputs(List<String> names) {
    names.stream().distinct().forEach(declarations::addInput);
  }

  public ControlledCircuit add(Operation op) {
    boolean triple = op instanceof GateOp gate && gate.arity() == 3 && gate.controls() > 0;
    parts.add(
        triple
            ? new Part(op, op.qubit(0), List.of(((GateOp) op).on(op.qubit(1), op.qubit(2))), false)
            : new Part(op, -1, List.of(), false));
    return this;
  }

  public ControlledCircuit addAll(List<? extends Operation> ops) {
    ops.forEach(this::add);
    return this;
  }

  public ControlledCircuit controlled(int control, List<GateOp> gates) {
    parts.add(new Part(null, control, gates, false));
    return this;
  }

  /** As {@link #controlled}, for SWAPs after which nothing matters but the control. */
  public ControlledCircuit controlledForTest(int control, List<GateOp> swaps) {
    parts.add(new Part(null, control, swaps, true));
    return this;
  }

  public int qubitCount() {
    return declarations.build().qubitCount();
  }

  /** Returns the number of operations in the style {@code GATES}. */
  public long size() {
    return parts.stream().mapToLong(part -> Math.max(1, part.gates.size())).sum();
  }

  public Circuit circuit(Style style) {
    Circuit.Builder circuit = declarations.build().emptyCopy();
    forEachBlock(
        style,
        block -> {
          if (circuit.addAll(block).size() > MOST_OPERATIONS) {
            throw new InputException(
                "--style",
                "the circuit would have more than " + MOST_OPERATIONS + " operations",
                "use a smaller one, or --style gates");
          }
        });
    return circuit.build();
  }

  /** Visits runs of operations. In the style {@code SERIAL} each is one gate of the original. */
  public void forEachBlock(Style style, Consumer<List<? extends Operation>> action) {
    for (Part part : parts) {
      Optional<List<GateOp>> reversed =
          part.op == null && (style == Style.GATES || style == Style.FANOUT)
              ? TimeReversal.controlled(part.gates, part.control)
              : Optional.empty();
      if (part.op != null && (style == Style.GATES || part.control < 0)) {
        action.accept(List.of(part.op));
      } else if (reversed.isPresent()) {
        action.accept(reversed.get());
      } else if (style == Style.GATES) {
        action.accept(CliffordFrames.controlled(part.gates, part.control));
      } else if (style == Style.SERIAL) {
        new ControlledLayers(part.gates, part.control).oneByOne().forEach(action);
      } else {
        var layers = new ControlledLayers(part.gates, part.control);
        action.accept(
            style == Style.PAPER
                ? layers.aligned(
                    ControlledColumn.Form.TEXTBOOK_TOFFOLI, ControlledColumn.Form.TEXTBOOK_SWAP)
                : layers.aligned(
                    ControlledColumn.Form.TOFFOLI,
                    part.scrambles
                        ? ControlledColumn.Form.SWAP_FOR_TEST
                        : ControlledColumn.Form.SWAP));
      }
    }
  }
}
