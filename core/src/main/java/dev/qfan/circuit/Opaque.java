package dev.qfan.circuit;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/**
 * A device's own instruction, of which qfan knows only the name. It may do anything to its qubits,
 * so nothing commutes with it, and it comes out as it went in.
 *
 * @param bits the bits that it writes
 */
public record Opaque(String name, List<Angle> angles, List<Integer> operands, List<Integer> bits)
    implements Operation {
  public Opaque {
    angles = List.copyOf(angles);
    operands = List.copyOf(operands);
    bits = List.copyOf(bits);
  }

  @Override
  public int arity() {
    return operands.size();
  }

  @Override
  public int qubit(int position) {
    return operands.get(position);
  }

  @Override
  public Opaque map(IntUnaryOperator qubits, IntUnaryOperator rename) {
    return new Opaque(
        name,
        angles,
        operands.stream().map(qubits::applyAsInt).toList(),
        bits.stream().map(rename::applyAsInt).toList());
  }

  @Override
  public void forEachBitWritten(IntConsumer action) {
    bits.forEach(action::accept);
  }
}
