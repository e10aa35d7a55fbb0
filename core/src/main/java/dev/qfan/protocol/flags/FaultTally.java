package dev.qfan.protocol.flags;

import dev.qfan.circuit.Circuit;
import dev.qfan.device.Device;
import java.util.ArrayList;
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
 *
 * <p>A parity check counts as a flag here, and flags are numbered as {@link Circuit#detectors} are.
 */
public final class FaultTally {
  private static final long MIX = 0x9E37_79B9_7F4A_7C15L;

  private final int flagCount;
  private final int flagWords;
  private final Map<Long, Kind> flagged = new LinkedHashMap<>();

  /** Harmful faults that no flag is sure to see. */
  private double blind;

  /** Faults that no flag is sure to see, but that may raise one. */
  private double doubtful;

  /** By how much each flag's false alarms exceed what its mean readout error gives. */
  private final double[] readoutBias;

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

  FaultTally(int flagCount) {
    this.flagCount = flagCount;
    readoutBias = new double[flagCount];
    this.flagWords = (flagCount + Long.SIZE - 1) / Long.SIZE;
  }

  /**
   * Tallies the faults of a circuit whose results are the user's bits and the state of the outputs.
   * Nothing waits for a final measurement.
   *
   * @param inputs the qubits that may start in any state, and so wait from the start
   * @param outputs the qubits whose final state matters, and so wait until the end
   */
  public static FaultTally of(Circuit circuit, Device device, BitSet inputs, BitSet outputs) {
    return of(circuit, device, new Terminals(inputs, outputs));
  }

  public static FaultTally of(Circuit circuit, Device device, Terminals terminals) {
    return new FaultSweep(circuit, device, terminals).run();
  }

  /** Returns the forecast with all flags. */
  public FlagForecast flagForecast() {
    return flagForecast(allFlags());
  }

  /** Returns the forecast if only these flags were read. */
  public FlagForecast flagForecast(BitSet flags) {
    return flagForecast(toWords(flags));
  }

  private FlagForecast flagForecast(long[] read) {
    double harmful = blind;
    double unseen = blind;
    double discarded =
        doubtful + BitSet.valueOf(read).stream().mapToDouble(i -> readoutBias[i]).sum();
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
    return new FlagForecast(harmful, Math.min(unseen, harmful), discarded);
  }

  /**
   * Returns the flags worth reading: at most {@code most}, which together keep at least {@code
   * minKept} of the shots. The flag that catches the least for its price goes first.
   */
  public BitSet bestFlags(int most, double minKept) {
    return bestFlags(0, most, minKept);
  }

  /** As {@link #bestFlags(int, double)}, where the first {@code fixed} flags are read anyway. */
  public BitSet bestFlags(int fixed, int most, double minKept) {
    var chosen = new BitSet();
    chosen.set(0, fixed);
    for (Kind kind : flagged.values()) {
      if (kind.harm != 0) {
        chosen.or(BitSet.valueOf(kind.flags));
      }
    }
    while (chosen.length() > fixed) {
      boolean tooMany = chosen.cardinality() > most;
      if (!tooMany && flagForecast(chosen).kept() >= minKept) {
        break;
      }
      chosen.clear(weakest(chosen, fixed, !tooMany));
    }
    return chosen;
  }

  /** Returns all flags, with those first that {@link #bestFlags} would give up last. */
  public List<Integer> ranking() {
    var ranking = new ArrayList<Integer>();
    for (BitSet left = BitSet.valueOf(allFlags()); !left.isEmpty(); left.clear(ranking.get(0))) {
      ranking.add(0, weakest(left, 0, true));
    }
    return ranking;
  }

  /** Returns the flag that alone catches the least harm, outright or for each shot it discards. */
  private int weakest(BitSet chosen, int first, boolean perShot) {
    long[] read = toWords(chosen);
    double[] caught = new double[flagCount];
    double[] discarded = new double[flagCount];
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
    for (int flag = chosen.nextSetBit(first); flag >= 0; flag = chosen.nextSetBit(flag + 1)) {
      double worth = perShot && caught[flag] > 0 ? caught[flag] / discarded[flag] : caught[flag];
      if (worth < least) {
        least = worth;
        weakest = flag;
      }
    }
    return weakest;
  }

  void addReadoutBias(int flag, double faults) {
    readoutBias[flag] += faults;
  }

  /** Adds a fault, whose row is as {@link Terminals#watch} makes it. */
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
    flags.set(0, flagCount);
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
}
