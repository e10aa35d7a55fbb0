package dev.qfan.simulate.noise;

import dev.qfan.device.Device;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The phases that detuning and static ZZ build up from a qubit's first pulse on. They commute with
 * diagonal gates, so they are written only when a pulse is about to turn the qubit.
 */
final class Precession {
  static final double RADIANS_PER_NS_PER_KHZ = 2 * Math.PI * 1e-6;

  private final int[] places;
  private final Noise noise;
  private final List<NoisyStep> steps;

  /** The time up to which each qubit's phases are written; NaN before its first pulse. */
  private final double[] writtenUntil;

  /** The fixed Z rotation that each qubit still owes for the ZZ written so far. */
  private final double[] owed;

  /** For some pairs, the time since their ZZ was last written that is not to count. */
  private final Map<List<Integer>, Double> excused = new HashMap<>();

  Precession(int[] places, Noise noise, List<NoisyStep> steps) {
    this.places = places;
    this.noise = noise;
    this.steps = steps;
    writtenUntil = new double[places.length];
    owed = new double[places.length];
    Arrays.fill(writtenUntil, Double.NaN);
  }

  void start(int qubit, double time) {
    writtenUntil[qubit] = time;
  }

  void excuse(int a, int b, double nanoseconds) {
    excused.merge(pair(a, b), nanoseconds, Double::sum);
  }

  /** Writes a qubit's phases up to one time, and lets it gather none until another. */
  void pause(int qubit, double from, double until) {
    catchUp(qubit, from);
    writtenUntil[qubit] = until;
  }

  void catchUp(int qubit, double time) {
    Device device = noise.device();
    if (device == null || !noise.isCoherent() || Double.isNaN(writtenUntil[qubit])) {
      return;
    }
    if (noise.hasZz()) {
      for (int place : device.neighbours(places[qubit])) {
        int other = Arrays.binarySearch(places, place);
        if (other >= 0) {
          couple(qubit, other, time - Math.max(writtenUntil[qubit], writtenUntil[other]));
        }
      }
    }
    double elapsed = time - writtenUntil[qubit];
    if (elapsed > Timeline.INSTANT) {
      double perKhz = RADIANS_PER_NS_PER_KHZ * elapsed;
      double angle = owed[qubit] - perKhz * noise.detuningKhz(places[qubit]);
      double spread = perKhz * noise.driftKhz(places[qubit]);
      if (angle != 0 || spread != 0) {
        steps.add(new NoisyStep.Turn(List.of(qubit), angle, spread));
      }
      owed[qubit] = 0;
      writtenUntil[qubit] = time;
    }
  }

  /** Writes the phase of |11> as ZZ, and leaves its two single Z parts owing. */
  private void couple(int a, int b, double elapsed) {
    Double skipped = excused.remove(pair(a, b));
    double counted = elapsed - (skipped == null ? 0 : skipped);
    double half = RADIANS_PER_NS_PER_KHZ * noise.zzKhz(places[a], places[b]) * counted / 2;
    if (counted > Timeline.INSTANT && half != 0) {
      steps.add(new NoisyStep.Turn(List.of(a, b), half, 0));
      owed[a] -= half;
      owed[b] -= half;
    }
  }

  private static List<Integer> pair(int a, int b) {
    return List.of(Math.min(a, b), Math.max(a, b));
  }
}
