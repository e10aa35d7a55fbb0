package dev.qfan.protocol.ghz;

import static dev.qfan.protocol.ghz.Wiring.GATES_PER_TARGET;
import static dev.qfan.protocol.ghz.Wiring.NONE;
import static dev.qfan.protocol.ghz.Wiring.isTarget;

/**
 * The expected faults of a wiring, split by whether a flag sees them, kept up to date as it
 * changes.
 *
 * <p>A bit flip is seen if it spreads to some flag an odd number of times. A phase flip is never
 * seen, and does harm only on a qubit that holds the state. Gates run as late as possible, so both
 * a gate's time and the flags that its faults reach depend on later gates alone. A change therefore
 * spreads only towards the root, and stops where it makes no difference.
 */
final class Forecast {
  /** Faults are summed as integers, so that a billion updates leave no rounding behind. */
  private static final double UNIT = 0x1p36;

  /** The time from a gate's start to the end of the circuit. */
  private static final int LEAD = 0;

  private static final int LAYERS = 1;

  /** The flags that a bit flip just before the gate raises: on the control, then on the target. */
  private static final int RAISES = 2;

  private static final int UNSEEN = 4;
  private static final int SEEN = 5;
  private static final int DRIFT = 6;
  private static final int FIELDS = 7;

  private final Wiring wiring;
  private final FaultRates rates;
  private final boolean measured;
  private final boolean mayRest;

  /** A detuning of f turns a qubit by 2 pi f t, which is a fault with chance (pi f t) squared. */
  private final double[] driftRates;

  private final boolean countsLayers;
  private final Journal state;
  private final int totals;

  private final long[] staleIn;
  private final long[] renewedIn;
  private final boolean[] visiting;
  private final int[] changed;
  private int changes;
  private long round;

  private double unseen;
  private double seen;
  private double drift;

  Forecast(Wiring wiring, FaultRates rates, GhzRequest request) {
    this.wiring = wiring;
    this.rates = rates;
    measured = request.measured();
    mayRest = request.waits().mayRest();
    driftRates =
        request.waits().detuningsKhz().stream()
            .mapToDouble(kilohertz -> Math.pow(Math.PI * 1e-6 * kilohertz, 2))
            .toArray();
    countsLayers = request.maxDepth() != GhzRequest.UNLIMITED;
    int gates = GATES_PER_TARGET * rates.qubits;
    totals = gates * FIELDS;
    state = new Journal(totals + FIELDS, 0);
    staleIn = new long[gates];
    renewedIn = new long[gates];
    visiting = new boolean[gates];
    changed = new int[gates];
  }

  double unseenFaults() {
    return state.get(totals + UNSEEN) / UNIT;
  }

  double seenFaults() {
    return state.get(totals + SEEN) / UNIT;
  }

  /** Returns the unseen faults from detuning, which the calibration leaves out, wait by wait. */
  double driftFaults() {
    return state.get(totals + DRIFT) / UNIT;
  }

  long durationNs() {
    return lead(wiring.first(wiring.root()) / 2);
  }

  /** Returns the depth in two-qubit gates, or 0 if the request sets no limit on it. */
  int depth() {
    return (int) state.get(wiring.first(wiring.root()) / 2 * FIELDS + LAYERS);
  }

  long lead(int gate) {
    return state.get(gate * FIELDS + LEAD);
  }

  /** Returns how long a gate's target should rest in |0> after it, or 0 if it should not. */
  long restNs(int gate) {
    int port = 2 * gate + 1;
    long end = lead(gate) - rates.gateNs(wiring.qubit(port - 1), wiring.qubit(port));
    long wait = end - neededAt(port);
    return rests(port, wait) ? wait - 2 * rates.turnNs[wiring.qubit(port)] : 0;
  }

  /**
   * Catches up with a settled wiring. Returns false if its gates wait for each other in a cycle.
   */
  boolean update() {
    round++;
    changes = 0;
    for (int i = 0; i < wiring.touches(); i++) {
      markStale(wiring.touched(i));
    }
    for (int i = 0; i < wiring.touches(); i++) {
      for (int port = wiring.last(wiring.touched(i)); port != NONE; port = wiring.previous(port)) {
        if (!renew(port)) {
          return false;
        }
      }
    }
    for (int i = 0; i < 2 * changes; i++) {
      int earlier = wiring.previous(2 * changed[i / 2] + i % 2);
      if (earlier != NONE && staleIn[earlier / 2] != round && !spread(earlier)) {
        return false;
      }
    }
    return true;
  }

  void commit() {
    state.commit();
  }

  void rollBack() {
    state.rollBack();
  }

  void copyFrom(Forecast other) {
    state.copyFrom(other.state);
  }

  private void markStale(int qubit) {
    for (int port = wiring.first(qubit); port != NONE; port = wiring.next(port)) {
      staleIn[port / 2] = round;
    }
    for (int gate = GATES_PER_TARGET * qubit; gate < GATES_PER_TARGET * (qubit + 1); gate++) {
      if (wiring.qubit(2 * gate) == NONE) {
        record(gate, UNSEEN, 0);
        record(gate, SEEN, 0);
        record(gate, DRIFT, 0);
      }
    }
  }

  /** Evaluates a stale gate after the stale gates that follow it. */
  private boolean renew(int port) {
    int gate = port / 2;
    if (port == NONE || staleIn[gate] != round || renewedIn[gate] == round) {
      return true;
    }
    if (visiting[gate]) {
      return false;
    }
    visiting[gate] = true;
    boolean acyclic = renew(wiring.next(port)) && renew(wiring.next(port ^ 1));
    visiting[gate] = false;
    renewedIn[gate] = round;
    if (acyclic && evaluate(gate)) {
      changed[changes++] = gate;
    }
    return acyclic;
  }

