package dev.qfan.simulate;

import dev.qfan.circuit.Counts;
import dev.qfan.error.InputException;
import dev.qfan.simulate.frame.FrameSampler;
import dev.qfan.simulate.noise.NoisyCircuit;
import dev.qfan.simulate.noise.NoisyStep;
import dev.qfan.simulate.shot.ShotSource;
import dev.qfan.simulate.shot.UnsuitableException;
import dev.qfan.simulate.trajectory.TrajectorySampler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A noisy circuit, on the engine that suits it.
 *
 * @param approximate whether coherent noise is twirled
 */
public record Sampler(Kind kind, ShotSource source, NoisyCircuit circuit, boolean approximate) {
  /** The engines. */
  public enum Kind {
    FRAMES,
    STATE_VECTOR,
    FEW_AMPLITUDE;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Up to this width a state vector per shot is cheap, so nothing need be approximated. */
  private static final int NARROW = 10;

  /** Up to this width a state vector is quicker than finding out whether the state is sparse. */
  private static final int MODEST = 20;

  private static final int SMALL_REGISTER = 6;
  private static final int FEW_TERMS = 1 << 10;
  private static final int MANY_TERMS = 1 << 17;

  /**
   * Takes the first engine that can run a circuit, in order of speed, or the one that is asked for.
   *
   * @throws InputException with each engine's reason, if none can
   */
  public static Sampler of(NoisyCircuit circuit, @Nullable Kind wanted, String name) {
    return of(circuit, wanted, false, name);
  }

  /** As the other, where a state vector may have single precision. */
  public static Sampler of(
      NoisyCircuit circuit, @Nullable Kind wanted, boolean single, String name) {
    var attempts = new ArrayList<Attempt>();
    boolean coherent = circuit.has(NoisyStep.Turn.class::isInstance);
    var dense = new Attempt(Kind.STATE_VECTOR, c -> TrajectorySampler.dense(c, single));
    if (coherent && circuit.qubits() <= NARROW) {
      attempts.add(dense);
    }
    attempts.add(new Attempt(Kind.FRAMES, c -> new FrameSampler(c, 0)));
    attempts.add(new Attempt(Kind.FEW_AMPLITUDE, c -> new FrameSampler(c, SMALL_REGISTER)));
    if (circuit.qubits() <= MODEST) {
      attempts.add(dense);
    }
    attempts.add(new Attempt(Kind.FEW_AMPLITUDE, c -> TrajectorySampler.sparse(c, FEW_TERMS)));
    if (!circuit.isRandom()) {
      attempts.add(dense);
    }
    attempts.add(
        new Attempt(Kind.FEW_AMPLITUDE, c -> new FrameSampler(c, FrameSampler.MOST_IN_REGISTER)));
    attempts.add(dense);
    attempts.add(new Attempt(Kind.FEW_AMPLITUDE, c -> TrajectorySampler.sparse(c, MANY_TERMS)));

    var reasons = new EnumMap<Kind, String>(Kind.class);
    for (Attempt attempt : attempts) {
      if (wanted == null || wanted == attempt.kind) {
        try {
          ShotSource source = attempt.prepare.apply(circuit);
          return new Sampler(
              attempt.kind,
              source,
              circuit,
              source instanceof FrameSampler frames && frames.twirls());
        } catch (UnsuitableException e) {
          reasons.put(attempt.kind, attempt.kind.label() + ": " + e.getMessage());
        }
      }
    }
    throw new InputException(
        name,
        (wanted == null ? "no engine can" : "that engine cannot")
            + " run it ("
            + String.join(". ", reasons.values())
            + ")",
        wanted == null
            ? "use fewer qubits, or fewer gates that are not Clifford"
            : "leave --engine out");
  }

  private record Attempt(Kind kind, Function<NoisyCircuit, ShotSource> prepare) {}

  /** Tallies some shots. Memory follows the distinct outcomes alone. */
  public Counts counts(ShotSource.Run run, String name) {
    var tallies = Collections.synchronizedList(new ArrayList<Counts.Builder>());
    try {
      source.run(
          run,
          () -> {
            Counts.Builder tally = Counts.builder(circuit.registers());
            tallies.add(tally);
            return (first, shots, outcomes) -> {
              for (int shot = 0; shot < shots; shot++) {
                tally.add(outcomes, shot * tally.width(), 1);
              }
            };
          });
    } catch (UnsuitableException e) {
      throw new InputException(
          name, "in some shot " + e.getMessage(), "use fewer qubits, or less noise");
    }
    return tallies.stream().reduce(Counts.Builder::addAll).orElseThrow().build();
  }
}
