package dev.qfan.testing;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Register;
import dev.qfan.simulate.Exact;
import java.util.BitSet;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Compares circuits by their outcome probabilities alone, without the checker. */
public final class Behaviour {
  private Behaviour() {}

  /**
   * Returns the largest difference of probability, with random inputs if asked and the unmeasured
   * qubits read in random bases.
   */
  public static double distance(
      Circuit source, Circuit compiled, Layout start, Layout end, boolean anyInput) {
    Layout same = Layout.identity(source.qubitCount());
    Map<String, Double> wanted =
        Exact.userDistribution(probed(source, source, same, same, anyInput));
    Map<String, Double> found =
        Exact.userDistribution(probed(source, compiled, start, end, anyInput));
    return Stream.concat(wanted.keySet().stream(), found.keySet().stream())
        .mapToDouble(key -> Math.abs(wanted.getOrDefault(key, 0.0) - found.getOrDefault(key, 0.0)))
        .max()
        .orElse(0);
  }

  private static Circuit probed(
      Circuit source, Circuit circuit, Layout start, Layout end, boolean anyInput) {
    var random = new SplittableRandom(1);
    BitSet active = Operations.activeQubits(source.ops());
    Circuit.Builder probed = circuit.emptyCopy();
    Register probes = probed.addBits("probe", source.qubitCount());
    active.stream()
        .filter(q -> anyInput)
        .forEach(
            q ->
                probed.add(
                    GateOp.u(random.nextDouble(3), random.nextDouble(6), 0, start.place(q))));
    probed.addAll(circuit.ops());
    active.stream()
        .forEach(
            q ->
                probed
                    .add(GateOp.u(random.nextDouble(3), 0, random.nextDouble(6), end.place(q)))
                    .add(new Measure(end.place(q), probes.offset() + q)));
    return probed.build();
  }
}
