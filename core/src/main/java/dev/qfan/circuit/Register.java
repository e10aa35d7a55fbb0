package dev.qfan.circuit;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/** A named run of qubits or bits, starting at {@code offset} in the whole circuit. */
public record Register(String name, int offset, int size) {
  static final String FEED_FORWARD = "qfan_m";
  static final String FLAG = "qfan_flag";
  static final String CHECK = "qfan_check";

  /** IBM's control system takes operands of at most this many bits. */
  static final int MAX_OWN_SIZE = 32;

  /** Returns the index in the whole circuit of a named register's bit, if there is one. */
  public static OptionalInt bit(List<Register> registers, String name, int index) {
    return registers.stream()
        .filter(register -> register.name.equals(name) && index >= 0 && index < register.size)
        .mapToInt(register -> register.offset + index)
        .findFirst();
  }

  public boolean contains(int index) {
    return index >= offset && index < offset + size;
  }

  public List<Integer> indices() {
    return new AbstractList<>() {
      @Override
      public Integer get(int position) {
        return offset + Objects.checkIndex(position, size);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** Returns whether qfan added this register, for feed-forward, flags or parity checks. */
  public boolean isOwn() {
    return isFeedForward() || isFlag() || isCheck();
  }

  public boolean isFeedForward() {
    return isNumbered(FEED_FORWARD);
  }

  /** Returns whether each bit here is part of a parity check, and may read anything by itself. */
  public boolean isCheck() {
    return isNumbered(CHECK);
  }

  /** Returns whether every bit here reads 0 in a shot without faults. */
  public boolean isFlag() {
    return isNumbered(FLAG);
  }

  private boolean isNumbered(String prefix) {
    return name.startsWith(prefix)
        && name.length() > prefix.length()
        && name.chars().skip(prefix.length()).allMatch(Character::isDigit);
  }
}
