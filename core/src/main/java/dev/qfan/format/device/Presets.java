package dev.qfan.format.device;

import dev.qfan.device.Calibration;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.FeedForward;
import dev.qfan.device.GlobalGate;
import dev.qfan.device.Qubit;
import dev.qfan.error.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The built-in devices: generated couplers, with published median figures on every one. */
final class Presets {
  static final String NAMES =
      "heron, eagle, nighthawk, ion:N, gms:N, line:N, grid:RxC or heavyhex:RxC";

  private static final Pattern SIZED =
      Pattern.compile("(ion|gms|line|grid|heavyhex):(\\d{1,6})(?:x(\\d{1,6}))?");
  private static final int MOST_IONS = 500;

  /** Figures in microseconds for T1 and T2, and otherwise in nanoseconds. */
  private record Medians(
      Coupler.Kind kind,
      Calibration pair,
      Calibration pulse,
      Calibration readout,
      double t1,
      double t2,
      Device.Capabilities capabilities) {}

  /** ibm_boston, April 2026. */
  private static final Medians HERON =
      new Medians(
          Coupler.Kind.CZ,
          new Calibration(1.3e-3, 68),
          new Calibration(1.5e-4, 32),
          new Calibration(5.1e-3, 2200),
          292,
          353,
          new Device.Capabilities(FeedForward.TYPICAL, true, 4, 1, null));

  /** ibm_brisbane, February 2025. */
  private static final Medians EAGLE =
      new Medians(
          Coupler.Kind.ECR,
          new Calibration(7.7e-3, 660),
          new Calibration(2.4e-4, 60),
          new Calibration(2.0e-2, 1300),
          232,
          150,
          new Device.Capabilities(FeedForward.TYPICAL, true, 0.5, 8, null));

  /** ibm_miami, April 2026. */
  private static final Medians NIGHTHAWK =
      new Medians(
          Coupler.Kind.CZ,
          new Calibration(3.0e-3, 138),
          new Calibration(2.0e-4, 32),
          new Calibration(1.8e-2, 2400),
          330,
          242,
          new Device.Capabilities(FeedForward.NONE, false, 4, 1, null));

  /** IonQ Aria, the one trap with published gate times. Its readout time is an assumption. */
  private static final Medians ION =
      new Medians(
          Coupler.Kind.ZZ,
          new Calibration(4e-3, 600_000),
          new Calibration(5e-4, 135_000),
          new Calibration(3.9e-3, 300_000),
          1e7,
          1e6,
          new Device.Capabilities(FeedForward.NONE, true, 1, 1, null));

  private Presets() {}

  static @Nullable Loaded find(String name) {
    return switch (name) {
      case "heron" -> build(name, HERON, heavyHex(8, 16, 3, false), 156);
      case "eagle" -> build(name, EAGLE, heavyHex(7, 15, 0, true), 127);
      case "nighthawk" -> build(name, NIGHTHAWK, grid(12, 10), 120);
      default -> sized(name);
    };
  }

  private static @Nullable Loaded sized(String name) {
    Matcher match = SIZED.matcher(name);
    if (!match.matches()
        || (match.group(3) != null) != (name.startsWith("grid") || name.startsWith("heavyhex"))) {
      return null;
    }
    int rows = Integer.parseInt(match.group(2));
    int columns = match.group(3) == null ? 1 : Integer.parseInt(match.group(3));
    boolean ions = name.startsWith("ion") || name.startsWith("gms");
    int most = ions ? MOST_IONS : DeviceDraft.MOST_QUBITS;
    if ((long) rows * columns > most
        || rows < 1
        || columns < (name.startsWith("heavyhex") ? 4 : 1)) {
      throw new InputException(
          name,
          "this size is out of range",
          "use 1 to " + most + " qubits, and rows of 4 or more for heavyhex");
    }
    if (ions) {
      return build(name, name.startsWith("gms") ? withGlobalGate(rows) : ION, complete(rows), rows);
    }
    List<int[]> edges =
        name.startsWith("heavyhex") ? heavyHex(rows, columns, 3, false) : grid(rows, columns);
    return build(
        name,
        HERON,
        edges,
        1 + edges.stream().mapToInt(edge -> Math.max(edge[0], edge[1])).max().orElse(0));
  }

  /**
   * A pulse takes as long as one pairwise gate, and each further ion adds half of that gate's
   * error.
   */
  private static Medians withGlobalGate(int ions) {
    List<Double> errors =
        IntStream.rangeClosed(2, Math.max(2, ions))
            .mapToObj(size -> -Math.expm1(size / 2.0 * Math.log1p(-ION.pair.error())))
            .toList();
    var global = new GlobalGate(true, errors, ION.pair.durationNs());
    return new Medians(
        ION.kind,
        ION.pair,
        ION.pulse,
        ION.readout,
        ION.t1,
        ION.t2,
        new Device.Capabilities(FeedForward.NONE, true, 1, 1, global));
  }

  private static Loaded build(String name, Medians medians, List<int[]> edges, int size) {
    var qubit =
        new Qubit(
            true,
            1000 * medians.t1,
            1000 * medians.t2,
            medians.pulse,
            medians.pulse,
            medians.readout,
            medians.readout.error(),
            medians.readout.error(),
            medians.readout.durationNs() + medians.pulse.durationNs());
    var couplers = new ArrayList<Coupler>();
    for (int[] edge : edges) {
      couplers.add(new Coupler(edge[0], edge[1], medians.kind, medians.pair));
      if (medians.kind != Coupler.Kind.ECR) {
        couplers.add(new Coupler(edge[1], edge[0], medians.kind, medians.pair));
      }
    }
    var notes =
        new ArrayList<>(
            List.of("a built-in device: every qubit and coupler has the same median figures"));
    if (medians.capabilities.globalGate() != null) {
      notes.add("the global pulse is a research model; no vendor offers it");
    }
    return new Loaded(
        new Device(name, Collections.nCopies(size, qubit), couplers, medians.capabilities), notes);
  }

  private static List<int[]> complete(int size) {
    var edges = new ArrayList<int[]>();
    for (int a = 0; a < size; a++) {
      for (int b = a + 1; b < size; b++) {
        edges.add(new int[] {a, b});
      }
    }
    return edges;
  }

  private static List<int[]> grid(int rows, int columns) {
    var edges = new ArrayList<int[]>();
    for (int q = 0; q < rows * columns; q++) {
      if (q % columns > 0) {
        edges.add(new int[] {q - 1, q});
      }
      if (q >= columns) {
        edges.add(new int[] {q - columns, q});
      }
    }
    return edges;
  }

  /** Rows of qubits, joined by a bridge qubit at every fourth column, numbered as IBM does. */
  private static List<int[]> heavyHex(int rows, int columns, int firstBridge, boolean cutCorners) {
    var edges = new ArrayList<int[]>();
    var bridges = new HashMap<Integer, Integer>();
    int next = 0;
    for (int row = 0; row < rows; row++) {
      int first = cutCorners && row == rows - 1 ? 1 : 0;
      int origin = next - first;
      for (int column = first;
          column < (cutCorners && row == 0 ? columns - 1 : columns);
          column++, next++) {
        Integer above = bridges.remove(column);
        if (column > first) {
          edges.add(new int[] {next - 1, next});
        }
        if (above != null) {
          edges.add(new int[] {above, next});
        }
      }
      for (int column = (firstBridge + 2 * row) % 4;
          column < columns && row < rows - 1;
          column += 4, next++) {
        edges.add(new int[] {origin + column, next});
        bridges.put(column, next);
      }
    }
    return edges;
  }
}
