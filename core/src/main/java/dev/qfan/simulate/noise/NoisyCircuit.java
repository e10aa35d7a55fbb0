package dev.qfan.simulate.noise;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Register;
import dev.qfan.device.Schedule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * A circuit with its noise spelt out, on the qubits in use, renumbered from 0.
 *
 * @param places the original number of each qubit
 * @param readout the final measurements, which follow the steps
 */
public record NoisyCircuit(
    List<Integer> places,
    List<Register> registers,
    List<NoisyStep> steps,
    List<NoisyStep.Read> readout) {

  /** Adds noise to a circuit, which must have no free input and be native on the device, if any. */
  public static NoisyCircuit of(Circuit circuit, Noise noise) {
    var timeline = new Timeline(activeQubits(circuit.ops()), noise);
    if (noise.device() == null) {
      BitSet last = Operations.finalMeasurements(circuit.ops());
      for (int i = 0; i < circuit.size(); i++) {
        if (last.get(i)) {
          timeline.readPerfectly((Measure) circuit.ops().get(i));
        } else {
          timeline.addPerfectly(circuit.ops().get(i));
        }
      }
    } else {
      timeline.add(Schedule.of(circuit, noise.device()));
    }
    return timeline.build(circuit.bitRegisters());
  }

  /** Returns the qubits that do more than wait, ascending. */
  public static int[] activeQubits(List<? extends Operation> ops) {
    var active = new ArrayList<Operation>();
    Operations.forEachLeaf(
        ops,
        op -> {
          if (!(op instanceof Barrier || op instanceof Delay)) {
            active.add(op);
          }
        });
    return Operations.qubits(active);
  }

  public int qubits() {
    return places.size();
  }

  public int bits() {
    int bits = 0;
    for (Register register : registers) {
      bits += register.size();
    }
    return bits;
  }

  /** Returns the steps, and then the readout. */
  public List<NoisyStep> allSteps() {
    var all = new ArrayList<>(steps);
    all.addAll(readout);
    return all;
  }

  /** Returns whether each shot has detunings of its own. */
  public boolean drifts() {
    return has(step -> step instanceof NoisyStep.Turn turn && turn.spread() != 0);
  }

  /** Returns whether shots can differ before the readout. */
  public boolean isRandom() {
    return has(step -> !(step instanceof NoisyStep.Apply));
  }

  /** Returns whether any step before the readout passes a test, also inside a branch. */
  public boolean has(Predicate<NoisyStep> test) {
    return has(steps, test);
  }

  private static boolean has(List<NoisyStep> steps, Predicate<NoisyStep> test) {
    for (NoisyStep step : steps) {
      if (test.test(step)
          || (step instanceof NoisyStep.Branch b
              && (has(b.then(), test) || has(b.otherwise(), test)))) {
        return true;
      }
    }
    return false;
  }
}
