package dev.qfan.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.device.Calibration;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.format.device.DeviceJson;
import dev.qfan.format.device.Devices;
import dev.qfan.format.device.Loaded;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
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
    Loaded plain = Devices.parse(Samples.CONSOLE_CSV, "chip.csv");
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
    Loaded loaded = Devices.parse(Samples.SNAPSHOT, "props_tiny.json");
    assertThat(loaded.device().qubit(0).t1()).isCloseTo(1e5, within(1e-6));
    assertThat(loaded.device().couplers())
        .containsExactly(new Coupler(1, 0, Coupler.Kind.ECR, new Calibration(0.007, 660)));
    assertThat(loaded.assumptions())
        .anyMatch(line -> line.contains("t1_us is missing"))
        .anyMatch(line -> line.contains("dead couplers"));
  }

  @ParameterizedTest
  @CsvSource({
    "heron, 156, 352",
    "eagle, 127, 144",
    "nighthawk, 120, 436",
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
