package dev.qfan.format.device;

import dev.qfan.device.Calibration;
import dev.qfan.device.Coupler;
import dev.qfan.device.Device;
import dev.qfan.device.Qubit;
import dev.qfan.error.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A device as a file gives it, with gaps. Building it fills them, and says how. */
final class DeviceDraft {
  static final int MOST_QUBITS = 5000;

  private static final int MOST_LISTED = 8;

  private final String source;
  private final List<Map<QubitProperty, Double>> qubits = new ArrayList<>();
  private final BitSet dead = new BitSet();
  private final List<Map<String, Calibration>> instructions = new ArrayList<>();
  private final Map<Integer, Coupler> couplers = new LinkedHashMap<>();
  private final Map<Set<Integer>, Double> zzKhz = new HashMap<>();
  private final Set<List<Integer>> broken = new LinkedHashSet<>();
  private final List<String> assumptions = new ArrayList<>();
  private final Map<String, List<Integer>> gaps = new LinkedHashMap<>();

  private @Nullable String date;

  DeviceDraft(String source, int size) {
    this.source = source;
    if (size < 1 || size > MOST_QUBITS) {
      throw new InputException(
          source,
          "a device has 1 to " + MOST_QUBITS + " qubits, not " + size,
          "check the file or the name");
    }
    for (int q = 0; q < size; q++) {
      qubits.add(new EnumMap<>(QubitProperty.class));
      instructions.add(new HashMap<>());
    }
  }

  int size() {
    return qubits.size();
  }

  void set(int qubit, QubitProperty field, double value, String place) {
    check(
        field.key,
        field == QubitProperty.DETUNING ? Math.abs(value) : value,
        field.isChance(),
        place);
    checkQubit(qubit, place);
    // A coherence time of zero is how some exports spell a missing one.
    if (value > 0 || (field != QubitProperty.T1 && field != QubitProperty.T2)) {
      qubits.get(qubit).put(field, value);
    }
    if (field == QubitProperty.SX_ERROR && value >= 1) {
      kill(qubit);
    }
  }

  /** Adds an instruction such as {@code rx} or {@code measure_2}. A NaN figure is unknown. */
  void setInstruction(int qubit, String name, double error, double ns, String place) {
    checkQubit(qubit, place);
    check("the error of " + name, Double.isNaN(error) ? 0 : error, true, place);
    check("the length of " + name, Double.isNaN(ns) ? 0 : ns, false, place);
    instructions.get(qubit).put(name, new Calibration(error, ns));
  }

  void setZz(int a, int b, double kilohertz, String place) {
    check("a static ZZ", Math.abs(kilohertz), false, place);
    zzKhz.put(Set.of(a, b), kilohertz);
  }

  void setDate(String calibrated) {
    date = calibrated.isBlank() ? null : calibrated;
  }

  void kill(int qubit) {
    dead.set(qubit);
  }

  /**
   * Adds a gate in one direction. An error of 1 means that it is broken, and a NaN length is
   * unknown.
   */
  void couple(int from, int to, Coupler.Kind kind, double error, double ns, String place) {
    checkQubit(from, place);
    checkQubit(to, place);
    check("a gate error", error, true, place);
    check("a gate length", Double.isNaN(ns) ? 0 : ns, false, place);
    if (from == to) {
      throw new InputException(place, "qubit " + from + " is coupled to itself", "name two qubits");
    }
    var coupler = new Coupler(from, to, kind, new Calibration(error, ns));
    if (error < 1) {
      couplers.merge(
          slot(coupler),
          coupler,
          (known, next) -> error < known.calibration().error() ? next : known);
    } else if (kind != Coupler.Kind.RZZ) {
      broken.add(List.of(Math.min(from, to), Math.max(from, to)));
    }
  }

  void assume(String assumption) {
    assumptions.add(assumption);
  }

