package dev.qfan.simulate.trajectory;

import static java.util.Objects.requireNonNull;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Gate;
import dev.qfan.simulate.dense.QubitOperator;
import dev.qfan.simulate.noise.NoisyCircuit;
import dev.qfan.simulate.noise.NoisyStep;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a group of shots through a circuit on one state. Where they part ways, the smaller groups
 * go first on copies, so that few states exist at once.
 */
final class TrajectoryTree {
  private static final List<Matrix> PAULIS =
      Arrays.stream(Pauli.values()).map(Pauli::matrix).toList();

  /** The steps that remain, as a linked list, so that a branch can put its own in front. */
  private record Rest(NoisyStep step, @Nullable QubitOperator gate, @Nullable Rest next) {}

  /** How the shots divide at a step, and what each way does to the state. */
  private record Fork(ToIntFunction<Shot> way, IntFunction<List<QubitOperator>> effect) {}

  private final @Nullable Rest start;
  private final List<NoisyStep.Read> readout;

  TrajectoryTree(NoisyCircuit circuit) {
    start = link(circuit.steps(), null);
    readout = circuit.readout();
  }

  void run(State state, List<Shot> shots, IntConsumer finished) {
    follow(start, state, shots, finished);
  }

  private void follow(@Nullable Rest from, State state, List<Shot> group, IntConsumer finished) {
    List<Shot> shots = group;
    Rest rest = from;
    while (rest != null) {
      if (rest.gate != null) {
        state.apply(rest.gate);
        rest = rest.next;
        continue;
      }
      Fork fork = fork(rest.step, state, shots.get(0));
      Map<Integer, List<Shot>> ways = divide(shots, fork.way);
      int largest =
          Collections.max(ways.entrySet(), Comparator.comparingInt(way -> way.getValue().size()))
              .getKey();
      for (var way : ways.entrySet()) {
        if (way.getKey() != largest) {
          State copy = state.copy();
          fork.effect.apply(way.getKey()).forEach(copy::apply);
          follow(after(rest, way.getKey()), copy, way.getValue(), finished);
        }
      }
      fork.effect.apply(largest).forEach(state::apply);
      shots = requireNonNull(ways.get(largest));
      rest = after(rest, largest);
    }
    read(state, shots);
    finished.accept(shots.size());
  }

  private static Map<Integer, List<Shot>> divide(List<Shot> shots, ToIntFunction<Shot> way) {
    boolean together = true;
    for (Shot shot : shots) {
      shot.lot = way.applyAsInt(shot);
      together &= shot.lot == shots.get(0).lot;
    }
    return together
        ? Map.of((int) shots.get(0).lot, shots)
        : shots.stream()
            .collect(
                Collectors.groupingBy(shot -> (int) shot.lot, TreeMap::new, Collectors.toList()));
  }

  private static Fork fork(NoisyStep step, State state, Shot first) {
    if (step instanceof NoisyStep.Depolarize fault) {
      int paulis = (1 << (2 * fault.qubits().size())) - 1;
      return new Fork(
          shot -> shot.random.uniform() < fault.chance() ? 1 + shot.random.below(paulis) : 0,
          way -> paulis(way, fault.qubits()));
    }
    if (step instanceof NoisyStep.Flip flip) {
      return new Fork(
          shot -> {
            double luck = shot.random.uniform();
            return luck >= flip.chance()
                ? 0
                : luck < flip.x() ? 1 : luck < flip.x() + flip.y() ? 2 : 3;
          },
          way -> paulis(way, List.of(flip.qubit())));
    }
    if (step instanceof NoisyStep.Branch branch) {
      return new Fork(shot -> branch.condition().holds(shot::bit) ? 1 : 0, way -> List.of());
    }
    if (step instanceof NoisyStep.Turn turn) {
      int[] qubits = turn.qubits().stream().mapToInt(Integer::intValue).toArray();
      double angle =
          turn.angle() + (turn.spread() == 0 ? 0 : turn.spread() * first.drift(qubits[0]));
      return new Fork(
          shot -> 0,
          way ->
              List.of(
                  QubitOperator.of(
                      (qubits.length == 1 ? Gate.RZ : Gate.RZZ).matrix(angle), qubits)));
    }
    return step instanceof NoisyStep.Decay decay ? decay(decay, state) : collapse(step, state);
  }

  private static Fork decay(NoisyStep.Decay decay, State state) {
    double one = state.chanceOfOne(decay.qubit());
    double falls = one * decay.chance();
    double scale = 1 / Math.sqrt(1 - falls);
    return new Fork(
        shot -> shot.random.uniform() < falls ? 1 : 0,
        way ->
            List.of(
                way == 1
                    ? QubitOperator.collapse(decay.qubit(), true, false, one)
                    : QubitOperator.of(
                        Matrix.of(scale, 0, 0, 0, 0, 0, scale * Math.sqrt(1 - decay.chance()), 0),
                        decay.qubit())));
  }

  private static Fork collapse(NoisyStep step, State state) {
    int qubit =
        step instanceof NoisyStep.Read read ? read.qubit() : ((NoisyStep.Clear) step).qubit();
    double one = state.chanceOfOne(qubit);
    // The ways are |0>, |1> that stays, and |1> that ends as |0>.
    return new Fork(
        shot -> {
          boolean value = shot.random.uniform() < one;
          boolean stays = step instanceof NoisyStep.Read read && shot.record(read, value);
          return !value ? 0 : stays ? 1 : 2;
        },
        way -> List.of(QubitOperator.collapse(qubit, way > 0, way == 1, way > 0 ? one : 1 - one)));
  }

  /** Returns the Paulis that a number's base-4 digits name. */
  private static List<QubitOperator> paulis(int digits, List<Integer> qubits) {
    return digits == 0
        ? List.of()
        : IntStream.range(0, qubits.size())
            .mapToObj(k -> QubitOperator.of(PAULIS.get(digits >>> (2 * k) & 3), qubits.get(k)))
            .toList();
  }

  private void read(State state, List<Shot> shots) {
    shots.forEach(shot -> shot.lot = shot.random.uniform());
    List<Shot> sorted =
        shots.stream().sorted(Comparator.comparingDouble(shot -> shot.lot)).toList();
    state.sample(
        sorted.stream().mapToDouble(shot -> shot.lot).toArray(),
        readout.stream().mapToInt(NoisyStep.Read::qubit).toArray(),
        (index, isOne) -> sorted.get(index).recordAll(readout, isOne));
  }

  private static @Nullable Rest after(Rest rest, int way) {
    return rest.step instanceof NoisyStep.Branch branch
        ? link(way == 1 ? branch.then() : branch.otherwise(), rest.next)
        : rest.next;
  }

  private static @Nullable Rest link(List<NoisyStep> steps, @Nullable Rest tail) {
    Rest rest = tail;
    for (int i = steps.size() - 1; i >= 0; i--) {
      if (!(steps.get(i) instanceof NoisyStep.Apply apply)) {
        rest = new Rest(steps.get(i), null, rest);
      } else if (apply.gate().arity() > 0) {
        rest = new Rest(apply, QubitOperator.of(apply.gate()), rest);
      }
    }
    return rest;
  }
}
