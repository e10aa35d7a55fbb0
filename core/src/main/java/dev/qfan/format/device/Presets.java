package dev.qfan.format.device;

import dev.qfan.device.Calibration;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.error.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The built-in devices: a {@link PublishedFigures}'s figures on one of the {@link Lattices}. */
final class Presets {
  static final String NAMES =
      "heron, eagle, nighthawk, h2, helios, forte, garnet, ion:N, gms:N, line:N, grid:RxC or"
          + " heavyhex:RxC";

  private static final Pattern SIZED =
      Pattern.compile("(ion|gms|line|grid|heavyhex):(\\d{1,6})(?:x(\\d{1,6}))?");
  private static final int MOST_IONS = 500;

  private Presets() {}

  static @Nullable LoadedDevice find(String name) {
    return switch (name) {
      case "heron" -> build(name, PublishedFigures.HERON, Lattices.heavyHex(8, 16, 3, false));
      case "eagle" -> build(name, PublishedFigures.EAGLE, Lattices.heavyHex(7, 15, 0, true));
      case "nighthawk" -> build(name, PublishedFigures.NIGHTHAWK, Lattices.grid(12, 10));
      case "h2" -> build(name, PublishedFigures.H2, Lattices.complete(56));
      case "helios" -> build(name, PublishedFigures.HELIOS, Lattices.complete(98));
      case "forte" -> build(name, PublishedFigures.FORTE, Lattices.complete(36));
      case "garnet" -> garnet(name);
      default -> sized(name);
    };
  }

  private static LoadedDevice garnet(String name) {
    int[] full = {0, 4};
    LoadedDevice all =
        build(
            name,
            PublishedFigures.GARNET,
            Lattices.clippedGrid(new int[] {1, 2}, full, full, full, new int[] {1, 3}));
    var absent = new BitSet();
    absent.set(0);
    return new LoadedDevice(all.device().without(absent), all.assumptions());
  }

  private static @Nullable LoadedDevice sized(String name) {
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
    return switch (match.group(1)) {
      case "ion" -> build(name, PublishedFigures.ARIA, Lattices.complete(rows));
      case "gms" ->
          build(name, PublishedFigures.ARIA.withGlobalGate(rows), Lattices.complete(rows));
      case "heavyhex" ->
          build(name, PublishedFigures.HERON, Lattices.heavyHex(rows, columns, 3, false));
      default -> build(name, PublishedFigures.HERON, Lattices.grid(rows, columns));
    };
  }

  private static LoadedDevice build(String name, PublishedFigures machine, List<int[]> edges) {
    int size = 1 + edges.stream().mapToInt(edge -> Math.max(edge[0], edge[1])).max().orElse(0);
    var couplers = new ArrayList<Coupler>();
    for (PublishedFigures.PairGate gate : machine.gates()) {
      var figures = new Calibration(gate.error(), gate.ns());
      for (int[] edge : edges) {
        couplers.add(new Coupler(edge[0], edge[1], gate.kind(), figures));
        if (gate.kind().isSymmetric()) {
          couplers.add(new Coupler(edge[1], edge[0], gate.kind(), figures));
        }
      }
    }
    var notes =
        new ArrayList<>(
            List.of("a built-in device: every qubit and coupler has the same median figures"));
    notes.addAll(machine.assumptions());
    return new LoadedDevice(
        new Device(
            name, Collections.nCopies(size, machine.qubit()), couplers, machine.capabilities()),
        notes);
  }
}
