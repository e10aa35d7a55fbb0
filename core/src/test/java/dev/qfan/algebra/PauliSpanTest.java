package dev.qfan.algebra;

import static dev.qfan.algebra.PauliString.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.testing.RandomRotations;
import java.util.HashMap;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PauliSpanTest {
  @Test
  void noStringAnticommutesWithAllThreeTermsOfAHeisenbergBond() {
    var span = new PauliSpan();

    assertThat(span.add(parse("XX"), true)).isTrue();
    assertThat(span.add(parse("YY"), true)).isTrue();
    assertThat(span.add(parse("ZZ"), true)).isFalse();
    assertThat(span.add(parse("ZZ"), false)).isTrue();
    assertThat(span.commutesWith(parse("ZZ"))).isTrue();
    assertThat(span.commutesWith(parse("ZI"))).isFalse();
  }

  @Test
  void theWitnessAnticommutesWithJustTheMarkedStrings() {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 100; trial++) {
      var span = new PauliSpan();
      var marks = new HashMap<PauliString, Boolean>();
      for (int i = 0; i < trial % 12; i++) {
        PauliString string = parse(RandomRotations.string(4, random));
        boolean mark = random.nextBoolean();
        if (span.add(string, mark)) {
          marks.put(string, mark);
        }
      }

      PauliString witness = span.witness(parse(RandomRotations.string(4, random)));

      assertThat(witness.powerOfI()).isZero();
      marks.forEach((string, mark) -> assertThat(witness.commutesWith(string)).isNotEqualTo(mark));
    }
  }
}
