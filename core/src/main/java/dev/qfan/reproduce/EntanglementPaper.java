package dev.qfan.reproduce;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.Analyzer;
import dev.qfan.Backend;
import dev.qfan.CircuitCompiler;
import dev.qfan.Compilation;
import dev.qfan.Construction;
import dev.qfan.Experiment;
import dev.qfan.ExperimentDesigner;
import dev.qfan.Format;
import dev.qfan.GhzMethod;
import dev.qfan.Goal;
import dev.qfan.Protocol;
import dev.qfan.Results;
import dev.qfan.Simulator;
import dev.qfan.Style;
import dev.qfan.findings.Axis;
import dev.qfan.findings.Curve;
import dev.qfan.format.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Liao et al., "Achieving computational gains with quantum error correction primitives",
 * arXiv:2411.14638. Its figures are measurements; these are simulations.
 */
final class EntanglementPaper {
  private static final double[] DISTANCES = {5, 10, 20, 30, 40};
  private static final Axis DISTANCE = Axis.of("qubits between the ends", "");

  private final Backend heron;
  private final Backend eagle;

  /** Takes the device for all figures, or else uses the built-in ones most like the paper's. */
  EntanglementPaper(@Nullable Backend device) {
    heron = device == null ? Backend.of("heron") : device;
    eagle = device == null ? Backend.of("eagle") : device;
  }

  static void tableOne(Ledger ledger) {
    int n = 20;
    Function<Protocol, Compilation> cnot =
        protocol ->
            CircuitCompiler.forBackend(Backend.of("line:" + (n + 2)))
                .layout(0, n + 1)
                .anyInput(true)
                .format(Format.QASM3_XOR)
                .protocol(protocol)
                .compile(Ledger.program(2, "cx q[0], q[1];"));
    Compilation hybrid = cnot.apply(Protocol.HYBRID);
    Compilation measured = cnot.apply(Protocol.MEASURED);
    ledger.cost("entangle-disentangle over 20 qubits: depth", n - 1, hybrid.twoQubitDepth(), "");
    ledger.cost(
        "CNOTs",
        2 * n - 2,
        hybrid.twoQubitGates(),
        "qfan spends a few CNOTs to save measurements and depth");
    ledger.cost(
        "measurements",
        3,
        measurements(hybrid),
        "qfan picks the blocks with the fewest predicted faults");
    ledger.cost("measurement-based: depth", 2, measured.twoQubitDepth(), "");
    ledger.cost("CNOTs", n + 1, measured.twoQubitGates(), "");
    ledger.cost("measurements", n, measurements(measured), "");
  }

  static void hybrid(Ledger ledger) {
    Compilation pair =
        CircuitCompiler.forBackend(Backend.of("line:100"))
            .layout(0, 99)
            .protocol(Protocol.HYBRID)
            .goal(Goal.TIME)
            .format(Format.QASM3_XOR)
            .compile(Construction.ghz(2).program(Style.GATES));
    ledger.cost(
        "Bell pair across 100 qubits: depth",
        20,
        pair.twoQubitDepth(),
        "qfan takes the shortest time, in which a measurement is worth many layers");
    ledger.cost("measurements", 9, measurements(pair), "qfan takes more blocks, for less time");
  }

  /** Figs. 3 and 10. */
  void cnot(Ledger ledger) {
    List<Results> ours = overDistance(Protocol.AUTO, ExperimentDesigner::cnot);
    List<Results> unitary = overDistance(Protocol.HYBRID, ExperimentDesigner::cnot);
    List<Results> measured = overDistance(Protocol.MEASURED, ExperimentDesigner::cnot);
    Results far = unitary.get(DISTANCES.length - 1);
    String plain = "gate_fidelity_without_flags";
    ledger.measured(
        "gate fidelity across 40 qubits, with flags", "over 0.85", far.value("gate_fidelity"));
    ledger.measured(
        "the same with qfan's own choice",
        "over 0.85",
        ours.get(DISTANCES.length - 1).value("gate_fidelity"));
    ledger.gain(
        "infidelity removed by the flags, %",
        50,
        100 * (1 - (1 - far.value("gate_fidelity")) / (1 - far.value(plain))),
        15,
        "the simulation has no crosstalk or leakage for flags to catch");
    double lead =
        far.value("gate_fidelity") - measured.get(DISTANCES.length - 1).value("gate_fidelity");
    ledger.holds("lead over the measurement-based protocol", "positive", lead, lead > 0, "");
    ledger.measured(
        "Fig. 10: shots discarded across 40 qubits, %", "about 80", 100 * (1 - far.value("kept")));
    ledger.plot(
        "long-range CNOT",
        DISTANCE,
        Axis.of("average gate fidelity", ""),
        List.of(
            curve("qfan's choice", ours, "gate_fidelity"),
            curve("entangle-disentangle", unitary, "gate_fidelity"),
            curve("without its flags", unitary, plain),
            curve("measurement-based", measured, "gate_fidelity")));
    ledger.plot(
        "Fig. 10, shots kept",
        DISTANCE,
        Axis.of("share kept", ""),
        List.of(curve("entangle-disentangle", unitary, "kept")));
  }

