package dev.qfan.experiment.analysis;

import dev.qfan.algebra.Pauli;
import dev.qfan.error.InputException;
import dev.qfan.experiment.Manifest;
import dev.qfan.experiment.Setting;
import dev.qfan.findings.Findings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The SWAP, Hadamard and interference tests, whose result is the X and the Y of one qubit. */
final class OverlapEstimator implements Estimator {
  private final Manifest.Kind kind;
  private final List<Setting> settings;

  OverlapEstimator(Manifest manifest, String source) {
    kind = manifest.kind();
    settings =
        Analysis.withRole(manifest, Setting.Role.PAULI, source).stream()
            .sorted(Comparator.comparing(Setting::bases))
            .toList();
    String bases = settings.stream().map(Setting::bases).collect(Collectors.joining());
    if (!bases.matches(kind == Manifest.Kind.SWAP_TEST ? "X" : "X|Y|XY")) {
      throw new InputException(
          source,
          "the circuits read the bases " + bases,
          "give one with the bases X, or for an imaginary part one with Y");
    }
  }

  @Override
  public List<Setting> settings() {
    return settings;
  }

  @Override
  public String headline() {
    return kind == Manifest.Kind.SWAP_TEST ? "overlap" : part(0);
  }

  @Override
  public String title() {
    return kind == Manifest.Kind.SWAP_TEST
        ? "SWAP test"
        : kind == Manifest.Kind.INTERFERENCE
            ? "Interference test of <B|A>"
            : "Hadamard test of <U>";
  }

  @Override
  public List<Observable> observables(Setting setting) {
    return List.of(Observable.parity(IntStream.of(0)));
  }

  @Override
  public double[] figures(List<Sample.Means> means) {
    double[] parts = means.stream().mapToDouble(mean -> mean.values()[0]).toArray();
    return DoubleStream.concat(
            Arrays.stream(parts), DoubleStream.of(Arrays.stream(parts).map(x -> x * x).sum()))
        .toArray();
  }

  @Override
  public void correct(Estimate estimate) {
    if (settings.size() == 2) {
      Magnitude.Correction square =
          Magnitude.of(estimate, 0, 1).correction(length -> length * length, estimate.error(2));
      estimate.adjust(2, square.shift(), square.variance());
    }
  }

  @Override
  public void describe(Estimate estimate, Findings.Builder findings) {
    if (kind == Manifest.Kind.SWAP_TEST) {
      estimate.report(0, "overlap", "Squared overlap |<A|B>|^2", findings);
    } else {
      IntStream.range(0, settings.size())
          .forEach(
              i ->
                  estimate.report(
                      i,
                      part(i),
                      part(i).equals("real") ? "Real part" : "Imaginary part",
                      findings));
    }
    if (settings.size() == 2) {
      estimate.report(2, "overlap", "Squared magnitude", findings);
    }
    findings.note(
        "Gate noise pulls these figures towards 0; the error bars count only the finite shots.");
  }

  private String part(int index) {
    return settings.get(index).basis(0) == Pauli.X ? "real" : "imaginary";
  }
}
