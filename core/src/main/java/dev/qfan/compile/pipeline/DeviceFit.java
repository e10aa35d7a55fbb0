package dev.qfan.compile.pipeline;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Reset;
import dev.qfan.compile.Options;
import dev.qfan.device.Clock;
import dev.qfan.device.Device;
import dev.qfan.device.DynamicRules;
import dev.qfan.error.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Checks that a circuit can run on a device, and words the refusal if it cannot. */
final class DeviceFit {
  private final String name;
  private final Circuit circuit;
  private final Device device;

  DeviceFit(String name, Circuit circuit, Device device) {
    this.name = name;
    this.circuit = circuit;
    this.device = device;
  }

  /** Returns where qubits must start and end: as the options say, or as the circuit names them. */
  @Nullable Layout pins(Options options) {
    Layout layout = options.layout();
    if (circuit.isPhysical()) {
      if (layout != null) {
        throw new InputException(
            "--layout", name + " already names device qubits, such as $0", "leave --layout out");
      }
      return checked(name, ownPlaces());
    }
    if (layout != null && layout.size() != circuit.qubitCount()) {
      throw new InputException(
          "--layout",
          name
              + " declares "
              + circuit.qubitCount()
              + " qubits, but the layout has "
              + layout.size(),
          "give one device qubit for each, in declaration order");
    }
    return layout == null ? null : checked("--layout", layout);
  }

  /** Returns how many working qubits are left once some have their places. */
  int spare(BitSet needed) {
    int working = device.workingQubits();
    if (needed.cardinality() > working) {
      throw new InputException(
          name,
          "it uses %s qubits, but %s has %s that work"
              .formatted(needed.cardinality(), device.name(), working),
          "choose a larger device or a smaller circuit");
    }
    return working - needed.cardinality();
  }

  /** Refuses the resets that simplification left, if the device has none. */
  void checkResets(Circuit simplified) {
    if (!device.capabilities().reset()) {
      Operations.forEachLeaf(simplified.ops(), this::refuseReset);
    }
  }

  /** Returns what the device cannot run of a compiled circuit, or runs otherwise than written. */
  List<String> warnings(Circuit compiled) {
    var warnings = new ArrayList<String>();
    if (!device.feedForward().supported()
        && compiled.ops().stream().anyMatch(Conditional.class::isInstance)) {
      warnings.add(name + " has an if, but " + device.name() + " has no feed-forward to run it");
    }
    warnings.addAll(DynamicRules.warnings(device, List.of(compiled)));
    Map<String, Long> kept = variants(compiled);
    variants(circuit)
        .forEach(
            (variant, uses) -> {
              boolean lacking =
                  device.qubits().stream().anyMatch(q -> q.working() && !q.runs(variant));
              if (lacking && kept.getOrDefault(variant, 0L) < uses) {
                warnings.add(
                    "%s has no %s on some qubits in use, so the plain instruction runs there"
                        .formatted(device.name(), variant));
              }
            });
    if (Operations.anyLeaf(
        circuit.ops(),
        op -> op instanceof Delay wait && !device.clock().onGrid(wait).equals(wait))) {
      Clock clock = device.clock();
      warnings.add(
          "delays were rounded to the timing grid of %s: multiples of %s dt, and at least %s dt"
              .formatted(device.name(), clock.alignment(), clock.minLength()));
    }
    return warnings;
  }

  /** Counts the uses of each instruction such as {@code measure_2}. */
  private static Map<String, Long> variants(Circuit circuit) {
    var uses = new TreeMap<String, Long>();
    Operations.forEachLeaf(
        circuit.ops(),
        op -> {
          if (op instanceof Measure measure && measure.isVariant()) {
            uses.merge(measure.name(), 1L, Long::sum);
          } else if (op instanceof Reset reset && reset.isVariant()) {
            uses.merge(reset.name(), 1L, Long::sum);
          }
        });
    return uses;
  }

  InputException disconnected() {
    return new InputException(
        name,
        "qubits that interact do not fit on one connected part of "
            + device.name()
            + ", whose largest has "
            + device.largestPart(),
        "see the working couplers with qfan device, and choose another device or layout");
  }

  private void refuseReset(Operation op) {
    if (op instanceof Reset) {
      throw new InputException(
          name,
          "it resets a qubit that is in use, and " + device.name() + " has no reset",
          "use a fresh qubit instead, or a device with reset");
    }
  }

  private Layout ownPlaces() {
    BitSet active = Operations.activeQubits(circuit.ops());
    int[] places = new int[circuit.qubitCount()];
    for (int q = 0; q < places.length; q++) {
      places[q] = active.get(q) ? q : Layout.NOWHERE;
    }
    return Layout.of(places);
  }

  private Layout checked(String source, Layout pins) {
    var taken = new BitSet();
    for (int place : pins.places()) {
      if (place == Layout.NOWHERE) {
        continue;
      }
      if (place >= device.size()) {
        throw new InputException(
            source,
            device.name() + " has no qubit " + place,
            "use qubits 0 to " + (device.size() - 1));
      }
      if (!device.qubit(place).working()) {
        throw new InputException(
            source,
            "qubit " + place + " of " + device.name() + " is not working",
            "choose another; qfan device lists the dead ones");
      }
      if (taken.get(place)) {
        throw new InputException(
            source,
            "qubit " + place + " is named twice",
            "give each qubit a different physical qubit");
      }
      taken.set(place);
    }
    return pins;
  }
}
