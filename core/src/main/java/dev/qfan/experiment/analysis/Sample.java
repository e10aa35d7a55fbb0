package dev.qfan.experiment.analysis;

import dev.qfan.simulate.shot.SplitMix64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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

  /**
   * What the kept shots say.
   *
   * @param weight the mean weight of a shot
   * @param values the weighted mean of each observable
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared, and made for every resampling
  record Means(double weight, double[] values) {}

  private static final class Cell {
    double shots;

    /** The sum of the weight times each value, and last that of the weight alone. */
    final double[] sums;

    Cell(int values) {
      sums = new double[values + 1];
    }
  }

  private final Map<Long, Cell> cells = new LinkedHashMap<>();
  private final List<Observable> observables;
  private final int values;
  private final double unseenShots;

  /** The derivatives of each sum over all cells by the readout's parameters. */
  private final double[][] slopes;

  private double keptShots;

  /**
   * Starts a sample.
   *
   * @param unseenShots how many shots of a kind that never occurred the resampling allows for
   */
  Sample(List<Observable> observables, Readout readout, double unseenShots) {
    this.observables = observables;
    this.unseenShots = unseenShots;
    values = observables.size();
    slopes = new double[values + 1][readout.uncertainParameters()];
  }

  /** Adds equal shots, with the derivatives of their weight and of each of their numbers. */
  void add(
      double shots,
      boolean kept,
      double weight,
      double[] weightSlopes,
      double[] numbers,
      double[][] numberSlopes) {
    long key = Math.round(RESOLUTION * weight);
    for (int i = 0; i < values; i++) {
      key = SplitMix64.split(key, Math.round(RESOLUTION * weight * numbers[i]));
    }
    Cell cell = cells.computeIfAbsent(key, unused -> new Cell(values));
    cell.shots += shots;
    keptShots += kept ? shots : 0;
    cell.sums[values] += shots * weight;
    addTimes(slopes[values], shots, weightSlopes);
    for (int i = 0; i < values; i++) {
      cell.sums[i] += shots * weight * numbers[i];
      addTimes(slopes[i], shots * weight, numberSlopes[i]);
      addTimes(slopes[i], shots * numbers[i], weightSlopes);
    }
  }

  double shots() {
    return cells.values().stream().mapToDouble(cell -> cell.shots).sum();
  }

  /** Returns the number of shots in which no flag was read as raised. */
  double keptShots() {
    return keptShots;
  }

  Means means() {
    double[] sums = new double[values + 1];
    cells.values().forEach(cell -> addTimes(sums, 1, cell.sums));
    return means(sums, shots());
  }

  /** Returns the means of one Poisson resampling, with the readout's parameters shifted. */
  Means resampled(SplitMix64 random, double[] shifts) {
    double[] sums = new double[values + 1];
    double shots = 0;
    for (Cell cell : cells.values()) {
      double drawn = poisson(cell.shots, random);
      shots += drawn;
      addTimes(sums, drawn / cell.shots, cell.sums);
    }
    for (int i = 0; i <= values; i++) {
      for (int k = 0; k < shifts.length; k++) {
        sums[i] += slopes[i][k] * shifts[k];
      }
    }
    Means means = sums[values] > 0 && shots > 0 ? means(sums, shots) : means();
    double oneShot = Math.sqrt(unseenShots) / Math.max(1, keptShots);
    for (int i = 0; i < values; i++) {
      means.values[i] += oneShot * observables.get(i).range() * random.normal();
    }
    return means;
  }

  private Means means(double[] sums, double shots) {
    double[] means = new double[values];
    for (int i = 0; i < values; i++) {
      means[i] = sums[i] / sums[values];
    }
    return new Means(sums[values] / shots, means);
  }

  private static void addTimes(double[] sums, double factor, double[] terms) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * terms[i];
    }
  }

  private static double poisson(double mean, SplitMix64 random) {
    if (mean >= MANY) {
      return mean + Math.sqrt(mean) * random.normal();
    }
    int count = 0;
    for (double time = random.exponential(); time < mean; time += random.exponential()) {
      count++;
    }
    return count;
  }
}
