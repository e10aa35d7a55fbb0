package dev.qfan.simulate.frame;

import dev.qfan.parallel.Parallel;
import dev.qfan.simulate.noise.NoisyCircuit;
import dev.qfan.simulate.shot.ShotSource;
import dev.qfan.simulate.shot.SplitMix64;
import dev.qfan.simulate.shot.UnsuitableException;
import java.util.List;
import java.util.function.Supplier;

/**
 * Samples a circuit whose feed-forward is Pauli gates, and whose other gates are Clifford but for a
 * few directions.
 */
public final class FrameSampler implements ShotSource {
  /** The widest register. Its 64 copies in the smallest batch take 64 MB. */
  public static final int MOST_IN_REGISTER = 16;

  /** The reference's tableau takes 200 MB at this width. */
  private static final int MOST_QUBITS = 20_000;

  private final List<Instruction> program;
  private final int qubits;
  private final int bits;
  private final int registerSize;
  private final boolean twirls;
  private final boolean drifts;

  /**
   * Plans a circuit. With no register this is the plain frame engine.
   *
   * @throws UnsuitableException if it needs a wider register, or is not of this kind
   */
  public FrameSampler(NoisyCircuit circuit, int mostInRegister) {
    if (circuit.qubits() > MOST_QUBITS) {
      throw new UnsuitableException("it uses more than " + MOST_QUBITS + " qubits");
    }
    var planner = new FrameCompiler(circuit, mostInRegister);
    circuit.allSteps().forEach(planner::add);
    program = planner.program;
    qubits = circuit.qubits();
    bits = circuit.bits();
    registerSize = planner.reference.widest();
    twirls = planner.reference.twirls();
    drifts = circuit.drifts();
  }

  /** Returns whether some coherent noise is approximated. */
  public boolean twirls() {
    return twirls;
  }

  @Override
  public void run(Run run, Supplier<Sink> sinks) {
    // Angles and amplitudes take a number per shot, so fewer shots fit the cache.
    int size = registerSize == 0 && !twirls ? BLOCK : registerSize < 6 ? 512 : Long.SIZE;
    Parallel.run(
        run.batches(size),
        run.threads(),
        () -> {
          Sink sink = sinks.get();
          var batch = new Batch(new Frames(qubits, bits, size / Long.SIZE), registerSize, drifts);
          long[] outcomes = new long[size * ShotSource.words(bits)];
          return index -> {
            long first = run.first() + index * size;
            int shots = (int) Math.min(size, run.end() - first);
            batch.start(new SplitMix64(run.seed(), first));
            for (Instruction instruction : program) {
              instruction.run(batch);
            }
            batch.frames.pack(outcomes);
            sink.accept(first, shots, outcomes);
            run.progress().accept(shots);
          };
        });
  }
}
