package dev.qfan.simulate.frame;

import dev.qfan.algebra.PauliString;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the rotations that share an axis, so that each shot needs one sine for all of them.
 *
 * <p>A sum whose axis lies in the register is applied exactly. Any other is coherent noise that
 * would widen the register, and becomes a Pauli with chance {@code sin^2(angle / 2)}. It is summed
 * first, so echoes still cancel.
 */
final class RotationSums {
  /** Bounds the time that planning takes, and the memory of a batch. */
  private static final int MOST_OPEN = 2048;

  /** Rotations that all act where the last of them stands. */
  static final class Sum {
    private int terms;
  }

  /** A sum, and whether its terms so far are about the opposite of its key. */
  private record Open(Sum sum, boolean opposite) {}

  /** By their axes before the reference's gates, without sign, the least recently used first. */
  private Map<PauliString, Open> open = new LinkedHashMap<>();

  /**
   * Returns the instruction for one more rotation.
   *
   * @param axis the axis on the circuit's qubits
   * @param before the same axis before the reference's gates
   * @param inRegister the same without its sign, or null if it is not in the register
   * @param spread the part of the angle that follows the drift of {@code qubit}
   */
  Instruction add(
      PauliString axis,
      PauliString before,
      Registers.@Nullable Axis inRegister,
      double angle,
      double spread,
      int qubit) {
    if (inRegister != null) {
      close(key -> !key.commutesWith(before));
    }
    PauliString key = unsigned(before);
    Open found = open.remove(key);
    Open entry = found == null ? new Open(new Sum(), false) : found;
    open.put(key, entry);
    if (open.size() > MOST_OPEN) {
      open.remove(open.keySet().iterator().next());
    }
    Sum sum = entry.sum;
    int term = ++sum.terms;
    double sign = before.isNegative() == entry.opposite ? 1 : -1;
    return batch -> {
      double[] angles = batch.angles(sum);
      accumulate(
          angles, batch.frames.opposing(axis), sign * angle, sign * spread, batch.drift[qubit]);
      if (term == sum.terms) {
        if (inRegister == null) {
          twirl(batch.frames, axis, angles);
        } else {
          batch.registers.rotate(inRegister, shot -> entry.opposite ? -angles[shot] : angles[shot]);
        }
        batch.release(sum);
      }
    };
  }

  /** Ends the sums that a later term could not join without changing the state. */
  void close(Predicate<PauliString> blocked) {
    open.keySet().removeIf(blocked);
  }

  /** Follows a change of the reference's basis. */
  void rename(UnaryOperator<PauliString> change) {
    var renamed = new LinkedHashMap<PauliString, Open>();
    open.forEach(
        (key, entry) -> {
          PauliString moved = change.apply(key);
          renamed.put(unsigned(moved), new Open(entry.sum, entry.opposite != moved.isNegative()));
        });
    open = renamed;
  }

  static PauliString unsigned(PauliString pauli) {
    return pauli.copy().timesI(-pauli.powerOfI());
  }

  private static void accumulate(
      double[] angles, long[] reversed, double angle, double spread, double[] drift) {
    for (int shot = 0; shot < angles.length; shot++) {
      long term = Double.doubleToRawLongBits(spread == 0 ? angle : angle + spread * drift[shot]);
      angles[shot] += Double.longBitsToDouble(term ^ reversed[shot >>> 6] >>> shot << 63);
    }
  }

  private static void twirl(Frames frames, PauliString axis, double[] angles) {
    long[] struck = new long[frames.words];
    for (int shot = 0; shot < angles.length; shot++) {
      double half = angles[shot] / 2;
      double luck = frames.random.uniform();
      if (luck < half * half && luck < Math.pow(Math.sin(half), 2)) {
        struck[shot >>> 6] |= 1L << shot;
      }
    }
    frames.apply(axis, struck);
  }
}
