package dev.qfan.compile.simplify;

import static java.lang.Math.PI;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Rotation;
import dev.qfan.algebra.Weyl;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.PairMatrix;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.PairRuns;
import dev.qfan.compile.Steps;
import dev.qfan.device.BlockCost;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Drops or simplifies two-qubit blocks where that does less harm than the gates that it saves. It
 * rounds a block's Weyl angles to 0 or pi/2, and prices it on a typical coupler.
 *
 * <p>The errors of blocks on the same pair are taken to add up coherently, as those of repeated
 * Trotter steps do, so a weak interaction that comes many times stays.
 */
public final class Approximation {
  private static final List<Gate> INTERACTIONS = List.of(Gate.RXX, Gate.RYY, Gate.RZZ);

  /** A block, by the indices of its gates, and the cheaper gates that could stand for it. */
  private record Offer(List<Integer> run, List<GateOp> gates, double distance, double saving) {}

  private final Device device;
  private final Coupler typical;

  private Approximation(Device device) {
    this.device = device;
    List<Coupler> sorted =
        device.couplers().stream()
            .sorted(Comparator.comparingDouble(each -> each.calibration().gateFaults(2)))
            .toList();
    typical = sorted.get(sorted.size() / 2);
  }

  /** Returns the rewrites, possibly none, for a simplified circuit. */
  public static List<Rewrite> run(Circuit circuit, Device device) {
    var steps = new Steps(circuit);
    if (!device.couplers().isEmpty() && steps.apply(new Approximation(device)::rewrite)) {
      Cancellation.repeat(steps);
    }
    return steps.rewrites();
  }

  private Optional<Rewrite> rewrite(Circuit circuit) {
    var taken = new BitSet();
    var byFirst = new HashMap<Integer, Offer>();
    var errorOfPair = new HashMap<Set<Integer>, Double>();
    double sum = 0;
    for (Offer offer : offers(circuit)) {
      Operation first = circuit.ops().get(offer.run.get(0));
      Set<Integer> pair = Set.of(first.qubit(0), first.qubit(1));
      double before = errorOfPair.getOrDefault(pair, 0.0);
      double after = before + offer.distance;
      if (after * after - before * before < offer.saving) {
        errorOfPair.put(pair, after);
        sum += offer.distance;
        byFirst.put(offer.run.get(0), offer);
        offer.run.forEach(taken::set);
      }
    }
    var rewrite = Rewrite.inPlace("approximate", circuit);
    for (int i = 0; i < circuit.size(); i++) {
      Offer offer = byFirst.get(i);
      if (offer != null) {
        rewrite.replace(offer.gates, PairRuns.toArray(offer.run));
      } else if (!taken.get(i)) {
        rewrite.keep(i);
      }
    }
    double allowance = sum;
    return rewrite.buildIfChanged().map(built -> built.approximating(allowance));
  }

  /** Returns an offer for each block that has one, the most harmless first. */
  private List<Offer> offers(Circuit circuit) {
    var commutation = new Commutation(circuit);
    var offers = new ArrayList<Offer>();
    var seen = new BitSet();
    for (int i = 0; i < circuit.size(); i = seen.nextClearBit(i + 1)) {
      if (circuit.ops().get(i) instanceof GateOp gate && gate.arity() == 2 && gate.isConstant()) {
        List<Integer> run = PairRuns.from(commutation, i, next -> true);
        run.forEach(seen::set);
        List<GateOp> shape = PairRuns.shape(circuit.ops(), run);
        Matrix exact = PairMatrix.of(shape, 0);
        Weyl form = Weyl.of(exact);
        Weyl rounded = bestRounding(form);
        if (!rounded.equals(form)) {
          List<GateOp> gates = simpler(shape, exact, form, rounded);
          offers.add(
              new Offer(
                  run,
                  gates.stream().map(part -> part.mapQubits(gate::qubit)).toList(),
                  exact.operatorDistance(PairMatrix.of(gates, 0)),
                  faults(form) - faults(rounded)));
        }
      }
    }
    offers.sort(Comparator.comparingDouble(Offer::distance));
    return offers;
  }

  /** Tries each way to round some of the three angles, for the fewest faults plus infidelity. */
  private Weyl bestRounding(Weyl form) {
    Weyl best = form;
    double least = faults(form);
    for (int subset = 1; subset < 8; subset++) {
      double[] angles = {form.xx(), form.yy(), form.zz()};
      double harm = 0;
      for (int k = 0; k < 3; k++) {
        if ((subset >> k & 1) != 0) {
          harm += Math.pow(Math.sin(Math.IEEEremainder(angles[k], PI / 2) / 2), 2);
          angles[k] = Math.abs(angles[k]) < PI / 4 ? 0 : PI / 2;
        }
      }
      var rounded = new Weyl(form.low(), form.high(), angles[0], angles[1], angles[2]);
      if (faults(rounded) + harm < least) {
        least = faults(rounded) + harm;
        best = rounded;
      }
    }
    return best;
  }

  private double faults(Weyl block) {
    return BlockCost.of(device, typical.from(), typical.to(), block).faults();
  }

  /** A single rotation stays one, so that later passes still see what it commutes with. */
  private static List<GateOp> simpler(List<GateOp> shape, Matrix exact, Weyl form, Weyl rounded) {
    Interaction single = shape.size() == 1 ? Interaction.of(shape.get(0)) : null;
    if (single != null) {
      return rounded.rank() == 0 ? single.local() : Interaction.madeRight(shape.get(0));
    }
    var gates = new ArrayList<>(List.of(GateOp.u(form.low(), 0), GateOp.u(form.high(), 1)));
    var whole = new ArrayList<>(gates);
    for (Gate gate : INTERACTIONS) {
      double angle = form.angle(gate.axis());
      whole.add(gate.by(angle, 0, 1));
      if (rounded.angle(gate.axis()) != 0) {
        gates.add(gate.by(Math.copySign(rounded.angle(gate.axis()), angle), 0, 1));
      }
    }
    Rotation[] after = Weyl.factors(exact.times(PairMatrix.of(whole, 0).adjoint()));
    gates.addAll(List.of(GateOp.u(after[0], 0), GateOp.u(after[1], 1)));
    return gates;
  }
}
