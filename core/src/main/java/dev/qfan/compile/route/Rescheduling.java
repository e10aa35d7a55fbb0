package dev.qfan.compile.route;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Reorders the steps of a route that commute, and keeps an order only if it costs less. */
public final class Rescheduling {
  private final Route given;
  private final RouteStep[] steps;

  /** For each step, its places and then its bits, and the group that it is in on each. */
  private final int[][] wires;

  private final int[][] groups;
  private final CommutingSchedule schedule;
  private final int wireCount;
  private int[] order;
  private Route best;

  private Rescheduling(Route route) {
    given = route;
    best = route;
    steps = route.steps;
    Graph graph = route.graph();
    int places = route.chip().size();
    wireCount = places + graph.task().circuit().bitCount();
    wires = new int[steps.length][];
    groups = new int[steps.length][];
    int[] durations = new int[steps.length];
    for (int i = 0; i < steps.length; i++) {
      int[] own = steps[i].places();
      if (steps[i] instanceof NodeStep run) {
        int[] logical = graph.forward.wires[run.node.id];
        wires[i] = new int[logical.length];
        Arrays.setAll(
            wires[i], k -> k < own.length ? own[k] : logical[k] - graph.qubitCount() + places);
        groups[i] = graph.groups[run.node.id];
      } else {
        wires[i] = own;
        groups[i] = new int[own.length];
        Arrays.fill(groups[i], ~i);
      }
      durations[i] = 1 + (int) route.durationNs(steps[i]);
    }
    schedule = new CommutingSchedule(wires, groups, durations, wireCount);
    order = schedule.asGiven();
  }

  /** Returns a route packed as tightly as it goes, or else in layers of one colour each. */
  public static Route packed(Route route) {
    var search = new Rescheduling(route);
    if (search.schedule.hasChoices()) {
      search.consider(search.schedule.compacted(search.order));
      search.consider(search.schedule.compacted(search.schedule.byColour()));
    }
    return search.best;
  }

  /**
   * Returns a route after moving single steps. That sees what packing cannot: which qubits mind
   * waiting, and which gates are cheaper as the first on a qubit.
   *
   * @param work how many steps may be priced in all
   */
  public static Route polished(Route route, long work, SplittableRandom random) {
    var search = new Rescheduling(route);
    int size = search.steps.length;
    long tries = search.schedule.hasChoices() ? Math.min(work / (size + 50), 30L * size) : 0;
    for (long i = 0; i < tries; i++) {
      double skewed = random.nextBoolean() ? random.nextDouble() : Math.pow(random.nextDouble(), 3);
      search.jump((int) (size * skewed), random.nextBoolean() ? 1 : -1);
    }
    return search.best;
  }

  /** Moves the step at a position past the next that shares a wire with it, if they commute. */
  private void jump(int from, int direction) {
    int step = order[from];
    for (int to = from + direction; to >= 0 && to < order.length; to += direction) {
      int other = order[to];
      boolean meets = false;
      for (int k = 0; k < wires[step].length; k++) {
        for (int j = 0; j < wires[other].length; j++) {
          if (wires[step][k] == wires[other][j]) {
            if (groups[step][k] != groups[other][j]) {
              return;
            }
            meets = true;
          }
        }
      }
      if (meets) {
        int[] next = order.clone();
        for (int at = from; at != to; at += direction) {
          next[at] = next[at + direction];
        }
        next[to] = step;
        consider(next);
        return;
      }
    }
  }

  private void consider(int[] next) {
    Route route =
        given.reordered(IntStream.of(next).mapToObj(i -> steps[i]).toArray(RouteStep[]::new));
    int deepest = Math.max(best.usage().depth(), given.graph().depth());
    if (route.cost() <= best.cost() && route.usage().depth() <= deepest) {
      best = route;
      order = next;
    }
  }
}
