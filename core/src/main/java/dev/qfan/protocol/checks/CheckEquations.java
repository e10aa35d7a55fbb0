package dev.qfan.protocol.checks;

import dev.qfan.protocol.flags.Sensitivities;
import dev.qfan.protocol.flags.Terminals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The linear equations that make a check valid, and their solutions.
 *
 * <p>The unknowns are the user's bits that the check's parity includes, and the Paulis that its
 * ancilla controls. Carried backwards, their product must commute with every measurement and
 * non-Clifford rotation, and at the start be made of Zs on qubits in |0>. One sweep serves all
 * windows: a row has some words for the bits, and then one for each window.
 */
final class CheckEquations implements Sensitivities.Listener {
  /** The wires of a window that is still to be solved, ascending. */
  record Reach(int ancilla, List<Integer> wires) {}

  private final List<Reach> reaches;
  private final BitSet userBits;
  private final int bitWords;
  private final int width;

  /** Equations that each give one bit, its pivot, in terms of the later unknowns. */
  private final List<long[]> solved = new ArrayList<>();

  private final List<Integer> pivots = new ArrayList<>();

  /** For each window, a basis of the checks that meet the equations so far. */
  private final long[][] bases;

  /** The unknowns that an X, and then a Z, on each wire anticommutes with. */
  private final long[][] rows;

  CheckEquations(Wires wires, BitSet inputs, List<Reach> reaches) {
    this.reaches = reaches;
    userBits = Terminals.measuredUserBits(wires.circuit);
    wires.circuit.stores().forEach(store -> userBits.clear(store.bit()));
    bitWords = (userBits.length() + Long.SIZE - 1) / Long.SIZE;
    width = bitWords + reaches.size();
    bases = new long[reaches.size()][];
    Arrays.setAll(
        bases,
        i ->
            IntStream.range(0, 2 * reaches.get(i).wires().size())
                .mapToLong(k -> 1L << k)
                .toArray());
    rows = new long[reaches.isEmpty() ? 0 : 2 * wires.size()][];

    var effects = new Sensitivities(wires.device.size(), wires.circuit.bitCount(), width, this);
    userBits.stream().forEach(bit -> effects.bit(bit)[bit / Long.SIZE] = 1L << bit);
    int[] left = reaches.stream().mapToInt(reach -> reach.wires().size()).toArray();
    wires.sweep(effects, (wire, x, z) -> addUnknowns(wire, x, z, left));
    for (int qubit = 0; qubit < wires.device.size(); qubit++) {
      require(effects.z(qubit));
      if (inputs.get(qubit)) {
        require(effects.x(qubit));
      }
    }
  }

  /** Returns a basis of the sets of the user's bits whose parity is the same in every shot. */
  List<List<Integer>> conservedParities() {
    List<Integer> bits = userBits.stream().boxed().toList();
    List<BitSet> terms = bits.stream().map(bit -> BitSet.valueOf(inFreeUnknowns(bit))).toList();
    return bits.stream()
        .filter(free -> !pivots.contains(free))
        .map(
            free ->
                IntStream.range(0, bits.size())
                    .filter(i -> terms.get(i).get(free))
                    .mapToObj(bits::get)
                    .toList())
        .toList();
  }

  /** Returns the windows that have a valid check. */
  List<Window> windows() {
    Arrays.stream(rows).forEach(this::reduce);
    long[][] bits = new long[userBits.length()][];
    Arrays.setAll(bits, bit -> userBits.get(bit) ? inFreeUnknowns(bit) : new long[width]);
    return IntStream.range(0, reaches.size())
        .filter(i -> bases[i].length > 0)
        .mapToObj(
            i ->
                new Window(
                    reaches.get(i).ancilla(),
                    reaches.get(i).wires().stream().mapToInt(Integer::intValue).toArray(),
                    bases[i],
                    column(rows, bitWords + i),
                    column(bits, bitWords + i)))
        .toList();
  }

  @Override
  public long[] newResult(boolean matters) {
    return new long[width];
  }

  @Override
  public void harmless(long[] row) {
    require(row);
  }

  @Override
  public void blocked(long[] row) {
    require(row);
  }

  /** A gate's Z part sees an earlier X on its wire, and its X part an earlier Z. */
  private void addUnknowns(int wire, long[] x, long[] z, int[] left) {
    for (int i = 0; i < left.length; i++) {
      if (left[i] > 0 && reaches.get(i).wires().get(left[i] - 1) == wire) {
        int shift = 2 * --left[i];
        x[bitWords + i] ^= (long) Wires.Z << shift;
        z[bitWords + i] ^= (long) Wires.X << shift;
      }
    }
    if (rows.length > 0) {
      rows[2 * wire] = x.clone();
      rows[2 * wire + 1] = z.clone();
    }
  }

  /** Adds the equation that an even number of the unknowns in a row are used. */
  private void require(long[] row) {
    long[] rest = reduce(row.clone());
    for (int w = 0; w < bitWords; w++) {
      if (rest[w] != 0) {
        solved.add(rest);
        pivots.add(w * Long.SIZE + Long.numberOfTrailingZeros(rest[w]));
        return;
      }
    }
    for (int i = 0; i < bases.length; i++) {
      long mask = rest[bitWords + i];
      if (mask != 0) {
        bases[i] = Window.kernel(bases[i], check -> Long.bitCount(check & mask) & 1);
      }
    }
  }

  private long[] inFreeUnknowns(int bit) {
    long[] row = new long[width];
    row[bit / Long.SIZE] = 1L << bit;
    return reduce(row);
  }

  private long[] reduce(long[] row) {
    for (int i = 0; i < solved.size(); i++) {
      int pivot = pivots.get(i);
      if ((row[pivot / Long.SIZE] >>> pivot & 1) != 0) {
        Sensitivities.xor(row, solved.get(i));
      }
    }
    return row;
  }

  private static long[] column(long[][] table, int word) {
    long[] column = new long[table.length];
    Arrays.setAll(column, i -> table[i][word]);
    return column;
  }
}
