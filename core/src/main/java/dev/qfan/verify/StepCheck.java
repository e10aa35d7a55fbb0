package dev.qfan.verify;

import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Box;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Register;
import dev.qfan.circuit.Reset;
import dev.qfan.circuit.Rewrite;
import dev.qfan.simulate.KnownStates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Walks one rewrite's witness, tracking where each qubit is and what the other places hold. */
final class StepCheck {
  private final Rewrite step;
  private final Prover prover;
  private final KnownStates known;
  private final int[] placeOf;
  private final int[] qubitAt;

  /** Places without a qubit that are not known to hold |0>. They are entangled with no qubit. */
  private final BitSet spent = new BitSet();

  private final BitSet flags = new BitSet();

  /** The places of the block at hand, and each one's wire there, counting from 1. */
  private final List<Integer> places = new ArrayList<>();

  private final int[] wireOf;

  private final BitSet unknown;
  private double distance;

  StepCheck(Rewrite step, BitSet unknown, Prover prover) {
    this.step = step;
    this.prover = prover.allowing(step.allowance());
    this.unknown = unknown;
    known = new KnownStates(step.before().qubitCount(), unknown);
    placeOf = step.initial().places();
    qubitAt = new int[step.after().qubitCount()];
    wireOf = new int[qubitAt.length];
    for (Register register : step.after().bitRegisters()) {
      flags.set(register.offset(), register.offset() + register.size(), register.isFlag());
    }
  }

  Verdict run() {
    String fault = declarationFault();
    fault = fault != null ? fault : Ordering.fault(step.before(), step.blocks());
    if (fault != null) {
      return Verdict.different(step.pass() + ": " + fault);
    }
    int at = 0;
    for (Rewrite.Block block : step.blocks()) {
      var source = new ArrayList<Operation>();
      for (int index : block.sources()) {
        source.add(step.before().ops().get(index));
      }
      List<Operation> output = step.after().ops().subList(at, at + block.length());
      at += block.length();
      boolean plain =
          block.moves().isEmpty() && (isCopy(source, output) || isSmallAndExact(source, output));
      Verdict failure = plain ? null : check(source, output, block.moves());
      if (failure != null) {
        return failure;
      }
      source.forEach(known::apply);
    }
    // Each state that was rounded is off on both sides.
    return Layout.of(placeOf).equals(step.finalLayout())
        ? Verdict.proved(step.pass(), distance + 2 * known.drift())
        : Verdict.different(step.pass() + ": the qubits do not end where the layout says");
  }

  private @Nullable String declarationFault() {
    List<Register> wanted = step.before().bitRegisters();
    List<Register> found = step.after().bitRegisters();
    if (found.size() < wanted.size()
        || !found.subList(0, wanted.size()).equals(wanted)
        || !found.stream().skip(wanted.size()).allMatch(Register::isOwn)) {
      return "the registers changed";
    }
    if (!step.before().stores().equals(step.after().stores())) {
      return "the assignments to bits changed";
    }
    Arrays.fill(qubitAt, Layout.NOWHERE);
    for (int q = 0; q < placeOf.length; q++) {
      if (placeOf[q] != Layout.NOWHERE) {
        if (qubitAt[placeOf[q]] != Layout.NOWHERE) {
          return "two qubits start at " + placeOf[q];
        }
        qubitAt[placeOf[q]] = q;
      }
    }
    BitSet needed = Operations.activeQubits(step.before().ops());
    needed.or(unknown);
    if (needed.stream().anyMatch(q -> placeOf[q] == Layout.NOWHERE)) {
      return "a qubit is missing from the layout";
    }
    return step.blocks().stream().mapToLong(Rewrite.Block::length).sum() == step.after().size()
        ? null
        : "the blocks do not cover the output";
  }

  private boolean isCopy(List<Operation> source, List<Operation> output) {
    for (int i = 0; i < source.size() && source.size() == output.size(); i++) {
      Operation op = source.get(i);
      boolean same =
          op instanceof GateOp gate
              ? output.get(i) instanceof GateOp other && gate.equalsWhenPlaced(placeOf, other)
              : op instanceof Barrier
                  ? output.get(i) instanceof Barrier
                      && keepsBoxes(List.of(op), List.of(output.get(i)))
                  : op.mapQubits(q -> placeOf[q]).equals(output.get(i));
      if (!same) {
        return false;
      }
    }
    return source.size() == output.size();
  }

  private boolean isSmallAndExact(List<Operation> source, List<Operation> output) {
    double apart = prover.smallBlock(source, output, placeOf);
    distance += apart < Proof.EXACT ? apart : 0;
    return apart < Proof.EXACT;
  }

