package dev.qfan.compile.pipeline;

import static dev.qfan.testing.PassText.circuit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.circuit.Layout;
import dev.qfan.compile.Options;
import dev.qfan.error.InputException;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceFitTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
garnet | 1 2   | declares 3 qubits, but the layout has 2
garnet | 1 2 2 | qubit 2 is named twice
garnet | 0 1 2 | qubit 0 of garnet is not working
line:3 | 0 1 3 | line:3 has no qubit 3
""")
  void aLayoutThatCannotBeKeptIsRefused(String device, String qubits, String problem) {
    Layout layout = Layout.of(Stream.of(qubits.split(" ")).mapToInt(Integer::parseInt).toArray());
    DeviceFit fit =
        new DeviceFit("test", Settings.qasm("qubit[3] q; h q;"), RandomDevices.named(device));
    assertThatThrownBy(() -> fit.pins(Options.DEFAULT.with(next -> next.layout = layout)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
forte | c[0] = measure q[0]; if (c[0]) x q[1]; | has no feed-forward
heron | delay[101ns] q[0];                     | rounded to the timing grid
""")
  void whatTheDeviceCannotRunAsWrittenGivesAWarning(String device, String text, String warning) {
    DeviceFit fit = new DeviceFit("test", circuit(text), RandomDevices.named(device));
    assertThat(fit.warnings(circuit(text))).singleElement().asString().contains(warning);
  }
}
