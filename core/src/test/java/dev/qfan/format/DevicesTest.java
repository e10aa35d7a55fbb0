package dev.qfan.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Reset;
import dev.qfan.device.Calibration;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.Qubit;
import dev.qfan.error.InputException;
import dev.qfan.format.device.DeviceJson;
import dev.qfan.format.device.Devices;
import dev.qfan.format.device.LoadedDevice;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DevicesTest {
  @TempDir Path folder;

  @Test
  void aConsoleTableReadsTheSameHoweverItWasSaved() throws IOException {
    LoadedDevice plain = Devices.parse(Samples.CONSOLE_CSV, "chip.csv");
    assertThat(plain.device().qubit(0).t2()).isEqualTo(100_000);
    assertThat(plain.device().qubit(2).working()).isFalse();
    assertThat(plain.device().neighbours(1)).containsExactly(0);
    assertThat(plain.assumptions()).anyMatch(line -> line.contains("T2 is above"));
    List<byte[]> savings =
        List.of(
            ("\uFEFFCalibration of Monday\r\n\r\n" + Samples.CONSOLE_CSV.replace("\n", "\r\n"))
                .getBytes(StandardCharsets.UTF_8),
            Samples.CONSOLE_CSV
                .replace("\",\"", "\t")
                .replace("\"", "")
                .getBytes(StandardCharsets.UTF_16),
            Samples.CONSOLE_CSV
                .replace("\",\"", "\";\"")
                .replace('.', ',')
                .toUpperCase(Locale.ROOT)
                .getBytes(StandardCharsets.UTF_8));
    for (byte[] saved : savings) {
      Device device =
          Devices.load(Files.write(folder.resolve("chip.csv"), saved).toString()).device();
      assertThat(device.qubits()).isEqualTo(plain.device().qubits());
      assertThat(device.couplers()).isEqualTo(plain.device().couplers());
    }
  }

  @Test
  void aSnapshotKeepsItsUnitsDirectionsAndGaps() {
    LoadedDevice loaded = Devices.parse(Samples.SNAPSHOT, "props_tiny.json");
    assertThat(loaded.device().qubit(0).t1()).isCloseTo(1e5, within(1e-6));
    assertThat(loaded.device().couplers())
        .containsExactly(new Coupler(1, 0, Coupler.Kind.ECR, new Calibration(0.007, 660)));
    assertThat(loaded.assumptions())
        .anyMatch(line -> line.contains("t1_us is missing"))
        .anyMatch(line -> line.contains("dead couplers"));
  }

  @Test
  void aSnapshotGivesFractionalGatesQuickMeasurementsAndStaticZz() {
    String gate =
        "{'gate': '%s', 'qubits': %s, 'parameters': [{'name': 'gate_error', 'value': %s}, {'name': 'gate_length', 'unit': 'ns', 'value': %s}]}";
    List<String> gates =
        List.of(
            gate.formatted("cz", "[1, 10]", 0.002, 68),
            gate.formatted("rzz", "[1, 10]", 0.003, 88),
            gate.formatted("cz", "[0, 1]", 1, 68),
            gate.formatted("rx", "[1]", 0.0002, 32),
            gate.formatted("measure_2", "[1]", 0.004, 1288));
    Device read =
        parsed(
            "{'last_update_date': '2026-04-17', 'qubits': %s, 'gates': %s, 'general': [{'name': 'zz_110', 'unit': 'GHz', 'value': 4e-6}]}"
                .formatted(Collections.nCopies(12, "[]"), gates));

    for (Device device : List.of(read, parsed(DeviceJson.write(read)))) {
      assertThat(device.calibration(Gate.RX.by(1, 1))).isNull();
      assertThat(device.withFractionalGates().calibration(Gate.RX.by(1, 1)))
          .isEqualTo(new Calibration(0.0002, 32));
      assertThat(device.withFractionalGates().calibration(Gate.RZZ.by(1, 10, 1)))
          .isEqualTo(new Calibration(0.003, 88));
      assertThat(device.calibration(new Measure(1, 0, "measure_2")))
          .isEqualTo(new Calibration(0.004, 1288));
      assertThat(device.zzKhz(10, 1)).isCloseTo(4, within(1e-9));
      assertThat(device.deadCouplers()).containsExactly(List.of(0, 1));
      assertThat(device.calibrationDate()).contains("2026-04-17");
    }
  }

  @Test
  void aFileOfVersion1KeepsItsMeaning() {
    Device device =
        parsed(
            "{'format_version': 1, 'dt_ns': 0.5, 'alignment': 8, 'qubits': [{'t1_us': 80}, {'working': false}, {}],"
                + " 'couplers': [{'qubits': [0, 2], 'gate': 'zz', 'error': 0.01, 'ns': 5}]}");

    assertThat(device.qubits()).extracting(Qubit::working).containsExactly(true, false, true);
    assertThat(
            device.firstForeign(
                List.of(Gate.RZZ.by(-3, 2, 0), Gate.SX.on(0), Gate.X.on(2), new Reset(0))))
        .isEmpty();
    assertThat(device.ticksIn(7)).isEqualTo(8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Qubit,CZ error,T1 (us),T2 (us)/0,1:0.01,90,80/1,0:0.01,80              | 3 cells
          Qubit,T1 (us),T2 (us),CZ error/0,90,80,1:0.01/1,90,5,80,0:0.01         | more cells
          Qubit,T1 (us),T2 (us),CZ error/,90,80,1:0.01/1,90,80,/,70,60,1:0.01    | not a qubit
          Qubit,T1 (us),T1 (us),CZ error/0,90,80,1:0.01/1,90,80,                 | mean the same
          {'qubits': [[], null, []], 'gates': []}                                | not a list
          {'qubits': [[], []], 'gates': [{'gate': 'cz', 'qubits': [0.5, 1]}]}    | no qubit -1
          {'qubits': [{}, null, {}], 'couplers': []}                             | qubits[1]
          {'qubits': 5000, 'couplers': 'all', 'coupler_defaults': {'error': 0.1}} | too many pairs
          {'qubits': 1, 'couplers': [], 'one_qubit_gates': ['rz', 'x']}          | rz with sx
          """)
  void whatCouldBeMisreadIsRefused(String text, String words) {
    assertThatThrownBy(() -> parsed(text.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aMissingRowLeavesADeadQubitAndMovesNoOther() {
    Device device = parsed("Qubit,T1 (us),CZ error\n3,30,\n0,10,1:0.01\n1,20,3:0.02");

    assertThat(device.qubits()).extracting(Qubit::working).containsExactly(true, true, false, true);
    assertThat(device.qubit(3).t1()).isEqualTo(30_000);
  }

  @Test
  void propertiesWithFewerQubitsThanTheirConfigurationAreRefused() throws IOException {
    Files.writeString(folder.resolve("conf_x.json"), "{\"n_qubits\": 3}");
    Path properties = Files.writeString(folder.resolve("props_x.json"), "{\"qubits\": [[], []]}");

    assertThatThrownBy(() -> Devices.read(properties)).hasMessageContaining("lists 2 qubits");
  }

  private static Device parsed(String text) {
    return Devices.parse(text.replace('\'', '"'), "device").device();
  }

  @ParameterizedTest
  @CsvSource({
    "heron, 156, 352",
    "eagle, 127, 144",
    "nighthawk, 120, 436",
    "h2, 56, 3080",
    "forte, 36, 1260",
    "garnet, 21, 60",
    "gms:5, 5, 20",
    "grid:2x3, 6, 14"
  })
  void builtInsHaveTheirShapeAndSurviveBeingStored(String name, int qubits, int couplers) {
    Device device = Devices.load(name).device();
    assertThat(device.qubits()).hasSize(qubits);
    assertThat(device.couplers()).hasSize(couplers);
    assertThat(DeviceJson.write(Devices.parse(DeviceJson.write(device), "stored").device()))
        .isEqualTo(DeviceJson.write(device));
  }
}
