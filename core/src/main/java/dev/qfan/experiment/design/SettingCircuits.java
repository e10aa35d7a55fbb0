package dev.qfan.experiment.design;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.compile.lower.Decoupling;
import dev.qfan.compile.lower.Lowering;
import dev.qfan.compile.lower.MidCircuitInstructions;
import dev.qfan.device.Device;
import dev.qfan.error.CompilerBugException;
import dev.qfan.experiment.Manifest;
import dev.qfan.experiment.Setting;
import dev.qfan.format.counts.BitLayout;
import dev.qfan.parallel.Parallel;
import dev.qfan.protocol.BasisChange;
import dev.qfan.verify.Checker;
import dev.qfan.verify.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Puts a subject between each setting's preparation and readout, in native gates, and proves that
 * step.
 */
final class SettingCircuits {
  private final Device device;
  private final Options options;
  private final CircuitUnderTest subject;
  private final DoubleFunction<List<Operation>> phased;

  /** Takes with the subject the operations that follow it in a setting that has a phase. */
  SettingCircuits(
      Device device,
      Options options,
      CircuitUnderTest subject,
      DoubleFunction<List<Operation>> phased) {
    this.phased = phased;
    this.device = device;
    this.options = options;
    this.subject = subject;
  }

  Design design(
      Manifest.Kind kind, List<Setting> settings, boolean calibrate, List<Double> target) {
    List<Setting> all =
        calibrate
            ? Operations.concat(
                settings,
                List.of(
                    Setting.of("readout_zeros", Setting.Role.ZEROS),
                    Setting.of("readout_ones", Setting.Role.ONES)))
            : settings;
    List<Circuit> circuits = Parallel.map(all, options.threads(), this::lowered);
    List<Manifest.Confusion> readout =
        subject.measured().stream()
            .map(device::qubit)
            .map(q -> new Manifest.Confusion(q.readOneGivenZero(), q.readZeroGivenOne()))
            .toList();
    var layout = new BitLayout(circuits.get(0).bitRegisters(), subject.measured());
    return new Design(
        new Manifest(
            kind,
            subject.outputs().size(),
            device.name(),
            device.calibrationDate().orElse(""),
            layout,
            readout,
            target,
            all),
        circuits,
        subject.description());
  }

  private Circuit circuit(Setting setting) {
    Circuit.Builder circuit = Circuit.builder().physicalQubits(device.size());
    int data = circuit.addBits("c", subject.outputs().size()).size();
    subject.feedForward().forEach(qubit -> circuit.newFeedForwardBit());
    List<Integer> flagBits = subject.flags().stream().map(qubit -> circuit.newFlagBit()).toList();
    if (setting.role() == Setting.Role.ONES) {
      Operations.concat(subject.outputs(), subject.flags()).stream()
          .distinct()
          .forEach(qubit -> circuit.add(Gate.X.on(qubit)));
    } else if (setting.role() != Setting.Role.ZEROS) {
      for (int q = 0; 2 * q < setting.prepare().length(); q++) {
        int place = subject.inputs().get(q);
        circuit
            .addAll(setting.isPreparedNegative(q) ? List.of(Gate.X.on(place)) : List.of())
            .addAll(Operations.inverse(BasisChange.toZ(setting.preparedAxis(q), place)));
      }
      subject.ops().forEach(op -> circuit.add(op.map(q -> q, bit -> data + bit)));
      circuit.addAll(
          setting.role() == Setting.Role.PHASE ? phased.apply(setting.phase()) : List.of());
    }
    for (int q = 0; q < data; q++) {
      circuit.addAll(BasisChange.toZ(setting.basis(q), subject.outputs().get(q)));
    }
    for (int q = 0; q < data; q++) {
      circuit.add(new Measure(subject.outputs().get(q), q));
    }
    for (int i = 0; i < flagBits.size(); i++) {
      circuit.add(new Measure(subject.flags().get(i), flagBits.get(i)));
    }
    return circuit.build();
  }

  /** No state is taken as known, so that every setting runs the same gates. */
  Circuit lowered(Setting setting) {
    Circuit circuit = circuit(setting);
    BitSet unknown = Operations.activeQubits(circuit.ops());
    var steps =
        new ArrayList<>(Lowering.run(circuit, device, unknown, options.tests(), setting.name()));
    if (options.tests() == Options.Tests.PARITIES) {
      MidCircuitInstructions.choose(Rewrite.result(circuit, steps), device).ifPresent(steps::add);
    }
    if (options.decouple()) {
      Decoupling.run(Rewrite.result(circuit, steps), device, options.tests()).ifPresent(steps::add);
    }
    if (options.verify()) {
      Verdict verdict = Checker.check(steps, true);
      if (verdict.isDifferent()) {
        throw new CompilerBugException(verdict.method());
      }
    }
    return Rewrite.result(circuit, steps);
  }
}
