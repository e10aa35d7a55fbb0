package dev.qfan.compile;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A circuit's wires, each cut into groups: longest runs of operations that commute there. Wires are
 * the qubits and then the bits; on a bit, reads commute. An operation's positions are its qubits
 * and then its bits. Groups are numbered in order of their first operation.
 */
public final class Commutation {
  /** Up to this size, copying a group costs less than keeping an array for it. */
  private static final int SMALL_GROUP = 16;

  private final List<Operation> ops;
  private final int wireCount;

  /** Where each operation's positions begin in the three arrays that follow. */
  private final int[] firstSlot;

  private final int[] wires;
  private final int[] groups;
  private final int[] next;
  private final int[] groupBefore;
  private final int[] groupWire;

  /** The operations of each group in turn, and where each group's begin. */
  private final int[] members;

  private final int[] firstMember;
  private final Map<Integer, int[]> largeGroups = new ConcurrentHashMap<>();
  private int groupCount;

  public Commutation(Circuit circuit) {
    ops = circuit.ops();
    wireCount = circuit.qubitCount() + circuit.bitCount();
    firstSlot = new int[ops.size() + 1];
    wires = allWires(circuit.qubitCount());
    int slots = firstSlot[ops.size()];
    groups = new int[slots];
    next = new int[slots];
    groupBefore = new int[slots];
    groupWire = new int[slots];
    firstMember = new int[slots + 1];
    link();
    members = new int[slots];
    for (int group = 1; group <= groupCount; group++) {
      firstMember[group] += firstMember[group - 1];
    }
    for (int i = ops.size() - 1; i >= 0; i--) {
      for (int slot = firstSlot[i]; slot < firstSlot[i + 1]; slot++) {
        members[--firstMember[groups[slot]]] = i;
      }
    }
  }

  private int[] allWires(int qubitCount) {
    int[] all = new int[2 * ops.size()];
    for (int i = 0; i < ops.size(); i++) {
      int[] own = wiresOf(ops.get(i), qubitCount);
      firstSlot[i + 1] = firstSlot[i] + own.length;
      all = firstSlot[i + 1] > all.length ? Arrays.copyOf(all, 2 * firstSlot[i + 1]) : all;
      System.arraycopy(own, 0, all, firstSlot[i], own.length);
    }
    return all;
  }

  /** Forms the groups, and counts the members of each in {@code firstMember}. */
  private void link() {
    Pauli[] axes = new Pauli[wireCount];
    int[] lastSlot = new int[wireCount];
    Arrays.fill(lastSlot, -1);
    Arrays.fill(next, -1);
    for (int i = 0; i < ops.size(); i++) {
      for (int slot = firstSlot[i]; slot < firstSlot[i + 1]; slot++) {
        int wire = wires[slot];
        Pauli axis = axis(ops.get(i), slot - firstSlot[i]);
        int group = lastSlot[wire] < 0 ? -1 : groups[lastSlot[wire]];
        if (axis == Pauli.I || axis != axes[wire]) {
          groupBefore[groupCount] = group;
          groupWire[groupCount] = wire;
          group = groupCount++;
        }
        groups[slot] = group;
        firstMember[group]++;
        if (lastSlot[wire] >= 0) {
          next[lastSlot[wire]] = i;
        }
        axes[wire] = axis;
        lastSlot[wire] = slot;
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
    return firstSlot[op + 1] - firstSlot[op];
  }

  public int wire(int op, int position) {
    return wires[firstSlot[op] + position];
  }

  public int group(int op, int position) {
    return groups[firstSlot[op] + position];
  }

  /** Returns a group's operations in order. Do not change the array. */
  public int[] members(int group) {
    return size(group) <= SMALL_GROUP
        ? copyOfMembers(group)
        : largeGroups.computeIfAbsent(group, this::copyOfMembers);
  }

  private int[] copyOfMembers(int group) {
    return Arrays.copyOfRange(members, firstMember[group], firstMember[group + 1]);
  }

  public int size(int group) {
    return firstMember[group + 1] - firstMember[group];
  }

  public int wireOf(int group) {
    return groupWire[group];
  }

  /** Returns the Pauli that commutes with all of a group on its wire, or I. */
  public Pauli axisOf(int group) {
    int first = members[firstMember[group]];
    return axis(ops.get(first), position(first, groupWire[group]));
  }

  /** Returns the group before this one on its wire, or -1. */
  public int groupBefore(int group) {
    return groupBefore[group];
  }

  /** Returns the group after this one on its wire, or -1. */
  public int groupAfter(int group) {
    int last = members[firstMember[group + 1] - 1];
    int following = next(last, position(last, groupWire[group]));
    return following < 0 ? -1 : group(following, position(following, groupWire[group]));
  }

  /** Returns the next operation on the wire at a position, or -1. */
  public int next(int op, int position) {
    return next[firstSlot[op] + position];
  }

  /** Returns the position of a wire in an operation, or -1. */
  public int position(int op, int wire) {
    int position = positions(op) - 1;
    while (position >= 0 && wire(op, position) != wire) {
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
