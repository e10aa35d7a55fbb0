package dev.qfan.sweep;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Report;
import dev.qfan.error.InputException;
import dev.qfan.findings.Findings;
import dev.qfan.findings.FindingsJson;
import dev.qfan.format.Fields;
import dev.qfan.format.Json;
import dev.qfan.format.TextFiles;
import dev.qfan.report.FindingsHtml;
import dev.qfan.report.Provenance;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A grid of runs. The results are the same on any cluster, and however often the sweep is
 * interrupted.
 *
 * <pre>{@code
 * Report report = Sweep.read(spec).run(folder, Cluster.local(4), share -> {});
 * }</pre>
 */
public final class Sweep {
  private static final int MOST_TASKS = 1_000_000;

  private final Spec spec;

  private Sweep(Spec spec) {
    this.spec = spec;
  }

  /**
   * Reads a spec, and the files that it names.
   *
   * @throws InputException if one of them is wrong or missing
   */
  public static Sweep read(Path spec) {
    return new Sweep(Spec.read(spec));
  }

  /**
   * Runs the tasks that a folder does not have yet, or that failed, and writes {@code results.csv}
   * and {@code report.html} there.
   *
   * @param progress is told the share of those tasks that is done
   */
  public Report run(Path folder, Cluster cluster, DoubleConsumer progress) {
    List<List<ObjectNode>> byPoint = spec.points().stream().map(this::tasks).toList();
    List<ObjectNode> all = byPoint.stream().flatMap(List::stream).toList();
    var store = new TaskStore(folder, spec.files(), spec.formerFiles());
    List<ObjectNode> open = all.stream().filter(task -> !isDone(store.read(task))).toList();
    var finished = new AtomicInteger();
    cluster.run(
        open.stream().map(ObjectNode::toString).toList(),
        spec.files(),
        (index, result) -> {
          store.write(open.get(index), result);
          progress.accept((double) finished.incrementAndGet() / open.size());
        });

    var summary = new Summary(spec);
    for (int point = 0; point < byPoint.size(); point++) {
      SortedMap<String, Long> counts =
          summary.add(
              byPoint.get(point).stream().map(task -> requireNonNull(store.read(task))).toList());
      if (!counts.isEmpty()) {
        ObjectNode tree = Json.object();
        counts.forEach(tree::put);
        TextFiles.write(folder.resolve("counts_" + (point + 1) + ".json"), Json.write(tree));
      }
    }
    long strangers = store.strangers(all);
    var report =
        new Finished(
            summary.findings(),
            provenance(),
            "%s points, %s failed; ran %s tasks and reused %s. Results: %s"
                    .formatted(
                        byPoint.size(),
                        summary.failed(),
                        open.size(),
                        all.size() - open.size(),
                        folder.resolve(Summary.CSV))
                + summary.plotWarning().map(warning -> "\n" + warning).orElse("")
                + (strangers == 0
                    ? ""
                    : "\nThe spec or an input file has changed: "
                        + strangers
                        + " stored tasks no longer apply. They are kept, but not used."));
    TextFiles.write(folder.resolve(Summary.CSV), summary.csv());
    report.writeReport(folder.resolve(Summary.HTML));
    return report;
  }

  /**
   * Runs one of the tasks that a {@link Cluster} was given, and returns its result. A failure is a
   * result too.
   */
  public static String runTask(String task, Map<String, String> files) {
    JsonNode given = Json.parse(task, "task");
    ObjectNode result =
        Json.object().put("format_version", TaskStore.FORMAT_VERSION).setAll((ObjectNode) given);
    try {
      Job.valueOf(given.path("job").asText().toUpperCase(Locale.ROOT))
          .run(
              new Fields(given.path("settings"), "settings"),
              given.path("first_shot").asLong(),
              given.path("shots").asLong(),
              files,
              result);
    } catch (RuntimeException | OutOfMemoryError e) {
      result.put("reason", e instanceof InputException ? e.getMessage() : e.toString());
    }
    return Json.write(result);
  }

  private static boolean isDone(@Nullable JsonNode result) {
    return result != null && !result.has("reason");
  }

  private List<ObjectNode> tasks(ObjectNode point) {
    long shots = new Fields(point, spec.name()).large("shots", 1024);
    long each = spec.job() == Job.SIMULATE ? spec.shotsPerTask() : Math.max(1, shots);
    if (shots / each > MOST_TASKS / spec.points().size()) {
      throw new InputException(
          spec.name(), "it would have more than " + MOST_TASKS + " tasks", "raise shots_per_task");
    }
    return LongStream.iterate(0, first -> first == 0 || first < shots, first -> first + each)
        .mapToObj(
            first ->
                Json.object()
                    .put("job", spec.job().name().toLowerCase(Locale.ROOT))
                    .put("first_shot", first)
                    .put("shots", Math.min(each, shots - first))
                    .<ObjectNode>set("settings", point))
        .toList();
  }

  /** What varies from point to point is in the table. */
  private Provenance provenance() {
    ObjectNode first = spec.points().get(0);
    Provenance known = Provenance.QFAN;
    if (!spec.axes().contains("seed")) {
      known = known.seed(first.path("seed").asLong());
    }
    if (first.hasNonNull("device") && !spec.axes().contains("device")) {
      String name = first.path("device").asText();
      String file = spec.files().get(name);
      known =
          known.device(
              name, file == null ? "" : Json.parse(file, name).path("calibrated").asText());
    }
    return known.and("all figures are predicted or simulated");
  }

  private record Finished(Findings findings, Provenance provenance, String summary)
      implements Report {
    @Override
    public String toJson() {
      return Json.write(FindingsJson.of(findings));
    }

    @Override
    public String toHtml() {
      return FindingsHtml.of(findings, null, provenance);
    }
  }
}
