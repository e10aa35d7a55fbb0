package dev.qfan.compile.lower;

import static java.lang.Math.PI;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.algebra.Weyl;
import dev.qfan.circuit.Gate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Spells one two-qubit gate in the fewest entanglers. The gate's symmetries leave many such forms,
 * and this picks the one that best absorbs the rotations already waiting on its qubits.
 */
final class PairSynthesis {
  private static final List<Pauli> AXES = List.of(Pauli.X, Pauli.Y, Pauli.Z);
  private static final Rotation SX = Rotation.about(Pauli.X, PI / 2);

  /** For each ordered pair of axes, a Clifford gate that takes them to Z and to X. */
  private static final Rotation[][] FRAMES = frames();

  private final Matrix gate;
  private final Weyl weyl;
  private final boolean anyAngle;
  private final PulseCount basis;

  /** Takes a gate and its canonical form; {@code anyAngle} allows ZZ rotations in place of CZs. */
  PairSynthesis(Matrix gate, Weyl weyl, boolean anyAngle, PulseCount basis) {
    this.gate = gate;
    this.anyAngle = anyAngle;
    this.basis = basis;
    this.weyl = cliffordIfPossible(weyl);
  }

  int entanglers() {
    return anyAngle ? weyl.rank() : weyl.cnots();
  }

  PairForm best(Rotation low, Rotation high) {
    if (weyl.rank() == 3 && weyl.isCliffordClass() && !anyAngle) {
      // Any rotation passes through a SWAP, so none is needed before it.
      return core(new PairForm(low.inverse(), high.inverse()), Pauli.X, Pauli.Y, 0)
          .completedTo(gate);
    }
    PairForm best = new PairForm(Rotation.IDENTITY, Rotation.IDENTITY);
    double fewest = Double.MAX_VALUE;
    for (Pauli first : weyl.rank() == 0 ? List.<Pauli>of() : AXES) {
      for (Pauli second : AXES) {
        boolean fits =
            first != second
                && weyl.angle(first) != 0
                && (weyl.rank() == 1 || weyl.angle(second) != 0);
        for (int carrier = 0;
            fits && carrier < (entanglers() == weyl.rank() && entanglers() < 3 ? 1 : 2);
            carrier++) {
          PairForm form = core(entry(first, second, carrier, low, high), first, second, carrier);
          if (form.pulses(low, high, basis) < fewest - 1e-9) {
            fewest = form.pulses(low, high, basis);
            best = form;
          }
        }
      }
    }
    return best.completedTo(gate);
  }

  /** Returns a form with at most one CZ that does the same to two known states. */
  PairForm onKnownStates(Rotation low, Rotation high) {
    Matrix out = gate.times(high.matrix().tensor(low.matrix()));
    double x = 0;
    double y = 0;
    double z = 0;
    for (int row = 0; row < 4; row += 2) {
      x += 2 * (out.re(row, 0) * out.re(row + 1, 0) + out.im(row, 0) * out.im(row + 1, 0));
      y += 2 * (out.re(row, 0) * out.im(row + 1, 0) - out.im(row, 0) * out.re(row + 1, 0));
      z += norm(out, row) - norm(out, row + 1);
    }
    boolean onAxis = Math.hypot(x, y) < 1e-12;
    Rotation lowAxis =
        Rotation.about(Pauli.Y, onAxis ? (z < -1e-12 ? PI : 0) : Math.atan2(Math.hypot(x, y), z))
            .then(Pauli.Z, onAxis ? 0 : Math.atan2(y, x));
    // In the Schmidt basis of the low qubit, the high qubit's two states are orthogonal.
    Matrix split = Matrix.identity(2).tensor(lowAxis.inverse().matrix()).times(out);
    Rotation highAxis =
        new Rotation(split.re(0, 0), -split.im(2, 0), split.re(2, 0), -split.im(0, 0)).normalised();
    Matrix schmidt = highAxis.inverse().matrix().tensor(Matrix.identity(2)).times(split);
    var form = new PairForm(low.inverse(), high.inverse());
    if (norm(schmidt, 3) > Rotation.NEGLIGIBLE) {
      form.rotate(
          0,
          Rotation.about(
              Pauli.Y, 2 * Math.atan2(Math.sqrt(norm(schmidt, 3)), Math.sqrt(norm(schmidt, 0)))));
      form.rotate(1, Rotation.HADAMARD).entangle(PairForm.CZ).rotate(1, Rotation.HADAMARD);
      form.rotate(0, Rotation.about(Pauli.Z, Math.atan2(schmidt.im(3, 0), schmidt.re(3, 0))));
    }
    return form.rotate(0, lowAxis).rotate(1, highAxis);
  }

