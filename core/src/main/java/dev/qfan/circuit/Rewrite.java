package dev.qfan.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
 */
public record Rewrite(
    String pass, Circuit before, Circuit after, Layout initial, List<Block> blocks) {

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

  /** Records the output of a pass and its witness together. */
  public static final class Builder {
    private final String pass;
    private final Circuit before;
    private final Circuit.Builder after;
    private final Layout initial;
    private final List<Block> blocks = new ArrayList<>();
    private int recorded;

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
      blocks.add(new Block(sources, after.size() - recorded, moves));
      recorded = after.size();
    }

    /** Writes a block of one operation, standing for one source operation. */
    public void replace(int source, Operation op) {
      after.add(op);
      closeBlock(source);
    }

    public Rewrite build() {
      return new Rewrite(pass, before, after.build(), initial, List.copyOf(blocks));
    }
  }
}
