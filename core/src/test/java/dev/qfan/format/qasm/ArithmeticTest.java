package dev.qfan.format.qasm;

import static dev.qfan.testing.PassText.assertReads;
import static dev.qfan.testing.PassText.circuit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.GateOp;
import dev.qfan.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The proof starts from the circuit as it was read, so it cannot notice a misread number. */
class ArithmeticTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
"""
sin(pi / 6)            ; 0.5
cos(pi / 3)            ; 0.5
tan(pi / 4)            ; 1
arcsin(0.5) / pi * 6   ; 1
arccos(0.5) / pi * 3   ; 1
arctan(1) / pi         ; 0.25
exp(2) / euler ** 2    ; 1
log(euler)             ; 1
sqrt(2.25)             ; 1.5
floor(-1.5)            ; -2
ceiling(-1.5)          ; -1
mod(7, 4)              ; 3
mod(2.5, 1.0)          ; 0.5
pow(2, -1.0)           ; 0.5
-2 ** 2 + 3            ; -1
2 ** 1 ** 3            ; 2
1 - 0.5 - 0.25         ; 0.25
3.0 / 2 / 2            ; 0.75
0x1f - 0o17 - 0b1110   ; 2
1_000 * 1e-3           ; 1
(1 << 3) >> 2          ; 2
6 & 3                  ; 2
1 | 2                  ; 3
6 ^ 5                  ; 3
int(2.9)               ; 2
""")
  void anAngleHasItsUsualValue(String expression, double value) {
    var gate = (GateOp) circuit("rz(" + expression + ") q[0];").ops().get(0);
    assertThat(gate.angle(0).value()).isCloseTo(value, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
"""
1 != 2          ; true
2 <= 2          ; true
2 > 2           ; false
2 >= 2          ; true
0.5 < 0.25      ; false
-0.0 == 0.0     ; true
true && 1 > 2   ; false
false || 1 < 2  ; true
""")
  void aConstantConditionIsDecidedWhileReading(String condition, boolean holds) {
    assertReads(circuit("if (" + condition + ") x q[0];"), holds ? "x q[0];" : "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
rz(1 / 0) q[0];    | divides by zero
rz(sinh(1)) q[0];  | 'sinh'
rz(theta) q[0];    | 'theta' is not declared
x q[0.5];          | whole number
x c[0];            | not a qubit
x q[0:0:3];        | does not end
let r = q ++ c;    | joins qubits, or bits
""")
  void whatHasNoValueIsRefusedWithItsLine(String statement, String problem) {
    assertThatThrownBy(() -> circuit(statement))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("test:2:", problem);
  }

  @Test
  void joinedRegistersKeepTheirOrder() {
    assertReads(circuit("let r = q[4:5] ++ q[0:1]; cx r[1], r[2];"), "cx q[5], q[0];");
  }
}
