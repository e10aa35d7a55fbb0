package dev.qfan.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.compile.Options;
import dev.qfan.compile.pipeline.Compile;
import dev.qfan.device.Calibration;
import dev.qfan.device.Device;
import dev.qfan.device.FeedForward;
import dev.qfan.device.Qubit;
import dev.qfan.simulate.dense.QubitOperator;
import dev.qfan.simulate.frame.FrameSampler;
import dev.qfan.simulate.noise.Noise;
import dev.qfan.simulate.noise.NoisyCircuit;
import dev.qfan.simulate.shot.ShotSource;
import dev.qfan.simulate.trajectory.TrajectorySampler;
import dev.qfan.testing.RandomCircuits;
import dev.qfan.testing.RandomDevices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EnginesTest {
  private static final int SHOTS = 20_000;

  private static Map<String, Long> counts(ShotSource source, NoisyCircuit circuit, int threads) {
    return new Sampler(Sampler.Kind.FRAMES, source, circuit, false)
        .counts(new ShotSource.Run(7, 0, SHOTS, threads, done -> {}), "test")
        .toMap();
  }

  private static Map<String, Double> shares(ShotSource source, NoisyCircuit circuit) {
    var shares = new TreeMap<String, Double>();
    counts(source, circuit, 2).forEach((key, count) -> shares.put(key, count / (double) SHOTS));
    return shares;
  }

  private static void assertClose(
      Map<String, Double> found, Map<String, Double> wanted, Object context) {
    Stream.concat(found.keySet().stream(), wanted.keySet().stream())
        .forEach(
            key -> {
              double a = found.getOrDefault(key, 0.0);
              double b = wanted.getOrDefault(key, 0.0);
              assertThat(a)
                  .as("%s in %s", key, context)
                  .isCloseTo(b, within(5 * Math.sqrt((a + b) / SHOTS) + 1e-4));
            });
  }

  /** Returns a dynamic circuit with Pauli feed-forward and a few rotations. */
  private static Circuit nearlyClifford(int width, int rotations, SplittableRandom random) {
    Circuit clifford = RandomCircuits.dynamicClifford(width, 40, random);
    var ops = new ArrayList<>(clifford.ops());
    for (int i = 0; i < rotations; i++) {
      ops.add(
          random.nextInt(ops.size()),
          Gate.rotation(Pauli.values()[1 + random.nextInt(3)])
              .by(random.nextDouble(6), random.nextInt(width)));
    }
    return clifford.withOps(ops);
  }

  private static Circuit compiled(Circuit circuit, Device device) {
    return Compile.run("test", circuit, device, Options.DEFAULT).circuit();
  }

  @Test
  void framesAndRegistersMatchTheExactDistribution() {
    for (int seed = 0; seed < 200; seed++) {
      Circuit circuit = nearlyClifford(2 + seed % 4, seed % 3 * 6, new SplittableRandom(seed));
      NoisyCircuit ideal = NoisyCircuit.of(circuit, Noise.NONE);
      assertClose(shares(new FrameSampler(ideal, 8), ideal), Exact.distribution(circuit), seed);
    }
  }

  @Test
  void trajectoriesMatchTheExactDistribution() {
    for (int seed = 0; seed < 40; seed++) {
      Circuit circuit = RandomCircuits.dynamic(2 + seed % 7, 40, new SplittableRandom(seed));
      NoisyCircuit ideal = NoisyCircuit.of(circuit, Noise.NONE);
      Map<String, Double> exact = Exact.distribution(circuit);
      assertClose(shares(TrajectorySampler.dense(ideal, seed % 3 == 0), ideal), exact, seed);
      assertClose(shares(TrajectorySampler.sparse(ideal, 1024), ideal), exact, seed);
    }
  }

  @Test
  void enginesAgreeUnderNoise() {
    for (int seed = 0; seed < 12; seed++) {
      var random = new SplittableRandom(seed);
      Device device = RandomDevices.damaged(5, random);
      NoisyCircuit noisy =
          NoisyCircuit.of(compiled(nearlyClifford(4, seed % 3, random), device), Noise.of(device));
      assertClose(
          shares(new FrameSampler(noisy, 8), noisy),
          shares(TrajectorySampler.dense(noisy), noisy),
          seed);
    }
  }

  @Test
  void fusedAndBlockedKernelsMatchSingleGates() {
    var random = new SplittableRandom(1);
    for (int width : new int[] {7, 13, 18}) {
      var gates = new ArrayList<>(RandomCircuits.gates(width, 120, random));
      IntStream.range(0, width).forEach(q -> gates.add(0, Gate.RY.by(1 + q, q)));
      IntStream.range(1, width).forEach(q -> gates.add(Gate.P.by(0.3 * q, 0, q)));
      gates.removeIf(gate -> gate.arity() == 0);
      StateVector wanted = Exact.run(gates, StateVector.zero(width));
      for (boolean single : new boolean[] {false, true}) {
        var found = dev.qfan.simulate.dense.Amplitudes.empty(width, single);
        found.set(0, 1, 0);
        found.apply(gates.stream().map(QubitOperator::of).toList(), 2, share -> {});
        double squared =
            IntStream.range(0, 1 << width)
                .mapToDouble(
                    i ->
                        Math.pow(
                            Math.hypot(found.re(i) - wanted.re(i), found.im(i) - wanted.im(i)), 2))
                .sum();
        assertThat(Math.sqrt(squared)).isLessThan(single ? 5e-6 : 1e-12);
      }
    }
  }

  @Test
  void countsDoNotDependOnThreads() {
    var random = new SplittableRandom(3);
    Device device = RandomDevices.damaged(5, random);
    NoisyCircuit noisy =
        NoisyCircuit.of(compiled(nearlyClifford(4, 2, random), device), Noise.of(device));
    for (ShotSource source : List.of(new FrameSampler(noisy, 8), TrajectorySampler.dense(noisy))) {
      assertThat(counts(source, noisy, 3)).isEqualTo(counts(source, noisy, 1));
    }
  }

  private static Circuit onOneQubit(Operation... ops) {
    Circuit.Builder circuit = Circuit.builder(1);
    circuit.addBits("c", 1);
    return circuit.addAll(List.of(ops)).add(new Measure(0, 0)).build();
  }

  private static Device perfect(double t1) {
    var qubit =
        new Qubit(true, t1, 2 * t1, Calibration.FREE, Calibration.FREE, Calibration.FREE, 0, 0, 0);
    return new Device(
        "perfect",
        List.of(qubit),
        List.of(),
        new Device.Capabilities(FeedForward.TYPICAL, true, 1, 1, null));
  }

  @Test
  void driftGivesGaussianDecayThatAnEchoUndoes() {
    Noise noise = Noise.of(perfect(1e15)).withDrift(20);
    var half = new Delay(0, 4000, false);
    double spread = 2 * Math.PI * 20e3 * 8e-6;
    NoisyCircuit free =
        NoisyCircuit.of(onOneQubit(Gate.SX.on(0), half, half, Gate.SX.on(0)), noise);
    NoisyCircuit echo =
        NoisyCircuit.of(onOneQubit(Gate.SX.on(0), half, Gate.X.on(0), half, Gate.SX.on(0)), noise);
    for (Function<NoisyCircuit, ShotSource> engine :
        List.<Function<NoisyCircuit, ShotSource>>of(
            c -> new FrameSampler(c, 0), TrajectorySampler::dense)) {
      assertThat(shares(engine.apply(free), free).get("1"))
          .isCloseTo((1 + Math.exp(-spread * spread / 2)) / 2, within(0.01));
      assertThat(shares(engine.apply(echo), echo)).containsOnlyKeys("0");
    }
  }

  @Test
  void dampingRelaxesTowardsZero() {
    NoisyCircuit circuit =
        NoisyCircuit.of(
            onOneQubit(Gate.X.on(0), new Delay(0, 1e4, false)),
            Noise.of(perfect(1e4)).withDamping(true));
    assertThat(shares(TrajectorySampler.dense(circuit), circuit).get("1"))
        .isCloseTo(Math.exp(-1), within(0.015));
  }

  @Test
  void refusesAWideGenericCircuitWithTheMemoryThatItNeeds() {
    Circuit.Builder circuit = Circuit.builder(40);
    IntStream.range(0, 400)
        .forEach(i -> circuit.add(Gate.RY.by(i + 1, i % 40)).add(GateOp.cx(i % 40, (i + 1) % 40)));
    assertThatThrownBy(
            () -> Sampler.of(NoisyCircuit.of(circuit.build(), Noise.NONE), null, "wide.qasm"))
        .hasMessageContaining("40 qubits would need 1.64e+04 GB");
  }
}
