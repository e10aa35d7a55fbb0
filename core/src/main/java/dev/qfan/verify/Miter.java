package dev.qfan.verify;

import static java.lang.Math.PI;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of one circuit followed by another, cancelled from the middle outwards. It sees
 * through routing, through the resynthesis of gates on one and two qubits, and through commuting
 * gates in a new order, in time about linear in the circuits.
 *
 * <p>It holds gates on wires, then a permutation of the wires onto places, then a rotation of each
 * place. A new gate is moved in front of the last two, and multiplied into an earlier gate on the
 * same wires if it can reach one. A product that is one-qubit gates, with or without a SWAP,
 * dissolves into the permutation and the rotations.
 */
final class Miter {
  /** How many gates of a wire are searched for one to merge with. */
  private static final int REACH = 256;

  /** Gates with a commutator below this may pass each other, at that cost. */
  private static final double COMMUTING = 1e-6;

  private static final double ROUNDING = 1e-11;
  private static final Matrix SWAP = Gate.SWAP.matrix();

  /** The gates on each wire, in order. A copy shares each list until it changes it. */
  private final List<List<MiterGate>> stacks;

  private final boolean reorders;
  private final BitSet owned = new BitSet();
  private final int[] wireAt;
  private final Rotation[] last;
  private int serial;
  private int firstStray = Integer.MAX_VALUE;
  private int strays;
  private double distance;

  Miter(int places) {
    this(places, true);
  }

  /** Unless it {@code reorders}, it only merges gates that follow each other on both wires. */
  Miter(int places, boolean reorders) {
    this.reorders = reorders;
    stacks = new ArrayList<>(Collections.nCopies(places, List.of()));
    wireAt = Layout.identity(places).places();
    last = new Rotation[places];
    Arrays.fill(last, Rotation.IDENTITY);
  }

  Miter(Miter other) {
    other.owned.clear();
    reorders = other.reorders;
    stacks = new ArrayList<>(other.stacks);
    wireAt = other.wireAt.clone();
    last = other.last.clone();
    serial = other.serial;
    firstStray = other.firstStray;
    strays = other.strays;
    distance = other.distance;
  }

  /** Returns the distance between a claim's gates on any state, or {@link Proof#NONE}. */
  static double distance(Claim claim) {
    var miter = new Miter(claim.width());
    return miter.undo(claim.source()) && miter.run(claim.output()) && miter.isInPlace()
        ? miter.remainder(new BitSet())
        : Proof.NONE;
  }

  /** Appends the inverse of some gates. Returns false if one has too many controls. */
  boolean undo(List<Operation> gates) {
    for (int i = gates.size() - 1; i >= 0; i--) {
      List<GateOp> parts = parts(gates.get(i));
      if (parts == null) {
        return false;
      }
      Operations.inverse(parts).forEach(this::apply);
    }
    firstStray = serial;
    return true;
  }

  /** Appends some gates. Returns false if one has too many controls. */
  boolean run(List<Operation> gates) {
    for (Operation gate : gates) {
      List<GateOp> parts = parts(gate);
      if (parts == null) {
        return false;
      }
      parts.forEach(this::apply);
    }
    return true;
  }

  /** Appends another miter's gate, with its wires at the given places. */
  void run(MiterGate gate, int low, int high) {
    if (gate.angle == null) {
      entangle(gate.matrix, low, high);
    } else {
      turn(gate.matrix, gate.angle, low);
    }
  }

  void run(Rotation rotation, int place) {
    last[place] = last[place].then(rotation).normalised();
  }

  int places() {
    return wireAt.length;
  }

  /** Returns the place at which the wire that ends at a given place began. */
  int wireAt(int place) {
    return wireAt[place];
  }

  /** Returns where each wire ends. */
  Layout permutation() {
    int[] placeOf = new int[places()];
    for (int place = 0; place < places(); place++) {
      placeOf[wireAt[place]] = place;
    }
    return Layout.of(placeOf);
  }

  boolean isInPlace() {
    return Arrays.equals(wireAt, Layout.identity(places()).places());
  }

  Rotation lastRotation(int place) {
    return last[place];
  }

  /** Returns the gates on a wire, in order. Do not change the list. */
  List<MiterGate> gatesOn(int wire) {
    return stacks.get(wire);
  }

  /** Returns all the gates, in an order in which they can run. */
  List<MiterGate> gates() {
    return stacks.stream()
        .flatMap(List::stream)
        .distinct()
        .sorted(Comparator.comparingInt(gate -> gate.serial))
        .toList();
  }

  /** Returns whether a gate came after {@link #undo}. */
  boolean cameSecond(MiterGate gate) {
    return gate.serial >= firstStray;
  }

