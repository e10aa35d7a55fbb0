package dev.qfan.reproduce;

import dev.qfan.Model;
import dev.qfan.Results;
import java.util.List;
import java.util.Locale;

/**
 * Miao et al., "Implementation of a quantum addressable router using superconducting qubits",
 * arXiv:2503.04295.
 */
final class RouterPaper {
  private static final Model ROUTER = Model.named("router");
  private static final List<String> CLASSES = List.of("CrCi", "CrQi", "QrCi", "QrQi");
  private static final String UNSTATED =
      "the paper gives neither its g-f coherence nor all its pulse times";

  private RouterPaper() {}

  static void tables(ClaimTable ledger) {
    Results spectrum = ROUTER.run("spectrum").results();
    List<String> pairs = List.of("S-I", "S-O1", "S-O2", "I-O1", "I-O2", "O1-O2");
    List<String> published = List.of("-5.39", "-0.14", "-0.56", "-1.11", "-1.31", "-0.58");
    for (int i = 0; i < pairs.size(); i++) {
      // The printed couplings were themselves fitted to the printed shifts.
      ledger.fitted(
          "ZZ " + pairs.get(i) + " from the couplings, MHz",
          published.get(i),
          spectrum.column("zz", "model_mhz")[i]);
    }
    ledger.copy(spectrum, "zz", "ZZ shifts");
  }

  static void swaps(ClaimTable ledger) {
    Results swaps = ROUTER.run("swap").results();
    ledger.rounded(
        "swap to output 1, ns",
        "426",
        swaps.value("swap_time_1"),
        "four-level transmons and ramps explain most of the step from 359 ns");
    ledger.rounded(
        "swap to output 2, ns",
        "134",
        swaps.value("swap_time_2"),
        "four-level transmons and ramps explain most of the step from 161 ns");
    for (int output = 1; output <= 2; output++) {
      for (String state : List.of("open", "blocked")) {
        ledger.copy(
            swaps, "chevron_" + output + "_" + state, "output " + output + ", switch " + state);
      }
      ledger.copy(swaps, "rabi_" + output, "output " + output + " at the chosen frequency");
    }
  }

  static void benchmarking(ClaimTable ledger) {
    List<List<String>> published = List.of(List.of("1.32", "2.24"), List.of("0.85", "1.38"));
    for (int output = 1; output <= 2; output++) {
      Results results =
          ROUTER.with("benchmark.output", String.valueOf(output)).run("benchmark").results();
      ledger.measured(
          "output " + output + ": photon loss per swap, %",
          published.get(output - 1).get(0),
          results.value("swap_leakage"));
      ledger.measured(
          "output " + output + ": error per swap, %",
          published.get(output - 1).get(1),
          results.value("swap_error"));
      ledger.copy(results, "interleaved", "interleaved decay, output " + output);
    }
  }

  static void protocol(ClaimTable ledger) {
    Results base = ROUTER.run("protocol").results();
    Model nearest =
        ROUTER.withParameters(
            "{\"protocol\": {\"dephasing\": \"correlated\", \"before_ns\": 40, \"ef_pulse_ns\": 120, \"after_ns\": 13}}");
    Results full = nearest.run("protocol").results();
    ledger.rounded("decoherence error, swaps alone, %", "2.7", base.value("mean_error"), UNSTATED);
    ledger.fitted("with a reading of those picked afterwards, %", "2.7", full.value("mean_error"));
    List<String> published = List.of("2.0", "2.7", "2.7", "3.2");
    for (int k = 0; k < 4; k++) {
      ledger.fitted(
          "that reading, " + CLASSES.get(k) + ", %",
          published.get(k),
          full.value("error_" + CLASSES.get(k).toLowerCase(Locale.ROOT)));
    }
    Results amplified = nearest.run("amplification").results();
    Results state = nearest.run("tomography").results();
    ledger.fitted("error per routing by amplification, %", "2.5", amplified.value("mean_error"));
    ledger.fitted("fidelity of routing |+>|+i>, %", "96.4", state.value("fidelity"));
    ledger.copy(full, "classes", "error by class");
    ledger.copy(amplified, "decay", "error amplification");
    ledger.copy(state, "density_real", "the routed state, real part");
  }
}
