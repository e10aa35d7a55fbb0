package dev.qfan.protocol.checks;

import static dev.qfan.protocol.checks.Wires.X;
import static dev.qfan.protocol.checks.Wires.Z;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Knows which checks see each Pauli at each place and whether it does harm, and adds up faults
 * accordingly. The tables have four entries for a place, one for each Pauli.
 */
final class FaultSums {
  private static final long MIX = 0x9E37_79B9_7F4A_7C15L;
  private static final int SLOT_BITS = 10;

  private final long[] syndromes;
  private final long[] harms;

  /** The masks of the window in which a further check is sought. */
  private final long[] probes;

  /** The rates of seen faults by a hash of their syndrome: harmless, and then harmful. */
  private final double[] seen = new double[2 << SLOT_BITS];

  private boolean probing;
  private long[] missedMasks = new long[256];
  private double[] missedRates = new double[256];
  private int missed;
  private double unseen;
  private double discarded;

  FaultSums(int places) {
    syndromes = new long[4 * places];
    harms = new long[4 * places];
    probes = new long[4 * places];
  }

  double unseen() {
    return unseen;
  }

  double discarded() {
    return discarded;
  }

  int missedFaults() {
    return missed;
  }

  long syndrome(int place, int pauli) {
    return syndromes[4 * place + pauli];
  }

  /** Returns whether a fault does harm and raises no check. */
  boolean isMissed(int place, int pauli) {
    return syndrome(place, pauli) == 0 && harms[4 * place + pauli] != 0;
  }

  void describe(int place, long harmOfX, long harmOfZ, long syndromeOfX, long syndromeOfZ) {
    set(harms, place, harmOfX, harmOfZ);
    set(syndromes, place, syndromeOfX, syndromeOfZ);
  }

  /** Flips an ancilla's bit in the syndrome of every fault that its check sees. */
  void toggle(int index, long[] masks, long check) {
    for (int wire = 0; wire < masks.length / 2; wire++) {
      long x = (Long.bitCount(masks[2 * wire] & check) & 1L) << index;
      long z = (Long.bitCount(masks[2 * wire + 1] & check) & 1L) << index;
      set(syndromes, wire, syndrome(wire, X) ^ x, syndrome(wire, Z) ^ z);
    }
  }

  /** After its last gate, only a Z on an ancilla shows, and only in its own check. */
  void startAncilla(int place, int index) {
    describe(place, 0, 0, 0, 1L << index);
    set(probes, place, 0, 0);
  }

  /** Describes a wire after a check's gate, where that check no longer sees it through the gate. */
  void copyAfterGate(int wire, int place, int index, int pauli) {
    System.arraycopy(harms, 4 * wire, harms, 4 * place, 4);
    System.arraycopy(probes, 4 * wire, probes, 4 * place, 4);
    set(
        syndromes,
        place,
        syndrome(wire, X) ^ (pauli == X ? 0 : 1L << index),
        syndrome(wire, Z) ^ (pauli == Z ? 0 : 1L << index));
  }

  /** Steps back over a gate: an X on its control before it also applies its Pauli. */
  void spreadFlip(int control, int target, int pauli) {
    for (long[] table : new long[][] {syndromes, harms, probes}) {
      set(
          table,
          control,
          table[4 * control + X] ^ table[4 * target + pauli],
          table[4 * control + Z]);
    }
  }

  void clear(long @Nullable [] masks) {
    Arrays.fill(seen, 0);
    unseen = 0;
    discarded = 0;
    missed = 0;
    probing = masks != null;
    for (int wire = 0; masks != null && wire < masks.length / 2; wire++) {
      set(probes, wire, masks[2 * wire], masks[2 * wire + 1]);
    }
  }

  void add(int place, int pauli, double rate) {
    addProduct(4 * place + pauli, 4 * place, rate);
  }

  void addOnPair(int first, int second, double each) {
    for (int paulis = 1; paulis < 16; paulis++) {
      addProduct(4 * first + paulis / 4, 4 * second + paulis % 4, each);
    }
  }

  /** Adds the pairs of faults that hide each other, by raising the same checks. */
  void finish() {
    for (int slot = 0; slot < seen.length; slot += 2) {
      double harmful = seen[slot + 1];
      double both = seen[slot] + harmful;
      // These are the leading terms of a hyperbolic tangent, kept from growing past the first.
      double hidden = both / (2 + both);
      unseen += harmful * (both + seen[slot]) / (2 + both);
      discarded += both * (1 - hidden);
    }
  }

  double caughtBy(long check) {
    double caught = 0;
    for (int i = 0; i < missed; i++) {
      caught += missedRates[i] * (Long.bitCount(missedMasks[i] & check) & 1);
    }
    return caught;
  }

  private void addProduct(int one, int other, double rate) {
    long syndrome = syndromes[one] ^ syndromes[other];
    long harm = harms[one] ^ harms[other];
    if (syndrome != 0) {
      int slot = (int) ((syndrome * MIX) >>> (Long.SIZE - SLOT_BITS));
      seen[2 * slot + (int) ((harm | -harm) >>> (Long.SIZE - 1))] += rate;
    } else if (harm != 0) {
      unseen += rate;
      if (probing && probes[one] != probes[other]) {
        noteMissed(probes[one] ^ probes[other], rate);
      }
    }
  }

  private void noteMissed(long mask, double rate) {
    if (missed == missedMasks.length) {
      missedMasks = Arrays.copyOf(missedMasks, 2 * missed);
      missedRates = Arrays.copyOf(missedRates, 2 * missed);
    }
    missedMasks[missed] = mask;
    missedRates[missed++] = rate;
  }

  private static void set(long[] table, int place, long x, long z) {
    table[4 * place + X] = x;
    table[4 * place + Z] = z;
    table[4 * place + (X | Z)] = x ^ z;
  }
}
