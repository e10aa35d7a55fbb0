package dev.qfan.device;

import dev.qfan.circuit.Delay;

/**
 * The timing grid of a control system.
 *
 * @param dt the tick, in nanoseconds
 * @param alignment the ticks of which every wait is a multiple, so that the pulses and the
 *     measurements after it start where they may
 * @param minLength the ticks of the shortest wait
 * @param ticking false for a device that has no clock of its own, and takes any wait in nanoseconds
 */
public record Clock(double dt, int alignment, int minLength, boolean ticking) {
  /** IBM's shortest instruction takes two ticks. */
  public static final int USUAL_MIN_LENGTH = 2;

  public static final Clock NONE = new Clock(1, 1, 1, false);

  private static final double ROUNDING = 1e-6;

  public static Clock of(double dt, int alignment) {
    return new Clock(dt, alignment, USUAL_MIN_LENGTH, true);
  }

  /** Returns the ticks of the longest wait that fits in a time, or 0 if none does. */
  public double ticksIn(double nanoseconds) {
    double ticks = alignment * Math.floor(nanoseconds / dt / alignment + 1e-9);
    return ticks < minLength ? 0 : ticks;
  }

  /** Returns a wait as it is if the device can run it, and else the nearest one that it can. */
  public Delay onGrid(Delay wait) {
    double ticks = wait.nanoseconds(dt) / dt;
    double steps =
        Math.max(Math.rint(ticks / alignment), Math.ceil((double) minLength / alignment));
    boolean fits = ticks == 0 || Math.abs(alignment * steps - ticks) < ROUNDING;
    return fits || !ticking || !wait.duration().isConstant()
        ? wait
        : delay(wait.qubit(), alignment * steps);
  }

  public Delay delay(int qubit, double ticks) {
    return new Delay(qubit, ticking ? ticks : ticks * dt, ticking);
  }
}
