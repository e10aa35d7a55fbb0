package dev.qfan.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.compile.Task;
import dev.qfan.compile.lower.Lowering;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.compile.place.Mapper;
import dev.qfan.compile.simplify.Simplification;
import dev.qfan.compile.simplify.WideGates;
import dev.qfan.device.Device;
import dev.qfan.simulate.Exact;
import dev.qfan.testing.Behaviour;
import dev.qfan.testing.RandomCircuits;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Shows that the checks can fail: every mutant that behaves differently must be caught. */
class MutationTest {
  @Test
  void theCheckerCatchesEveryHarmfulMutantOfEveryStep() {
    int harmful = 0;
    for (int seed = 0; seed < 40; seed++) {
      var random = new SplittableRandom(seed);
      Circuit circuit = RandomCircuits.dynamic(4, 20, random);
      var steps =
          new ArrayList<>(Simplification.run(circuit, new BitSet(), true, 2, Options.Tests.BITS));
      Circuit simple = Rewrite.result(circuit, steps);
      WideGates.expandTriples(simple).ifPresent(steps::add);
      Device device = RandomDevices.named("line:6");
      var all = new BitSet();
      all.set(0, 4);
      steps.add(
          new Mapper(new Task(simple, device, Options.DEFAULT, all, new BitSet(), null))
              .mapPlainly(
                  new Task(
                      Rewrite.result(circuit, steps),
                      device,
                      Options.DEFAULT,
                      all,
                      new BitSet(),
                      null))
              .orElseThrow());
      steps.addAll(
          Lowering.run(
              Rewrite.result(circuit, steps), device, new BitSet(), Options.Tests.BITS, "test"));
      assertThat(Checker.check(steps, false).isProved()).isTrue();

      for (Rewrite step : steps) {
        for (int round = 0; round < 4; round++) {
          Circuit mutant = mutate(step.after(), random);
          double harm =
              Behaviour.distance(step.before(), mutant, step.initial(), step.finalLayout(), false);
          var forged =
              new Rewrite(step.pass(), step.before(), mutant, step.initial(), step.blocks());
          Verdict verdict = Checker.check(List.of(forged), false);
          if (verdict.isProved()) {
            assertThat(harm)
                .as("seed %s, %s", seed, step.pass())
                .isLessThan(verdict.distance() + 1e-9);
          }
          harmful += harm > 1e-5 && verdict.isDifferent() ? 1 : 0;
        }
      }
    }
    assertThat(harmful).isGreaterThan(300);
  }

  @Test
  void comparisonAgreesWithSimulationOnMutants() {
    int[] seen = new int[2];
    for (int seed = 0; seed < 120; seed++) {
      var random = new SplittableRandom(seed);
      Circuit circuit =
          seed % 2 == 0
              ? RandomCircuits.dynamic(3, 14, random)
              : RandomCircuits.dynamicClifford(4, 20, random);
      boolean anyInput = random.nextBoolean();
      Compiled result =
          Settings.compile(circuit, RandomDevices.named("line:4"), s -> s.anyInput = anyInput);
      assertThat(
              Comparison.compare(circuit, result.circuit(), result.start(), result.end(), anyInput)
                  .isProved())
          .as("seed %s", seed)
          .isTrue();

      Circuit mutant = mutate(result.circuit(), random);
      Verdict verdict = Comparison.compare(circuit, mutant, result.start(), result.end(), anyInput);
      if (verdict.isProved()
          && Operations.finalMeasurements(circuit.ops()).isEmpty()
          && circuit.ops().stream().noneMatch(Measure.class::isInstance)) {
        assertThat(Behaviour.distance(circuit, mutant, result.start(), result.end(), anyInput))
            .isLessThan(1e-5);
      }
      if (!sameCounts(circuit, mutant)) {
        assertThat(verdict.isDifferent()).as("seed %s", seed).isTrue();
      }
      seen[verdict.isDifferent() ? 1 : 0]++;
    }
    assertThat(seen[0]).isGreaterThan(3);
    assertThat(seen[1]).isGreaterThan(60);
  }

  @Test
  void aWideCircuitWithAWrongAngleGetsACounterexample() {
    Circuit test =
        Settings.qasm(
            "qubit c; qubit[15] a; qubit[15] b; bit r; for int i in [0:14] { ry(0.1 * i + 1) a[i]; rx(0.4) b[i]; } h c; cswap c, a, b; h c; r = measure c;");
    Compiled result = Settings.compile(test, RandomDevices.named("heron"), s -> {});
    var ops = new ArrayList<>(result.circuit().ops());
    assertThat(
            Comparison.compare(test, result.circuit(), result.start(), result.end(), false)
                .status())
        .isEqualTo(Verdict.Status.SAMPLED);

    int at =
        IntStream.range(ops.size() / 2, ops.size())
            .filter(i -> ops.get(i).arity() == 2)
            .findFirst()
            .orElseThrow();
    ops.add(at, Gate.RX.by(0.05, ops.get(at).qubit(0)));

    assertThat(
            Comparison.compare(
                    test, result.circuit().withOps(ops), result.start(), result.end(), false)
                .method())
        .contains("has probability");
  }

  @Test
  void aWitnessCannotReorderGatesThatDoNotCommute() {
    Circuit circuit = Settings.qasm("qubit[2] q; h q[0]; cx q[0], q[1];");
    var forged = Rewrite.inPlace("forged", circuit);
    forged.keep(1);
    forged.keep(0);
    assertThat(Checker.check(List.of(forged.build()), true).method()).contains("overtaken");
  }

  private static boolean sameCounts(Circuit a, Circuit b) {
    Map<String, Double> found = Exact.userDistribution(b);
    return Exact.userDistribution(a).entrySet().stream()
        .allMatch(e -> Math.abs(e.getValue() - found.getOrDefault(e.getKey(), 0.0)) < 1e-5);
  }

  /**
   * Drops a gate, or gives an operation a wrong angle, qubit or bit. A barrier keeps the witness's
   * lengths true.
   */
  private static Circuit mutate(Circuit circuit, SplittableRandom random) {
    var ops = new ArrayList<>(circuit.ops());
    if (ops.isEmpty()) {
      return circuit;
    }
    int at = random.nextInt(ops.size());
    Operation op = ops.get(at);
    int kind = random.nextInt(3);
    if (kind == 0 && op instanceof GateOp gate && gate.gate().angles() == 1) {
      ops.set(at, gate.gate().by(gate.angle(0).plus(random.nextDouble(0.001, 1)), gate.qubits()));
    } else if (kind == 0 && (op instanceof Conditional || op instanceof Measure)) {
      ops.set(at, op.map(q -> q, bit -> (bit + 1) % circuit.bitCount()));
    } else if (kind == 1) {
      ops.set(at, op.mapQubits(q -> (q + 1) % circuit.qubitCount()));
    } else {
      ops.set(at, new Barrier(List.of()));
    }
    return circuit.withOps(ops);
  }
}
