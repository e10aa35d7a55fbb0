package dev.qfan.verify;

import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Opaque;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Register;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Compares two circuits that come without a witness. That is hard in general, so it may not decide.
 */
public final class Comparison {
  private static final int WIDEST = 5000;
  private static final int LONGEST_FLOW = 200_000;

  /**
   * An infidelity of 1e-5. Other compilers round each block without adding up, and Qiskit's Fourier
   * transform on 40 qubits is already past 1e-6.
   */
  private static final double MOST_CANCELLED = 3.16e-3;

  private Comparison() {}

  /**
   * Checks that the second circuit gives the first one's bits and final state. Each qubit is the
   * one of the same number, unless the second looks routed; then its layout is searched for.
   */
  public static Verdict compare(Circuit first, Circuit second, boolean anyInput) {
    Layout same = Layout.identity(first.qubitCount());
    return registerFault(first, second) == null
            && Math.max(first.qubitCount(), second.qubitCount()) <= WIDEST
            && UnknownLayout.looksRouted(first, second)
        ? UnknownLayout.compare(first, withInputsOf(first, second), anyInput)
        : compare(first, second, same, same, anyInput);
  }

  /**
   * As {@link #compare(Circuit, Circuit, boolean)}, under a given layout.
   *
   * @param start where each qubit of the first starts in the second
   * @param end where it ends
   */
  public static Verdict compare(
      Circuit first, Circuit second, Layout start, Layout end, boolean anyInput) {
    Verdict verdict = behaviour(first, second, start, end, anyInput);
    if (!verdict.isProved()) {
      return verdict;
    }
    BitSet unknown = anyInput ? start.of(Operations.activeQubits(first.ops())) : new BitSet();
    Verdict parities = ParityCheckProof.ofListed(second, unknown);
    return parities.isProved() ? verdict : parities;
  }

  private static Verdict behaviour(
      Circuit first, Circuit given, Layout start, Layout end, boolean anyInput) {
    Circuit second = withInputsOf(first, given);
    String fault = registerFault(first, second);
    if (fault != null) {
      return Verdict.different(fault);
    }
    if (Operations.activeQubits(first.ops()).stream()
        .anyMatch(q -> start.place(q) == Layout.NOWHERE || end.place(q) == Layout.NOWHERE)) {
      return Verdict.different(
          "a qubit that the first circuit uses is missing from the layout of the second");
    }
    CircuitPair pair = CircuitPair.of(first, second, start, end);
    if (pair.width() > WIDEST) {
      return Verdict.unknown("more than " + WIDEST + " qubits are in use");
    }
    Proof flow = flow(pair, anyInput);
    if (flow != null && flow.distance() <= Verdict.NEGLIGIBLE_DISTANCE) {
      return Verdict.proved(
          "their Pauli rotations cancel, and their Clifford gates agree", flow.distance());
    }
    RoutedPair routed = second.qubitCount() <= WIDEST ? RoutedPair.of(first, second) : null;
    RoutedPair.Match match = routed == null ? null : routed.match(start);
    Verdict near = match != null && match.end().equals(end) ? cancelled(match.distance()) : null;
    if (near != null && near.isProved() && near.distance() <= Verdict.NEGLIGIBLE_DISTANCE) {
      return near;
    }
    Verdict verdict = byStates(first, second, start, end, anyInput);
    if (verdict.isProved() || verdict.isDifferent()) {
      return verdict;
    }
    double infidelity = routed != null && anyInput ? routed.infidelity(start, end) : 0;
    return infidelity > Math.pow(Verdict.NEGLIGIBLE_DISTANCE, 2)
        ? Verdict.different(
            String.format(
                Locale.ROOT,
                "all but a few of their gates cancel, and those leave a process fidelity of %.6f",
                1 - infidelity))
        : near != null ? near : verdict;
  }

  /** Compares only the outcomes from |0>, which depend on no layout. */
  static Verdict compareBits(Circuit first, Circuit second) {
    Layout same = Layout.identity(first.qubitCount());
    return withInputsSet(
        first,
        second,
        (a, b) -> simulate(CircuitPair.of(a, b, same, same).withoutFinalStates(), false));
  }

