package dev.qfan.experiment.design;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.compile.GhzWaits;
import dev.qfan.compile.Options;
import dev.qfan.compile.lower.LowestQubits;
import dev.qfan.compile.pipeline.Compile;
import dev.qfan.device.Device;
import dev.qfan.error.InputException;
import dev.qfan.experiment.Manifest;
import dev.qfan.experiment.Setting;
import dev.qfan.protocol.ghz.GhzPlan;
import dev.qfan.protocol.ghz.GhzRequest;
import dev.qfan.protocol.ghz.GhzSearch;
import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import dev.qfan.synthesis.Primitives;
import dev.qfan.synthesis.Unitaries;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the subject and the settings of each kind of experiment. */
public final class Designer {
  /** The stabilisers sampled, where there are more. */
  private static final int STABILISERS = 32;

  /** The searches for flags that keep enough shots, before there are none. */
  private static final int SEARCHES = 5;

  /** Each further search aims this much lower in flagged faults than the last one suggests. */
  private static final double CAUTION = 0.96;

  private final Device device;
  private final Options options;
  private final boolean calibrate;

  /** Takes the compiler's settings, and whether to add circuits that calibrate the readout. */
  public Designer(Device device, Options options, boolean calibrate) {
    this.device = device;
    this.options = options;
    this.calibrate = calibrate;
  }

  public Design ghz(int size, Manifest.Kind method, int maxDepth) {
    if (size < 2 || size > device.workingQubits()) {
      throw new InputException(
          "--qubits",
          size + " is out of range",
          "use 2 to " + device.workingQubits() + " on " + device.name());
    }
    boolean searched = options.allows(Options.Family.UNITARY) && options.layout() == null;
    if (!searched && (method == Manifest.Kind.MQC || maxDepth != GhzRequest.UNLIMITED)) {
      throw new InputException(
          options.layout() == null ? "--protocol" : "--layout",
          "MQC and --max-depth need the unitary tree that qfan searches for",
          "leave this option out, or use --method parity or stabilizer");
    }
    List<Setting> settings = ghzSettings(size, method);
    if (searched) {
      return searched(size, method, maxDepth, settings);
    }
    CircuitUnderTest subject =
        compiled("the GHZ state", measured(Primitives.ghz(size), size), size, false);
    return new SettingCircuits(device, options, subject, phase -> turning(subject.outputs(), phase))
        .design(method, settings, calibrate, List.of());
  }

  /** Returns the MQC experiment on a preparation that is given gate for gate, as is its inverse. */
  public Design mqc(CircuitUnderTest subject, List<GateOp> inverse) {
    return new SettingCircuits(
            device, options, subject, phase -> undoing(subject.outputs(), inverse, phase))
        .design(
            Manifest.Kind.MQC,
            ghzSettings(subject.outputs().size(), Manifest.Kind.MQC),
            calibrate,
            List.of());
  }

  /** Returns the tomography of a Bell pair whose preparation is given gate for gate. */
  public Design bell(CircuitUnderTest subject) {
    return plain(Manifest.Kind.BELL, subject, allBases(2), List.of());
  }

  private List<Setting> ghzSettings(int size, Manifest.Kind method) {
    var settings = new ArrayList<>(List.of(Setting.of("population", Setting.Role.POPULATION)));
    settings.addAll(
        method == Manifest.Kind.STABILIZER
            ? stabilisers(size)
            : IntStream.range(0, 2 * size + 2)
                .mapToObj(
                    j ->
                        new Setting(
                            String.format(Locale.ROOT, "phase_%03d", j),
                            Setting.Role.PHASE,
                            "",
                            "",
                            Math.PI * j / (size + 1)))
                .toList());
    return settings;
  }

