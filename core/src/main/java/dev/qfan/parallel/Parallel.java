package dev.qfan.parallel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** Shares independent jobs among threads. The calling thread takes part. */
public final class Parallel {
  private Parallel() {}

  public static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Returns the results in the order of the items. */
  public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> job) {
    var results = new ArrayList<R>(Collections.nCopies(items.size(), null));
    run(items.size(), threads, () -> i -> results.set((int) i, job.apply(items.get((int) i))));
    return results;
  }

  /**
   * Runs jobs 0 to {@code jobs - 1}. Each thread gets a worker of its own, which may keep buffers.
   * A failure stops the later jobs, and that of the earliest job is thrown.
   */
  public static void run(long jobs, int threads, Supplier<LongConsumer> workers) {
    var next = new AtomicLong();
    var failures = Collections.synchronizedSortedMap(new TreeMap<Long, Throwable>());
    Runnable loop =
        () -> {
          long job = -1;
          try {
            LongConsumer worker = workers.get();
            for (job = next.getAndIncrement(); job < jobs; job = next.getAndIncrement()) {
              worker.accept(job);
            }
          } catch (RuntimeException | Error e) {
            next.set(jobs);
            failures.put(job, e);
          }
        };
    var helpers = new ArrayList<Thread>();
    for (int i = 1; i < Math.min(threads, jobs); i++) {
      var thread = new Thread(loop, "qfan");
      thread.setDaemon(true);
      thread.start();
      helpers.add(thread);
    }
    loop.run();
    helpers.forEach(Parallel::await);
    for (Throwable failure : failures.values()) {
      if (failure instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) failure;
    }
  }

  private static void await(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("qfan was interrupted", e);
    }
  }
}
