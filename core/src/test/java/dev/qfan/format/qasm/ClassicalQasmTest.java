package dev.qfan.format.qasm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Stores;
import dev.qfan.format.CircuitJson;
import dev.qfan.format.CircuitJsonReader;
import dev.qfan.simulate.Exact;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Variables, subroutines, jumps and arithmetic on measured bits. */
class ClassicalQasmTest {
  private static final String HEAD = "OPENQASM 3; include \"stdgates.inc\"; ";

  private static Circuit read(String text) {
    return QasmReader.parse(text, "in.qasm").circuit();
  }

  private static Set<String> outcomes(Circuit circuit) {
    var seen = new TreeSet<String>();
    Exact.userDistribution(Stores.asMeasurements(circuit))
        .forEach(
            (key, chance) -> {
              if (chance > 1e-9) {
                seen.add(key);
              }
            });
    return seen;
  }

  /** Returns a circuit after a trip through each form that can hold it. */
  private static List<Circuit> everyForm(Circuit circuit) {
    return List.of(
        circuit,
        CircuitJsonReader.parse(CircuitJson.write(circuit), "json").circuit(),
        read(Qasm3Writer.write(circuit, "out", true).text()),
        read(Qasm3Writer.write(Stores.asMeasurements(circuit), "out", false).text()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      def flip(qubit a) { x a; } flip(q[1]); c = measure q;                          # 010
      def turn(float t, qubit[2] a) { rx(2 * t) a; } turn(pi / 2, q[1:2]); c = measure q; # 110
      def look(qubit a) -> bit { h a; return measure a; } c[1] = look(q[0]);         # 000 010
      def two(qubit[2] a) -> bit[2] { bit[2] b; x a[1]; measure a -> b; return b; } c[0:1] = two(q[0:1]); # 010
      def f(int n) -> int { if (n < 2) return 1; return n * f(n - 1); } c = f(3);    # 110
      def f(bit b) -> int { if (b) return 5; return 2; } h q[0]; c = f(measure q[0]); # 010 101
      def keep(bit b) { b = 1; } keep(c[0]); c[1] = 1;                               # 010
      c = "101"; if (c == 5) x q[1]; c[1] = measure q[1];                            # 111
      h q[0:1]; c[0:1] = measure q[0:1]; c[2] = c[0] ^ c[1];                         # 000 011 101 110
      h q[0]; c[0] = measure q[0]; c[1] = c[0]; x q[0]; c[0] = measure q[0];         # 001 010
      h q[0]; c[0] = measure q[0]; bool was = c[0]; c[0] = measure q[1]; if (was) x q[2]; c[2] = measure q[2]; # 000 100
      h q[0]; c[0] = measure q[0]; if (c[0]) { c[1] = 1; c[0] = measure q[1]; }      # 000 010
      h q[0:1]; c[0:1] = measure q[0:1]; if (c >= 2) x q[2]; c[2] = measure q[2];    # 000 001 110 111
      h q; c = measure q; if (c[0] + c[1] + c[2] >= 2) c = 7; else c = 0;            # 000 111
      x q[0:1]; c = measure q; if (int[2](c[0:1]) == 3 && int[2](c[0:1]) < 0) c[2] = 1; # 111
      h q[0:1]; c = measure q; switch (c) { case 1, 2 { x q[2]; } default { } } c[2] = measure q[2]; # 000 011 101 110
      h q[0]; c = measure q; switch (c) { case 1 { c = measure q; c[0] = measure q[1]; } case 0 { c[2] = 1; } } # 000 100
      int n = 0; while (n < 2) { x q[n]; n += 1; } c = measure q;                    # 011
      int n = 0; while (n < 2 && !c[0]) { h q[0]; c[0] = measure q[0]; n += 1; } c[1:2] = n; # 011 100 101
      for int i in [0:2] { if (i == 1) continue; x q[i]; } c = measure q;            # 101
      for int i in [0:2] { h q[i]; c[i] = measure q[i]; if (c[i]) break; }           # 000 001 010 100
      const uint[3] w = 6; for uint i in [0:2] { if (bool(w[i])) x q[i]; } c = measure q; # 110
      array[float, 2] a = {0, pi}; for int i in [0:sizeof(a) - 1] { rx(a[i]) q[i]; } c = measure q; # 010
      const angle[20] a = 2 * pi; rx(a / 2) q[0]; angle[2] b = 3 * pi / 2; rx(b + b) q[1]; c = measure q; # 010
      uint[2] n = 3; n += 1; uint[3] b = rotl(bit[3](5), 1); c = b + n + popcount(b); # 101
      x q[0:1]; mcx q[0], q[1], q[2]; measure q[0]; reset_2 q[0]; c = measure_2 q;   # 110
      """)
  void programsDoWhatTheySay(String body, String wanted) {
    for (Circuit circuit : everyForm(read(HEAD + "qubit[3] q; bit[3] c; " + body))) {
      assertThat(outcomes(circuit)).containsExactly(wanted.split(" ", -1));
    }
  }

  @Test
  void quantinuumsAssignmentsUseTheCaretForExclusiveOr() {
    String text =
        """
        OPENQASM 2.0; include "hqslib1.inc"; qreg q[2]; creg c[3];
        h q[0]; rx(pi * 2^0) q[1]; measure q[0] -> c[0]; measure q[1] -> c[1];
        c[2] = c[0] ^ c[1]; if (c <= 3) c[1] = 0;
        """;
    assertThat(outcomes(read(text))).containsExactly("001", "110");
  }

  @Test
  void aCopyOfAnOutcomeNeedsNoStoreAndNoExtraBit() {
    Circuit circuit =
        read(
            HEAD
                + """
                qubit q; bit now; bit before;
                now = measure q; before = now; now = measure q; if (now ^ before) x q;
                """);
    assertThat(circuit.stores()).isEmpty();
    assertThat(circuit.bitCount()).isEqualTo(2);
    assertThat(((Conditional) circuit.ops().get(2)).condition().parity()).isTrue();
  }

  @Test
  void boxesStretchesAndOwnInstructionsAreWrittenAsTheyWereRead() {
    String text =
        """
        OPENQASM 3.0;
        include "stdgates.inc";
        defcal wiggle(angle a0) q0 -> bit[1] {}
        input float[64] wait;
        bit[1] c;
        qubit[2] q;
        stretch gap;
        @vendor.twirl left
        box[50000ns] {
          delay[2.0 * gap + 16dt] q[0];
          box {
            delay[wait * 1000ns] q[1];
          }
        }
        c[0] = wiggle(pi/2) q[1];
        c[0] = measure_2 q[0];
        reset_2 q[0];
        """;
    for (Circuit circuit : everyForm(read(text))) {
      assertThat(Qasm3Writer.write(circuit, "out", true).text()).isEqualTo(text);
    }
  }

  /** A piece of a program on three registers of two bits, beside what it does in Java. */
  private record Piece<T>(String text, T meaning) {}

  /** Gives a number from 0 to 3. */
  private static Piece<ToIntFunction<int[]>> number(SplittableRandom random, int depth) {
    int register = random.nextInt(3);
    if (depth == 0) {
      return random.nextInt(4) == 0
          ? new Piece<>("uint[2](" + register + ")", m -> register)
          : new Piece<>("abc".substring(register, register + 1), m -> m[register]);
    }
    var left = number(random, depth - 1);
    var right = number(random, random.nextInt(depth));
    List<String> signs = List.of("+ - * & | ^ << >> < <= == != && ||".split(" ", -1));
    String sign = signs.get(random.nextInt(signs.size()));
    if (random.nextInt(6) == 0) {
      boolean remainder = random.nextBoolean();
      return new Piece<>(
          "uint[2](~%s %s (%s + 1))".formatted(left.text, remainder ? "%" : "/", right.text),
          m -> {
            int a = 3 - left.meaning.applyAsInt(m);
            int b = right.meaning.applyAsInt(m) + 1;
            return remainder ? a % b : a / b;
          });
    }
    return new Piece<>(
        "uint[2](%s %s %s)".formatted(left.text, sign, right.text),
        m -> 3 & apply(sign, left.meaning.applyAsInt(m), right.meaning.applyAsInt(m)));
  }

  private static int apply(String sign, int a, int b) {
    return switch (sign) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "&" -> a & b;
      case "|" -> a | b;
      case "^" -> a ^ b;
      case "<<" -> a << b;
      case ">>" -> a >> b;
      case "<" -> a < b ? 1 : 0;
      case "<=" -> a <= b ? 1 : 0;
      case "==" -> a == b ? 1 : 0;
      case "!=" -> a != b ? 1 : 0;
      case "&&" -> a != 0 && b != 0 ? 1 : 0;
      default -> a != 0 || b != 0 ? 1 : 0;
    };
  }

  /** The fourth number of the state is what the four qubits hold. */
  private static Piece<Consumer<int[]>> statement(SplittableRandom random, int depth) {
    int register = random.nextInt(3);
    int qubit = random.nextInt(4);
    var value = number(random, random.nextInt(3));
    char name = "abc".charAt(register);
    return switch (random.nextInt(depth == 0 ? 3 : 5)) {
      case 0 ->
          new Piece<>(
              name + " = " + value.text + ";", m -> m[register] = value.meaning.applyAsInt(m));
      case 1 ->
          new Piece<>(
              name + "[0] = measure q[" + qubit + "];",
              m -> m[register] = (m[register] & 2) | (m[3] >> qubit & 1));
      case 2 -> new Piece<>("x q[" + qubit + "];", m -> m[3] ^= 1 << qubit);
      default -> {
        var then = statements(random, 2, depth - 1);
        var otherwise = statements(random, random.nextInt(2), depth - 1);
        yield new Piece<>(
            "if (%s) { %s } else { %s }".formatted(value.text, then.text, otherwise.text),
            m -> (value.meaning.applyAsInt(m) != 0 ? then : otherwise).meaning.accept(m));
      }
    };
  }

  private static Piece<Consumer<int[]>> statements(SplittableRandom random, int count, int depth) {
    var all = new Piece<Consumer<int[]>>("", m -> {});
    for (int i = 0; i < count; i++) {
      var next = statement(random, depth);
      all = new Piece<>(all.text + next.text, all.meaning.andThen(next.meaning));
    }
    return all;
  }

  @Test
  void randomProgramsComputeWhatJavaDoes() {
    for (int seed = 0; seed < 60; seed++) {
      var program = statements(new SplittableRandom(seed), 4, 2);
      var wanted = new TreeSet<String>();
      for (int input = 0; input < 16; input++) {
        int[] m = {input & 3, input >> 2, 0, input};
        program.meaning.accept(m);
        wanted.add(
            String.join(
                " ",
                digits(m[3], 4),
                digits(input, 4),
                digits(m[2], 2),
                digits(m[1], 2),
                digits(m[0], 2)));
      }
      String text =
          HEAD
              + "qubit[4] q; bit[2] a; bit[2] b; bit[2] c; bit[4] first; bit[4] last; h q;"
              + " first = measure q; a = measure q[0:1]; b = measure q[2:3];"
              + program.text
              + "last = measure q;";
      for (Circuit circuit : everyForm(read(text)).subList(0, 3)) {
        assertThat(outcomes(circuit)).as(program.text).isEqualTo(wanted);
      }
    }
  }

  private static String digits(int value, int width) {
    return Integer.toBinaryString(value | 1 << width).substring(1);
  }
}
