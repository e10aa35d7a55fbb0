package dev.qfan.spark;

import dev.qfan.error.InputException;
import dev.qfan.sweep.Cluster;
import dev.qfan.sweep.Sweep;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Function2;
import scala.collection.Iterator;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * Runs a sweep's tasks on Spark. Inputs travel with the job and the driver stores each result, so
 * workers need no shared disk.
 */
public final class SparkSweep implements Cluster {
  private final JavaSparkContext spark;

  /** Uses a context, which the caller closes. */
  public SparkSweep(JavaSparkContext spark) {
    this.spark = spark;
  }

  /** Takes the spec and the folder, from {@code spark-submit}. */
  public static void main(String[] args) {
    try {
      if (args.length != 2) {
        throw new InputException(
            "qfan-spark.jar", "it takes two arguments", "give the spec and the folder");
      }
      Sweep sweep = Sweep.read(Path.of(args[0]));
      try (var spark =
          new JavaSparkContext(
              new SparkConf()
                  .setAppName("qfan sweep")
                  .setIfMissing("spark.log.level", "WARN")
                  .setIfMissing("spark.ui.showConsoleProgress", "true")
                  .setIfMissing("spark.driver.maxResultSize", "0")
                  .setIfMissing(
                      "spark.executor.defaultJavaOptions",
                      "-Xss8m --add-modules=jdk.incubator.vector"))) {
        System.err.println(
            sweep.run(Path.of(args[1]), new SparkSweep(spark), share -> {}).summary());
      }
    } catch (InputException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  @Override
  public void run(List<String> tasks, Map<String, String> files, BiConsumer<Integer, String> done) {
    if (tasks.isEmpty()) {
      return;
    }
    // Unlike collect, runJob hands over each result as it comes, so a killed driver loses none.
    spark
        .sc()
        .runJob(
            spark.parallelize(tasks, tasks.size()).rdd(),
            new OneTask(spark.broadcast(new HashMap<>(files))),
            (Object index, String result) -> {
              done.accept((Integer) index, result);
              return BoxedUnit.UNIT;
            },
            ClassTag.apply(String.class));
  }

  private record OneTask(Broadcast<Map<String, String>> files)
      implements Function2<TaskContext, Iterator<String>, String>, Serializable {
    @Override
    public String apply(TaskContext context, Iterator<String> partition) {
      return Sweep.runTask(partition.next(), files.value());
    }
  }
}
