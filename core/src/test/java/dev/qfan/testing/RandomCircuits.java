package dev.qfan.testing;

import static java.lang.Math.PI;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.PauliForm;
import dev.qfan.circuit.Reset;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded circuits that use every kind of gate and operation. */
public final class RandomCircuits {
  private RandomCircuits() {}

  /** Angles are often special, where decompositions change form. */
  public static double angle(SplittableRandom random) {
    return random.nextBoolean() ? random.nextInt(-8, 9) * PI / 4 : random.nextDouble(-7, 7);
  }

  public static int[] qubits(int count, int width, SplittableRandom random) {
    return random.ints(0, width).distinct().limit(count).toArray();
  }

  public static GateOp gate(int width, SplittableRandom random) {
    if (width > 1 && random.nextInt(3) == 0) {
      return (random.nextBoolean() ? Gate.X : Gate.Z).on(qubits(2, width, random));
    }
    Gate gate = Gate.values()[random.nextInt(Gate.values().length)];
    int controls = random.nextInt(3) > 0 ? 0 : random.nextInt(4) > 0 ? 1 : random.nextInt(5);
    if (gate.qubits() + controls > width) {
      return gate(width, random);
    }
    return GateOp.of(
        gate,
        IntStream.range(0, gate.angles()).mapToObj(i -> Angle.of(angle(random))).toList(),
        qubits(gate.qubits() + controls, width, random));
  }

  public static List<GateOp> gates(int width, int count, SplittableRandom random) {
    return IntStream.range(0, count).mapToObj(i -> gate(width, random)).toList();
  }

  public static GateOp clifford(int width, SplittableRandom random) {
    GateOp gate = gate(width, random);
    return gate.arity() > 0 && PauliForm.isClifford(gate) ? gate : clifford(width, random);
  }

  /**
   * Returns a circuit with three bits, a few early measurements, resets and branches, and some
   * qubits read at the end.
   */
  public static Circuit dynamic(int width, int count, SplittableRandom random) {
    return dynamic(
        width,
        count,
        random,
        () -> gate(width, random),
        () ->
            random.nextInt(8) == 0
                ? new Measure(random.nextInt(width), random.nextInt(3))
                : gate(width, random));
  }

  public static Circuit dynamicClifford(int width, int count, SplittableRandom random) {
    return dynamic(
        width,
        count,
        random,
        () -> clifford(width, random),
        () -> (random.nextBoolean() ? Gate.X : Gate.Z).on(random.nextInt(width)));
  }

  /**
   * Returns fans, stars, ladders and shared controls that overlap, with a few other gates between.
   */
  public static Circuit structured(int width, int count, SplittableRandom random) {
    Circuit.Builder circuit = Circuit.builder(width);
    circuit.addBits("c", width);
    int favourite = random.nextInt(width);
    for (int block = 0; block < count; block++) {
      int hub = random.nextBoolean() ? favourite : random.nextInt(width);
      int[] others =
          Arrays.stream(qubits(1 + random.nextInt(width), width, random))
              .filter(q -> q != hub)
              .toArray();
      circuit.add(random.nextBoolean() ? Gate.H.on(hub) : Gate.RY.by(angle(random), hub));
      int kind = random.nextInt(11);
      for (int i = 0; i < others.length; i++) {
        int previous = i == 0 ? hub : others[i - 1];
        circuit.add(
            switch (kind) {
              case 0 -> GateOp.cx(others[i], hub);
              case 1 -> GateOp.cz(hub, others[i]);
              case 2 -> Gate.P.by(angle(random), hub, others[i]);
              case 3 -> Gate.RY.by(angle(random), hub, others[i]);
              case 4, 5 -> GateOp.cx(previous, others[i]);
              case 6 -> i % 2 == 0 ? Gate.H.on(others[i]) : Gate.SWAP.on(hub, previous, others[i]);
              case 7 -> i % 2 == 0 ? Gate.H.on(others[i]) : Gate.X.on(hub, previous, others[i]);
              default -> GateOp.cx(hub, others[i]);
            });
        if (random.nextInt(10) == 0) {
          circuit.add(
              random.nextBoolean()
                  ? Gate.RX.by(angle(random), random.nextInt(width))
                  : gate(width, random));
        }
      }
    }
    IntStream.range(0, random.nextBoolean() ? width : 0)
        .forEach(q -> circuit.add(new Measure(q, q)));
    return circuit.build();
  }

  private static Circuit dynamic(
      int width,
      int count,
      SplittableRandom random,
      Supplier<GateOp> gates,
      Supplier<Operation> branches) {
    Circuit.Builder circuit = Circuit.builder(width);
    circuit.addBits("m", 3);
    circuit.addBits("c", width);
    int collapses = 0;
    for (int i = 0; i < count; i++) {
      int kind = random.nextInt(24);
      if (kind < 3 && collapses++ < 4) {
        circuit.add(
            kind == 0
                ? new Reset(random.nextInt(width))
                : new Measure(random.nextInt(width), random.nextInt(3)));
      } else if (kind < 5) {
        List<Operation> then =
            Stream.generate(branches)
                .filter(op -> op.arity() > 0)
                .limit(1 + random.nextInt(2))
                .toList();
        circuit.add(
            new Conditional(
                condition(random),
                then,
                Stream.generate(branches)
                    .filter(op -> op.arity() > 0)
                    .limit(random.nextInt(3) / 2)
                    .toList()));
      } else if (kind == 5) {
        circuit.add(
            new Barrier(
                Arrays.stream(qubits(1 + random.nextInt(width), width, random)).boxed().toList()));
      } else {
        circuit.add(gates.get());
      }
    }
    IntStream.range(0, width)
        .filter(q -> random.nextBoolean())
        .forEach(q -> circuit.add(new Measure(q, 3 + q)));
    return circuit.build();
  }

  private static Condition condition(SplittableRandom random) {
    return switch (random.nextInt(6)) {
      case 0 -> Condition.equalTo(List.of(0, 1, 2), BigInteger.valueOf(random.nextInt(8)));
      case 1 -> Condition.oddParity(List.of(0, 2));
      case 2 -> Condition.isSet(random.nextInt(3)).negated();
      default -> Condition.isSet(random.nextInt(3));
    };
  }
}
