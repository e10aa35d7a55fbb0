package dev.qfan.experiment.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Counts;
import dev.qfan.experiment.Manifest;
import dev.qfan.experiment.Setting;
import dev.qfan.findings.Figure;
import dev.qfan.findings.Findings;
import dev.qfan.format.counts.BitLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Draws shots from states that are known in closed form, and compares the estimates with them. */
class CoverageTest {
  private static final int SEEDS = 100;
  private static final Setting POPULATION = Setting.of("z", Setting.Role.POPULATION);

  private record Run(
      Manifest.Kind kind,
      int qubits,
      List<Setting> settings,
      int shots,
      double misread,
      ToLongBiFunction<Setting, SplittableRandom> shot) {

    Findings analyse(int seed) {
      var random = new SplittableRandom(seed);
      BitLayout layout = BitLayout.of(qubits);
      var counts = new ArrayList<Counts>();
      for (Setting setting : settings) {
        Counts.Builder tally = Counts.builder(layout.registers());
        for (int i = 0; i < shots; i++) {
          long bits =
              switch (setting.role()) {
                case ZEROS -> 0;
                case ONES -> (1L << qubits) - 1;
                default -> shot.applyAsLong(setting, random);
              };
          for (int q = 0; q < qubits; q++) {
            bits ^= random.nextDouble() < misread * (1 + (bits >> q & 1)) ? 1L << q : 0;
          }
          tally.add(new long[] {bits}, 0, 1);
        }
        counts.add(tally.build());
      }
      List<Double> ghz =
          IntStream.range(0, kind.isGhz() ? 0 : 2 << qubits)
              .mapToObj(i -> i == 0 || i == (2 << qubits) - 2 ? Math.sqrt(0.5) : 0)
              .toList();
      var manifest = new Manifest(kind, qubits, "", "", layout, List.of(), ghz, settings);
      return new Analysis(manifest, counts, "test", 0, 1).run(misread > 0);
    }

    List<Findings> repeat() {
      return IntStream.range(0, SEEDS).mapToObj(this::analyse).toList();
    }
  }

  /** Checks coverage and bias, and returns the mean error bar over the scatter about the truth. */
  private static double assertCovers(List<Findings> runs, String name, double truth) {
    List<Figure> figures = runs.stream().map(run -> run.figure(name).orElseThrow()).toList();
    double error = figures.stream().mapToDouble(Figure::error).average().orElseThrow();
    assertThat(figures.stream().filter(f -> Math.abs(f.value() - truth) <= 2 * f.error()).count())
        .as("runs in which %s is covered", name)
        .isGreaterThanOrEqualTo(Math.round(0.88 * runs.size()));
    assertThat(figures.stream().mapToDouble(Figure::value).average().orElseThrow())
        .as("mean %s", name)
        .isCloseTo(truth, within(0.35 * error));
    return error
        / Math.sqrt(
            figures.stream()
                .mapToDouble(f -> Math.pow(f.value() - truth, 2))
                .average()
                .orElseThrow());
  }

  private static double value(Findings findings, String name) {
    return findings.figure(name).orElseThrow().value();
  }

  private static List<Setting> oscillation(int points, double step) {
    var settings = new ArrayList<>(List.of(POPULATION));
    IntStream.range(0, points)
        .forEach(j -> settings.add(new Setting("p" + j, Setting.Role.PHASE, "", "", j * step)));
    return settings;
  }

  private static long ends(int qubits, double population, SplittableRandom random) {
    return random.nextDouble() >= population ? 1 : random.nextBoolean() ? 0 : (1L << qubits) - 1;
  }

  private static long withParity(int qubits, double expectation, SplittableRandom random) {
    long bits = random.nextLong(1L << qubits);
    return bits ^ (Long.bitCount(bits) & 1) ^ (2 * random.nextDouble() < 1 + expectation ? 0 : 1);
  }

  private static Run parity(
      List<Setting> settings,
      int shots,
      double misread,
      double population,
      DoubleUnaryOperator signal) {
    return new Run(
        Manifest.Kind.PARITY,
        4,
        settings,
        shots,
        misread,
        (setting, random) ->
            setting.equals(POPULATION)
                ? ends(4, population, random)
                : withParity(4, signal.applyAsDouble(setting.phase()), random));
  }

  /** The inverse is perfect, which makes the plain estimate too high. */
  private static Run mqc(double population, double coherence) {
    return new Run(
        Manifest.Kind.MQC,
        4,
        oscillation(10, Math.PI / 5),
        1000,
        0,
        (setting, random) ->
            setting.equals(POPULATION)
                ? ends(4, population, random)
                : 2 * random.nextDouble() < population + coherence * Math.cos(4 * setting.phase())
                    ? 0
                    : 1);
  }

