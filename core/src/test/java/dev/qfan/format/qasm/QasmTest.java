package dev.qfan.format.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.error.InputException;
import dev.qfan.format.Written;
import dev.qfan.simulate.Exact;
import dev.qfan.testing.Behaviour;
import dev.qfan.testing.RandomCircuits;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QasmTest {
  private static final String THREE =
      "OPENQASM 3; include \"stdgates.inc\"; qubit[3] q; bit[3] c; ";
  private static final String TWO = "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[3]; creg c[3]; ";

  private static Circuit read(String text) {
    return QasmReader.parse(text, "in.qasm").circuit();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      x q[0:1];                                                     # 011
      x q[{0, 2}];                                                  # 101
      x q[-1];                                                      # 100
      let pair = q[1:2]; x pair[0];                                 # 010
      const int n = 3; for int i in [0:2:n - 1] { x q[i]; }         # 101
      negctrl @ x q[0], q[1]; ctrl(2) @ x q[0], q[1], q[2];         # 010
      pow(2) @ sx q[0]; inv @ sx q[1]; sx q[1];                     # 001
      h q[0]; pow(0.5) @ z q[0]; s q[0]; h q[0];                    # 001
      gate minus a { gphase(pi); } h q[0]; ctrl @ minus q[0], q[1]; h q[0]; # 001
      gate turn(t) a { rx(t / 2) a; } turn(tau) q[2];               # 100
      rx(1 / 2 * 2 * pi) q[0]; rx(2 ** 0 * pi) q[1];                # 010
      x q[0]; c[0] = measure q[0]; if (c[0] ^ c[1]) x q[1]; else x q[2]; # 011
      x q[1]; c = measure q; if (c == 2) { reset q[1]; x q[2]; }    # 100
      x q[0]; delay[20ns] q[0]; barrier q; cnot q[0], q[2];         # 101
      """)
  void versionThreeDoesWhatItSays(String body, String outcome) {
    assertThat(Exact.distribution(read(THREE + body + " c = measure q;")).get(outcome))
        .isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      rx(1/2*2*pi) q[0]; rx(pi*-1.0) q[1]; rx(1.e-9) q[2];          # 011
      rx(2^0*pi) q[2];                                              # 100
      x q[0]; x q[1]; cswap q[0], q[1], q[2];                       # 101
      gate sx a { x a; } sx q[1];                                   # 010
      x q[0]; measure q[0] -> c[0]; if (c == 1) x q;                # 110
      """)
  void versionTwoDoesWhatItSays(String body, String outcome) {
    assertThat(Exact.distribution(read(TWO + body + " measure q -> c;")).get(outcome))
        .isCloseTo(1, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      cx q[1], q[1];                    # different qubits
      frob q[0];                        # frob
      x q[3];                           # 3
      while (c[0]) { x q[0]; }          # while
      while (true) { }                  # each loop ends
      def f() { f(); } f();             # nested
      extern f(int) -> int;             # extern
      break;                            # no loop
      c = measure q; rx(c) q[0];        # depends on a measurement
      c = measure q; float a; if (c[0]) a = 1; # would depend on a measurement
      c = measure q; let odd = c[0] ^ c[1]; # use a variable
      def f() -> bit { reset q; return 1; } gate g a { rx(f()) a; } g q[0]; # only gates
      delay[1dt + 1ns] q[0];            # mix
      defcal x $0 { play(); }           # defcal
      rx(1 / 0.0) q[0];                 # zero
      qubit[2000000000] huge;           # more than 1000000
      for int i in [0:2000000000] { x q[0]; } # more than
      """)
  void refusalsNameThePlaceAndTheCause(String line, String cause) {
    assertThatThrownBy(() -> read(THREE + "\n" + line))
        .isInstanceOf(InputException.class)
        .hasMessageMatching("in.qasm:2:\\d+: .*; .*")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesDefinitionsThatDoubleAndNestingWithoutEnd() {
    String doubling =
        IntStream.range(1, 60)
            .mapToObj(i -> "gate g%s a { g%s a; g%s a; }".formatted(i, i - 1, i - 1))
            .collect(Collectors.joining());
    for (String body :
        List.of(
            "gate g0 a { x a; }" + doubling + "g59 q[0];",
            "rx(" + "(".repeat(50_000) + "1",
            "if (c[0]) ".repeat(50_000) + "x q;")) {
      assertThatThrownBy(() -> read(THREE + body)).isInstanceOf(InputException.class);
    }
  }

  @Test
  void whatIsWrittenReadsBackTheSame() {
    for (int seed = 0; seed < 100; seed++) {
      var random = new SplittableRandom(seed);
      Circuit dynamic = RandomCircuits.dynamic(4, 20, random);
      Layout same = Layout.identity(4);
      for (boolean parities : new boolean[] {false, true}) {
        assertThat(
                Behaviour.distance(
                    dynamic,
                    read(Qasm3Writer.write(dynamic, "out", parities).text()),
                    same,
                    same,
                    true))
            .isLessThan(1e-8);
      }
      Circuit gates = Circuit.builder(4).addAll(RandomCircuits.gates(4, 10, random)).build();
      assertThat(
              Exact.unitary(read(Qasm3Writer.write(gates, "out", false).text()))
                  .distance(Exact.unitary(gates)))
          .isLessThan(1e-8);
      Circuit narrow = gates.withOps(gates.ops().stream().filter(op -> op.arity() <= 2).toList());
      assertThat(
              Exact.unitary(read(Qasm2Writer.write(narrow, "out", false).text()))
                  .infidelity(Exact.unitary(narrow)))
          .isLessThan(1e-10);
    }
  }

  @Test
  void aReservedNameGetsAnUnderscoreAndAWarning() {
    Written written =
        Qasm3Writer.write(
            read("OPENQASM 2.0; qreg q[1]; creg output[1]; measure q -> output;"), "out", false);
    assertThat(written.text()).contains("bit[1] output_;");
    assertThat(written.warnings()).singleElement().asString().contains("output");
  }
}