  /** Searches again, more strictly, until the whole circuits keep enough of their shots. */
  private Design searched(int size, Manifest.Kind method, int maxDepth, List<Setting> settings) {
    double minKept = options.minKept();
    for (int attempt = 0; ; attempt++) {
      int flags = attempt < SEARCHES ? options.maxFlags() : 0;
      GhzPlan plan = LowestQubits.of(search(size, maxDepth, flags, minKept), device);
      var assembly =
          new SettingCircuits(
              device,
              options,
              CircuitUnderTest.of(plan, device),
              phase ->
                  method == Manifest.Kind.MQC
                      ? undoing(plan.data(), plan.undoing(), phase)
                      : turning(plan.data(), phase));
      // The first phase is 0, so this circuit is Clifford, and it has the faults of all the others.
      KeptShare kept = KeptShare.of(assembly.lowered(settings.get(1)), device);
      if (kept.atLeast() >= options.minKept() || attempt == SEARCHES) {
        return assembly
            .design(method, settings, calibrate, List.of())
            .remarking(
                String.format(
                    Locale.ROOT, "predicted to keep %.0f%% of shots", 100 * kept.value()));
      }
      double allowed = Math.log(options.minKept()) / Math.log(kept.atLeast());
      minKept = Math.pow(plan.kept(), allowed * Math.pow(CAUTION, attempt + 1));
    }
  }

  /** Nine pairs of bases, each with four inputs, cover all fifteen Paulis. */
  public Design cnot() {
    var gate = new Tableau(2);
    gate.cx(0, 1);
    var settings = new ArrayList<Setting>();
    for (String input : words(2)) {
      PauliString output = gate.pushForward(PauliString.parse(input));
      String bases =
          IntStream.range(0, 2)
              .mapToObj(
                  q -> output.get(q) == Pauli.I ? input.substring(q, q + 1) : output.get(q).name())
              .collect(Collectors.joining());
      for (int signs = 0; signs < 4; signs++) {
        String prepare =
            ""
                + "+-".charAt(signs & 1)
                + input.charAt(0)
                + "+-".charAt(signs >> 1)
                + input.charAt(1);
        settings.add(
            Setting.pauli(
                "in_" + input + (signs & 1) + (signs >> 1) + "_out_" + bases, prepare, bases));
      }
    }
    return plain(
        Manifest.Kind.CNOT,
        compiled("the CNOT", Circuit.builder(2).add(GateOp.cx(0, 1)).build(), 2, true),
        settings,
        List.of());
  }

  /** Takes a circuit of gates, after which any measurements are dropped. */
  public Design tomography(Manifest.Kind kind, Circuit program, String name) {
    int size = program.qubitCount();
    if (size < 1 || size > Manifest.MOST_FOR_TOMOGRAPHY) {
      throw new InputException(
          name,
          "it declares " + size + " qubits",
          "tomography takes 1 to " + Manifest.MOST_FOR_TOMOGRAPHY);
    }
    Circuit gates = Circuit.builder(size).addAll(Unitaries.gatesOf(program, name)).build();
    requireBound(program, name);
    StateVector state = Exact.state(gates);
    List<Double> target =
        IntStream.range(0, 2 << size)
            .mapToObj(i -> i % 2 == 0 ? state.re(i / 2) : state.im(i / 2))
            .toList();

    return plain(kind, compiled(name, measured(gates, size), size, false), allBases(size), target);
  }

  /**
   * Takes a test up to its last Hadamard. Its result is the X of qubit 0, and for an imaginary part
   * the Y.
   */
  public Design overlap(Manifest.Kind kind, Circuit open, String name) {
    requireBound(open, name);
    CircuitUnderTest subject = compiled(name, measured(open, 1), 1, false);
    List<Setting> settings =
        List.of(Setting.pauli("real", "", "X"), Setting.pauli("imaginary", "", "Y"));
    return plain(
        kind,
        subject,
        kind == Manifest.Kind.SWAP_TEST ? settings.subList(0, 1) : settings,
        List.of());
  }

  private static void requireBound(Circuit program, String name) {
    if (!program.inputs().isEmpty()) {
      throw new InputException(
          name,
          "its inputs " + program.inputs() + " have no values",
          "give each with --set NAME=VALUE");
    }
  }

