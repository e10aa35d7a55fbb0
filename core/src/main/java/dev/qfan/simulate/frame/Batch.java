package dev.qfan.simulate.frame;

import static java.util.Objects.requireNonNull;

import dev.qfan.simulate.shot.SplitMix64;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.IdentityHashMap;

/** What one thread holds of the shots that it is running. */
final class Batch {
  final Frames frames;
  final Registers registers;

  /** Each qubit's detuning in each shot, in standard deviations. */
  final double[][] drift;

  /** The angle that each unfinished {@link RotationSums.Sum} has reached in each shot. */
  private final IdentityHashMap<Object, double[]> angles = new IdentityHashMap<>();

  private final ArrayDeque<double[]> spare = new ArrayDeque<>();

  Batch(Frames frames, int registerSize, boolean drifts) {
    this.frames = frames;
    registers = new Registers(frames.shots, registerSize);
    drift = new double[frames.x.length][drifts ? frames.shots : 0];
  }

  void start(SplitMix64 random) {
    frames.start(random);
    registers.start();
    for (double[] row : drift) {
      for (int shot = 0; shot < row.length; shot++) {
        row[shot] = random.normal();
      }
    }
  }

  double[] angles(Object sum) {
    return angles.computeIfAbsent(
        sum, unused -> spare.isEmpty() ? new double[frames.shots] : spare.pop());
  }

  void release(Object sum) {
    double[] used = requireNonNull(angles.remove(sum));
    Arrays.fill(used, 0);
    spare.push(used);
  }
}
