package dev.qfan.verify;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Register;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Two circuits to be compared, each on wires of its own that leave out idle qubits.
 *
 * @param compared the qubits of the first circuit that have a place in both
 * @param kept those of them, by position, whose final state counts: they are not measured last
 */
record CircuitPair(
    Side first, Side second, List<Integer> compared, BitSet kept, List<Register> registers) {
  /**
   * One circuit, with the wire on which each compared qubit ends. They start on the first wires.
   */
  record Side(List<Operation> ops, int width, List<Integer> ends, BitSet flags) {}

  static CircuitPair of(Circuit a, Circuit b, Layout start, Layout end) {
    List<Operation> first = Claim.plain(a.ops());
    List<Operation> second = Claim.plain(b.ops());
    BitSet activeInA = Operations.activeQubits(first);
    BitSet activeInB = Operations.activeQubits(second);
    var measuredLast = new BitSet();
    first.forEach(
        op -> Arrays.stream(op.qubits()).forEach(q -> measuredLast.set(q, op instanceof Measure)));
    List<Integer> compared =
        IntStream.range(0, a.qubitCount())
            .filter(
                q ->
                    start.place(q) != Layout.NOWHERE
                        && (activeInA.get(q)
                            || activeInB.get(start.place(q))
                            || start.place(q) != end.place(q)
                            || activeInB.get(end.place(q))))
            .boxed()
            .toList();
    var kept = new BitSet();
    for (int i = 0; i < compared.size(); i++) {
      kept.set(i, !measuredLast.get(compared.get(i)));
    }
    int[] own = compared.stream().mapToInt(q -> q).toArray();
    return new CircuitPair(
        side(a, first, own, own, a.bitCount()),
        side(
            b,
            second,
            Arrays.stream(own).map(start::place).toArray(),
            Arrays.stream(own).map(end::place).toArray(),
            a.bitCount()),
        compared,
        kept,
        a.bitRegisters());
  }

  CircuitPair withoutFinalStates() {
    return new CircuitPair(first, second, compared, new BitSet(), registers);
  }

  int width() {
    return Math.max(first.width(), second.width());
  }

  int userBits() {
    return registers.stream().mapToInt(Register::size).sum();
  }

  private static Side side(
      Circuit circuit, List<Operation> ops, int[] starts, int[] ends, int firstOwnBit) {
    var wires = new LinkedHashMap<Integer, Integer>();
    for (int[] qubits : List.of(starts, ends, Operations.qubits(ops))) {
      for (int qubit : qubits) {
        wires.putIfAbsent(qubit, wires.size());
      }
    }
    IntUnaryOperator wire = qubit -> Objects.requireNonNull(wires.get(qubit));
    var flags = new BitSet();
    circuit.bitRegisters().stream()
        .filter(r -> r.isFlag() && r.offset() >= firstOwnBit)
        .forEach(r -> r.indices().forEach(flags::set));
    return new Side(
        ops.stream().map(op -> op.mapQubits(wire)).toList(),
        wires.size(),
        Arrays.stream(ends).map(wire).boxed().toList(),
        flags);
  }
}
