package dev.qfan;

import dev.qfan.device.Device;
import dev.qfan.format.TextFiles;
import dev.qfan.format.device.DeviceFindings;
import dev.qfan.format.device.DeviceJson;
import dev.qfan.format.device.Devices;
import dev.qfan.format.device.LoadedDevice;
import java.nio.file.Path;
import java.util.List;

/** A calibrated device. Immutable. */
public final class Backend {
  private final Device device;
  private final List<String> assumptions;

  /** The built-in name or file that it came from, or empty. */
  private final String origin;

  Backend(Device device, List<String> assumptions, String origin) {
    this.device = device;
    this.origin = origin;
    this.assumptions = List.copyOf(assumptions);
  }

  /**
   * Returns a built-in device, such as {@code heron} or {@code line:20}, or reads a calibration
   * file.
   *
   * @throws dev.qfan.error.InputException if it is neither
   */
  public static Backend of(String nameOrFile) {
    return of(Devices.load(nameOrFile), nameOrFile);
  }

  /** Reads the text of a calibration file, which messages call {@code name}. */
  public static Backend parse(String text, String name) {
    return of(Devices.parse(text, name), "");
  }

  private static Backend of(LoadedDevice loaded, String origin) {
    return new Backend(loaded.device(), loaded.assumptions(), origin);
  }

  /** Returns the device's name. */
  public String name() {
    return device.name();
  }

  /** Returns the number of qubits, dead ones included. */
  public int qubits() {
    return device.size();
  }

  /** Returns the figures that the calibration lacked or that had to be corrected. */
  public List<String> assumptions() {
    return assumptions;
  }

  /** Returns what was read and what was assumed. */
  public Results describe() {
    return new Results(DeviceFindings.of(device, assumptions), device);
  }

  /** Returns the device in qfan's own JSON, which can be edited and read back. */
  public String toJson() {
    return DeviceJson.write(device);
  }

  /** Writes {@link #toJson} to a file, whole or not at all. */
  public void write(Path file) {
    TextFiles.write(file, toJson());
  }

  Device device() {
    return device;
  }

  String origin() {
    return origin;
  }
}
