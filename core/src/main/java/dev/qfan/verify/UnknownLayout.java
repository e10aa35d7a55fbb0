package dev.qfan.verify;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.simulate.StateVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares a circuit with one that was routed, when nobody says where its qubits are. It reports a
 * difference only if that holds under every layout.
 */
final class UnknownLayout {
  private static final int MOST_SIMULATED = 20;

  private UnknownLayout() {}

  /**
   * Returns whether the second circuit shows signs of routing: it is on a device's qubits, or on a
   * wider register that it leaves partly idle, or it avoids some of the first one's pairs at the
   * price of more gates. Otherwise a gate on another qubit is a difference, and not a layout.
   */
  static boolean looksRouted(Circuit first, Circuit second) {
    int active = Operations.activeQubits(second.ops()).cardinality();
    if (second.isPhysical()
        ? !first.isPhysical()
        : second.qubitCount() > first.qubitCount() && active < second.qubitCount()) {
      return true;
    }
    List<Set<Integer>> wanted = pairs(first);
    List<Set<Integer>> found = pairs(second);
    return found.size() > wanted.size() && !new HashSet<>(found).containsAll(wanted);
  }

  static Verdict compare(Circuit first, Circuit second, boolean anyInput) {
    Layout same = Layout.identity(first.qubitCount());
    RoutedPair pair = RoutedPair.of(first, second);
    if (pair != null) {
      RoutedPair.Match match = pair.match(same);
      match = match != null ? match : pair.search();
      if (match != null) {
        Verdict verdict =
            match.distance() <= Verdict.NEGLIGIBLE_DISTANCE
                ? Comparison.cancelled(match.distance())
                : Comparison.compare(first, second, match.start(), match.end(), anyInput);
        return under(verdict, match.start(), match.end());
      }
      Layout end = pair.endByTableau(same);
      Verdict verdict =
          end == null || end.equals(same)
              ? null
              : Comparison.compare(first, second, same, end, anyInput);
      if (end != null && verdict != null && verdict.isProved()) {
        return under(verdict, same, end);
      }
    }
    Verdict inPlace = Comparison.compare(first, second, same, same, anyInput);
    if (!inPlace.isDifferent()) {
      return inPlace;
    }
    Verdict bits = Comparison.compareBits(first, second);
    String missing = bits.isDifferent() ? bits.method() : missingState(first, second);
    return missing != null
        ? Verdict.different(missing)
        : Verdict.unknown(
            "the second seems to be routed, and no layout was found under which they agree"
                + (bits.isProved() && first.bitCount() > 0
                    ? ", although from |0> their outcomes do"
                    : "")
                + "; give its layout");
  }

  private static Verdict under(Verdict verdict, Layout start, Layout end) {
    return start.equals(Layout.identity(start.size())) && end.equals(start)
        ? verdict
        : new Verdict(
            verdict.status(),
            "%s; the qubits start on %s and end on %s".formatted(verdict.method(), start, end),
            verdict.distance());
  }

  /** From |0>, each unmeasured qubit's own state must be that of some qubit of the second. */
  private static @Nullable String missingState(Circuit first, Circuit second) {
    Map<Integer, double[]> wanted = blochVectors(first);
    Map<Integer, double[]> found = blochVectors(second);
    if (wanted == null || found == null) {
      return null;
    }
    found.put(Layout.NOWHERE, new double[] {0, 0, 1});
    for (var qubit : wanted.entrySet()) {
      double[] vector = qubit.getValue();
      if (found.values().stream()
          .allMatch(
              other ->
                  IntStream.range(0, 3).anyMatch(k -> Math.abs(vector[k] - other[k]) > 0.002))) {
        return "from |0>, no qubit of the second ends in the state that qubit %s of the first does"
            .formatted(qubit.getKey());
      }
    }
    return null;
  }

  /** Returns null unless a circuit is narrow, and has only gates with constant angles. */
  private static @Nullable Map<Integer, double[]> blochVectors(Circuit circuit) {
    List<Operation> ops = Claim.plain(circuit.ops());
    int[] qubits = Operations.qubits(ops);
    if (qubits.length > MOST_SIMULATED
        || Math.scalb((double) ops.size(), qubits.length) > 1e9
        || !ops.stream().allMatch(op -> op instanceof GateOp gate && gate.isConstant())) {
      return null;
    }
    StateVector state = StateVector.zero(qubits.length);
    ops.forEach(op -> state.apply((GateOp) op.mapQubits(q -> Arrays.binarySearch(qubits, q))));
    var vectors = new TreeMap<Integer, double[]>();
    for (int k = 0; k < qubits.length; k++) {
      int wire = k;
      vectors.put(
          qubits[k],
          Stream.of(Gate.X, Gate.Y, Gate.Z)
              .mapToDouble(pauli -> state.overlap(state.copy().apply(pauli.on(wire)))[0])
              .toArray());
    }
    return vectors;
  }

  private static List<Set<Integer>> pairs(Circuit circuit) {
    var pairs = new ArrayList<Set<Integer>>();
    Operations.forEachLeaf(
        circuit.ops(),
        op -> {
          if (op instanceof GateOp && op.arity() > 1) {
            pairs.add(Set.of(op.qubit(0), op.qubit(op.arity() - 1)));
          }
        });
    return pairs;
  }
}
