package dev.qfan.verify;

import dev.qfan.circuit.Counts;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Reset;
import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides narrow circuits of any kind, by following every outcome of every measurement. */
final class StateVectorComparison {
  private static final int MOST_QUBITS = 22;
  private static final double MOST_WORK = 1.5e9;
  private static final int TRIED_INPUTS = 6;

  /** Two states whose squared distance is below this share of their weights are the same. */
  private static final double SAME = 1e-14;

  private final CircuitPair pair;

  /** The bits that both circuits read last of all, and that therefore need no branches. */
  private final List<Integer> finalBits = new ArrayList<>();

  private final Run first;
  private final Run second;

  /** The distance that the last comparison found. */
  private double distance;

  private final class Run {
    final CircuitPair.Side side;
    final List<Operation> body = new ArrayList<>();
    final Map<Integer, Integer> readout;

    Run(CircuitPair.Side side) {
      this.side = side;
      readout = Comparison.splitReadout(side.ops(), pair.userBits(), body);
    }

    double work(int references) {
      long[] collapses = {0};
      Operations.forEachLeaf(
          body, op -> collapses[0] += op instanceof Measure || op instanceof Reset ? 1 : 0);
      double amplitudes = Math.pow(2, side.width() + references + (double) collapses[0]);
      return side.width() + references > MOST_QUBITS || amplitudes > 1 << (MOST_QUBITS + 2)
          ? Double.POSITIVE_INFINITY
          : amplitudes * body.size();
    }

    Map<BitSet, List<Exact.Branch>> branches(List<GateOp> preparation, int references) {
      StateVector input = StateVector.zero(side.width() + references);
      preparation.forEach(input::apply);
      for (int i = 0; i < references; i++) {
        input.apply(Gate.H.on(i)).apply(GateOp.cx(i, side.width() + i));
      }
      var byRecord = new LinkedHashMap<BitSet, List<Exact.Branch>>();
      for (Exact.Branch branch : Exact.branches(body, input)) {
        BitSet record = branch.bits().get(0, pair.userBits());
        finalBits.forEach(record::clear);
        if (branch.bits().intersects(side.flags())) {
          record.set(pair.userBits());
        }
        byRecord.computeIfAbsent(record, unused -> new ArrayList<>()).add(branch);
      }
      return byRecord;
    }
  }

  private StateVectorComparison(CircuitPair pair) {
    this.pair = pair;
    first = new Run(pair.first());
    second = new Run(pair.second());
    for (int bit : first.readout.keySet()) {
      if (second.readout.containsKey(bit) && readsOnce(first, bit) && readsOnce(second, bit)) {
        finalBits.add(bit);
      }
    }
    for (Run run : List.of(first, second)) {
      run.readout.forEach(
          (bit, wire) -> {
            if (!finalBits.contains(bit)) {
              run.body.add(new Measure(wire, bit));
            }
          });
    }
  }

  static Optional<Verdict> compare(CircuitPair pair, boolean anyInput) {
    var check = new StateVectorComparison(pair);
    if (!check.fits(0, anyInput ? TRIED_INPUTS : 1)) {
      return Optional.empty();
    }
    var random = new SplittableRandom(0);
    for (int round = 0; round < (anyInput ? TRIED_INPUTS : 1); round++) {
      ProductInput input =
          round == 0 ? ProductInput.ZERO : ProductInput.random(pair.compared().size(), random);
      String difference = check.difference(input.gates(), 0);
      if (difference != null) {
        return Optional.of(Verdict.different(input.describe() + ", " + difference));
      }
    }
    if (!anyInput) {
      return Optional.of(Verdict.proved("by state vector, for every outcome", check.distance));
    }
    if (!check.fits(pair.compared().size(), 1)) {
      return Optional.of(
          new Verdict(
              Verdict.Status.SAMPLED,
              "they agree on " + TRIED_INPUTS + " input states, and are too wide to try all"));
    }
    String difference = check.difference(List.of(), pair.compared().size());
    if (difference != null) {
      return Optional.of(Verdict.different("with each qubit half of a Bell pair, " + difference));
    }
    double worst = check.distance * Math.pow(2, pair.compared().size() / 2.0);
    return Optional.of(
        worst <= Verdict.NEGLIGIBLE_DISTANCE
            ? Verdict.proved("by matrix, for every input and outcome", worst)
            : new Verdict(
                Verdict.Status.SAMPLED,
                "they agree to an infidelity of 1e-6 on average, but perhaps not on every input"));
  }