  /** Returns the verdict on circuits whose gates cancel to within a distance. */
  static Verdict cancelled(double distance) {
    return distance <= MOST_CANCELLED
        ? Verdict.proved("their gates cancel", distance)
        : Verdict.unknown(
            String.format(
                Locale.ROOT,
                "their gates cancel, but only to within an infidelity of %.2g",
                distance * distance));
  }

  private static @Nullable String registerFault(Circuit first, Circuit second) {
    List<Register> ours = first.bitRegisters().stream().filter(each -> each.size() > 0).toList();
    List<Register> theirs = second.bitRegisters().stream().filter(each -> each.size() > 0).toList();
    List<Integer> wanted = ours.stream().map(Register::size).toList();
    List<Integer> found = theirs.stream().map(Register::size).toList();
    return found.stream().limit(wanted.size()).toList().equals(wanted)
            && theirs.stream().skip(wanted.size()).allMatch(Register::isOwn)
        ? null
        : "the registers have sizes " + wanted + " in the first and " + found + " in the second";
  }

  /** Returns the second circuit with the first one's names for inputs that a writer respelt. */
  private static Circuit withInputsOf(Circuit first, Circuit second) {
    return InputNames.renamed(second, InputNames.bySpelling(first, second));
  }

  private static Verdict byStates(
      Circuit first, Circuit second, Layout start, Layout end, boolean anyInput) {
    return withInputsSet(
        first, second, (a, b) -> simulate(CircuitPair.of(a, b, start, end), anyInput));
  }

  /** Runs a comparison at one arbitrary value of each input, where agreement proves nothing. */
  private static Verdict withInputsSet(
      Circuit first, Circuit second, BiFunction<Circuit, Circuit, Verdict> comparison) {
    List<String> inputs = Operations.concat(first.inputs(), second.inputs());
    if (inputs.isEmpty()) {
      return comparison.apply(first, second);
    }
    var random = new SplittableRandom(0);
    var values = new TreeMap<String, Double>();
    inputs.forEach(input -> values.put(input, random.nextInt(1, 600) / 100.0));
    Verdict bound = comparison.apply(first.bind(values), second.bind(values));
    // An input of one circuit alone may stand for an expression in the other one's.
    if (bound.isDifferent()
        && !first.inputs().containsAll(second.inputs())
        && !first.inputs().isEmpty()) {
      return Verdict.unknown(
          "their inputs are %s and %s, and how these relate is not known"
              .formatted(first.inputs(), second.inputs()));
    }
    return new Verdict(
        bound.isProved() ? Verdict.Status.SAMPLED : bound.status(),
        bound.method() + ", at " + values);
  }

  private static Verdict simulate(CircuitPair pair, boolean anyInput) {
    if (Operations.anyLeaf(
        Operations.concat(pair.first().ops(), pair.second().ops()), Opaque.class::isInstance)) {
      return Verdict.unknown("they use an instruction whose definition is not known");
    }
    return StabiliserComparison.compare(pair, anyInput)
        .or(() -> StateVectorComparison.compare(pair, anyInput))
        .orElseGet(() -> ShotComparison.compare(pair, anyInput));
  }

  private static @Nullable Proof flow(CircuitPair pair, boolean anyInput) {
    int count = pair.compared().size();
    int width = pair.second().width();
    var source = new ArrayList<Operation>();
    var output = new ArrayList<Operation>();
    Map<Integer, Integer> readInFirst = splitReadout(pair.first().ops(), pair.userBits(), source);
    Map<Integer, Integer> readInSecond = splitReadout(pair.second().ops(), pair.userBits(), output);
    readInFirst.replaceAll((bit, wire) -> pair.second().ends().get(wire));
    if (!readInFirst.equals(readInSecond)) {
      return null;
    }
    List<Operation> swaps =
        RoutedPair.swaps(pair.second().ends().stream().mapToInt(wire -> wire).toArray());
    if (swaps.isEmpty() && source.equals(output) && pair.second().flags().isEmpty()) {
      return new Proof(0, new BitSet());
    }
    if (source.size() + output.size() > LONGEST_FLOW
        || !source.stream().allMatch(GateOp.class::isInstance)) {
      return null;
    }
    source.addAll(swaps);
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
    return readsUserBits ? null : StabiliserFlow.prove(claim);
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
