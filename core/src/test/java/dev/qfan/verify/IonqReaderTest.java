package dev.qfan.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IonqReaderTest {
  @Test
  void anglesAreReadInTurns() {
    Circuit job =
        IonqReader.parse(
"""
{"qubits": 2, "circuit": [{"gate": "gpi", "target": 1, "phase": 0.25},
 {"gate": "gpi2", "target": 0, "phase": 0.5}, {"gate": "zz", "targets": [0, 1], "angle": 0.125}]}""");
    assertThat(job.ops())
        .containsExactly(
            GateOp.of(Gate.R, List.of(Angle.of(Math.PI), Angle.of(Math.PI / 2)), 1),
            GateOp.of(Gate.R, List.of(Angle.of(Math.PI / 2), Angle.of(Math.PI)), 0),
            Gate.RZZ.by(Math.PI / 4, 0, 1));
  }

  @ParameterizedTest
  @CsvSource({"gpi, 2, outside the job", "h, 0, not a native gate"})
  void whatIonqWouldRefuseIsRefused(String gate, int target, String problem) {
    String job =
        "{\"qubits\": 2, \"circuit\": [{\"gate\": \"%s\", \"target\": %s}]}"
            .formatted(gate, target);
    assertThatThrownBy(() -> IonqReader.parse(job)).hasMessageContaining(problem);
  }
}
