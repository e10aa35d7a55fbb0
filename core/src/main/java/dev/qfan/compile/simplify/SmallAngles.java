package dev.qfan.compile.simplify;

import static java.lang.Math.PI;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Rewrite;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rounds the angles that are negligibly far from a simpler one, the nearest first, until the harm
 * that they could do together reaches a limit. That cuts a wide Fourier transform to a band, and
 * makes {@code 1.5707963} a quarter turn.
 *
 * <p>Harm is distance in the operator norm, which adds up even where the errors are coherent.
 */
final class SmallAngles {
  /** An angle this near to a multiple of pi/8 is one that was printed with few digits. */
  private static final double MISPRINT = 1e-6;

  /** Nearer than this is the rounding of arithmetic, which is not worth a rewrite. */
  private static final double NOISE = 1e-13;

  /** The few gates above this would use up the limit, for a saving that nobody would notice. */
  private static final double MOST_FOR_ONE_GATE = 2.5e-5;

  private record Rounded(int index, List<GateOp> gates, double distance) {}

  private double left;

  /** Takes the distance that all runs of this pass may use together. */
  SmallAngles(double limit) {
    left = limit;
  }

  /** Moves angles onto the multiples of pi/8 that they nearly are, other than 0. */
  Optional<Rewrite> correctMisprints(Circuit circuit) {
    return round("correct rounded angles", circuit, SmallAngles::corrected);
  }

  /** Drops weak interactions and rotations. It follows merging, which may add small ones up. */
  Optional<Rewrite> drop(Circuit circuit) {
    return round("drop negligible angles", circuit, SmallAngles::dropped);
  }

  private Optional<Rewrite> round(
      String pass, Circuit circuit, BiFunction<Integer, GateOp, @Nullable Rounded> rule) {
    var found = new ArrayList<Rounded>();
    for (int i = 0; i < circuit.size(); i++) {
      if (circuit.ops().get(i) instanceof GateOp gate
          && gate.gate().angles() > 0
          && gate.arity() <= 2
          && gate.isConstant()) {
        Rounded rounded = rule.apply(i, gate);
        if (rounded != null) {
          found.add(rounded);
        }
      }
    }
    List<Rounded> taken = affordable(found);
    if (taken.isEmpty()) {
      return Optional.empty();
    }
    var rewrite = Rewrite.inPlace(pass, circuit);
    for (int i = 0, next = 0; i < circuit.size(); i++) {
      if (next < taken.size() && taken.get(next).index == i) {
        rewrite.replace(taken.get(next++).gates, i);
      } else {
        rewrite.keep(i);
      }
    }
    return Optional.of(rewrite.build());
  }

  /** Gates that do equal harm are taken all or none, so that a regular circuit stays regular. */
  private List<Rounded> affordable(List<Rounded> found) {
    found.sort(Comparator.comparingDouble(Rounded::distance));
    int count = 0;
    double sum = 0;
    for (int i = 0; i < found.size() && (sum += found.get(i).distance) <= left; i++) {
      if (i + 1 == found.size() || found.get(i + 1).distance > 1.001 * found.get(i).distance) {
        count = i + 1;
      }
    }
    List<Rounded> taken = found.subList(0, count);
    left -= taken.stream().mapToDouble(Rounded::distance).sum();
    taken.sort(Comparator.comparingInt(Rounded::index));
    return taken;
  }

  private static @Nullable Rounded dropped(int index, GateOp gate) {
    if (gate.arity() == 1) {
      double distance = Math.sqrt(gate.rotation().offAxis(Pauli.I));
      return distance < MISPRINT ? new Rounded(index, List.of(), distance) : null;
    }
    Interaction interaction = Interaction.of(gate);
    return interaction == null || interaction.distanceToLocal() > MOST_FOR_ONE_GATE
        ? null
        : new Rounded(index, interaction.local(), interaction.distanceToLocal());
  }

  private static @Nullable Rounded corrected(int index, GateOp gate) {
    var angles = new ArrayList<Angle>(gate.gate().angles());
    double sum = 0;
    for (Angle angle : gate.angles()) {
      double nearest = Math.rint(angle.value() / (PI / 8)) * (PI / 8);
      double off = Math.abs(angle.value() - nearest);
      boolean near = off < MISPRINT && (nearest != 0 || gate.gate() == Gate.U);
      angles.add(near ? Angle.of(nearest) : angle);
      sum += near ? off : 0;
    }
    return sum < NOISE
        ? null
        : new Rounded(
            index,
            List.of(GateOp.of(gate.gate(), angles, gate.qubits())),
            gate.controls() == 0 ? sum / 2 : sum);
  }
}
