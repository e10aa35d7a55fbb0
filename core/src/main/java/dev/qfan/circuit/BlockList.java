package dev.qfan.circuit;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;

/** The blocks of a witness in flat arrays, since there is about one for each gate. */
final class BlockList extends AbstractList<Rewrite.Block> implements RandomAccess {
  private int[] sources = new int[16];
  private int sourceCount;

  /** For each block, where its sources end, and its length. */
  private int[] ends = new int[16];

  private int[] lengths = new int[16];
  private final List<List<Rewrite.Move>> moves = new ArrayList<>();

  /** Adds a block with the first {@code count} of some sources. */
  void append(int[] more, int count, int length, List<Rewrite.Move> moved) {
    if (sourceCount + count > sources.length) {
      sources = Arrays.copyOf(sources, 2 * (sourceCount + count));
    }
    if (size() == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size() + 1);
      lengths = Arrays.copyOf(lengths, ends.length);
    }
    System.arraycopy(more, 0, sources, sourceCount, count);
    sourceCount += count;
    ends[size()] = sourceCount;
    lengths[size()] = length;
    moves.add(List.copyOf(moved));
  }

  /** Returns a copy with no room to spare. */
  BlockList trimmed() {
    var copy = new BlockList();
    copy.sources = Arrays.copyOf(sources, sourceCount);
    copy.sourceCount = sourceCount;
    copy.ends = Arrays.copyOf(ends, size());
    copy.lengths = Arrays.copyOf(lengths, size());
    copy.moves.addAll(moves);
    return copy;
  }

  @Override
  public Rewrite.Block get(int index) {
    List<Rewrite.Move> moved = moves.get(index);
    return new Rewrite.Block(
        Arrays.copyOfRange(sources, index == 0 ? 0 : ends[index - 1], ends[index]),
        lengths[index],
        moved);
  }

  @Override
  public int size() {
    return moves.size();
  }
}
