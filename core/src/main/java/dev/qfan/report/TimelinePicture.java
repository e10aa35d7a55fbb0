package dev.qfan.report;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Reset;
import dev.qfan.device.Device;
import dev.qfan.device.Schedule;
import dev.qfan.findings.Axis;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;

/** A whole native circuit against time: what each qubit does, and when it waits. */
final class TimelinePicture {
  private static final double LEFT = 44;
  private static final double WIDTH = 1050;
  private static final double TOP = 28;

  /** Limits on the size of the picture: its cells, and the gates whose qubits a line joins. */
  private static final int MOST_CELLS = 40_000;

  private static final int MOST_LINKS = 500;

  private enum Activity {
    PAIR("two-qubit gate", Palette.BLUE),
    PULSE("one-qubit gate", Palette.INK),
    READOUT("measurement or reset", Palette.PURPLE),
    FEED_FORWARD("if", Palette.GREEN),
    WAIT("waiting", "#f8d9a0");

    final String label;
    final String colour;

    Activity(String label, String colour) {
      this.label = label;
      this.colour = colour;
    }

    static Activity of(Operation op) {
      if (op instanceof Conditional) {
        return FEED_FORWARD;
      }
      return op instanceof Measure || op instanceof Reset ? READOUT : op.arity() > 1 ? PAIR : PULSE;
    }
  }

  private final Schedule schedule;
  private final List<Integer> qubits;
  private final int[] rowOf;
  private final int columns;
  private final double pitch;

  /** The share of each cell's time that goes to each activity, by row and column. */
  private final float[][][] shares;

  private TimelinePicture(Circuit circuit, Device device) {
    schedule = Schedule.of(circuit, device);
    qubits = alongCouplers(circuit, device);
    rowOf = new int[device.size()];
    for (int row = 0; row < qubits.size(); row++) {
      rowOf[qubits.get(row)] = row;
    }
    columns =
        circuit.size() < MOST_CELLS / 4
            ? (int) WIDTH
            : Math.max(20, Math.min((int) WIDTH, MOST_CELLS / Math.max(1, qubits.size())));
    pitch = Math.max(2, Math.min(18, 900.0 / Math.max(1, qubits.size())));
    shares = new float[qubits.size()][Activity.values().length][columns];
  }

  static Markup of(Circuit circuit, Device device) {
    var picture = new TimelinePicture(circuit, device);
    picture.tally();
    return picture.draw();
  }

  /** Returns the qubits in use, in a depth-first order, which keeps coupled ones close. */
  static List<Integer> alongCouplers(Circuit circuit, Device device) {
    BitSet left = Operations.activeQubits(circuit.ops());
    var order = new ArrayList<Integer>();
    var stack = new ArrayDeque<Integer>();
    while (!left.isEmpty()) {
      int qubit = stack.isEmpty() ? left.nextSetBit(0) : stack.pop();
      if (left.get(qubit)) {
        left.clear(qubit);
        order.add(qubit);
        Arrays.stream(device.neighbours(qubit))
            .map(q -> -q)
            .sorted()
            .map(q -> -q)
            .filter(left::get)
            .forEach(stack::push);
      }
    }
    return order;
  }

  private void tally() {
    double[] freeSince = new double[rowOf.length];
    Arrays.fill(freeSince, Double.NaN);
    for (int i = 0; i < schedule.ops().size(); i++) {
      Operation op = schedule.ops().get(i);
      if (op instanceof Barrier || op instanceof Delay || schedule.start(i) == schedule.end(i)) {
        continue;
      }
      for (int qubit : op.qubits()) {
        if (!Double.isNaN(freeSince[qubit])) {
          add(qubit, Activity.WAIT, freeSince[qubit], schedule.start(i));
        }
        add(qubit, Activity.of(op), schedule.start(i), schedule.end(i));
        freeSince[qubit] = schedule.end(i);
      }
    }
  }

