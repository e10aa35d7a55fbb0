package dev.qfan.synthesis.memory;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.synthesis.ControlledCircuit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A binary tree of quantum routers. Node v has the children 2v + 1 and 2v + 2, a wire, and above
 * the leaves a switch that holds an address bit. Only the path that the switches select ever
 * carries anything.
 */
final class BucketBrigade {
  private final int levels;
  private final int[] switches;
  private final int[] wires;
  private final List<GateOp> loading = new ArrayList<>();

  BucketBrigade(ControlledCircuit circuit, int[] address) {
    levels = address.length;
    switches = circuit.qubits("router", (1 << levels) - 1);
    wires = circuit.qubits("wire", (2 << levels) - 1);
    for (int level = 0; level < levels; level++) {
      loading.add(Gate.SWAP.on(address[levels - 1 - level], wires[0]));
      IntStream.range(0, level).forEach(above -> loading.addAll(route(above)));
      nodes(level).forEach(v -> loading.add(Gate.SWAP.on(wires[v], switches[v])));
    }
  }

  /**
   * Adds a word to the bus. Each bus qubit travels in the X basis, so that a Z on a leaf flips it,
   * and leaves an empty leaf alone.
   */
  List<GateOp> readClassical(Words words, int[] bus) {
    List<GateOp> query =
        pipeline(
            bus,
            bit ->
                IntStream.range(0, words.cells())
                    .filter(cell -> words.at(cell).testBit(bit))
                    .mapToObj(cell -> Gate.Z.on(leaf(cell)))
                    .toList());
    return Operations.conjugated(
        Operations.concat(loading, Arrays.stream(bus).mapToObj(Gate.H::on).toList()), query);
  }

  /** Exchanges the bus with a cell. A 1 goes down first, and marks the leaf that is to answer. */
  List<GateOp> exchange(int[][] cells, int[] marks, int[] bus) {
    var marking = new ArrayList<>(loading);
    marking.add(Gate.X.on(wires[0]));
    IntStream.range(0, levels).forEach(level -> marking.addAll(route(level)));
    IntStream.range(0, marks.length)
        .forEach(cell -> marking.add(Gate.SWAP.on(leaf(cell), marks[cell])));
    return Operations.conjugated(
        marking,
        pipeline(
            bus,
            bit ->
                IntStream.range(0, marks.length)
                    .mapToObj(cell -> Gate.SWAP.on(marks[cell], leaf(cell), cells[cell][bit]))
                    .toList()));
  }

  /**
   * Bits enter two steps apart, and those on their way back pass those on their way down in the
   * same routing step.
   */
  private List<GateOp> pipeline(int[] bus, IntFunction<List<GateOp>> atLeaves) {
    var gates = new ArrayList<GateOp>();
    for (int time = 0; time <= 2 * (bus.length + levels); time++) {
      for (int bit : new int[] {bitAt(time - 2 * levels - 2, bus), bitAt(time, bus)}) {
        if (bit >= 0) {
          gates.add(Gate.SWAP.on(bus[bit], wires[0]));
        }
      }
      for (int level = 0; level < levels; level++) {
        if (bitAt(time - 1 - level, bus) >= 0 || bitAt(time - 2 * levels - 1 + level, bus) >= 0) {
          gates.addAll(route(level));
        }
      }
      int arrived = bitAt(time - levels - 1, bus);
      gates.addAll(arrived < 0 ? List.of() : atLeaves.apply(arrived));
    }
    return gates;
  }

  /** Returns the bit that entered at a time, or -1. */
  private static int bitAt(int time, int[] bus) {
    return time >= 0 && time % 2 == 0 && time / 2 < bus.length ? time / 2 : -1;
  }

  /** Exchanges each wire of a level with the child that its switch selects. */
  private List<GateOp> route(int level) {
    return nodes(level)
        .boxed()
        .flatMap(
            v ->
                Stream.of(
                    Gate.SWAP.on(switches[v], wires[v], wires[2 * v + 2]),
                    Gate.X.on(switches[v]),
                    Gate.SWAP.on(switches[v], wires[v], wires[2 * v + 1]),
                    Gate.X.on(switches[v])))
        .toList();
  }

  private static IntStream nodes(int level) {
    return IntStream.range((1 << level) - 1, (2 << level) - 1);
  }

  private int leaf(int cell) {
    return wires[(1 << levels) - 1 + cell];
  }
}