  private Design plain(
      Manifest.Kind kind, CircuitUnderTest subject, List<Setting> settings, List<Double> target) {
    return new SettingCircuits(device, options, subject, phase -> List.of())
        .design(kind, settings, calibrate, target);
  }

  private CircuitUnderTest compiled(
      String name, Circuit circuit, int dataQubits, boolean anyInput) {
    // A check over the data's own bits would hold in only one of the bases that they are read in,
    // so checks guard the unmeasured state. Only a measurement gives an idle qubit a place, though.
    List<Operation> gates = circuit.ops().stream().filter(GateOp.class::isInstance).toList();
    boolean checked =
        options.parityChecks() && Operations.activeQubits(gates).nextClearBit(0) >= dataQubits;
    Circuit subject =
        checked ? Circuit.builder(circuit.qubitCount()).addAll(gates).build() : circuit;
    Options part = options.forPart(anyInput).with(next -> next.parityChecks = checked);
    return CircuitUnderTest.of(Compile.run(name, subject, device, part), dataQubits);
  }

  private static Circuit measured(Circuit circuit, int qubits) {
    Circuit.Builder measured = circuit.emptyCopy().addAll(circuit.ops());
    measured.addBits("c", qubits);
    // The barrier keeps the phases that reading in Z alone would not see.
    measured.add(new Barrier(IntStream.range(0, qubits).boxed().toList()));
    IntStream.range(0, qubits).forEach(q -> measured.add(new Measure(q, q)));
    return measured.build();
  }

  private GhzPlan search(int size, int maxDepth, int maxFlags, double minKept) {
    var request =
        new GhzRequest(
            device,
            size,
            maxFlags,
            minKept,
            maxDepth,
            options.goal() == Options.Goal.TIME,
            true,
            GhzWaits.of(device, options));
    return GhzSearch.run(request, options.effort(), options.seed(), options.threads())
        .orElseThrow(
            () ->
                new InputException(
                    "--qubits",
                    "no GHZ state of "
                        + size
                        + " qubits was found on "
                        + device.name()
                        + " within these limits",
                    "use fewer qubits, a larger --max-depth or a smaller --min-kept"));
  }

  /** The barriers keep the two halves from cancelling. */
  private static List<Operation> undoing(List<Integer> data, List<GateOp> inverse, double phase) {
    var ops = new ArrayList<Operation>(List.of(new Barrier(data)));
    data.forEach(qubit -> ops.add(Gate.RZ.by(phase, qubit)));
    ops.add(new Barrier(data));
    ops.addAll(inverse);
    return ops;
  }

  private static List<Operation> turning(List<Integer> qubits, double phase) {
    return qubits.stream()
        .<Operation>flatMap(q -> Stream.of(Gate.RZ.by(-phase, q), Gate.H.on(q)))
        .toList();
  }

  /** Returns the stabilisers without Z: every one, or a random sample. */
  private List<Setting> stabilisers(int size) {
    var random = new SplittableRandom(options.seed());
    var chosen = new LinkedHashSet<String>();
    while (chosen.size() < Math.min(STABILISERS, Math.scalb(1.0, size - 1))) {
      String bases =
          random.ints(size, 0, 2).mapToObj(y -> y == 1 ? "Y" : "X").collect(Collectors.joining());
      if (bases.replace("X", "").length() % 2 == 0) {
        chosen.add(bases);
      }
    }
    List<String> listed = List.copyOf(chosen);
    return IntStream.range(0, listed.size())
        .mapToObj(
            i -> Setting.pauli(String.format(Locale.ROOT, "stabilizer_%02d", i), "", listed.get(i)))
        .toList();
  }

  private static List<Setting> allBases(int size) {
    return words(size).stream().map(bases -> Setting.pauli("bases_" + bases, "", bases)).toList();
  }

  private static List<String> words(int length) {
    return length == 0
        ? List.of("")
        : words(length - 1).stream()
            .flatMap(word -> Stream.of(word + "X", word + "Y", word + "Z"))
            .toList();
  }
}