  private boolean readsOnce(Run run, int bit) {
    Integer wire = run.readout.get(bit);
    return Collections.frequency(run.readout.values(), wire) == 1
        && pair.kept().stream().noneMatch(i -> run.side.ends().get(i).equals(wire));
  }

  private boolean fits(int references, int rounds) {
    return rounds * (first.work(references) + second.work(references)) < MOST_WORK;
  }

  private @Nullable String difference(List<GateOp> preparation, int references) {
    Map<BitSet, List<Exact.Branch>> wanted = first.branches(preparation, references);
    Map<BitSet, List<Exact.Branch>> found = second.branches(preparation, references);
    var records = new LinkedHashSet<>(wanted.keySet());
    records.addAll(found.keySet());
    Slicing a = slicing(first, references);
    Slicing b = slicing(second, references);
    double sum = 0;
    double most = 0;
    String clearest = null;
    for (BitSet record : records) {
      for (int outcome = 0; outcome < 1 << finalBits.size(); outcome++) {
        Mixture ours = a.mixture(wanted.getOrDefault(record, List.of()), outcome);
        Mixture theirs = b.mixture(found.getOrDefault(record, List.of()), outcome);
        double weight = Math.max(ours.weight(), theirs.weight());
        if (ours.distanceSquared(theirs) > SAME * weight * weight) {
          double squared = BuresDistance.squared(ours.parts(), theirs.parts());
          sum += squared;
          if (squared > 2 * most) {
            most = squared;
            clearest = describe(record, outcome, ours, theirs);
          }
        }
      }
    }
    distance = Math.sqrt(sum);
    return distance > Verdict.NEGLIGIBLE_DISTANCE ? clearest : null;
  }

  private String describe(BitSet record, int outcome, Mixture ours, Mixture theirs) {
    if (record.get(pair.userBits())) {
      return "a flag of the second can rise without any fault";
    }
    var bits = (BitSet) record.clone();
    for (int i = 0; i < finalBits.size(); i++) {
      bits.set(finalBits.get(i), (outcome >> i & 1) != 0);
    }
    String key = Counts.key(pair.registers(), bits);
    if (Math.abs(ours.weight() - theirs.weight()) > 1e-6 * ours.weight()) {
      return String.format(
          Locale.ROOT,
          "the outcome %s has probability %.6g in the first and %.6g in the second",
          key,
          ours.weight(),
          theirs.weight());
    }
    return String.format(
        Locale.ROOT,
        "the final states%s overlap by only %.9f",
        key.isEmpty() ? "" : " after the outcome " + key,
        ours.overlap(theirs) / Math.max(ours.overlap(ours), theirs.overlap(theirs)));
  }

  private Slicing slicing(Run run, int references) {
    int width = run.side.width();
    int[] read = finalBits.stream().mapToInt(run.readout::get).toArray();
    int[] kept =
        IntStream.concat(
                pair.kept().stream().map(run.side.ends()::get),
                IntStream.range(width, width + references))
            .toArray();
    int[] lost =
        IntStream.range(0, width)
            .filter(
                w ->
                    IntStream.concat(Arrays.stream(read), Arrays.stream(kept))
                        .noneMatch(other -> other == w))
            .toArray();
    return new Slicing(read, kept, lost);
  }

  /** Cuts states by the values of the wires that are read or lost, into states of the kept ones. */
  private static final class Slicing {
    private final int[] read;
    private final int[] kept;
    private final int[] lost;

    Slicing(int[] read, int[] kept, int[] lost) {
      this.read = offsets(read);
      this.kept = offsets(kept);
      this.lost = offsets(lost);
    }

    Mixture mixture(List<Exact.Branch> branches, int outcome) {
      var mixture = new Mixture();
      for (Exact.Branch branch : branches) {
        for (int rest : lost) {
          double[] parts = new double[2 * kept.length];
          for (int i = 0; i < kept.length; i++) {
            parts[2 * i] = branch.state().re(read[outcome] | rest | kept[i]);
            parts[2 * i + 1] = branch.state().im(read[outcome] | rest | kept[i]);
          }
          mixture.add(branch.probability(), StateVector.of(parts));
        }
      }
      return mixture;
    }

    private static int[] offsets(int[] wires) {
      int[] offsets = new int[1 << wires.length];
      for (int i = 1; i < offsets.length; i++) {
        offsets[i] = offsets[i & (i - 1)] | 1 << wires[Integer.numberOfTrailingZeros(i)];
      }
      return offsets;
    }
  }
}
