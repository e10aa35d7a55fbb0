package dev.qfan.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Backend;
import dev.qfan.error.InputException;
import dev.qfan.format.Fields;
import dev.qfan.format.Json;
import dev.qfan.format.TextFiles;
import dev.qfan.format.device.Devices;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a sweep is to run, as docs/sweeps.md describes it.
 *
 * @param axes the settings that vary
 * @param files the text of each file that a point names, so that a task needs no shared disk
 * @param formerFiles the same, as they stood in the names of tasks from earlier releases
 */
record Spec(
    String name,
    Job job,
    List<String> axes,
    List<ObjectNode> points,
    Map<String, String> files,
    Map<String, String> formerFiles,
    Fields plot,
    long shotsPerTask) {
  private static final int FORMAT_VERSION = 1;
  private static final int MOST_POINTS = 100_000;
  private static final int BLOCK = 4096;

  static Spec read(Path file) {
    Fields root =
        new Fields(Json.read(file), file.toString())
            .upToVersion(FORMAT_VERSION)
            .only("format_version", "job", "settings", "grid", "plot", "shots_per_task");
    Job job = root.choice("job", Job.values());
    Fields fixed = known(root.object("settings"), job);
    // NaN reads as null too, and must not pass for the default.
    for (var setting : fixed.node().properties()) {
      if (setting.getValue().isNull()) {
        throw fixed.wrong(setting.getKey(), "a value, or leave it out");
      }
    }
    Fields grid = known(root.object("grid"), job);
    List<ObjectNode> points = List.of(fixed.node().<ObjectNode>deepCopy());
    List<String> axes = grid.node().properties().stream().map(Map.Entry::getKey).toList();
    for (String axis : axes) {
      JsonNode values = grid.node().get(axis);
      if (!values.isArray()
          || values.isEmpty()
          || fixed.has(axis)
          || values.valueStream().distinct().count() < values.size()) {
        throw grid.wrong(axis, "a list of different values, and leave it out of settings");
      }
      if ((long) points.size() * values.size() > MOST_POINTS) {
        throw new InputException(
            grid.place(), "it has more than " + MOST_POINTS + " points", "split the sweep");
      }
      points =
          points.stream()
              .flatMap(
                  point ->
                      values
                          .valueStream()
                          .map(value -> point.deepCopy().<ObjectNode>set(axis, value)))
              .toList();
    }
    long shotsPerTask = root.large("shots_per_task", 1 << 24);
    if (shotsPerTask <= 0 || shotsPerTask % BLOCK != 0) {
      throw root.wrong("shots_per_task", "a multiple of " + BLOCK);
    }
    Fields plot = root.object("plot").only("x", "y");
    if (plot.has("x") && !axes.contains(plot.text("x"))) {
      throw plot.wrong("x", "one of the grid's settings: " + String.join(", ", axes));
    }
    Map<String, String> files = files(points, file);
    return new Spec(
        String.valueOf(file.getFileName()),
        job,
        axes,
        points,
        files,
        FormerDevices.files(files, points, file),
        plot,
        shotsPerTask);
  }

  private static Fields known(Fields settings, Job job) {
    Stream<String> parameters =
        settings.node().properties().stream()
            .map(Map.Entry::getKey)
            .filter(key -> job == Job.MODEL && key.startsWith(Job.PARAMETER));
    return settings.only(Stream.concat(job.keys().stream(), parameters).toList());
  }

  /**
   * Paths count from the spec's folder. A calibration is stored as qfan read it, with its
   * configuration file folded in.
   */
  private static Map<String, String> files(List<ObjectNode> points, Path spec) {
    var files = new TreeMap<String, String>();
    for (ObjectNode point : points) {
      for (String key : List.of("input", "parameters", "device")) {
        String name = point.path(key).asText();
        if (point.hasNonNull(key) && !(key.equals("device") && Devices.isBuiltIn(name))) {
          files.computeIfAbsent(
              name,
              unused ->
                  key.equals("device")
                      ? Backend.of(spec.resolveSibling(name).toString()).toJson()
                      : TextFiles.read(spec.resolveSibling(name)));
        }
      }
    }
    return files;
  }
}
