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
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A device as a file gives it, with gaps. Building it fills them, and says how. */
final class DeviceDraft {
  static final int MOST_QUBITS = 5000;

  private static final int MOST_LISTED = 8;

  private final String source;
  private final List<Map<Field, Double>> qubits = new ArrayList<>();
  private final BitSet dead = new BitSet();
  private final Map<List<Integer>, Coupler> couplers = new LinkedHashMap<>();
  private final Set<String> broken = new LinkedHashSet<>();
  private final List<String> assumptions = new ArrayList<>();
  private final Map<String, List<Integer>> gaps = new LinkedHashMap<>();

  DeviceDraft(String source, int size) {
    this.source = source;
    if (size < 1 || size > MOST_QUBITS) {
      throw new InputException(
          source,
          "a device has 1 to " + MOST_QUBITS + " qubits, not " + size,
          "check the file or the name");
    }
    for (int q = 0; q < size; q++) {
      qubits.add(new EnumMap<>(Field.class));
    }
  }

  int size() {
    return qubits.size();
  }

  void set(int qubit, Field field, double value, String place) {
    check(field.key, value, field.isChance(), place);
    checkQubit(qubit, place);
    // A coherence time of zero is how some exports spell a missing one.
    if (value > 0 || (field != Field.T1 && field != Field.T2)) {
      qubits.get(qubit).put(field, value);
    }
    if (field == Field.SX_ERROR && value >= 1) {
      kill(qubit);
    }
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
    Coupler known = couplers.get(List.of(from, to));
    if (error >= 1) {
      broken.add(Math.min(from, to) + "-" + Math.max(from, to));
    } else if (known == null || error < known.calibration().error()) {
      couplers.put(List.of(from, to), new Coupler(from, to, kind, new Calibration(error, ns)));
    }
  }

  void assume(String assumption) {
    assumptions.add(assumption);
  }

  Loaded build(String name, Device.Capabilities capabilities) {
    if (dead.cardinality() == size()) {
      throw new InputException(source, "no qubit of this device works", "use another calibration");
    }
    for (Field field : Field.values()) {
      fill(field, field != Field.RESET_NS || capabilities.reset());
    }
    var built = new ArrayList<Qubit>();
    for (int q = 0; q < size(); q++) {
      built.add(qubit(q));
    }
    List<Coupler> working = timedCouplers();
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
      assumptions.add("dead couplers, not used: " + listed(List.copyOf(broken)));
    }
    return new Loaded(new Device(name, built, working, capabilities), List.copyOf(assumptions));
  }

  /** Notes a coupler that the file lists without a calibration. */
  void noteBroken(int a, int b) {
    if (!couplers.containsKey(List.of(a, b)) && !couplers.containsKey(List.of(b, a))) {
      broken.add(Math.min(a, b) + "-" + Math.max(a, b));
    }
  }

  private void fill(Field field, boolean matters) {
    double[] given =
        qubits.stream()
            .filter(q -> q.containsKey(field))
            .mapToDouble(q -> value(q, field))
            .toArray();
    double fallback = given.length == 0 ? field.typical : median(given);
    Field standIn = field.standIn();
    for (int q = 0; q < size(); q++) {
      Map<Field, Double> figures = qubits.get(q);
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
    Map<Field, Double> q = qubits.get(index);
    double t1 = 1000 * value(q, Field.T1);
    double t2 = 1000 * value(q, Field.T2);
    if (t2 > 2 * t1 && !dead.get(index)) {
      noteGap("T2 is above its limit of 2 T1, so the limit is used", index);
    }
    return new Qubit(
        !dead.get(index),
        t1,
        Math.min(t2, 2 * t1),
        new Calibration(value(q, Field.SX_ERROR), value(q, Field.SX_NS)),
        new Calibration(value(q, Field.X_ERROR), value(q, Field.X_NS)),
        new Calibration(value(q, Field.READOUT_ERROR), value(q, Field.READOUT_NS)),
        value(q, Field.ZERO_GIVEN_ONE),
        value(q, Field.ONE_GIVEN_ZERO),
        value(q, Field.RESET_NS));
  }

  private List<Coupler> timedCouplers() {
    double[] given =
        couplers.values().stream()
            .mapToDouble(c -> c.calibration().durationNs())
            .filter(ns -> !Double.isNaN(ns))
            .toArray();
    var timed = new ArrayList<Coupler>();
    double assumed = Double.NaN;
    for (Coupler c : couplers.values()) {
      Calibration calibration = c.calibration();
      if (Double.isNaN(calibration.durationNs())) {
        assumed = given.length > 0 ? median(given) : c.kind() == Coupler.Kind.CZ ? 68 : 500;
        calibration = new Calibration(calibration.error(), assumed);
      }
      timed.add(new Coupler(c.from(), c.to(), c.kind(), calibration));
      boolean symmetric = c.kind() == Coupler.Kind.CZ || c.kind() == Coupler.Kind.ZZ;
      if (symmetric && !couplers.containsKey(List.of(c.to(), c.from()))) {
        timed.add(new Coupler(c.to(), c.from(), c.kind(), calibration));
      }
    }
    if (!Double.isNaN(assumed)) {
      assumptions.add("two-qubit gates without a length take " + Math.round(assumed) + " ns");
    }
    return timed;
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
          isChance ? "give a probability from 0 to 1" : "give a time that is not negative");
    }
  }

  private static double value(Map<Field, Double> figures, Field field) {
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
