package dev.qfan.compile.place;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Reset;
import dev.qfan.compile.Options.Goal;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Device;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Layered circuits of any width, none included, reach every kind of layout and script. */
class MapperTest {
  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void layeredCircuitsCompileToProvedOnesAtTheDefaultEffort(int seed) {
    var random = new Random(7919L * seed);
    int width = seed % 10;
    Device device =
        random.nextBoolean()
            ? RandomDevices.damaged(
                Math.max(2, width + random.nextInt(3)), new SplittableRandom(seed))
            : RandomPatches.damaged(random.nextBoolean() ? "grid:5x5" : "heavyhex:3x7", random);
    Goal goal = Goal.values()[random.nextInt(Goal.values().length)];
    boolean pinned = device.name().equals("random") && random.nextInt(4) == 0;
    boolean anyInput = random.nextInt(3) == 0;

    Compiled compiled =
        Settings.compile(
            layered(width, random),
            device,
            s -> {
              s.effort = 2;
              s.goal = goal;
              s.anyInput = anyInput;
              s.layout = pinned ? Layout.identity(width) : null;
            });

    assertThat(compiled.verdict().isProved()).as("%s", compiled.verdict()).isTrue();
  }

  /** Returns rounds of one kind of coupling, whose angle may be left to be given. */
  private static Circuit layered(int width, Random random) {
    Circuit.Builder circuit = width == 0 ? Circuit.builder() : Circuit.builder(width);
    circuit.addBits("c", width + 1);
    circuit.addInput("t");
    double density = List.of(0.2, 0.5, 1.0).get(random.nextInt(3));
    var pairs = new ArrayList<int[]>();
    for (int a = 0; a < width; a++) {
      for (int b = a + 1; b < width; b++) {
        if (b == a + 1 || random.nextDouble() < density) {
          pairs.add(new int[] {a, b});
        }
      }
    }
    Gate gate = List.of(Gate.RZZ, Gate.P, Gate.RYY).get(random.nextInt(3));
    Angle angle = random.nextInt(3) == 0 ? Angle.input("t") : Angle.of(random.nextDouble(3));
    boolean fourier = random.nextInt(3) == 0;
    for (int round = random.nextInt(4); round > 0 && width > 0; round--) {
      for (int q = 0; q < width; q++) {
        circuit.add(GateOp.u(random.nextDouble(3), 1, 2, q));
      }
      for (int[] pair : pairs) {
        if (fourier && pair[1] == pair[0] + 1) {
          circuit.add(Gate.H.on(pair[0]));
        }
        circuit.add(gate.by(angle, pair));
      }
      int qubit = random.nextInt(width);
      switch (random.nextInt(8)) {
        case 0 -> circuit.add(new Barrier(IntStream.range(0, width).boxed().toList()));
        case 1 -> circuit.add(new Measure(qubit, width));
        case 2 -> circuit.add(new Reset(qubit));
        default -> {}
      }
    }
    for (int q = random.nextInt(3) == 0 ? width : 0; q < width; q++) {
      if (!fourier) {
        circuit.add(Gate.H.on(q));
      }
      circuit.add(new Measure(q, q));
    }
    return circuit.build();
  }
}
