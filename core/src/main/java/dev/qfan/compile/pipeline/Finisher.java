package dev.qfan.compile.pipeline;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Candidate;
import dev.qfan.compile.Options;
import dev.qfan.compile.Task;
import dev.qfan.compile.lower.Decoupling;
import dev.qfan.compile.lower.FlagRests;
import dev.qfan.compile.lower.GlobalPulses;
import dev.qfan.compile.lower.Lowering;
import dev.qfan.device.GlobalGate;
import dev.qfan.device.Metrics;
import dev.qfan.protocol.flags.FaultTally;
import dev.qfan.protocol.flags.Outlook;
import dev.qfan.protocol.flags.Terminals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Lowers a candidate, gives it the flags that are worth reading, and prices it. */
final class Finisher {
  private final Task task;
  private final String name;

  Finisher(Task task, String name) {
    this.task = task;
    this.name = name;
  }

  Entry finish(Candidate candidate) {
    Entry pairwise = rested(flagged(candidate));
    GlobalGate global = task.device().capabilities().globalGate();
    return global == null
        ? pairwise
        : new Judge(task.options())
            .winner(
                List.of(
                    pairwise,
                    followedBy(inPulses(pairwise), GlobalPulses.run(pairwise.circuit(), global))));
  }

  /** Returns an entry with its steps, lowering it again if they were dropped. */
  Entry restored(Entry entry) {
    return entry.steps().isEmpty()
        ? new Entry(
            entry.candidate(), finish(entry.candidate()).steps(), entry.metrics(), entry.outlook())
        : entry;
  }

  private static Entry inPulses(Entry entry) {
    Candidate plain = entry.candidate();
    String protocol =
        "global pulses" + (plain.family() == Options.Family.SWAP ? "" : " for " + plain.protocol());
    return new Entry(
        new Candidate(protocol, plain.family(), plain.steps(), plain.structures(), plain.choices()),
        entry.steps(),
        entry.metrics(),
        entry.outlook());
  }

  private Entry flagged(Candidate candidate) {
    Options options = task.options();
    if (options.maxFlags() == 0) {
      return finishPlainly(candidate);
    }
    Rewrite placing = candidate.steps().get(candidate.steps().size() - 1);
    if (placing.after().flagCount() > task.circuit().flagCount()) {
      return withOutlook(finishPlainly(candidate));
    }
    List<Integer> ancillas = clearedAncillas(placing);
    Entry all = lower(candidate, withFlags(candidate.steps(), ancillas));
    int known = placing.after().flagCount();
    BitSet worthwhile = tally(all).bestFlags(options.maxFlags(), options.minKept());
    List<Integer> chosen =
        IntStream.range(0, ancillas.size())
            .filter(i -> worthwhile.get(known + i))
            .mapToObj(ancillas::get)
            .toList();
    Entry entry =
        chosen.size() == ancillas.size()
            ? all
            : lower(candidate, withFlags(candidate.steps(), chosen));
    return withOutlook(entry);
  }

  /** Returns an entry whose flags wait in the Z basis, unless that would keep too few shots. */
  Entry rested(Entry entry) {
    Outlook before = entry.outlook();
    if (before == null || !task.options().delays() || task.device().isIonTrap()) {
      return entry;
    }
    Entry rested = followedBy(entry, FlagRests.run(entry.circuit(), task.device()));
    double least = Math.min(before.kept(), task.options().minKept());
    return Objects.requireNonNull(rested.outlook()).kept() < least ? entry : rested;
  }

  /** Returns an entry with its waits filled by dynamical decoupling. */
  Entry decoupled(Entry entry) {
    return followedBy(
        entry, Decoupling.run(entry.circuit(), task.device(), task.options().tests()));
  }

  private Entry followedBy(Entry entry, Optional<Rewrite> pass) {
    return pass.map(
            step ->
                new Entry(
                    entry.candidate(),
                    Operations.concat(entry.steps(), List.of(step)),
                    Metrics.of(step.after(), task.device()),
                    null))
        .map(filled -> entry.outlook() == null ? filled : withOutlook(filled))
        .orElse(entry);
  }

  Entry withOutlook(Entry entry) {
    return new Entry(entry.candidate(), entry.steps(), entry.metrics(), tally(entry).outlook());
  }

  Entry finishPlainly(Candidate candidate) {
    return lower(candidate, candidate.steps());
  }

  /** Returns the places that were used, hold no qubit at the end, and were not left as measured. */
  private static List<Integer> clearedAncillas(Rewrite placing) {
    var cleared = new BitSet();
    for (Operation op : placing.after().ops()) {
      for (int k = 0; k < op.arity() && !(op instanceof Barrier); k++) {
        cleared.set(op.qubit(k), !(op instanceof Measure));
      }
    }
    Arrays.stream(placing.finalLayout().places())
        .filter(place -> place >= 0)
        .forEach(cleared::clear);
    return cleared.stream().boxed().toList();
  }

  /**
   * The flags join the step that placed the circuit, whose witness still tells ancillas from
   * qubits.
   */
  private static List<Rewrite> withFlags(List<Rewrite> steps, List<Integer> ancillas) {
    Rewrite last = steps.get(steps.size() - 1);
    Circuit.Builder flagged = last.after().emptyCopy().addAll(last.after().ops());
    ancillas.forEach(place -> flagged.add(new Measure(place, flagged.newFlagBit())));
    var blocks = new ArrayList<>(last.blocks());
    ancillas.forEach(place -> blocks.add(new Rewrite.Block(new int[0], 1, List.of())));
    return Operations.concat(
        steps.subList(0, steps.size() - 1),
        List.of(new Rewrite(last.pass(), last.before(), flagged.build(), last.initial(), blocks)));
  }

  Entry lower(Candidate candidate, List<Rewrite> routing) {
    List<Rewrite> steps = Operations.concat(routing, Lowering.run(task, routing, name));
    return new Entry(
        candidate, steps, Metrics.of(Rewrite.result(task.circuit(), steps), task.device()), null);
  }

  private FaultTally tally(Entry entry) {
    return FaultTally.of(entry.circuit(), task.device(), terminals(entry.steps()));
  }

  Terminals terminals(List<Rewrite> steps) {
    return Terminals.of(
        Rewrite.result(task.circuit(), steps),
        Rewrite.start(steps),
        Rewrite.end(steps),
        task.options().anyInput());
  }
}
