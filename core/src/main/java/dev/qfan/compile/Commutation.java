package dev.qfan.compile;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A circuit's wires, each cut into groups: longest runs of operations that commute there. Wires are
 * the qubits and then the bits; on a bit, reads commute. An operation's positions are its qubits
 * and then its bits. Groups are numbered in order of their first operation.
 */
public final class Commutation {
  private final List<Operation> ops;
  private final int wireCount;
  private final int[][] wires;
  private final int[][] groups;
  private final int[][] next;
  private final int[] groupBefore;
  private final int[] groupWire;
  private final int[][] members;
  private int groupCount;

  public Commutation(Circuit circuit) {
    ops = circuit.ops();
    wireCount = circuit.qubitCount() + circuit.bitCount();
    wires = new int[ops.size()][];
    groups = new int[ops.size()][];
    next = new int[ops.size()][];
    int positions = 0;
    for (int i = 0; i < ops.size(); i++) {
      wires[i] = wiresOf(ops.get(i), circuit.qubitCount());
      positions += wires[i].length;
    }
    groupBefore = new int[positions];
    groupWire = new int[positions];
    int[] sizes = new int[positions];
    Pauli[] axes = new Pauli[wireCount];
    int[] lastOp = new int[wireCount];
    int[] lastPosition = new int[wireCount];
    Arrays.fill(lastOp, -1);
    for (int i = 0; i < ops.size(); i++) {
      Operation op = ops.get(i);
      groups[i] = new int[wires[i].length];
      next[i] = new int[wires[i].length];
      Arrays.fill(next[i], -1);
      for (int k = 0; k < wires[i].length; k++) {
        int wire = wires[i][k];
        Pauli axis = axis(op, k);
        boolean joins = axis != Pauli.I && axis == axes[wire];
        int group = lastOp[wire] < 0 ? -1 : groups[lastOp[wire]][lastPosition[wire]];
        if (!joins) {
          groupBefore[groupCount] = group;
          groupWire[groupCount] = wire;
          group = groupCount++;
        }
        groups[i][k] = group;
        sizes[group]++;
        if (lastOp[wire] >= 0) {
          next[lastOp[wire]][lastPosition[wire]] = i;
        }
        axes[wire] = axis;
        lastOp[wire] = i;
        lastPosition[wire] = k;
      }
    }
    members = new int[groupCount][];
    Arrays.setAll(members, group -> new int[sizes[group]]);
    for (int i = ops.size() - 1; i >= 0; i--) {
      for (int group : groups[i]) {
        members[group][--sizes[group]] = i;
      }
    }
  }

  public List<Operation> ops() {
    return ops;
  }

  public int wireCount() {
    return wireCount;
  }

  public int groupCount() {
    return groupCount;
  }

  public int positions(int op) {
    return wires[op].length;
  }

  public int wire(int op, int position) {
    return wires[op][position];
  }

  public int group(int op, int position) {
    return groups[op][position];
  }

  /** Returns a group's operations in order. Do not change the array. */
  public int[] members(int group) {
    return members[group];
  }

  public int wireOf(int group) {
    return groupWire[group];
  }

  /** Returns the Pauli that commutes with all of a group on its wire, or I. */
  public Pauli axisOf(int group) {
    int first = members[group][0];
    return axis(ops.get(first), position(first, groupWire[group]));
  }

  /** Returns the group before this one on its wire, or -1. */
  public int groupBefore(int group) {
    return groupBefore[group];
  }

  /** Returns the group after this one on its wire, or -1. */
  public int groupAfter(int group) {
    int last = members[group][members[group].length - 1];
    int following = next[last][position(last, groupWire[group])];
    return following < 0 ? -1 : groups[following][position(following, groupWire[group])];
  }

  /** Returns the next operation on the wire at a position, or -1. */
  public int next(int op, int position) {
    return next[op][position];
  }

  /** Returns the position of a wire in an operation, or -1. */
  public int position(int op, int wire) {
    int position = wires[op].length - 1;
    while (position >= 0 && wires[op][position] != wire) {
      position--;
    }
    return position;
  }

  private static Pauli axis(Operation op, int position) {
    if (op instanceof GateOp gate) {
      return gate.axis(position);
    }
    var written = new BitSet();
    op.forEachBitWritten(written::set);
    return position >= op.arity() && written.isEmpty() ? Pauli.Z : Pauli.I;
  }

  private static int[] wiresOf(Operation op, int qubitCount) {
    if (op instanceof GateOp) {
      return op.qubits();
    }
    var bits = new BitSet();
    op.forEachBitRead(bits::set);
    op.forEachBitWritten(bits::set);
    int[] wires = Arrays.copyOf(op.qubits(), op.arity() + bits.cardinality());
    for (int k = op.arity(), bit = -1; k < wires.length; k++) {
      bit = bits.nextSetBit(bit + 1);
      wires[k] = qubitCount + bit;
    }
    return wires;
  }
}
