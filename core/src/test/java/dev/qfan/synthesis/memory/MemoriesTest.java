package dev.qfan.synthesis.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Counts;
import dev.qfan.circuit.GateOp;
import dev.qfan.simulate.Exact;
import dev.qfan.simulate.Sampler;
import dev.qfan.simulate.StateVector;
import dev.qfan.simulate.noise.Noise;
import dev.qfan.simulate.noise.NoisyCircuit;
import dev.qfan.simulate.shot.ShotSource;
import dev.qfan.synthesis.ControlledCircuit;
import dev.qfan.synthesis.Depth;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MemoriesTest {
  private static Words words(int count, int width, long seed) {
    return new Words(
        new SplittableRandom(seed)
            .longs(count, 0, 1L << width)
            .mapToObj(BigInteger::valueOf)
            .toList(),
        width);
  }

  @ParameterizedTest
  @EnumSource(Memories.Kind.class)
  void readsSuperposedAddressesCoherently(Memories.Kind kind) {
    boolean exchanges =
        kind == Memories.Kind.EXPLICIT || kind == Memories.Kind.BUCKET_BRIGADE_QUANTUM;
    for (int count :
        kind == Memories.Kind.BUCKET_BRIGADE_QUANTUM ? new int[] {2} : new int[] {1, 3, 4}) {
      Words words = words(count, 2, count);
      int bits = words.addressBits();
      for (ControlledCircuit.Style style :
          List.of(ControlledCircuit.Style.GATES, ControlledCircuit.Style.FANOUT)) {
        Circuit query = Memories.query(kind, words, 0, Memories.OPEN).circuit(style);
        StateVector address = StateVector.random(bits, 1);
        double[] wanted = new double[2 << query.qubitCount()];
        for (int a = 0; a < address.size(); a++) {
          int index = a | words.at(a).intValue() << bits;
          for (int cell = 0; cell < address.size() && exchanges; cell++) {
            index |= cell == a ? 0 : words.at(cell).intValue() << (bits + 2 + 2 * cell);
          }
          wanted[2 * index] = address.re(a);
          wanted[2 * index + 1] = address.im(a);
        }
        assertThat(
                Exact.branches(
                    query.ops(),
                    address.spread(query.qubitCount(), IntStream.range(0, bits).toArray())))
            .allSatisfy(
                branch ->
                    assertThat(branch.state().fidelity(StateVector.of(wanted)))
                        .isCloseTo(1, within(1e-9)));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Memories.Kind.class)
  void looksUpEveryWordOnHundredsOfQubits(Memories.Kind kind) {
    Words words = words(29, 9, 5);
    Circuit query =
        Memories.query(kind, words, 0, Memories.EVERY).circuit(ControlledCircuit.Style.GATES);
    Counts counts =
        Sampler.of(NoisyCircuit.of(query, Noise.NONE), Sampler.Kind.FEW_AMPLITUDE, "query")
            .counts(new ShotSource.Run(0, 0, 400, 1, done -> {}), "query");
    assertThat(
            IntStream.range(0, counts.distinct())
                .map(i -> (int) Arrays.copyOf(counts.bits(i).get(0, 14).toLongArray(), 1)[0])
                .distinct())
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 32).mapToObj(a -> a << 9 | words.at(a).intValue()).toList());
  }

  private static Circuit query(
      Memories.Kind kind, int cells, int width, ControlledCircuit.Style style) {
    return Memories.query(
            kind,
            new Words(
                Collections.nCopies(
                    cells, BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE)),
                width),
            0,
            Memories.OPEN)
        .circuit(style);
  }

  @Test
  void countsMatchTheFormulas() {
    assertThat(
            query(Memories.Kind.QROM, 64, 3, ControlledCircuit.Style.GATES).ops().stream()
                .filter(op -> op.arity() == 3 && op instanceof GateOp))
        .hasSize(2 * 62);
    assertThat(
            query(Memories.Kind.QROM_MEASURED, 64, 3, ControlledCircuit.Style.GATES).ops().stream()
                .filter(op -> op.arity() == 3 && op instanceof GateOp))
        .hasSize(62);
    for (int width : new int[] {1, 20}) {
      assertThat(
              Depth.withFanOuts(
                  query(Memories.Kind.EXPLICIT, 32, width, ControlledCircuit.Style.FANOUT).ops()))
          .isBetween(80, 20 * 5 + 3);
    }
  }

  @Test
  void aBucketBrigadeAddsAFixedDepthForEachBitOfTheWord() {
    IntBinaryOperator depth =
        (cells, width) ->
            Depth.exclusive(
                query(Memories.Kind.BUCKET_BRIGADE, cells, width, ControlledCircuit.Style.GATES)
                    .ops());
    assertThat(depth.applyAsInt(64, 30) - depth.applyAsInt(64, 20))
        .isEqualTo(depth.applyAsInt(8, 30) - depth.applyAsInt(8, 20));
  }
}
