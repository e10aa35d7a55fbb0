package dev.qfan.physics.router;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.Rotation;
import dev.qfan.findings.Axis;
import dev.qfan.findings.Chart;
import dev.qfan.findings.Curve;
import dev.qfan.findings.Findings;
import dev.qfan.findings.Table;
import dev.qfan.physics.router.Sideband.Drive;
import dev.qfan.physics.solver.CurveFit;
import dev.qfan.physics.study.Study;
import java.util.function.BiFunction;

/** Tunes both swaps on a simulated device whose drive lines differ from the design. */
public final class CalibrationStudy {
  private static final Rotation REVERSAL = Rotation.about(Pauli.Z, Math.PI);

  private CalibrationStudy() {}

  public static Findings run(Study.Inputs inputs) {
    var lab = new Lab(inputs);
    Findings.Builder findings = Findings.builder("Calibration of the controlled iSWAPs");
    Table.Builder table =
        Table.builder("steps", "The drive after each step, and its true errors")
            .column("output", "output")
            .column("step", "step")
            .column("amplitude_mhz", "amplitude", "MHz")
            .column("frequency_mhz", "frequency", "MHz")
            .column("time_ns", "time", "ns")
            .column("missed", "not swapped")
            .column("leaked", "leaked");
    for (Sideband swap : Sideband.both(inputs.parameters())) {
      Drive design = swap.design();
      BiFunction<Drive, Boolean, Rotation> device =
          (drive, blocked) ->
              swap.swap(
                  new Drive(
                      lab.gain * drive.amplitude(), drive.frequency() - lab.offset, drive.time()),
                  blocked);
      var tuner =
          new SwapTuner(
              (drive, blocked, swaps, alternate) ->
                  lab.read(
                      Sideband.transfer(repeated(device.apply(drive, blocked), swaps, alternate))),
              design,
              swap.resonance(false, design.amplitude()) - swap.resonance(false, 0));
      Drive found = tuner.tune();
      int output = swap.which + 1;
      tuner.steps.forEach(
          (step, drive) ->
              table.row(
                  output,
                  step,
                  drive.amplitude(),
                  drive.frequency(),
                  1000 * drive.time(),
                  1 - Sideband.transfer(device.apply(drive, false)),
                  Sideband.transfer(device.apply(drive, true))));
      // The model says which amplitude and frequency a full swap of the tuned length must really
      // have.
      double[] real =
          CurveFit.leastSquares(
              p -> {
                Rotation turn =
                    swap.swap(
                        new Drive(
                            p[0] * design.amplitude(),
                            swap.resonance(false, p[0] * design.amplitude()) + p[1],
                            found.time()),
                        false);
                return new double[] {turn.w(), turn.z()};
              },
              new double[] {design.time() / found.time(), 0},
              40);
      findings
          .figure(
              "gain_" + output,
              "line " + output + ": gain found",
              real[0] * design.amplitude() / found.amplitude(),
              "")
          .figure(
              "offset_" + output,
              "line " + output + ": offset found",
              found.frequency() - swap.resonance(false, real[0] * design.amplitude()) - real[1],
              "MHz")
          .figure(
              "missed_" + output,
              "swap " + output + ": not swapped",
              1 - Sideband.transfer(device.apply(found, false)),
              "")
          .figure(
              "leaked_" + output,
              "swap " + output + ": leaked",
              Sideband.transfer(device.apply(found, true)),
              "")
          .add(
              Chart.of(
                  "leakage_" + output,
                  "Output " + output + ": transfer with the switch blocked",
                  Axis.of("swap time", "ns"),
                  Axis.of("measured transfer", ""),
                  Curve.points(
                      "tuned drives",
                      tuner.tuples.stream().mapToDouble(drive -> 1000 * drive.time()).toArray(),
                      tuner.leaks.stream().mapToDouble(leak -> leak).toArray())));
    }
    return findings
        .add(table)
        .note(
            "Simulated, with shot noise and readout errors but no decoherence. The tuner is not told lab.hidden_gain or lab.hidden_offset_mhz.")
        .build();
  }

  private static Rotation repeated(Rotation swap, int times, boolean alternate) {
    Rotation total = Rotation.IDENTITY;
    for (int i = 0; i < times; i++) {
      total =
          total.then(alternate && i % 2 == 1 ? REVERSAL.inverse().then(swap).then(REVERSAL) : swap);
    }
    return total;
  }
}
