package dev.qfan.compile.lift;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Rotation;
import dev.qfan.algebra.Weyl;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PairMatrix;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.PairRuns;
import dev.qfan.compile.Task;
import dev.qfan.simulate.KnownStates;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Any two-qubit block is two CNOTs and a ZZ rotation at one end (Shende, Bullock and Markov,
 * quant-ph/0406176). That rotation is free on a qubit of known state, and before both qubits are
 * measured. There this adds its inverse, so that the block takes two CNOTs in place of three.
 */
final class FreePhases {
  private static final Matrix YY = Gate.Y.on(0).matrix().tensor(Gate.Y.on(0).matrix());
  private static final Matrix ZZ = Gate.Z.on(0).matrix().tensor(Gate.Z.on(0).matrix());

  private final List<Operation> ops;
  private final Commutation commutation;
  private final KnownStates known;
  private final List<Region> regions = new ArrayList<>();

  private FreePhases(Task task) {
    ops = task.circuit().ops();
    commutation = new Commutation(task.circuit());
    known = new KnownStates(task.circuit().qubitCount(), task.unknown());
  }

  static Optional<Rewrite> add(Task task) {
    var pass = new FreePhases(task);
    var taken = new BitSet();
    for (int i = 0; i < pass.ops.size(); i++) {
      Operation op = pass.ops.get(i);
      if (!taken.get(i) && op instanceof GateOp gate && gate.arity() == 2 && gate.isConstant()) {
        List<Integer> run = PairRuns.from(pass.commutation, i, next -> true);
        run.forEach(taken::set);
        if (run.size() > 1 && !pass.atStart(run)) {
          pass.atEnd(run);
        }
      }
      if (op instanceof GateOp && op.arity() == 1) {
        pass.known.apply(op);
      } else {
        pass.known.forget(op);
      }
    }
    Circuit circuit = task.circuit();
    return pass.regions.isEmpty()
        ? Optional.empty()
        : Region.replaceAll(
            Rewrite.inPlace("add free phases", circuit), circuit, pass.commutation, pass.regions);
  }

  /** Where both states are known, lowering needs only one CNOT, and no help. */
  private boolean atStart(List<Integer> run) {
    Operation first = ops.get(run.get(0));
    int side = known.state(first.qubit(0)) != null ? 0 : 1;
    int fresh = first.qubit(side);
    int other = first.qubit(1 - side);
    Rotation state = known.state(fresh);
    if (state == null || known.state(other) != null) {
      return state != null;
    }
    List<Operation> block = Operations.concat(List.of(GateOp.u(state, fresh)), gates(run));
    OptionalDouble angle = angleAfter(PairMatrix.of(block, fresh).transpose());
    angle.ifPresent(
        theta -> {
          List<Operation> nothing =
              List.of(
                  GateOp.u(state.inverse(), fresh),
                  Gate.RZ.by(-theta, other),
                  Gate.RZZ.by(theta, fresh, other));
          regions.add(new Region(run, Operations.concat(nothing, block), List.of()));
        });
    return angle.isPresent();
  }

  private void atEnd(List<Integer> run) {
    var block = new ArrayList<>(run);
    var measures = new ArrayList<Integer>();
    int last = run.get(run.size() - 1);
    for (int k = 0; k < 2; k++) {
      int at = commutation.next(last, k);
      for (;
          at >= 0 && ops.get(at) instanceof GateOp gate && gate.arity() == 1 && gate.isConstant();
          at = commutation.next(at, 0)) {
        block.add(at);
      }
      if (at < 0
          || !(ops.get(at) instanceof Measure)
          || !SemiclassicalPhases.isOnlyRead(commutation, at)) {
        return;
      }
      measures.add(at);
    }
    Operation pair = ops.get(last);
    angleAfter(PairMatrix.of(gates(block), pair.qubit(0)))
        .ifPresent(
            theta -> {
              List<Operation> phase = List.of(Gate.RZZ.by(theta, pair.qubits()));
              regions.add(
                  new Region(measures, Operations.concat(phase, gates(measures)), List.of()));
            });
  }

  /**
   * Returns the ZZ rotation after which a block of three CNOTs takes two. A block U of determinant
   * 1 takes two if U YY U^T YY has a real trace.
   */
  private static OptionalDouble angleAfter(Matrix block) {
    if (Weyl.of(block).cnots() < 3) {
      return OptionalDouble.empty();
    }
    Matrix gamma = block.times(YY).times(block.transpose()).times(YY);
    // The Pfaffian of U A U^T is det U for any antisymmetric A of Pfaffian 1, such as this one.
    Matrix form =
        block
            .times(Matrix.identity(2).tensor(Gate.Y.on(0).matrix()).times(0, 1))
            .times(block.transpose());
    double re = 0;
    double im = 0;
    for (int[] term : new int[][] {{1, 2, 3}, {2, 3, 1}, {3, 1, 2}}) {
      re +=
          form.re(0, term[0]) * form.re(term[1], term[2])
              - form.im(0, term[0]) * form.im(term[1], term[2]);
      im +=
          form.re(0, term[0]) * form.im(term[1], term[2])
              + form.im(0, term[0]) * form.re(term[1], term[2]);
    }
    double half = Math.atan2(im, re) / 2;
    Matrix special = gamma.times(Math.cos(half), -Math.sin(half));
    Matrix turned = ZZ.times(special);
    double y = 0;
    double x = 0;
    for (int i = 0; i < 4; i++) {
      y += special.im(i, i);
      x += turned.re(i, i);
    }
    double theta = Math.atan2(y, x);
    boolean saves = Weyl.of(Gate.RZZ.by(theta, 0, 1).matrix().times(block)).cnots() < 3;
    return saves ? OptionalDouble.of(theta) : OptionalDouble.empty();
  }

  private List<Operation> gates(List<Integer> indices) {
    return indices.stream().map(ops::get).toList();
  }
}
