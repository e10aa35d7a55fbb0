package dev.qfan.compile.route;

import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Reset;
import dev.qfan.device.Device;

/**
 * What a route asks of each place, and the error budget that this predicts. It follows the real
 * budget, late schedule and light cone included, but works on steps, in microseconds per route.
 * Times count backwards from the end.
 */
public final class RouteCost {
  private final Graph graph;
  private final Chip chip;
  private final Device device;
  private final int[] embedding;
  private final double[] neededFrom;
  private final double[] bitNeededFrom;
  private final boolean[] live;
  private final double[] waitingNs;
  private final int[] readouts;
  private final int[] layers;
  private int depth;
  private double faults;
  private double durationNs;

  RouteCost(
      Graph graph, Chip chip, RouteStep[] steps, Start start, int[] finalPlaces, int[] embedding) {
    this.graph = graph;
    this.chip = chip;
    this.embedding = embedding;
    device = chip.device();
    neededFrom = new double[chip.size()];
    bitNeededFrom = new double[graph.task().circuit().bitCount()];
    live = new boolean[chip.size()];
    waitingNs = new double[chip.size()];
    readouts = new int[chip.size()];
    for (int q : graph.placed()) {
      for (int times = graph.readouts[q]; times > 0; times--) {
        measure(finalPlaces[q], 0);
      }
    }
    layers = new int[chip.size()];
    int[] saved = savedOnFreshQubits(steps, start);
    for (int index = steps.length - 1; index >= 0; index--) {
      RouteStep step = steps[index];
      if (step instanceof NodeStep run && !(run.node.op instanceof GateOp)) {
        runNonUnitary(run.node, run.places);
      } else {
        for (int i = step.gates.length - 3; i >= 0; i -= 3) {
          entangle(step.gates[i], step.gates[i + 1], step.gates[i + 2] - saved[index]);
        }
      }
    }
    for (int place = 0; place < chip.size(); place++) {
      if (embedding[place] >= 0) {
        faults += waitingNs[place] * chip.idleRate(embedding[place]);
        faults += readouts[place] * chip.readoutFaults(embedding[place]);
        durationNs = Math.max(durationNs, neededFrom[place]);
      }
    }
  }

  /** Returns the predicted faults, plus the worth of the duration. */
  public double cost() {
    return faults + chip.timeValue() * durationNs;
  }

  /** Returns the number of layers of entangling gates. */
  int depth() {
    return depth;
  }

  public double waitingNs(int place) {
    return waitingNs[place];
  }

  /** Returns the number of measurements and resets at a place. */
  public int readouts(int place) {
    return readouts[place];
  }

  /** Returns the gates that each step saves by being the first on a qubit of known state. */
  private int[] savedOnFreshQubits(RouteStep[] steps, Start start) {
    int[] saved = new int[steps.length];
    boolean[] fresh = new boolean[chip.size()];
    int left = 0;
    for (int q : graph.placed()) {
      fresh[start.place(q)] = !graph.task().unknown().get(q);
      left += fresh[start.place(q)] ? 1 : 0;
    }
    for (int i = 0; i < steps.length && left > 0; i++) {
      RouteStep step = steps[i];
      NodeStep run =
          step instanceof SwapStep swap ? swap.merged : step instanceof NodeStep own ? own : null;
      if (run == null && step instanceof SwapStep swap) {
        boolean first = fresh[swap.a];
        fresh[swap.a] = fresh[swap.b];
        fresh[swap.b] = first;
        continue;
      }
      if (run != null && run.node.isBridgeable()) {
        saved[i] =
            run.node.cnots - run.node.cnotsIfFresh(fresh[run.places[0]], fresh[run.places[1]]);
        saved[i] = step == run ? saved[i] : Math.max(0, Math.min(saved[i], step.gates[2] - 1));
      }
      int[] touched = run == null ? step.gates : run.places;
      for (int k = 0; k < touched.length; k++) {
        if ((run != null || k % 3 < 2) && fresh[touched[k]]) {
          fresh[touched[k]] = false;
          left--;
        }
      }
    }
    return saved;
  }

  private void entangle(int a, int b, int count) {
    int edge = chip.edge(embedding[a], embedding[b]);
    double end = Math.max(neededFrom[a], neededFrom[b]);
    double start = end + count * chip.ns(edge);
    occupy(a, end, start);
    occupy(b, end, start);
    live[a] = live[b] = live[a] || live[b] || !graph.measuresForUser;
    faults += count * chip.faults(edge);
    layers[a] = layers[b] = Math.max(layers[a], layers[b]) + count;
    depth = Math.max(depth, layers[a]);
  }

  private void runNonUnitary(Node node, int[] places) {
    Operation op = node.op;
    if (op instanceof Measure measure) {
      measure(places[0], bitNeededFrom[measure.bit()]);
      return;
    }
    double end = 0;
    for (int place : places) {
      end = Math.max(end, neededFrom[place]);
    }
    double start = end;
    if (op instanceof Reset) {
      start += device.qubit(embedding[places[0]]).resetNs();
    } else if (op instanceof Delay delay) {
      end += delay.nanoseconds(device.capabilities().dt());
      start = end;
    } else if (op instanceof Conditional conditional) {
      end += device.feedForward().perBitNs() * conditional.condition().bits().size();
      start = end + node.cnots * chip.typicalNs();
      faults += node.cnots * chip.typicalWeight() / 2;
      for (int bit : conditional.condition().bits()) {
        bitNeededFrom[bit] = Math.max(bitNeededFrom[bit], start + device.feedForward().latencyNs());
      }
    }
    for (int place : places) {
      occupy(place, end, start);
    }
    if (op instanceof Reset) {
      readouts[places[0]]++;
      live[places[0]] = false;
    }
  }

  private void measure(int place, double bitNeededFrom) {
    double end = Math.max(neededFrom[place], bitNeededFrom);
    occupy(place, end, end + device.qubit(embedding[place]).readout().durationNs());
    readouts[place]++;
    live[place] = true;
  }

  private void occupy(int place, double end, double start) {
    if (live[place]) {
      waitingNs[place] += end - neededFrom[place];
    }
    neededFrom[place] = start;
  }
}
