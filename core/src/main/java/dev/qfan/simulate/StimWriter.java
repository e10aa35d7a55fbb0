package dev.qfan.simulate;

import dev.qfan.algebra.CliffordSink;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.PauliForm;
import dev.qfan.error.InputException;
import dev.qfan.simulate.noise.NoisyCircuit;
import dev.qfan.simulate.noise.NoisyStep;
import dev.qfan.simulate.shot.UnsuitableException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes a noisy Clifford circuit in Stim's language. */
public final class StimWriter implements CliffordSink {
  private final StringBuilder text = new StringBuilder();
  private final NoisyCircuit circuit;
  private final PauliForm form =
      new PauliForm(
          this,
          rotation -> {
            throw new UnsuitableException("it has gates that are not Clifford");
          });

  /** The index of the last measurement into each bit. */
  private final Map<Integer, Integer> records = new TreeMap<>();

  private int measurements;

  private StimWriter(NoisyCircuit circuit) {
    this.circuit = circuit;
  }

  public static String write(NoisyCircuit circuit, String name) {
    var writer = new StimWriter(circuit);
    try {
      circuit.allSteps().forEach(step -> writer.add(step, 1));
    } catch (UnsuitableException e) {
      throw new InputException(
          name,
          "Stim cannot run it: " + e.getMessage(),
          "leave --format out, and qfan simulates it");
    }
    return "# Qubit k is device qubit "
        + circuit.places()
        + "[k].\n"
        + "# The measurement that each bit holds at the end: "
        + writer.records
        + "\n"
        + "# Readout errors are the mean of the two directions; faults under a condition count half.\n"
        + writer.text;
  }

  @Override
  public void h(int qubit) {
    line("H", qubit);
  }

  @Override
  public void s(int qubit) {
    line("S", qubit);
  }

  @Override
  public void cx(int control, int target) {
    line("CX", control + " " + target);
  }

  @Override
  public void cz(int a, int b) {
    line("CZ", a + " " + b);
  }

  @Override
  public void turn(Pauli axis, int qubit, int quarters) {
    int turns = quarters & 3;
    if (turns != 0) {
      line(turns == 2 ? axis.name() : "SQRT_" + axis + (turns == 3 ? "_DAG" : ""), qubit);
    }
  }

  private void add(NoisyStep step, double weight) {
    if (step instanceof NoisyStep.Depolarize fault) {
      line(
          "DEPOLARIZE" + fault.qubits().size() + "(" + weight * fault.chance() + ")",
          fault.qubits().stream().map(String::valueOf).collect(Collectors.joining(" ")));
    } else if (weight < 1) {
      if (!(step instanceof NoisyStep.Apply)) {
        throw new UnsuitableException(NoisyStep.Branch.NOT_PAULI);
      }
    } else if (step instanceof NoisyStep.Apply apply && apply.gate().controls() <= 2) {
      form.spell(apply.gate());
    } else if (step instanceof NoisyStep.Flip flip) {
      line("PAULI_CHANNEL_1(" + flip.x() + ", " + flip.y() + ", " + flip.z() + ")", flip.qubit());
    } else if (step instanceof NoisyStep.Read read && !read.decays()) {
      double error = (read.oneGivenZero() + read.zeroGivenOne()) / 2;
      line(error > 0 ? "M(" + error + ")" : "M", read.qubit());
      records.put(read.bit(), measurements++);
    } else if (step instanceof NoisyStep.Clear clear) {
      line("R", clear.qubit());
    } else if (step instanceof NoisyStep.Branch branch && branch.condition().isLinear()) {
      correct(branch.condition(), branch.then());
      correct(branch.condition().negated(), branch.otherwise());
    } else {
      throw new UnsuitableException(
          "it has more than Clifford gates, Pauli noise and tests of parities");
    }
  }

  private void correct(Condition condition, List<NoisyStep> steps) {
    PauliString pauli = NoisyStep.Branch.pauli(steps, circuit.qubits());
    for (int q = pauli.nextQubit(0); q >= 0; q = pauli.nextQubit(q + 1)) {
      if (!condition.value().testBit(0)) {
        line(pauli.get(q).name(), q);
      }
      for (int bit : condition.bits()) {
        Integer record = records.get(bit);
        if (record != null) {
          line("C" + pauli.get(q), "rec[" + (record - measurements) + "] " + q);
        }
      }
    }
    steps.forEach(step -> add(step, 0.5));
  }

  private void line(String instruction, Object targets) {
    text.append(instruction).append(' ').append(targets).append('\n');
  }
}
