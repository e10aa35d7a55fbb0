package dev.qfan.circuit;

import java.util.List;
import java.util.stream.IntStream;

/** A named run of qubits or bits, starting at {@code offset} in the whole circuit. */
public record Register(String name, int offset, int size) {
  static final String FEED_FORWARD = "qfan_m";
  static final String FLAG = "qfan_flag";

  /** IBM's control system takes operands of at most this many bits. */
  static final int MAX_OWN_SIZE = 32;

  public boolean contains(int index) {
    return index >= offset && index < offset + size;
  }

  public List<Integer> indices() {
    return IntStream.range(offset, offset + size).boxed().toList();
  }

  /** Returns whether qfan added this register, for feed-forward or for flags. */
  public boolean isOwn() {
    return name.startsWith(FEED_FORWARD) || isFlag();
  }

  /** Returns whether every bit here reads 0 in a shot without faults. */
  public boolean isFlag() {
    return name.startsWith(FLAG);
  }
}
