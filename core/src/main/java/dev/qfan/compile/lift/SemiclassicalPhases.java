package dev.qfan.compile.lift;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.route.ControlledPauli;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Measures a qubit before its last controlled phases, which then become rotations that depend on
 * the bit. A QFT that is only measured is left with no two-qubit gate (Griffiths and Niu,
 * quant-ph/9511007). CZs stay, since a user who measures a graph state means to make one.
 */
final class SemiclassicalPhases {
  private static final int FEWEST_GATES = 3;

  /** Feed-forward is slow, so it must take away at least this share of the two-qubit gates. */
  private static final double LEAST_SHARE = 0.15;

  private SemiclassicalPhases() {}

  static Optional<Rewrite> respell(Circuit circuit, Commutation commutation) {
    var regions = new ArrayList<Region>();
    long removed = 0;
    long entangling = 0;
    for (int i = 0; i < circuit.size(); i++) {
      entangling += circuit.ops().get(i).arity() == 2 ? 1 : 0;
      if (circuit.ops().get(i) instanceof Measure measure && isOnlyRead(commutation, i)) {
        Region region = early(commutation, i, measure);
        if (region.sources().size() > 1) {
          regions.add(region);
          removed += region.sources().size() - 1;
        }
      }
    }
    return removed < Math.max(FEWEST_GATES, LEAST_SHARE * entangling)
        ? Optional.empty()
        : Region.replaceAll(
            Rewrite.inPlace("measure early", circuit), circuit, commutation, regions);
  }

  /** Returns whether nothing follows a measurement, on its qubit or on its bit. */
  static boolean isOnlyRead(Commutation commutation, int measure) {
    return commutation.next(measure, 0) < 0 && commutation.next(measure, 1) < 0;
  }

  private static Region early(Commutation commutation, int index, Measure measure) {
    var sources = new ArrayList<>(List.of(index));
    var ops = new ArrayList<Operation>(List.of(measure));
    int group = commutation.groupBefore(commutation.group(index, 0));
    for (int member : group < 0 ? new int[0] : commutation.members(group)) {
      Operation op = commutation.ops().get(member);
      PairPhases phases = PairPhases.of(op);
      int other = op.qubit(0) == measure.qubit() ? 1 : 0;
      if (phases != null && !ControlledPauli.is(op) && !endsInReading(commutation, member, other)) {
        Angle ifClear = phases.at(other).plus(phases.parity());
        if (!ifClear.isConstant() || ifClear.value() != 0) {
          ops.add(Gate.RZ.by(ifClear, op.qubit(other)));
        }
        ops.add(
            Conditional.of(
                Condition.isSet(measure.bit()),
                Gate.RZ.by(phases.parity().times(-2), op.qubit(other))));
        sources.add(member);
      }
    }
    return new Region(sources, ops, List.of());
  }

  /** Returns whether the gate's other qubit could claim it too. */
  private static boolean endsInReading(Commutation commutation, int op, int position) {
    int after = commutation.groupAfter(commutation.group(op, position));
    return after >= 0 && commutation.ops().get(commutation.members(after)[0]) instanceof Measure;
  }
}
