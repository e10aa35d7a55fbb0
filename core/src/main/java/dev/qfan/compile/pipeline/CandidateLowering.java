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
import dev.qfan.protocol.flags.FlagForecast;
import dev.qfan.protocol.flags.Terminals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Lowers a candidate, gives it the flags that are worth reading, and prices it. */
final class CandidateLowering {
  private final Task task;
  private final String name;

  CandidateLowering(Task task, String name) {
    this.task = task;
    this.name = name;
  }

  LoweredCandidate finish(Candidate candidate) {
    LoweredCandidate pairwise = rested(flagged(candidate));
    GlobalGate global = task.device().capabilities().globalGate();
    return global == null
        ? pairwise
        : new Judge(task.options())
            .winner(
                List.of(
                    pairwise,
                    followedBy(inPulses(pairwise), GlobalPulses.run(pairwise.circuit(), global))));
  }

  /** Returns a candidate with its steps, lowering it again if they were dropped. */
  LoweredCandidate restored(LoweredCandidate entry) {
    return entry.steps().isEmpty()
        ? new LoweredCandidate(
            entry.candidate(),
            finish(entry.candidate()).steps(),
            entry.metrics(),
            entry.flagForecast())
        : entry;
  }

  private static LoweredCandidate inPulses(LoweredCandidate entry) {
    Candidate plain = entry.candidate();
    String protocol =
        "global pulses" + (plain.family() == Options.Family.SWAP ? "" : " for " + plain.protocol());
    return new LoweredCandidate(
        new Candidate(protocol, plain.family(), plain.steps(), plain.structures(), plain.choices()),
        entry.steps(),
        entry.metrics(),
        entry.flagForecast());
  }

  private LoweredCandidate flagged(Candidate candidate) {
    Options options = task.options();
    if (options.maxFlags() == 0) {
      return finishPlainly(candidate);
    }
    Rewrite placing = candidate.steps().get(candidate.steps().size() - 1);
    if (placing.after().flagCount() > task.circuit().flagCount()) {
      return withOutlook(finishPlainly(candidate));
    }
    List<Integer> ancillas = clearedAncillas(placing);
    LoweredCandidate all = lower(candidate, withFlags(candidate.steps(), ancillas));
    int known = placing.after().flagCount();
    BitSet worthwhile = tally(all).bestFlags(options.maxFlags(), options.minKept());
    List<Integer> chosen =
        IntStream.range(0, ancillas.size())
            .filter(i -> worthwhile.get(known + i))
            .mapToObj(ancillas::get)
            .toList();
    LoweredCandidate entry =
        chosen.size() == ancillas.size()
            ? all
            : lower(candidate, withFlags(candidate.steps(), chosen));
    return withOutlook(entry);
  }

  /** Returns a candidate whose flags wait in the Z basis, unless that would keep too few shots. */
  LoweredCandidate rested(LoweredCandidate entry) {
    FlagForecast before = entry.flagForecast();
    if (before == null || !task.options().delays() || task.device().isIonTrap()) {
      return entry;
    }
    LoweredCandidate rested = followedBy(entry, FlagRests.run(entry.circuit(), task.device()));
    double least = Math.min(before.kept(), task.options().minKept());
    return Objects.requireNonNull(rested.flagForecast()).kept() < least ? entry : rested;
  }

  /** Returns a candidate with its waits filled by dynamical decoupling. */
  LoweredCandidate decoupled(LoweredCandidate entry) {
    return followedBy(
        entry, Decoupling.run(entry.circuit(), task.device(), task.options().tests()));
  }

  private LoweredCandidate followedBy(LoweredCandidate entry, Optional<Rewrite> pass) {
    return pass.map(
            step ->
                new LoweredCandidate(
                    entry.candidate(),
                    Operations.concat(entry.steps(), List.of(step)),
                    Metrics.of(step.after(), task.device()),
                    null))
        .map(filled -> entry.flagForecast() == null ? filled : withOutlook(filled))
        .orElse(entry);
  }

  LoweredCandidate withOutlook(LoweredCandidate entry) {
    return new LoweredCandidate(
        entry.candidate(), entry.steps(), entry.metrics(), tally(entry).flagForecast());
  }

  LoweredCandidate finishPlainly(Candidate candidate) {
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

  LoweredCandidate lower(Candidate candidate, List<Rewrite> routing) {
    List<Rewrite> steps = Operations.concat(routing, Lowering.run(task, routing, name));
    return new LoweredCandidate(
        candidate, steps, Metrics.of(Rewrite.result(task.circuit(), steps), task.device()), null);
  }

  private FaultTally tally(LoweredCandidate entry) {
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
