package dev.qfan.physics.router;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.physics.solver.Density;
import dev.qfan.physics.solver.Ket;
import dev.qfan.physics.solver.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Simulates subspace benchmarking of one swap, read out in the paper's two steps. */
final class BenchmarkRun {
  private final int which;
  private final List<Operator> quarterTurns;
  private final Ket before;
  private final Ket after;

  BenchmarkRun(RoutingProtocol routing, int which) {
    this.which = which;
    quarterTurns =
        IntStream.range(0, 4)
            .mapToObj(quarter -> routing.swap(which, quarter * Math.PI / 2, 0.5))
            .map(stage -> RoutingProtocol.equation(stage, routing.jumps).channel(stage.time()))
            .toList();
    before = RoutingProtocol.SPACE.ket(which, 1, 0, 0);
    after = RoutingProtocol.SPACE.ket(which, 0, which == 0 ? 2 : 0, which == 0 ? 0 : 2);
  }

  void record(LabCounts counts, int[] lengths, int sequences, Lab lab, SplittableRandom random) {
    for (int state = 0; state < BenchmarkStudy.STATES.size(); state++) {
      double[] populations = new double[BenchmarkStudy.STATES.size()];
      populations[state] = 1;
      read(populations, counts, lab, "calibration", BenchmarkStudy.STATES.get(state), "");
    }
    for (String experiment : BenchmarkStudy.EXPERIMENTS) {
      for (int length : lengths) {
        for (int sequence = 0; sequence < sequences; sequence++) {
          read(
              populations(run(length, experiment.equals("interleaved"), random)),
              counts,
              lab,
              experiment,
              String.valueOf(length),
              String.valueOf(sequence));
        }
      }
    }
  }

  /**
   * Returns the leakage and the error of one whole swap, averaged over the six poles: what
   * benchmarking should find.
   */
  double[] truth() {
    double[] means = new double[2];
    for (Cliffords.Element element : Cliffords.ALL) {
      Density end =
          Density.of(ket(element.rotation()))
              .through(quarterTurns.get(0))
              .through(quarterTurns.get(0));
      means[0] += (1 - end.overlap(before) - end.overlap(after)) / Cliffords.ALL.size();
      means[1] +=
          (1 - end.overlap(ket(element.rotation().then(Pauli.X, Math.PI)))) / Cliffords.ALL.size();
    }
    return means;
  }

  private Ket ket(Rotation rotation) {
    Matrix m = rotation.matrix();
    return Ket.zero(before.size())
        .plus(new Complex(m.re(0, 0), m.im(0, 0)), before)
        .plus(new Complex(m.re(1, 0), m.im(1, 0)), after);
  }

  private Density run(int length, boolean interleaved, SplittableRandom random) {
    var pulses = new ArrayList<Integer>();
    for (int i = 0; i < length; i++) {
      pulses.addAll(Cliffords.ALL.get(random.nextInt(Cliffords.ALL.size())).pulses());
      pulses.addAll(interleaved ? List.of(0, 0) : List.of());
    }
    pulses.addAll(
        Cliffords.undoing(
                pulses.stream().map(Cliffords::pulse).reduce(Rotation.IDENTITY, Rotation::then))
            .pulses());
    Density state = Density.of(before);
    for (int quarter : pulses) {
      state = state.through(quarterTurns.get(quarter));
    }
    return state;
  }

  private double[] populations(Density state) {
    double[] populations = new double[BenchmarkStudy.STATES.size()];
    for (int i = 0; i < state.size(); i++) {
      populations[
              6 * RoutingProtocol.SPACE.level(i, 0)
                  + 3 * RoutingProtocol.SPACE.level(i, 1)
                  + RoutingProtocol.SPACE.level(i, Transmons.output(which))] +=
          state.population(i);
    }
    return populations;
  }

  /** One readout tells the output's g from e and f, and the other its f from g and e. */
  private static void read(
      double[] populations,
      LabCounts counts,
      Lab lab,
      String experiment,
      String setting,
      String sequence) {
    for (int step = 0; step < 2; step++) {
      double[] chances = new double[8];
      for (int state = 0; state < populations.length; state++) {
        double[] readings =
            LabCounts.misread(2 * (state / 3) + (state % 3 > step ? 1 : 0), 3, lab.readoutError);
        for (int outcome = 0; outcome < 8; outcome++) {
          chances[outcome] += populations[state] * readings[outcome];
        }
      }
      counts.put(
          lab.shots.counts(chances),
          experiment,
          setting,
          sequence,
          BenchmarkStudy.READOUTS.get(step));
    }
  }
}
