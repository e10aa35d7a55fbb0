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
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Gokhale et al., "Quantum Fan-out: Circuit Optimizations and Technology Modeling",
 * arXiv:2007.04246.
 */
final class FanOutPaper {
  private static final String OWN_CIRCUITS =
      "the paper gives neither its circuits nor its exact noise model";

  /** A linear speed-up doubles with the width; this is nearer to that than to no growth. */
  private static final double NEARLY_DOUBLE = 1.5;

  private FanOutPaper() {}

  static void tableOne(ClaimTable ledger) {
    IntFunction<Results> layer =
        pairs ->
            Construction.controlled(
                    ClaimTable.program(
                        2 * pairs,
                        "for int i in [0:" + (pairs - 1) + "] { cx q[2 * i], q[2 * i + 1]; }"),
                    false)
                .describe();
    ledger.cost("layers for 50 shared-control Toffolis", 12, layer.apply(50).value("depth"), "");
    ledger.cost(
        "layers for 50 shared-control one-qubit gates",
        5,
        Construction.controlled(ClaimTable.program(50, "ry(1) q;"), false)
            .describe()
            .value("depth"),
        "");
    ledger.same(
        "growth of depth from 2 to 50 Toffolis",
        0,
        layer.apply(50).value("depth") - layer.apply(2).value("depth"),
        "");
  }

  static void tableTwo(ClaimTable ledger) {
    Results narrow = swapTest(20).describe();
    Results wide = swapTest(40).describe();
    ToDoubleFunction<String> perPair = name -> (wide.value(name) - narrow.value(name)) / 20;
    ledger.cost("SWAP test, layers (ours with both Hadamards)", 14, wide.value("depth"), "");
    String merged = "qfan's count lets neighbouring layers overlap, and the paper's is approximate";
    ledger.same("serial, layers per pair", 14, perPair.applyAsDouble("depth_serial"), merged);
    ledger.same(
        "coarse-grained, layers per pair", 12, perPair.applyAsDouble("depth_coarse"), merged);
    ledger.same("fine-grained, layers per pair", 9, perPair.applyAsDouble("depth_fine"), merged);
    IntToDoubleFunction perBit =
        bits -> depth(Memory.Kind.EXPLICIT, bits, 2) - depth(Memory.Kind.EXPLICIT, bits - 1, 2);
    ledger.holds(
        "explicit memory, layers per address bit",
        "constant",
        perBit.applyAsDouble(5),
        perBit.applyAsDouble(5) == perBit.applyAsDouble(3),
        "");
    for (Memory.Kind kind : List.of(Memory.Kind.EXPLICIT, Memory.Kind.QROM)) {
      ledger.same(
          (kind == Memory.Kind.QROM ? "implicit" : "explicit")
              + " memory, growth from 2 to 16 bits a word",
          0,
          depth(kind, 4, 16) - depth(kind, 4, 2),
          "");
    }
  }

  /** The paper does not state its dephasing, and the model's default is the nearest reading. */
  static void ionFidelity(ClaimTable ledger) {
    Results ions = Model.named("ion").run().results();
    ledger.fitted("fan-out on 4 ions, %", "99.3", ions.value("fidelity_n4_5pct_80ms"));
    ledger.fitted("advantage at 8 ions, points", "almost 1", ions.value("advantage_n8_5pct_80ms"));
    ledger.fitted(
        "with 5 times the coherence", "almost none", ions.value("advantage_n8_5pct_400ms"));
    ledger.fitted(
        "with a fifth of the over-rotation", "nearly 1", ions.value("advantage_n8_1pct_80ms"));
    ledger.copy(ions, "fidelity", "simultaneous and serial fan-out");
  }

  static void depths(ClaimTable ledger) {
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
          double[] theirs = column.apply("depth_paper");
          double growth = serial[4] / theirs[4] / (serial[2] / theirs[2]);
          ledger.holds(
              name + ": growth of the speed-up when the width doubles",
              "linear",
              growth,
              growth > NEARLY_DOUBLE,
              OWN_CIRCUITS);
          double[] qubits = column.apply("qubits");
          ledger.plot(
              name,
              Axis.of("qubits", ""),
              Axis.log("depth", "layers"),
              List.of(
                  Curve.line("serial", qubits, serial),
                  Curve.line("the paper's forms", qubits, theirs),
                  Curve.line("qfan", qubits, ours)));
        });
  }

  static void circuitFidelity(ClaimTable ledger) {
    Results circuits =
        Model.named("ion").with("laser_coherence_ms", "80").run("circuits").results();
    double[] reductions = circuits.column("circuits", "reduction");
    ledger.rounded(
        "least reduction of infidelity, %",
        "7", Arrays.stream(reductions).min().orElseThrow(), OWN_CIRCUITS);
    ledger.rounded(
        "greatest reduction, %", "24", Arrays.stream(reductions).max().orElseThrow(), OWN_CIRCUITS);
    ledger.rounded(
        "linear solver, 5% over-rotation, %",
        "13.9", circuits.value("linear_solver_5pct_80ms"), OWN_CIRCUITS);
    ledger.rounded(
        "linear solver, 1% over-rotation, %",
        "20.9", circuits.value("linear_solver_1pct_80ms"), OWN_CIRCUITS);
    ledger.copy(circuits, "reduction", "what simultaneous fan-out saves");
  }

  static void crossResonance(ClaimTable ledger) {
    Results ghz = Model.named("cross-resonance").run().results();
    double simultaneous = ghz.value("simultaneous_zeros") + ghz.value("simultaneous_ones");
    double serial = ghz.value("serial_zeros") + ghz.value("serial_ones");
    ledger.measured("simultaneous, P(000) + P(111), %", "60", simultaneous);
    ledger.measured("serial, P(000) + P(111), %", "78", serial);
    ledger.holds(
        "lead of the serial gate, points",
        "positive",
        serial - simultaneous,
        serial > simultaneous,
        "the model is a tuned, typical chip, since the paper gives no device figures");
    ledger.copy(ghz, "populations", "outcomes of the GHZ state");
  }

  private static Construction swapTest(int pairs) {
    return Construction.swapTest(ClaimTable.program(pairs, ""), ClaimTable.program(pairs, ""));
  }

  private static Program ladder(int qubits, int angle) {
    return ClaimTable.program(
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
