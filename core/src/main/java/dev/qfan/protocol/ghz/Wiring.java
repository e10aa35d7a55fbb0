package dev.qfan.protocol.ghz;

/**
 * The CNOTs of a preparation, as one ordered list per qubit, with undo.
 *
 * <p>A gate has two ports, {@code 2 gate} on its control and {@code 2 gate + 1} on its target. Each
 * qubit owns the numbers of the few gates that may target it. Any such circuit makes a GHZ state if
 * it has no cycle and each control holds the state when it acts. That one rule covers trees, flags,
 * flags that first pass the state on, and qubits that leave the state and join it again.
 */
final class Wiring {
  static final int NONE = -1;
  static final int GATES_PER_TARGET = 4;

  /** What a qubit is at the end. */
  static final int UNUSED = NONE;

  static final int DATA = 0;
  static final int FLAG = 1;

  private static final int QUBIT = 0;
  private static final int NEXT = 1;
  private static final int PREVIOUS = 2;
  private static final int HOLDS = 3;
  private static final int PORT_FIELDS = 4;

  private static final int FIRST = 0;
  private static final int LAST = 1;
  private static final int ROLE = 2;
  private static final int RANK = 3;
  private static final int MEMBER = 4;
  private static final int QUBIT_FIELDS = 5;

  private final Journal state;
  private final int qubitBase;

  /** The number of data qubits, then of flags, then the root. */
  private final int totals;

  private final int[] touched;
  private final boolean[] isTouched;
  private int touches;

  Wiring(int qubits) {
    qubitBase = 2 * GATES_PER_TARGET * qubits * PORT_FIELDS;
    totals = qubitBase + qubits * QUBIT_FIELDS;
    state = new Journal(totals + 3, NONE);
    state.set(totals + DATA, 0);
    state.set(totals + FLAG, 0);
    state.commit();
    touched = new int[qubits];
    isTouched = new boolean[qubits];
  }

  static boolean isTarget(int port) {
    return (port & 1) == 1;
  }

  /** Returns the qubit of a port, or NONE if its gate is not in use. */
  int qubit(int port) {
    return (int) state.get(port * PORT_FIELDS + QUBIT);
  }

  int next(int port) {
    return (int) state.get(port * PORT_FIELDS + NEXT);
  }

  int previous(int port) {
    return (int) state.get(port * PORT_FIELDS + PREVIOUS);
  }

  /** Returns whether the port's qubit is part of the GHZ state after the gate. */
  boolean holds(int port) {
    return state.get(port * PORT_FIELDS + HOLDS) == 1;
  }

  int first(int qubit) {
    return (int) state.get(field(qubit, FIRST));
  }

  int last(int qubit) {
    return (int) state.get(field(qubit, LAST));
  }

  int role(int qubit) {
    return (int) state.get(field(qubit, ROLE));
  }

  int count(int role) {
    return (int) state.get(totals + role);
  }

  int members() {
    return count(DATA) + count(FLAG);
  }

  /** Returns one of the qubits in use, which are in no particular order. */
  int member(int rank) {
    return (int) state.get(field(rank, MEMBER));
  }

  int root() {
    return (int) state.get(totals + 2);
  }

  void setRoot(int qubit) {
    if (root() != NONE) {
      touch(root());
    }
    state.set(totals + 2, qubit);
    touch(qubit);
  }

  /**
   * Adds a CNOT after the given ports, or first where one is NONE. Returns the gate, or NONE if the
   * target has too many.
   */
  int attach(int control, int afterOnControl, int target, int afterOnTarget) {
    for (int gate = GATES_PER_TARGET * target; gate < GATES_PER_TARGET * (target + 1); gate++) {
      if (qubit(2 * gate) == NONE) {
        link(2 * gate, control, afterOnControl);
        link(2 * gate + 1, target, afterOnTarget);
        return gate;
      }
    }
    return NONE;
  }

  /** Adds a CNOT after all that its qubits have. */
  int append(int control, int target) {
    return attach(control, last(control), target, last(target));
  }

  void detach(int gate) {
    unlink(2 * gate);
    unlink(2 * gate + 1);
  }

  /** Moves a port to another place, on any qubit if it is a control. */
  void move(int port, int qubit, int after) {
    unlink(port);
    link(port, qubit, after);
    touch(qubit(port ^ 1));
  }

  /** Returns how many qubits have changed since the last commit. */
  int touches() {
    return touches;
  }

  int touched(int index) {
    return touched[index];
  }

  /** Works out what the changed qubits hold. Returns false if a control acts while in |0>. */
  boolean settle() {
    for (int i = 0; i < touches; i++) {
      int qubit = touched[i];
      boolean holds = qubit == root();
      for (int port = first(qubit); port != NONE; port = next(port)) {
        holds ^= isTarget(port);
        if (!holds && !isTarget(port)) {
          return false;
        }
        state.set(port * PORT_FIELDS + HOLDS, holds ? 1 : 0);
      }
      setRole(qubit, first(qubit) == NONE ? UNUSED : holds ? DATA : FLAG);
    }
    return first(root()) != NONE;
  }

  void commit() {
    state.commit();
    forgetTouches();
  }

  void rollBack() {
    state.rollBack();
    forgetTouches();
  }

  void copyFrom(Wiring other) {
    state.copyFrom(other.state);
  }

  private void setRole(int qubit, int role) {
    int old = role(qubit);
    if (!state.set(field(qubit, ROLE), role)) {
      return;
    }
    if (old == UNUSED) {
      rank(qubit, members());
    } else {
      state.add(totals + old, -1);
    }
    if (role == UNUSED) {
      rank(member(members()), (int) state.get(field(qubit, RANK)));
    } else {
      state.add(totals + role, 1);
    }
  }

  private void rank(int qubit, int rank) {
    state.set(field(rank, MEMBER), qubit);
    state.set(field(qubit, RANK), rank);
  }

  private void link(int port, int qubit, int after) {
    int before = after == NONE ? first(qubit) : next(after);
    state.set(port * PORT_FIELDS + QUBIT, qubit);
    join(qubit, after, port);
    join(qubit, port, before);
  }

  private void unlink(int port) {
    join(qubit(port), previous(port), next(port));
    state.set(port * PORT_FIELDS + QUBIT, NONE);
  }

  private void join(int qubit, int earlier, int later) {
    state.set(earlier == NONE ? field(qubit, FIRST) : earlier * PORT_FIELDS + NEXT, later);
    state.set(later == NONE ? field(qubit, LAST) : later * PORT_FIELDS + PREVIOUS, earlier);
    touch(qubit);
  }

  private void touch(int qubit) {
    if (!isTouched[qubit]) {
      isTouched[qubit] = true;
      touched[touches++] = qubit;
    }
  }

  private void forgetTouches() {
    while (touches > 0) {
      isTouched[touched[--touches]] = false;
    }
  }

  private int field(int qubit, int field) {
    return qubitBase + qubit * QUBIT_FIELDS + field;
  }
}
