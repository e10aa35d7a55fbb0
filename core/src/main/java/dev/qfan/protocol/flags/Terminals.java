package dev.qfan.protocol.flags;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Reset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Where quantum states enter and leave a circuit. Treat the sets as read-only.
 *
 * @param inputs the qubits that may start in any state
 * @param outputs the qubits whose final state matters, and so wait until the end
 */
public record Terminals(BitSet inputs, BitSet outputs) {
  /**
   * Returns those of a compiled program. As in the error budget, its results are the bits that it
   * measures or, if there are none, the final state of its qubits.
   */
  public static Terminals of(Circuit circuit, Layout initial, Layout last, boolean anyInput) {
    return new Terminals(
        anyInput ? places(initial) : new BitSet(),
        measuredUserBits(circuit).isEmpty() ? places(last) : new BitSet());
  }

  /**
   * Returns the qubits that wait from the start: the inputs of a circuit that hands its state on.
   * One that measures is a whole experiment, in which waiting is free until a qubit's first pulse.
   */
  public BitSet waitingInputs() {
    return outputs.isEmpty() ? new BitSet() : inputs;
  }

  /** Returns the user's bits that some measurement writes. */
  public static BitSet measuredUserBits(Circuit circuit) {
    var written = new BitSet();
    Operations.forEachLeaf(circuit.ops(), op -> op.forEachBitWritten(written::set));
    written.and(circuit.userBits());
    return written;
  }

  /**
   * Returns the sensitivities at the end of a circuit, to be stepped back through {@code ops}, its
   * operations in any running order. The first word of a row is 0 if the fault is harmless. The
   * others have a bit for each of the circuit's detectors.
   */
  public Sensitivities watch(Circuit circuit, List<Operation> ops, int qubits) {
    Signatures signatures = signaturesWithoutHarmless(circuit, ops, qubits);
    List<List<Integer>> detectors = circuit.detectors();
    int width = 1 + (detectors.size() + Long.SIZE - 1) / Long.SIZE;
    var effects =
        new Sensitivities(
            qubits,
            circuit.bitCount(),
            width,
            matters -> Arrays.copyOf(new long[] {signatures.nextReduced()}, width));
    watchResults(circuit, effects);
    for (int i = 0; i < detectors.size(); i++) {
      for (int bit : detectors.get(i)) {
        effects.bit(bit)[1 + i / Long.SIZE] ^= 1L << i;
      }
    }
    return effects;
  }

  private Signatures signaturesWithoutHarmless(Circuit circuit, List<Operation> ops, int qubits) {
    int collapses = Operations.qubits(ops).length;
    for (Operation op : ops) {
      collapses += op instanceof Measure || op instanceof Reset ? 1 : 0;
    }
    var signatures = new Signatures(collapses + outputs.cardinality());
    var wide = new Sensitivities(qubits, circuit.bitCount(), signatures.words(), signatures);
    watchResults(circuit, wide);
    for (int i = ops.size() - 1; i >= 0; i--) {
      wide.stepBack(ops.get(i));
    }
    for (int q = inputs.nextClearBit(0); q < qubits; q = inputs.nextClearBit(q + 1)) {
      wide.settle(q);
    }
    signatures.rewind();
    return signatures;
  }

  private void watchResults(Circuit circuit, Sensitivities sensitivities) {
    outputs.stream().forEach(sensitivities::watchQubit);
    circuit.userBits().stream().forEach(sensitivities::watchBit);
  }

  private static BitSet places(Layout layout) {
    var places = new BitSet();
    Arrays.stream(layout.places()).filter(place -> place != Layout.NOWHERE).forEach(places::set);
    return places;
  }
}
