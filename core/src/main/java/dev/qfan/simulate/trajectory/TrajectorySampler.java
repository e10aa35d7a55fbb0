package dev.qfan.simulate.trajectory;

import dev.qfan.parallel.Parallel;
import dev.qfan.simulate.dense.Amplitudes;
import dev.qfan.simulate.noise.NoisyCircuit;
import dev.qfan.simulate.shot.ShotSource;
import dev.qfan.simulate.shot.SplitMix64;
import dev.qfan.simulate.shot.UnsuitableException;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Samples any circuit exactly, on a state that is dense or sparse. */
public final class TrajectorySampler implements ShotSource {
  /** From this width on, threads share one state instead of taking a state each. */
  private static final int WIDE = 19;

  private static final int LARGEST_GROUP = 1 << 20;

  /** A noisy run holds the state that most shots share, and the copies of those that left it. */
  private static final int STATES_AT_ONCE = 4;

  private final NoisyCircuit circuit;
  private final TrajectoryTree histories;

  /** The most amplitudes of a sparse state, or 0 for a dense one. */
  private final int mostTerms;

  private final boolean single;

  private TrajectorySampler(NoisyCircuit circuit, int mostTerms, boolean single) {
    this.single = single;
    this.circuit = circuit;
    this.mostTerms = mostTerms;
    histories = new TrajectoryTree(circuit);
  }

  /** Prepares a state vector, or throws {@link UnsuitableException} if it does not fit. */
  public static TrajectorySampler dense(NoisyCircuit circuit) {
    return dense(circuit, false);
  }

  /** As the other, in single precision if asked. */
  public static TrajectorySampler dense(NoisyCircuit circuit, boolean single) {
    double gigabytes =
        Math.scalb(single ? 8.0 : 16.0, circuit.qubits() - 30)
            * (circuit.isRandom() ? STATES_AT_ONCE : 1);
    double allowed = Math.scalb((double) Runtime.getRuntime().maxMemory(), -30);
    if (circuit.qubits() > Amplitudes.MAX_QUBITS || gigabytes > 0.66 * allowed) {
      throw new UnsuitableException(
          String.format(
              Locale.ROOT,
              "its %d qubits would need %s GB, where Java has %.1f and qfan takes at most %d qubits",
              circuit.qubits(),
              Double.isFinite(gigabytes)
                  ? String.format(Locale.ROOT, "%.3g", gigabytes)
                  : "over 1e308",
              allowed,
              Amplitudes.MAX_QUBITS));
    }
    return new TrajectorySampler(circuit, 0, single);
  }

  /**
   * Prepares sparse amplitudes, or throws {@link UnsuitableException} if a trial shot has too many.
   */
  public static TrajectorySampler sparse(NoisyCircuit circuit, int mostInTrial) {
    new TrajectorySampler(circuit, mostInTrial, false)
        .run(new Run(0, 0, 1, 1, shots -> {}), () -> (first, shots, outcomes) -> {});
    return new TrajectorySampler(circuit, 1 << 22, false);
  }

  @Override
  public void run(Run run, Supplier<Sink> sinks) {
    boolean wide = mostTerms == 0 && circuit.qubits() >= WIDE;
    boolean random = circuit.isRandom();
    int size =
        circuit.drifts()
            ? 1
            : wide || !random ? LARGEST_GROUP : circuit.qubits() > 12 ? 512 : BLOCK;
    int width = ShotSource.words(circuit.bits());
    Parallel.run(
        run.batches(size),
        wide ? 1 : run.threads(),
        () -> {
          Sink sink = sinks.get();
          return index -> {
            long first = run.first() + index * size;
            int count = (int) Math.min(size, run.end() - first);
            long[] outcomes = new long[count * width];
            List<Shot> shots =
                IntStream.range(0, count)
                    .mapToObj(
                        i -> new Shot(new SplitMix64(run.seed(), first + i), i, outcomes, width))
                    .toList();
            // Without randomness all the work is one evolution, so progress follows its gates.
            boolean byGates = mostTerms == 0 && !random;
            State state =
                mostTerms > 0
                    ? new SparseState(circuit.qubits(), mostTerms)
                    : new DenseState(
                        circuit.qubits(),
                        single,
                        wide ? run.threads() : 1,
                        share -> run.progress().accept(byGates ? share * count : 0));
            histories.run(state, shots, finished -> run.progress().accept(byGates ? 0 : finished));
            sink.accept(first, count, outcomes);
          };
        });
  }
}
