package dev.qfan.physics.router;

import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import dev.qfan.physics.router.RoutingProtocol.Cardinal;
import dev.qfan.physics.solver.CurveFit;
import dev.qfan.physics.solver.Density;
import dev.qfan.physics.solver.Ket;
import dev.qfan.physics.solver.Operator;
import dev.qfan.physics.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The errors of routing the sixteen cardinal states: by class, by source, after erasure detection,
 * and when amplified.
 */
public final class ProtocolStudy {
  private static final List<String> CLASSES = List.of("CrCi", "CrQi", "QrCi", "QrQi");
  private static final int ROUND_TRIPS = 4;
  private static final double NEGLIGIBLE_PERCENT = 1e-4;

  /** A start, and its class: classical or quantum routing, and input. */
  private record Case(String name, int kind, Ket start) {}

  private static final List<Case> CASES =
      Arrays.stream(Cardinal.values())
          .flatMap(
              s ->
                  Arrays.stream(Cardinal.values())
                      .map(
                          i ->
                              new Case(
                                  (s + ", " + i).toLowerCase(Locale.ROOT),
                                  (s.isQuantum() ? 2 : 0) + (i.isQuantum() ? 1 : 0),
                                  RoutingProtocol.start(s, i))))
          .toList();

  private ProtocolStudy() {}

  public static Findings run(Study.Inputs inputs) {
    var routing = new RoutingProtocol(inputs.parameters());
    List<RoutingProtocol.Stage> stages = routing.protocol();
    Operator ideal = routing.ideal(stages, routing.codeLevel());
    UnaryOperator<Density> noisy = RoutingProtocol.noisy(stages, routing.jumps);
    int flagged = 3 - routing.codeLevel();
    IntPredicate unflagged =
        i ->
            RoutingProtocol.SPACE.level(i, 2) != flagged
                && RoutingProtocol.SPACE.level(i, 3) != flagged;
    Table.Builder table =
        Table.builder("states", "Error of each state")
            .column("state", "switch, input")
            .column("error", "error", "%")
            .column("erased", "outputs checked", "%")
            .column("discarded", "discarded", "%")
            .column("erased_with_input", "input checked too", "%")
            .column("discarded_with_input", "then discarded", "%");
    for (Case each : CASES) {
      Density end = noisy.apply(Density.of(each.start));
      Ket target = each.start.after(ideal);
      double kept = end.population(unflagged);
      double strictlyKept =
          end.population(unflagged.and(i -> RoutingProtocol.SPACE.level(i, Transmons.INPUT) == 0));
      double fidelity = RoutingProtocol.fidelity(end, target);
      table.row(
          each.name,
          100 * (1 - fidelity),
          100 * (1 - fidelity / kept),
          100 * (1 - kept),
          100 * (1 - end.overlap(target) / strictlyKept),
          100 * (1 - strictlyKept));
    }
    Table states = table.build();
    double[] classes = byClass(states.numbers("error"));
    Findings.Builder findings =
        Findings.builder("The routing protocol")
            .figure("mean_error", "mean error", mean(classes), "%");
    IntStream.range(0, 4)
        .forEach(
            k ->
                findings.figure(
                    "error_" + CLASSES.get(k).toLowerCase(Locale.ROOT),
                    "  " + CLASSES.get(k),
                    classes[k],
                    "%"));
    return findings
        .figure("erased_error", "with erasure detection", mean(states.numbers("erased")), "%")
        .figure("discarded", "  discarding", mean(states.numbers("discarded")), "%")
        .figure(
            "erased_error_with_input",
            "with the input checked too",
            mean(states.numbers("erased_with_input")),
            "%")
        .figure(
            "discarded_with_input",
            "  discarding",
            mean(states.numbers("discarded_with_input")),
            "%")
        .figure(
            "virtual_z_output2",
            "virtual Z on output 2",
            virtualZ(ideal, routing.codeLevel()),
            "rad")
        .add(table)
        .add(
            Chart.of(
                "classes",
                "Error by class of routing (r) and input (i)",
                Axis.categories("class", CLASSES),
                Axis.of("error", "%"),
                Curve.bars("all shots", classes),
                Curve.bars("after erasure detection", byClass(states.numbers("erased")))))
        .note(
            "Simulated. The paper gives neither its g-f coherence nor all its pulse times: protocol.dephasing=correlated with before_ns=40, ef_pulse_ns=120 and after_ns=13 comes nearest to its 2.7 %, but was picked afterwards.")
        .build();
  }

