package dev.qfan.physics.solver;

import dev.qfan.algebra.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The Fock states of a few modes, in order with the first mode most significant. */
public final class Space {
  private final List<int[]> states = new ArrayList<>();
  private final int[] levels;

  /** The index of each state of the full product, or -1 for one that was left out. */
  private final int[] indices;

  private Space(int[] levels, int mostQuanta) {
    this.levels = levels.clone();
    indices = new int[Arrays.stream(levels).reduce(1, Math::multiplyExact)];
    for (int code = 0; code < indices.length; code++) {
      int[] state = new int[levels.length];
      for (int mode = levels.length - 1, rest = code; mode >= 0; rest /= levels[mode--]) {
        state[mode] = rest % levels[mode];
      }
      boolean kept = Arrays.stream(state).sum() <= mostQuanta;
      indices[code] = kept ? states.size() : -1;
      if (kept) {
        states.add(state);
      }
    }
  }

  /** Returns the product of modes with these numbers of levels. */
  public static Space of(int... levels) {
    return new Space(levels, Integer.MAX_VALUE);
  }

  /** Returns equal modes, without the states that hold more than {@code mostQuanta} in all. */
  public static Space truncated(int modes, int levels, int mostQuanta) {
    int[] each = new int[modes];
    Arrays.fill(each, levels);
    return new Space(each, mostQuanta);
  }

  public int size() {
    return states.size();
  }

  public int modes() {
    return levels.length;
  }

  /** Returns the index of the state with these levels, or -1 if the space lacks it. */
  public int index(int... state) {
    int code = 0;
    for (int mode = 0; mode < levels.length; mode++) {
      if (state[mode] >= levels[mode]) {
        return -1;
      }
      code = code * levels[mode] + state[mode];
    }
    return indices[code];
  }

  public int level(int index, int mode) {
    return states.get(index)[mode];
  }

  public Ket ket(int... state) {
    return Ket.basis(size(), index(state));
  }

  /** Returns the operator that is diagonal, and depends only on the level of one mode. */
  public Operator diagonal(int mode, IntToDoubleFunction ofLevel) {
    return Operator.diagonal(size(), index -> ofLevel.applyAsDouble(level(index, mode)));
  }

  public Operator number(int mode) {
    return diagonal(mode, level -> level);
  }

  public Operator projector(int mode, int level) {
    return transition(mode, level, level);
  }

  /** Returns |to><from| on one mode. */
  public Operator transition(int mode, int to, int from) {
    return Operator.of(
        size(),
        (column, entries) -> {
          if (level(column, mode) == from) {
            put(entries, moved(column, mode, to), 1, 0);
          }
        });
  }

  public Operator lowering(int mode) {
    return Operator.of(
        size(),
        (column, entries) -> {
          int level = level(column, mode);
          if (level > 0) {
            entries.add(moved(column, mode, level - 1), Math.sqrt(level), 0);
          }
        });
  }

  /** Returns a gate on the lowest levels of one mode, which leaves its higher levels alone. */
  public Operator gate(int mode, Matrix gate) {
    return Operator.of(
        size(),
        (column, entries) -> {
          int from = level(column, mode);
          if (from >= gate.size()) {
            entries.add(column, 1, 0);
            return;
          }
          for (int to = 0; to < gate.size(); to++) {
            put(entries, moved(column, mode, to), gate.re(to, from), gate.im(to, from));
          }
        });
  }

  private int moved(int index, int mode, int level) {
    int[] state = states.get(index).clone();
    state[mode] = level;
    return index(state);
  }

  private static void put(Operator.Entries entries, int row, double re, double im) {
    if (row >= 0) {
      entries.add(row, re, im);
    }
  }
}
