package dev.qfan.experiment.analysis;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;
import dev.qfan.error.InputException;
import dev.qfan.experiment.Manifest;
import dev.qfan.experiment.Setting;
import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Certifies a CNOT by how well it takes each of the fifteen Paulis to its image. */
final class CnotEstimator implements Estimator {
  /** A Pauli, its image, and the circuits that prepare the one and read the other. */
  private record Term(PauliString input, PauliString output, List<Integer> circuits) {}

  private final List<Setting> settings;
  private final List<Term> terms = new ArrayList<>();

  CnotEstimator(Manifest manifest, String source) {
    settings = Analysis.withRole(manifest, Setting.Role.PAULI, source);
    var gate = new Tableau(2);
    gate.cx(0, 1);
    for (int index = 1; index < 16; index++) {
      PauliString input =
          PauliString.parse("" + Pauli.values()[index / 4] + Pauli.values()[index % 4]);
      PauliString output = gate.pushForward(input);
      List<Integer> circuits =
          IntStream.range(0, settings.size())
              .filter(
                  i ->
                      fits(input, settings.get(i)::preparedAxis)
                          && fits(output, settings.get(i)::basis))
              .boxed()
              .toList();
      if (circuits.isEmpty()
          || IntStream.range(0, 2)
              .anyMatch(
                  q ->
                      2
                              * circuits.stream()
                                  .filter(i -> settings.get(i).isPreparedNegative(q))
                                  .count()
                          != circuits.size())) {
        throw new InputException(
            source,
            "the circuits do not prepare all eigenstates of " + input + " and read " + output,
            "add them; qfan experiment cnot writes a complete set");
      }
      terms.add(new Term(input, output, circuits));
    }
  }

  @Override
  public List<Setting> settings() {
    return settings;
  }

  @Override
  public String headline() {
    return "gate_fidelity";
  }

  @Override
  public String title() {
    return "Long-range CNOT";
  }

  @Override
  public List<Observable> observables(Setting setting) {
    return Observable.parities(2);
  }

  @Override
  public double[] figures(List<Sample.Means> means) {
    double[] each =
        terms.stream()
            .mapToDouble(
                term ->
                    term.circuits.stream()
                        .mapToDouble(
                            i ->
                                sign(term, settings.get(i))
                                    * means.get(i).values()[support(term.output)])
                        .average()
                        .orElse(0))
            .toArray();
    double process = (1 + Arrays.stream(each).sum()) / 16;
    return DoubleStream.concat(DoubleStream.of((4 * process + 1) / 5, process), Arrays.stream(each))
        .toArray();
  }

  @Override
  public void describe(Estimate estimate, Findings.Builder findings) {
    estimate.report(0, headline(), "Average gate fidelity", findings);
    estimate.report(1, "process_fidelity", "Process fidelity", findings);
    findings.add(
        Chart.of(
            "paulis",
            "How well each Pauli reaches its image",
            Axis.categories(
                "Input Pauli, control first",
                terms.stream().map(term -> term.input.toString().substring(1)).toList()),
            Axis.of("Expectation", ""),
            Curve.bars("measured", estimate.values(2, terms.size()))
                .withErrors(estimate.errors(2, terms.size()))));
  }

  private static boolean fits(PauliString pauli, IntFunction<Pauli> axes) {
    return IntStream.range(0, 2)
        .allMatch(q -> pauli.get(q) == Pauli.I || pauli.get(q) == axes.apply(q));
  }

  private static int support(PauliString pauli) {
    return (pauli.get(0) == Pauli.I ? 0 : 1) | (pauli.get(1) == Pauli.I ? 0 : 2);
  }

  private static int sign(Term term, Setting setting) {
    long minuses =
        IntStream.range(0, 2)
            .filter(q -> term.input.get(q) != Pauli.I && setting.isPreparedNegative(q))
            .count();
    return (minuses % 2 == 1) == term.output.isNegative() ? 1 : -1;
  }
}
