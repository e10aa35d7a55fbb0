package dev.qfan.report;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operations;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.Qubit;
import dev.qfan.findings.FindingsText;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A device's error rates, with the qubits and couplers that a circuit uses drawn over them. */
final class ChipPicture {
  private static final double PITCH = 36;
  private static final double MARGIN = 24;

  /** The range of the colour scale, in multiples of the median error. */
  private static final double BEST = 0.7;

  private static final double WORST = 7;

  private enum Role {
    DATA(Palette.BLUE),
    ANCILLA(Palette.GREEN),
    FLAG(Palette.PURPLE);

    final String colour;

    Role(String colour) {
      this.colour = colour;
    }
  }

  private final Device device;
  private final double[][] places;
  private final Map<Integer, Role> roles = new HashMap<>();
  private final Map<List<Integer>, Integer> gates = new LinkedHashMap<>();

  private ChipPicture(Device device) {
    this.device = device;
    places = Floorplan.of(device);
    for (int k = 0; k < 2; k++) {
      int axis = k;
      double least = Arrays.stream(places).mapToDouble(place -> place[axis]).min().orElse(0);
      Arrays.stream(places).forEach(place -> place[axis] = MARGIN + PITCH * (place[axis] - least));
    }
  }

  static Markup of(Device device, @Nullable Compiled compiled) {
    var picture = new ChipPicture(device);
    if (compiled != null) {
      picture.mark(compiled);
    }
    return picture.draw();
  }

  private void mark(Compiled compiled) {
    Circuit circuit = compiled.circuit();
    Operations.activeQubits(circuit.ops()).stream().forEach(q -> roles.put(q, Role.ANCILLA));
    Arrays.stream(compiled.end().places())
        .filter(place -> place >= 0)
        .forEach(q -> roles.put(q, Role.DATA));
    Operations.forEachLeaf(
        circuit.ops(),
        op -> {
          if (op instanceof Measure measure
              && roles.get(measure.qubit()) != Role.DATA
              && (circuit.registerOf(measure.bit()).isFlag()
                  || circuit.registerOf(measure.bit()).isCheck())) {
            roles.put(measure.qubit(), Role.FLAG);
          }
          if (op instanceof GateOp && op.arity() == 2) {
            gates.merge(
                List.of(Math.min(op.qubit(0), op.qubit(1)), Math.max(op.qubit(0), op.qubit(1))),
                1,
                Integer::sum);
          }
        });
  }

  private Markup draw() {
    boolean allToAll = device.isAllToAll();
    double width =
        Math.max(
            500, MARGIN + Arrays.stream(places).mapToDouble(place -> place[0]).max().orElse(0));
    double height = MARGIN + Arrays.stream(places).mapToDouble(place -> place[1]).max().orElse(0);
    Markup svg =
        Markup.svg(
            width,
            height + (roles.isEmpty() ? 46 : 68),
            "The qubits and couplers of " + device.name());
    svg.add("rect", "width", "100%", "height", "100%", "fill", "#fff");
    double pairMedian =
        median(device.couplers().stream().mapToDouble(c -> c.calibration().error()));
    double readoutMedian =
        median(
            device.qubits().stream().filter(Qubit::working).mapToDouble(q -> q.readout().error()));
    for (Coupler c : allToAll ? List.<Coupler>of() : device.couplers()) {
      if (c.from() < c.to() || device.coupler(c.to(), c.from()) == null) {
        link(svg, c.from(), c.to())
            .set("stroke", shade(c.calibration().error() / pairMedian), "stroke-width", 12)
            .tooltip(
                c.from() + "-" + c.to() + ": error " + FindingsText.cell(c.calibration().error()));
      }
    }
    for (List<Integer> dead : allToAll ? List.<List<Integer>>of() : device.deadCouplers()) {
      double[] a = places[dead.get(0)];
      double[] b = places[dead.get(1)];
      cross(svg, (a[0] + b[0]) / 2, (a[1] + b[1]) / 2)
          .tooltip(dead.get(0) + "-" + dead.get(1) + ": dead");
    }
    int busiest = gates.values().stream().mapToInt(count -> count).max().orElse(1);
    gates.forEach(
        (pair, count) ->
            link(svg, pair.get(0), pair.get(1))
                .set(
                    "stroke",
                    Palette.INK,
                    "stroke-width",
                    allToAll ? 0.7 : 1.8 + 2.6 * Math.sqrt((count - 1.0) / busiest))
                .tooltip(pair.get(0) + "-" + pair.get(1) + ": " + count + " gates"));
    IntStream.range(0, device.size()).forEach(q -> qubit(svg, q, readoutMedian));
    legend(svg, height + 8, pairMedian, readoutMedian);
    return svg;
  }

