package dev.qfan.compile.lower;

import static dev.qfan.testing.PassText.assertGives;
import static dev.qfan.testing.PassText.circuit;
import static dev.qfan.testing.PassText.proved;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.device.Device;
import dev.qfan.format.device.Devices;
import dev.qfan.testing.RandomDevices;
import org.junit.jupiter.api.Test;

class VirtualZTest {
  private static final String TEXT = "rz(0.3) q[0]; cz q[0], q[1]; c[0] = measure q[0];";

  @Test
  void aZRotationIsCarriedThroughACzIntoAMeasurement() {
    Device device =
        Devices.parse(
"""
{"qubits": 6, "one_qubit_gates": ["r"], "couplers": [{"qubits": [0, 1], "error": 0.002, "ns": 68}]}""",
                "pair")
            .device();
    Circuit carried = proved(VirtualZ.run(circuit(TEXT), device), true);
    assertGives(OneQubitFusion.run(carried, device), "cz q[0], q[1]; c[0] = measure q[0];");
  }

  @Test
  void aDeviceWithRzNeedsNoCarrying() {
    assertThat(VirtualZ.run(circuit(TEXT), RandomDevices.named("heron"))).isEmpty();
  }
}
