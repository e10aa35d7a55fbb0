package dev.qfan.compile.simplify;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.compile.Steps;
import java.util.BitSet;
import java.util.List;

/** Brings any circuit to gates on two qubits, Toffolis and controlled SWAPs, and shrinks it. */
public final class Simplification {
  /** What rounding may use of the distance that a proof allows. Later passes need a little too. */
  private static final double ROUNDING_LIMIT = 0.9e-3;

  private Simplification() {}

  /**
   * Returns the rewrites, possibly none.
   *
   * @param unknown the qubits that may not start in |0>
   * @param relabel whether a SWAP may become a change of layout
   * @param spare how many qubits may be added
   * @param tests what the output format can test
   */
  public static List<Rewrite> run(
      Circuit circuit, BitSet unknown, boolean relabel, int spare, Options.Tests tests) {
    var steps = new Steps(circuit);
    steps.replaceEach("flatten", Branches::flatten);
    var smallAngles = new SmallAngles(ROUNDING_LIMIT);
    WideGates.narrow(steps, spare);
    steps.apply(smallAngles::correctMisprints);
    Cancellation.repeat(steps);
    boolean changed = steps.apply(ZzRotations::merge);
    changed |=
        steps.apply(
            input ->
                ConstantPropagation.run(input, unknown, relabel, tests != Options.Tests.REGISTERS));
    changed |= steps.apply(PhasesBeforeMeasurement::drop);
    changed |= steps.apply(smallAngles::drop);
    if (changed) {
      Cancellation.repeat(steps);
    }
    return steps.rewrites();
  }
}
