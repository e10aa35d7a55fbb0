package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.CircuitCompiler;
import dev.qfan.Compilation;
import dev.qfan.Program;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * The compiler gives an idle qubit no place, but a Qiskit layout must, and there the qubit must be
 * left as it was. A device mostly has untouched qubits enough for that.
 */
final class IdleQubits {
  private IdleQubits() {}

  /** Compiles a program so that each of its idle qubits has a device qubit to stay on. */
  static Compilation compile(
      CircuitCompiler compiler, Program program, boolean anyInput, DoubleConsumer progress) {
    Compilation result = compiler.compile(program, progress);
    int[] starts = result.initialLayout();
    int[] idle = IntStream.range(0, starts.length).filter(q -> starts[q] < 0).toArray();
    int width = result.program().qubits();
    if (idle.length == 0 || starts.length > width) {
      return result;
    }
    Outline output = Outline.of(result.program());
    // An ancilla ends in |0>, as an idle qubit that started there does, unless it was measured.
    BitSet spoilt = anyInput ? output.active() : output.measured();
    Arrays.stream(result.finalLayout()).filter(place -> place >= 0).forEach(spoilt::set);
    boolean fits = idle.length <= width - spoilt.cardinality();
    // Of a circuit that measures, and starts in |0>, only the bits are wanted.
    return fits || (!anyInput && !Outline.of(program).measured().isEmpty())
        ? result
        : compiler.compile(touching(idle, program));
  }

  /** A turn by no angle claims a qubit, and is simplified away. */
  private static Program touching(int[] qubits, Program program) {
    var tree = (ObjectNode) PipeServer.tree(program.toJson());
    ArrayNode operations = tree.withArrayProperty("operations");
    for (int qubit : qubits) {
      ObjectNode turn = operations.addObject().put("name", "rz").put("controls", 0);
      turn.putArray("qubits").add(qubit);
      turn.putArray("angles").addObject().put("constant", 0);
    }
    return Program.fromJson(tree.toString(), program.name());
  }
}
