package dev.qfan.compile.pipeline;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GlobalPhaseTest {
  /** Returns what is lost if some operations, from |0>, are replaced by others in one block. */
  private static Angle lost(List<? extends Operation> source, List<? extends Operation> output) {
    Circuit.Builder input = Circuit.builder(40).addInput("t");
    input.addBits("c", 1);
    Rewrite.Builder rewrite = Rewrite.inPlace("test", input.addAll(source).build());
    rewrite.replace(output, IntStream.range(0, source.size()).toArray());
    return GlobalPhase.whenAsked(List.of(rewrite.build()), new BitSet()).get();
  }

  @Test
  void aPhaseGateIsAZRotationTimesHalfItsAngle() {
    Angle angle = Angle.input("t").times(3).plus(1);
    Angle phase = lost(List.of(Gate.P.by(angle, 0)), List.of(Gate.RZ.by(angle, 0)));
    assertThat(phase).isEqualTo(new Angle(0.5, Map.of("t", 1.5)));
  }

  @Test
  void aWideBlockWithFewTermsIsWithinReach() {
    List<GateOp> fanOut = IntStream.range(1, 40).mapToObj(q -> GateOp.cx(0, q)).toList();
    Angle phase =
        lost(
            Operations.concat(List.of(Gate.SX.on(0)), fanOut),
            Operations.concat(List.of(Gate.RX.by(PI / 2, 0)), fanOut));
    assertThat(phase.value()).isCloseTo(PI / 4, within(1e-12));
  }

  @Test
  void aCircuitThatMeasuresHandsOnTheStatedPhase() {
    var measure = new Measure(0, 0);
    assertThat(
            lost(
                List.of(Gate.GPHASE.by(0.4), Gate.Y.on(0), measure),
                List.of(Gate.X.on(0), measure)))
        .isEqualTo(Angle.of(0.4));
  }
}