  /** Switches on one source of decoherence at a time. */
  public static Findings budget(Study.Inputs inputs) {
    var routing = new RoutingProtocol(inputs.parameters());
    List<RoutingProtocol.Stage> stages = routing.protocol();
    Operator ideal = routing.ideal(stages, routing.codeLevel());
    Table.Builder table =
        Table.builder("sources", "Error from each source alone")
            .column("source", "source")
            .column("mean", "mean", "%");
    CLASSES.forEach(name -> table.column(name.toLowerCase(Locale.ROOT), name, "%"));
    double[] coherent = errors(stages, List.of(), ideal);
    var sources = new LinkedHashMap<String, double[]>();
    for (String source :
        routing.jumps.stream().map(RoutingProtocol.Jump::source).distinct().toList()) {
      double[] with =
          errors(
              stages,
              routing.jumps.stream().filter(jump -> jump.source().equals(source)).toList(),
              ideal);
      sources.put(source, IntStream.range(0, 4).mapToDouble(k -> with[k] - coherent[k]).toArray());
    }
    if (mean(coherent) > NEGLIGIBLE_PERCENT) {
      sources.put("imperfect blocking", coherent);
    }
    sources.forEach(
        (source, errors) ->
            table.row(source, mean(errors), errors[0], errors[1], errors[2], errors[3]));
    double[] means = table.build().numbers("mean");
    return Findings.builder("Error budget of the routing protocol")
        .add(table)
        .figure("sum", "sum", Arrays.stream(means).sum(), "%")
        .add(
            Chart.of(
                "sources",
                "Mean error by source",
                Axis.categories("source", List.copyOf(sources.keySet())),
                Axis.of("error", "%"),
                Curve.bars("simulated", means)))
        .note("Simulated.")
        .build();
  }

  /** Routes there, back and there again, and fits the paper's Eq. 1. */
  public static Findings amplification(Study.Inputs inputs) {
    var routing = new RoutingProtocol(inputs.parameters());
    var stages = new ArrayList<>(List.of(routing.swap(0, 0, 1), routing.swap(1, 0, 1)));
    List<RoutingProtocol.Stage> trip =
        List.of(stages.get(1), stages.get(0), stages.get(0), stages.get(1));
    List<Density> states =
        CASES.stream()
            .map(each -> Density.of(each.start))
            .map(RoutingProtocol.noisy(stages, routing.jumps))
            .toList();
    double[][] fidelities = new double[ROUND_TRIPS + 1][];
    for (int n = 0; n <= ROUND_TRIPS; n++) {
      List<Density> now = states;
      Operator ideal = routing.ideal(stages, 2);
      fidelities[n] =
          byClass(
              IntStream.range(0, CASES.size())
                  .mapToDouble(
                      i -> RoutingProtocol.fidelity(now.get(i), CASES.get(i).start.after(ideal)))
                  .toArray());
      states =
          n < ROUND_TRIPS
              ? states.stream().map(RoutingProtocol.noisy(trip, routing.jumps)).toList()
              : states;
      stages.addAll(trip);
    }
    double[] routings = CurveFit.grid(1, 2 * ROUND_TRIPS + 1, ROUND_TRIPS + 1);
    Findings.Builder findings = Findings.builder("Error amplification");
    var curves = new ArrayList<Curve>();
    double[] errors = new double[4];
    for (int k = 0; k < 4; k++) {
      int kind = k;
      double[] decay = Arrays.stream(fidelities).mapToDouble(row -> row[kind]).toArray();
      errors[k] =
          -100
              * Math.expm1(
                  CurveFit.polynomial(
                      routings, Arrays.stream(decay).map(Math::log).toArray(), 0, 1)[1]);
      findings.figure(
          "error_" + CLASSES.get(k).toLowerCase(Locale.ROOT),
          "error per routing, " + CLASSES.get(k),
          errors[k],
          "%");
      curves.add(Curve.line(CLASSES.get(k), routings, decay));
    }
    return findings
        .figure("mean_error", "mean", mean(errors), "%")
        .add(
            new Chart(
                "decay",
                "Fidelity after repeated routing",
                Axis.of("routings, 2N + 1", ""),
                Axis.of("fidelity", ""),
                curves))
        .note("Simulated, with the swaps alone, and fitted to A (1 - error)^(2N + 1).")
        .build();
  }

  /** Returns the error of each class, in percent. */
  private static double[] errors(
      List<RoutingProtocol.Stage> stages, List<RoutingProtocol.Jump> jumps, Operator ideal) {
    UnaryOperator<Density> noisy = RoutingProtocol.noisy(stages, jumps);
    return byClass(
        CASES.stream()
            .mapToDouble(
                each ->
                    100
                        * (1
                            - RoutingProtocol.fidelity(
                                noisy.apply(Density.of(each.start)), each.start.after(ideal))))
            .toArray());
  }

  /** Returns the phase that output 2 is left with, beyond the switch's and the -i of an iSWAP. */
  private static double virtualZ(Operator ideal, int level) {
    Complex routed =
        RoutingProtocol.SPACE
            .ket(1, 1, 0, 0)
            .after(ideal)
            .amplitude(RoutingProtocol.SPACE.index(1, 0, 0, level));
    Complex empty =
        RoutingProtocol.SPACE
            .ket(1, 0, 0, 0)
            .after(ideal)
            .amplitude(RoutingProtocol.SPACE.index(1, 0, 0, 0));
    return -routed.divide(empty).multiply(Complex.I).getArgument();
  }

  private static double[] byClass(double[] values) {
    return IntStream.range(0, 4)
        .mapToDouble(
            kind ->
                IntStream.range(0, values.length)
                    .filter(i -> CASES.get(i).kind == kind)
                    .mapToDouble(i -> values[i])
                    .average()
                    .orElse(0))
        .toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }
}
