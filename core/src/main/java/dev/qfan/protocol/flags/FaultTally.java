package dev.qfan.protocol.flags;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operations;
import dev.qfan.device.Device;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The Pauli faults of a native circuit, sorted by the flags that they raise and the harm that they
 * do. Exact to first order for Clifford circuits with Pauli feed-forward, with pairs of faults that
 * hide each other added; pessimistic across other operations. Linear in the size of the circuit.
 */
public final class FaultTally {
  private static final long MIX = 0x9E37_79B9_7F4A_7C15L;

  private final List<Integer> flagBits;
  private final int flagWords;
  private final Map<Long, Kind> flagged = new LinkedHashMap<>();

  /** Harmful faults that no flag is sure to see. */
  private double blind;

  /** Faults that no flag is sure to see, but that may raise one. */
  private double doubtful;

  /** Faults that raise the same flags and flip the same results. */
  private static final class Kind {
    final long[] flags;
    final long harm;
    double rate;

    Kind(long[] flags, long harm) {
      this.flags = flags;
      this.harm = harm;
    }
  }

  FaultTally(List<Integer> flagBits) {
    this.flagBits = flagBits;
    this.flagWords = (flagBits.size() + Long.SIZE - 1) / Long.SIZE;
  }

  /**
   * Tallies the faults of a circuit whose results are the user's bits and the state of the outputs.
   * Nothing waits for a final measurement.
   *
   * @param inputs the qubits that may start in any state, and so wait from the start
   * @param outputs the qubits whose final state matters, and so wait until the end
   */
  public static FaultTally of(Circuit circuit, Device device, BitSet inputs, BitSet outputs) {
    return new FaultSweep(circuit, device, inputs, outputs).run();
  }

  /**
   * Tallies the faults of a compiled program. As in the error budget, its results are the bits that
   * it measures or, if there are none, the final state of its qubits.
   */
  public static FaultTally of(
      Circuit circuit, Device device, Layout initial, Layout last, boolean anyInput) {
    var written = new BitSet();
    Operations.forEachLeaf(circuit.ops(), op -> op.forEachBitWritten(written::set));
    BitSet inputs = anyInput ? places(initial) : new BitSet();
    BitSet outputs = written.intersects(circuit.userBits()) ? new BitSet() : places(last);
    return of(circuit, device, inputs, outputs);
  }

  /** Returns the outlook with all flags. */
  public Outlook outlook() {
    return outlook(allFlags());
  }

  /** Returns the outlook if only the flags in these bits of the circuit were read. */
  public Outlook outlook(BitSet bits) {
    var flags = new BitSet();
    for (int flag = 0; flag < flagBits.size(); flag++) {
      flags.set(flag, bits.get(flagBits.get(flag)));
    }
    return outlook(toWords(flags));
  }

  private Outlook outlook(long[] read) {
    double harmful = blind;
    double unseen = blind;
    double discarded = doubtful;
    var bySyndrome = new HashMap<Long, Double>();
    var byEffect = new HashMap<Long, Double>();
    for (Kind kind : flagged.values()) {
      double harm = kind.harm == 0 ? 0 : kind.rate;
      harmful += harm;
      long syndrome = hash(kind.flags, read);
      if (syndrome == 0) {
        unseen += harm;
        continue;
      }
      // Two faults that raise the same flags raise none, and do harm unless they cancel.
      double hiding = bySyndrome.merge(syndrome, kind.rate, Double::sum);
      double cancelling = byEffect.merge(syndrome ^ kind.harm, kind.rate, Double::sum);
      unseen += kind.rate * Math.tanh(hiding - cancelling);
      discarded += kind.rate * (1 - Math.tanh(hiding - kind.rate / 2));
    }
    return new Outlook(harmful, Math.min(unseen, harmful), discarded);
  }

