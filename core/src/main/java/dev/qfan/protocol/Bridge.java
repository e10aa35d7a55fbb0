package dev.qfan.protocol;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import java.util.ArrayList;
import java.util.List;

/** Gates between the ends of a path whose n inner qubits may be in any state, and stay in it. */
public final class Bridge {
  /** From here on, the one extra CNOT of working from both ends saves five layers or more. */
  private static final int LONG = 3;

  private Bridge() {}

  /** Returns a CNOT from the first qubit to the last, in the form that suits the length. */
  public static List<GateOp> cx(List<Integer> path) {
    return path.size() - 2 < LONG ? ladder(path) : fromBothEnds(path);
  }

  public static List<GateOp> cz(List<Integer> path) {
    int far = path.get(path.size() - 1);
    if (path.size() == 2) {
      return List.of(GateOp.cz(path.get(0), far));
    }
    return Operations.conjugated(List.of(Gate.H.on(far)), cx(path));
  }

  /** Returns a CNOT in 4n gates and as many layers. */
  public static List<GateOp> ladder(List<Integer> path) {
    int last = path.size() - 1;
    var gates = new ArrayList<GateOp>();
    for (int start = 0; start < Math.min(2, last); start++) {
      List<GateOp> down = chain(path, start, last - 1);
      gates.addAll(Operations.conjugated(down, chain(path, last - 1, last)));
    }
    return gates;
  }

  /** Returns a CNOT in 4n + 1 gates and about n + 5 layers. */
  public static List<GateOp> fromBothEnds(List<Integer> path) {
    int last = path.size() - 1;
    int middle = last / 2;
    var inwards = new ArrayList<GateOp>();
    for (int i = 0; i < middle; i++) {
      inwards.add(GateOp.cx(path.get(i + 1), path.get(i)));
    }
    inwards.addAll(chain(path, 0, middle));
    for (int i = last - 1; i > middle; i--) {
      inwards.add(GateOp.cx(path.get(i + 1), path.get(i)));
    }
    for (int i = last - 1; i > middle; i--) {
      inwards.add(GateOp.cx(path.get(i), path.get(i + 1)));
    }
    return Operations.conjugated(inwards, chain(path, middle, middle + 1));
  }

  /** Returns any gates on the ends, which SWAPs bring to the middle and back. */
  public static List<GateOp> bySwaps(List<GateOp> gates, List<Integer> path) {
    int last = path.size() - 1;
    int middle = last / 2;
    var inwards = new ArrayList<GateOp>();
    for (int i = 0; i < middle; i++) {
      inwards.add(Gate.SWAP.on(path.get(i), path.get(i + 1)));
    }
    for (int i = last; i > middle + 1; i--) {
      inwards.add(Gate.SWAP.on(path.get(i), path.get(i - 1)));
    }
    return Operations.conjugated(
        inwards,
        gates.stream()
            .map(gate -> gate.mapQubits(q -> path.get(q == path.get(0) ? middle : middle + 1)))
            .toList());
  }

  private static List<GateOp> chain(List<Integer> path, int from, int to) {
    var gates = new ArrayList<GateOp>();
    for (int i = from; i < to; i++) {
      gates.add(GateOp.cx(path.get(i), path.get(i + 1)));
    }
    return gates;
  }
}
