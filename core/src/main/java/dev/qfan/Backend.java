package dev.qfan;

import dev.qfan.device.Device;
import java.util.List;

/** A calibrated device. Immutable. */
public final class Backend {
  private final Device device;
  private final List<String> assumptions;

  Backend(Device device, List<String> assumptions) {
    this.device = device;
    this.assumptions = List.copyOf(assumptions);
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

  Device device() {
    return device;
  }
}