  /**
   * Returns the first layer: it turns two axes of the interaction onto those that the core acts
   * about.
   */
  private PairForm entry(Pauli first, Pauli second, int carrier, Rotation low, Rotation high) {
    Rotation frame = FRAMES[first.ordinal()][second.ordinal()];
    Rotation toY = frame.then(Pauli.Z, PI / 2);
    Rotation[] into = new Rotation[2];
    into[1 - carrier] = anyAngle || entanglers() == 3 ? toY : frame;
    into[carrier] = anyAngle ? toY : entanglers() == 1 ? frame : frame.then(Rotation.HADAMARD);
    Rotation[] before = {low.then(weyl.low()), high.then(weyl.high())};
    for (Pauli axis : AXES) {
      double p = weyl.angle(axis == Pauli.X ? Pauli.Y : Pauli.X);
      double q = weyl.angle(axis == Pauli.Z ? Pauli.Y : Pauli.Z);
      boolean together = Math.abs(Math.sin(p - q)) < 1e-9;
      boolean opposed = Math.abs(Math.sin(p + q)) < 1e-9;
      if (together && opposed) {
        turnFreely(before, into, axis, 1, 0);
        turnFreely(before, into, axis, 0, 1);
      } else if (together || opposed) {
        turnFreely(before, into, axis, 1, together ? 1 : -1);
      }
    }
    return new PairForm(
        low.inverse().then(before[0]).then(into[0]), high.inverse().then(before[1]).then(into[1]));
  }

  /**
   * Uses a turn that passes through the interaction, each qubit by its own multiple, to save
   * pulses.
   */
  private void turnFreely(
      Rotation[] before, Rotation[] into, Pauli axis, int lowShare, int highShare) {
    double best = 0;
    double fewest = basis.cost(before[0].then(into[0])) + basis.cost(before[1].then(into[1]));
    for (int qubit = 0; qubit < 2 && fewest > 0; qubit++) {
      int share = qubit == 0 ? lowShare : highShare;
      for (double own :
          share == 0
              ? new double[0]
              : PulseCount.promisingTurns(before[qubit], axis, into[qubit])) {
        double angle = own * share;
        double pulses =
            basis.cost(before[0].then(axis, lowShare * angle).then(into[0]))
                + basis.cost(before[1].then(axis, highShare * angle).then(into[1]));
        if (pulses < fewest - 1e-9) {
          fewest = pulses;
          best = angle;
        }
      }
    }
    before[0] = before[0].then(axis, lowShare * best);
    before[1] = before[1].then(axis, highShare * best);
  }

  /** Appends the interaction. Between two CZs, an X rotation of the carrier turns both qubits. */
  private PairForm core(PairForm form, Pauli first, Pauli second, int carrier) {
    double a = weyl.angle(first);
    double b = weyl.angle(second);
    double c = weyl.angle(AXES.get(3 - AXES.indexOf(first) - AXES.indexOf(second)));
    if (anyAngle) {
      form.entangle(a);
      if (b != 0) {
        form.rotate(0, SX).rotate(1, SX).entangle(b);
      }
      Rotation onwards = Rotation.about(Pauli.Z, PI / 2).then(SX);
      return c == 0 ? form : form.rotate(0, onwards).rotate(1, onwards).entangle(c);
    }
    form.entangle(PairForm.CZ);
    if (entanglers() == 1) {
      return form;
    }
    form.rotate(carrier, Rotation.about(Pauli.X, a));
    if (entanglers() == 2) {
      return form.rotate(1 - carrier, Rotation.about(Pauli.X, b)).entangle(PairForm.CZ);
    }
    form.rotate(1 - carrier, SX.then(Pauli.Z, b - PI / 2)).entangle(PairForm.CZ);
    return form.rotate(carrier, Rotation.about(Pauli.X, -c))
        .rotate(1 - carrier, SX)
        .entangle(PairForm.CZ);
  }

  /** Rounding picks among equal forms at random; a Clifford gate should stay in Clifford pieces. */
  private Weyl cliffordIfPossible(Weyl found) {
    if (!found.isCliffordClass() || found.rank() == 0) {
      return found;
    }

    Matrix interaction =
        Gate.RXX
            .matrix(-found.xx())
            .times(Gate.RYY.matrix(-found.yy()))
            .times(Gate.RZZ.matrix(-found.zz()));
    List<Rotation> cliffords =
        Arrays.stream(FRAMES).flatMap(Arrays::stream).filter(Objects::nonNull).toList();
    for (Rotation low : cliffords) {
      for (Rotation high : cliffords) {
        Matrix rest =
            gate.times(high.inverse().matrix().tensor(low.inverse().matrix())).times(interaction);
        Rotation[] after = Weyl.factors(rest);
        if (rest.infidelity(after[1].matrix().tensor(after[0].matrix())) < Rotation.NEGLIGIBLE) {
          return new Weyl(low, high, found.xx(), found.yy(), found.zz());
        }
      }
    }
    return found;
  }

  private static Rotation[][] frames() {
    var frames = new Rotation[4][4];
    Rotation quarter = Rotation.about(Pauli.Z, -PI / 2);
    Rotation fromX = Rotation.about(Pauli.Y, -PI / 2);
    frames[Pauli.Z.ordinal()][Pauli.X.ordinal()] = Rotation.IDENTITY;
    frames[Pauli.Z.ordinal()][Pauli.Y.ordinal()] = quarter;
    frames[Pauli.X.ordinal()][Pauli.Z.ordinal()] = Rotation.HADAMARD;
    frames[Pauli.X.ordinal()][Pauli.Y.ordinal()] = fromX.then(quarter);
    frames[Pauli.Y.ordinal()][Pauli.X.ordinal()] = SX;
    frames[Pauli.Y.ordinal()][Pauli.Z.ordinal()] = SX.then(quarter.inverse());
    return frames;
  }

  private static double norm(Matrix column, int row) {
    return column.re(row, 0) * column.re(row, 0) + column.im(row, 0) * column.im(row, 0);
  }
}
