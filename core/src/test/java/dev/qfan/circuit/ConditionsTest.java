package dev.qfan.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.format.classical.BitVector;
import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConditionsTest {
  private static final int BITS = 5;
  private static final List<Register> REGISTERS = List.of(new Register("c", 0, BITS));

  /** A condition beside its truth table, which has a digit for each value of the bits. */
  private record Known(Condition condition, int table) {
    static Known random(SplittableRandom random, int depth) {
      if (depth == 0) {
        int bit = random.nextInt(BITS);
        return new Known(Condition.isSet(bit), tableOf(row -> (row >> bit & 1) != 0));
      }
      Known a = random(random, depth - 1);
      Known b = random(random, random.nextInt(depth));
      Known c = random(random, 0);
      return switch (random.nextInt(5)) {
        case 0 -> new Known(Conditions.and(a.condition, b.condition), a.table & b.table);
        case 1 -> new Known(Conditions.or(a.condition, b.condition), a.table | b.table);
        case 2 -> new Known(Conditions.xor(a.condition, b.condition), a.table ^ b.table);
        case 3 -> new Known(a.condition.negated(), ~a.table);
        default ->
            new Known(
                Conditions.choose(c.condition, a.condition, b.condition),
                (c.table & a.table) | (~c.table & b.table));
      };
    }
  }

  private static int tableOf(IntPredicate holdsInRow) {
    return IntStream.range(0, 1 << BITS).filter(holdsInRow).reduce(0, (t, row) -> t | 1 << row);
  }

  private static int timesRun(List<Operation> ops, int row) {
    int count = 0;
    for (Operation op : ops) {
      count +=
          op instanceof Conditional c
              ? timesRun(
                  c.condition().holds(bit -> (row >> bit & 1) != 0) ? c.then() : c.otherwise(), row)
              : 1;
    }
    return count;
  }

  @Test
  void algebraRespellingAndEquivalenceAgreeWithTruthTables() {
    var random = new SplittableRandom(1);
    for (int i = 0; i < 500; i++) {
      Known known = Known.random(random, 1 + i % 5);
      Known other = Known.random(random, 1 + i % 2);
      Condition condition = known.condition;
      assertThat(tableOf(row -> condition.holds(bit -> (row >> bit & 1) != 0)))
          .isEqualTo(known.table);
      assertThat(Conditions.areEquivalent(condition, other.condition))
          .isEqualTo(known.table == other.table);
      List<Operation> plain =
          BitTests.respell(Conditional.of(condition, Gate.H.on(0)), REGISTERS, "test");
      assertThat(tableOf(row -> timesRun(plain, row) == 1)).isEqualTo(known.table);
      assertThat(tableOf(row -> timesRun(plain, row) == 0)).isEqualTo(~known.table);
    }
  }

  @Test
  void aValueOrAParityIsALeafHoweverItIsWritten() {
    Condition a = Condition.isSet(0);
    Condition b = Condition.isSet(1);
    assertThat(Conditions.and(Conditions.or(a, b), Conditions.and(a, b).negated()))
        .isEqualTo(Condition.oddParity(List.of(0, 1)));
    assertThat(Conditions.or(a.negated(), b).negated())
        .isEqualTo(Condition.equalTo(List.of(0, 1), BigInteger.ONE));
  }

  @Test
  void wideComparisonsAreRightAndCanBeToldApart() {
    BitVector a = new BitVector(IntStream.range(0, 32).mapToObj(Condition::isSet).toList());
    BitVector b = new BitVector(IntStream.range(32, 64).mapToObj(Condition::isSet).toList());
    Condition less = a.isLessThan(b);
    var random = new SplittableRandom(2);
    for (int i = 0; i < 200; i++) {
      int x = random.nextInt();
      int y = x ^ (random.nextInt() >>> random.nextInt(32));
      assertThat(less.holds(bit -> ((bit < 32 ? x : y) >> (bit % 32) & 1) != 0))
          .isEqualTo(Integer.compareUnsigned(x, y) < 0);
    }
    Condition notGreater = b.isLessThan(a).negated();
    assertThat(Conditions.areEquivalent(less, notGreater)).isFalse();
    assertThat(Conditions.areEquivalent(Conditions.or(less, a.isEqualTo(b)), notGreater)).isTrue();
  }
}
