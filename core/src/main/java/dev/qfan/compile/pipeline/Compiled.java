package dev.qfan.compile.pipeline;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operations;
import dev.qfan.compile.Choice;
import dev.qfan.device.Metrics;
import dev.qfan.protocol.flags.FlagForecast;
import dev.qfan.verify.Verdict;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A circuit that is ready for its device, and all that is known about it.
 *
 * @param phase the global phase that the circuit lacks, which is worked out when it is first wanted
 * @param start where each qubit of the input starts
 * @param end where each qubit of the input ends
 * @param baseline the cost of plain SWAP routing
 * @param flagForecast what post-selection achieves, or null if flags were not asked for
 * @param protocol the winner, in a few words
 * @param structures what was found in the input, such as "GHZ state on 40 qubits"
 */
public record Compiled(
    Circuit circuit,
    Supplier<Angle> phase,
    Layout start,
    Layout end,
    Verdict verdict,
    Metrics metrics,
    Metrics baseline,
    @Nullable FlagForecast flagForecast,
    String protocol,
    List<String> structures,
    List<Choice> choices,
    List<String> warnings) {
  public int flags() {
    return circuit.flagCount();
  }

  /** Returns this with the verdict on its text, and a warning if that lost the proof. */
  public Compiled with(Verdict onText) {
    return new Compiled(
        circuit,
        phase,
        start,
        end,
        onText,
        metrics,
        baseline,
        flagForecast,
        protocol,
        structures,
        choices,
        verdict.isProved() && !onText.isProved()
            ? Operations.concat(warnings, List.of(onText.method()))
            : warnings);
  }
}
