package dev.qfan.physics.router;

import dev.qfan.physics.solver.Coherence;
import dev.qfan.physics.solver.Density;
import dev.qfan.physics.solver.Hamiltonian;
import dev.qfan.physics.solver.Ket;
import dev.qfan.physics.solver.LinearOde;
import dev.qfan.physics.solver.MasterEquation;
import dev.qfan.physics.solver.Operator;
import dev.qfan.physics.solver.Space;
import dev.qfan.physics.study.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * The routing protocol under Lindblad's equation, on two levels of the switch and the input and
 * three of each output. Swaps are square pulses, which the switch blocks as far as its ZZ shifts
 * detune them.
 */
final class RoutingProtocol {
  static final Space SPACE = Space.of(2, 2, 3, 3);

  /** The states that the switch and the input start in. */
  enum Cardinal {
    ZERO(1, Complex.ZERO),
    ONE(0, Complex.ONE),
    PLUS(Math.sqrt(0.5), new Complex(Math.sqrt(0.5))),
    PLUS_I(Math.sqrt(0.5), new Complex(0, Math.sqrt(0.5)));

    private final double ground;
    private final double excitedRe;
    private final double excitedIm;

    Cardinal(double ground, Complex excited) {
      this.ground = ground;
      excitedRe = excited.getReal();
      excitedIm = excited.getImaginary();
    }

    Complex amplitude(int level) {
      return level == 0 ? new Complex(ground) : new Complex(excitedRe, excitedIm);
    }

    boolean isQuantum() {
      return this == PLUS || this == PLUS_I;
    }
  }

  /**
   * How the g-f coherence decays, which the paper does not give. Both reproduce its coherence
   * times.
   */
  enum Dephasing {
    INDEPENDENT,
    CORRELATED
  }

  /** A constant Hamiltonian for a time. */
  record Stage(Operator hamiltonian, double time) {}

  /** A jump operator, and the part of the error budget that it belongs to. */
  record Jump(String source, Operator operator) {}

  final List<Jump> jumps = new ArrayList<>();
  final Transmons qubits;
  private final Parameters protocol;
  private final Operator idle;

  RoutingProtocol(Parameters parameters) {
    qubits = new Transmons(parameters);
    protocol = parameters.section("protocol");
    double zz = qubits.zz(Transmons.SWITCH, Transmons.INPUT);
    double[] shifts = {qubits.blockingShift(0), qubits.blockingShift(1)};
    idle =
        Operator.diagonal(
            SPACE.size(),
            i -> {
              int s = SPACE.level(i, Transmons.SWITCH);
              return zz * s * SPACE.level(i, Transmons.INPUT)
                  + (SPACE.level(i, 2) == 2 ? (zz + shifts[0]) * s : 0)
                  + (SPACE.level(i, 3) == 2 ? (zz + shifts[1]) * s - shifts[1] : 0);
            });
    IntStream.range(0, 4).forEach(this::addJumps);
  }

  static Ket start(Cardinal switchState, Cardinal input) {
    return Ket.of(
        SPACE.size(),
        i ->
            SPACE.level(i, 2) + SPACE.level(i, 3) > 0
                ? Complex.ZERO
                : switchState
                    .amplitude(SPACE.level(i, 0))
                    .multiply(input.amplitude(SPACE.level(i, 1))));
  }

  /** Returns the drive of a swap at a phase, for a share of the time of a whole one. */
  Stage swap(int which, double phase, double share) {
    Operator forward =
        SPACE
            .transition(Transmons.INPUT, 0, 1)
            .times(SPACE.transition(Transmons.output(which), 2, 0));
    return new Stage(
        idle.plus(
            forward
                .times(Math.cos(phase), Math.sin(phase))
                .plusAdjoint()
                .times(0.25 / qubits.swapTime(which))),
        share * qubits.swapTime(which));
  }

  /** Returns both swaps, between whatever the parameters add for preparation and readout. */
  List<Stage> protocol() {
    double ef = protocol.microseconds("ef_pulse_ns", 0, 1000);
    Operator flips =
        SPACE
            .transition(2, 1, 2)
            .plus(SPACE.transition(3, 1, 2))
            .plusAdjoint()
            .times(ef > 0 ? 0.25 / ef : 0);
    return Stream.of(
            new Stage(idle, protocol.microseconds("before_ns", 0, 5000)),
            swap(0, 0, 1),
            swap(1, 0, 1),
            new Stage(
                idle.plus(SPACE.projector(3, 1).times(qubits.zz(Transmons.SWITCH, Transmons.INPUT)))
                    .plus(flips),
                ef),
            new Stage(idle, protocol.microseconds("after_ns", 0, 5000)))
        .filter(stage -> stage.time > 0)
        .toList();
  }