  /** Returns how many gates that came after {@link #undo} have found nothing to cancel. */
  int strays() {
    return strays;
  }

  /** Returns what the approximations so far add up to. */
  double spent() {
    return distance;
  }

  /**
   * Returns a bound on the distance from the permutation alone.
   *
   * @param measured places that are measured next, so that diagonal gates on them do not count
   */
  double remainder(BitSet measured) {
    int[] placeOf = permutation().places();
    Rotation[] rest = last.clone();
    double sum = distance;
    List<MiterGate> gates = gates();
    for (int i = gates.size() - 1; i >= 0 && sum < 1; i--) {
      MiterGate gate = gates.get(i);
      int low = placeOf[gate.low];
      int high = placeOf[gate.high];
      sum +=
          gate.isWeak() || !measured.get(low) || !measured.get(high)
              ? gate.strength
              : peelDiagonal(gate, rest, low, high);
    }
    for (int place = 0; place < places(); place++) {
      sum += Math.sqrt(rest[place].offAxis(measured.get(place) ? Pauli.Z : Pauli.I));
    }
    return sum;
  }

  /**
   * Writes the last gate and the rotations after it as new rotations and then a gate that should be
   * diagonal, and returns a bound on how far it is from that.
   */
  private static double peelDiagonal(MiterGate gate, Rotation[] rest, int low, int high) {
    if (gate.angle != null) {
      Matrix generator = rest[low].matrix().times(gate.matrix).times(rest[low].inverse().matrix());
      return 2 * offDiagonal(generator);
    }
    Matrix whole = MiterGate.local(rest[low], rest[high]).times(gate.matrix);
    for (int bit = 1; bit <= 2; bit++) {
      Matrix z = bit == 1 ? Matrix.phases(0, PI, 0, PI) : Matrix.phases(0, 0, PI, PI);
      Matrix read = MiterGate.partialTrace(whole.adjoint().times(z).times(whole), bit);
      rest[bit == 1 ? low : high] =
          Rotation.about(Pauli.Z, -Math.atan2(read.im(1, 0), read.re(1, 0)))
              .then(Pauli.Y, -Math.atan2(Math.hypot(read.re(1, 0), read.im(1, 0)), read.re(0, 0)));
    }
    return 2 * offDiagonal(whole.times(MiterGate.local(rest[low], rest[high]).adjoint()));
  }

  private static double offDiagonal(Matrix matrix) {
    double squares = 0;
    for (int row = 0; row < matrix.size(); row++) {
      for (int column = 0; column < matrix.size(); column++) {
        double size = Math.hypot(matrix.re(row, column), matrix.im(row, column));
        squares += row == column ? 0 : size * size;
      }
    }
    return Math.sqrt(squares);
  }

  private @Nullable List<GateOp> parts(Operation op) {
    var gate = (GateOp) op;
    distance += gate.isConstant() && gate.arity() <= 2 ? 0 : Rotations.spellingError(gate);
    return TextbookForm.of(gate);
  }

  private void apply(GateOp gate) {
    if (!gate.isConstant()) {
      turn(gate.axis(0).matrix(), gate.angle(0), gate.qubit(0));
    } else if (gate.is(Gate.SWAP, 0)) {
      swap(gate.qubit(0), gate.qubit(1));
    } else if (gate.arity() == 2) {
      entangle(gate.matrix(), gate.qubit(0), gate.qubit(1));
    } else if (gate.arity() == 1) {
      run(gate.rotation(), gate.qubit(0));
    }
  }

  private void swap(int p, int q) {
    int wire = wireAt[p];
    wireAt[p] = wireAt[q];
    wireAt[q] = wire;
    Rotation rotation = last[p];
    last[p] = last[q];
    last[q] = rotation;
  }

  /** Appends a rotation by an input, about an axis that is given as a Hermitian matrix. */
  private void turn(Matrix axis, Angle given, int place) {
    int wire = wireAt[place];
    Matrix generator = last[place].inverse().matrix().times(axis).times(last[place].matrix());
    var gate = new MiterGate(wire, wire, generator, given, serial++);
    MiterGate partner = partner(wire, wire);
    Angle angle = given;
    if (partner != null
        && partner.angle != null
        && gate.commutator(partner, wire) < COMMUTING
        && clearsWay(gate, partner)) {
      distance += gate.commutator(partner, wire);
      angle =
          angle.plus(partner.angle.times(Math.signum(generator.times(partner.matrix).re(0, 0))));
      replace(partner, null);
    }
    if (Rotations.isConstant(angle)) {
      last[place] = Rotation.of(generator.rotation(angle.constant())).then(last[place]);
    } else {
      push(new MiterGate(wire, wire, generator, angle, serial++));
    }
  }