  /** Figs. 11 and 12. */
  void bell(Ledger ledger) {
    List<Results> unitary = overDistance(Protocol.HYBRID, ExperimentDesigner::bell);
    List<Results> measured = overDistance(Protocol.MEASURED, ExperimentDesigner::bell);
    Results far = unitary.get(DISTANCES.length - 1);
    for (String figure : List.of("fidelity", "purity", "concurrence")) {
      double lead = far.value(figure) - measured.get(DISTANCES.length - 1).value(figure);
      ledger.holds("Bell pair across 40 qubits: lead in " + figure, "positive", lead, lead > 0, "");
      ledger.plot(
          "Bell pair, " + figure,
          DISTANCE,
          Axis.of(figure, ""),
          List.of(
              curve("entangle-disentangle", unitary, figure),
              curve("measurement-based", measured, figure)));
    }
    ledger.measured(
        "Fig. 12: fidelity gained by flags (qfan's are all on the path)",
        "a plot only",
        far.value("fidelity") - far.value("fidelity_without_flags"));
    ledger.copy(far, "flags", "Fig. 12, a Bell pair across 40 qubits");
  }

  /** Figs. 4 and 13. */
  void ghz(Ledger ledger) {
    int[] sizes = {27, 54, 75};
    List<String> fidelities = List.of("0.90", "over 0.78", "over 0.55");
    for (int i = 0; i < sizes.length; i++) {
      Results results =
          run(
              ExperimentDesigner.using(CircuitCompiler.forBackend(heron).flags(9))
                  .ghz(sizes[i], GhzMethod.MQC),
              Simulator.forBackend(heron));
      ledger.measured(
          "MQC fidelity of " + sizes[i] + " qubits", fidelities.get(i), results.value("fidelity"));
      ledger.copy(results, "flags", sizes[i] + " qubits");
      if (sizes[i] == 75) {
        ledger.measured("shots discarded by 9 flags, %", "78", 100 * (1 - results.value("kept")));
      } else if (sizes[i] == 27) {
        double[] spectrum =
            Json.parse(results.toJson(), "results")
                .at("/charts/spectrum/curves/0/y")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();
        ledger.near(
            "Fig. 13: frequency of the oscillation",
            27,
            IntStream.range(1, spectrum.length)
                .reduce(1, (a, b) -> spectrum[b] > spectrum[a] ? b : a),
            0);
        ledger.copy(results, "signal", "Fig. 13, oscillation of 27 qubits");
        ledger.copy(results, "spectrum", "Fig. 13, its spectrum");
      }
    }
    ledger.cost(
        "two-qubit layers for 75 qubits with flags",
        43,
        CircuitCompiler.forBackend(heron)
            .flags(9)
            .compile(Construction.ghz(75).program(Style.GATES))
            .twoQubitDepth(),
        "");
  }

