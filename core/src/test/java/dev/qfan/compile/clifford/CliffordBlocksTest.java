package dev.qfan.compile.clifford;

import static dev.qfan.testing.Settings.compile;
import static dev.qfan.testing.Settings.qasm;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Layout;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Device;
import dev.qfan.format.device.Devices;
import dev.qfan.testing.RandomCliffords;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CliffordBlocksTest {
  @Test
  void cutsAtOtherGatesAndIntoConnectedParts() {
    Circuit circuit =
        qasm(
            """
            qubit[5] q; bit c;
            h q[0]; t q[0]; cx q[0], q[1]; cx q[3], q[4]; s q[1]; cz q[1], q[2];
            t q[2]; cx q[2], q[3]; c = measure q[0];
            """);
    assertThat(Segment.cut(circuit).stream().filter(Segment::isClifford).map(Segment::indices))
        .containsExactly(List.of(2, 4, 5), List.of(3), List.of(7));
  }

  @Test
  void aWholeCircuitTakesUnderTheSquareOfItsWidth() {
    Compiled compiled = compile(dense(12, 1), device("heron"), s -> s.anyInput = true);
    assertThat(compiled.verdict().isProved()).isTrue();
    assertThat(compiled.metrics().twoQubitGates()).isLessThan(12 * 12);
  }

  @Test
  void blocksBetweenOtherGatesAreRebuiltWhereTheyStand() {
    Compiled compiled =
        compile(
            dense(8, 3),
            device("line:8"),
            s -> {
              s.anyInput = true;
              s.layout = Layout.identity(8);
            });
    assertThat(compiled.verdict().isProved()).isTrue();
    assertThat(compiled.end()).isEqualTo(Layout.identity(8));
    assertThat(compiled.metrics().twoQubitGates()).isLessThan(3 * 90);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 24})
  void globalPulsesDoNotGrowWithTheWidth(int size) {
    Device ions = device("gms:" + size);
    assertThat(compile(dense(size, 1), ions, s -> s.anyInput = true).metrics().twoQubitGates())
        .isEqualTo(4);
    assertThat(compile(dense(size, 1), ions, s -> {}).metrics().twoQubitGates()).isEqualTo(1);
  }

  private static Device device(String name) {
    return Devices.load(name).device();
  }

  private static Circuit dense(int size, int blocks) {
    var random = new SplittableRandom(size);
    Circuit.Builder circuit = Circuit.builder(size);
    for (int block = 0; block < blocks; block++) {
      circuit.addAll(RandomCliffords.gates(size, 20 * size, false, random));
      for (int q = 0; q < size; q++) {
        circuit.add(Gate.RY.by(random.nextDouble(0.1, 1), q));
      }
    }
    return circuit.build();
  }
}
