package dev.qfan.format.device;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;

/** The coupling graphs of the built-in devices, as lists of edges. */
final class Lattices {
  private Lattices() {}

  static List<int[]> complete(int size) {
    var edges = new ArrayList<int[]>();
    for (int a = 0; a < size; a++) {
      for (int b = a + 1; b < size; b++) {
        edges.add(new int[] {a, b});
      }
    }
    return edges;
  }

  static List<int[]> grid(int rows, int columns) {
    var edges = new ArrayList<int[]>();
    for (int q = 0; q < rows * columns; q++) {
      if (q % columns > 0) {
        edges.add(new int[] {q - 1, q});
      }
      if (q >= columns) {
        edges.add(new int[] {q - columns, q});
      }
    }
    return edges;
  }

  /** Rows of qubits, joined by a bridge qubit at every fourth column, numbered as IBM does. */
  static List<int[]> heavyHex(int rows, int columns, int firstBridge, boolean cutCorners) {
    var edges = new ArrayList<int[]>();
    var bridges = new HashMap<Integer, Integer>();
    int next = 0;
    for (int row = 0; row < rows; row++) {
      int first = cutCorners && row == rows - 1 ? 1 : 0;
      int origin = next - first;
      for (int column = first;
          column < (cutCorners && row == 0 ? columns - 1 : columns);
          column++, next++) {
        Integer above = bridges.remove(column);
        if (column > first) {
          edges.add(new int[] {next - 1, next});
        }
        if (above != null) {
          edges.add(new int[] {above, next});
        }
      }
      for (int column = (firstBridge + 2 * row) % 4;
          column < columns && row < rows - 1;
          column += 4, next++) {
        edges.add(new int[] {origin + column, next});
        bridges.put(column, next);
      }
    }
    return edges;
  }

  /** A square lattice whose rows are given by their first and last columns. Qubits count from 1. */
  static List<int[]> clippedGrid(int[]... rows) {
    var edges = new ArrayList<int[]>();
    var above = new HashMap<Integer, Integer>();
    int next = 1;
    for (int[] row : rows) {
      for (int column = row[0]; column <= row[1]; column++, next++) {
        if (column > row[0]) {
          edges.add(new int[] {next - 1, next});
        }
        Integer upper = above.put(column, next);
        if (upper != null) {
          edges.add(new int[] {upper, next});
        }
      }
    }
    return edges;
  }
}
