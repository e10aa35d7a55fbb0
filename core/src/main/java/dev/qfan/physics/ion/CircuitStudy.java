package dev.qfan.physics.ion;

import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import dev.qfan.physics.study.Study;
import dev.qfan.synthesis.ControlledCircuit;
import dev.qfan.synthesis.Depth;
import dev.qfan.synthesis.Overlaps;
import dev.qfan.synthesis.Overlaps.Operand;
import dev.qfan.synthesis.Workloads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Estimates whole circuits as Gokhale et al. do for their Fig. 11: the product of the fidelities of
 * their fan-outs, run at once or as serial CNOTs.
 */
public final class CircuitStudy {
  private record Benchmark(String name, IntFunction<ControlledCircuit> ofSize) {}

  private static final List<Benchmark> BENCHMARKS =
      List.of(
          new Benchmark(
              "swap_test",
              n -> Overlaps.swapTest(Operand.of(n, List.of()), Operand.of(n, List.of()))),
          new Benchmark("interference", n -> Overlaps.interference(ansatz(n, 1), ansatz(n, 2))),
          new Benchmark("linear_solver", n -> Workloads.linearSolver(n, 0)),
          new Benchmark("spectroscopy", Workloads::spectroscopy),
          new Benchmark("exponentiation", n -> Workloads.exponentiation(n, 0)));

  private CircuitStudy() {}

  public static Findings run(Study.Inputs inputs) {
    Trap trap = Trap.read(inputs.parameters());
    int[] sizes = inputs.parameters().sizes("ions", 2, trap.mostIons());
    int most = Math.max(4, sizes[sizes.length - 1]);
    List<List<Integer>> fanOuts =
        BENCHMARKS.stream().map(benchmark -> largest(benchmark, most - 1)).toList();
    Findings.Builder findings =
        Findings.builder("Circuits with fan-outs on up to " + most + " ions");
    Table.Builder table =
        Table.builder("circuits", "Estimated infidelity")
            .column("scenario", "scenario")
            .column("benchmark", "benchmark")
            .column("serial", "serial", "%")
            .column("simultaneous", "simultaneous", "%")
            .column("reduction", "reduction", "%");
    var curves = new ArrayList<Curve>();
    for (Trap.Scenario scenario : Trap.scenarios(inputs.parameters())) {
      double[] together =
          IntStream.rangeClosed(2, most)
              .mapToDouble(ions -> trap.fidelity(trap.fanOut(ions), 1, scenario))
              .toArray();
      double[] reductions = new double[BENCHMARKS.size()];
      for (int i = 0; i < reductions.length; i++) {
        double serial =
            1 - Math.pow(together[0], fanOuts.get(i).stream().mapToInt(targets -> targets).sum());
        double simultaneous =
            1
                - fanOuts.get(i).stream()
                    .mapToDouble(targets -> together[targets - 1])
                    .reduce(1, (a, b) -> a * b);
        reductions[i] = 100 * (1 - simultaneous / serial);
        table.row(
            scenario.label(),
            BENCHMARKS.get(i).name,
            100 * serial,
            100 * simultaneous,
            reductions[i]);
        if (BENCHMARKS.get(i).name.equals("linear_solver")) {
          findings.figure(
              "linear_solver_" + scenario.key(),
              "reduction for the linear solver, " + scenario.label(),
              reductions[i],
              "%");
        }
      }
      curves.add(Curve.bars(scenario.label(), reductions));
    }
    return findings
        .add(table)
        .add(
            new Chart(
                "reduction",
                "What simultaneous fan-out saves",
                Axis.categories(
                    "benchmark",
                    BENCHMARKS.stream().map(each -> each.name.replace('_', ' ')).toList()),
                Axis.of("less infidelity", "%"),
                curves))
        .note(
            "Simulated, with ideal one-qubit gates, on the paper's 12-layer Toffolis. The paper does not give its circuits, so these are qfan's.")
        .build();
  }

  private static Operand ansatz(int qubits, long seed) {
    return Operand.of(qubits, Workloads.ansatz(qubits, 2, new SplittableRandom(seed)));
  }

  /** Returns the fan-outs of the largest instance in which none has more than some targets. */
  private static List<Integer> largest(Benchmark benchmark, int mostTargets) {
    List<Integer> best = List.of();
    for (int size = 2; ; size++) {
      List<Integer> next =
          Depth.fanOutSizes(
              benchmark.ofSize.apply(size).circuit(ControlledCircuit.Style.PAPER).ops());
      if (Collections.max(next) > mostTargets) {
        return best;
      }
      best = next;
    }
  }
}
