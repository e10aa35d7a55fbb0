package dev.qfan.experiment.analysis;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.error.InputException;
import dev.qfan.experiment.Manifest;
import dev.qfan.experiment.Setting;
import dev.qfan.experiment.tomography.DensityMatrix;
import dev.qfan.experiment.tomography.MaximumLikelihood;
import dev.qfan.experiment.tomography.PauliBases;
import dev.qfan.findings.Findings;
import dev.qfan.simulate.shot.Dice;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Maximum-likelihood tomography. Readout errors are part of the likelihood, so the counts stay as
 * they were read.
 */
final class StateEstimator implements Estimator {
  private static final int ENTRIES = 3;

  private final int qubits;
  private final List<Setting> settings;
  private final PauliBases bases;
  private final @Nullable DensityMatrix target;

  StateEstimator(Manifest manifest, List<Manifest.Confusion> readout, String source) {
    qubits = manifest.qubits();
    settings = Analysis.withRole(manifest, Setting.Role.PAULI, source);
    if (settings.size() != (int) Math.pow(3, qubits)
        || settings.stream().map(Setting::bases).distinct().count() != settings.size()) {
      throw new InputException(
          source,
          "tomography needs each of the " + (int) Math.pow(3, qubits) + " choices of bases once",
          "add the missing circuits, and join those that repeat");
    }
    List<Manifest.Confusion> data = readout.subList(0, qubits);
    bases =
        new PauliBases(
            data.stream().mapToDouble(Manifest.Confusion::oneGivenZero).toArray(),
            data.stream().mapToDouble(Manifest.Confusion::zeroGivenOne).toArray());
    target =
        !manifest.target().isEmpty()
            ? DensityMatrix.pure(manifest.target().stream().mapToDouble(part -> part).toArray())
            : manifest.kind() == Manifest.Kind.BELL
                ? DensityMatrix.pure(Math.sqrt(0.5), 0, 0, 0, 0, 0, Math.sqrt(0.5), 0)
                : null;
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
    return "State of " + qubits + (qubits == 1 ? " qubit" : " qubits") + ", by maximum likelihood";
  }

  @Override
  public int resamplings() {
    return qubits <= 3 ? 100 : qubits == 4 ? 40 : 12;
  }

  @Override
  public double[] values(Setting setting, Reading shot) {
    double[] which = new double[1 << qubits];
    which[
            IntStream.range(0, qubits)
                .map(q -> shot.counts().bit(shot.outcome(), q) ? 1 << q : 0)
                .sum()] =
        1;
    return which;
  }

  @Override
  public double[] figures(List<double[]> means, @Nullable Dice dice) {
    double[] shares = new double[bases.size()];
    for (int i = 0; i < settings.size(); i++) {
      List<Pauli> axes = IntStream.range(0, qubits).mapToObj(settings.get(i)::basis).toList();
      for (int bits = 0; bits < 1 << qubits; bits++) {
        shares[PauliBases.index(axes, bits)] = Math.max(0, means.get(i)[bits]);
      }
    }
    DensityMatrix state = MaximumLikelihood.estimate(bases, shares, 1e-5);
    return DoubleStream.concat(
            DoubleStream.of(
                target == null ? state.purity() : state.overlap(target),
                state.purity(),
                qubits == 2 ? state.concurrence() : 0),
            Arrays.stream(state.matrix().parts()))
        .toArray();
  }

  @Override
  public void describe(Estimate estimate, Findings.Builder findings) {
    if (target != null) {
      estimate.report(0, "fidelity", "Fidelity", findings);
    }
    estimate.report(1, "purity", "Purity", findings);
    if (qubits == 2) {
      estimate.report(2, "concurrence", "Concurrence", findings);
    }
    new DensityMatrix(Matrix.of(estimate.values(ENTRIES, 2 << (2 * qubits))))
        .pictures("density", "Density matrix")
        .forEach(findings::add);
  }
}
