package dev.qfan.sweep;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.error.InputException;
import dev.qfan.format.Fields;
import dev.qfan.format.Json;
import dev.qfan.format.TextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The finished tasks in a sweep's folder. Each is one file, written in one step and named by a hash
 * of its settings and input files, so a result is reused only for the very same question.
 */
final class TaskStore {
  static final int FORMAT_VERSION = 1;

  private final Path folder;
  private final Map<String, String> fileHashes = new HashMap<>();
  private final Map<String, String> formerHashes = new HashMap<>();

  TaskStore(Path sweepFolder, Map<String, String> files, Map<String, String> formerFiles) {
    folder = sweepFolder.resolve("tasks");
    if (!Files.isDirectory(folder)
        && Stream.of(Summary.CSV, Summary.HTML)
            .anyMatch(name -> Files.exists(sweepFolder.resolve(name)))) {
      throw new InputException(
          sweepFolder.toString(), "it has results that no sweep wrote", "choose another folder");
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InputException(
          sweepFolder.toString(),
          "cannot make this folder",
          "choose a name that is not a file, in a writable folder");
    }
    files.forEach((name, text) -> fileHashes.put(name, hash(text)));
    formerFiles.forEach((name, text) -> formerHashes.put(name, hash(text)));
  }

  String name(ObjectNode task) {
    String former = name(task, formerHashes);
    return Files.exists(folder.resolve(former)) ? former : name(task, fileHashes);
  }

  private static String name(ObjectNode task, Map<String, String> hashes) {
    var question = new TreeMap<String, String>();
    task.path("settings")
        .properties()
        .forEach(
            entry ->
                question.put(
                    entry.getKey(),
                    entry.getValue() + hashes.getOrDefault(entry.getValue().asText(), "")));
    return hash(
            task.path("job")
                + " "
                + task.path("first_shot")
                + " "
                + task.path("shots")
                + " "
                + question)
        + ".json";
  }

  /** Returns a stored result; or null if there is none, or a crash of the machine left it empty. */
  @Nullable JsonNode read(ObjectNode task) {
    Path file = folder.resolve(name(task));
    return file.toFile().length() == 0
        ? null
        : new Fields(Json.read(file), file.toString()).upToVersion(FORMAT_VERSION).node();
  }

  void write(ObjectNode task, String result) {
    TextFiles.write(folder.resolve(name(task)), result);
  }

  /** Returns how many stored results answer none of these tasks. */
  long strangers(List<ObjectNode> tasks) {
    Set<String> wanted = tasks.stream().map(this::name).collect(Collectors.toSet());
    return Stream.of(requireNonNull(folder.toFile().list()))
        .filter(name -> name.endsWith(".json") && !wanted.contains(name))
        .count();
  }

  private static String hash(String text) {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)),
              0,
              12);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
