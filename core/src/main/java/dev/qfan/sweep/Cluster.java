package dev.qfan.sweep;

import dev.qfan.error.InputException;
import dev.qfan.parallel.Parallel;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Somewhere to run the tasks of a sweep. */
public interface Cluster {
  /**
   * Calls {@link Sweep#runTask} for each task, anywhere and in any order, and returns once all are
   * done.
   *
   * @param files what every call needs besides its task
   * @param done takes the index and the result of each task as soon as it is there, from any thread
   */
  void run(List<String> tasks, Map<String, String> files, BiConsumer<Integer, String> done);

  /** Returns a cluster of this machine's threads. */
  static Cluster local(int threads) {
    if (threads < 1) {
      throw new InputException("--threads", threads + " is out of range", "use 1 or more");
    }
    return (tasks, files, done) ->
        Parallel.run(
            tasks.size(),
            threads,
            () -> index -> done.accept((int) index, Sweep.runTask(tasks.get((int) index), files)));
  }
}