  LoadedDevice build(String name, Device.Capabilities capabilities) {
    if (dead.cardinality() == size()) {
      throw new InputException(source, "no qubit of this device works", "use another calibration");
    }
    for (QubitProperty field : QubitProperty.values()) {
      if (!field.isOptional()) {
        fill(field, field != QubitProperty.RESET_NS || capabilities.reset());
      }
    }
    var built = new ArrayList<Qubit>();
    for (int q = 0; q < size(); q++) {
      built.add(qubit(q));
    }
    List<Coupler> gates = timedCouplers();
    broken.removeIf(pair -> hasFixedGate(pair.get(0), pair.get(1)));
    broken.forEach(
        pair ->
            gates.add(
                new Coupler(pair.get(0), pair.get(1), Coupler.Kind.CZ, new Calibration(1, 0))));
    gaps.forEach(
        (what, where) ->
            assumptions.add(
                what
                    + ": "
                    + (where.size() == size() - dead.cardinality()
                        ? "all qubits"
                        : (where.size() == 1 ? "qubit " : "qubits ") + listed(where))));
    if (!dead.isEmpty()) {
      assumptions.add("dead qubits, not used: " + listed(dead.stream().boxed().toList()));
    }
    if (!broken.isEmpty()) {
      assumptions.add(
          "dead couplers, not used: "
              + listed(broken.stream().map(pair -> pair.get(0) + "-" + pair.get(1)).toList()));
    }
    return new LoadedDevice(
        new Device(name, built, gates, capabilities, date), List.copyOf(assumptions));
  }

  /** Notes a coupler that the file lists, which is dead unless it also has a calibration. */
  void noteBroken(int a, int b) {
    if (a != b && Math.min(a, b) >= 0 && Math.max(a, b) < size()) {
      broken.add(List.of(Math.min(a, b), Math.max(a, b)));
    }
  }

  boolean hasFixedGate(int a, int b) {
    return Math.max(a, b) < size()
        && (couplers.containsKey(slot(a, b, false)) || couplers.containsKey(slot(b, a, false)));
  }

  private void fill(QubitProperty field, boolean matters) {
    double[] given =
        qubits.stream()
            .filter(q -> q.containsKey(field))
            .mapToDouble(q -> value(q, field))
            .toArray();
    double fallback = given.length == 0 ? field.typical : median(given);
    QubitProperty standIn = field.standIn();
    for (int q = 0; q < size(); q++) {
      Map<QubitProperty, Double> figures = qubits.get(q);
      if (!figures.containsKey(field)) {
        figures.put(field, standIn == null ? fallback : value(figures, standIn));
        if (matters && !dead.get(q)) {
          String used =
              standIn != null
                  ? standIn.key
                  : (given.length == 0 ? "" : "the median, ")
                      + String.format(Locale.ROOT, "%.4g", fallback);
          noteGap(field.key + " is missing, so it is taken as " + used, q);
        }
      }
    }
  }

  private Qubit qubit(int index) {
    Map<QubitProperty, Double> q = qubits.get(index);
    double t1 = 1000 * value(q, QubitProperty.T1);
    double t2 = 1000 * value(q, QubitProperty.T2);
    if (t2 > 2 * t1 && !dead.get(index)) {
      noteGap("T2 is above its limit of 2 T1, so the limit is used", index);
    }
    return new Qubit(
        !dead.get(index),
        t1,
        Math.min(t2, 2 * t1),
        new Calibration(value(q, QubitProperty.SX_ERROR), value(q, QubitProperty.SX_NS)),
        new Calibration(value(q, QubitProperty.X_ERROR), value(q, QubitProperty.X_NS)),
        new Calibration(value(q, QubitProperty.READOUT_ERROR), value(q, QubitProperty.READOUT_NS)),
        value(q, QubitProperty.ZERO_GIVEN_ONE),
        value(q, QubitProperty.ONE_GIVEN_ZERO),
        value(q, QubitProperty.RESET_NS),
        filledInstructions(index),
        new Qubit.ExtraNoise(
            value(q, QubitProperty.DETUNING),
            value(q, QubitProperty.DRIFT),
            value(q, QubitProperty.PREPARATION_ERROR),
            value(q, QubitProperty.READOUT_RELAXATION)));
  }