  /** Returns whether each start and end of a box in the source is in the output, in order. */
  private static boolean keepsBoxes(List<Operation> source, List<Operation> output) {
    int at = 0;
    for (Operation op : source) {
      Box.Edge wanted = op instanceof Barrier barrier ? barrier.edge() : null;
      while (wanted != null) {
        if (at == output.size()) {
          return false;
        }
        Box.Edge found = output.get(at++) instanceof Barrier barrier ? barrier.edge() : null;
        if (found != null && found.box().equals(wanted.box()) && found.opens() == wanted.opens()) {
          break;
        }
      }
    }
    return true;
  }

  /** Proves one block and follows its moves. Returns what is wrong, or null. */
  private @Nullable Verdict check(
      List<Operation> given, List<Operation> written, List<Rewrite.Move> moves) {
    if (!keepsBoxes(given, written)) {
      return Verdict.different(step.pass() + ": a box was lost");
    }
    List<Operation> source = Claim.plain(given);
    List<Operation> output = Claim.plain(written);
    if (source.isEmpty()
        && moves.isEmpty()
        && output.stream()
            .allMatch(op -> op instanceof Reset && qubitAt[op.qubit(0)] == Layout.NOWHERE)) {
      output.forEach(op -> spent.clear(op.qubit(0)));
      return null;
    }
    places.forEach(place -> wireOf[place] = 0);
    places.clear();
    var wanted = new ArrayList<Operation>(source.size() + moves.size());
    source.forEach(op -> wanted.add(op.mapQubits(q -> wire(placeOf[q]))));
    var found = new ArrayList<Operation>(output.size());
    output.forEach(op -> found.add(op.mapQubits(this::wire)));
    for (Rewrite.Move move : moves) {
      wire(placeOf[move.qubit()]);
      wire(move.place());
    }
    var states = new ArrayList<@Nullable Rotation>(places.size());
    var ancillas = new BitSet();
    for (int place : places) {
      if (spent.get(place)) {
        return Verdict.different(step.pass() + ": qubit " + place + " is used without a reset");
      }
      ancillas.set(states.size(), qubitAt[place] == Layout.NOWHERE);
      states.add(
          qubitAt[place] == Layout.NOWHERE ? Rotation.IDENTITY : known.state(qubitAt[place]));
    }
    int[] origins = move(moves, wanted);
    if (origins == null) {
      return Verdict.different(step.pass() + ": a move displaces a qubit without saying so");
    }
    var claim =
        new Claim(
            wanted,
            found,
            states,
            ancillas,
            knownBits(source, output),
            step.before().bitCount(),
            flags::get);
    Proof proof = prover.prove(claim);
    if (proof == null) {
      return prover.refutes(claim)
          ? Verdict.different(step.pass() + ": " + shown(given) + " became " + shown(written))
          : Verdict.unknown(
              "no method of the checker covers a block on %s qubits of the step '%s'"
                  .formatted(places.size(), step.pass()));
    }
    for (int wire = 0; wire < origins.length; wire++) {
      spent.set(places.get(wire), proof.spent().get(origins[wire]));
    }
    distance += proof.distance();
    return null;
  }

  /**
   * Makes the moves by SWAPs, which it adds to a list. Returns the wire on which each wire's
   * contents began, or null if a qubit would be displaced without saying so.
   */
  private int @Nullable [] move(List<Rewrite.Move> moves, List<Operation> swaps) {
    int[] origins = Layout.identity(places.size()).places();
    var ends = new HashMap<Integer, Integer>();
    for (Rewrite.Move move : moves) {
      int from = placeOf[move.qubit()];
      int to = move.place();
      ends.put(move.qubit(), to);
      if (from != to) {
        int other = qubitAt[to];
        if (other != Layout.NOWHERE) {
          ends.putIfAbsent(other, to);
          placeOf[other] = from;
        }
        qubitAt[from] = other;
        qubitAt[to] = move.qubit();
        placeOf[move.qubit()] = to;
        swaps.add(Gate.SWAP.on(wire(from), wire(to)));
        int origin = origins[wire(from)];
        origins[wire(from)] = origins[wire(to)];
        origins[wire(to)] = origin;
      }
    }
    for (var end : ends.entrySet()) {
      if (placeOf[end.getKey()] != end.getValue()) {
        return null;
      }
    }
    return origins;
  }

  private Map<Integer, Boolean> knownBits(List<Operation> source, List<Operation> output) {
    var bits = new HashMap<Integer, Boolean>();
    for (Operation op : Operations.concat(source, output)) {
      if (op instanceof Conditional) {
        op.forEachBitRead(
            bit -> {
              if (bit < step.before().bitCount() && known.knowsBit(bit)) {
                bits.put(bit, known.bit(bit));
              }
            });
      }
    }
    return bits;
  }

  private int wire(int place) {
    if (wireOf[place] == 0) {
      places.add(place);
      wireOf[place] = places.size();
    }
    return wireOf[place] - 1;
  }

  private static String shown(List<Operation> ops) {
    return ops.size() <= 12
        ? ops.toString()
        : ops.subList(0, 12) + " and " + (ops.size() - 12) + " more";
  }
}