  /** Evaluates a gate and, if it changed, those before it. In a cycle every time changes. */
  private boolean spread(int port) {
    if (port == NONE) {
      return true;
    }
    int gate = port / 2;
    if (visiting[gate]) {
      return false;
    }
    if (!evaluate(gate)) {
      return true;
    }
    visiting[gate] = true;
    boolean acyclic = spread(wiring.previous(port)) && spread(wiring.previous(port ^ 1));
    visiting[gate] = false;
    return acyclic;
  }

  /** Charges a gate and the waits after it. Returns whether earlier gates are affected. */
  private boolean evaluate(int gate) {
    int controlPort = 2 * gate;
    int targetPort = 2 * gate + 1;
    int control = wiring.qubit(controlPort);
    int target = wiring.qubit(targetPort);
    long byControl = raisedAfter(controlPort);
    long byTarget = raisedAfter(targetPort);
    long controlNeeded = neededAt(controlPort);
    long targetNeeded = neededAt(targetPort);
    long end = Math.max(controlNeeded, targetNeeded);

    // Of the 15 Paulis, four flip each qubit and four both; two more change the state's sign.
    double each = rates.gateFaults(control, target) / 15;
    boolean opens = wiring.previous(controlPort) == NONE;
    unseen = 2 * each;
    seen = 0;
    drift = 0;
    flip(byControl, 4 * each);
    flip(byTarget, 4 * each);
    flip(byControl ^ byTarget, (opens ? 2 : 4) * each);
    unseen += opens ? rates.turnFaults[control] * 2 / 3 : 0;
    if (rates.turnsTargets && wiring.previous(targetPort) == NONE) {
      flip(byTarget, rates.turnFaults[target] * 2 / 3);
    }
    chargeWait(controlPort, end - controlNeeded, byControl);
    chargeWait(targetPort, end - targetNeeded, byTarget);
    record(gate, UNSEEN, unseen);
    record(gate, SEEN, seen);
    record(gate, DRIFT, drift);

    int at = gate * FIELDS;
    boolean differs = state.set(at + LEAD, end + rates.gateNs(control, target));
    differs |= state.set(at + RAISES, byControl ^ byTarget);
    differs |= state.set(at + RAISES + 1, byTarget);
    if (countsLayers) {
      differs |=
          state.set(at + LAYERS, 1 + Math.max(layersAfter(controlPort), layersAfter(targetPort)));
    }
    return differs;
  }

  private void chargeWait(int port, long wait, long raises) {
    int qubit = wiring.qubit(port);
    double relaxing = rates.relaxing[qubit];
    double dephasing = rates.dephasing[qubit];
    // A target waits before it is turned back, so its X and Z faults trade places.
    boolean turned = rates.turnsTargets && isTarget(port);
    double flips = wait * (relaxing + (turned ? dephasing : relaxing));
    double signs = wait * (turned ? relaxing : dephasing);
    if (turnsAfter(port)) {
      flips += rates.turnFaults[qubit] * 2 / 3;
      signs += rates.turnFaults[qubit] / 3;
    }
    flip(raises, rests(port, wait) ? restingFlips(qubit, wait) : flips);
    unseen += wiring.holds(port) ? signs : 0;
    if (turned ? raises == 0 && !rests(port, wait) : wiring.holds(port)) {
      drift += driftRates[qubit] * wait * wait;
    }
    if (wiring.next(port) == NONE && (measured || !wiring.holds(port))) {
      flip(raises, rates.readoutFaults[qubit]);
    }
  }

  /** Returns whether a qubit that has left the state gains by being turned to |0> for its wait. */
  private boolean rests(int port, long wait) {
    int qubit = wiring.qubit(port);
    return mayRest
        && !wiring.holds(port)
        && rates.turnsTargets
        && wiring.next(port) != NONE
        && wait > 2 * rates.turnNs[qubit]
        && restingFlips(qubit, wait) < wait * (rates.relaxing[qubit] + rates.dephasing[qubit]);
  }

  private double restingFlips(int qubit, long wait) {
    return 2 * rates.relaxing[qubit] * (wait - 2 * rates.turnNs[qubit])
        + rates.turnFaults[qubit] * 4 / 3;
  }

  private void flip(long raises, double faults) {
    if (raises == 0) {
      unseen += faults;
    } else {
      seen += faults;
    }
  }

  private long raisedAfter(int port) {
    int next = wiring.next(port);
    if (next != NONE) {
      return state.get(next / 2 * FIELDS + RAISES + next % 2);
    }
    return wiring.holds(port) ? 0 : rates.signature[wiring.qubit(port)];
  }

  /** Returns how long before the end of the circuit the port's qubit must be free. */
  private long neededAt(int port) {
    int next = wiring.next(port);
    long turn = turnsAfter(port) ? rates.turnNs[wiring.qubit(port)] : 0;
    return turn + (next == NONE ? 0 : lead(next / 2));
  }

  private boolean turnsAfter(int port) {
    int next = wiring.next(port);
    return rates.turnsTargets && isTarget(port) != (next != NONE && isTarget(next));
  }

  private long layersAfter(int port) {
    int next = wiring.next(port);
    return next == NONE ? 0 : state.get(next / 2 * FIELDS + LAYERS);
  }

  private void record(int gate, int field, double faults) {
    long value = (long) (faults * UNIT);
    state.add(totals + field, value - state.get(gate * FIELDS + field));
    state.set(gate * FIELDS + field, value);
  }
}
