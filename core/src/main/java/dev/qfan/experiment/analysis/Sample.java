package dev.qfan.experiment.analysis;

import dev.qfan.simulate.shot.Dice;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One circuit's shots, reduced to what an estimate needs: each has a weight, from its flags, and
 * some values, from its data. Shots with nearly the same numbers share a cell, so resampling does
 * not take longer with more shots.
 */
final class Sample {
  /** Numbers that agree to one part in this many count as the same. */
  private static final int RESOLUTION = 32;

  /** From this mean on, a Poisson count is as good as normal. */
  private static final int MANY = 30;

  private static final class Cell {
    double shots;
    double weight;
    final double[] sums;

    Cell(int values) {
      sums = new double[values];
    }
  }

  private final Map<Long, Cell> cells = new LinkedHashMap<>();
  private final int values;

  Sample(int values) {
    this.values = values;
  }

  void add(double shots, double weight, double[] numbers) {
    long key = Math.round(RESOLUTION * weight);
    for (int i = 0; i < values; i++) {
      key = Dice.split(key, Math.round(RESOLUTION * weight * numbers[i]));
    }
    Cell cell = cells.computeIfAbsent(key, unused -> new Cell(values));
    cell.shots += shots;
    cell.weight += shots * weight;
    for (int i = 0; i < values; i++) {
      cell.sums[i] += shots * weight * numbers[i];
    }
  }

  double shots() {
    return cells.values().stream().mapToDouble(cell -> cell.shots).sum();
  }

  double weight() {
    return cells.values().stream().mapToDouble(cell -> cell.weight).sum();
  }

  /**
   * Returns the weighted mean of each value: as measured without dice, and with them for one
   * Poisson resampling.
   */
  double[] means(@Nullable Dice dice) {
    double[] sums = new double[values];
    double weight = 0;
    for (Cell cell : cells.values()) {
      double factor = dice == null ? 1 : poisson(cell.shots, dice) / cell.shots;
      weight += factor * cell.weight;
      for (int i = 0; i < values; i++) {
        sums[i] += factor * cell.sums[i];
      }
    }
    if (weight <= 0 && dice != null) {
      return means(null);
    }
    for (int i = 0; i < values; i++) {
      sums[i] /= weight;
    }
    return sums;
  }

  private static double poisson(double mean, Dice dice) {
    if (mean >= MANY) {
      return mean + Math.sqrt(mean) * dice.normal();
    }
    int count = 0;
    for (double time = dice.exponential(); time < mean; time += dice.exponential()) {
      count++;
    }
    return count;
  }
}
