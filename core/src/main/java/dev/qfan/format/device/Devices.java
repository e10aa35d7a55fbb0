package dev.qfan.format.device;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.error.InputException;
import dev.qfan.format.Json;
import dev.qfan.format.TextFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds a device by its built-in name, or reads it from any kind of calibration file. */
public final class Devices {
  private Devices() {}

  public static LoadedDevice load(String nameOrFile) {
    LoadedDevice preset = Presets.find(nameOrFile.toLowerCase(Locale.ROOT));
    if (preset != null) {
      return preset;
    }
    if (!new File(nameOrFile).exists()) {
      throw new InputException(
          nameOrFile,
          "this is neither a file nor a built-in device",
          "name a calibration file, or " + Presets.NAMES);
    }
    return read(Path.of(nameOrFile));
  }

  public static LoadedDevice read(Path file) {
    String name = String.valueOf(file.getFileName());
    Path configuration = file.resolveSibling(name.replaceFirst("props", "conf"));
    boolean configured = !configuration.equals(file) && Files.isRegularFile(configuration);
    return parse(
        TextFiles.read(file),
        file.toString(),
        name.replaceFirst("(_calibrations.*|\\.\\w+)$", ""),
        configured ? configuration : null);
  }

  /** Reads the text of a calibration that messages call {@code source}. */
  public static LoadedDevice parse(String text, String source) {
    return parse(TextFiles.normalise(text), source, source, null);
  }

  private static LoadedDevice parse(
      String text, String source, String name, @Nullable Path configuration) {
    if (text.stripLeading().matches("(?s)(//|/\\*)[^{]{0,10000}\\{\\s*\".*")) {
      throw new InputException(
          source + ":1",
          "JSON has no comments, and this file starts with one",
          "remove the comment");
    }
    if (!text.stripLeading().startsWith("{")) {
      return IbmCsv.read(text, source, name);
    }
    JsonNode root = Json.parse(text, source);
    if (root.path("qubits").path(0).isArray()) {
      return IbmSnapshot.read(
          root, configuration == null ? null : Json.read(configuration), source);
    }
    if (root.has("basis_gates")) {
      throw new InputException(
          source,
          "this is a configuration, which has no error rates",
          "name the props_*.json beside it");
    }
    return DeviceJsonReader.read(root, source);
  }

  /**
   * Returns whether a name has the form of a built-in device's, even if its size is out of range.
   */
  public static boolean isBuiltIn(String name) {
    return name.matches(
        "(?i)heron|eagle|nighthawk|h2|helios|forte|garnet|(ion|gms|line|grid|heavyhex):[\\dx]+");
  }
}
