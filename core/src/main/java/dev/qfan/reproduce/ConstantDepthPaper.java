package dev.qfan.reproduce;

import dev.qfan.Backend;
import dev.qfan.CircuitCompiler;
import dev.qfan.Compilation;
import dev.qfan.Construction;
import dev.qfan.Format;
import dev.qfan.Goal;
import dev.qfan.Protocol;
import dev.qfan.Style;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The constant-depth cat state and fan-out, and the un-fan-out that their paper leaves open. Every
 * circuit here is proved for all outcomes.
 */
final class ConstantDepthPaper {
  private ConstantDepthPaper() {}

  static void catState(Ledger ledger) {
    IntFunction<Compilation> cat =
        size -> measured("line:" + size).compile(Construction.ghz(size).program(Style.GATES));
    Compilation large = cat.apply(60);
    ledger.gain(
        "qubits in the cat, of 60 (the paper's 2n/3 + 2 should be + 1)",
        42,
        large.isProved() ? large.finalLayout().length : Double.NaN,
        0,
        "");
    ledger.cost(
        "layers of CNOTs",
        3,
        large.twoQubitDepth(),
        "one more layer puts the measured qubits back into the cat");
    ledger.near(
        "growth of depth from 15 to 60 qubits",
        0,
        large.twoQubitDepth() - cat.apply(15).twoQubitDepth(),
        0);
  }

  static void fanOut(Ledger ledger) {
    IntFunction<Compilation> fanOut =
        size ->
            measured("line:" + (2 * size - 1))
                .anyInput(true)
                .layout(IntStream.range(0, size).map(q -> 2 * q).toArray())
                .compile(Construction.fanOut(size).program(Style.GATES));
    ledger.holds(
        "fan-out onto 29 qubits in any state, layers of CNOTs",
        "constant",
        fanOut.apply(30).twoQubitDepth(),
        fanOut.apply(30).twoQubitDepth() == fanOut.apply(8).twoQubitDepth(),
        "");
    // The operands sit beside a line of ancillas, along which the control spreads and then
    // collapses.
    IntFunction<Compilation> shared =
        size ->
            measured("grid:2x" + (2 * size + 1))
                .anyInput(true)
                .layout(
                    IntStream.rangeClosed(0, size)
                        .map(q -> q == 0 ? 0 : 2 * size + 1 + 2 * q)
                        .toArray())
                .compile(
                    Ledger.program(size + 1, "for int i in [1:" + size + "] { ch q[0], q[i]; }"));
    int depth = shared.apply(24).twoQubitDepth();
    ledger.holds(
        "fan-out, 24 controlled gates and un-fan-out, layers of CNOTs",
        "left open",
        depth,
        depth <= shared.apply(12).twoQubitDepth(),
        "the depth grew");
  }

  private static CircuitCompiler measured(String device) {
    return CircuitCompiler.forBackend(Backend.of(device))
        .protocol(Protocol.MEASURED)
        .format(Format.QASM3_XOR)
        .goal(Goal.TIME);
  }
}
