package dev.qfan.physics.ion;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.physics.solver.Ket;
import dev.qfan.physics.solver.LinearOde;
import dev.qfan.physics.solver.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A fan-out from XX pulses, and the fidelity of the GHZ state that it makes from |+0...0>.
 *
 * <p>In time order: Ry(pi/2) on the control; XX(pi/2) between the control and each of n targets;
 * Ry(-pi/2) and Rz(-n pi/2) on the control, and Rx(-pi/2) on each target. One-qubit gates are
 * ideal, and only driven ions dephase. The pulses are solved in the X basis, where they are
 * diagonal.
 */
public final class IonFanOut {
  /** What the global gate can do. */
  public enum Pulse {
    /** Any set of pairs: one pulse couples the control to every target. */
    PROGRAMMABLE,
    /** All pairs of a set: a second pulse undoes the pairs among the targets. */
    UNIFORM
  }

  /** How the laser's phase noise is shared. */
  public enum Dephasing {
    /** One jump operator Z for each driven ion. */
    PER_ION,
    /** One jump operator, the sum of Z over the driven ions. */
    COLLECTIVE
  }

  private static final double ANGLE = Math.PI / 2;
  private static final Matrix ONE = Matrix.identity(2);
  private static final Matrix HADAMARD =
      Pauli.X.matrix().plus(Pauli.Z.matrix()).times(Math.sqrt(0.5), 0);
  private static final Matrix PLUS = conjugated(HADAMARD, unit(0, 0));

  /** X and Z as they look in the X basis. */
  private static final Matrix X = Pauli.Z.matrix();

  private static final Matrix Z = Pauli.X.matrix();

  /** A pulse's generator per unit of rotation and per unit of dephasing. */
  private record Stage(Operator rotation, Operator dephasing) {}

  private final int targets;
  private final SymmetricIons ions;
  private final List<Stage> stages = new ArrayList<>();

  public IonFanOut(int targets, Pulse pulse, Dephasing dephasing) {
    this.targets = targets;
    ions = new SymmetricIons(targets);
    Operator star = star(X.tensor(ONE)).plus(star(ONE.tensor(X)).times(-1));
    if (pulse == Pulse.PROGRAMMABLE || targets == 1) {
      stages.add(stage(star, dephasing, true));
    } else {
      Operator among = amongTargets(X.tensor(ONE)).plus(amongTargets(ONE.tensor(X)).times(-1));
      stages.add(stage(star.plus(among), dephasing, true));
      stages.add(stage(among.times(-1), dephasing, false));
    }
  }

  int targets() {
    return targets;
  }

  /** Returns how many pulses one fan-out takes. */
  int pulses() {
    return stages.size();
  }

  /**
   * Returns the fidelity after this fan-out has run {@code rounds} times, each time on fresh
   * targets. Serial CNOTs are rounds of a fan-out with one target.
   *
   * @param exposure the length of a pulse divided by the laser's coherence time
   */
  public double fidelity(int rounds, double overRotation, double exposure) {
    List<LinearOde> flows =
        stages.stream()
            .map(s -> s.rotation().times(1 + overRotation).plus(s.dephasing().times(exposure)))
            .map(LinearOde::of)
            .toList();
    Ket first = run(flows, PLUS);
    double sum = 0;
    for (int ket = 0; ket < 2; ket++) {
      for (int bra = 0; bra < 2; bra++) {
        // Finished targets are never touched again, so they can be projected on GHZ at once.
        Matrix control = finish(first, unit(ket, bra));
        for (int round = 1; round < rounds; round++) {
          control = finish(run(flows, control), unit(ket, bra));
        }
        sum += control.re(ket, bra);
      }
    }
    return sum / 2;
  }

  private Ket run(List<LinearOde> flows, Matrix control) {
    Matrix opening = HADAMARD.times(Pauli.Y.matrix().rotation(ANGLE));
    Ket state = ions.product(conjugated(opening, control), PLUS);
    for (LinearOde flow : flows) {
      state = flow.evolve(state, 0, 1);
    }
    return state;
  }

  private Matrix finish(Ket state, Matrix wantedTarget) {
    Matrix onTarget = Pauli.X.matrix().rotation(-ANGLE).times(HADAMARD);
    Matrix onControl =
        Pauli.Z.matrix()
            .rotation(-targets * ANGLE)
            .times(Pauli.Y.matrix().rotation(-ANGLE))
            .times(HADAMARD);
    return conjugated(onControl, ions.project(state, conjugated(onTarget.adjoint(), wantedTarget)));
  }

  private Operator star(Matrix x) {
    return ions.onControl(x).times(ions.onTargets(x));
  }

  /** Returns the sum of XX over pairs of targets, up to a constant. */
  private Operator amongTargets(Matrix x) {
    Operator sum = ions.onTargets(x);
    return sum.times(sum).times(0.5);
  }

  private Stage stage(Operator commutator, Dephasing dephasing, boolean controlDriven) {
    Function<Matrix, Operator> onDriven =
        map -> controlDriven ? ions.onTargets(map).plus(ions.onControl(map)) : ions.onTargets(map);
    Operator dissipator =
        switch (dephasing) {
          case PER_ION -> onDriven.apply(Z.tensor(Z).plus(Matrix.identity(4).times(-1, 0)));
          case COLLECTIVE -> {
            Operator bracket = onDriven.apply(Z.tensor(ONE).plus(ONE.tensor(Z).times(-1, 0)));
            yield bracket.times(bracket).times(-0.5);
          }
        };
    return new Stage(commutator.times(0, -ANGLE / 2), dissipator);
  }

  private static Matrix conjugated(Matrix unitary, Matrix state) {
    return unitary.times(state).times(unitary.adjoint());
  }

  /** Returns |ket><bra|. */
  private static Matrix unit(int ket, int bra) {
    double[] parts = new double[8];
    parts[2 * (2 * ket + bra)] = 1;
    return Matrix.of(parts);
  }
}
