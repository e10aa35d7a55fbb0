package dev.qfan.format.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Gate;
import dev.qfan.device.Calibration;
import dev.qfan.device.Clock;
import dev.qfan.device.Device;
import dev.qfan.device.Qubit;
import dev.qfan.format.Json;
import org.junit.jupiter.api.Test;

class IbmSnapshotTest {
  private static final String PROPERTIES =
"""
{"qubits": [[], [], [{"name": "operational", "value": 0}]], "gates": [
 {"gate": "sx", "qubits": [0], "parameters": [{"name": "gate_error", "value": 0.0003}, {"name": "gate_length", "unit": "us", "value": 0.032}]},
 {"gate": "reset", "qubits": [0], "parameters": [{"name": "gate_length", "unit": "ns", "value": 1500}]},
 {"gate": "cz", "qubits": [0, 1], "parameters": [{"name": "gate_error", "value": 0.004}, {"name": "gate_length", "unit": "ns", "value": 68}]}]}
""";

  @Test
  void eachQubitGetsItsOwnFigures() {
    Device device = read("{}");
    assertThat(device.calibration(Gate.SX, 0)).isEqualTo(new Calibration(0.0003, 32));
    assertThat(device.qubit(0).resetNs()).isEqualTo(1500);
    assertThat(device.qubits()).extracting(Qubit::working).containsExactly(true, true, false);
  }

  @Test
  void theConfigurationGivesTheClockAndFeedForward() {
    Device device =
        read(
"""
{"dt": 0.5, "supported_instructions": ["cz", "if_else"],
 "timing_constraints": {"granularity": 4, "pulse_alignment": 6, "min_length": 24}}
""");
    assertThat(device.clock()).isEqualTo(new Clock(0.5, 12, 24, true));
    assertThat(device.feedForward().supported()).isTrue();
    assertThat(read("{\"supported_instructions\": [\"cz\"]}").feedForward().supported()).isFalse();
  }

  private static Device read(String configuration) {
    return IbmSnapshot.read(
            Json.parse(PROPERTIES, "props"), Json.parse(configuration, "conf"), "props")
        .device();
  }
}
