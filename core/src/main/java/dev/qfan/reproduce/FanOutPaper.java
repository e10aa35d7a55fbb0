package dev.qfan.reproduce;

import dev.qfan.Construction;
import dev.qfan.Memory;
import dev.qfan.Model;
import dev.qfan.Program;
import dev.qfan.Results;
import dev.qfan.findings.Axis;
import dev.qfan.findings.Curve;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Gokhale et al., "Quantum Fan-out: Circuit Optimizations and Technology Modeling",
 * arXiv:2007.04246.
 */
final class FanOutPaper {
  private static final String OWN_CIRCUITS =
      "the paper gives neither its circuits nor its exact noise model";

  private FanOutPaper() {}

  static void tableOne(Ledger ledger) {
    IntFunction<Results> layer =
        pairs ->
            Construction.controlled(
                    Ledger.program(
                        2 * pairs,
                        "for int i in [0:" + (pairs - 1) + "] { cx q[2 * i], q[2 * i + 1]; }"),
                    false)
                .describe();
    ledger.cost("layers for 50 shared-control Toffolis", 12, layer.apply(50).value("depth"), "");
    ledger.cost(
        "layers for 50 shared-control one-qubit gates",
        5,
        Construction.controlled(Ledger.program(50, "ry(1) q;"), false).describe().value("depth"),
        "");
    ledger.near(
        "growth of depth from 2 to 50 Toffolis",
        0,
        layer.apply(50).value("depth") - layer.apply(2).value("depth"),
        0);
    ledger.near("ancillas", 0, layer.apply(50).value("qubits") - 101, 0);
  }

  static void tableTwo(Ledger ledger) {
    Results narrow = swapTest(20).describe();
    Results wide = swapTest(40).describe();
    ToDoubleFunction<String> perPair = name -> (wide.value(name) - narrow.value(name)) / 20;
    ledger.cost("SWAP test, layers (ours with both Hadamards)", 14, wide.value("depth"), "");
    ledger.near("serial, layers per pair", 14, perPair.applyAsDouble("depth_serial"), 1);
    ledger.near("coarse-grained, layers per pair", 12, perPair.applyAsDouble("depth_coarse"), 1);
    ledger.near(
        "fine-grained, layers per pair",
        9,
        perPair.applyAsDouble("depth_fine"),
        1,
        "qfan also merges adjacent one-qubit gates");
    ledger.cost(
        "explicit memory, layers per address bit",
        28,
        depth(Memory.Kind.EXPLICIT, 5, 2) - depth(Memory.Kind.EXPLICIT, 4, 2),
        "");
    ledger.near(
        "explicit memory, growth from 2 to 16 bits a word",
        0,
        depth(Memory.Kind.EXPLICIT, 4, 16) - depth(Memory.Kind.EXPLICIT, 4, 2),
        0);
    ledger.near(
        "implicit memory, growth from 2 to 16 bits a word",
        0,
        depth(Memory.Kind.QROM, 4, 16) - depth(Memory.Kind.QROM, 4, 2),
        0);
  }

  static void ionFidelity(Ledger ledger) {
    Results ions = Model.named("ion").run().results();
    ledger.near("fan-out on 4 ions, %", 99.3, ions.value("fidelity_n4_5pct_80ms"), 0.05);
    ledger.holds(
        "advantage at 8 ions, points",
        "almost 1",
        ions.value("advantage_n8_5pct_80ms"),
        ions.value("advantage_n8_5pct_80ms") > 0.8,
        "the paper does not state its dephasing model");
    ledger.holds(
        "with 5 times the coherence",
        "almost none",
        ions.value("advantage_n8_5pct_400ms"),
        ions.value("advantage_n8_5pct_400ms") < 0.2,
        "");
    ledger.copy(ions, "fidelity", "simultaneous and serial fan-out");
  }

