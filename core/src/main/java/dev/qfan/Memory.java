package dev.qfan;

import dev.qfan.circuit.Circuit;
import dev.qfan.error.InputException;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import dev.qfan.format.MemoryData;
import dev.qfan.synthesis.ControlledCircuit;
import dev.qfan.synthesis.Depth;
import dev.qfan.synthesis.memory.Memories;
import dev.qfan.synthesis.memory.Words;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Data for a quantum memory, and how it is to be queried. Immutable. A query starts with the
 * registers {@code address} and {@code bus}, lowest bit first.
 */
public final class Memory {
  /**
   * The designs. Those with quantum cells exchange the bus with the cell; the others add the word
   * to the bus, bit by bit.
   */
  public enum Kind {
    /** Quantum cells, moved by controlled SWAPs. No ancilla. */
    EXPLICIT,
    /** Unary iteration, with one fan-out for each word. */
    QROM,
    /** The same with ancillas cleared by measurement, in half the Toffolis. */
    QROM_MEASURED,
    /** Unary iteration over blocks of words, and controlled SWAPs within the block. */
    SELECT_SWAP,
    /** A pipelined tree of quantum routers over classical data. */
    BUCKET_BRIGADE,
    /** The same over quantum cells. */
    BUCKET_BRIGADE_QUANTUM
  }

  /** Larger queries take long to compile, and no shot of them would be clean. */
  private static final int MOST_COMPILED = 3000;

  /** Comparing builds every design, which takes long for more data than this. */
  private static final int MOST_BITS_COMPARED = 1 << 15;

  private final Words words;
  private final int block;
  private final int address;

  private Memory(Words words, int block, int address) {
    this.words = words;
    this.block = block;
    this.address = address;
  }

  /** Takes words that are not negative, and their width in bits, or 0 for that of the longest. */
  public static Memory of(List<BigInteger> words, int width) {
    Require.that(
        !words.isEmpty() && words.size() <= MemoryData.MOST_WORDS,
        "the number of words",
        words.size(),
        "give 1 to " + MemoryData.MOST_WORDS);
    Require.that(
        Collections.min(words).signum() >= 0,
        "a word",
        Collections.min(words),
        "give whole numbers from 0");
    int needed = Math.max(1, Collections.max(words).bitLength());
    int chosen = width == 0 ? needed : width;
    Require.that(
        chosen >= needed && chosen <= MemoryData.WIDEST,
        "--width",
        chosen,
        "the longest word has " + needed + " bits, and the limit is " + MemoryData.WIDEST);
    return new Memory(new Words(List.copyOf(words), chosen), 0, Memories.OPEN);
  }

  /** As {@link #of}, for a file of CSV, of JSON, or of words in whole bytes, lowest first. */
  public static Memory read(Path file, int width) {
    Require.that(
        width >= 0 && width <= MemoryData.WIDEST,
        "--width",
        width,
        "use 1 to " + MemoryData.WIDEST);
    return of(MemoryData.read(file, width), width);
  }

  /**
   * Returns this memory with select-swap looking up so many words at once. The default takes the
   * fewest Toffolis.
   */
  public Memory withBlock(int size) {
    Require.that(
        size > 0 && Integer.bitCount(size) == 1 && size <= words.cells(),
        "--block",
        size,
        "use a power of two up to " + words.cells());
    return new Memory(words, size, address);
  }

  /**
   * Returns this memory with queries that prepare an address, and end by measuring into {@code
   * word} and {@code index}.
   */
  public Memory atAddress(int index) {
    Require.that(
        index >= 0 && index < words.cells(),
        "--address",
        index,
        "use 0 to " + (words.cells() - 1) + ", or all");
    return new Memory(words, block, index);
  }

  /** As {@link #atAddress}, for every address in equal superposition. */
  public Memory atEveryAddress() {
    return new Memory(words, block, Memories.EVERY);
  }

  /** Returns one query. */
  public Construction query(Kind kind) {
    Memories.Kind design = Memories.Kind.valueOf(kind.name());
    return new Construction(
        design.label() + " memory", Memories.query(design, words, block, address));
  }

  /**
   * Compares the designs for these data, and with a backend predicts the chance of a clean query of
   * every address at once.
   */
  public Results compare(@Nullable Backend backend) {
    Table.Builder table =
        Table.builder("designs", words.values().size() + " words of " + words.width() + " bits")
            .column("design", "Design")
            .column("qubits", "Qubits")
            .column("depth", "Depth with fan-outs")
            .column("toffolis", "Toffolis")
            .column(
                "fidelity",
                backend == null ? "Fidelity (needs a device)" : "Fidelity on " + backend.name());
    Findings.Builder findings = Findings.builder("Memory designs");
    if ((long) words.cells() * words.width() > MOST_BITS_COMPARED) {
      return new Results(
          findings
              .note("Designs are compared for up to " + MOST_BITS_COMPARED + " bits of data.")
              .build());
    }
    for (Memories.Kind kind : Memories.Kind.values()) {
      ControlledCircuit query = Memories.query(kind, words, block, Memories.EVERY);
      Circuit gates = query.circuit(ControlledCircuit.Style.GATES);
      table.row(
          kind.label(),
          gates.qubitCount(),
          Depth.withFanOuts(query.circuit(ControlledCircuit.Style.FANOUT).ops()),
          Construction.toffolis(gates),
          fidelity(kind, gates, backend));
    }
    if (backend != null) {
      findings.note(
          "Fidelity is predicted as exp(-error budget) of the compiled query. That is too low for a bucket brigade, where most faults hit routers that the query does not pass through. A dash means that the design does not fit the device, or has over "
              + MOST_COMPILED
              + " gates.");
    }
    return new Results(findings.add(table).build());
  }

  private static double fidelity(Memories.Kind kind, Circuit query, @Nullable Backend backend) {
    if (backend == null
        || query.size() > MOST_COMPILED
        || (kind == Memories.Kind.QROM_MEASURED && !backend.device().feedForward().supported())) {
      return Double.NaN;
    }
    try {
      return Math.exp(
          -CircuitCompiler.forBackend(backend)
              .effort(1)
              .verify(false)
              .compile(new Program(kind.label(), query, List.of()))
              .errorBudget());
    } catch (InputException doesNotFit) {
      return Double.NaN;
    }
  }
}
