package dev.qfan.format.device;

import dev.qfan.circuit.Gate;
import dev.qfan.device.Calibration;
import dev.qfan.device.Clock;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.DynamicRules;
import dev.qfan.device.FeedForward;
import dev.qfan.device.GlobalGate;
import dev.qfan.device.Qubit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The published figures of a machine, the same for each qubit and pair. {@code docs/devices.md}
 * gives their sources. Times are in nanoseconds.
 *
 * @param assumptions what the sources do not say
 */
record PublishedFigures(
    Qubit qubit, List<PairGate> gates, Device.Capabilities capabilities, List<String> assumptions) {
  private static final double MICROSECOND = 1e3;
  private static final double MILLISECOND = 1e6;
  private static final double SECOND = 1e9;

  /** Helios takes 55 ms for gates on all its ions, in seven rounds of transport and gates. */
  private static final double FULL_LAYER = 55 * MILLISECOND;

  private static final double ROUND = 7.9 * MILLISECOND;

  record PairGate(Coupler.Kind kind, double error, double ns) {}

  /** ibm_boston, April 2026. */
  static final PublishedFigures HERON =
      new PublishedFigures(
          qubit(
              292 * MICROSECOND,
              353 * MICROSECOND,
              new Calibration(1.5e-4, 32),
              new Calibration(5.1e-3, 2200),
              Map.of(
                  "rx", new Calibration(1.5e-4, 32),
                  "measure_2", new Calibration(5.0e-3, 1624),
                  "reset_2", new Calibration(5.1e-3, 1656))),
          List.of(
              new PairGate(Coupler.Kind.CZ, 1.3e-3, 68),
              new PairGate(Coupler.Kind.RZZ, 1.3e-3, 68)),
          new Device.Capabilities(FeedForward.TYPICAL, true, 4, 1, null),
          List.of());

  /** ibm_brisbane, February 2025. */
  static final PublishedFigures EAGLE =
      new PublishedFigures(
          qubit(
              232 * MICROSECOND,
              150 * MICROSECOND,
              new Calibration(2.4e-4, 60),
              new Calibration(2.0e-2, 1300),
              Map.of()),
          List.of(new PairGate(Coupler.Kind.ECR, 7.7e-3, 660)),
          new Device.Capabilities(
              FeedForward.TYPICAL,
              true,
              new Clock(0.5, 8, 16, true),
              null,
              Device.Capabilities.USUAL_GATES,
              false),
          List.of());

  /** ibm_miami, April 2026. */
  static final PublishedFigures NIGHTHAWK =
      new PublishedFigures(
          qubit(
              330 * MICROSECOND,
              242 * MICROSECOND,
              new Calibration(2.0e-4, 32),
              new Calibration(1.8e-2, 2400),
              Map.of()),
          List.of(new PairGate(Coupler.Kind.CZ, 3.0e-3, 138)),
          new Device.Capabilities(FeedForward.NONE, false, 4, 1, null),
          List.of());

  /** IonQ Aria. Its readout time is an assumption. */
  static final PublishedFigures ARIA =
      new PublishedFigures(
          qubit(
              10 * SECOND,
              SECOND,
              new Calibration(5e-4, 135 * MICROSECOND),
              new Calibration(3.9e-3, 300 * MICROSECOND),
              Map.of()),
          List.of(new PairGate(Coupler.Kind.ZZ, 4e-3, 600 * MICROSECOND)),
          new Device.Capabilities(FeedForward.NONE, true, 1, 1, null),
          List.of());

  static final PublishedFigures FORTE =
      new PublishedFigures(
          qubit(
              100 * SECOND,
              SECOND,
              new Calibration(2e-4, 130 * MICROSECOND),
              new Calibration(5e-3, 150 * MICROSECOND),
              Map.of()),
          List.of(new PairGate(Coupler.Kind.RZZ, 4.6e-3, 970 * MICROSECOND)),
          new Device.Capabilities(
              FeedForward.NONE, false, Clock.NONE, null, Device.Capabilities.USUAL_GATES, false),
          List.of());

  /** H2-2, August 2025. */
  static final PublishedFigures H2 = quantinuum(2.8e-5, 8.3e-4, 1.2e-3, 6.7e-4, 1.2e-4);

  static final PublishedFigures HELIOS = quantinuum(2.5e-5, 7.9e-4, 3.3e-4, 3.3e-4, 5e-4);

  static final PublishedFigures GARNET =
      new PublishedFigures(
          qubit(
              37.6 * MICROSECOND,
              9.6 * MICROSECOND,
              new Calibration(1e-3, 20),
              new Calibration(2.5e-2, 1000),
              Map.of()),
          List.of(new PairGate(Coupler.Kind.CZ, 4.9e-3, 40)),
          new Device.Capabilities(
              FeedForward.NONE, false, Clock.NONE, null, Set.of(Gate.RZ, Gate.RX, Gate.R), false),
          List.of(
              "the qubits count from 1, as on Amazon Braket, so there is no qubit 0",
              "the readout time is assumed"));

  /**
   * Returns this trap with a global pulse as long as one gate; each further ion adds half its
   * error.
   */
  PublishedFigures withGlobalGate(int ions) {
    PairGate pair = gates.get(0);
    List<Double> errors =
        IntStream.rangeClosed(2, Math.max(2, ions))
            .mapToObj(size -> -Math.expm1(size / 2.0 * Math.log1p(-pair.error)))
            .toList();
    return new PublishedFigures(
        qubit,
        gates,
        new Device.Capabilities(
            FeedForward.NONE, true, 1, 1, new GlobalGate(true, errors, pair.ns)),
        List.of("the global pulse is a research model; no vendor offers it"));
  }

  /**
   * The memory error is the infidelity of an ion that waits for a full layer, taken as dephasing.
   */
  private static PublishedFigures quantinuum(
      double oneQubit, double twoQubit, double zeroGivenOne, double oneGivenZero, double memory) {
    var pulse = new Calibration(oneQubit, 100 * MICROSECOND);
    var readout = new Calibration((zeroGivenOne + oneGivenZero) / 2, ROUND);
    double t2 = Math.rint(FULL_LAYER / (3 * memory) / SECOND) * SECOND;
    return new PublishedFigures(
        new Qubit(true, 1e6 * SECOND, t2, pulse, pulse, readout, zeroGivenOne, oneGivenZero, ROUND),
        List.of(new PairGate(Coupler.Kind.ZZ, twoQubit, ROUND)),
        new Device.Capabilities(
            new FeedForward(true, 0, 0, new DynamicRules(true, true, 63, 0, false)),
            true,
            Clock.NONE,
            null,
            Set.of(Gate.RZ, Gate.SX, Gate.X, Gate.RX),
            false),
        List.of(
            "a two-qubit gate, a measurement and a reset each take one round of transport, 7.9 ms,"
                + " however many run at once; one-qubit gates take 0.1 ms, and feed-forward no time",
            "T2 stands for the published memory error"));
  }

  private static Qubit qubit(
      double t1, double t2, Calibration pulse, Calibration readout, Map<String, Calibration> more) {
    return new Qubit(
        true,
        t1,
        t2,
        pulse,
        pulse,
        readout,
        readout.error(),
        readout.error(),
        readout.durationNs() + pulse.durationNs(),
        more,
        Qubit.ExtraNoise.UNKNOWN);
  }
}