  @Test
  void errorBarsIncludeTheShotsOfTheCalibration() {
    List<Setting> settings = oscillation(10, Math.PI / 5);
    settings.addAll(
        List.of(Setting.of("0", Setting.Role.ZEROS), Setting.of("1", Setting.Role.ONES)));
    List<Findings> runs =
        parity(settings, 500, 0.02, 0.9, phase -> 0.8 * Math.cos(4 * phase + 1)).repeat();
    assertThat(assertCovers(runs, "fidelity", 0.85)).isBetween(0.8, 1.25);
    assertThat(assertCovers(runs, "coherence", 0.8)).isBetween(0.8, 1.25);
  }

  @Test
  void rareFaultsAreCoveredAlsoWhenNoneIsSeen() {
    assertCovers(
        parity(oscillation(10, Math.PI / 5), 200, 0, 0.995, phase -> 0.99 * Math.cos(4 * phase))
            .repeat(),
        "population",
        0.995);
  }

  @Test
  void noCoherenceIsCoveredAndNeverCalledEntanglement() {
    List<Findings> runs = mqc(1, 0).repeat();
    assertThat(
            runs.stream()
                .map(run -> run.figure("coherence").orElseThrow())
                .filter(c -> c.value() > 2 * c.error()))
        .hasSizeLessThan(9);
    assertThat(runs).allMatch(run -> value(run, "entangled") == 0);
  }

  @Test
  void mqcClaimsOnlyOnItsLowerBound() {
    List<Findings> runs = mqc(0.8, 0.12).repeat();
    assertCovers(runs, "fidelity_lower_bound", 0.46);
    assertThat(value(runs.get(0), "fidelity")).isGreaterThan(0.53);
    assertThat(runs).allMatch(run -> value(run, "entangled") == 0);
    assertThat(runs.get(0).notes()).anyMatch(note -> note.contains("For a claim"));
  }

  @Test
  void tooFewPhasesDoNotLendAProductStateCoherence() {
    double tilt = 0.85;
    double population = Math.pow(Math.cos(tilt / 2), 8) + Math.pow(Math.sin(tilt / 2), 8);
    double truth = population / 2 + Math.pow(Math.sin(tilt) / 2, 4);
    Findings found =
        parity(
                oscillation(2, Math.PI / 4),
                20_000,
                0,
                population,
                phase -> Math.pow(Math.sin(tilt) * Math.cos(phase), 4))
            .analyse(0);
    assertThat(value(found, "fidelity")).isGreaterThan(truth + 0.02);
    assertThat(value(found, "fidelity_lower_bound")).isLessThan(truth);
  }

  @Test
  void aSampleOfStabilisersCountsItsScatterOnce() {
    for (double scatter : new double[] {0, 0.2}) {
      ToLongBiFunction<Setting, SplittableRandom> shot =
          (setting, random) -> {
            double value = 0.6 + (setting.bases().startsWith("X") ? scatter : -scatter);
            return setting.equals(POPULATION)
                ? ends(12, 0.9, random)
                : withParity(
                    12,
                    setting.bases().replace("X", "").length() % 4 == 0 ? value : -value,
                    random);
          };
      var runs = new ArrayList<Findings>();
      for (int seed = 0; seed < SEEDS; seed++) {
        var choice = new SplittableRandom(~seed);
        var settings = new ArrayList<>(List.of(POPULATION));
        for (int i = 0; i < 32; i++) {
          var bases = new StringBuilder();
          choice.ints(11, 0, 2).forEach(y -> bases.append("XY".charAt(y)));
          bases.append(bases.chars().filter(c -> c == 'Y').count() % 2 == 0 ? 'X' : 'Y');
          settings.add(Setting.pauli("s" + i, "", bases.toString()));
        }
        runs.add(new Run(Manifest.Kind.STABILIZER, 12, settings, 100, 0, shot).analyse(seed));
      }
      assertThat(assertCovers(runs, "coherence", 0.6)).isBetween(0.8, 1.25);
    }
  }

  @Test
  void tomographyOfANearlyPureStateIsUnbiased() {
    var settings = new ArrayList<Setting>();
    for (int i = 0; i < 27; i++) {
      String bases = "" + "XYZ".charAt(i % 3) + "XYZ".charAt(i / 3 % 3) + "XYZ".charAt(i / 9);
      settings.add(Setting.pauli(bases, "", bases));
    }
    ToLongBiFunction<Setting, SplittableRandom> ghzOrNoise =
        (setting, random) -> {
          String bases = setting.bases();
          long any = random.nextLong(8);
          long inZ = IntStream.range(0, 3).map(q -> bases.charAt(q) == 'Z' ? 1 << q : 0).sum();
          int ys = bases.replace("X", "").length();
          return random.nextDouble() < 0.02
              ? any
              : inZ != 0
                  ? (any & ~inZ) | (random.nextBoolean() ? inZ : 0)
                  : withParity(3, ys % 2 == 1 ? 0 : 1 - ys, random);
        };
    List<Findings> runs =
        new Run(Manifest.Kind.TOMOGRAPHY, 3, settings, 100, 0, ghzOrNoise).repeat();
    assertCovers(runs, "fidelity", 0.98 + 0.02 / 8);
    assertCovers(runs, "purity", 0.98 * 0.98 + (1 - 0.98 * 0.98) / 8);
  }
}
