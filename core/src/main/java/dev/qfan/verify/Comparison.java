package dev.qfan.verify;

import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Register;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compares two circuits that come without a witness. That is hard in general, so it may not decide.
 */
public final class Comparison {
  private static final int WIDEST = 5000;
  private static final int LONGEST_FLOW = 200_000;

  private Comparison() {}

  /**
   * Checks that the second circuit gives the first one's bits and final state.
   *
   * @param start where each qubit of the first starts in the second
   * @param end where it ends
   */
  public static Verdict compare(
      Circuit first, Circuit second, Layout start, Layout end, boolean anyInput) {
    List<Integer> wanted = first.bitRegisters().stream().map(Register::size).toList();
    List<Register> found = second.bitRegisters();
    if (!found.stream().limit(wanted.size()).map(Register::size).toList().equals(wanted)
        || !found.stream().skip(wanted.size()).allMatch(Register::isOwn)) {
      return Verdict.different(
          "the registers have sizes "
              + wanted
              + " in the first and "
              + found.stream().map(Register::size).toList()
              + " in the second");
    }
    if (Operations.activeQubits(first.ops()).stream()
        .anyMatch(q -> start.place(q) == Layout.NOWHERE || end.place(q) == Layout.NOWHERE)) {
      return Verdict.different("a qubit that the first circuit uses has no place in the second");
    }
    CircuitPair pair = CircuitPair.of(first, second, start, end);
    if (Math.max(pair.first().width(), pair.second().width()) > WIDEST) {
      return Verdict.unknown("more than " + WIDEST + " qubits are in use");
    }
    if (isFlow(pair, anyInput)) {
      return Verdict.proved("their Pauli rotations cancel, and their Clifford gates agree");
    }
    List<String> inputs = Operations.concat(first.inputs(), second.inputs());
    if (!inputs.isEmpty()) {
      var random = new SplittableRandom(0);
      var values = new TreeMap<String, Double>();
      inputs.forEach(input -> values.put(input, random.nextInt(1, 600) / 100.0));
      Verdict bound = compare(first.bind(values), second.bind(values), start, end, anyInput);
      return new Verdict(
          bound.isProved() ? Verdict.Status.SAMPLED : bound.status(),
          bound.method() + ", at " + values);
    }
    return StabiliserComparison.compare(pair, anyInput)
        .or(() -> StateVectorComparison.compare(pair, anyInput))
        .orElseGet(() -> ShotComparison.compare(pair, anyInput));
  }

  private static boolean isFlow(CircuitPair pair, boolean anyInput) {
    int count = pair.compared().size();
    int width = pair.second().width();
    var source = new ArrayList<Operation>();
    var output = new ArrayList<Operation>();
    Map<Integer, Integer> readInFirst = splitReadout(pair.first().ops(), pair.userBits(), source);
    Map<Integer, Integer> readInSecond = splitReadout(pair.second().ops(), pair.userBits(), output);
    readInFirst.replaceAll((bit, wire) -> pair.second().ends().get(wire));
    if (!readInFirst.equals(readInSecond)
        || source.size() + output.size() > LONGEST_FLOW
        || !source.stream().allMatch(GateOp.class::isInstance)) {
      return false;
    }
    var held = new ArrayList<>(IntStream.range(0, width).boxed().toList());
    for (int qubit = 0; qubit < count; qubit++) {
      int from = held.indexOf(qubit);
      int to = pair.second().ends().get(qubit);
      if (from != to) {
        source.add(Gate.SWAP.on(from, to));
        Collections.swap(held, from, to);
      }
    }
    var states = new ArrayList<@Nullable Rotation>();
    for (int wire = 0; wire < width; wire++) {
      states.add(anyInput && wire < count ? null : Rotation.IDENTITY);
    }
    var ancillas = new BitSet();
    ancillas.set(count, width);
    boolean readsUserBits =
        output.stream()
            .anyMatch(
                op ->
                    op instanceof Conditional c
                        && c.condition().bits().stream().anyMatch(bit -> bit < pair.userBits()));
    var claim =
        new Claim(
            source,
            output,
            states,
            ancillas,
            Map.of(),
            pair.userBits(),
            pair.second().flags()::get);
    return !readsUserBits && (source.equals(output) || StabiliserFlow.prove(claim) != null);
  }

  /**
   * Returns the wire of each user's bit that is measured last of all, and adds the other operations
   * to a list.
   */
  static Map<Integer, Integer> splitReadout(
      List<Operation> ops, int userBits, List<Operation> body) {
    BitSet last = Operations.finalMeasurements(ops);
    var readout = new TreeMap<Integer, Integer>();
    for (int i = 0; i < ops.size(); i++) {
      if (last.get(i) && ops.get(i) instanceof Measure measure && measure.bit() < userBits) {
        readout.put(measure.bit(), measure.qubit());
      } else {
        body.add(ops.get(i));
      }
    }
    return readout;
  }
}
