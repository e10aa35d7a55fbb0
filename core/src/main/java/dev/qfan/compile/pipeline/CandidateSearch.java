package dev.qfan.compile.pipeline;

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
import dev.qfan.parallel.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/**
 * Asks each strategy in turn for its candidates, and lowers them. A later strategy sees the best
 * circuit so far, and so can skip a hopeless search.
 */
final class CandidateSearch {
  /** Every lowered candidate, and plain SWAP routing, with which the reports compare them. */
  record Field(List<Entry> entries, Entry baseline) {}

  private final Task task;
  private final Options options;
  private final Finisher finisher;
  private final Judge judge;
  private final List<Entry> entries = new ArrayList<>();

  CandidateSearch(Task task, Finisher finisher) {
    this.task = task;
    this.finisher = finisher;
    options = task.options();
    judge = new Judge(options);
  }

  Field run(Fit fit, DoubleConsumer progress) {
    var mapper = new Mapper(task);
    var routing = new Routing(mapper);
    Candidate plain = routing.baseline(task).orElseThrow(fit::disconnected);
    var jobs = new ArrayList<Supplier<Entry>>(List.of(() -> finisher.finishPlainly(plain)));
    routing.propose(task).forEach(candidate -> jobs.add(() -> finisher.finish(candidate)));
    forFewestFaults().forEach(candidate -> jobs.add(() -> finisher.finish(candidate)));
    entries.addAll(Parallel.map(jobs, options.threads(), Supplier::get));
    progress.accept(0.5);
    Entry baseline = entries.get(0);
    if (options.maxFlags() > 0 || task.device().capabilities().globalGate() != null) {
      entries.set(0, finisher.finish(plain));
    }

    enter(CliffordBlocks.rebuild(leader().candidate(), task));
    ask(new CliffordCircuits());
    ask(new PauliNetworks(Rewrite.start(leader().steps())));
    progress.accept(0.7);
    ask(new LongRange(Rewrite.start(plain.steps())));
    ask(new FlaggedGhz(mapper));
    if (options.parityChecks() && options.maxFlags() > 0) {
      entries.addAll(new ParityChecks(task, finisher).addTo(judge.ranked(entries)));
    }
    return new Field(entries, baseline);
  }

  /** Under another goal, a brief search for few faults shows the user what that goal costs. */
  private List<Candidate> forFewestFaults() {
    if (options.goal() == Options.Goal.ERROR) {
      return List.of();
    }
    Task brief =
        task.with(
            options.with(
                next -> {
                  next.goal = Options.Goal.ERROR;
                  next.effort = 1;
                }));
    return new Routing(new Mapper(brief)).propose(brief);
  }

  private void ask(Strategy strategy) {
    enter(strategy.propose(task, leader().metrics()));
  }

  private void enter(List<Candidate> candidates) {
    entries.addAll(Parallel.map(candidates, options.threads(), finisher::finish));
  }

  private Entry leader() {
    return judge.winner(entries);
  }
}
