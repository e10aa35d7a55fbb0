package dev.qfan.reproduce;

import dev.qfan.Backend;
import dev.qfan.CircuitCompiler;
import dev.qfan.Compilation;
import dev.qfan.Construction;
import dev.qfan.Experiment;
import dev.qfan.ExperimentDesigner;
import dev.qfan.Format;
import dev.qfan.Goal;
import dev.qfan.Protocol;
import dev.qfan.Results;
import dev.qfan.Simulator;
import dev.qfan.Style;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.device.Device;
import dev.qfan.error.InputException;
import dev.qfan.findings.Axis;
import dev.qfan.findings.Curve;
import dev.qfan.format.qasm.QasmReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The long-range CNOT of Liao et al., "Achieving computational gains with quantum error correction
 * primitives", arXiv:2411.14638, section II and appendices A and B. Its figures are measurements;
 * these are simulations.
 */
final class LongRangePaper {
  private static final int SHOTS = 20_000;
  private static final int FARTHEST = 40;
  private static final int SWAP_FLAGS = 4;
  private static final Axis DISTANCE = Axis.of("qubits between the ends", "");
  private static final List<String> BELL_FIGURES = List.of("fidelity", "purity", "concurrence");

  private final Simulations chip;
  private final List<Integer> path;

  /** The numbers of qubits between the ends, as far as the device reaches. */
  private final int[] distances;

  LongRangePaper(@Nullable Backend device) {
    chip = new Simulations(device == null ? Backend.of("heron") : device);
    path =
        IntStream.range(0, chip.device.size())
            .mapToObj(start -> farthest(start, chip.device))
            .max(Comparator.comparingInt(List::size))
            .orElseThrow();
    if (path.size() < 7 || !chip.device.feedForward().supported()) {
      throw new InputException(
          chip.backend.name(),
          "the paper's protocols need feed-forward, and two qubits with five or more between them",
          "choose another device, or another claim");
    }
    distances =
        IntStream.of(5, 10, 20, 30, FARTHEST)
            .map(n -> Math.min(n, path.size() - 2))
            .distinct()
            .toArray();
  }

  static void tableOne(ClaimTable ledger) {
    BiFunction<Protocol, Integer, Compilation> cnot =
        (protocol, n) ->
            CircuitCompiler.forBackend(Backend.of("line:" + (n + 2)))
                .layout(0, n + 1)
                .anyInput(true)
                .format(Format.QASM3_XOR)
                .protocol(protocol)
                .compile(ClaimTable.program(2, "cx q[0], q[1];"));
    int n = 20;
    Compilation theirs = cnot.apply(Protocol.ENTANGLE_DISENTANGLE, n);
    ledger.same("entangle-disentangle over 20 qubits: depth", n - 1, theirs.twoQubitDepth(), "");
    ledger.same("CNOTs", 2 * n - 2, theirs.twoQubitGates(), "");
    ledger.same("measurements", 3, measurements(theirs), "");
    Compilation measured = cnot.apply(Protocol.MEASUREMENT_BASED, n);
    ledger.same("measurement-based: depth", 2, measured.twoQubitDepth(), "");
    ledger.same("CNOTs", n + 1, measured.twoQubitGates(), "");
    ledger.same("measurements", n, measurements(measured), "");
    Compilation ours = cnot.apply(Protocol.PIPELINED, n);
    ledger.cost("qfan's pipelined form, against the first: depth", n - 1, ours.twoQubitDepth(), "");
    ledger.cost(
        "CNOTs", 2 * n - 2, ours.twoQubitGates(), "one more CNOT saves a measurement and depth");
    ledger.cost("measurements", 3, measurements(ours), "");
  }

  static void hybrid(ClaimTable ledger) {
    List<Operation> theirs = PublishedCircuits.fusedBellPair(100, 20);
    ledger.same(
        "Bell pair across 100 qubits, from five blocks: depth",
        20,
        PublishedCircuits.ghzSize(theirs, 100) == 2
            ? PublishedCircuits.twoQubitDepth(theirs, 100)
            : Double.NaN,
        "");
    Compilation ours =
        CircuitCompiler.forBackend(Backend.of("line:100"))
            .layout(0, 99)
            .protocol(Protocol.HYBRID)
            .goal(Goal.TIME)
            .format(Format.QASM3_XOR)
            .compile(Construction.ghz(2).program(Style.GATES));
    ledger.cost(
        "qfan's fastest hybrid: depth",
        20,
        ours.twoQubitDepth(),
        "qfan takes the shortest time, in which a measurement is worth many layers");
    ledger.cost("measurements", 9, measurements(ours), "qfan takes more blocks, for less time");
  }