  /**
   * Returns the bits of the flags worth reading: at most {@code most}, which together keep at least
   * {@code minKept} of the shots. The flag that catches the least for its price goes first.
   */
  public BitSet bestFlags(int most, double minKept) {
    var chosen = new BitSet();
    for (Kind kind : flagged.values()) {
      if (kind.harm != 0) {
        chosen.or(BitSet.valueOf(kind.flags));
      }
    }
    while (!chosen.isEmpty()) {
      boolean tooMany = chosen.cardinality() > most;
      if (!tooMany && outlook(toWords(chosen)).kept() >= minKept) {
        break;
      }
      chosen.clear(weakest(chosen, !tooMany));
    }
    var bits = new BitSet();
    chosen.stream().forEach(flag -> bits.set(flagBits.get(flag)));
    return bits;
  }

  /** Returns the flag that alone catches the least harm, outright or for each shot it discards. */
  private int weakest(BitSet chosen, boolean perShot) {
    long[] read = toWords(chosen);
    double[] caught = new double[flagBits.size()];
    double[] discarded = new double[flagBits.size()];
    for (Kind kind : flagged.values()) {
      int raised = 0;
      int flag = 0;
      for (int w = 0; w < flagWords; w++) {
        long word = kind.flags[w] & read[w];
        raised += Long.bitCount(word);
        flag = word == 0 ? flag : w * Long.SIZE + Long.numberOfTrailingZeros(word);
      }
      if (raised == 1) {
        caught[flag] += kind.harm == 0 ? 0 : kind.rate;
        discarded[flag] += kind.rate;
      }
    }
    int weakest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int flag = chosen.nextSetBit(0); flag >= 0; flag = chosen.nextSetBit(flag + 1)) {
      double worth = perShot && caught[flag] > 0 ? caught[flag] / discarded[flag] : caught[flag];
      if (worth < least) {
        least = worth;
        weakest = flag;
      }
    }
    return weakest;
  }

  /** Returns the number of words in a row: one signature, then the flags. */
  int width() {
    return 1 + flagWords;
  }

  long[] resultRow(long signature) {
    long[] row = new long[width()];
    row[0] = signature;
    return row;
  }

  long[] flagRow(int flag) {
    long[] row = new long[width()];
    row[1 + flag / Long.SIZE] = 1L << flag;
    return row;
  }

  void add(long[] row, long[] unreliable, double rate) {
    long syndrome = 0;
    long unsure = 0;
    for (int w = 1; w < row.length; w++) {
      syndrome = mix(syndrome, row[w] & ~unreliable[w]);
      unsure |= row[w] & unreliable[w];
    }
    if (syndrome == 0) {
      blind += row[0] == 0 ? 0 : rate;
      doubtful += unsure == 0 ? 0 : rate;
      return;
    }
    Kind kind = flagged.get(syndrome ^ row[0]);
    if (kind == null) {
      kind = new Kind(new long[flagWords], row[0]);
      for (int w = 0; w < flagWords; w++) {
        kind.flags[w] = row[w + 1] & ~unreliable[w + 1];
      }
      flagged.put(syndrome ^ row[0], kind);
    }
    kind.rate += rate;
  }

  private long[] allFlags() {
    var flags = new BitSet();
    flags.set(0, flagBits.size());
    return toWords(flags);
  }

  private long[] toWords(BitSet flags) {
    return Arrays.copyOf(flags.toLongArray(), flagWords);
  }

  /** Returns a hash of the flags that are both raised and read; 0 stands for none. */
  private static long hash(long[] raised, long[] read) {
    long hash = 0;
    for (int w = 0; w < raised.length; w++) {
      hash = mix(hash, raised[w] & read[w]);
    }
    return hash;
  }

  private static long mix(long hash, long word) {
    long mixed = (hash + word) * MIX;
    mixed = (mixed ^ mixed >>> 32) * MIX;
    return mixed ^ mixed >>> 29;
  }

  private static BitSet places(Layout layout) {
    var places = new BitSet();
    for (int place : layout.places()) {
      if (place != Layout.NOWHERE) {
        places.set(place);
      }
    }
    return places;
  }
}
