package dev.qfan.cli;

import dev.qfan.Report;
import dev.qfan.error.InputException;
import dev.qfan.sweep.Cluster;
import dev.qfan.sweep.Sweep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code qfan sweep}. */
@Command(
    name = "sweep",
    description =
        "Runs compile, simulate, experiment or model jobs over a grid. Run it again to resume.",
    footer = {"", "Example:", "  qfan sweep examples/sweep.json -o ghz_sweep"})
final class SweepCommand extends Subcommand {
  @Parameters(
      paramLabel = "SPEC",
      description = "A JSON file with the job, its settings and the grid.")
  private Path spec = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for results.csv, report.html and the finished tasks.")
  private Path output = Path.of("");

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many tasks run at once. Default: one per core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Run on Apache Spark, through its spark-submit.")
  private @Nullable String master;

  @Mixin private final ReportOption reports = new ReportOption();

  @Override
  public Integer call() throws InterruptedException {
    reports.check(List.of(spec));
    Sweep sweep = Sweep.read(spec);
    if (master != null) {
      reports.refuse("--spark");
      return submit(master);
    }
    Report result;
    try (var progress = new ProgressBar(err())) {
      result = sweep.run(output, Cluster.local(threads), progress);
    }
    reports.write(result);
    err().println(result.summary());
    return 0;
  }

  private int submit(String sparkMaster) throws InterruptedException {
    String jar = System.getenv().getOrDefault("QFAN_SPARK_JAR", "");
    if (!Files.isRegularFile(Path.of(jar))) {
      throw new InputException(
          "--spark",
          "it needs qfan-spark.jar, which is not in the default download",
          "build it with mvn package -pl spark -am, and name it in QFAN_SPARK_JAR");
    }
    String home = System.getenv("SPARK_HOME");
    String launcher =
        home == null ? "spark-submit" : Path.of(home, "bin", "spark-submit").toString();
    try {
      Process driver =
          new ProcessBuilder(
                  launcher, "--master", sparkMaster, jar, spec.toString(), output.toString())
              .inheritIO()
              .start();
      Runtime.getRuntime().addShutdownHook(new Thread(driver::destroy));
      return driver.waitFor();
    } catch (IOException e) {
      throw new InputException(
          "--spark",
          "cannot start " + launcher,
          "install Spark 4, for example with pip install pyspark, and put it on the PATH or set SPARK_HOME");
    }
  }
}
