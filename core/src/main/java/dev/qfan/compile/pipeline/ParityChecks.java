package dev.qfan.compile.pipeline;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Opaque;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Candidate;
import dev.qfan.compile.Options;
import dev.qfan.compile.Task;
import dev.qfan.device.Device;
import dev.qfan.device.Metrics;
import dev.qfan.parallel.Parallel;
import dev.qfan.protocol.checks.AncillaLayouts;
import dev.qfan.protocol.checks.CheckAnnealer;
import dev.qfan.protocol.checks.CheckPlan;
import dev.qfan.protocol.checks.CheckSearch;
import dev.qfan.protocol.checks.TimeOrder;
import dev.qfan.protocol.flags.Terminals;
import dev.qfan.verify.ParityCheckProof;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Adds parity checks to the best lowered candidates. Each is tried where it lies and in other
 * layouts, with a short search; the best third then gets a longer one, and so on.
 */
final class ParityChecks {
  /** By effort: the candidates tried, and the further layouts of the best. */
  private static final int[] CANDIDATES = {0, 2, 4, 6};

  private static final int[] LAYOUTS = {0, 3, 24, 72};

  /** The work of each round, by effort, which its searches share. */
  private static final long[] WORK = {0, 1_500_000, 12_000_000, 100_000_000};

  /** The most moves for each ancilla in a round, by effort, which small circuits reach first. */
  private static final int[] MOVES = {0, 100, 1500, 10_000};

  /** A circuit with more operations than this is tried in fewer layouts. */
  private static final int LARGE = 3000;

  /** A smaller gain may be the prediction's error, and is not worth further gates and readings. */
  private static final double LEAST_GAIN = 0.03;

  /** The last round has this many searches, whatever the number of threads. */
  private static final int FINALISTS = 2;

  private final Task task;
  private final Options options;
  private final Device device;
  private final CandidateLowering lowering;

  /** A candidate in one layout and in the order of time. */
  private record Site(LoweredCandidate entry, List<Rewrite> steps, CheckSearch search) {}

  private record Trial(Site site, CheckAnnealer annealer) {}

  ParityChecks(Task task, CandidateLowering lowering) {
    this.task = task;
    this.options = task.options();
    this.device = task.device();
    this.lowering = lowering;
  }

  /** Takes candidates with the best first, and returns further ones, which have checks. */
  List<LoweredCandidate> addTo(List<LoweredCandidate> ranked) {
    var seen = new HashSet<Metrics>();
    List<LoweredCandidate> leaders =
        ranked.stream()
            .filter(entry -> seen.add(entry.metrics()))
            .limit(CANDIDATES[options.effort()])
            .toList();
    List<Site> sites = Parallel.map(leaders, options.threads(), this::site);
    var checked = new ArrayList<LoweredCandidate>();
    sites.forEach(site -> finish(site, site.search().conservedOnly()).ifPresent(checked::add));
    if (options.goal() == Options.Goal.ERROR && !isFenced(task.circuit())) {
      double toBeat =
          Stream.concat(leaders.stream(), checked.stream())
              .mapToDouble(LoweredCandidate::faults)
              .min()
              .orElse(0);
      Parallel.map(search(sites), options.threads(), t -> finish(t.site(), t.annealer().bestPlan()))
          .stream()
          .flatMap(Optional::stream)
          .filter(entry -> entry.faults() < (1 - LEAST_GAIN) * toBeat)
          .forEach(checked::add);
    }
    return checked;
  }

  /** Returns what the user should know about the checks of a compiled circuit. */
  static List<String> warnings(Circuit circuit, Options options) {
    return options.parityChecks() && options.maxFlags() == 0
        ? List.of("--parity-checks does nothing without flags; add --flags auto")
        : ofFixedAnswer(circuit);
  }

  /** Warns where post-selection picks the answer, and so proves nothing about the machine. */
  private static List<String> ofFixedAnswer(Circuit circuit) {
    BitSet measured = Terminals.measuredUserBits(circuit);
    // A conserved parity has no bit from an ancilla with gates on the data, nor a second reading.
    var involved = new BitSet();
    var added = new BitSet();
    for (Operation op : circuit.ops()) {
      if (op instanceof Measure measure) {
        added.set(measure.bit(), involved.get(measure.qubit()) && !measured.get(measure.bit()));
        involved.set(measure.qubit());
      } else if (op.arity() > 1 && !(op instanceof Barrier)) {
        Arrays.stream(op.qubits()).forEach(involved::set);
      }
    }
    long fixed =
        circuit.parityChecks().stream()
            .filter(check -> check.stream().noneMatch(added::get))
            .count();
    return fixed == 0 || fixed + 1 < measured.cardinality()
        ? List.of()
        : List.of(
            ("the parity checks fix %s of the %s measured bits, so the kept shots are right by"
                    + " construction; judge the machine by the share kept")
                .formatted(fixed, measured.cardinality()));
  }

