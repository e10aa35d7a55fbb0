package dev.qfan.synthesis.memory;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.error.InputException;
import dev.qfan.synthesis.ControlledCircuit;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Builds one query of a memory. */
public final class Memories {
  /** The designs. */
  public enum Kind {
    EXPLICIT,
    QROM,
    QROM_MEASURED,
    SELECT_SWAP,
    BUCKET_BRIGADE,
    BUCKET_BRIGADE_QUANTUM;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Stands for the address of a query that is only a subroutine. */
  public static final int OPEN = -1;

  /** Stands for all addresses, in equal superposition. */
  public static final int EVERY = -2;

  private final ControlledCircuit circuit = new ControlledCircuit();
  private final Words words;
  private final int[] address;
  private final int[] bus;

  private Memories(Words words) {
    this.words = words;
    address = circuit.qubits("address", words.addressBits());
    bus = circuit.qubits("bus", words.width());
  }

  /**
   * Returns a query. Unless the address is {@link #OPEN}, it is prepared first, and it and the bus
   * are measured last.
   *
   * @param block the words that select-swap looks up at once, a power of two; or 0 for the fewest
   *     Toffolis
   */
  public static ControlledCircuit query(Kind kind, Words words, int block, int address) {
    int together = block > 0 ? block : bestBlock(words);
    if (!fits(kind, words, together)) {
      throw new InputException(
          "--design",
          kind.label()
              + " would need more than a million qubits or "
              + ControlledCircuit.MOST_OPERATIONS
              + " gates for these data",
          "use fewer or shorter words, or another design");
    }
    var memory = new Memories(words);
    int first = address == OPEN ? 0 : memory.circuit.bits("word", words.width());
    int second = address == OPEN ? 0 : memory.circuit.bits("index", words.addressBits());
    for (int bit = 0; bit < words.addressBits(); bit++) {
      if (address == EVERY || (address >= 0 && (address >> bit & 1) == 1)) {
        memory.circuit.add((address == EVERY ? Gate.H : Gate.X).on(memory.address[bit]));
      }
    }
    memory.build(kind, together);
    if (address != OPEN) {
      IntStream.range(0, words.width())
          .forEach(bit -> memory.circuit.add(new Measure(memory.bus[bit], first + bit)));
      IntStream.range(0, words.addressBits())
          .forEach(bit -> memory.circuit.add(new Measure(memory.address[bit], second + bit)));
    }
    return memory.circuit;
  }

  /** The lookups take 4N/K Toffolis and the swaps 2W(K - 1). */
  public static int bestBlock(Words words) {
    return Math.min(
        words.cells(),
        Math.max(2, Integer.highestOneBit((int) Math.sqrt(4.0 * words.cells() / words.width()))));
  }

  /** Returns whether a design is sure to stay within the limits on a circuit. */
  public static boolean fits(Kind kind, Words words, int block) {
    double bits = (double) words.cells() * words.width();
    double ones = words.values().stream().mapToDouble(BigInteger::bitCount).sum();
    return switch (kind) {
      case QROM, QROM_MEASURED -> ones + 7.0 * words.cells() <= ControlledCircuit.MOST_OPERATIONS;
      case SELECT_SWAP ->
          (double) block * words.width() < 9e5
              && 2 * (ones + 5.0 * words.cells() / block + (double) block * words.width())
                  <= ControlledCircuit.MOST_OPERATIONS;
      case EXPLICIT -> bits < 9e5;
      case BUCKET_BRIGADE, BUCKET_BRIGADE_QUANTUM ->
          bits + 4.0 * words.cells() < 9e5
              && 10 * bits + 30.0 * words.cells() <= ControlledCircuit.MOST_OPERATIONS;
    };
  }

  private void build(Kind kind, int block) {
    switch (kind) {
      case EXPLICIT ->
          migrate(
              stored(),
              address,
              cell ->
                  IntStream.range(0, bus.length)
                      .mapToObj(bit -> Gate.SWAP.on(cell[bit], bus[bit]))
                      .toList());
      case QROM, QROM_MEASURED ->
          circuit.addAll(
              UnaryIteration.lookup(
                  words,
                  address,
                  bus,
                  circuit.qubits("path", address.length - 1),
                  kind == Kind.QROM ? UnaryIteration.UNITARY : circuit.bits("qfan_m0", 1)));
      case SELECT_SWAP -> selectSwap(block);
      case BUCKET_BRIGADE ->
          circuit.addAll(new BucketBrigade(circuit, address).readClassical(words, bus));
      case BUCKET_BRIGADE_QUANTUM -> {
        int[][] cells = stored();
        circuit.addAll(
            new BucketBrigade(circuit, address)
                .exchange(cells, circuit.qubits("mark", words.cells()), bus));
      }
    }
  }

  /** Declares the cells, and writes the data into them. */
  private int[][] stored() {
    int[][] cells = split(circuit.qubits("cell", words.cells() * words.width()));
    for (int i = 0; i < cells.length; i++) {
      words.ones(i, cells[i]).forEach(qubit -> circuit.add(Gate.X.on(qubit)));
    }
    return cells;
  }

  /**
   * Looks up a block of words by the high bits, copies one out by the low bits, and cleans up (Low
   * et al., arXiv:1812.00954).
   */
  private void selectSwap(int block) {
    int low = Integer.numberOfTrailingZeros(block);
    int[] scratch = circuit.qubits("block", block * words.width());
    Words blocks = words.inBlocks(block);
    List<? extends Operation> lookup =
        low == address.length
            ? blocks.ones(0, scratch).mapToObj(Gate.X::on).toList()
            : UnaryIteration.lookup(
                blocks,
                Arrays.copyOfRange(address, low, address.length),
                scratch,
                circuit.qubits("path", address.length - low - 1),
                UnaryIteration.UNITARY);
    circuit.addAll(lookup);
    migrate(
        split(scratch),
        Arrays.copyOf(address, low),
        cell ->
            IntStream.range(0, bus.length)
                .mapToObj(bit -> GateOp.cx(cell[bit], bus[bit]))
                .toList());
    circuit.addAll(lookup);
  }

  /** Brings the addressed cell to the front, uses it there, and puts all back. */
  private void migrate(int[][] cells, int[] index, Function<int[], List<GateOp>> use) {
    for (int bit = index.length - 1; bit >= 0; bit--) {
      circuit.controlled(index[bit], halves(cells, 1 << bit));
    }
    circuit.addAll(use.apply(cells[0]));
    for (int bit = 0; bit < index.length; bit++) {
      circuit.controlled(index[bit], halves(cells, 1 << bit));
    }
  }

  private List<GateOp> halves(int[][] cells, int half) {
    int width = words.width();
    return IntStream.range(0, half * width)
        .mapToObj(
            i -> Gate.SWAP.on(cells[i / width][i % width], cells[half + i / width][i % width]))
        .toList();
  }

  private int[][] split(int[] qubits) {
    return IntStream.range(0, qubits.length / words.width())
        .mapToObj(i -> Arrays.copyOfRange(qubits, i * words.width(), (i + 1) * words.width()))
        .toArray(int[][]::new);
  }
}
