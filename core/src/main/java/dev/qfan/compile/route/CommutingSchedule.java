package dev.qfan.compile.route;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Orders jobs so that those which commute run side by side. Each job holds some wires for a time,
 * and on each wire it belongs to a group within which the order is free. Jobs are numbered in an
 * order in which they can run.
 */
final class CommutingSchedule {
  /** Looking for gaps takes a time that grows as the square of a group's size. */
  private static final long MOST_GAP_WORK = 20_000_000;

  private static final int INDEX_BITS = 24;

  private final int[][] wires;
  private final int[] durations;
  private final int wireCount;

  /** For each job and each of its wires, its group, renumbered from 1. Group 0 is empty. */
  private final int[][] groups;

  private final int[] before;
  private final int[] after;

  /** Where each group's members begin in a list of all groups' members. */
  private final int[] offsets;

  private long gapWork;
  private boolean hasChoices;

  /**
   * Poses the problem.
   *
   * @param labels for each job and each of its wires, a number that it shares with its group
   * @param durations positive, in any unit
   */
  CommutingSchedule(int[][] wires, int[][] labels, int[] durations, int wireCount) {
    this.wires = wires;
    this.durations = durations;
    this.wireCount = wireCount;
    int most = 2 + Arrays.stream(wires).mapToInt(own -> own.length).sum();
    groups = new int[wires.length][];
    before = new int[most];
    after = new int[most];
    offsets = new int[most];
    int[] current = new int[wireCount];
    int[] label = new int[wireCount];
    int count = 0;
    for (int job = 0; job < wires.length; job++) {
      groups[job] = new int[wires[job].length];
      for (int k = 0; k < wires[job].length; k++) {
        int wire = wires[job][k];
        if (current[wire] == 0 || label[wire] != labels[job][k]) {
          before[++count] = current[wire];
          after[current[wire]] = count;
          current[wire] = count;
          label[wire] = labels[job][k];
        } else {
          hasChoices = true;
        }
        groups[job][k] = current[wire];
        gapWork += offsets[current[wire] + 1]++;
      }
    }
    for (int group = 1; group < most; group++) {
      offsets[group] += offsets[group - 1];
    }
  }

  /** Returns whether any two jobs on a wire may change places. */
  boolean hasChoices() {
    return hasChoices && wires.length < 1 << INDEX_BITS;
  }

  int[] asGiven() {
    return IntStream.range(0, wires.length).toArray();
  }

  /** Returns the shortest of some orders. That is the given one, unless another beats it. */
  int[] shortest() {
    int[] best = asGiven();
    if (hasChoices()) {
      for (int[] order : new int[][] {compacted(best), compacted(byColour())}) {
        best = length(order) < length(best) ? order : best;
      }
    }
    return best;
  }

  /** Returns the time that the jobs take in an order. */
  long length(int[] order) {
    long[] freeAt = new long[wireCount];
    long length = 0;
    for (int job : order) {
      long end = durations[job];
      for (int wire : wires[job]) {
        end = Math.max(end, freeAt[wire] + durations[job]);
      }
      for (int wire : wires[job]) {
        freeAt[wire] = end;
      }
      length = Math.max(length, end);
    }
    return length;
  }

  /** Cuts the jobs into layers that commute, and orders each by an edge colouring. */
  int[] byColour() {
    long[] layers = new long[wires.length];
    long[] afterGroup = new long[before.length];
    for (int job = 0; job < wires.length; job++) {
      for (int group : groups[job]) {
        layers[job] = Math.max(layers[job], afterGroup[before[group]]);
      }
      for (int group : groups[job]) {
        afterGroup[group] = Math.max(afterGroup[group], layers[job] + 1);
      }
    }
    int[] order = sortedBy(layers);
    long[] ranks = new long[wires.length];
    for (int from = 0, to = 0; from < order.length; from = to) {
      while (to < order.length && layers[order[to]] == layers[order[from]]) {
        to++;
      }
      int[] pairs = Arrays.stream(order, from, to).filter(job -> wires[job].length == 2).toArray();
      int[] colours =
          EdgeColouring.of(Arrays.stream(pairs).mapToObj(job -> wires[job]).toArray(int[][]::new));
      for (int i = from; i < to; i++) {
        ranks[order[i]] = from;
      }
      for (int i = 0; i < pairs.length; i++) {
        ranks[pairs[i]] += colours[i];
      }
    }
    return sortedBy(ranks);
  }

  /**
   * Packs the jobs to the end, to the start and to the end again, each into the first gap that it
   * fits. This "justification" of project scheduling never makes a schedule longer.
   */
  int[] compacted(int[] order) {
    int[] packed = order;
    if (gapWork <= MOST_GAP_WORK) {
      packed = pack(reversed(packed), after);
      packed = pack(reversed(packed), before);
      packed = reversed(pack(reversed(packed), after));
    }
    return packed;
  }

  /** Gives each job in turn its earliest gap, and returns the jobs by their finishing times. */
  private int[] pack(int[] order, int[] awaited) {
    long[] ends = new long[wires.length];
    long[] groupEnds = new long[before.length];
    int[] counts = new int[before.length];
    int[] members = new int[offsets[offsets.length - 1]];
    for (int job : order) {
      long start = 0;
      for (int group : groups[job]) {
        start = Math.max(start, groupEnds[awaited[group]]);
      }
      for (long tried = -1; tried != start; ) {
        tried = start;
        for (int group : groups[job]) {
          for (int i = offsets[group]; i < offsets[group] + counts[group]; i++) {
            long end = ends[members[i]];
            start =
                end > start && end - durations[members[i]] < start + durations[job] ? end : start;
          }
        }
      }
      ends[job] = start + durations[job];
      for (int group : groups[job]) {
        groupEnds[group] = Math.max(groupEnds[group], ends[job]);
        int at = offsets[group] + counts[group]++;
        for (; at > offsets[group] && ends[members[at - 1]] > start; at--) {
          members[at] = members[at - 1];
        }
        members[at] = job;
      }
    }
    return sortedBy(ends);
  }

  private static int[] sortedBy(long[] keys) {
    long[] tagged = new long[keys.length];
    Arrays.setAll(tagged, job -> keys[job] << INDEX_BITS | job);
    Arrays.sort(tagged);
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> (int) (tagged[i] & ((1 << INDEX_BITS) - 1)));
    return order;
  }

  private static int[] reversed(int[] order) {
    int[] reversed = new int[order.length];
    Arrays.setAll(reversed, i -> order[order.length - 1 - i]);
    return reversed;
  }
}