  /** Returns the level in which the protocol leaves an output that holds a 1. */
  int codeLevel() {
    return protocol.microseconds("ef_pulse_ns", 0, 1000) > 0 ? 1 : 2;
  }

  static MasterEquation equation(Stage stage, List<Jump> jumps) {
    return new MasterEquation(
        Hamiltonian.of(stage.hamiltonian), jumps.stream().map(Jump::operator).toList());
  }

  static UnaryOperator<Density> noisy(List<Stage> stages, List<Jump> jumps) {
    List<MasterEquation> equations = stages.stream().map(stage -> equation(stage, jumps)).toList();
    return start -> {
      Density state = start;
      for (int i = 0; i < stages.size(); i++) {
        state = equations.get(i).evolve(state, 0, stages.get(i).time);
      }
      return state;
    };
  }

  /**
   * Returns perfect routing with the phases of the noiseless run, which is what one setting of the
   * three virtual Z gates removes.
   */
  Operator ideal(List<Stage> stages, int codeLevel) {
    List<LinearOde> flows =
        stages.stream().map(stage -> Hamiltonian.of(stage.hamiltonian).flow()).toList();
    return Operator.of(
        SPACE.size(),
        (column, entries) -> {
          if (SPACE.level(column, 2) + SPACE.level(column, 3) == 0) {
            int[] end = {SPACE.level(column, 0), 0, 0, 0};
            end[Transmons.output(end[0])] = SPACE.level(column, 1) * codeLevel;
            Ket state = Ket.basis(SPACE.size(), column);
            for (int i = 0; i < stages.size(); i++) {
              state = flows.get(i).evolve(state, 0, stages.get(i).time);
            }
            double phase = state.amplitude(SPACE.index(end)).getArgument();
            entries.add(SPACE.index(end), Math.cos(phase), Math.sin(phase));
          }
        });
  }

  /** Returns the fidelity of the switch and the outputs, with the input traced out. */
  static double fidelity(Density state, Ket target) {
    return state.overlap(target)
        + state.overlap(target.after(SPACE.transition(Transmons.INPUT, 1, 0)));
  }

  /** Returns the rate at which an output's e-f coherence decays beyond what relaxation causes. */
  double upperDephasing(int which) {
    return Math.max(
        0,
        qubits.upperCoherence(which).pureDephasing()
            - 0.5 / qubits.coherence(Transmons.output(which)).t1());
  }

  /** Returns the same for its g-f coherence. */
  double skipDephasing(int which) {
    double lower = qubits.coherence(Transmons.output(which)).pureDephasing();
    return isCorrelated()
        ? Math.pow(Math.sqrt(lower) + Math.sqrt(upperDephasing(which)), 2)
        : Math.max(0, upperDephasing(which) - lower);
  }

  private boolean isCorrelated() {
    return protocol.choice("dephasing", Dephasing.class) == Dephasing.CORRELATED;
  }

  private void addJumps(int q) {
    String name = Transmons.NAMES.get(q);
    Coherence lower = qubits.coherence(q);
    jumps.add(
        new Jump(name + " decay", SPACE.transition(q, 0, 1).times(1 / Math.sqrt(lower.t1()))));
    Operator dephasing = SPACE.projector(q, 1).times(Math.sqrt(2 * lower.pureDephasing()));
    if (q >= 2) {
      jumps.add(
          new Jump(
              name + " decay",
              SPACE.transition(q, 1, 2).times(1 / Math.sqrt(qubits.upperCoherence(q - 2).t1()))));
      Operator upper = SPACE.projector(q, 2).times(Math.sqrt(2 * skipDephasing(q - 2)));
      if (isCorrelated()) {
        dephasing = dephasing.plus(upper);
      } else {
        jumps.add(new Jump(name + " dephasing", upper));
      }
    }
    jumps.add(new Jump(name + " dephasing", dephasing));
  }
}
