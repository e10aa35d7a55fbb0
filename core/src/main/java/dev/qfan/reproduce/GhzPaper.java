package dev.qfan.reproduce;

import dev.qfan.Backend;
import dev.qfan.CircuitCompiler;
import dev.qfan.Construction;
import dev.qfan.ExperimentDesigner;
import dev.qfan.GhzMethod;
import dev.qfan.Results;
import dev.qfan.Simulator;
import dev.qfan.Style;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The GHZ states of Liao et al., arXiv:2411.14638, section III and appendix C. Its figures are
 * measurements; these are simulations.
 */
final class GhzPaper {
  private static final int SHOTS = 4000;

  /** The paper names no number of type 1 flags. */
  private static final int SWAP_FLAGS = 4;

  private GhzPaper() {}

  /** Figs. 4 and 13. */
  static void sizes(ClaimTable ledger, @Nullable Backend device) {
    var chip = new Simulations(device == null ? Backend.of("heron") : device);
    int[] sizes = {27, 54, 75};
    List<String> fidelities = List.of("0.90", "over 0.78", "over 0.55");
    for (int i = 0; i < sizes.length; i++) {
      BreadthFirstGhz tree = BreadthFirstGhz.on(chip.device, sizes[i], 9);
      Results theirs = mqc(chip, tree, List.of(), false, chip.simulator(SHOTS), true);
      Results ours =
          Simulations.run(
              ExperimentDesigner.using(CircuitCompiler.forBackend(chip.backend).flags(9))
                  .ghz(sizes[i], GhzMethod.MQC),
              chip.simulator(SHOTS),
              true);
      ledger.measured(
          "MQC fidelity of %s qubits, breadth first with %s flags"
              .formatted(sizes[i], tree.flagCount()),
          fidelities.get(i),
          theirs.value("fidelity"));
      ledger.measured(
          "the same with qfan's tree and flags", fidelities.get(i), ours.value("fidelity"));
      ledger.copy(theirs, "flags", sizes[i] + " qubits");
      if (sizes[i] == 27) {
        ledger.copy(theirs, "signal", "Fig. 13, oscillation of 27 qubits");
        ledger.copy(theirs, "spectrum", "Fig. 13, its spectrum");
      } else if (sizes[i] == 75 && tree.flagCount() > 0) {
        ledger.trend(
            "75 qubits, breadth first: fidelity gained by flags",
            ClaimTable.Sign.POSITIVE,
            ClaimTable.Difference.of(theirs, "fidelity", theirs, "fidelity_without_flags"),
            "");
        ledger.measured("shots that they discard, %", "78", 100 * (1 - theirs.value("kept")));
      }
    }
    ledger.cost(
        "two-qubit layers of qfan's 75 qubits with flags",
        43,
        CircuitCompiler.forBackend(chip.backend)
            .flags(9)
            .compile(Construction.ghz(75).program(Style.GATES))
            .twoQubitDepth(),
        "");
  }

  /** Fig. 5. Decoupling and readout mitigation stand in for the paper's error suppression. */
  static void suppression(ClaimTable ledger, @Nullable Backend device) {
    var chip = new Simulations(device == null ? Backend.of("eagle") : device);
    BreadthFirstGhz tree = BreadthFirstGhz.on(chip.device, 45, 5);
    Simulator realistic = chip.simulator(SHOTS / 2).realistic(true);
    Results plain = mqc(chip, tree, List.of(), false, realistic, false);
    Results suppressed = mqc(chip, tree, List.of(), true, realistic, true);
    ledger.measured(
        "MQC fidelity of 45 qubits with %s flags alone".formatted(tree.flagCount()),
        "well below 0.5",
        plain.value("fidelity"));
    for (String figure : List.of("fidelity", "hellinger_fidelity")) {
      ledger.trend(
          (figure.equals("fidelity") ? "MQC" : "Hellinger")
              + " fidelity gained by decoupling and mitigation",
          ClaimTable.Sign.POSITIVE,
          ClaimTable.Difference.of(suppressed, figure, plain, figure),
          "");
    }
    if (tree.flagCount() > 0) {
      ledger.measured(
          "change in the shots discarded, points",
          "little",
          100 * (plain.value("kept") - suppressed.value("kept")));
    }
    ledger.copy(plain, "flags", "45 qubits without suppression");
    ledger.copy(suppressed, "flags", "45 qubits with suppression");
  }

  /** Fig. 15: do flags that need a SWAP pay for it? */
  static void swapFlags(ClaimTable ledger, @Nullable Backend device) {
    var chip = new Simulations(device == null ? Backend.of("eagle") : device);
    BreadthFirstGhz tree = BreadthFirstGhz.on(chip.device, 36, Integer.MAX_VALUE);
    List<SwapFlag> more = tree.swapFlags(SWAP_FLAGS);
    Simulator simulator = chip.simulator(10 * SHOTS);
    Results without = mqc(chip, tree, List.of(), false, simulator, true);
    Results with = mqc(chip, tree, more, false, simulator, true);
    ledger.trend(
        "36 qubits with %s type 0 flags: MQC fidelity gained by %s of type 1"
            .formatted(tree.flagCount(), more.size()),
        ClaimTable.Sign.NEGATIVE,
        ClaimTable.Difference.of(with, "fidelity", without, "fidelity"),
        "under the calibration's noise these flags catch more than their SWAPs cause");
    ledger.copy(without, "flags", "type 0 flags alone");
    ledger.copy(with, "flags", "type 0 flags, and then type 1");
  }

  private static Results mqc(
      Simulations chip,
      BreadthFirstGhz tree,
      List<SwapFlag> more,
      boolean decouple,
      Simulator simulator,
      boolean mitigate) {
    return Simulations.run(
        chip.designer(decouple).mqc(tree.with(more), tree.inverse()), simulator, mitigate);
  }
}
