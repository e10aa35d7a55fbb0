package dev.qfan.reproduce;

import dev.qfan.Backend;
import dev.qfan.CircuitCompiler;
import dev.qfan.Compilation;
import dev.qfan.Construction;
import dev.qfan.Format;
import dev.qfan.Goal;
import dev.qfan.Protocol;
import dev.qfan.Style;
import dev.qfan.circuit.Operation;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The constant-depth cat state and fan-out. */
final class ConstantDepthPaper {
  private ConstantDepthPaper() {}

  static void catState(ClaimTable ledger) {
    IntFunction<Compilation> cat =
        size -> measured("line:" + size).compile(Construction.ghz(size).program(Style.GATES));
    List<Operation> theirs = PublishedCircuits.catFromTriplets(20);
    ledger.same(
        "qubits in the cat from 20 triplets",
        42,
        PublishedCircuits.ghzSize(theirs, 60),
        "Eq. 6 should be 2n/3 + 1, as in the paper's own example");
    ledger.same("its depth", 6, PublishedCircuits.depth(theirs, 60), "");
    int layers = cat.apply(60).twoQubitDepth();
    ledger.holds(
        "qfan's cat of all 60 qubits, layers of CNOTs",
        "constant",
        layers,
        layers == cat.apply(15).twoQubitDepth(),
        "the depth grew from 15 qubits");
  }

  static void fanOut(ClaimTable ledger) {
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
  }

  private static CircuitCompiler measured(String device) {
    return CircuitCompiler.forBackend(Backend.of(device))
        .protocol(Protocol.MEASURED)
        .format(Format.QASM3_XOR)
        .goal(Goal.TIME);
  }
}
