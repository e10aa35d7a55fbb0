package dev.qfan.compile.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.compile.Task;
import dev.qfan.error.CompilerBugException;
import dev.qfan.testing.RandomDevices;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A candidate that is not proved gives way to one that is. */
class CertifiedTest {
  private static final Circuit INPUT =
      Circuit.builder(14)
          .add(Gate.H.on(0))
          .add(Gate.RX.by(1, IntStream.range(0, 14).toArray()))
          .build();
  private static final Rewrite RIGHT = without(-1);
  private static final Rewrite WRONG = without(0);
  private static final Rewrite TOO_WIDE = without(1);

  @Test
  void theFirstProvedCandidateWinsWithAWarningIfItIsNotTheBest() {
    assertThat(best(RIGHT, WRONG).warnings()).isEmpty();
    Certified<Rewrite> second = best(TOO_WIDE, WRONG, RIGHT);
    assertThat(second.winner()).isSameAs(RIGHT);
    assertThat(second.warnings()).singleElement().asString().contains("could not be proved");
  }

  @Test
  void aWrongCandidateIsNeverReturned() {
    Certified<Rewrite> open = best(WRONG, TOO_WIDE);
    assertThat(open.winner()).isSameAs(TOO_WIDE);
    assertThat(open.verdict().isProved()).isFalse();
    assertThat(open.warnings()).singleElement().asString().contains("is not proved");
    assertThatThrownBy(() -> best(WRONG)).isInstanceOf(CompilerBugException.class);
  }

  private static Certified<Rewrite> best(Rewrite... ranked) {
    BitSet all = Operations.activeQubits(INPUT.ops());
    var task = new Task(INPUT, RandomDevices.named("line:14"), Options.DEFAULT, all, all, null);
    return Certified.best(List.of(ranked), each -> each, List::of, task);
  }

  private static Rewrite without(int dropped) {
    var rewrite = Rewrite.inPlace("drop", INPUT);
    for (int i = 0; i < INPUT.size(); i++) {
      rewrite.replace(i == dropped ? List.of() : List.of(INPUT.ops().get(i)), i);
    }
    return rewrite.build();
  }
}