  /** The paper does not give its coherent noise, so 10 kHz of drift and of ZZ are assumed. */
  void suppression(Ledger ledger) {
    List<Results> runs =
        Stream.of(false, true)
            .map(
                decouple ->
                    run(
                        ExperimentDesigner.using(
                                CircuitCompiler.forBackend(eagle)
                                    .flags(6)
                                    .dynamicalDecoupling(decouple))
                            .ghz(45, GhzMethod.STABILIZER),
                        Simulator.forBackend(eagle).driftKhz(10).zzKhz(10)))
            .toList();
    double neither = runs.get(0).value("fidelity_without_flags");
    double flags = runs.get(0).value("fidelity") - neither;
    double decoupling = runs.get(1).value("fidelity_without_flags") - neither;
    double both = runs.get(1).value("fidelity") - neither;
    ledger.holds("45 qubits: fidelity gained by flags", "positive", flags, flags > 0, "");
    ledger.holds(
        "by decoupling, against 10 kHz of drift and ZZ",
        "positive",
        decoupling,
        decoupling > 0,
        "");
    ledger.holds(
        "by both, beyond the sum of the two",
        "positive",
        both - flags - decoupling,
        both > flags + decoupling,
        "");
    ledger.copy(runs.get(0), "flags", "45 qubits without decoupling");
    ledger.copy(runs.get(1), "flags", "45 qubits with decoupling");
  }

  /** A flag that passes the state on checks what a type-1 flag does, without its SWAP. */
  void moreFlags(Ledger ledger) {
    IntFunction<Results> with =
        flags ->
            run(
                ExperimentDesigner.using(CircuitCompiler.forBackend(eagle).flags(flags))
                    .ghz(36, GhzMethod.MQC),
                Simulator.forBackend(eagle));
    Results many = with.apply(10);
    double gain = many.value("fidelity") - with.apply(2).value("fidelity");
    ledger.holds(
        "36 qubits: fidelity gained from 2 to 10 flags of both types",
        "positive",
        gain,
        gain > 0,
        "");
    ledger.copy(many, "flags", "36 qubits");
  }

  private List<Results> overDistance(
      Protocol protocol, Function<ExperimentDesigner, Experiment> kind) {
    List<Integer> path = longPath();
    return Arrays.stream(DISTANCES)
        .mapToObj(
            between ->
                CircuitCompiler.forBackend(heron)
                    .protocol(protocol)
                    .autoFlags()
                    .minKept(0.05)
                    .format(Format.QASM3_XOR)
                    .layout(path.get(0), path.get(Math.min(path.size() - 1, (int) between + 1))))
        .map(
            compiler ->
                run(kind.apply(ExperimentDesigner.using(compiler)), Simulator.forBackend(heron)))
        .toList();
  }

  /** Returns a longest shortest path. */
  private List<Integer> longPath() {
    var neighbours = new TreeMap<Integer, Set<Integer>>();
    for (JsonNode coupler : Json.parse(heron.toJson(), "device").path("couplers")) {
      IntStream.range(0, 2)
          .forEach(
              end ->
                  neighbours
                      .computeIfAbsent(
                          coupler.path("qubits").path(end).asInt(), unused -> new TreeSet<>())
                      .add(coupler.path("qubits").path(1 - end).asInt()));
    }
    return neighbours.keySet().stream()
        .map(start -> farthest(start, neighbours))
        .max(Comparator.comparingInt(List::size))
        .orElseThrow();
  }

  private static List<Integer> farthest(int start, Map<Integer, Set<Integer>> neighbours) {
    var paths = new ArrayList<>(List.of(List.of(start)));
    var seen = new HashSet<>(Set.of(start));
    for (int i = 0; i < paths.size(); i++) {
      List<Integer> path = paths.get(i);
      neighbours.getOrDefault(path.get(path.size() - 1), Set.of()).stream()
          .filter(seen::add)
          .forEach(next -> paths.add(Stream.concat(path.stream(), Stream.of(next)).toList()));
    }
    return paths.get(paths.size() - 1);
  }

  private static Results run(Experiment experiment, Simulator simulator) {
    return Analyzer.of(experiment).mitigate(true).analyze(simulator.shots(10_000).run(experiment));
  }

  private static Curve curve(String label, List<Results> runs, String figure) {
    return Curve.points(
            label,
            DISTANCES,
            runs.stream()
                .mapToDouble(run -> run.values().getOrDefault(figure, Double.NaN))
                .toArray())
        .withErrors(
            runs.stream()
                .mapToDouble(run -> run.values().containsKey(figure) ? run.error(figure) : 0)
                .toArray());
  }

  private static int measurements(Compilation compiled) {
    return (int) compiled.toText().lines().filter(line -> line.contains("measure ")).count();
  }
}
