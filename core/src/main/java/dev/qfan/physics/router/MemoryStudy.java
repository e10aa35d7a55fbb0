package dev.qfan.physics.router;

import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import dev.qfan.parallel.Parallel;
import dev.qfan.physics.solver.Coherence;
import dev.qfan.physics.solver.CurveFit;
import dev.qfan.physics.study.Parameters;
import dev.qfan.physics.study.Study;
import dev.qfan.simulate.shot.SplitMix64;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A bucket-brigade memory of routers (the paper's appendix H), queried at every address at once.
 * Only excited levels decay or dephase, so each address is one branch with one amplitude. A sample
 * draws a phase for every qubit and window of time, and walks the tree; whatever decays or is left
 * behind counts as lost.
 */
public final class MemoryStudy {
  /** How quickly an excited level is lost, and dephases. */
  private record Level(double decay, double dephasing) {}

  private final RoutingProtocol routing;
  private final int bits;
  private final boolean alwaysOn;
  private final double[] swapTimes;
  private final Level switchLevel;

  /** By the parity of the layer, whose wires use e and f in turn, and by the branch. */
  private final Level[][] wires = new Level[2][2];

  /** How long each layer's switches hold their bit. */
  private final double[] held;

  private MemoryStudy(RoutingProtocol routing, int bits, boolean alwaysOn, double loadTime) {
    this.routing = routing;
    this.bits = bits;
    this.alwaysOn = alwaysOn;
    Transmons qubits = routing.qubits;
    swapTimes = new double[] {qubits.swapTime(0), qubits.swapTime(1)};
    switchLevel = lower(qubits.coherence(Transmons.SWITCH));
    for (int branch = 0; branch < 2; branch++) {
      wires[0][branch] = lower(qubits.coherence(Transmons.INPUT));
      wires[1][branch] =
          new Level(1 / qubits.upperCoherence(branch).t1(), routing.skipDephasing(branch));
    }
    held =
        IntStream.range(0, bits)
            .mapToDouble(
                layer ->
                    2
                        * IntStream.rangeClosed(layer + 1, bits)
                            .mapToDouble(later -> later * (swapTimes[0] + swapTimes[1]) + loadTime)
                            .sum())
            .toArray();
  }

  public static Findings run(Study.Inputs inputs) {
    Parameters memory = inputs.parameters().section("memory");
    var routing = new RoutingProtocol(inputs.parameters());
    Blocking.require(inputs.parameters());
    int[] depths = memory.sizes("address_bits", 1, 16);
    int samples = memory.integer("samples", 10, 2000);
    double load = memory.microseconds("load_ns", 0, 5000);
    Table.Builder table =
        Table.builder("queries", "One query of all addresses")
            .column("address_bits", "address bits")
            .column("time_us", "time", "us")
            .column("tunable", "fidelity, tunable ZZ")
            .column("tunable_error", "+-")
            .column("always_on", "always-on ZZ")
            .column("always_on_error", "+-");
    for (int bits : depths) {
      var tunable = new MemoryStudy(routing, bits, false, load);
      double[] with = tunable.fidelity(samples, inputs.seed());
      double[] without =
          new MemoryStudy(routing, bits, true, load).fidelity(samples, inputs.seed());
      table.row(bits, tunable.held[0] + 2 * load, with[0], with[1], without[0], without[1]);
    }
    Table rows = table.build();
    double[] x = rows.numbers("address_bits");
    return Findings.builder("A bucket-brigade memory of routers")
        .add(table)
        .add(
            Chart.of(
                "fidelity",
                "Query fidelity against depth",
                Axis.of("address bits", ""),
                Axis.of("fidelity", ""),
                Curve.points("tunable ZZ", x, rows.numbers("tunable"))
                    .withErrors(rows.numbers("tunable_error")),
                Curve.points("always-on ZZ", x, rows.numbers("always_on"))
                    .withErrors(rows.numbers("always_on_error"))))
        .note(
            "Simulated, loading one address bit after another. A decay counts as a failure, so these are lower bounds. The paper gives no figure to compare with.")
        .build();
  }

  private static Level lower(Coherence coherence) {
    return new Level(1 / coherence.t1(), coherence.pureDephasing());
  }

  /** Returns the mean and its standard error. */
  private double[] fidelity(int samples, long seed) {
    double[] values =
        Parallel.map(
                IntStream.range(0, samples).boxed().toList(),
                Parallel.cores(),
                sample -> {
                  Complex[] untouched = new Complex[bits + 1];
                  Arrays.fill(untouched, Complex.ZERO);
                  return Math.pow(overlap(0, 0, untouched, new SplitMix64(seed, sample)).norm(), 2);
                })
            .stream()
            .mapToDouble(value -> value)
            .toArray();
    return new double[] {
      Arrays.stream(values).average().orElse(0), CurveFit.deviation(values) / Math.sqrt(samples)
    };
  }

  /**
   * Returns the mean amplitude of the addresses below a node.
   *
   * @param cameBy the branch that the last switch chose
   * @param logs for each address bit and then the bus, the logarithm of the amplitude with which a
   *     1 gets here and back
   */
  private Complex overlap(int layer, int cameBy, Complex[] logs, SplitMix64 random) {
    if (layer == bits) {
      return logs[bits].exp().add(1).multiply(0.5);
    }
    Complex sum = Complex.ZERO;
    for (int branch = 0; branch < 2; branch++) {
      double inParent = branch == 0 ? swapTimes[0] / 2 : swapTimes[0] + swapTimes[1] / 2;
      double blocked =
          alwaysOn && branch == 1 && layer > 0 ? Math.log(detunedTransfer(layer, cameBy)) : 0;
      Complex[] below = logs.clone();
      for (int later = layer + 1; later <= bits; later++) {
        below[later] =
            logs[later]
                .add(exposure(wires[layer % 2][cameBy], 2 * inParent, random))
                .add(
                    exposure(
                        wires[1 - layer % 2][branch],
                        2 * (swapTimes[0] + swapTimes[1] - inParent),
                        random))
                .add(blocked);
      }
      Complex own =
          branch == 0
              ? Complex.ONE
              : logs[layer].add(exposure(switchLevel, held[layer], random)).exp();
      sum = sum.add(own.multiply(overlap(layer + 1, branch, below, random)));
    }
    return sum.multiply(0.5);
  }

  private static Complex exposure(Level level, double time, SplitMix64 random) {
    return new Complex(
        -level.decay * time / 2, Math.sqrt(2 * level.dephasing * time) * random.normal());
  }

  /**
   * An excited switch shifts its wire's f twice as far as its e, and so detunes the swap from the
   * layer above.
   */
  private double detunedTransfer(int layer, int cameBy) {
    double detuning = (1 + layer % 2) * routing.qubits.zz(Transmons.SWITCH, Transmons.INPUT);
    double rabi = 0.5 / swapTimes[cameBy];
    double rate = Math.hypot(rabi, detuning);
    return Math.max(
        1e-300, Math.pow(rabi / rate * Math.sin(Math.PI * rate * swapTimes[cameBy]), 2));
  }
}
