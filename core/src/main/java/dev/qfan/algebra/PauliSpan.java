package dev.qfan.algebra;

import java.util.ArrayList;
import java.util.List;

/**
 * The products of some Pauli strings, whatever their signs, held as a basis in echelon form. Each
 * string comes with a bit, and a product has the exclusive or of its factors' bits. Mutable.
 */
public final class PauliSpan {
  /** No later row anticommutes with this one's probe, a Pauli on one qubit; it does itself. */
  private record Row(PauliString string, boolean bit, int qubit, boolean probeIsZ) {
    boolean isProbedIn(PauliString other) {
      return probeIsZ ? other.hasX(qubit) : other.hasZ(qubit);
    }
  }

  private final List<Row> rows = new ArrayList<>();

  /** Adds a string with its bit, unless the span has it with the other bit. Returns which. */
  public boolean add(PauliString string, boolean bit) {
    PauliString rest = string.copy();
    boolean restBit = bit;
    for (Row row : rows) {
      if (row.isProbedIn(rest)) {
        rest.multiplyBy(row.string);
        restBit ^= row.bit;
      }
    }
    int qubit = rest.nextQubit(0);
    if (qubit >= 0) {
      rows.add(new Row(rest, restBit, qubit, rest.hasX(qubit)));
    }
    return qubit >= 0 || !restBit;
  }

  /** Returns whether a string commutes with every one in the span. */
  public boolean commutesWith(PauliString string) {
    for (Row row : rows) {
      if (!row.string.commutesWith(string)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns a string without a sign that anticommutes with just those whose bit is set. It differs
   * from a given one in at most one factor for each string of the basis.
   */
  public PauliString witness(PauliString near) {
    PauliString witness = near.copy();
    for (int i = rows.size() - 1; i >= 0; i--) {
      Row row = rows.get(i);
      if (witness.commutesWith(row.string) == row.bit) {
        witness.multiplyBy(
            PauliString.single(near.qubits(), row.qubit, row.probeIsZ ? Pauli.Z : Pauli.X));
      }
    }
    return witness.timesI(-witness.powerOfI());
  }
}
