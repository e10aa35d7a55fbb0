package dev.qfan.verify;

import static java.lang.Math.PI;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Counts;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Reset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a difference between wide circuits of modest entanglement. It draws shots of the
 * second, with the kept qubits read in random bases, and asks the first for the probability of
 * each.
 */
final class ShotComparison {
  private static final int INPUTS = 3;
  private static final int SHOTS = 12;

  /** On the logarithm of a shot's probability. */
  private static final double TOLERANCE = 1e-4;

  /**
   * The mean over shots of {@code (1 - sqrt(p / q))^2} is at most the infidelity. This leaves room
   * for chance above what counts as negligible.
   */
  private static final double LEAST_INFIDELITY = 2e-5;

  private ShotComparison() {}

  static Verdict compare(CircuitPair pair, boolean anyInput) {
    if (!isReplayable(pair.first().ops())
        || !isReplayable(
            pair.second().ops().stream().filter(op -> !(op instanceof Reset)).toList())) {
      return Verdict.unknown(
          "they are too wide for a state vector, and reset qubits or overwrite bits");
    }
    var random = new SplittableRandom(0);
    try {
      for (int round = 0; round < (anyInput ? INPUTS : 1); round++) {
        ProductInput input =
            round == 0 ? ProductInput.ZERO : ProductInput.random(pair.compared().size(), random);
        Verdict finding = difference(pair, input, random);
        if (finding != null) {
          return new Verdict(finding.status(), input.describe() + ", " + finding.method());
        }
      }
    } catch (MatrixProductState.TooEntangledException e) {
      return Verdict.unknown(
          "they are too wide for a state vector, and too entangled for a matrix-product state");
    }
    return new Verdict(
        Verdict.Status.SAMPLED,
        "random shots have the same probability in both; they are too wide for a proof without a witness");
  }

  private static @Nullable Verdict difference(
      CircuitPair pair, ProductInput input, SplittableRandom random) {
    List<Rotation> bases =
        pair.kept().stream()
            .mapToObj(
                i ->
                    Rotation.about(Pauli.Z, random.nextDouble(7))
                        .then(Pauli.Y, random.nextDouble(PI)))
            .toList();
    var wanted = new Start(pair, pair.first(), input, bases);
    var found = new Start(pair, pair.second(), input, bases);
    double infidelity = 0;
    Verdict doubt = null;
    for (int shot = 0; shot < SHOTS; shot++) {
      var drawn = new Play(found.state.copy(), pair.userBits(), random, null);
      drawn.run(found.rest);
      if (drawn.bits.intersects(pair.second().flags())) {
        return Verdict.different("a flag of the second can rise without any fault");
      }
      var asked = new Play(wanted.state.copy(), pair.userBits(), random, drawn.bits);
      asked.run(wanted.rest);
      boolean sameBits =
          asked.bits.get(0, pair.userBits()).equals(drawn.bits.get(0, pair.userBits()));
      double gap = sameBits ? asked.logChance - drawn.logChance : Double.NEGATIVE_INFINITY;
      if (Math.abs(gap) < TOLERANCE) {
        continue;
      }
      // After an unrecorded random outcome the drawn chance is conditional, and only 0 is certain.
      infidelity += drawn.isConditional ? 0 : Math.pow(Math.expm1(gap / 2), 2) / SHOTS;
      if (gap == Double.NEGATIVE_INFINITY || infidelity > LEAST_INFIDELITY) {
        return Verdict.different(
            String.format(
                Locale.ROOT,
                "the outcome %s%s has probability %.6g in the first and %s in the second",
                Counts.key(pair.registers(), drawn.bits),
                bases.isEmpty() ? "" : ", with a reading of the other qubits in random bases,",
                sameBits ? Math.exp(asked.logChance) : 0,
                drawn.isConditional
                    ? "more"
                    : String.format(Locale.ROOT, "%.6g", Math.exp(drawn.logChance))));
      }
      doubt = Verdict.unknown("random shots neither agree nor show a clear difference");
    }
    return doubt;
  }

  /** The bits must tell the whole history, for one run to be made to follow another. */
  private static boolean isReplayable(List<Operation> ops) {
    var written = new BitSet();
    boolean[] replayable = {true};
    Operations.forEachLeaf(
        ops,
        op -> {
          replayable[0] &=
              !(op instanceof Reset
                  || (op instanceof Measure measure && written.get(measure.bit())));
          op.forEachBitWritten(written::set);
        });
    return replayable[0];
  }

  /** The state before anything random happens, and what is left to do. */
  private static final class Start {
    /** The readings of the kept qubits go to bits past any real ones. */
    static final int FIRST_PROBE = 1 << 21;

    final MatrixProductState state;
    final List<Operation> rest = new ArrayList<>();

    Start(CircuitPair pair, CircuitPair.Side side, ProductInput input, List<Rotation> bases) {
      state = new MatrixProductState(side.width());
      var body = new ArrayList<Operation>(input.gates());
      Map<Integer, Integer> readout = Comparison.splitReadout(side.ops(), pair.userBits(), body);
      for (Operation op : body) {
        if (rest.isEmpty() && op instanceof GateOp gate) {
          state.apply(gate);
        } else {
          rest.add(op);
        }
      }
      readout.forEach((bit, wire) -> rest.add(new Measure(wire, bit)));
      int[] kept = pair.kept().stream().toArray();
      for (int i = 0; i < kept.length; i++) {
        rest.add(GateOp.u(bases.get(i), side.ends().get(kept[i])));
        rest.add(new Measure(side.ends().get(kept[i]), FIRST_PROBE + i));
      }
    }
  }

  private static final class Play {
    final BitSet bits = new BitSet();
    double logChance;

    /** Whether there was a random outcome that is not in the user's bits. */
    boolean isConditional;

    private final MatrixProductState state;
    private final int userBits;
    private final SplittableRandom random;
    private final @Nullable BitSet forced;

    Play(MatrixProductState state, int userBits, SplittableRandom random, @Nullable BitSet forced) {
      this.state = state;
      this.userBits = userBits;
      this.random = random;
      this.forced = forced;
    }

    void run(List<Operation> ops) {
      for (int i = 0; i < ops.size() && Double.isFinite(logChance); i++) {
        Operation op = ops.get(i);
        if (op instanceof GateOp gate) {
          state.apply(gate);
        } else if (op instanceof Conditional c) {
          run(c.condition().holds(bits::get) ? c.then() : c.otherwise());
        } else {
          observe(op);
        }
      }
    }

    private void observe(Operation op) {
      double one = state.chanceOfOne(op.qubit(0));
      boolean outcome =
          (forced != null && op instanceof Measure measure)
              ? forced.get(measure.bit())
              : one > 1 - 1e-9 || (one > 1e-9 && random.nextDouble() < one);
      double chance = outcome ? one : 1 - one;
      op.forEachBitWritten(bit -> bits.set(bit, outcome));
      if (op instanceof Measure measure
          && (measure.bit() < userBits || measure.bit() >= Start.FIRST_PROBE)) {
        logChance += Math.log(chance < 1e-14 ? 0 : chance);
      } else {
        isConditional |= chance < 1 - 1e-9;
      }
      if (chance >= 1e-14) {
        state.collapse(op.qubit(0), outcome);
      }
      if (op instanceof Reset && outcome) {
        state.apply(Gate.X.on(op.qubit(0)));
      }
    }
  }
}
