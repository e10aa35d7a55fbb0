package dev.qfan.format.device;

import dev.qfan.device.Device;
import java.util.List;

/** A device, and what had to be assumed or left out to make it. */
public record LoadedDevice(Device device, List<String> assumptions) {}
