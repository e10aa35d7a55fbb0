package dev.qfan;

import dev.qfan.error.InputException;
import dev.qfan.experiment.Manifest;
import dev.qfan.experiment.ManifestJson;
import dev.qfan.format.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Circuits to run, and the manifest that says what their counts mean. Immutable. */
public final class Experiment {
  private final Manifest manifest;
  private final String source;
  private final String description;
  private final List<String> warnings;
  private final IntFunction<Program> programs;
  private final Format format;

  Experiment(
      Manifest manifest,
      String source,
      String description,
      List<String> warnings,
      IntFunction<Program> programs,
      Format format) {
    this.manifest = manifest;
    this.source = source;
    this.description = description;
    this.warnings = List.copyOf(warnings);
    this.programs = programs;
    this.format = format;
  }

  /**
   * Reads a manifest, or the folder that holds one. The circuits beside it are read only if they
   * are wanted.
   *
   * @throws InputException if it cannot be read
   */
  public static Experiment read(Path folderOrManifest) {
    Path file =
        Files.isDirectory(folderOrManifest)
            ? folderOrManifest.resolve(ManifestJson.FILE)
            : folderOrManifest;
    Manifest manifest = ManifestJson.parse(TextFiles.read(file), file.toString());
    return new Experiment(
        manifest,
        file.toString(),
        "as stored",
        List.of(),
        index ->
            Program.read(
                file.resolveSibling(fileName(manifest.names().get(index), file) + ".qasm")),
        Format.QASM3);
  }

  /**
   * Puts an experiment together again from the text of its {@linkplain #toJson manifest}.
   *
   * @param programs gives a circuit by its name, and is asked only when that is wanted
   * @param format the format in which {@link #write} saves the circuits
   */
  public static Experiment of(String manifest, Function<String, Program> programs, Format format) {
    Manifest parsed = ManifestJson.parse(manifest, ManifestJson.FILE);
    return new Experiment(
        parsed,
        ManifestJson.FILE,
        "as stored",
        List.of(),
        index -> programs.apply(parsed.names().get(index)),
        format);
  }

  /** Returns the names of the circuits, in order. */
  public List<String> names() {
    return manifest.names();
  }

  /** Returns one of the circuits. */
  public Program program(String name) {
    if (!names().contains(name)) {
      throw new InputException(
          source, "there is no circuit " + name, "use one of the names in the manifest");
    }
    return programs.apply(names().indexOf(name));
  }

  /** Returns what the user should know before submitting a newly designed experiment. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the manifest. */
  public String toJson() {
    return ManifestJson.write(manifest);
  }

  /** Returns a line for a terminal. */
  public String summary() {
    return "%s circuit%s for %s on %s: %s"
        .formatted(
            names().size(),
            names().size() == 1 ? "" : "s",
            manifest.kind().isGhz()
                ? "a GHZ state of " + manifest.qubits() + " qubits"
                : manifest.kind().label(),
            manifest.device(),
            description);
  }

  /**
   * Writes the circuits and {@code manifest.json} into a new or empty folder, all or none of them.
   *
   * @throws InputException if the folder holds anything but this same experiment, whose counts it
   *     might orphan
   */
  public void write(Path folder) {
    var files = new LinkedHashMap<String, String>();
    names()
        .forEach(
            name ->
                files.put(
                    fileName(name, folder) + format.extension(), program(name).toText(format)));
    files.put(ManifestJson.FILE, toJson());
    TextFiles.writeFolder(folder, files);
  }

  Manifest manifest() {
    return manifest;
  }

  String source() {
    return source;
  }

  private static String fileName(String name, Path place) {
    if (name.isEmpty() || name.chars().anyMatch(c -> c == '/' || c == '\\' || c < ' ')) {
      throw new InputException(
          place.toString(),
          "the circuit's name \"" + name + "\" is not that of a file in the folder",
          "rename the circuit");
    }
    return name;
  }
}
