package dev.qfan.compile.lower;

import static java.lang.Math.PI;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.algebra.Weyl;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PairMatrix;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.PairRuns;
import dev.qfan.device.BlockCost;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.simulate.KnownStates;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Respells each run of gates on a pair in the cheapest native two-qubit gates. It follows the
 * rotation that is building up on each qubit, and pushes on through each entangler whatever saves a
 * pulse.
 */
final class TwoQubitResynthesis {
  private static final Rotation FLIP = Rotation.about(Pauli.X, PI);
  private static final Weyl CNOT = new Weyl(Rotation.IDENTITY, Rotation.IDENTITY, 0, 0, PI / 2);

  private final Device device;
  private final Rewrite.Builder rewrite;
  private final KnownStates known;
  private final Rotation[] pending;
  private final PulseCount[] pulses;
  private final double gateValue;
  private final Map<List<GateOp>, Block> byShape = new HashMap<>();

  /** A run of gates, and its synthesis for each kind of coupler and qubit that it has met. */
  private record Block(Matrix matrix, Weyl weyl, Map<Integer, PairSynthesis> syntheses) {
    static Block of(List<GateOp> gates) {
      Matrix matrix = PairMatrix.of(gates, 0);
      return new Block(matrix, Weyl.of(matrix), new HashMap<>());
    }

    PairSynthesis synthesis(boolean anyAngle, PulseCount basis) {
      return syntheses.computeIfAbsent(
          2 * basis.ordinal() + (anyAngle ? 1 : 0),
          kind -> new PairSynthesis(matrix, weyl, anyAngle, basis));
    }
  }

  private TwoQubitResynthesis(Circuit circuit, Device device, BitSet unknown, double gateValue) {
    this.gateValue = gateValue;
    pulses = new PulseCount[circuit.qubitCount()];
    Operations.activeQubits(circuit.ops()).stream()
        .forEach(q -> pulses[q] = PulseCount.on(device, q));
    this.device = device;
    rewrite = Rewrite.inPlace("resynthesise pairs", circuit);
    known = new KnownStates(circuit.qubitCount(), unknown);
    pending = new Rotation[circuit.qubitCount()];
    Arrays.fill(pending, Rotation.IDENTITY);
  }

  static Optional<Rewrite> run(Circuit circuit, Device device, BitSet unknown, double gateValue) {
    var pass = new TwoQubitResynthesis(circuit, device, unknown, gateValue);
    var commutation = new Commutation(circuit);
    List<Operation> ops = circuit.ops();
    var taken = new BitSet();
    for (int i = 0; i < ops.size(); i = taken.nextClearBit(i + 1)) {
      if (ops.get(i) instanceof GateOp gate && gate.arity() == 2 && gate.isConstant()) {
        List<Integer> run = PairRuns.from(commutation, i, next -> true);
        pass.respell(PairRuns.shape(ops, run), gate.qubit(0), gate.qubit(1));
        pass.rewrite.closeBlock(PairRuns.toArray(run));
        for (int index : run) {
          taken.set(index);
          pass.known.apply(ops.get(index));
        }
      } else {
        pass.keep(ops.get(i), i);
      }
    }
    return pass.rewrite.buildIfChanged();
  }

  private void keep(Operation op, int index) {
    rewrite.keep(index);
    known.apply(op);
    if (op instanceof Barrier || op instanceof Delay) {
      known.forget(op);
    }
    for (int k = 0; k < op.arity(); k++) {
      boolean builds = op instanceof GateOp gate && gate.arity() == 1 && gate.isConstant();
      pending[op.qubit(k)] =
          builds ? pending[op.qubit(k)].then(((GateOp) op).rotation()) : Rotation.IDENTITY;
    }
  }

  private void respell(List<GateOp> shape, int low, int high) {
    PairForm form = bestForm(shape, low, high);
    Rotation[] layer = form.layers.get(0).clone();
    for (int i = 0; i < form.entanglers.size(); i++) {
      Rotation[] owed = entangle(layer, form.entanglers.get(i), new int[] {low, high});
      layer =
          new Rotation[] {
            owed[0].then(form.layers.get(i + 1)[0]), owed[1].then(form.layers.get(i + 1)[1])
          };
    }
    write(layer[0], low);
    write(layer[1], high);
  }

