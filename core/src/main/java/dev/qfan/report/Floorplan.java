package dev.qfan.report;

import dev.qfan.device.Device;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where to draw a device's qubits, with neighbours about one unit apart. Calibrations do not say,
 * so it is inferred from the couplers.
 */
final class Floorplan {
  private static final int WIDEST = 120;
  private static final int MOST_RELAXED = 400;

  private Floorplan() {}

  /**
   * Returns x and y for each qubit: on a lattice that fits every coupler, on a circle if all are
   * coupled, and else by relaxation.
   */
  static double[][] of(Device device) {
    int size = device.size();
    boolean allToAll = device.isAllToAll();
    for (int columns = 2; columns <= Math.min(size, WIDEST) && !allToAll; columns++) {
      int width = columns;
      var tries = new ArrayList<double[][]>(List.<double[][]>of(rows(size, width, false)));
      IntStream.range(0, 8)
          .forEach(variant -> tries.add(heavyHex(size, width, variant % 4, variant >= 4)));
      for (double[][] places : tries) {
        if (fits(device, places) && (columns < size || size <= 24)) {
          return places;
        }
      }
    }
    double[][] snake = rows(size, 20, true);
    if (fits(device, snake)) {
      return snake;
    }
    double radius = Math.max(1, size / 7.0);
    double[][] circle =
        IntStream.range(0, size)
            .mapToObj(
                q ->
                    new double[] {
                      radius * Math.sin(2 * Math.PI * q / size),
                      -radius * Math.cos(2 * Math.PI * q / size)
                    })
            .toArray(double[][]::new);
    return allToAll || size > MOST_RELAXED ? circle : relaxed(device, circle);
  }

  private static boolean fits(Device device, double[][] places) {
    return device.couplers().stream()
        .allMatch(
            c ->
                Math.abs(places[c.from()][0] - places[c.to()][0])
                        + Math.abs(places[c.from()][1] - places[c.to()][1])
                    == 1);
  }

  private static double[][] rows(int size, int columns, boolean winding) {
    return IntStream.range(0, size)
        .mapToObj(
            q -> {
              int row = q / columns;
              return new double[] {
                winding && row % 2 == 1 ? columns - 1 - q % columns : q % columns, row
              };
            })
        .toArray(double[][]::new);
  }

  private static double[][] heavyHex(int size, int columns, int firstBridge, boolean cutCorners) {
    var places = new ArrayList<double[]>();
    for (int row = 0; places.size() < size; row++) {
      int first = cutCorners && size - places.size() == columns - 1 ? 1 : 0;
      for (int column = first;
          column < (cutCorners && row == 0 ? columns - 1 : columns);
          column++) {
        places.add(new double[] {column, 2 * row});
      }
      for (int column = (firstBridge + 2 * row) % 4; column < columns; column += 4) {
        places.add(new double[] {column, 2 * row + 1});
      }
    }
    return places.subList(0, size).toArray(double[][]::new);
  }

  /**
   * Stress majorisation: each qubit moves to where its distances best match its numbers of hops.
   */
  private static double[][] relaxed(Device device, double[][] places) {
    int[][] hops =
        IntStream.range(0, places.length).mapToObj(q -> hopsFrom(q, device)).toArray(int[][]::new);
    for (int round = 0; round < 300; round++) {
      for (int q = 0; q < places.length; q++) {
        double[] sum = new double[3];
        for (int other = 0; other < places.length; other++) {
          double wanted = hops[q][other] < 0 ? Math.sqrt(places.length) : hops[q][other];
          double apart =
              Math.max(
                  1e-9,
                  Math.hypot(places[q][0] - places[other][0], places[q][1] - places[other][1]));
          double weight = other == q ? 0 : 1 / (wanted * wanted);
          for (int k = 0; k < 2; k++) {
            sum[k] +=
                weight * (places[other][k] + wanted * (places[q][k] - places[other][k]) / apart);
          }
          sum[2] += weight;
        }
        places[q] = new double[] {sum[0] / sum[2], sum[1] / sum[2]};
      }
    }
    return places;
  }

  private static int[] hopsFrom(int start, Device device) {
    int[] hops = new int[device.size()];
    Arrays.fill(hops, -1);
    hops[start] = 0;
    for (var queue = new ArrayDeque<>(List.of(start)); !queue.isEmpty(); ) {
      int at = queue.remove();
      for (int next : device.neighbours(at)) {
        if (hops[next] < 0) {
          hops[next] = hops[at] + 1;
          queue.add(next);
        }
      }
    }
    return hops;
  }
}