  /** An instruction's missing figure is that of the plain one of its kind. */
  private Map<String, Calibration> filledInstructions(int index) {
    Map<QubitProperty, Double> q = qubits.get(index);
    var filled = new HashMap<>(instructions.get(index));
    filled.replaceAll(
        (name, given) -> {
          boolean measures = name.startsWith("measure");
          boolean resets = name.startsWith("reset");
          QubitProperty error =
              measures || resets ? QubitProperty.READOUT_ERROR : QubitProperty.SX_ERROR;
          QubitProperty length =
              measures
                  ? QubitProperty.READOUT_NS
                  : resets ? QubitProperty.RESET_NS : QubitProperty.SX_NS;
          if (measures && Double.isNaN(given.durationNs()) && !dead.get(index)) {
            noteGap(
                "the length of " + name + " is missing, so it is taken as " + length.key, index);
          }
          return new Calibration(
              Double.isNaN(given.error()) ? value(q, error) : given.error(),
              Double.isNaN(given.durationNs()) ? value(q, length) : given.durationNs());
        });
    return filled;
  }

  private List<Coupler> timedCouplers() {
    double[] given =
        couplers.values().stream()
            .mapToDouble(c -> c.calibration().durationNs())
            .filter(ns -> !Double.isNaN(ns))
            .toArray();
    var timed = new ArrayList<Coupler>();
    double usual = given.length > 0 ? median(given) : Double.NaN;
    double assumed = Double.NaN;
    for (Coupler c : couplers.values()) {
      Calibration calibration = c.calibration();
      if (Double.isNaN(calibration.durationNs())) {
        boolean tunable = c.kind() == Coupler.Kind.CZ || c.kind() == Coupler.Kind.RZZ;
        assumed = given.length > 0 ? usual : tunable ? 68 : 500;
        calibration = new Calibration(calibration.error(), assumed);
      }
      double zz = zzKhz.getOrDefault(Set.of(c.from(), c.to()), Double.NaN);
      var complete = new Coupler(c.from(), c.to(), c.kind(), calibration, zz);
      timed.add(complete);
      if (c.kind().isSymmetric() && !couplers.containsKey(slot(c.reversed()))) {
        timed.add(complete.reversed());
      }
    }
    if (!Double.isNaN(assumed)) {
      assumptions.add("two-qubit gates without a length take " + Math.round(assumed) + " ns");
    }
    return timed;
  }

  /** A direction has room for one fixed gate and one rotation. */
  private static int slot(int from, int to, boolean rotation) {
    return 2 * (from * MOST_QUBITS + to) + (rotation ? 1 : 0);
  }

  private static int slot(Coupler coupler) {
    return slot(coupler.from(), coupler.to(), coupler.kind().isRotation());
  }

  private void noteGap(String what, int qubit) {
    gaps.computeIfAbsent(what, unused -> new ArrayList<>()).add(qubit);
  }

  private void checkQubit(int qubit, String place) {
    if (qubit < 0 || qubit >= size()) {
      throw new InputException(place, "there is no qubit " + qubit, "use 0 to " + (size() - 1));
    }
  }

  private static void check(String what, double value, boolean isChance, String place) {
    if (!(value >= 0) || Double.isInfinite(value) || (isChance && value > 1)) {
      throw new InputException(
          place,
          what + " cannot be " + value,
          isChance
              ? "give a probability from 0 to 1"
              : "give a finite number that is not negative");
    }
  }

  private static double value(Map<QubitProperty, Double> figures, QubitProperty field) {
    return figures.getOrDefault(field, field.typical);
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return (values[values.length / 2] + values[(values.length - 1) / 2]) / 2;
  }

  private static String listed(List<?> items) {
    String shown =
        items.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "));
    return items.size() <= MOST_LISTED
        ? shown
        : shown + " and " + (items.size() - MOST_LISTED) + " more";
  }
}