  /** Returns the best trials, by successive halving. */
  private List<Trial> search(List<Site> sites) {
    List<Trial> trials = round(Parallel.map(sites, options.threads(), this::trial), 0.25);
    var all = new ArrayList<>(trials);
    for (int i = 0; i < Math.min(2, trials.size()); i++) {
      all.addAll(elsewhere(trials.get(i).site().entry(), LAYOUTS[options.effort()] / (1 + 2 * i)));
    }
    for (trials = round(all, 1); trials.size() > FINALISTS; ) {
      trials = round(trials.subList(0, Math.max(FINALISTS, trials.size() / 3)), 1);
    }
    return trials;
  }

  /** Anneals each trial for its part of a share of the work, and returns them, the best first. */
  private List<Trial> round(List<Trial> trials, double share) {
    double part = share / trials.size();
    long work = (long) (part * WORK[options.effort()]);
    int moves = (int) Math.ceil(part * MOVES[options.effort()]);
    Parallel.run(
        trials.size(),
        options.threads(),
        () -> i -> trials.get((int) i).annealer().run(work, moves));
    return trials.stream()
        .sorted(Comparator.comparingDouble(trial -> trial.annealer().bestCost()))
        .toList();
  }

  private Trial trial(Site site) {
    // A machine that can reset a qubit can also go on after reading it.
    boolean mayReadTwice =
        options.maxFlags() == Options.ANY_FLAGS
            && device.capabilities().reset()
            && !device.isIonTrap();
    return new Trial(site, site.search().annealer(mayReadTwice, options.seed()));
  }

  private List<Trial> elsewhere(LoweredCandidate entry, int layouts) {
    Circuit circuit = entry.circuit();
    if (task.pins() != null || circuit.ops().stream().anyMatch(Pulse.class::isInstance)) {
      return List.of();
    }
    BitSet used = occupied(entry.steps());
    used.or(Operations.activeQubits(circuit.ops()));
    return Parallel.map(
        AncillaLayouts.find(
            circuit, device, used, layouts * LARGE / Math.max(LARGE, circuit.size())),
        options.threads(),
        layout -> trial(site(lowering.lower(entry.candidate(), moved(entry, layout)))));
  }

  private List<Rewrite> moved(LoweredCandidate entry, Layout layout) {
    List<Operation> ops = entry.circuit().ops();
    var rewrite = Rewrite.onto("move beside ancillas", entry.circuit(), device.size(), layout);
    for (int i = 0; i < ops.size(); i++) {
      rewrite.keep(i, Operations.placed(ops.get(i), layout));
    }
    return Operations.concat(entry.steps(), List.of(rewrite.build()));
  }

  private Site site(LoweredCandidate entry) {
    Rewrite ordering = TimeOrder.run(entry.circuit(), device);
    List<Rewrite> steps = Operations.concat(entry.steps(), List.of(ordering));
    Circuit circuit = ordering.after();
    int bits = isFenced(circuit) ? 0 : options.maxFlags() - circuit.flagCount();
    Terminals terminals = lowering.terminals(steps);
    return new Site(
        entry,
        steps,
        new CheckSearch(circuit, device, terminals, occupied(steps), bits, options.minKept()));
  }

  /**
   * Lowering changes the faults a little, so a check may have to go for enough shots to be kept.
   */
  private Optional<LoweredCandidate> finish(Site site, CheckPlan plan) {
    if (plan.isEmpty()) {
      return Optional.empty();
    }
    Candidate plain = site.entry().candidate();
    var candidate =
        new Candidate(
            plain.protocol() + ", with parity checks",
            plain.family(),
            plain.steps(),
            plain.structures(),
            plain.choices());
    Rewrite insertion = site.search().insert(ParityCheckProof.PASS, plan);
    List<Rewrite> steps = Operations.concat(site.steps(), List.of(insertion));
    LoweredCandidate entry =
        lowering.withOutlook(
            insertion.after().size() == insertion.before().size()
                ? new LoweredCandidate(
                    candidate, steps, Metrics.of(insertion.after(), device), null)
                : lowering.lower(candidate, steps));
    if (Objects.requireNonNull(entry.flagForecast()).kept() >= options.minKept()) {
      return Optional.of(lowering.rested(entry));
    }
    return plan.lighter().flatMap(lighter -> finish(site, lighter));
  }

  /** Returns the places where the circuit's qubits start or end, used or not. */
  private BitSet occupied(List<Rewrite> steps) {
    var all = new BitSet();
    all.set(0, task.circuit().qubitCount());
    BitSet places = Rewrite.start(steps).of(all);
    places.or(Rewrite.end(steps).of(all));
    return places;
  }

  /** A box, a stretch or a device's own instruction must come out as it went in, and where. */
  private static boolean isFenced(Circuit circuit) {
    return Operations.anyLeaf(
        circuit.ops(),
        op ->
            op instanceof Opaque
                || (op instanceof Barrier barrier && barrier.edge() != null)
                || (op instanceof Delay delay && !delay.duration().isConstant()));
  }
}
