package dev.qfan.circuit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One step of compilation with its witness: a claim, trusted by nobody, that {@code after} does
 * what {@code before} does.
 *
 * <p>The witness cuts {@code after} into consecutive blocks, and names for each the operations of
 * {@code before} that it replaces. The checker confirms that every operation is replaced once, that
 * this order follows from the original by commutation, and that each block equals its source.
 *
 * <p>Qubits of {@code after} that hold no qubit of {@code before} start in |0>. The bits of {@code
 * before} keep their numbers; any further bits of {@code after} are qfan's own.
 *
 * @param initial where each qubit of {@code before} starts in {@code after}
 * @param allowance how far, in the operator norm, the pass has moved the circuit on purpose
 */
public record Rewrite(
    String pass,
    Circuit before,
    Circuit after,
    Layout initial,
    List<Block> blocks,
    double allowance) {

  /** A rewrite that changes nothing but what is negligible. */
  public Rewrite(String pass, Circuit before, Circuit after, Layout initial, List<Block> blocks) {
    this(pass, before, after, initial, blocks, 0);
  }

  /** Returns this rewrite as an approximation, whose blocks' distances add up to a given sum. */
  public Rewrite approximating(double distance) {
    return new Rewrite(pass, before, after, initial, blocks, distance);
  }

  /** After its block, {@code qubit} of the source circuit sits at {@code place}. */
  public record Move(int qubit, int place) {}

  /** Some operations of the source, and the number of operations that replace them. */
  public static final class Block {
    private final int[] sources;
    private final int length;
    private final List<Move> moves;

    public Block(int[] sources, int length, List<Move> moves) {
      this.sources = sources.clone();
      this.length = length;
      this.moves = List.copyOf(moves);
    }

    /** Returns indices into the source circuit, in the order in which the block runs them. */
    public int[] sources() {
      return sources.clone();
    }

    public int length() {
      return length;
    }

    public List<Move> moves() {
      return moves;
    }

    @Override
    public String toString() {
      return Arrays.toString(sources) + " -> " + length + " operations " + moves;
    }
  }

  /** Starts a rewrite that keeps the qubits where they are. */
  public static Builder inPlace(String pass, Circuit before) {
    return new Builder(pass, before, before.emptyCopy(), Layout.identity(before.qubitCount()));
  }

  /** Starts a rewrite onto the qubits of a device. */
  public static Builder onto(String pass, Circuit before, int deviceSize, Layout initial) {
    return new Builder(pass, before, before.emptyCopy().physicalQubits(deviceSize), initial);
  }

  /** Replaces each operation for which a rule gives a list; returns nothing if it gives none. */
  public static Optional<Rewrite> opByOp(
      Builder rewrite, Function<Operation, @Nullable List<? extends Operation>> rule) {
    // Most rules find nothing in most circuits, so nothing is copied until one does.
    int written = 0;
    for (int i = 0; i < rewrite.before.size(); i++) {
      List<? extends Operation> replacement = rule.apply(rewrite.before.ops().get(i));
      if (replacement != null) {
        IntStream.range(written, i).forEach(rewrite::keep);
        rewrite.replace(replacement, i);
        written = i + 1;
      }
    }
    if (!rewrite.blocks.isEmpty()) {
      IntStream.range(written, rewrite.before.size()).forEach(rewrite::keep);
    }
    return rewrite.buildIfChanged();
  }

  /** Returns where each qubit of {@code before} ends in {@code after}. */
  public Layout finalLayout() {
    int[] places = initial.places();
    for (Block block : blocks) {
      for (Move move : block.moves) {
        places[move.qubit] = move.place;
      }
    }
    return Layout.of(places);
  }

  /** Returns what some consecutive rewrites, possibly none, make of a circuit. */
  public static Circuit result(Circuit input, List<Rewrite> steps) {
    return steps.isEmpty() ? input : steps.get(steps.size() - 1).after;
  }

  /** Returns where each qubit of the first rewrite's input starts in the last one's output. */
  public static Layout start(List<Rewrite> steps) {
    return steps.stream().map(Rewrite::initial).reduce(Layout::then).orElseThrow();
  }

  /** Returns where each qubit of the first rewrite's input ends in the last one's output. */
  public static Layout end(List<Rewrite> steps) {
    return steps.stream().map(Rewrite::finalLayout).reduce(Layout::then).orElseThrow();
  }

  /** Records the output of a pass and its witness together. */
  public static final class Builder {
    private final String pass;
    private final Circuit before;
    private final Circuit.Builder after;
    private final Layout initial;
    private final BlockList blocks = new BlockList();
    private int recorded;
    private int[] kept = new int[16];
    private int keptCount;

    private Builder(String pass, Circuit before, Circuit.Builder after, Layout initial) {
      this.pass = pass;
      this.before = before;
      this.after = after;
      this.initial = initial;
    }

    /** Returns the circuit being written. What is added to it joins the next block to be closed. */
    public Circuit.Builder output() {
      return after;
    }

    /** Closes a block that replaces these source operations and leaves the qubits in place. */
    public void closeBlock(int... sources) {
      closeBlock(sources, List.of());
    }

    public void closeBlock(int[] sources, List<Move> moves) {
      closeKept();
      blocks.append(sources, sources.length, after.size() - recorded, moves);
      recorded = after.size();
    }

    /** Writes a source operation, unchanged but for its places. A run of these is one block. */
    public void keep(int source, Operation placed) {
      after.add(placed);
      if (keptCount == kept.length) {
        kept = Arrays.copyOf(kept, 2 * keptCount);
      }
      kept[keptCount++] = source;
    }

    /** As {@link #keep(int, Operation)}, where no qubit has moved. */
    public void keep(int source) {
      keep(source, before.ops().get(source));
    }

    /** Returns the rewrite, unless it only keeps operations. */
    public Optional<Rewrite> buildIfChanged() {
      return blocks.isEmpty() ? Optional.empty() : Optional.of(build());
    }

    private void closeKept() {
      if (keptCount > 0) {
        blocks.append(kept, keptCount, keptCount, List.of());
      }
      recorded += keptCount;
      keptCount = 0;
    }

    /** Writes a block of operations that stand for some source operations. */
    public void replace(List<? extends Operation> ops, int... sources) {
      after.addAll(ops);
      closeBlock(sources);
    }

    public Rewrite build() {
      closeKept();
      return new Rewrite(pass, before, after.build(), initial, blocks.trimmed());
    }
  }
}
