package dev.qfan.compile.pipeline;

import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Candidate;
import dev.qfan.compile.Options;
import dev.qfan.compile.Strategy;
import dev.qfan.compile.Task;
import dev.qfan.compile.clifford.CliffordBlocks;
import dev.qfan.compile.clifford.CliffordCircuits;
import dev.qfan.compile.longrange.LongRange;
import dev.qfan.compile.network.PauliNetworks;
import dev.qfan.compile.place.Mapper;
import dev.qfan.device.Metrics;
import dev.qfan.error.InputException;
import dev.qfan.parallel.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/**
 * Asks each strategy in turn for its candidates, and lowers them. A later strategy sees the best
 * circuit so far, and so can skip a hopeless search.
 */
final class CandidateSearch {
  /**
   * What the search found.
   *
   * @param entries every candidate that was lowered; some may have dropped their steps
   * @param baseline the cost of plain SWAP routing, with which the reports compare them
   * @param warnings one for each search that failed
   */
  record Field(List<LoweredCandidate> entries, Metrics baseline, List<String> warnings) {}

  /** From this many operations on, lowered circuits take most of the memory and of the time. */
  static final int LONG_CIRCUIT = 20_000;

  /** Below this many operations, a second search at full effort goes unnoticed. */
  private static final int SHORT_CIRCUIT = 1_000;

  /** No routing of long ladders gets down to this share of the faults of plain routing. */
  private static final double OUT_OF_REACH = 0.35;

  private final Task task;
  private final Options options;
  private final CandidateLowering lowering;
  private final Judge judge;
  private final Mapper mapper;
  private final boolean isLong;
  private final List<LoweredCandidate> entries = new ArrayList<>();

  /** Sorted, since threads add to them in any order. */
  private final Set<String> warnings = new ConcurrentSkipListSet<>();

  CandidateSearch(Task task, CandidateLowering lowering) {
    this.task = task;
    this.lowering = lowering;
    options = task.options();
    judge = new Judge(options);
    mapper = new Mapper(task);
    isLong = task.circuit().size() >= LONG_CIRCUIT;
  }

  Field run(DeviceFit fit, DoubleConsumer progress) {
    boolean networkFirst = PauliNetworks.isFavourite(task);
    var routes = new ArrayList<Candidate>();
    if (networkFirst) {
      enterPlainRouting(fit);
      progress.accept(0.2);
      askForNetworks();
    } else {
      // Little of the work on a long circuit can be shared among threads, but these two can.
      List<Runnable> jobs = List.of(() -> enterPlainRouting(fit), () -> routes.addAll(route()));
      Parallel.run(jobs.size(), isLong ? options.threads() : 1, () -> i -> jobs.get((int) i).run());
    }
    if (leader().faults() >= OUT_OF_REACH * entries.get(0).faults()) {
      progress.accept(0.4);
      enter(networkFirst ? route() : routes);
      progress.accept(0.5);
      enter(
          attempt(
              "shorter Clifford blocks", () -> CliffordBlocks.rebuild(leader().candidate(), task)));
      ask("a Clifford circuit", CliffordCircuits::new);
    }
    if (!networkFirst) {
      askForNetworks();
    }
    progress.accept(0.7);
    ask("long-range protocols", () -> new LongRange(Rewrite.start(plain().steps())));
    ask("a flagged GHZ state", () -> new FlaggedGhz(mapper));
    if (options.parityChecks() && options.maxFlags() > 0) {
      entries.replaceAll(lowering::restored);
      entries.addAll(
          attempt(
              "parity checks",
              () -> new ParityChecks(task, lowering).addTo(judge.ranked(entries))));
    }
    return new Field(entries, baseline(), List.copyOf(warnings));
  }

  /**
   * The first candidate is the one that every circuit has, so a failure here is not passed over.
   */
  private void enterPlainRouting(DeviceFit fit) {
    entries.add(lowering.finish(new Routing(mapper).baseline(task).orElseThrow(fit::disconnected)));
    dropStepsIfLong();
  }

  private Candidate plain() {
    return entries.get(0).candidate();
  }

  /** Plain routing competes with flags and global pulses, but is the baseline without them. */
  private Metrics baseline() {
    boolean improved = options.maxFlags() > 0 || task.device().capabilities().globalGate() != null;
    return (improved ? lowering.finishPlainly(plain()) : entries.get(0)).metrics();
  }

  private List<Candidate> route() {
    return attempt(
        "a better routing",
        () -> Operations.concat(new Routing(mapper).propose(task), forFewestFaults()));
  }

  /** Under another goal, a search for few faults shows the user what that goal costs. */
  private List<Candidate> forFewestFaults() {
    if (options.goal() == Options.Goal.ERROR) {
      return List.of();
    }
    Task usual =
        task.with(
            options.with(
                next -> {
                  next.goal = Options.Goal.ERROR;
                  next.effort = task.circuit().size() < SHORT_CIRCUIT ? options.effort() : 1;
                }));
    return new Routing(new Mapper(usual)).propose(usual);
  }

  private void askForNetworks() {
    ask(
        PauliNetworks.PROTOCOL,
        () -> new PauliNetworks(Rewrite.start(leader().candidate().steps())));
  }

  private void ask(String sought, Supplier<Strategy> strategy) {
    enter(attempt(sought, () -> strategy.get().propose(task, leader().metrics())));
  }

  /** A long circuit is held in one lowered form at a time: the latest, for as long as it leads. */
  private void enter(List<Candidate> candidates) {
    if (!isLong) {
      Parallel.map(candidates, options.threads(), this::finish).forEach(entries::addAll);
      return;
    }
    for (Candidate candidate : candidates) {
      dropStepsIfLong();
      entries.addAll(finish(candidate));
      if (leader().steps().isEmpty()) {
        dropStepsIfLong();
      }
    }
  }

  private List<LoweredCandidate> finish(Candidate candidate) {
    return attempt(candidate.protocol(), () -> List.of(lowering.finish(candidate)));
  }

  /** Runs a search that a compilation can do without. A bug in it costs only its results. */
  <T> List<T> attempt(String sought, Supplier<List<T>> search) {
    try {
      return search.get();
    } catch (RuntimeException e) {
      if (e instanceof InputException || Thread.currentThread().isInterrupted()) {
        throw e;
      }
      warnings.add(
          ("a better circuit may exist: the search for %s failed, which is a bug in qfan (%s);"
                  + " please report it")
              .formatted(sought, e));
      return List.of();
    }
  }

  private void dropStepsIfLong() {
    if (isLong) {
      entries.replaceAll(LoweredCandidate::withoutSteps);
    }
  }

  private LoweredCandidate leader() {
    return judge.winner(entries);
  }
}
