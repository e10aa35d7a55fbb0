package dev.qfan.algebra;

/**
 * A Clifford unitary U, to which gates are appended, or the stabiliser state U|0>. Mutable.
 *
 * <p>It stores {@code U† X U} and {@code U† Z U} for each qubit, so a gate or a measurement with a
 * certain outcome touches a few rows only (Gidney, arXiv:2103.02202).
 */
public final class Tableau implements CliffordSink {
  private final PauliString[] xs;
  private final PauliString[] zs;
  private final PauliString allZ;

  /** Starts as the identity, or as |0>. */
  public Tableau(int qubits) {
    xs = new PauliString[qubits];
    zs = new PauliString[qubits];
    allZ = PauliString.identity(qubits);
    for (int q = 0; q < qubits; q++) {
      xs[q] = PauliString.single(qubits, q, Pauli.X);
      zs[q] = PauliString.single(qubits, q, Pauli.Z);
      allZ.set(q, Pauli.Z);
    }
  }

  private Tableau(Tableau other) {
    xs = other.xs.clone();
    zs = other.zs.clone();
    allZ = other.allZ;
    for (int q = 0; q < xs.length; q++) {
      xs[q] = xs[q].copy();
      zs[q] = zs[q].copy();
    }
  }

  public Tableau copy() {
    return new Tableau(this);
  }

  /** Returns the tableau that undoes this one. */
  public Tableau inverse() {
    var inverse = new Tableau(qubits());
    for (int q = 0; q < xs.length; q++) {
      inverse.xs[q] = pushForward(inverse.xs[q]);
      inverse.zs[q] = pushForward(inverse.zs[q]);
    }
    return inverse;
  }

  /** Returns the tableau of another's gates followed by this one's. */
  public Tableau after(Tableau first) {
    var both = new Tableau(qubits());
    for (int q = 0; q < xs.length; q++) {
      both.xs[q] = first.pullBack(xs[q]);
      both.zs[q] = first.pullBack(zs[q]);
    }
    return both;
  }

  /** Returns the same gates with each qubit q at {@code places[q]}, among so many qubits. */
  public Tableau placed(int[] places, int qubits) {
    var placed = new Tableau(qubits);
    for (int q = 0; q < xs.length; q++) {
      placed.xs[places[q]] = xs[q].placed(places, qubits);
      placed.zs[places[q]] = zs[q].placed(places, qubits);
    }
    return placed;
  }

  public int qubits() {
    return xs.length;
  }

  @Override
  public void h(int qubit) {
    PauliString x = xs[qubit];
    xs[qubit] = zs[qubit];
    zs[qubit] = x;
  }

  @Override
  public void s(int qubit) {
    turn(Pauli.Z, qubit, 1);
  }

  @Override
  public void cx(int control, int target) {
    xs[control].multiplyBy(xs[target]);
    zs[target].multiplyBy(zs[control]);
  }

  @Override
  public void cz(int a, int b) {
    xs[a].multiplyBy(zs[b]);
    xs[b].multiplyBy(zs[a]);
  }

  @Override
  public void swap(int a, int b) {
    PauliString x = xs[a];
    PauliString z = zs[a];
    xs[a] = xs[b];
    zs[a] = zs[b];
    xs[b] = x;
    zs[b] = z;
  }

  @Override
  public void turn(Pauli axis, int qubit, int quarters) {
    if (axis == Pauli.Z) {
      xs[qubit].pullBackThrough(zs[qubit], quarters);
    } else if (axis == Pauli.X) {
      zs[qubit].pullBackThrough(xs[qubit], quarters);
    } else {
      CliffordSink.super.turn(axis, qubit, quarters);
    }
  }

  /** Puts a turn about a Hermitian axis, by quarters of a circle, before all the gates so far. */
  public void prependTurn(PauliString axis, int quarters) {
    for (int q = 0; q < xs.length; q++) {
      xs[q].pullBackThrough(axis, quarters);
      zs[q].pullBackThrough(axis, quarters);
    }
  }

  /** Returns a new string {@code U† P U}: what P after the gates is before them. */
  public PauliString pullBack(PauliString after) {
    PauliString before = PauliString.identity(qubits()).timesI(after.powerOfI());
    for (int q = after.nextQubit(0); q >= 0; q = after.nextQubit(q + 1)) {
      multiplyByPullBack(before, q, after.get(q));
    }
    return before;
  }

  /** As {@link #pullBack(PauliString)}, for a Pauli on one qubit. */
  public PauliString pullBack(int qubit, Pauli pauli) {
    return multiplyByPullBack(PauliString.identity(qubits()), qubit, pauli);
  }

  /** Multiplies a string, in place, by the pull-back of a Pauli on one qubit, and returns it. */
  public PauliString multiplyByPullBack(PauliString product, int qubit, Pauli pauli) {
    return switch (pauli) {
      case I -> product;
      case X -> product.multiplyBy(xs[qubit]);
      case Y -> product.multiplyBy(xs[qubit]).multiplyBy(zs[qubit]).timesI(1);
      case Z -> product.multiplyBy(zs[qubit]);
    };
  }

  /** Returns a new string {@code U P U†}: what P before the gates is after them. */
  public PauliString pushForward(PauliString before) {
    PauliString after = PauliString.identity(qubits());
    for (int q = 0; q < xs.length; q++) {
      boolean x = !before.commutesWith(zs[q]);
      boolean z = !before.commutesWith(xs[q]);
      after.set(q, x ? (z ? Pauli.Y : Pauli.X) : (z ? Pauli.Z : Pauli.I));
    }
    return after.timesI(before.powerOfI() - pullBack(after).powerOfI());
  }

  /** Returns the expectation of a Hermitian string in the state: 1, -1 or 0. */
  public int expectation(PauliString observable) {
    PauliString before = pullBack(observable);
    return before.firstFlipOf(allZ) >= 0 ? 0 : before.isNegative() ? -1 : 1;
  }

  /** Returns whether measuring a qubit of the state gives either outcome, with equal chances. */
  public boolean isRandom(int qubit) {
    return zs[qubit].firstFlipOf(allZ) >= 0;
  }

  /** Measures a qubit of the state, and returns the outcome: {@code ifRandom} if it is random. */
  public boolean measure(int qubit, boolean ifRandom) {
    int pivot = zs[qubit].firstFlipOf(allZ);
    if (pivot < 0) {
      return zs[qubit].isNegative();
    }
    // With S the observable and Z a stabiliser that it anticommutes with, the projector 1 ± S acts
    // on |0> as 1 ± SZ does, which is a quarter turn about iSZ.
    PauliString stabiliser = PauliString.single(qubits(), pivot, Pauli.Z);
    prependTurn(zs[qubit].copy().multiplyBy(stabiliser).timesI(1), ifRandom ? -1 : 1);
    return ifRandom;
  }

  /** Returns a qubit of the state to |0>, as if it had been measured first. */
  public void reset(int qubit, boolean ifRandom) {
    if (measure(qubit, ifRandom)) {
      turn(Pauli.X, qubit, 2);
    }
  }

  /** Returns whether the unitary is the identity, up to global phase. */
  public boolean isIdentity() {
    for (int q = 0; q < xs.length; q++) {
      if (!xs[q].equals(PauliString.single(xs.length, q, Pauli.X))
          || !zs[q].equals(PauliString.single(xs.length, q, Pauli.Z))) {
        return false;
      }
    }
    return true;
  }
}