  private void entangle(Matrix given, int p, int q) {
    Matrix frame = MiterGate.local(last[p], last[q]);
    Matrix matrix = frame.adjoint().times(given).times(frame);
    int a = wireAt[p];
    int b = wireAt[q];
    while (true) {
      MiterGate partner = partner(a, b);
      if (partner != null && clearsWay(partner, partner)) {
        replace(partner, null);
        matrix = matrix.times(partner.matrixFrom(a));
      } else {
        if (MiterGate.isMirrored(matrix)) {
          // The rotations stay with their places, and only the wires change over.
          matrix = SWAP.times(matrix);
          wireAt[p] = wireAt[p] == a ? b : a;
          wireAt[q] = wireAt[q] == a ? b : a;
        }
        settle(matrix, a, b, wireAt[p] == a ? p : q, wireAt[p] == a ? q : p, partner);
        return;
      }
    }
  }

  /** Ends a gate's way: in the rotations, in an earlier gate that it can reach, or on top. */
  private void settle(Matrix matrix, int a, int b, int p, int q, @Nullable MiterGate partner) {
    Rotation[] factors = MiterGate.lastRotations(matrix);
    var gate = new MiterGate(a, b, without(factors, matrix, p, q), null, serial++);
    if (gate.isWeak() || partner == null || !clearsWay(gate, partner)) {
      push(gate);
      return;
    }
    Matrix product = gate.matrix.times(partner.matrixFrom(a));
    factors = MiterGate.lastRotations(product);
    for (int k = 0; factors != null && k < 2; k++) {
      int wire = k == 0 ? a : b;
      for (MiterGate later : List.copyOf(after(partner, wire))) {
        replace(later, later.before(factors[k], wire));
      }
    }
    replace(partner, new MiterGate(a, b, without(factors, product, p, q), null, partner.serial));
  }

  /** Moves a gate's factors, if it has any, into the rotations, and returns what is left of it. */
  private Matrix without(Rotation @Nullable [] factors, Matrix gate, int p, int q) {
    if (factors == null) {
      return gate;
    }
    last[p] = factors[0].then(last[p]);
    last[q] = factors[1].then(last[q]);
    return MiterGate.local(factors[0], factors[1]).adjoint().times(gate);
  }

  private @Nullable MiterGate partner(int a, int b) {
    List<MiterGate> stack = stacks.get(a);
    for (int i = stack.size() - 1; i >= Math.max(0, stack.size() - REACH); i--) {
      if (stack.get(i).isOn(a, b)) {
        return stack.get(i);
      }
    }
    return null;
  }

  /**
   * Returns whether a gate commutes with all that follows a partner on their wires, weak gates
   * aside. If so, it drops those and counts the cost.
   */
  private boolean clearsWay(MiterGate mover, MiterGate partner) {
    var dropped = new ArrayList<MiterGate>(0);
    double cost = 0;
    for (int wire : partner.wires()) {
      for (MiterGate between : after(partner, wire)) {
        double commutator = mover.commutator(between, wire);
        if (reorders && commutator < Math.min(COMMUTING, between.strength)) {
          cost += commutator;
        } else if (between.isWeak()) {
          cost += between.strength;
          dropped.add(between);
        } else {
          return false;
        }
      }
    }
    distance += cost;
    dropped.forEach(gate -> replace(gate, null));
    return true;
  }

  private List<MiterGate> after(MiterGate gate, int wire) {
    List<MiterGate> stack = stacks.get(wire);
    return stack.subList(stack.lastIndexOf(gate) + 1, stack.size());
  }

  private void push(MiterGate gate) {
    if (gate.strength < ROUNDING) {
      distance += gate.strength;
      return;
    }
    strays += isStray(gate) ? 1 : 0;
    for (int wire : gate.wires()) {
      own(wire).add(gate);
    }
  }

  private void replace(MiterGate old, @Nullable MiterGate next) {
    boolean removes = next == null || next.strength < ROUNDING;
    distance += next != null && removes ? next.strength : 0;
    strays += (next != null && isStray(next) ? 1 : 0) - (isStray(old) ? 1 : 0);
    for (int wire : old.wires()) {
      List<MiterGate> stack = own(wire);
      if (next == null || removes) {
        stack.remove(stack.lastIndexOf(old));
      } else {
        stack.set(stack.lastIndexOf(old), next);
      }
    }
  }

  private boolean isStray(MiterGate gate) {
    return cameSecond(gate) && !gate.isWeak();
  }

  private List<MiterGate> own(int wire) {
    if (!owned.get(wire)) {
      owned.set(wire);
      stacks.set(wire, new ArrayList<>(stacks.get(wire)));
    }
    return stacks.get(wire);
  }
}
