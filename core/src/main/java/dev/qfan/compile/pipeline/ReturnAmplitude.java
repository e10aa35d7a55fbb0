package dev.qfan.compile.pipeline;

import dev.qfan.algebra.Matrix;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.simulate.StateVector;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the phase with which gates take |0> back to itself, within a bound on the work. */
final class ReturnAmplitude {
  /** Up to this width the work is linear in the gates, and is not counted. */
  private static final int NARROW = 5;

  private static final int WIDEST_DENSE = 20;

  /** A wide state is first followed term by term, while it has no more terms than this. */
  private static final int MOST_TERMS = 64;

  /** What one such term costs, in amplitudes of a state vector. */
  private static final int TERM_COST = 32;

  /** The amplitudes that may still be updated. */
  private long budget = 1L << 27;

  /** Returns the phase for some values of the inputs, or NaN if it cannot be found. */
  double phase(List<GateOp> symbolic, Map<String, Double> values) {
    List<GateOp> gates =
        values.isEmpty() ? symbolic : symbolic.stream().map(gate -> gate.bind(values)).toList();
    int[] wires = Operations.qubits(gates);
    int width = wires.length == 0 ? 0 : wires[wires.length - 1] + 1;
    double phase = 1L << Math.min(width, 62) > MOST_TERMS * TERM_COST ? sparse(gates) : Double.NaN;
    if (!Double.isNaN(phase) || width > WIDEST_DENSE) {
      return phase;
    }
    if (width > NARROW && (budget -= (long) gates.size() << width) < 0) {
      return Double.NaN;
    }
    StateVector state = StateVector.zero(width);
    gates.forEach(state::apply);
    return argument(state.re(0), state.im(0));
  }

  private double sparse(List<GateOp> gates) {
    Map<BitSet, double[]> terms = Map.of(new BitSet(), new double[] {1, 0});
    for (GateOp gate : gates) {
      if (terms.size() > MOST_TERMS || (budget -= (long) TERM_COST * terms.size()) < 0) {
        return Double.NaN;
      }
      terms = applied(gate, terms);
    }
    double[] amplitude = terms.getOrDefault(new BitSet(), new double[2]);
    return argument(amplitude[0], amplitude[1]);
  }

  private static Map<BitSet, double[]> applied(GateOp gate, Map<BitSet, double[]> terms) {
    Matrix matrix = gate.targetMatrix();
    int controls = gate.controls();
    var next = new LinkedHashMap<BitSet, double[]>();
    terms.forEach(
        (basis, amplitude) -> {
          int column = 0;
          for (int k = 0; k < gate.arity(); k++) {
            if (k < controls && !basis.get(gate.qubit(k))) {
              next.put(basis, amplitude);
              return;
            }
            column |= k >= controls && basis.get(gate.qubit(k)) ? 1 << (k - controls) : 0;
          }
          for (int row = 0; row < matrix.size(); row++) {
            var image = (BitSet) basis.clone();
            for (int k = controls; k < gate.arity(); k++) {
              image.set(gate.qubit(k), (row >> (k - controls) & 1) != 0);
            }
            double[] sum = next.computeIfAbsent(image, unused -> new double[2]);
            sum[0] += matrix.re(row, column) * amplitude[0] - matrix.im(row, column) * amplitude[1];
            sum[1] += matrix.re(row, column) * amplitude[1] + matrix.im(row, column) * amplitude[0];
          }
        });
    next.values().removeIf(amplitude -> Math.abs(amplitude[0]) + Math.abs(amplitude[1]) < 1e-12);
    return next;
  }

  /** A state that does not come back has no phase to speak of. */
  private static double argument(double re, double im) {
    return re * re + im * im < 0.5 ? Double.NaN : Math.atan2(im, re);
  }
}