  static void depths(Ledger ledger) {
    var benchmarks = new LinkedHashMap<String, IntFunction<Construction>>();
    benchmarks.put("SWAP test", FanOutPaper::swapTest);
    benchmarks.put(
        "interference", n -> Construction.interference(ladder(n, 1), ladder(n, 2), false));
    benchmarks.put("linear solver", n -> Construction.linearSolver(n, 0));
    benchmarks.put("QFT element", Construction::fourierElement);
    benchmarks.put("spectroscopy", Construction::spectroscopy);
    benchmarks.put("exponentiation", n -> Construction.exponentiation(n, 0));
    benchmarks.put("explicit memory", n -> memory(Memory.Kind.EXPLICIT, 3, n));
    benchmarks.put("implicit memory", n -> memory(Memory.Kind.QROM, 3, n));
    benchmarks.forEach(
        (name, ofSize) -> {
          List<Results> sizes =
              IntStream.of(4, 8, 16, 24, 32).mapToObj(ofSize).map(Construction::describe).toList();
          Function<String, double[]> column =
              key -> sizes.stream().mapToDouble(each -> each.value(key)).toArray();
          double[] ours = column.apply("depth");
          double[] serial = column.apply("depth_fine");
          ledger.holds(
              name + ": serial depth over ours, largest size",
              "grows with width",
              serial[4] / ours[4],
              serial[4] / ours[4] > 1.5 * serial[0] / ours[0],
              OWN_CIRCUITS);
          double[] qubits = column.apply("qubits");
          ledger.plot(
              name,
              Axis.of("qubits", ""),
              Axis.log("depth", "layers"),
              List.of(
                  Curve.line("serial", qubits, serial),
                  Curve.line("the paper's forms", qubits, column.apply("depth_paper")),
                  Curve.line("qfan", qubits, ours)));
        });
  }

  static void circuitFidelity(Ledger ledger) {
    Results circuits =
        Model.named("ion").with("laser_coherence_ms", "80").run("circuits").results();
    double[] reductions = circuits.column("circuits", "reduction");
    ledger.near(
        "least reduction of infidelity, %",
        7, Arrays.stream(reductions).min().orElseThrow(), 1, OWN_CIRCUITS);
    ledger.near(
        "greatest reduction, %",
        24, Arrays.stream(reductions).max().orElseThrow(), 1, OWN_CIRCUITS);
    ledger.near(
        "linear solver, 5% over-rotation, %",
        13.9, circuits.value("linear_solver_5pct_80ms"), 1, OWN_CIRCUITS);
    ledger.near(
        "linear solver, 1% over-rotation, %",
        20.9, circuits.value("linear_solver_1pct_80ms"), 1, OWN_CIRCUITS);
    ledger.copy(circuits, "reduction", "what simultaneous fan-out saves");
  }

  static void crossResonance(Ledger ledger) {
    Results ghz = Model.named("cross-resonance").run().results();
    ledger.holds(
        "speed-up of the simultaneous gate",
        "almost 2",
        ghz.value("speed_up"),
        ghz.value("speed_up") > 1.7,
        "");
    ledger.measured(
        "simultaneous, P(000) + P(111), %",
        "60", ghz.value("simultaneous_zeros") + ghz.value("simultaneous_ones"));
    ledger.measured(
        "serial, P(000) + P(111), %", "78", ghz.value("serial_zeros") + ghz.value("serial_ones"));
    ledger.copy(ghz, "populations", "outcomes of the GHZ state");
  }

  private static Construction swapTest(int pairs) {
    return Construction.swapTest(Ledger.program(pairs, ""), Ledger.program(pairs, ""));
  }

  private static Program ladder(int qubits, int angle) {
    return Ledger.program(
        qubits,
        "ry("
            + angle
            + ") q; for int i in [0:2:"
            + (qubits - 2)
            + "] { cx q[i], q[i + 1]; } rx(0.5) q;");
  }

  private static Construction memory(Memory.Kind kind, int addressBits, int width) {
    return Memory.of(
            Collections.nCopies(
                1 << addressBits, BigInteger.TWO.pow(width).subtract(BigInteger.ONE)),
            width)
        .query(kind);
  }

  private static double depth(Memory.Kind kind, int addressBits, int width) {
    return memory(kind, addressBits, width).describe().value("depth");
  }
}