  private void add(int qubit, Activity activity, double start, double end) {
    float[] cells = shares[rowOf[qubit]][activity.ordinal()];
    double from = columns * share(start);
    double to = columns * share(end);
    for (int column = Math.max(0, (int) from); column < Math.min(to, columns); column++) {
      cells[column] += (float) (Math.min(to, column + 1) - Math.max(from, column));
    }
  }

  private double share(double time) {
    return 1 + time / schedule.duration();
  }

  private Markup draw() {
    double bottom = TOP + pitch * qubits.size();
    Markup svg = Markup.svg(LEFT + WIDTH + 24, bottom + 44, "What each qubit does, against time");
    svg.add("rect", "width", "100%", "height", "100%", "fill", "#fff");
    double left = LEFT;
    for (Activity activity : Activity.values()) {
      svg.add(
          "path", "d", strokes(activity), "stroke", activity.colour, "stroke-width", 0.72 * pitch);
      svg.rect(left, 4, 14, 12).set("fill", activity.colour);
      svg.label(left + 19, 10, "start", activity.label);
      left += 46 + 6.0 * activity.label.length();
    }
    links(svg);
    for (int row = 0; row < qubits.size(); row += (int) Math.ceil(9 / pitch)) {
      svg.label(LEFT - 6, y(row), "end", String.valueOf(qubits.get(row)))
          .set("font-size", pitch < 12 ? 9 : 11);
    }
    var time =
        new Scale(
            Axis.of("Time", "µs"),
            DoubleStream.of(0, Math.max(1, schedule.duration()) / 1000),
            0,
            LEFT,
            LEFT + WIDTH);
    Markup ink = svg.add("g", "stroke", Palette.INK);
    ink.line(LEFT, bottom + 3, LEFT + WIDTH, bottom + 3);
    for (Scale.Tick tick : time.ticks()) {
      ink.line(time.at(tick.value()), bottom + 3, time.at(tick.value()), bottom + 7);
      svg.label(time.at(tick.value()), bottom + 16, "middle", tick.label());
    }
    svg.label(LEFT + WIDTH / 2, bottom + 34, "middle", time.title()).set("font-size", 13);
    svg.label(LEFT - 6, TOP - 8, "end", "Qubit");
    return svg;
  }

  /** Returns a stroke over each run of cells in which an activity takes most of the time. */
  private String strokes(Activity activity) {
    var path = new StringBuilder();
    double cell = WIDTH / columns;
    for (int row = 0; row < qubits.size(); row++) {
      for (int start = 0, end = 0; end <= columns; end++) {
        if (end == columns || !prevails(activity, shares[row], end)) {
          if (start < end) {
            path.append('M')
                .append(Markup.number(LEFT + cell * start))
                .append(' ')
                .append(Markup.number(y(row)));
            path.append('h').append(Markup.number(cell * (end - start)));
          }
          start = end + 1;
        }
      }
    }
    return path.toString();
  }

  private static boolean prevails(Activity activity, float[][] row, int column) {
    int most = 0;
    for (int other = 1; other < row.length; other++) {
      most = row[other][column] > row[most][column] ? other : most;
    }
    return most == activity.ordinal() && row[most][column] > 0;
  }

  private void links(Markup svg) {
    List<Operation> ops = schedule.ops();
    if (Operations.entangling(ops) > MOST_LINKS) {
      return;
    }
    Markup links = svg.add("g", "stroke", Palette.BLUE, "opacity", 0.6);
    for (int i = 0; i < ops.size(); i++) {
      Operation op = ops.get(i);
      if (op.arity() == 2 && !(op instanceof Barrier) && Activity.of(op) == Activity.PAIR) {
        double x = LEFT + WIDTH * share((schedule.start(i) + schedule.end(i)) / 2);
        links.line(x, y(rowOf[op.qubit(0)]), x, y(rowOf[op.qubit(1)]));
      }
    }
  }

  private double y(int row) {
    return TOP + pitch * (row + 0.5);
  }
}