  private PairForm bestForm(List<GateOp> shape, int low, int high) {
    PairForm direct = PairForm.direct(shape);
    if (direct != null && shape.size() == 1) {
      return direct;
    }
    Block block = byShape.computeIfAbsent(shape, Block::of);
    boolean anyAngle =
        device.isIonTrap()
            || (!block.weyl.isCliffordClass()
                && BlockCost.of(device, low, high, block.weyl, gateValue).rotations() > 0);
    PulseCount basis = pulses[low];
    PairSynthesis synthesis = block.synthesis(anyAngle, basis);
    Rotation lowState = known.state(low);
    Rotation highState = known.state(high);
    if (lowState != null && highState != null && synthesis.entanglers() > 1) {
      return synthesis.onKnownStates(lowState, highState);
    }
    PairForm best = synthesis.best(pending[low], pending[high]);
    return direct != null
            && direct.entanglers.size() == best.entanglers.size()
            && direct.pulses(pending[low], pending[high], basis)
                <= best.pulses(pending[low], pending[high], basis)
        ? direct
        : best;
  }

  /** Writes a layer and one entangler, and returns the rotations that this leaves to be done. */
  private Rotation[] entangle(Rotation[] layer, double angle, int[] places) {
    Coupler coupler = couplerFor(angle, places[0], places[1]);
    NativePair gate = NativePair.of(coupler, angle);
    int control = coupler.from() == places[0] ? 0 : 1;
    Rotation[] undo = {Rotation.IDENTITY, Rotation.IDENTITY};
    for (int side = 0; side < 2; side++) {
      int k = side ^ control;
      if (angle == PairForm.CZ
          && gate.before(side).isAbout(Pauli.Z)
          && PulseCount.isFlip(pending[places[k]].then(layer[k]))) {
        layer[k] = layer[k].then(FLIP);
        undo[k] = FLIP.then(undo[k]);
        undo[1 - k] = undo[1 - k].then(Pauli.Z, PI);
      }
    }
    for (int side = 0; side < 2; side++) {
      int k = side ^ control;
      double turn =
          freeTurn(pending[places[k]].then(layer[k]), gate.before(side), pulses[places[k]]);
      write(layer[k].then(Pauli.Z, turn).then(gate.before(side)), places[k]);
      pending[places[k]] = Rotation.IDENTITY;
      undo[k] = gate.after(side).then(Pauli.Z, -turn).then(undo[k]);
    }
    rewrite.output().add(gate.op());
    return undo;
  }

  /** A CZ or a right angle runs on the better of a pair's gates; other angles need the rotation. */
  private Coupler couplerFor(double angle, int a, int b) {
    Coupler rotation = device.rotation(a, b);
    boolean right = angle == PairForm.CZ || angle == PI / 2;
    return rotation == null || (right && BlockCost.of(device, a, b, CNOT).rotations() == 0)
        ? device.bestCoupler(a, b)
        : rotation;
  }

  /** Z rotations pass through the entangler. Returns the one that leaves least to do before it. */
  private static double freeTurn(Rotation waiting, Rotation before, PulseCount basis) {
    if (before.isAbout(Pauli.Z)) {
      return -basis.lastTurn(waiting.then(before));
    }
    double best = 0;
    for (double turn : PulseCount.promisingTurns(waiting, Pauli.Z, before)) {
      if (basis.cost(waiting.then(Pauli.Z, turn).then(before))
          < basis.cost(waiting.then(Pauli.Z, best).then(before))) {
        best = turn;
      }
    }
    return best;
  }

  private void write(Rotation rotation, int place) {
    pending[place] = pending[place].then(rotation).normalised();
    if (!rotation.isIdentity()) {
      rewrite
          .output()
          .add(
              rotation.isAbout(Pauli.Z)
                  ? Gate.RZ.by(rotation.angleAbout(Pauli.Z), place)
                  : GateOp.u(rotation, place));
    }
  }
}
