package dev.qfan.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Runs independent jobs on several threads, with results that do not depend on how many. */
public final class Parallel {
  private Parallel() {}

  /** Returns the results in the order of the items. The calling thread takes part. */
  public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> job) {
    var tasks = new ArrayList<FutureTask<R>>();
    for (T item : items) {
      tasks.add(new FutureTask<>(() -> job.apply(item)));
    }
    var next = new AtomicInteger();
    Runnable worker =
        () -> {
          for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
            tasks.get(i).run();
          }
        };
    for (int extra = Math.min(threads, tasks.size()) - 1; extra > 0; extra--) {
      var thread = new Thread(worker, "qfan-compile");
      thread.setDaemon(true);
      thread.start();
    }
    worker.run();
    var results = new ArrayList<R>();
    for (FutureTask<R> task : tasks) {
      results.add(await(task));
    }
    return results;
  }

  private static <R> R await(FutureTask<R> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("compilation was interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
