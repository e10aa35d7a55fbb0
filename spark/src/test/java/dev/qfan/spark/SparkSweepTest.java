package dev.qfan.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.sweep.Cluster;
import dev.qfan.sweep.Sweep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkSweepTest {
  @Test
  void sparkGivesTheSameFilesAsLocalThreads(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("bell.qasm"),
        "OPENQASM 3; qubit[2] q; bit[2] c; h q[0]; cx q[0], q[1]; c = measure q;");
    Sweep sweep =
        Sweep.read(
            Files.writeString(
                folder.resolve("spec.json"),
                """
        {"job": "simulate", "shots_per_task": 8192, "settings": {"input": "bell.qasm", "shots": 30000}, "grid": {"device": ["line:4", "line:1", "eagle"]}}
        """));
    sweep.run(folder.resolve("local"), Cluster.local(2), share -> {});
    var conf =
        new SparkConf()
            .setMaster("local[2]")
            .setAppName("test")
            .set("spark.ui.enabled", "false")
            .set("spark.log.level", "ERROR")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.driver.bindAddress", "127.0.0.1");
    try (var spark = new JavaSparkContext(conf)) {
      assertThat(sweep.run(folder.resolve("spark"), new SparkSweep(spark), share -> {}).summary())
          .contains("3 points, 1 failed; ran 12 tasks");
    }
    for (String name : List.of("results.csv", "report.html", "counts_1.json", "counts_3.json")) {
      assertThat(folder.resolve("spark").resolve(name))
          .hasSameBinaryContentAs(folder.resolve("local").resolve(name));
    }
  }
}
