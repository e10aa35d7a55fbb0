package dev.qfan.experiment.analysis;

import dev.qfan.algebra.Pauli;
import dev.qfan.error.InputException;
import dev.qfan.experiment.Manifest;
import dev.qfan.experiment.Setting;
import dev.qfan.experiment.tomography.DensityMatrix;
import dev.qfan.experiment.tomography.MaximumLikelihood;
import dev.qfan.experiment.tomography.PauliBases;
import dev.qfan.findings.Findings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * State tomography. The fidelity and the purity come straight from the Pauli expectations, since
 * any fit that keeps the state positive biases them. The most likely state gives the rest.
 */
final class StateEstimator implements Estimator {
  private static final int HEADLINE = 0;
  private static final int PURITY = 1;
  private static final int CONCURRENCE = 2;

  private final int qubits;
  private final List<Setting> settings;
  private final List<Observable> parities;
  private final List<Manifest.Confusion> readout;
  private final PauliBases bases;
  private final @Nullable DensityMatrix target;

  /** For each circuit and subset of its bits, the Pauli that their parity measures, in base 4. */
  private final int[][] paulis;

  private final double[] targetExpectations;

  StateEstimator(Manifest manifest, Readout undone, String source) {
    qubits = manifest.qubits();
    settings = Analysis.withRole(manifest, Setting.Role.PAULI, source);
    if (settings.size() != (int) Math.pow(3, qubits)
        || settings.stream().map(Setting::bases).distinct().count() != settings.size()) {
      throw new InputException(
          source,
          "tomography needs each of the " + (int) Math.pow(3, qubits) + " choices of bases once",
          "add the missing circuits, and join those that repeat");
    }
    parities = Observable.parities(qubits);
    paulis = settings.stream().map(this::paulisOf).toArray(int[][]::new);
    readout = IntStream.range(0, qubits).mapToObj(undone::of).toList();
    bases =
        new PauliBases(
            readout.stream().mapToDouble(Manifest.Confusion::oneGivenZero).toArray(),
            readout.stream().mapToDouble(Manifest.Confusion::zeroGivenOne).toArray());
    target =
        !manifest.target().isEmpty()
            ? DensityMatrix.pure(manifest.target().stream().mapToDouble(part -> part).toArray())
            : manifest.kind() == Manifest.Kind.BELL
                ? DensityMatrix.pure(Math.sqrt(0.5), 0, 0, 0, 0, 0, Math.sqrt(0.5), 0)
                : null;
    targetExpectations = target == null ? new double[0] : expectations(paritiesIn(target));
  }

  @Override
  public List<Setting> settings() {
    return settings;
  }

  @Override
  public String headline() {
    return target == null ? "purity" : "fidelity";
  }

  @Override
  public String title() {
    return "State of " + qubits + (qubits == 1 ? " qubit" : " qubits") + ", by tomography";
  }

  @Override
  public List<Observable> observables(Setting setting) {
    return parities;
  }

  @Override
  public double[] figures(List<Sample.Means> means) {
    double[] measured = expectations(means.stream().map(Sample.Means::values).toList());
    return new double[] {
      overlap(measured, target == null ? measured : targetExpectations),
      overlap(measured, measured),
      qubits == 2 ? mostLikely(means).concurrence() : 0
    };
  }

  @Override
  public void correct(Estimate estimate) {
    estimate.removeBias(PURITY);
    if (target == null) {
      estimate.removeBias(HEADLINE);
    }
    estimate.removeBias(CONCURRENCE);
    double concurrence = estimate.value(CONCURRENCE);
    estimate.adjust(CONCURRENCE, Math.max(0, Math.min(1, concurrence)) - concurrence, 0);
  }

  @Override
  public void describe(Estimate estimate, Findings.Builder findings) {
    if (target != null) {
      estimate.report(HEADLINE, "fidelity", "Fidelity", findings);
    }
    estimate.report(PURITY, "purity", "Purity", findings);
    if (qubits == 2) {
      estimate.report(CONCURRENCE, "concurrence", "Concurrence", findings);
    }
    mostLikely(estimate.means()).pictures("density", "Density matrix").forEach(findings::add);
    findings.note(
        "The fidelity and the purity are unbiased, so chance can take them past 1. The density matrix is the most likely one, whose own fidelity is biased low.");
  }

  /** Returns the expectation of each Pauli, as the mean over the circuits that measure it. */
  private double[] expectations(List<double[]> paritiesByCircuit) {
    double[] expectations = new double[1 << (2 * qubits)];
    double[] shares =
        IntStream.rangeClosed(0, qubits)
            .mapToDouble(weight -> Math.pow(3, weight - qubits))
            .toArray();
    for (int i = 0; i < paulis.length; i++) {
      for (int mask = 0; mask < paulis[i].length; mask++) {
        expectations[paulis[i][mask]] +=
            paritiesByCircuit.get(i)[mask] * shares[Integer.bitCount(mask)];
      }
    }
    return expectations;
  }

  private double overlap(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] * second[i]).sum()
        / (1 << qubits);
  }

  private int[] paulisOf(Setting setting) {
    int all = IntStream.range(0, qubits).map(q -> setting.basis(q).ordinal() << (2 * q)).sum();
    return IntStream.range(0, 1 << qubits)
        .map(
            mask ->
                all & IntStream.range(0, qubits).map(q -> (3 * (mask >> q & 1)) << (2 * q)).sum())
        .toArray();
  }

  private List<double[]> paritiesIn(DensityMatrix state) {
    double[] chances = PauliBases.ideal(qubits).probabilities(state.matrix());
    return settings.stream()
        .map(
            setting -> {
              double[] own =
                  Arrays.stream(outcomesOf(setting)).mapToDouble(k -> chances[k]).toArray();
              IntStream.range(0, qubits).forEach(q -> mix(own, q, 1, 1, 1, -1));
              return own;
            })
        .toList();
  }

  /** Readout errors are part of the likelihood, so it takes the shares as they were read. */
  private DensityMatrix mostLikely(List<Sample.Means> means) {
    double[] shares = new double[bases.size()];
    for (int i = 0; i < settings.size(); i++) {
      double[] own = means.get(i).values().clone();
      for (int q = 0; q < qubits; q++) {
        double up = readout.get(q).oneGivenZero();
        double down = readout.get(q).zeroGivenOne();
        mix(own, q, 0.5, 0.5, 0.5, -0.5);
        mix(own, q, 1 - up, down, up, 1 - down);
      }
      int[] outcomes = outcomesOf(settings.get(i));
      for (int bits = 0; bits < own.length; bits++) {
        shares[outcomes[bits]] = own[bits] < 1e-12 ? 0 : own[bits];
      }
    }
    return MaximumLikelihood.estimate(bases, shares, 1e-5);
  }

  private int[] outcomesOf(Setting setting) {
    List<Pauli> axes = IntStream.range(0, qubits).mapToObj(setting::basis).toList();
    return IntStream.range(0, 1 << qubits).map(bits -> PauliBases.index(axes, bits)).toArray();
  }

  /** Applies the matrix {@code [[a, b], [c, d]]} to one bit of a vector's index. */
  private static void mix(double[] vector, int bit, double a, double b, double c, double d) {
    for (int low = 0; low < vector.length; low++) {
      int high = low | 1 << bit;
      if (high != low) {
        double first = vector[low];
        vector[low] = a * first + b * vector[high];
        vector[high] = c * first + d * vector[high];
      }
    }
  }
}
