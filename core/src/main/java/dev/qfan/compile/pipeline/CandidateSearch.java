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
import dev.qfan.parallel.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Asks each strategy in turn for its candidates, and lowers them. A later strategy sees the best
 * circuit so far, and so can skip a hopeless search.
 */
final class CandidateSearch {
  /** Every lowered candidate, and plain SWAP routing, with which the reports compare them. */
  record Field(List<Entry> entries, Entry baseline) {}

  /** No routing of long ladders gets down to this share of the faults of plain routing. */
  private static final double OUT_OF_REACH = 0.35;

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
    Entry baseline = finisher.finishPlainly(plain);
    boolean improvable =
        options.maxFlags() > 0 || task.device().capabilities().globalGate() != null;
    entries.add(improvable ? finisher.finish(plain) : baseline);
    progress.accept(0.2);

    boolean networkFirst = PauliNetworks.isFavourite(task);
    if (networkFirst) {
      askForNetworks();
    }
    if (leader().faults() >= OUT_OF_REACH * entries.get(0).faults()) {
      enter(Operations.concat(routing.propose(task), forFewestFaults()));
      progress.accept(0.5);
      enter(CliffordBlocks.rebuild(leader().candidate(), task));
      ask(new CliffordCircuits());
    }
    if (!networkFirst) {
      askForNetworks();
    }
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

  private void askForNetworks() {
    ask(new PauliNetworks(Rewrite.start(leader().steps())));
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