  private void qubit(Markup svg, int q, double medianError) {
    Qubit qubit = device.qubit(q);
    Role role = roles.get(q);
    String shade = qubit.working() ? shade(qubit.readout().error() / medianError) : "#fff";
    Markup group =
        svg.add("g")
            .tooltip(
                "qubit "
                    + q
                    + (!qubit.working()
                        ? ": dead"
                        : String.format(
                            Locale.ROOT,
                            "%s: readout error %.2g, T1 %.0f us, T2 %.0f us",
                            role == null ? "" : ", " + role.name().toLowerCase(Locale.ROOT),
                            qubit.readout().error(),
                            qubit.t1() / 1000,
                            qubit.t2() / 1000)));
    group
        .circle(places[q][0], places[q][1], 12.5)
        .set(
            "fill",
            shade,
            "stroke",
            qubit.working() ? "#fff" : Palette.GREY,
            "stroke-dasharray",
            qubit.working() ? "none" : "2 2");
    if (role != null) {
      group.circle(places[q][0], places[q][1], 10).set("fill", role.colour);
    }
    group
        .label(places[q][0], places[q][1], "middle", String.valueOf(q))
        .set(
            "font-size",
            q > 999 ? 7 : 9,
            "fill",
            role != null || (qubit.working() && qubit.readout().error() > 4.5 * medianError)
                ? "#fff"
                : Palette.INK);
  }

  private void legend(Markup svg, double y, double pairMedian, double readoutMedian) {
    for (int i = 0; i < 30; i++) {
      svg.rect(12 + 4.0 * i, y - 5, 4.3, 10).set("fill", Palette.along(Palette.ERRORS, i / 29.0));
    }
    svg.label(
        142,
        y,
        "start",
        String.format(
            Locale.ROOT,
            "coupler error, %.2g%% to %.2g%% or more",
            100 * BEST * pairMedian,
            100 * WORST * pairMedian));
    svg.label(
        142,
        y + 16,
        "start",
        String.format(
            Locale.ROOT,
            "readout error, %.2g%% to %.2g%% or more",
            100 * BEST * readoutMedian,
            100 * WORST * readoutMedian));
    if (!device.deadCouplers().isEmpty()) {
      cross(svg, 19, y + 16);
      svg.label(31, y + 16, "start", "dead coupler");
    }
    if (!roles.isEmpty()) {
      for (Role role : Role.values()) {
        svg.circle(19 + 104.0 * role.ordinal(), y + 40, 7).set("fill", role.colour);
        svg.label(
            31 + 104.0 * role.ordinal(),
            y + 40,
            "start",
            Collections.frequency(roles.values(), role)
                + " "
                + role.name().toLowerCase(Locale.ROOT));
      }
      svg.line(318, y + 40, 340, y + 40).set("stroke", Palette.INK, "stroke-width", 2.5);
      svg.label(346, y + 40, "start", "couplers used");
    }
  }

  private static Markup cross(Markup svg, double x, double y) {
    Markup cross = svg.add("g", "stroke", Palette.INK, "stroke-width", 2);
    cross.line(x - 4, y - 4, x + 4, y + 4);
    cross.line(x - 4, y + 4, x + 4, y - 4);
    return cross;
  }

  private Markup link(Markup svg, int a, int b) {
    return svg.line(places[a][0], places[a][1], places[b][0], places[b][1]);
  }

  private static String shade(double overMedian) {
    return Palette.along(Palette.ERRORS, Math.log(overMedian / BEST) / Math.log(WORST / BEST));
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }
}
