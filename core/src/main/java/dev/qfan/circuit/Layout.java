package dev.qfan.circuit;

import java.util.Arrays;
import java.util.BitSet;

/** Where each qubit of one circuit sits in another. Immutable. */
public final class Layout {
  /** The place of a qubit that is not used. */
  public static final int NOWHERE = -1;

  private final int[] places;

  private Layout(int[] places) {
    this.places = places;
  }

  public static Layout of(int... places) {
    return new Layout(places.clone());
  }

  public static Layout identity(int size) {
    int[] places = new int[size];
    for (int q = 0; q < size; q++) {
      places[q] = q;
    }
    return new Layout(places);
  }

  public int size() {
    return places.length;
  }

  public int place(int qubit) {
    return places[qubit];
  }

  /** Returns the places of those of some qubits that have one. */
  public BitSet of(BitSet qubits) {
    var taken = new BitSet();
    qubits.stream().map(this::place).filter(place -> place != NOWHERE).forEach(taken::set);
    return taken;
  }

  public int[] places() {
    return places.clone();
  }

  /** Returns where each qubit sits after this layout and then {@code next}. */
  public Layout then(Layout next) {
    int[] composed = places.clone();
    for (int q = 0; q < composed.length; q++) {
      composed[q] = places[q] == NOWHERE ? NOWHERE : next.place(places[q]);
    }
    return new Layout(composed);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Layout layout && Arrays.equals(places, layout.places);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(places);
  }

  @Override
  public String toString() {
    return Arrays.toString(places);
  }
}
