package dev.qfan.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.device.Device;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pairs of a proved circuit and a text that a faulty writer could give for it. */
class DamagedTextTest {
  private static final Device LINE = RandomDevices.named("line:3");
  private static final String HEAD = "OPENQASM 3.0; include \"stdgates.inc\"; ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
delay[160ns] $0;          | delay[160ns] $1;
delay[160ns] $0;          | delay[320ns] $0;
delay[160ns] $0;          | delay[160dt] $0;
delay[160ns] $0; x $0;    | x $0;
barrier $0, $1;           | barrier $0;
box { x $0; }             | x $0;
box { x $0; }             | barrier $0; x $0; barrier $0;
box { x $0; } x $0;       | box { x $0; x $0; }
x $0;                     | box { x $0; }
x $0;                     | x $0; reset $0;
x $0; reset $0;           | x $0;
reset $0;                 | reset $1;
cz $0, $1;                | cz $0, $1; cz $0, $2; cz $0, $2;
x $0;                     | x $0; x $3; x $3;
bit c; c = measure $0;    | bit c; reset $0;
bit c; c = measure $0;    | bit[2] c; c[0] = measure $0;
bit[2] c; x $0;           | bit a; bit b; x $0;
bit c; x $0; c = 1;       | bit c; x $0;
bit c; x $0;              | bit c; x $0; c = 1;
bit[1] qfan_flag0; x $0;  | bit[1] qfan_m0; x $0;
bit[1] qfan_check0; x $0; | bit[1] qfan_m0; x $0;
bit c; c = measure $0; if (c) x $1; | bit c; c = measure $0;
bit c; c = measure $0; if (c) x $1; | bit c; c = measure $0; if (!c) x $1;
bit c; c = measure $0; if (c) x $1; | bit c; c = measure $0; x $1;
""")
  void textThatSaysSomethingElseIsDifferent(String proved, String written) {
    assertThat(readBack(proved, proved).status()).isEqualTo(Verdict.Status.PROVED);
    assertThat(readBack(proved, written).status()).isEqualTo(Verdict.Status.DIFFERENT);
  }

  @Test
  void aListOfParityChecksMayNotBeLost() {
    String measured = "bit[2] c; c[0] = measure $0; c[1] = measure $1;";
    assertThat(readBack(measured + "\n// qfan parity check: c[0] c[1]\n", measured).method())
        .contains("other parity checks");
  }

  @Test
  void textThatCannotBeReadProvesNothing() {
    assertThat(readBack("x $0;", "x $0").status()).isEqualTo(Verdict.Status.UNKNOWN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
sx $0;           | true
sx $0; x $0;     | false
rz(pi) $0; sx $0; | false
sx $0; rz(pi) $0; | true
sx $0; sx $1;    | false
sx $0; cz $0, $1; | false
sx $0; rx(0.01) $0; | false
""")
  void pulsesMayLeaveOutALastZRotationAndNothingElse(String written, boolean same) {
    assertThat(
            ReadBack.ofBraket(Settings.qasm("sx $0; rz(0.3) $0;"), HEAD + written, LINE).isProved())
        .isEqualTo(same);
  }

  private static Verdict readBack(String proved, String written) {
    return ReadBack.ofQasm(Settings.qasm(proved), HEAD + written, LINE);
  }
}
