package dev.qfan.physics.router;

import dev.qfan.circuit.Operations;
import dev.qfan.error.InputException;
import dev.qfan.findings.Findings;
import dev.qfan.physics.study.Parameters;
import dev.qfan.physics.study.Study;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Tells the user when the swap times do not suit the ZZ shifts that should block the swaps. */
public final class Blocking {
  private static final double NOTABLE_LEAK = 1e-3;

  private Blocking() {}

  /** Returns a study that also notes each swap that is not blocked. */
  public static Study noted(Study study) {
    return new Study(
        study.name(),
        study.readsData(),
        study.exports(),
        inputs -> {
          Study.Result result = study.method().apply(inputs);
          var qubits = new Transmons(inputs.parameters());
          List<String> warnings =
              leaking(qubits)
                  .mapToObj(
                      which ->
                          "Warning: " + problem(qubits, which) + "; " + remedy(qubits, which) + ".")
                  .toList();
          Findings found = result.findings();
          return new Study.Result(
              new Findings(
                  found.title(),
                  found.figures(),
                  found.tables(),
                  found.charts(),
                  found.heatMaps(),
                  Operations.concat(found.notes(), warnings)),
              result.export());
        });
  }

  /** Refuses such parameters, for a study that takes the blocking as perfect. */
  static void require(Parameters parameters) {
    var qubits = new Transmons(parameters);
    leaking(qubits)
        .findFirst()
        .ifPresent(
            which -> {
              throw new InputException("parameters", problem(qubits, which), remedy(qubits, which));
            });
  }

  private static IntStream leaking(Transmons qubits) {
    return IntStream.range(0, 2).filter(which -> qubits.blockedLeak(which) > NOTABLE_LEAK);
  }

  private static String problem(Transmons qubits, int which) {
    return String.format(
        Locale.ROOT,
        "the shifts in zz_mhz detune the swap to output %d by %.3f MHz, which lets %.1f%% through when the switch should block it",
        which + 1,
        Math.abs(qubits.blockingShift(which)),
        100 * qubits.blockedLeak(which));
  }

  private static String remedy(Transmons qubits, int which) {
    double product = Transmons.blockingProduct(qubits.blockedTurns(which));
    double nanoseconds = 1000 * product / Math.abs(qubits.blockingShift(which));
    String output = Transmons.NAMES.get(Transmons.output(which));
    return nanoseconds > Transmons.LONGEST_SWAP_NS
        ? "give a stronger zz_mhz.switch_input"
        : String.format(
            Locale.ROOT,
            "set %s.swap_ns to %.1f, or correct %s.ef.extra_zz_mhz",
            output,
            nanoseconds,
            output);
  }
}