  /** Figs. 3 and 10. */
  void cnot(ClaimTable ledger) {
    List<Results> ours = overDistance(Protocol.AUTO, ExperimentDesigner::cnot);
    List<Results> theirs = overDistance(Protocol.ENTANGLE_DISENTANGLE, ExperimentDesigner::cnot);
    List<Results> measured = overDistance(Protocol.MEASUREMENT_BASED, ExperimentDesigner::cnot);
    Results far = last(theirs);
    String flagged = "gate_fidelity";
    String plain = "gate_fidelity_without_flags";
    ledger.measured(
        "entangle-disentangle" + across() + ": gate fidelity", "over 0.85", far.value(flagged));
    ledger.measured("the same with qfan's own choice", "over 0.85", last(ours).value(flagged));
    ledger.measured(
        "infidelity removed by the flags, %",
        "about 50", 100 * (1 - (1 - far.value(flagged)) / (1 - far.value(plain))));
    String why = "the calibration's measurements cost less than this protocol's waits";
    ledger.trend(
        "lead over the measurement-based protocol",
        ClaimTable.Sign.POSITIVE,
        ClaimTable.Difference.of(far, flagged, last(measured), flagged),
        why);
    ledger.trend(
        "the same without its flags",
        ClaimTable.Sign.POSITIVE,
        ClaimTable.Difference.of(far, plain, last(measured), flagged),
        why);
    ledger.measured("Fig. 10: shots discarded, %", "about 80", 100 * (1 - far.value("kept")));
    ledger.plot(
        "long-range CNOT",
        DISTANCE,
        Axis.of("average gate fidelity", ""),
        List.of(
            curve("qfan's choice", ours, flagged),
            curve("entangle-disentangle", theirs, flagged),
            curve("without its flags", theirs, plain),
            curve("measurement-based", measured, flagged)));
    ledger.plot(
        "Fig. 10, shots kept",
        DISTANCE,
        Axis.of("share kept", ""),
        List.of(curve("entangle-disentangle", theirs, "kept")));
  }

  /** Figs. 11 and 12. */
  void bell(ClaimTable ledger) {
    List<Results> theirs = overDistance(Protocol.ENTANGLE_DISENTANGLE, ExperimentDesigner::bell);
    List<Results> measured = overDistance(Protocol.MEASUREMENT_BASED, ExperimentDesigner::bell);
    for (String figure : BELL_FIGURES) {
      ledger.trend(
          "Bell pair" + across() + ": lead of entangle-disentangle in " + figure,
          ClaimTable.Sign.POSITIVE,
          ClaimTable.Difference.of(last(theirs), figure, last(measured), figure),
          "");
      ledger.plot(
          "Bell pair, " + figure,
          DISTANCE,
          Axis.of(figure, ""),
          List.of(
              curve("entangle-disentangle", theirs, figure),
              curve("measurement-based", measured, figure)));
    }
    swapFlags(ledger, path.subList(0, Math.min(path.size(), FARTHEST / 2 + 2)));
  }

  /** Fig. 12: do flags that need a SWAP pay for it? The paper names no distance or number. */
  private void swapFlags(ClaimTable ledger, List<Integer> along) {
    List<SwapFlag> flags =
        SwapFlag.beside(along.subList(1, along.size() - 1), along, chip.device, SWAP_FLAGS);
    if (flags.isEmpty()) {
      return;
    }
    Simulator simulator = chip.simulator(10 * SHOTS);
    Function<List<SwapFlag>, Results> run =
        more ->
            Simulations.run(
                chip.designer(false).bell(PublishedCircuits.bellPair(along, more)),
                simulator,
                true);
    Results without = run.apply(List.of());
    Results with = run.apply(flags);
    for (String figure : BELL_FIGURES) {
      ledger.trend(
          "Fig. 12, across %s qubits: %s gained by %s type 1 flags"
              .formatted(along.size() - 2, figure, flags.size()),
          ClaimTable.Sign.NEGATIVE,
          ClaimTable.Difference.of(with, figure, without, figure),
          "under the calibration's noise these flags catch more than their SWAPs cause");
    }
    ledger.copy(with, "flags", "Fig. 12, the path's own flags and then those of type 1");
  }

  private List<Results> overDistance(
      Protocol protocol, Function<ExperimentDesigner, Experiment> kind) {
    return Arrays.stream(distances)
        .mapToObj(
            between ->
                CircuitCompiler.forBackend(chip.backend)
                    .protocol(protocol)
                    .autoFlags()
                    .minKept(0.05)
                    .format(Format.QASM3_XOR)
                    .layout(path.get(0), path.get(between + 1)))
        .map(
            compiler ->
                Simulations.run(
                    kind.apply(ExperimentDesigner.using(compiler)), chip.simulator(SHOTS), true))
        .toList();
  }

  private String across() {
    return " across " + distances[distances.length - 1] + " qubits";
  }

  private static Results last(List<Results> runs) {
    return runs.get(runs.size() - 1);
  }

  /** Returns the shortest path to the qubit that is farthest from another. */
  private static List<Integer> farthest(int start, Device device) {
    var paths = new ArrayList<>(List.of(List.of(start)));
    var seen = new HashSet<>(Set.of(start));
    for (int i = 0; i < paths.size(); i++) {
      List<Integer> path = paths.get(i);
      Arrays.stream(device.neighbours(path.get(path.size() - 1)))
          .filter(seen::add)
          .forEach(next -> paths.add(Stream.concat(path.stream(), Stream.of(next)).toList()));
    }
    return paths.get(paths.size() - 1);
  }

  private Curve curve(String label, List<Results> runs, String figure) {
    return Curve.points(
            label,
            Arrays.stream(distances).asDoubleStream().toArray(),
            runs.stream()
                .mapToDouble(run -> run.values().getOrDefault(figure, Double.NaN))
                .toArray())
        .withErrors(
            runs.stream()
                .mapToDouble(run -> run.values().containsKey(figure) ? run.error(figure) : 0)
                .toArray());
  }

  private static double measurements(Compilation compiled) {
    return (double)
        QasmReader.parse(compiled.toText(), "the output").circuit().ops().stream()
            .filter(Measure.class::isInstance)
            .count();
  }
}
