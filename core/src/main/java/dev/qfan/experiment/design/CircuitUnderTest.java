package dev.qfan.experiment.design;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.compile.pipeline.Compiled;
import dev.qfan.device.Device;
import dev.qfan.protocol.ghz.GhzPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What an experiment tests: operations on device qubits, with the flags still to be read.
 *
 * @param ops their bits count from 0, and are all for feed-forward
 * @param inputs where the data start
 * @param outputs where the data end
 * @param feedForward the qubit that is read into each bit
 * @param description a few words on how it was made
 */
public record CircuitUnderTest(
    List<Operation> ops,
    List<Integer> inputs,
    List<Integer> outputs,
    List<Integer> feedForward,
    List<Integer> flags,
    String description) {
  static CircuitUnderTest of(GhzPlan plan, Device device) {
    return new CircuitUnderTest(
        Operations.concat(List.of(Gate.H.on(plan.root())), plan.copying(device)),
        plan.data(),
        plan.data(),
        List.of(),
        plan.flags(),
        "a tree of " + plan.depth() + " layers with " + plan.flags().size() + " flags");
  }

  /** Takes a compiled circuit, and leaves out its measurements into the user's bits. */
  static CircuitUnderTest of(Compiled compiled, int dataQubits) {
    Circuit circuit = compiled.circuit();
    int firstOwn = circuit.userBits().length();
    int firstFlag = circuit.bitCount() - circuit.flagCount();
    Integer[] read = new Integer[circuit.bitCount()];
    var ops = new ArrayList<Operation>();
    for (Operation op : circuit.ops()) {
      if (op instanceof Measure measure) {
        read[measure.bit()] = measure.qubit();
      }
      if (!(op instanceof Measure m && (m.bit() < firstOwn || m.bit() >= firstFlag))) {
        ops.add(op.map(q -> q, bit -> bit - firstOwn));
      }
    }
    List<Integer> qubits = Arrays.asList(read);
    return new CircuitUnderTest(
        ops,
        places(compiled.start(), dataQubits),
        firstOwn > 0 ? qubits.subList(0, firstOwn) : places(compiled.end(), dataQubits),
        qubits.subList(firstOwn, firstFlag),
        qubits.subList(firstFlag, read.length),
        compiled.protocol()
            + ", "
            + compiled.metrics().twoQubitGates()
            + " two-qubit gates and "
            + compiled.flags()
            + " flags");
  }

  /** Returns the qubit that each bit of the experiment reads. */
  List<Integer> measured() {
    return Operations.concat(Operations.concat(outputs, feedForward), flags);
  }

  private static List<Integer> places(Layout layout, int count) {
    return Arrays.stream(layout.places()).limit(count).boxed().toList();
  }
}
