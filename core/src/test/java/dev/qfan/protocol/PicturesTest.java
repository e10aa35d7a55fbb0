package dev.qfan.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.report.Drawings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the pictures in docs/protocols.md to what the protocols build. */
class PicturesTest {
  private static final Path FOLDER = Path.of("..", "docs", "pictures");

  static Stream<Arguments> protocols() {
    var targets = BitSet.valueOf(new long[] {1 << 2 | 1 << 4 | 1 << 6});
    var copies = new TreeFanOut(line(7), targets, targets);
    var far = BitSet.valueOf(new long[] {1 << 3 | 1 << 6});
    var skipping = new TreeFanOut(line(7), far, far);
    List<GateOp> toX = targets.stream().mapToObj(Gate.H::on).toList();
    BitSet entries = CopyPlan.entriesEvery(line(9), 3, 3);
    var ports = new BitSet();
    ports.set(1, 9);
    ports.andNot(entries);
    Function<QubitTree, CopyPlan> copying = path -> CopyPlan.copying(path, CopyPlan.end(path));
    return Stream.of(
        arguments("copy-and-uncopy", cnot(LongRangeGate.copyAndUncopy(4), 4)),
        arguments("entangle-disentangle", cnot(LongRangeGate.entangleDisentangle(6), 6)),
        arguments("pipelined", cnot(LongRangeGate.pipelined(6), 6)),
        arguments("meet-and-measure", cnot(LongRangeGate.meetAndMeasure(4), 4)),
        arguments("measurement-based", cnot(LongRangeGate.measurementBased(4), 4)),
        arguments("fused-blocks", cnot(LongRangeGate.hybrid(8, 2, Uncomputation.TRAILING), 8)),
        arguments("bridge", Gadget.of(Bridge.ladder(line(4).nodes()))),
        arguments("tree-fan-out", UnitaryFanOut.on(line(7), targets, targets, 1).inBasis(toX)),
        arguments(
            "skipping-fan-out",
            skipping.controlledZ(skipping.inPatches(7, Uncomputation.TRAILING))),
        arguments("constant-depth-fan-out", ConstantDepthFanOut.on(line(7), targets).inBasis(toX)),
        arguments(
            "ladder",
            ConstantDepthLadder.on(
                targets.stream().mapToObj(q -> QubitTree.path(List.of(q - 2, q - 1, q))).toList())),
        arguments(
            "cat-state",
            CatState.prepare(CopyPlan.patched(line(9), ports, entries, Uncomputation.MEASURED))),
        arguments(
            "shared-control",
            copies.sharedControl(
                copies.inPatches(3, Uncomputation.MEASURED),
                targets.stream().mapToObj(q -> Gate.H.on(0, q)).toList())),
        arguments(
            "toffoli",
            RemoteToffoli.fromOppositeSides(
                Gate.X.on(0, 6, 3), line(4), QubitTree.path(List.of(6, 5, 4, 3)), copying)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("protocols")
  void thePictureIsCurrent(String name, Gadget gadget) throws IOException {
    Circuit.Builder circuit = Circuit.builder(Operations.activeQubits(gadget.ops()).length());
    IntStream.range(0, gadget.measurements()).forEach(bit -> circuit.addBits("m" + bit, 1));
    circuit.addAll(gadget.ops());
    String picture = Drawings.svg(circuit.build());
    Path file = FOLDER.resolve(name + ".svg");
    if (System.getProperty("qfan.regenerate") != null) {
      Files.writeString(file, picture);
    }
    assertThat(file)
        .as("rerun with -Dqfan.regenerate")
        .content(StandardCharsets.UTF_8)
        .isEqualToNormalizingNewlines(picture);
  }

  private static Gadget cnot(LongRangeGate link, int ancillas) {
    return link.apply(GateOp.cx(0, ancillas + 1), line(ancillas + 2));
  }

  private static QubitTree line(int size) {
    return QubitTree.path(IntStream.range(0, size).boxed().toList());
  }
}
